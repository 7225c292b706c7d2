//! Hyperscan's jobs. Without the feature `hyperscan`, or for a pattern that it refuses, each is `None`.
//!
//! It reports where matches end, overlapping ones too, and gives no groups. So it does our job only
//! where the question is whether a pattern matches. Elsewhere it races without a check of its answers.

#[cfg(not(feature = "hyperscan"))]
pub use absent::*;
#[cfg(feature = "hyperscan")]
pub use present::*;

#[cfg(not(feature = "hyperscan"))]
mod absent {
    use crate::engines::single::Job;
    use crate::race::Engine;

    pub fn single(_: Job, _: &str, _: &str) -> Option<Engine> {
        None
    }

    pub fn set(_: &[&str]) -> Option<Engine> {
        None
    }

    pub fn stream(_: &str, _: usize) -> Option<Engine> {
        None
    }
}

#[cfg(feature = "hyperscan")]
mod present {
    use crate::engines::digest_lines;
    use crate::engines::names::HYPERSCAN;
    use crate::engines::sets::{digest_number, each_line};
    use crate::engines::single::Job;
    use crate::race::{Engine, Runner};
    use hyperscan::prelude::*;
    use hyperscan::{BlockMode, Mode, PatternFlags, StreamingMode};

    const SCANS: &str = "the scratch is that of the database";

    fn compiled<M: Mode>(patterns: &[&str], flags: PatternFlags) -> Option<(Database<M>, Scratch)> {
        let numbered = patterns.iter().enumerate().map(|(number, pattern)| {
            Some(Pattern { id: Some(number), ..Pattern::with_flags(*pattern, flags).ok()? })
        });
        let database: Database<M> = Patterns(numbered.collect::<Option<_>>()?).build().ok()?;
        let scratch = database.alloc_scratch().ok()?;
        Some((database, scratch))
    }

    /// A handler that counts the matches.
    fn counter(count: &mut u64) -> impl FnMut(u32, u64, u64, u32) -> Matching {
        |_, _, _, _| {
            *count += 1;
            Matching::Continue
        }
    }

    /// Unicode mode is on only where the text needs it, which is in Hyperscan's favour.
    pub fn single(job: Job, pattern: &str, text: &str) -> Option<Engine> {
        let flags = match text.is_ascii() {
            true => PatternFlags::empty(),
            false => PatternFlags::UTF8 | PatternFlags::UCP,
        };
        let count = |flags| {
            let (database, scratch) = compiled::<BlockMode>(&[pattern], flags)?;
            Some(move |text: &str| {
                let mut count = 0;
                database.scan(text, &scratch, counter(&mut count)).expect(SCANS);
                count
            })
        };
        match job {
            Job::Lines => {
                let count = count(flags | PatternFlags::SINGLEMATCH)?;
                let run: Runner =
                    Box::new(move |_, lines| digest_lines(lines, |line| count(line) > 0));
                Some(Engine::peer(HYPERSCAN, run))
            }
            Job::Spans => {
                let count = count(flags)?;
                Some(Engine::unchecked(HYPERSCAN, Box::new(move |text, _| count(text))))
            }
            Job::Fields | Job::Tokens => None,
        }
    }

    /// The numbers of all the patterns that match each line.
    pub fn set(patterns: &[&str]) -> Option<Engine> {
        let (database, scratch) = compiled::<BlockMode>(patterns, PatternFlags::SINGLEMATCH)?;
        let mut numbers = Vec::new();
        let run = each_line(move |so_far, line| {
            let note = |number: u32, _, _, _| {
                numbers.push(number as usize);
                Matching::Continue
            };
            database.scan(line, &scratch, note).expect(SCANS);
            numbers.sort_unstable();
            numbers.drain(..).fold(so_far, digest_number)
        });
        Some(Engine::peer(HYPERSCAN, run))
    }

    pub fn stream(pattern: &str, chunk_len: usize) -> Option<Engine> {
        let (database, scratch) = compiled::<StreamingMode>(&[pattern], PatternFlags::empty())?;
        let run: Runner = Box::new(move |text, _| {
            let (stream, mut count) = (database.open_stream().expect("there is memory"), 0);
            for chunk in text.as_bytes().chunks(chunk_len) {
                stream.scan(chunk, &scratch, counter(&mut count)).expect(SCANS);
            }
            stream.close(&scratch, counter(&mut count)).expect(SCANS);
            count
        });
        Some(Engine::unchecked(HYPERSCAN, run))
    }
}
