//! Writes seeded simple patterns as macro calls, so that the tests compile them for real.
//!
//! Set `STUPID_REGEX_SEED` to a number to test other patterns.

#[path = "src/patterns.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod patterns;

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=src/patterns.rs");
    println!("cargo::rerun-if-env-changed=STUPID_REGEX_SEED");
    let seed =
        env::var("STUPID_REGEX_SEED").map_or(1, |seed| seed.parse().expect("the seed is a number"));
    let rng = &mut fastrand::Rng::with_seed(seed);

    let small = patterns::every_simple(&["a", "b", "."], 2);
    write("small.rs", small.iter().map(|pattern| format!("{pattern:?}")));
    write("text.rs", (0..120).map(|_| format!("{:?}", patterns::simple(rng))));
    write(
        "bytes.rs",
        (0..40).map(|_| format!("b\"{}\"", patterns::simple(rng).as_bytes().escape_ascii())),
    );
}

/// Writes an array of compiled patterns, to be included.
fn write(file: &str, literals: impl Iterator<Item = String>) {
    let calls =
        String::from_iter(literals.map(|literal| format!("stupid_regex::regex!({literal}),\n")));
    let path = Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join(file);
    fs::write(path, format!("[\n{calls}]")).expect("the folder is writable");
}
