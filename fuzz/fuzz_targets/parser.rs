//! Any text as a pattern: it is refused with an offset inside it, or else read as `regex` reads it.
#![no_main]

use libfuzzer_sys::fuzz_target;
use stupid_regex::DynRegex;

fuzz_target!(|pattern: &str| {
    // Within this size, a pattern is within our limits too.
    let theirs = regex::RegexBuilder::new(pattern).size_limit(1 << 18).build();
    match (DynRegex::new(pattern), theirs) {
        (Ok(ours), Ok(theirs)) => {
            assert!(ours.capture_names().eq(theirs.capture_names()));
            assert_eq!(ours.static_captures_len(), theirs.static_captures_len());
            let spans = ours.find_iter(pattern).map(|found| found.range());
            assert!(spans.eq(theirs.find_iter(pattern).map(|found| found.range())));
        }
        (Ok(ours), Err(_)) => assert_eq!(ours.is_match(pattern), ours.captures(pattern).is_some()),
        (Err(error), theirs) => {
            assert!(pattern.is_char_boundary(error.offset()), "{error}");
            // What `regex` drops as empty, such as `(?:){999999999}`, still counts here.
            assert!(theirs.is_err() || error.to_string().contains("limit"), "{error}");
        }
    }
});
