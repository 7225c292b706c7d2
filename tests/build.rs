//! Writes seeded patterns as macro calls, so that the tests compile them for real.
//!
//! Set `STUPID_REGEX_SEED` to a number to test other patterns.

#[path = "support/src/lexer_rules.rs"]
mod lexer_rules;
#[path = "support/src/patterns.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod patterns;

use fastrand::Rng;
use lexer_rules::{Kind, RuleList};
use patterns::Dialect;
use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=support/src/lexer_rules.rs");
    println!("cargo::rerun-if-changed=support/src/patterns.rs");
    println!("cargo::rerun-if-env-changed=STUPID_REGEX_SEED");
    let seed =
        env::var("STUPID_REGEX_SEED").map_or(1, |seed| seed.parse().expect("the seed is a number"));
    let rng = &mut Rng::with_seed(seed);

    let mut full = |file, count, dialect, make: fn(&mut Rng, Dialect, bool) -> String| {
        let is_bytes = |n: u32| n.is_multiple_of(4) && dialect != Dialect::Ascii;
        write(file, (0..count).map(|n| case(&make(rng, dialect, is_bytes(n)), is_bytes(n))));
    };
    full("full.rs", 200, Dialect::Regex, patterns::full);
    full("ascii.rs", 40, Dialect::Ascii, patterns::full);
    full("look.rs", 100, Dialect::Look, patterns::full);
    full("large.rs", 12, Dialect::Regex, patterns::large);
    full("handed_over.rs", 30, Dialect::Regex, patterns::handed_over);
    full("joined.rs", 24, Dialect::Regex, patterns::joined);
    let lists = (0..24).map(|_| RuleList::new(rng).without_hidden());
    write(
        "lexers.rs",
        lists.filter(|list| list.rules.iter().any(|rule| rule.0 != Kind::Skip)).map(lexer),
    );
}

fn literal(text: &str, is_bytes: bool) -> String {
    if is_bytes { format!("b\"{}\"", text.as_bytes().escape_ascii()) } else { format!("{text:?}") }
}

fn case(pattern: &str, is_bytes: bool) -> String {
    format!("stupid_regex_test_support::case!(full_regex!({}))", literal(pattern, is_bytes))
}

/// A block that derives a lexer and checks it.
fn lexer(RuleList { rules, utf8 }: RuleList) -> String {
    let (mut skips, mut variants, mut list) = (String::new(), String::new(), String::new());
    for (number, (kind, text)) in rules.iter().enumerate() {
        let attribute =
            format!("#[{}({})]", format!("{kind:?}").to_lowercase(), literal(text, !utf8));
        match kind {
            Kind::Skip => skips += &attribute,
            _ => variants += &format!("{attribute} Rule{number} = {number},"),
        }
        list += &format!("(Kind::{kind:?}, {text:?}.into()),");
    }
    let (module, convert) = if utf8 {
        ("", "stupid_regex_test_support::oracle::text")
    } else {
        ("::bytes", "std::convert::identity")
    };
    format!(
        "{{ #[derive(Lexer)] {skips} enum Token {{ {variants} }}
        let list = RuleList {{ rules: vec![{list}], utf8: {utf8} }};
        lexers::check(&list, stupid_regex_test_support::lex!(stupid_regex{module}, Token, {convert})) }}"
    )
}

/// Writes an array, to be included.
fn write(file: &str, items: impl Iterator<Item = String>) {
    let path = Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join(file);
    fs::write(path, format!("[\n{}\n]", Vec::from_iter(items).join(",\n")))
        .expect("the folder is writable");
}
