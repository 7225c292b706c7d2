//! Inputs on which a backtracker never ends or overflows its stack. Each must give `regex`'s answers,
//! on a small stack, in a debug build too. A search that is not linear would hang here.

use stupid_regex::full_regex;
use stupid_regex_tests::case;

/// The library's 64 KiB of scratch, and as much again for the frames of unoptimized code.
const STACK: usize = 128 * 1024;

macro_rules! hostile {
    ($($name:ident: $macro:ident!($pattern:literal) on $head:literal, $unit:literal, $tail:literal;)*) => {$(
        #[test]
        fn $name() {
            let haystack = [$head, &$unit.repeat(20_000 / $unit.len()), $tail].concat();
            let search = || stupid_regex::$macro!($pattern).captures_iter(&haystack).count();
            let count = on_small_stack(search);
            case!($macro!($pattern)).check_on(&[&haystack]);
            assert_eq!(count, stupid_regex::$macro!($pattern).find_iter(&haystack).count());
        }
    )*};
}

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}

hostile! {
    stars_that_overlap: regex!("xa*.a*.a*.a*.b") on "x", "a", "cccccb xaaaab";
    a_star_after_every_candidate: regex!("aab*a*.cd") on "", "a", " - aaxcd";
    wide_stars: regex!("éé*.é*.üb") on "", "é", " - - ééüüb";
    nested_repeats: full_regex!("^(x+x+)+y") on "", "x", "";
    ambiguous_branches: full_regex!("(a|aa)+(b)") on "", "a", "c aab";
    a_run_after_every_candidate: full_regex!("a([a-z]+)[0-9]") on "", "a", " ab1";
    a_long_failing_branch_in_a_loop: full_regex!("^(?:([a-z]+)!|([a-z]))*") on "", "m", "";
    more_choices_than_the_stack_holds: full_regex!("^(?:(a)|(ab)|(b))*c$") on "", "ab", "c";
    a_forgotten_choice_is_needed: full_regex!("^(?:(a)(?:(b)|bc)*d|(ab*))") on "a", "b", "e";
    a_window_for_every_candidate: full_regex!("(X[a-z]*)ing,") on "", "ing,ing", " Xing,";
    a_dfa_attempt_at_every_position: full_regex!("(?:ab|a|b)+[ac]d") on "", "ab", " abcd";
    an_empty_loop: full_regex!(r"(\w*\s*)*!") on "", "слово ", ". a b!";
    many_bad_spots: full_regex!("(a|aa)+(b)") on "", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa aab ", "";
}

/// So many groups and states take the Pike VM several passes, with nearly all of its 64 KiB.
#[test]
fn groups_are_found_a_few_at_a_time() {
    let case = case!(full_regex!("(a*)*(b?)(c?)(d?)(e?)(f?)(g?)(h?)(i?)(j?)(k?)([a-k]{0,600}),"));
    assert!(case.plan.contains("64000 bytes on the stack"), "{}", case.plan);
    case.check_on(&["aabdfhjkkk,", "x cegi,,", "abc"]);
    let regex = full_regex!("(a*)*(b?)(c?)(d?)(e?)(f?)(g?)(h?)(i?)(j?)(k?)([a-k]{0,600}),");
    assert_eq!(on_small_stack(|| regex.captures("abkka,").unwrap()[12].len()), 2);
}

#[test]
fn a_huge_pattern_takes_its_scratch_from_the_heap() {
    let case = case!(full_regex!("((?:a|[ab]b){1,2000})(c)"));
    assert!(case.plan.contains("on the heap"), "{}", case.plan);
    case.check_on(&["aabac", "c abababb ac", &("ab".repeat(150) + "c")]);
}
