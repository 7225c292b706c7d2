//! Steps and runs of a class that is known only from tables.

use super::class::Class;
use crate::kernel::skip;
use crate::types::Work;
use stupid_regex_core::format::class::{self, Members, Nibbles};
use stupid_regex_core::format::{At, Field, Tables};

/// The answer for each byte, the bytes that a vector can pass, and how many to test before that.
#[inline(always)]
fn parts<'t>(tables: &Tables<'t>, members: At<Members>) -> (&'t [u8; 256], &'t Nibbles, usize) {
    let record: &[u8; Members::SIZE] = tables.array(members.0 as usize);
    let sure =
        record[Members::CLASS + class::Class::SURE..].first_chunk().expect("the record has it");
    (record.first_chunk().expect("it comes first"), sure, record[Members::SIZE - 1].into())
}

#[inline(always)]
fn class<'t>(tables: &Tables<'t>, members: At<Members>) -> Class<'t> {
    Class::read(tables, At::new(members.0 + Members::CLASS as u32))
}

/// The end of the member at `at`.
#[inline(always)]
pub fn step(
    tables: &Tables<'_>,
    members: At<Members>,
    haystack: &[u8],
    at: usize,
) -> Option<usize> {
    match parts(tables, members).0[*haystack.get(at)? as usize] {
        Members::NARROW => Some(at + 1),
        Members::LEAD => class(tables, members).wide_step(haystack, at),
        _ => None,
    }
}

/// The end of the run of members from `at`.
#[inline(always)]
pub fn skip(tables: &Tables<'_>, members: At<Members>, haystack: &[u8], mut at: usize) -> usize {
    let (of_byte, sure, few) = parts(tables, members);
    let near = &haystack[..haystack.len().min(at + few)];
    let goes_on = |at: usize| at < haystack.len() && of_byte[haystack[at] as usize] != 0;
    while at < near.len() && of_byte[near[at] as usize] == Members::NARROW {
        at += 1;
    }
    if goes_on(at) {
        at = skip::forward(sure, haystack, at);
        if goes_on(at) {
            at = class(tables, members).skip(haystack, at);
        }
    }
    at
}

/// The end of the run of at most `most` members from `start`, and its count.
#[inline(always)]
pub fn take(
    tables: &Tables<'_>,
    members: At<Members>,
    haystack: &[u8],
    start: usize,
    most: usize,
) -> (usize, usize) {
    /// So short a run is taken a byte at a time.
    const SHORT: usize = 16;
    let (of_byte, sure, _) = parts(tables, members);
    let mut end = start;
    let within = &haystack[..haystack.len().min(start.saturating_add(most))];
    if most > SHORT {
        let far = skip::forward(sure, within, start);
        // Only bytes of ASCII are sure to count one each.
        end = if within[start..far].is_ascii() { far } else { start };
    }
    while end < within.len() && of_byte[within[end] as usize] == Members::NARROW {
        Work::Character.count(1);
        end += 1;
    }
    if end < within.len() && of_byte[within[end] as usize] == Members::LEAD {
        return class(tables, members).take(haystack, end, end - start, most);
    }
    (end, end - start)
}

/// The start of the run of members of one byte that ends at `end`, but at least `floor`.
#[inline]
pub fn skip_back(
    tables: &Tables<'_>,
    members: At<Members>,
    haystack: &[u8],
    floor: usize,
    mut end: usize,
) -> usize {
    let (of_byte, sure, _) = parts(tables, members);
    let goes_on =
        |end: usize| end > floor && of_byte[haystack[end - 1] as usize] == Members::NARROW;
    while goes_on(end) {
        end -= 1;
        end = if goes_on(end) { skip::backward(sure, haystack, floor, end) } else { end };
    }
    end
}
