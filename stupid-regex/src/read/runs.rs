//! Steps and runs of a class that is known only from tables.

use super::class::Class;
use crate::kernel::skip;
use crate::types::Work;
use stupid_regex_core::format::class::{self, MembersRecord, Nibbles};
use stupid_regex_core::format::program::ExtentRecord;
use stupid_regex_core::format::{At, Field, Tables};

/// Unoptimized, one vector takes as long as so many single bytes.
const UNOPTIMIZED_VECTOR: usize = if cfg!(debug_assertions) { 40 } else { 0 };

/// The answer for each byte, the bytes that a vector can pass, and how many to test before that.
#[inline(always)]
fn parts<'t>(
    tables: &Tables<'t>,
    members: At<MembersRecord>,
) -> (&'t [u8; 256], &'t Nibbles, usize) {
    let record: &[u8; MembersRecord::SIZE] = tables.array(members.0 as usize);
    let sure = record[MembersRecord::CLASS + class::ClassRecord::SURE..]
        .first_chunk()
        .expect("the record has it");
    (record.first_chunk().expect("it comes first"), sure, record[MembersRecord::SIZE - 1].into())
}

#[inline(always)]
fn class<'t>(tables: &Tables<'t>, members: At<MembersRecord>) -> Class<'t> {
    Class::read(tables, At::new(members.0 + MembersRecord::CLASS as u32))
}

/// The end of the member at `at`.
#[inline(always)]
pub fn step(
    tables: &Tables<'_>,
    members: At<MembersRecord>,
    haystack: &[u8],
    at: usize,
) -> Option<usize> {
    match parts(tables, members).0[*haystack.get(at)? as usize] {
        MembersRecord::NARROW => Some(at + 1),
        MembersRecord::LEAD => class(tables, members).wide_step(haystack, at),
        _ => None,
    }
}

/// The end of the run of members from `at`.
#[inline(always)]
pub fn skip(
    tables: &Tables<'_>,
    members: At<MembersRecord>,
    haystack: &[u8],
    mut at: usize,
) -> usize {
    let (of_byte, sure, few) = parts(tables, members);
    let near = &haystack[..haystack.len().min(at + few + UNOPTIMIZED_VECTOR)];
    let goes_on = |at: usize| at < haystack.len() && of_byte[haystack[at] as usize] != 0;
    while at < near.len() && of_byte[near[at] as usize] == MembersRecord::NARROW {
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
    members: At<MembersRecord>,
    haystack: &[u8],
    start: usize,
    most: usize,
) -> (usize, usize) {
    /// A run of no more bytes than this is taken a byte at a time.
    const SHORT: usize = 16 + UNOPTIMIZED_VECTOR;
    let (of_byte, sure, _) = parts(tables, members);
    let mut end = start;
    let within = &haystack[..haystack.len().min(start.saturating_add(most))];
    if most > SHORT {
        let far = skip::forward(sure, within, start);
        // Only bytes of ASCII are sure to count one each.
        end = if within[start..far].is_ascii() { far } else { start };
    }
    while end < within.len() && of_byte[within[end] as usize] == MembersRecord::NARROW {
        Work::Character.count(1);
        end += 1;
    }
    if end < within.len() && of_byte[within[end] as usize] == MembersRecord::LEAD {
        return class(tables, members).take(haystack, end, end - start, most);
    }
    (end, end - start)
}

/// The start of the run of members of one byte that ends at `end`, but at least `floor`.
#[inline]
pub fn skip_back(
    tables: &Tables<'_>,
    members: At<MembersRecord>,
    haystack: &[u8],
    floor: usize,
    mut end: usize,
) -> usize {
    let (of_byte, sure, _) = parts(tables, members);
    let goes_on =
        |end: usize| end > floor && of_byte[haystack[end - 1] as usize] == MembersRecord::NARROW;
    while goes_on(end) {
        end -= 1;
        end = if goes_on(end) { skip::backward(sure, haystack, floor, end) } else { end };
    }
    end
}

/// The first position, from `floor` on, from which an extent can pass all the bytes up to `end`.
#[inline]
pub fn extent_back(
    tables: &Tables<'_>,
    extent: ExtentRecord,
    haystack: &[u8],
    floor: usize,
    mut end: usize,
) -> usize {
    let ExtentRecord { passed, repeated, mut others } = extent;
    let Some(passed) = passed else { return if others == 0 { end } else { floor } };
    let Some(repeated) = repeated else {
        return skip_back(tables, passed, haystack, end.saturating_sub(others).max(floor), end);
    };
    loop {
        end = skip_back(tables, repeated, haystack, floor, end);
        if end == floor || others == 0 || step(tables, passed, haystack, end - 1).is_none() {
            return end;
        }
        (end, others) = (end - 1, others - 1);
    }
}
