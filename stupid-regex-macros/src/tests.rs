//! What expansions look like, and that they are the same every time.

use crate::input::Syntax;
use quote::quote;

fn expansion(syntax: Syntax, pattern: &str) -> String {
    let code = match syntax {
        Syntax::Simple => crate::simple::expand(quote!(stupid_regex #pattern)),
        Syntax::Full => crate::full::pattern::expand(quote!(code stupid_regex #pattern)),
    };
    formatted(code)
}

fn formatted(code: proc_macro2::TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(quote!(static EXPANSION: Regex = #code;)).unwrap())
}

#[test]
fn an_anchored_literal_is_one_comparison() {
    insta::assert_snapshot!("prefix", expansion(Syntax::Simple, "^ab"));
}

#[test]
fn a_gap_is_two_scans() {
    insta::assert_snapshot!("gap", expansion(Syntax::Simple, "a.*b"));
}

#[test]
fn a_star_is_a_scan_for_what_follows_it() {
    insta::assert_snapshot!("star", expansion(Syntax::Simple, "l*o"));
}

#[test]
fn a_group_is_two_stores() {
    insta::assert_snapshot!("group", expansion(Syntax::Full, "^id=([0-9]+)"));
}

#[test]
fn is_match_and_find_call_the_search_for_groups_only_if_their_shared_plan_is_large() {
    let shares = |pattern: &str| expansion(Syntax::Full, pattern).contains("self.search(");
    assert_eq!([r"user=\w+;", r"user=\w+;|\d+\.\d+ms|(?i)\w+qz"].map(shares), [false, true]);
}

#[test]
fn a_debug_build_has_only_tables_which_the_snapshot_leaves_out() {
    let code = crate::full::pattern::expand(quote!(tables stupid_regex "^id=([0-9]+)"));
    let code = formatted(code);
    insta::assert_snapshot!(
        "tables",
        Vec::from_iter(code.lines().filter(|line| !line.contains("bytes: b"))).join("\n")
    );
}

/// Every hash map has a seed of its own, so any order that leaked from one would show here.
#[test]
fn expansion_is_deterministic_and_safe() {
    let patterns = [
        r"(?i)\b(?:alpha|beta|gamma|délta)\b|\d{4}-\d\d",
        r"(?<a>\w+\s*|\p{Greek}x?)*?[^a-f]{2,5}$",
        r"(?m)^(?:(a|ab)+(c|bcd))*(\pL*)*.*?;",
    ];
    for pattern in patterns {
        let first = expansion(Syntax::Full, pattern);
        assert!((0..4).all(|_| expansion(Syntax::Full, pattern) == first), "{pattern}");
        assert!(!first.contains("unsafe") && !first.contains("allow("), "{pattern}");
    }
}
