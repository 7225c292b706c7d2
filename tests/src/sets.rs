//! Makes sets without rustc, and compares each answer with that of the members run alone.

use crate::oracle::{self, Groups};
use stupid_regex::__private::full::{
    self as private, GroupInfo, Indexed, Member, Program, Tables, Union,
};
use stupid_regex_compiler::encode::Encoded;
use stupid_regex_compiler::parse::parse_literal;
use stupid_regex_compiler::plan::Limits;
use stupid_regex_compiler::set::{SetPlan, SetTables};

/// The most groups that a member may have.
pub const ROOM: usize = 24;

/// What a macro would write as constants, leaked.
struct Parts(&'static [&'static str], Indexed, &'static Union);

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn tables(Encoded { bytes, shared }: Encoded) -> &'static Tables<'static> {
    let shared = Vec::from_iter(shared.into_iter().map(|index| private::unicode::ALL[index]));
    leak(Tables { bytes: bytes.leak(), shared: shared.leak() })
}

fn parts(texts: &[String], utf8: bool, limits: Limits) -> Parts {
    let patterns =
        Vec::from_iter(texts.iter().map(|text| parse_literal(text.as_bytes(), utf8).unwrap()));
    let SetTables { members, index, union } = SetPlan::new(&patterns, utf8, limits).encode();
    let own = tables(members.0);
    let members = patterns.iter().zip(members.1).map(|(pattern, [root, existence])| {
        let names = vec![None; pattern.names.len()].leak();
        Member(
            Program(own, root),
            leak(GroupInfo { names, in_every_match: pattern.in_every_match }),
            None,
            existence,
        )
    });
    let members = &*Vec::from_iter(members).leak();
    let texts = Vec::from_iter(texts.iter().map(|text| &*text.clone().leak())).leak();
    let union = leak(Union { search: leak(Program(tables(union.0), union.1)), members });
    Parts(texts, Indexed { members, index: Program(tables(index.0), index.1) }, union)
}

macro_rules! checks {
    ($($check:ident, $make:ident: $($module:ident)::+, $new:ident, $utf8:literal, $convert:expr;)*) => {$(
        pub fn $make(texts: &[String], limits: Limits) -> $($module)::+::RegexSet<ROOM> {
            let Parts(texts, indexed, union) = parts(texts, $utf8, limits);
            private::$new(texts, indexed, union)
        }

        pub fn $check<const N: usize>(set: $($module)::+::RegexSet<N>, haystack: &[u8]) {
            use $($module)::+::{Captures, DynRegex};
            let (text, case) = ($convert(haystack), format!("{set:?} on b\"{}\"", haystack.escape_ascii()));
            let groups = |found: &Captures| Groups::from_iter(found.iter().map(|group| Some(group?.range())));
            thread_local!(static ALONE: std::cell::RefCell<(usize, Vec<DynRegex>)> = Default::default());
            let alone = ALONE.with_borrow_mut(|(known, alone)| {
                let own = set.patterns().as_ptr().addr();
                if std::mem::replace(known, own) != own {
                    *alone = set.patterns().iter().map(|pattern| DynRegex::new(pattern).unwrap()).collect();
                }
                alone.clone()
            });
            let each = |at| {
                let found = alone.iter().enumerate().map(|(n, own)| Some((n, groups(&*own.captures_at(text, at)?))));
                Vec::from_iter(found.flatten())
            };
            let span = |found: &(usize, Groups)| found.1[0].clone().unwrap();
            let leftmost = |at| each(at).into_iter().min_by_key(|found| span(found).start);

            let all = each(0);
            assert_eq!(set.is_match(text), !all.is_empty(), "is_match: {case}");
            assert!(set.matches(text).iter().eq(all.iter().map(|found| found.0)), "matches: {case}");
            assert_eq!(set.first(text).map(|(n, found)| (n, groups(&found))).as_ref(), all.first(), "first: {case}");
            for (n, expected) in &all {
                assert_eq!(&groups(&set.get(*n).unwrap().captures(text).unwrap()), expected, "get: {case}");
            }
            let tokens = oracle::iterate(haystack, $utf8, |at| leftmost(at).map(|found| (found.clone(), span(&found))));
            let actual = Vec::from_iter(set.captures_iter(text).map(|(n, found)| (n, groups(&found))));
            assert_eq!(actual, tokens, "captures_iter: {case}");
            let spans = set.find_iter(text).map(|(n, found)| (n, found.range()));
            assert!(spans.eq(tokens.iter().map(|found| (found.0, span(found)))), "find_iter: {case}");
            for at in oracle::offsets(haystack, $utf8).chain([0]) {
                let actual = set.match_at(text, at).map(|(n, found)| (n, groups(&found)));
                assert_eq!(actual, leftmost(at).filter(|found| span(found).start == at), "match_at {at}: {case}");
            }
        }
    )*};
}

checks! {
    check_text, of_text: stupid_regex, text_set, true, |haystack| str::from_utf8(haystack).unwrap();
    check_bytes, of_bytes: stupid_regex::bytes, bytes_set, false, std::convert::identity;
}
