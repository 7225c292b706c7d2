//! Appends records to a byte string, and each set only once.

use crate::code::runs_short;
use crate::list::list;
use crate::tree::{ByteSet, CharClass, unicode};
use std::collections::HashMap;
use stupid_regex_core::format::class::{Bitmap, Chars, ClassRecord, MembersRecord, Wide};
use stupid_regex_core::format::{At, Field, List, PADDING, chars};

/// How much of a run that is likely to be short is read before it counts as a long one.
const FEW: u8 = 16;

/// Finished tables.
pub struct Encoded {
    pub bytes: Vec<u8>,
    /// Which of `unicode::SHARED` they refer to, in the order of their own numbering.
    pub shared: Vec<usize>,
}

#[derive(Default)]
pub struct Writer {
    pub(super) utf8: bool,
    bytes: Vec<u8>,
    shared: Vec<usize>,
    classes: HashMap<CharClass, At<ClassRecord>>,
    members: HashMap<CharClass, At<MembersRecord>>,
    /// Where each byte string is that may come again.
    strings: HashMap<Vec<u8>, u32>,
    /// Where each plan and automaton is, by its address and its size.
    automata: HashMap<(*const (), usize), u32>,
}

impl Writer {
    pub fn new(utf8: bool) -> Writer {
        Writer { utf8, bytes: Vec::with_capacity(2048), ..Writer::default() }
    }

    pub fn finish(mut self) -> Encoded {
        self.bytes.resize(self.bytes.len() + PADDING, 0);
        Encoded { bytes: self.bytes, shared: self.shared }
    }

    /// Writes something once, however often it is wanted. It must outlive this writer.
    pub(super) fn once<S, T>(
        &mut self,
        source: &S,
        write: impl FnOnce(&mut Self) -> At<T>,
    ) -> At<T> {
        let key = (std::ptr::from_ref(source).cast(), size_of::<S>());
        let known = self.automata.get(&key).copied();
        let at = known.unwrap_or_else(|| write(self).0);
        self.automata.insert(key, at);
        At::new(at)
    }

    /// Appends so many zeros, and returns where they start.
    pub(super) fn reserve(&mut self, len: usize) -> u32 {
        let start = offset(self.bytes.len());
        self.bytes.resize(self.bytes.len() + len, 0);
        start
    }

    /// Fills in reserved bytes, and returns how many.
    pub(super) fn overwrite(&mut self, at: u32, value: impl Field) -> usize {
        value.write(&mut self.bytes, at as usize)
    }

    pub fn put<T: Field>(&mut self, value: T) -> At<T> {
        let at = self.bytes.len();
        self.bytes.resize(at + T::SIZE, 0);
        value.write(&mut self.bytes, at);
        At::new(offset(at))
    }

    pub fn list<T: Field>(&mut self, items: impl IntoIterator<Item = T>) -> List<T> {
        let first = At::new(offset(self.bytes.len()));
        List { first, len: items.into_iter().map(|item| self.put(item)).count() }
    }

