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
const FEWEST_DROPPED: usize = 8192;

/// A decided part of the buffer.
pub enum Piece {
    Text(Range<usize>),
    Match(Span, usize),
}

#[derive(Clone, Debug)]
pub struct Splitter {
    utf8: bool,
    /// No search can be paused inside a look-around, so one that looks far waits until it is cheap enough to run again.
    waits: bool,
    /// The text before this has been given out.
    pub given: usize,
    /// After an empty match, its position may be past the end or inside a character.
    cursor: Cursor,
    /// A match that waits for the text before it to be given out.
    held_match: Option<(Span, usize)>,
    /// Whether a round is under way, and the text of the latest one.
    is_in_round: bool,
    text: OpenText,
    /// Whether the last round has ended with a search that needs more text.
    is_waiting: bool,
    /// Whether nothing follows, so that every search is an ordinary one.
    is_finished: bool,
    /// The length of the buffer when the last round began.
    searched: usize,
    paused: Option<Box<Paused>>,
    /// The text before this is not needed, as far as the start `kept_for` tells.
    keep: usize,
    kept_for: usize,
}

#[inline(always)]
fn is_cheap(old: usize, new: usize) -> bool {
    old <= CHEAP_TO_REREAD || old / MOST_REREAD_FOR_NEW <= new
}

impl Splitter {
    #[inline]
    pub fn new(utf8: bool, automaton: Automaton<'_>) -> Splitter {
        Splitter {
            utf8,
            waits: automaton.looks_far(),
            given: 0,
            cursor: Cursor::at(0),
            held_match: None,
            is_in_round: false,
            text: OpenText::new(automaton),
            is_waiting: false,
            is_finished: false,
            searched: 0,
            paused: None,
            keep: 0,
            kept_for: 0,
        }
    }

    /// Says that nothing follows.
    #[inline]
    pub fn finish(&mut self) {
        if !core::mem::replace(&mut self.is_finished, true) {
            (self.is_in_round, self.is_waiting, self.cursor.state) =
                (false, false, SearchState::iterated());
        }
    }

    #[inline]
    pub fn is_finished(&self) -> bool {
        self.is_finished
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

    /// Whether so much has been given out that [`release`](Self::release) is worth a call.
    #[inline(always)]
    pub fn may_release(&self) -> bool {
        self.given >= FEWEST_DROPPED
    }

    /// How many bytes its owner must now drop from the front of the buffer. That is none until moving the rest
    /// costs less than reading them did.
    #[inline]
    pub fn release(&mut self, search: &dyn Search, buffer: &[u8]) -> usize {
        if self.held(search, buffer, usize::MAX) > self.keep || self.keep < FEWEST_DROPPED {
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
        (self.is_in_round, self.is_waiting, self.paused) = (false, false, None);
        dropped
    }

    /// Whether [`next`](Self::next) has nothing to give until the buffer grows beyond this length.
    #[inline(always)]
    pub fn is_drained(&self, len: usize) -> bool {
        self.is_waiting
            && self.searched == len
            && self.given >= self.cursor.at.min(len)
            && self.held_match.is_none()
    }

    /// The next decided part. `search` is asked for only if there is text to search.
    #[inline(always)]
    pub fn next<'s>(
        &mut self,
        search: impl FnOnce() -> &'s dyn Search,
        buffer: &[u8],
    ) -> Option<Piece> {
        if self.held_match.is_none() && !(self.is_waiting && self.searched == buffer.len()) {
            let search = search();
            loop {
                // Such a round has not seen the latest text.
                let has_begun_earlier = self.is_in_round && self.searched < buffer.len();
                self.held_match = self.find(search, buffer);
                if self.held_match.is_some() || !has_begun_earlier || self.is_in_round {
                    break;
                }
            }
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
        match self.is_in_round {
            true => self.cursor.find_groups(member, &buffer[..self.text.len], start, slots),
            false if self.is_finished => self.cursor.find_groups(member, buffer, start, slots),
            false => Cursor::at(start).find_groups(member, buffer, start, slots),
        }
    }

    /// The next decided match.
    #[inline(always)]
    fn find(&mut self, search: &dyn Search, buffer: &[u8]) -> Option<(Span, usize)> {
        if self.utf8 {
            self.cursor.at = utf8::round_up(buffer, self.cursor.at);
        }
        if self.is_finished || self.cursor.at > buffer.len() {
            return self.find_in_whole(search, buffer);
        }
        if self.is_waiting
            && (self.waits || self.searched > self.cursor.at + CHEAP_TO_REREAD)
            && let Some(outcome) = self.avoid_rereading(search, buffer)
        {
            return self.cursor.advance(buffer, self.utf8, |_, _| outcome);
        }
        let text = &mut self.text;
        if !core::mem::replace(&mut self.is_in_round, true) {
            (self.searched, self.is_waiting) = (buffer.len(), false);
            (self.paused, self.cursor.state) = (None, SearchState::iterated());
            text.start_over(buffer);
        }
        let found = self.cursor.advance(buffer, self.utf8, |at, state| match at <= text.len {
            true => text.find(search, buffer, at, state),
            false => Outcome::Undecided(at),
        });
        if found.is_none() {
            (self.is_in_round, self.is_waiting) = (false, true);
        }
        found
    }

    #[inline]
    fn find_in_whole(&mut self, search: &dyn Search, buffer: &[u8]) -> Option<(Span, usize)> {
        self.cursor.advance(buffer, self.utf8, |at, state| search.find(buffer, at, state))
    }

    /// The outcome of waiting or of a paused search, if that is cheaper than a new round.
    #[cold]
    #[inline]
    fn avoid_rereading(&mut self, search: &dyn Search, buffer: &[u8]) -> Option<Outcome> {
        let (new, at) = (buffer.len() - self.searched, self.cursor.at);
        if self.waits {
            let old = self.held(search, buffer, usize::MAX).saturating_sub(new);
            return (!is_cheap(old, new)).then_some(Outcome::Undecided(at));
        }
        let old = core::mem::replace(&mut self.searched, buffer.len()).saturating_sub(at);
        if is_cheap(old, new) { None } else { self.resume(search.automaton(), buffer) }
    }

    #[cold]
    #[inline]
    fn resume(&mut self, automaton: Automaton<'_>, buffer: &[u8]) -> Option<Outcome> {
        let at = self.cursor.at;
        let paused = self.paused.get_or_insert_with(|| Box::new(Paused::new(automaton, at)));
        let outcome = paused.resume(automaton, self.text.readable(buffer), at)?;
        match outcome {
            // A new round knows what to do with an empty match after another.
            Outcome::Match(span, _) if span.end == self.cursor.last_end => return None,
            Outcome::Match(..) => (self.is_waiting, self.paused) = (false, None),
            Outcome::Undecided(_) | Outcome::NoMatch => {}
        }
        Some(outcome)
    }
}
