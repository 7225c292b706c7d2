//! Builds a lazy DFA's states, and finds them again.
//!
//! The cells start with the heads of hash chains. A state is a header, a *row* with a cell for each class,
//! and its threads. It is named by the index of its row, whose cells hold the next state or [`UNKNOWN`].
//! That index is a multiple of four, which leaves a cell two bits for marks.

use super::cache::Directory;
use crate::engine::walk::{Reached, Walk};
use crate::read::instruction::read;
use crate::types::Work;
use stupid_regex_core::format::program::{Header, Instruction, LazyDfaRecord, ProgramView, Target};
use stupid_regex_core::format::{At, List, Tables};

/// Set in a move that leads to a state that is dead, and in one that leads to a state that has matched.
pub const TO_DEAD: usize = 1;
pub const TO_MATCH: usize = 2;
pub const MARKS: usize = TO_DEAD | TO_MATCH;
/// A move that has not been built.
pub const UNKNOWN: usize = TO_DEAD;

/// How far before a row its header's cells are: the next state in the hash chain; 0, or one more than the
/// tag of a match that ended before the last character; the flags; and the number of threads.
const CHAIN: usize = 4;
const MATCHED: usize = 3;
const FLAGS: usize = 2;
const LEN: usize = 1;
const HEADER: usize = 4;

/// The lowest flag says that attempts still start. The last character's context and then the
/// automaton's number in the directory are above it.
const SEEKS: usize = 1;

/// Which match a DFA finds the end of.
#[derive(Clone, Copy, PartialEq)]
pub enum WantedMatch {
    Leftmost,
    Any,
    Longest,
}

/// One automaton's view of a cache.
pub struct States<'a> {
    tables: &'a Tables<'a>,
    pub program: ProgramView<'a>,
    targets: List<Target>,
    contexts: &'a [u8],
    classes: usize,
    kind: WantedMatch,
    directory: &'a mut Directory,
    pub cells: &'a mut [u32],
    /// How many hash chains there are, which is a multiple of four.
    chains: usize,
    /// The automaton's address, and its number in the directory.
    address: usize,
    owner: usize,
    /// How many states this run has built, and how often it has emptied the cache.
    pub built: usize,
    pub restarts: usize,
}

impl<'a> States<'a> {
    /// `None` if the cells cannot hold a few states.
    #[inline(always)]
    pub fn new(
        tables: &'a Tables<'a>,
        lazy: At<LazyDfaRecord>,
        classes: usize,
        kind: WantedMatch,
        directory: &'a mut Directory,
        cells: &'a mut [u32],
    ) -> Option<Self> {
        if cells.len() < 4 * (classes + HEADER) + 128 {
            return None;
        }
        let LazyDfaRecord { program, targets, contexts, .. } = tables.get(lazy);
        let address = tables.bytes.as_ptr().addr() + lazy.0 as usize;
        let known = directory.owners.iter().position(|&owner| owner == address || owner == 0);
        let mut states = States {
            tables,
            program: ProgramView(tables.array(program.0 as usize)),
            targets,
            contexts: tables.slice(contexts),
            classes,
            kind,
            directory,
            chains: cells.len() / 128 * 4,
            cells,
            address,
            owner: known.unwrap_or(0),
            built: 0,
            restarts: 0,
        };
        match known {
            Some(owner) => states.directory.owners[owner] = address,
            None => states.clear(),
        }
        Some(states)
    }

    #[inline(always)]
    fn header(&self, state: usize, field: usize) -> usize {
        self.cells[state - field] as usize
    }

    /// The tag of the match that ended before the character that led to a state.
    #[inline(always)]
    pub fn matched(&self, state: usize) -> Option<usize> {
        self.header(state, MATCHED).checked_sub(1)
    }

    /// Whether no attempt is under way.
    #[inline(always)]
    pub fn is_idle(&self, state: usize) -> bool {
        self.header(state, LEN) == 0
    }

    #[inline(always)]
    pub fn seeks(&self, state: usize) -> bool {
        self.header(state, FLAGS) & SEEKS != 0
    }

    /// Where the threads of a state that is being built go.
    #[inline(always)]
    fn first_new_thread(&self) -> usize {
        self.chains + self.directory.used + self.classes + HEADER
    }

    #[inline]
    fn clear(&mut self) {
        self.cells[..self.chains].fill(0);
        *self.directory = Directory::EMPTY;
        self.directory.owners[0] = self.address;
        self.owner = 0;
    }

    /// The first state, after a character of the class `passed`.
    #[inline(always)]
    pub fn start(&mut self, passed: usize, seeks: bool) -> Option<usize> {
        let context = self.contexts[passed];
        let flags = u32::from(context) << 1 | u32::from(seeks);
        match self.directory.starts[self.owner] {
            (known, state @ 1..) if known == flags => Some(state as usize),
            _ => {
                let state = self.build_start(context, seeks)?;
                self.directory.starts[self.owner] = (flags, state as u32);
                Some(state)
            }
        }
    }