    /// A list of things that write tables of their own.
    pub fn list_of<I, T: Field>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        mut write: impl FnMut(&mut Self, I) -> T,
    ) -> List<T> {
        let items = list(items.into_iter().map(|item| write(self, item)));
        self.list(items)
    }

    /// Bytes that come right after the last record.
    pub fn append(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    /// Words at an offset that is a multiple of their size, so that none lies across two cache lines.
    pub(super) fn aligned(&mut self, words: &[u64]) -> At<u8> {
        self.bytes.resize(self.bytes.len().next_multiple_of(size_of::<u64>()), 0);
        let first = At::new(offset(self.bytes.len()));
        words.iter().for_each(|word| self.append(&word.to_le_bytes()));
        first
    }

    /// Items that are bytes already.
    pub fn raw<T: Field>(&mut self, bytes: &[u8]) -> List<T> {
        /// Longer strings hardly ever come again, and hashing them is slow in a macro.
        const LONGEST_SHARED: usize = 256;
        if bytes.len() <= LONGEST_SHARED {
            return self.shared_raw(bytes);
        }
        let first = At::new(offset(self.bytes.len()));
        self.append(bytes);
        List { first, len: bytes.len() / T::SIZE }
    }

    /// Like `raw`, but equal bytes are written only once however long they are.
    pub fn shared_raw<T: Field>(&mut self, bytes: &[u8]) -> List<T> {
        let end = offset(self.bytes.len());
        let at = *self.strings.entry(bytes.to_vec()).or_insert(end);
        if at == end {
            self.append(bytes);
        }
        List { first: At::new(at), len: bytes.len() / T::SIZE }
    }

    pub(crate) fn bitmap(&mut self, bytes: ByteSet) -> At<Bitmap> {
        self.raw(&bytes.bitmap()).first
    }

    pub(crate) fn class(&mut self, set: &CharClass) -> At<ClassRecord> {
        if let Some(&at) = self.classes.get(set) {
            return at;
        }
        let (wide, (narrow, sure)) = (self.wide(set), class_bytes(set, self.utf8));
        let at = self.put(ClassRecord { narrow, sure, wide });
        *self.classes.entry(set.clone()).or_insert(at)
    }

    pub(crate) fn members(&mut self, set: &CharClass) -> At<MembersRecord> {
        if let Some(&at) = self.members.get(set) {
            return at;
        }
        let (wide, (narrow, sure), mut of_byte) =
            (self.wide(set), class_bytes(set, self.utf8), [0; 256]);
        for (bytes, kind) in [
            (set.first_bytes() & !set.bytes(), MembersRecord::LEAD),
            (set.bytes(), MembersRecord::NARROW),
        ] {
            bytes.ranges().into_iter().for_each(|(first, last)| {
                of_byte[usize::from(first)..=usize::from(last)].fill(kind)
            });
        }
        let few = if runs_short(set) { FEW } else { 0 };
        let at =
            self.put(MembersRecord { of_byte, class: ClassRecord { narrow, sure, wide }, few });
        *self.members.entry(set.clone()).or_insert(at)
    }

    pub(super) fn wide(&mut self, set: &CharClass) -> Wide {
        match unicode::table_for(set) {
            Some((index, inside)) => Wide { chars: self.shared(index), inside },
            None => {
                let (table, inside) = chars_table(set);
                Wide { chars: Chars::Own { table: self.raw(&table) }, inside }
            }
        }
    }

    pub(super) fn shared(&mut self, table: usize) -> Chars {
        let index =
            self.shared.iter().position(|&known| known == table).unwrap_or(self.shared.len());
        self.shared.extend((index == self.shared.len()).then_some(table));
        Chars::Shared { index: index as u8 }
    }
}

/// The bits to ignore and the value, for those of up to eight columns that one comparison can test.
pub fn word(columns: &[ByteSet]) -> (u64, u64) {
    let (mut ignored, mut value) = ([0xFF; 8], [0xFF; 8]);
    for (index, column) in columns.iter().enumerate() {
        (ignored[index], value[index]) = column.exact_cube().unwrap_or((0xFF, 0xFF));
    }
    (u64::from_le_bytes(ignored), u64::from_le_bytes(value))
}

fn offset(len: usize) -> u32 {
    u32::try_from(len).expect("the limits keep tables small")
}

/// A class's `narrow` and `sure`.
pub fn class_bytes(set: &CharClass, utf8: bool) -> (Bitmap, [u8; 32]) {
    (set.bytes().bitmap(), set.sure_bytes(utf8).nibbles_within())
}

/// A table of a set's own, and whether that has its wide members and not the others.
pub fn chars_table(set: &CharClass) -> (Vec<u8>, bool) {
    let (mut table, inside) = (Vec::new(), !set.has_all_wide());
    chars::write(if inside { set.wide() } else { &[] }, &mut table);
    (table, inside)
}
