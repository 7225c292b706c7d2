//! Small inputs for the kinds of fault that other engines have had.

use stupid_regex_test_support::{case, dynamic};

/// Compares each pattern with `regex` on its haystack, and on haystacks made from it.
macro_rules! pitfalls {
    ($($pattern:literal on $haystack:expr;)*) => {$(
        let case = case!(full_regex!($pattern));
        case.check_on(&[$haystack]);
        case.check();
    )*};
}

#[test]
fn reverse_suffix() {
    pitfalls! {
        ".xyy|y" on "-xyy y";
        "k|..kk" on "12kk k";
        r"(\w<[^>]+>)|([<>])" on "see t<u8> now";
        r".+\b;" on "éab;";
    }
}

#[test]
fn reverse_inner() {
    pitfalls! {
        "(?:([a-z]+)-)?([a-z]{1,2})-([a-z]{2})" on "abcd-ef-gh";
        r"(?:\w=\w=)?\w=\w+;" on "a=b=c=d;";
        "(?:.a@b.|a)@b" on "-a@b-@b";
    }
}

#[test]
fn literal_prefilter() {
    pitfalls! {
        "(pqr|rsp|qr)!" on "rsp! qr!";
        r"(?i)(?:\b|-)cat(?:s|ty)?(?:\b|-)" on "bobcat-x Cats";
        "in|int|integer" on "integer int";
    }
}

#[test]
fn anchor() {
    pitfalls! {
        "(^#)|(!$)" on "a#b!c";
        r"^\+[0-9]" on "x+1";
        "xy?|$" on "xq";
        "^(xyx|x)z*(y|$)" on "xyxzx";
        r"(?m)^\w+$" on "one\r\ntwo\nsix";
        "(?mR)^.*$" on "one\r\n\r\ntwo\rsix\n";
    }
}

#[test]
fn unsound_rewrite() {
    pitfalls! {
        "x??y|x??y?" on "xxy";
        r"\w*-?1|\w*\w*" on "a1b";
        "(?:|ab)c|(?:|ab)a" on "abc";
        "^(?:x{3,4}){2}$" on "xxxxxx";
    }
}

#[test]
fn auto_atomic() {
    pitfalls! {
        "^x*x$" on "xxx";
        "(?:[0-9]|[0-9]a)+;" on "1a2a;";
        "^(?:xyx*)*z" on "xyxxyz";
    }
}

#[test]
fn lost_fallback() {
    pitfalls! {
        "x(x*x)?" on "xx x xxx";
        "[0-9]+(?:p[+-]?[0-9]+)?" on "12px 3p+ 4p-5";
        "x*y|x" on "xxx";
    }
}

#[test]
fn empty_match() {
    pitfalls! {
        "x*?" on "é€😀";
        "1*|z" on "1z1";
        "(?m)(^|x)+" on "x\nxx\n";
        "(|[a-z])*(k+;)" on "kzkkk;";
    }
}

#[test]
fn word_boundary() {
    pitfalls! {
        r"\b...\b" on "abc - d, ef";
        r"\b" on "go (on), né?";
        r"(?-u:\B)" on "a€😀b";
        r"\b^q" on "q q";
    }
}

#[test]
fn captures() {
    pitfalls! {
        "(?<gone>y){0}(?<kept>x)" on "yx";
        r"(\d+)(?:x(\d+))?(\w*)" on "3 4x5";
        r"^\w+?(?:(1)a|1b)" on "z1b";
    }
}

#[test]
fn case_and_flags() {
    pitfalls! {
        "(?i)[^q]+" on "aqQb";
        "(?i)ß|k" on "SS ẞ K";
    }
}

