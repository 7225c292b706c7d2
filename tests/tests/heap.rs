//! How much heap a search of hard text takes, as an allocator counts it.

use stupid_regex::{DynRegex, DynRegexSet, full_regex};

/// The most bytes that some work holds at once.
fn peak(work: impl FnOnce()) -> usize {
    allocation_counter::measure(work).bytes_max as usize
}

#[test]
fn a_memo_takes_a_few_bytes_for_each_byte_of_text() {
    const LEN: usize = 200_000;
    let cases = [
        (r"(?!.*z)a", ["", "a", "z"], 0),
        (r"(?!(\w+\s?)*!)\w", ["", "a", "!"], 0),
        (r"(?=(?:ab|a|b)*(c))a!|c", ["", "ab", "c"], 1),
        (r#""(?>(?:[^"\\]|\\.)*)""#, ["\"", r"ab\t", "\""], 1),
    ];
    for (pattern, [head, unit, tail], count) in cases {
        let (regex, text) = (
            DynRegex::new(pattern).unwrap(),
            [head, &unit.repeat(LEN / unit.len()), tail].concat(),
        );
        regex.prepare();
        let bytes = peak(|| assert_eq!(regex.captures_iter(&text).count(), count, "{pattern}"));
        assert!(bytes <= 24 * LEN, "{pattern} takes {bytes} bytes");
    }
}

#[test]
fn a_loop_that_never_goes_back_takes_no_heap() {
    let text = format!("\"{}\"", r"ab\t".repeat(50_000));
    assert_eq!(peak(|| assert!(full_regex!(r#""(?>(?:[^"\\]|\\.)*)""#).is_match(&text))), 0);
}

#[test]
fn a_member_that_can_never_win_costs_a_set_s_iterator_nothing() {
    let set = DynRegexSet::new((1..=300).map(|len| "a".repeat(len))).unwrap();
    assert!(peak(|| assert_eq!(set.find_iter("aa ba").count(), 3)) < 100_000);
    let set = DynRegexSet::new(["ab", r"a\b", "abc", "a", "(a)x", r"ac+"]).unwrap();
    assert!(set.find_iter("abc a ax ac").map(|found| found.0).eq([0, 1, 3, 3]));
}
