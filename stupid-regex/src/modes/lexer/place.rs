//! Counts lines and columns on demand, from the last place that was asked for.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use stupid_regex_core::utf8;

/// The last two places that were asked for. Asking takes only a shared reference, and a `Cell` would cost
/// its owner `Sync`.
///
/// Threads that share one all ask for the same offset. Each counts on from the later place and overwrites the
/// earlier with the same numbers, the offset last. So none reads a place that is half written.
#[derive(Debug, Default)]
pub struct Places([LineAndColumn; 2]);

/// Lines and columns count from 0.
#[derive(Debug, Default)]
struct LineAndColumn {
    offset: AtomicUsize,
    line: AtomicUsize,
    column: AtomicUsize,
}

impl Places {
    /// The line and the column of an offset, both from 1. With `utf8`, a column is a character and not a byte.
    #[inline]
    pub fn line_column(&self, text: &[u8], offset: usize, utf8: bool) -> (usize, usize) {
        let offsets = self.0.each_ref().map(|place| place.offset.load(Acquire));
        let later = usize::from(offsets[1] > offsets[0]);
        let (known, new) = (&self.0[later], &self.0[1 - later]);
        let (from, mut line, mut column) = match offsets[later] {
            from if from <= offset => (from, known.line.load(Relaxed), known.column.load(Relaxed)),
            _ => (0, 0, 0),
        };
        for &byte in &text[from..offset] {
            line += usize::from(byte == b'\n');
            column = if byte == b'\n' {
                0
            } else {
                column + usize::from(!(utf8 && utf8::is_continuation(byte)))
            };
        }
        if offset > offsets[later] {
            new.line.store(line, Relaxed);
            new.column.store(column, Relaxed);
            new.offset.store(offset, Release);
        }
        (line + 1, column + 1)
    }
}

impl Clone for Places {
    #[inline]
    fn clone(&self) -> Places {
        // An offset that is read before its place is rewritten belongs to the earlier place, which is never used.
        Places(self.0.each_ref().map(|place| LineAndColumn {
            offset: place.offset.load(Acquire).into(),
            line: place.line.load(Relaxed).into(),
            column: place.column.load(Relaxed).into(),
        }))
    }
}
