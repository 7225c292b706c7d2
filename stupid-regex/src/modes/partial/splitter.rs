//! Cuts a growing text into matches and the text between them, as soon as each is decided.
//!
//! It knows the text only by offsets into its owner's buffer, and works in *rounds*. A round has one cursor go over the
//! text that had arrived at its start, until a search is undecided. The next round runs that search again from its start,
//! unless that would read much old text for little new. Then it goes on from a paused search instead.

use super::paused::Paused;
use super::{CONTEXT, OpenText};
use crate::driver::SearchState;
use crate::modes::cursor::Cursor;
use crate::pattern::{Automaton, Search};
use crate::types::{Outcome, Span, UNSET};
use alloc::boxed::Box;
use core::ops::Range;
use stupid_regex_core::utf8;

/// Old text is simply read again if it has no more bytes than this, or than so many times the new text.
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
    /// After an empty match, its position may be past the end or inside a character.
    cursor: Cursor,
    /// A match that waits for the text before it to be given out.
    held_match: Option<(Span, usize)>,
    round: Round,
    /// The length of the buffer when the last round began.
    searched: usize,
    paused: Option<Box<Paused>>,
    /// The text before this is not needed, as far as the start `kept_for` tells.
    keep: usize,
    kept_for: usize,
}

#[derive(Clone, Debug)]
enum Round {
    /// The next search begins one.
    Due,
    Open(OpenText),
    /// The last search needs more text than the buffer had.
    Waiting,
    /// Nothing follows, so every search is an ordinary one.
    Last,
}

#[inline(always)]
fn is_cheap(old: usize, new: usize) -> bool {
    old <= CHEAP_TO_REREAD || old / MOST_REREAD_FOR_NEW <= new
}

impl Splitter {
    #[inline]
    pub fn new(utf8: bool) -> Splitter {
        let (cursor, round) = (Cursor::at(0), Round::Due);
        Splitter {
            utf8,
            given: 0,
            cursor,
            held_match: None,
            round,
            searched: 0,
            paused: None,
            keep: 0,
            kept_for: 0,
        }
    }

    /// Says that nothing follows.
    #[inline]
    pub fn finish(&mut self) {
        if !self.is_finished() {
            (self.round, self.cursor.state) = (Round::Last, SearchState::NEW);
        }
    }

    #[inline]
    pub fn is_finished(&self) -> bool {
        matches!(self.round, Round::Last)
    }

    /// The bytes that are still needed: those not given out, and those that a look-behind may want. Finding the
    /// second kind takes a read of them, so the answer may be too high unless it is above `exact_above`.
    #[inline]
    pub fn held(&mut self, search: &dyn Search, buffer: &[u8], exact_above: usize) -> usize {
        let held = |this: &Self| buffer.len() - this.given.min(this.keep + CONTEXT);
        if self.cursor.at == usize::MAX && self.held_match.is_none() {
            self.keep = self.given;
        } else if self.given > self.kept_for
            && (held(self) > exact_above
                || is_cheap(self.kept_for - self.keep, self.given - self.kept_for))
        {
            (self.keep, self.kept_for) =
                (super::keep(search.automaton(), buffer, self.given), self.given);
        }
        held(self)
    }

    /// How many bytes its owner must now drop from the front of the buffer. That is none until moving the rest
    /// costs less than reading them did.
    #[inline]
    pub fn release(&mut self, search: &dyn Search, buffer: &[u8]) -> usize {
        if self.given < FEWEST_DROPPED
            || self.held(search, buffer, usize::MAX) > self.keep
            || self.keep < FEWEST_DROPPED
        {
            return 0;
        }
        let dropped = core::mem::take(&mut self.keep);
        let Cursor { at, last_end, .. } = &mut self.cursor;
        for offset in [&mut self.given, at, &mut self.kept_for, &mut self.searched] {
            *offset = if *offset == usize::MAX { *offset } else { offset.saturating_sub(dropped) };
        }
        *last_end = last_end.checked_sub(dropped).filter(|_| *last_end != UNSET).unwrap_or(UNSET);
        if let Some((span, _)) = &mut self.held_match {
            *span = Span { start: span.start - dropped, end: span.end - dropped };
        }
        (self.round, self.paused) = (Round::Due, None);
        dropped
    }

