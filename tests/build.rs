//! Writes seeded patterns as macro calls, so that the tests compile them for real.
//!
//! Set `STUPID_REGEX_SEED` to a number to test other patterns.

#[path = "src/patterns.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod patterns;

use fastrand::Rng;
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
    write("simple.rs", (0..160).map(|n| case("regex", &patterns::simple(rng), n % 4 == 0)));
    write(
        "full.rs",
        (0..300).map(|n| case("full_regex", &patterns::full(rng, false, n % 5 == 0), n % 5 == 0)),
    );
    write(
        "ascii.rs",
        (0..80).map(|_| case("full_regex", &patterns::full(rng, true, false), false)),
    );
    write(
        "handed_over.rs",
        (0..60).map(|n| case("full_regex", &patterns::handed_over(rng, n % 3 == 0), n % 3 == 0)),
    );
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
