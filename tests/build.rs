//! Writes seeded patterns as macro calls, so that the tests compile them for real.
//!
//! Set `STUPID_REGEX_SEED` to a number to test other patterns.

#[path = "src/patterns.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod patterns;

use fastrand::Rng;
use patterns::Dialect;
use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=src/patterns.rs");
    println!("cargo::rerun-if-env-changed=STUPID_REGEX_SEED");
    let seed =
        env::var("STUPID_REGEX_SEED").map_or(1, |seed| seed.parse().expect("the seed is a number"));
    let rng = &mut Rng::with_seed(seed);

    let small = patterns::every_simple(&["a", "b", "."], 2);
    write(
        "small_simple.rs",
        small.iter().map(|pattern| format!("stupid_regex::regex!({pattern:?})")),
    );
    write(
        "simple.rs",
        (0..160_u32).map(|n| case("regex", &patterns::simple(rng), n.is_multiple_of(4))),
    );
    let mut full = |file, count, dialect, make: fn(&mut Rng, Dialect, bool) -> String| {
        let is_bytes = |n: u32| n.is_multiple_of(4) && dialect != Dialect::Ascii;
        write(
            file,
            (0..count).map(|n| case("full_regex", &make(rng, dialect, is_bytes(n)), is_bytes(n))),
        );
    };
    full("full.rs", 240, Dialect::Regex, patterns::full);
    full("ascii.rs", 40, Dialect::Ascii, patterns::full);
    full("look.rs", 100, Dialect::Look, patterns::full);
    full("handed_over.rs", 30, Dialect::Regex, patterns::handed_over);
}

fn case(name: &str, pattern: &str, is_bytes: bool) -> String {
    let literal = if is_bytes {
        format!("b\"{}\"", pattern.as_bytes().escape_ascii())
    } else {
        format!("{pattern:?}")
    };
    format!("stupid_regex_tests::case!({name}!({literal}))")
}

/// Writes an array, to be included.
fn write(file: &str, items: impl Iterator<Item = String>) {
    let path = Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join(file);
    fs::write(path, format!("[\n{}\n]", Vec::from_iter(items).join(",\n")))
        .expect("the folder is writable");
}