    #[inline]
    fn build_start(&mut self, context: u8, seeks: bool) -> Option<usize> {
        if self.first_new_thread() >= self.cells.len() {
            self.clear();
        }
        let entry = self.tables.get::<Header>(At::new(self.program.start())).state;
        *self.cells.get_mut(self.first_new_thread())? = entry;
        Some(self.intern(usize::from(!seeks), context, seeks, None))
    }

    /// The move from a state over the character at `at`, which is of `class`. `None` if it does not fit.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub fn build_move(
        &mut self,
        walk: &mut Walk<'_>,
        mut state: usize,
        class: usize,
        haystack: &[u8],
        at: usize,
    ) -> Option<usize> {
        self.built += 1;
        let next = match self.follow(walk, state, class, haystack, at) {
            Some(next) => next,
            None => {
                // Only the current state is kept.
                let (len, flags) = (self.header(state, LEN), self.header(state, FLAGS));
                let threads = state + self.classes;
                self.clear();
                self.restarts += 1;
                self.cells.copy_within(threads..threads + len, self.first_new_thread());
                state = self.intern(len, (flags >> 1) as u8, flags & SEEKS != 0, None);
                self.follow(walk, state, class, haystack, at)?
            }
        };
        let is_dead = self.is_idle(next) && !self.seeks(next);
        let cell =
            next | if is_dead { TO_DEAD } else { 0 } | self.matched(next).map_or(0, |_| TO_MATCH);
        // Beside bytes that may be invalid, an assertion depends on more than a class.
        let is_odd =
            |at: usize| !self.program.utf8() && haystack.get(at).is_some_and(|&byte| byte >= 0x80);
        let has_assertions = self.contexts.iter().any(|&context| context > 1);
        if !(walk.has_peeked_far || has_assertions && (is_odd(at) || is_odd(at.wrapping_sub(1)))) {
            self.cells[state + class] = cell as u32;
        }
        Some(cell)
    }

    /// The next state, or `None` if the cache is full.
    #[inline(always)]
    fn follow(
        &mut self,
        walk: &mut Walk<'_>,
        state: usize,
        class: usize,
        haystack: &[u8],
        at: usize,
    ) -> Option<usize> {
        let (threads, seeks) = (self.header(state, LEN), self.seeks(state));
        let first = self.first_new_thread();
        self.cells.get(first)?;
        let mut len = 0;
        let mut matched = None;
        walk.reset();
        'threads: for index in 0..threads + usize::from(seeks) {
            let target = match index < threads {
                true => self
                    .tables
                    .item(self.targets, self.cells[state + self.classes + index] as usize),
                false => self.program.start(),
            };
            walk.visit(target, 0);
            while let Ok(Some(Reached { instruction, .. })) =
                walk.next::<false>(self.tables, haystack, at)
            {
                Work::LazyDfa.count(1);
                if let Instruction::Match { tag } = instruction {
                    matched = Some(tag as usize);
                    if self.kind != WantedMatch::Longest {
                        break 'threads;
                    }
                } else if let Ok(Some((next, _))) =
                    read::<false>(self.tables, instruction, haystack, at)
                {
                    let next = self.tables.get::<Header>(At::new(next)).state;
                    *self.cells.get_mut(first + len)? = next;
                    len += 1;
                }
            }
        }
        if self.kind == WantedMatch::Any && matched.is_some() {
            len = 0;
        }
        Some(self.intern(len, self.contexts[class], seeks && matched.is_none(), matched))
    }

    /// The state of the `len` threads that have been written where a new state has them.
    #[inline]
    fn intern(&mut self, len: usize, context: u8, seeks: bool, matched: Option<usize>) -> usize {
        let flags = self.owner << 9 | usize::from(context) << 1 | usize::from(seeks);
        let header = [matched.map_or(0, |tag| tag + 1), flags, len].map(|cell| cell as u32);
        let new = self.chains + self.directory.used + HEADER;
        let threads = self.classes..self.classes + len;
        let wanted = &self.cells[new + threads.start..new + threads.end];
        let hash = wanted
            .iter()
            .fold(flags as u32, |hash, cell| hash.wrapping_mul(31).wrapping_add(*cell));
        let chain =
            ((u64::from(hash.wrapping_mul(0x9E37_79B9)) * self.chains as u64) >> 32) as usize;
        let mut known = self.cells[chain] as usize;
        while known != 0 {
            if self.cells[known - MATCHED..known] == header
                && self.cells[known + threads.start..known + threads.end] == *wanted
            {
                return known;
            }
            known = self.header(known, CHAIN);
        }
        self.cells[new - CHAIN] = core::mem::replace(&mut self.cells[chain], new as u32);
        self.cells[new - MATCHED..new].copy_from_slice(&header);
        self.cells[new..new + self.classes].fill(UNKNOWN as u32);
        self.directory.used += (HEADER + threads.end).next_multiple_of(MARKS + 1);
        new
    }
}
