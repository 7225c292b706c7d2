//! Runs of a class that is known only from tables.

use crate::engine::class::Class;
use crate::kernel::skip;
use stupid_regex_core::format::class::{self, has};
use stupid_regex_core::format::{At, Tables};

/// So many bytes are tested one at a time before a vector kernel is called.
const FEW: usize = 3;

/// The end of the run of members of one byte from `at`, as far as a vector can vouch for them.
#[inline(always)]
fn narrow(
    tables: &Tables<'_>,
    class: At<class::Class>,
    haystack: &[u8],
    mut at: usize,
) -> Result<usize, usize> {
    let members = tables.array(class.0 as usize);
    for _ in 0..FEW {
        match haystack.get(at) {
            Some(&byte) if has(members, byte) => at += 1,
            Some(0x80..) => return Err(at),
            _ => return Ok(at),
        }
    }
    Err(at)
}

/// The end of the run of members from `at`.
#[inline(always)]
pub fn skip(tables: &Tables<'_>, class: At<class::Class>, haystack: &[u8], at: usize) -> usize {
    narrow(tables, class, haystack, at).unwrap_or_else(|at| {
        let end = skip::forward(tables.array(class.0 as usize + class::Class::SURE), haystack, at);
        let goes_on = haystack
            .get(end)
            .is_some_and(|&byte| byte >= 0x80 || has(tables.array(class.0 as usize), byte));
        if goes_on { Class::read(tables, class).skip(haystack, end) } else { end }
    })
}

/// The end of the run of at most `most` members from `start`, and its count.
#[inline]
pub fn take(
    tables: &Tables<'_>,
    class: At<class::Class>,
    haystack: &[u8],
    start: usize,
    most: usize,
) -> (usize, usize) {
    let within = &haystack[..haystack.len().min(start.saturating_add(most))];
    let mut end = narrow(tables, class, within, start).unwrap_or_else(|at| {
        let end = skip::forward(tables.array(class.0 as usize + class::Class::SURE), within, at);
        // Only bytes of ASCII are sure to count one each.
        if within[at..end].is_ascii() { end } else { at }
    });
    let mut count = end - start;
    if count < most
        && haystack
            .get(end)
            .is_some_and(|&byte| byte >= 0x80 || has(tables.array(class.0 as usize), byte))
    {
        (end, count) = Class::read(tables, class).take(haystack, end, count, most);
    }
    (end, count)
}

/// The start of the run of members of one byte that ends at `end`, but at least `floor`.
#[inline]
pub fn skip_back(
    tables: &Tables<'_>,
    class: At<class::Class>,
    haystack: &[u8],
    floor: usize,
    mut end: usize,
) -> usize {
    while end > floor && has(tables.array(class.0 as usize), haystack[end - 1]) {
        end = skip::backward(
            tables.array(class.0 as usize + class::Class::SURE),
            haystack,
            floor,
            end - 1,
        );
    }
    end
}
