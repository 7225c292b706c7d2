//! Moves all the positions that a pattern can have reached, a bit for each, over a class.
//!
//! A bit never moves down, so whatever a class's mask has past the haystack's end does no harm.

use crate::search::Span;

/// The positions after so many bytes, which must start at one of `starts`.
#[inline(always)]
pub fn past_step(reached: u64, starts: u64, len: usize) -> u64 {
    (reached & starts) << len
}

/// The positions after one or more members. They are those that the sum carries into.
#[inline(always)]
pub fn past_run(reached: u64, members: u64) -> u64 {
    (reached & members).wrapping_add(members) ^ (members & !reached)
}

/// The positions after one way or the other. As an operator, it would often draw a lint.
#[inline(always)]
pub fn either(a: u64, b: u64) -> u64 {
    a | b
}

/// The positions after any number of rounds. Each round but the last reaches a new one.
#[inline(always)]
pub fn past_rounds(mut reached: u64, haystack: &[u8], round: impl Fn(u64) -> u64) -> u64 {
    let (inside, mut fresh) = (u64::MAX >> (63 - haystack.len()), reached);
    while fresh != 0 {
        fresh = round(fresh) & inside & !reached;
        reached |= fresh;
    }
    reached
}

/// The whole haystack, if its end has been reached.
#[inline(always)]
pub fn whole(reached: u64, haystack: &[u8]) -> Option<Span> {
    if reached >> haystack.len() & 1 == 1 {
        Some(Span { start: 0, end: haystack.len() })
    } else {
        None
    }
}