    /// The next decided part.
    #[inline]
    pub fn next(&mut self, search: &dyn Search, buffer: &[u8]) -> Option<Piece> {
        if self.held_match.is_none()
            && let Outcome::Match(span, member) = self.find(search, buffer)
        {
            self.held_match = Some((span, member));
        }
        let text_end =
            self.held_match.map_or(self.cursor.at.min(buffer.len()), |found| found.0.start);
        if self.given < text_end {
            return Some(Piece::Text(core::mem::replace(&mut self.given, text_end)..text_end));
        }
        let (span, member) = self.held_match.take()?;
        self.given = span.end;
        Some(Piece::Match(span, member))
    }

    /// Fills in the groups of the match that has just been given out, with what its round has learned.
    #[inline]
    pub fn find_groups(
        &mut self,
        member: &dyn Search,
        buffer: &[u8],
        start: usize,
        slots: &mut [usize],
    ) {
        match &self.round {
            Round::Open(text) => self.cursor.find_groups(member, &buffer[..text.len], start, slots),
            Round::Last => self.cursor.find_groups(member, buffer, start, slots),
            Round::Due | Round::Waiting => {
                Cursor::at(start).find_groups(member, buffer, start, slots)
            }
        }
    }

    #[inline(always)]
    fn find(&mut self, search: &dyn Search, buffer: &[u8]) -> Outcome {
        loop {
            if self.utf8 {
                self.cursor.at = utf8::round_up(buffer, self.cursor.at);
            }
            let outcome = match &mut self.round {
                Round::Last => {
                    return self
                        .cursor
                        .advance(buffer, self.utf8, |at, state| search.find(buffer, at, state));
                }
                Round::Waiting if self.searched == buffer.len() => return Outcome::NoMatch,
                Round::Due | Round::Waiting if self.cursor.at > buffer.len() => {
                    return Outcome::NoMatch;
                }
                Round::Due | Round::Waiting => match self.begin_round(search, buffer) {
                    Some(outcome) => return outcome,
                    None => continue,
                },
                Round::Open(text) => {
                    let automaton = search.automaton();
                    self.cursor.advance(buffer, self.utf8, |at, state| match at <= text.len {
                        true => text.find(search, automaton, buffer, at, state),
                        false => Outcome::Undecided(at),
                    })
                }
            };
            if let Outcome::Match(..) = outcome {
                return outcome;
            }
            self.round = Round::Waiting;
        }
    }

    /// Opens a round, unless waiting or a paused search is cheaper. Then it returns that one's outcome.
    #[inline(always)]
    fn begin_round(&mut self, search: &dyn Search, buffer: &[u8]) -> Option<Outcome> {
        let (automaton, new, at) =
            (search.automaton(), buffer.len() - self.searched, self.cursor.at);
        // No search can be paused inside a look-around, so it waits until it is cheap enough to run again.
        let waits = match automaton {
            Automaton::Chain(_) => false,
            #[cfg(feature = "full")]
            Automaton::Program(program) => program.view().looks_far(),
        };
        let is_waiting = matches!(self.round, Round::Waiting);
        if waits
            && is_waiting
            && !is_cheap(self.held(search, buffer, usize::MAX).saturating_sub(new), new)
        {
            return Some(Outcome::Undecided(at));
        }
        let old = core::mem::replace(&mut self.searched, buffer.len()).saturating_sub(at);
        if !waits
            && is_waiting
            && !is_cheap(old, new)
            && let Some(outcome) = self.resume(automaton, buffer)
        {
            return Some(outcome);
        }
        (self.paused, self.cursor.state) = (None, SearchState::NEW);
        self.round = Round::Open(OpenText::new(automaton, buffer, at));
        None
    }

    #[cold]
    #[inline]
    fn resume(&mut self, automaton: Automaton<'_>, buffer: &[u8]) -> Option<Outcome> {
        let at = self.cursor.at;
        let paused = self.paused.get_or_insert_with(|| Box::new(Paused::new(automaton, at)));
        let outcome = paused.resume(automaton, buffer, at)?;
        match outcome {
            // A new round knows what to do with an empty match after another.
            Outcome::Match(span, _) if span.end == self.cursor.last_end => return None,
            Outcome::Match(..) => (self.round, self.paused) = (Round::Due, None),
            Outcome::Undecided(_) | Outcome::NoMatch => {}
        }
        Some(self.cursor.advance(buffer, self.utf8, |_, _| outcome))
    }
}
