//! Cuts a growing text into matches and the text between them, as soon as each is decided.
//!
//! It knows the text only by offsets into its owner's buffer. A search that is pending is run again from its
//! start when more text arrives, unless that would read much old text for little new. Then it goes on from
//! a saved state instead.

use super::CONTEXT;
use crate::driver::SearchState;
use crate::engine::chain::ChainRun;
use crate::pattern::{Automaton, Search};
use crate::types::{Outcome, Span, UNSET};
use alloc::boxed::Box;
use core::ops::Range;
use stupid_regex_core::utf8;

/// A search is simply run again if it reads no more than this, or than so many times what is new.
const CHEAP_TO_REREAD: usize = 256;
const MOST_REREAD_FOR_NEW: usize = 4;
/// Fewer bytes are not worth moving the rest of the buffer for.
const FEWEST_DROPPED: usize = 4096;

/// A decided part of the buffer.
pub enum Piece {
    Text(Range<usize>),
    Match(Span, usize),
}

#[derive(Clone, Debug)]
pub struct Splitter {
    utf8: bool,
    /// The text before this has been given out.
    pub given: usize,
    /// Where the next search starts. After an empty match, that may be past the end or inside a character.
    at: usize,
    /// Where the last match has ended. An empty match there does not count.
    last_end: usize,
    /// The text before this is not needed, as far as the start `kept_for` tells.
    keep: usize,
    kept_for: usize,
    /// The length of the buffer at the last search that was pending.
    searched: usize,
    phase: Phase,
    pub is_finished: bool,
    state: SearchState,
    saved: Option<Box<Saved>>,
}

#[derive(Clone, Copy, Debug)]
enum Phase {
    Searching,
    /// The text before a match comes first.
    Holding(Span, usize),
    /// The search needs more text.
    Waiting,
    /// No match is left.
    Over,
}

/// The state of a pending search.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "it is always in a box")]
enum Saved {
    /// Of its first attempt. No later one can match before that does or fails.
    Chain(ChainRun),
    #[cfg(feature = "full")]
    Program(super::program::Paused),
}

impl Splitter {
    #[inline]
    pub fn new(utf8: bool) -> Splitter {
        Splitter {
            utf8,
            given: 0,
            at: 0,
            last_end: UNSET,
            keep: 0,
            kept_for: 0,
            searched: 0,
            phase: Phase::Searching,
            is_finished: false,
            state: SearchState::NEW,
            saved: None,
        }
    }

    /// Says that the buffer has grown, or that the stream has been finished.
    #[inline]
    pub fn wake(&mut self) {
        self.state = SearchState::NEW;
        if let Phase::Waiting = self.phase {
            self.phase = Phase::Searching;
        }
    }

    /// The bytes that are still needed: those not given out, and those that a look-behind may want.
    #[inline]
    pub fn held(&mut self, search: &dyn Search, buffer: &[u8]) -> usize {
        if let Phase::Over = self.phase {
            self.keep = self.given;
        } else if let Some(keep) =
            super::keep(search.automaton(), buffer, self.kept_for, self.given)
        {
            self.keep = self.keep.max(keep);
        }
        self.kept_for = self.given;
        buffer.len() - self.given.min(self.keep + CONTEXT)
    }

    /// How many bytes its owner must now drop from the front of the buffer. That is none until moving the rest
    /// costs less than reading them did.
    #[inline]
    pub fn release(&mut self, search: &dyn Search, buffer: &[u8]) -> usize {
        if self.given < FEWEST_DROPPED
            || self.held(search, buffer) > self.keep
            || self.keep < FEWEST_DROPPED
        {
            return 0;
        }
        let dropped = core::mem::take(&mut self.keep);
        for offset in [&mut self.given, &mut self.at, &mut self.kept_for, &mut self.searched] {
            *offset = offset.saturating_sub(dropped);
        }
        self.last_end =
            self.last_end.checked_sub(dropped).filter(|_| self.last_end != UNSET).unwrap_or(UNSET);
        if let Phase::Holding(span, _) = &mut self.phase {
            *span = Span { start: span.start - dropped, end: span.end - dropped };
        }
        self.saved = None;
        dropped
    }

