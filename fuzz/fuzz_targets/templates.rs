//! Replacement templates against the `regex` crate, on bytes and on text.
#![no_main]

use libfuzzer_sys::fuzz_target;
use std::sync::LazyLock;
use stupid_regex::{Regex, bytes, full_regex};
use stupid_regex_test_support::oracle::template_for_regex;

static TEXT: Regex<4> = full_regex!(r"(?<a>\w)(?<b_1>\d)?(?<x.y[0]>-)?|(;*)");
static BYTES: bytes::Regex<4> = full_regex!(br"(?<a>\w)(?<b_1>\d)?(?<x.y[0]>-)?|(;*)");

static ORACLES: LazyLock<(regex::Regex, regex::bytes::Regex)> =
    LazyLock::new(|| (TEXT.as_str().parse().unwrap(), BYTES.as_str().parse().unwrap()));

fuzz_target!(|input: (u8, &[u8], &[u8])| {
    let (limit, haystack, template) = (usize::from(input.0 % 4), input.1, input.2);
    assert_eq!(
        BYTES.replacen(haystack, limit, template),
        ORACLES.1.replacen(haystack, limit, template_for_regex(template))
    );
    let (haystack, template) =
        (String::from_utf8_lossy(haystack), String::from_utf8_lossy(template));
    assert_eq!(
        TEXT.replacen(&haystack, limit, &template),
        ORACLES.0.replacen(
            &haystack,
            limit,
            String::from_utf8(template_for_regex(template.as_bytes())).unwrap()
        )
    );
});