#[test]
fn stack_depth() {
    pitfalls! {
        r"'(?:[^'\\]|\\.)*'" on [&r"'ab\".repeat(8000), "''"].concat();
    }
}

#[test]
fn exponential() {
    pitfalls! {
        "^(?:[a-z]*-?[a-z]*)*!$" on "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
    }
}

#[test]
fn large_classes_and_counts() {
    pitfalls! {
        r"[_\p{XID_Start}]\p{XID_Continue}*" on "_größe 9λ1";
        "[01]*1[01]{20}" on "01100110011001100110011001100110";
        "^[a-z]{1,800}$" on "w".repeat(700);
    }
}

/// A Unicode class steps over a place where a byte class matches, or starts at one.
#[test]
fn bytes_among_characters() {
    pitfalls! {
        br"(?s).*?(?-u:\xBC.*?)X" on b"\xC3\xBCX\xBC";
        br"(?s)(?-u:\xC3).*?(?-u:.*?)X" on b"\xC3\xBC\xBCX";
        br"(?s:.)(S|[a-z\u{e9}]+(b\u{1D11E}?)+){0,2}(?-u:\xA9)" on b"-ab\xA9\xC3\xA9\xA9";
    }
}

/// A look-behind of one length is matched from its start, which is before the swept window's.
#[test]
fn look_around_in_a_look_behind() {
    pitfalls! {
        r"(?<!(?![а-я]+\pL??)(?!\pL🦀+)a{2}+[bü])" on "ыы🦀aab🦀aaü".repeat(8);
    }
}

/// A look-behind of one length steps back by bytes, and can land inside a character.
#[test]
fn a_look_around_in_a_look_behind_starts_on_a_character() {
    pitfalls! {
        r"(?<!(?<!\pL{2,7}+b,)k{4} ,)" on "a,\u{1B150}\u{1E78E}\u{11744}kb,kkkk ,";
        r"(?<=(?<=ы\pL*)kk)," on "ы語語,ыы,ыkk,語k,";
        r"(?<=(?=(?:\pL|k,)+a)kk)." on "語語🦀kka";
        r"(?<=(?!..,)k)" on "🦀語ыk";
    }
}

/// A prefilter that does not test the first byte can point inside a character.
#[test]
fn a_look_around_that_comes_first_starts_on_a_character() {
    pitfalls! {
        r"(?<!€.[^a]|é\S+)[ab]𝄞Qz" on "é𝄞Qz €𝄞Qz a𝄞Qz";
        r"(?<!ы\pL*)[a-z]QZ" on "ыQZ 語QZ aQZ";
        r"(?=.{4}\w*)[a-z]QZ" on "語QZ語";
    }
}

/// In bytes, a fallback can take over inside a character.
#[test]
fn a_fallback_sees_the_whole_character_before_it() {
    let haystacks = ["語🦀,ſ\r\nüka 🦀🦀ы1K".as_bytes(), b"\xBC\xBCa\xC3\xBC\xBCa\xC3a"];
    for pattern in [r"ü?(?<!(?s:.)).|a{3,}.", r"(?<=[üы語🦀])\w+,|a+k", r"k?(?<!\pL)\S+\s"] {
        dynamic::check(pattern, false, &dynamic::all_setups(), &haystacks);
    }
    dynamic::check(
        r"ü?\b{end-half}(?<!(?s:.)).|a{3,}(?s:.)",
        false,
        &dynamic::all_setups(),
        &haystacks,
    );
}

/// The probes are past the start, so a false candidate can be anywhere. The DFA reads the character before it.
#[test]
fn a_dfa_attempt_at_a_candidate_inside_a_character() {
    let cases = [
        case!(full_regex!(r"(?-u:\b)[a-k]Qz(?:\w+\s?)+é")),
        case!(full_regex!(r"\B[a-k]{2}Qz(?:[a-k]+,?)+語")),
        case!(full_regex!(r"(?m)^[a-k]{3}Qz(?:.+,?)+🦀")),
        case!(full_regex!(br"\b[a-k]Qz(?:\w+\s?)+!")),
    ];
    for case in cases {
        assert!(case.has(stupid_regex_test_support::parts::DFA), "{}", case.explained());
        for wide in ["é", "語", "🦀"] {
            let text = |gap| format!("---{wide}{gap}Qzaé語🦀! aQzbé語🦀!\nabcQzb語🦀");
            case.check_on(&["", "a", "ab"].map(text));
        }
    }
}

/// So many branches are not cut one by one, but their runs can be shared where priorities do not matter.
#[test]
fn a_long_list_behind_one_run_has_a_prefilter_and_keeps_its_priorities() {
    let list = |run: &str| Vec::from_iter((0..130).map(|n| format!("{run}Q{n}z"))).join("|");
    for (pattern, has_prefilter) in [(list(".*"), true), (list(".*") + "|.*", false)] {
        let plans = dynamic::plans(&pattern, true, dynamic::MACRO.limits);
        assert_eq!(plans.spans.prefilter().is_some(), has_prefilter);
        dynamic::check(
            &pattern,
            true,
            &dynamic::all_setups(),
            &["a Q7z Q12z Q3z b\nQ129z", "Q130z ü"],
        );
    }
}