    /// The next decided part.
    #[inline]
    pub fn next(&mut self, search: &dyn Search, buffer: &[u8]) -> Option<Piece> {
        if let Phase::Searching = self.phase {
            self.phase = self.search(search, buffer);
        }
        let text_end = match self.phase {
            Phase::Holding(span, pattern) if span.start == self.given => {
                (self.given, self.phase) = (span.end, Phase::Searching);
                return Some(Piece::Match(span, pattern));
            }
            Phase::Holding(span, _) => span.start,
            Phase::Searching | Phase::Waiting => self.at.min(buffer.len()),
            Phase::Over => buffer.len(),
        };
        (self.given < text_end)
            .then(|| Piece::Text(core::mem::replace(&mut self.given, text_end)..text_end))
    }

    #[inline]
    fn search(&mut self, search: &dyn Search, buffer: &[u8]) -> Phase {
        loop {
            if self.utf8 {
                self.at = utf8::round_up(buffer, self.at);
            }
            let decision = match self.is_finished {
                _ if self.at > buffer.len() => return Phase::Waiting,
                true => search.find(buffer, self.at, &mut self.state),
                false => self.decide(search, buffer),
            };
            match decision {
                Outcome::Match(span, pattern) => {
                    (self.saved, self.searched) = (None, 0);
                    if span.end != self.last_end {
                        (self.at, self.last_end) = (span.end, span.end);
                        return Phase::Holding(span, pattern);
                    }
                    self.at += 1;
                }
                Outcome::Undecided(start) => {
                    self.at = start;
                    return Phase::Waiting;
                }
                Outcome::NoMatch => return Phase::Over,
            }
        }
    }

    #[inline]
    fn decide(&mut self, search: &dyn Search, buffer: &[u8]) -> Outcome {
        let automaton = search.automaton();
        let is_cheap =
            |old: usize, new: usize| old <= CHEAP_TO_REREAD || old / MOST_REREAD_FOR_NEW <= new;
        let new = buffer.len() - self.searched;
        // No state can be saved inside a look-around, so the search waits until it is cheap enough to run again.
        #[cfg(feature = "full")]
        if let Automaton::Program(program) = automaton
            && program.view().looks_far()
        {
            if self.searched > 0 && !is_cheap(self.held(search, buffer).saturating_sub(new), new) {
                return Outcome::Undecided(self.at);
            }
            self.searched = self.at;
        }
        let is_cheap = is_cheap(self.searched.saturating_sub(self.at), new);
        self.searched = buffer.len();
        if !is_cheap && let Some(decision) = self.resume(automaton, buffer) {
            return decision;
        }
        self.saved = None;
        super::decide(search, buffer, self.at, &mut self.state)
    }

    /// Goes on from the saved state, which it first makes if there is none. `None` asks for a new search.
    #[cold]
    #[inline]
    fn resume(&mut self, automaton: Automaton<'_>, buffer: &[u8]) -> Option<Outcome> {
        let saved = self.saved.get_or_insert_with(|| {
            Box::new(match automaton {
                Automaton::Chain(_) => Saved::Chain(ChainRun::new(self.at)),
                #[cfg(feature = "full")]
                Automaton::Program(program) => {
                    Saved::Program(super::program::Paused::new(program, self.at))
                }
            })
        });
        match (&mut **saved, automaton) {
            (Saved::Chain(run), Automaton::Chain(chain)) => {
                chain.is_unfinished(buffer, self.at, run).then_some(Outcome::Undecided(self.at))
            }
            #[cfg(feature = "full")]
            (Saved::Program(paused), Automaton::Program(program)) => {
                Some(paused.resume(program, buffer))
            }
            #[cfg(feature = "full")]
            _ => unreachable!("a stream keeps its automaton"),
        }
    }
}
