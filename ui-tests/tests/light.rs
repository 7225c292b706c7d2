//! The light build, as a user of only `regex!` has it.
//!
//! Cargo unifies features across all the packages of one command, so `cargo test --workspace` builds
//! everything with `full`. These tests run Cargo again, on one package at a time.

use std::process::Command;

const LIGHT_LIBRARY: [&str; 3] =
    ["--package=stupid-regex", "--no-default-features", "--features=std"];

/// What a command prints, once it has succeeded.
fn cargo(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/light"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
    printed
}

#[test]
fn the_simple_syntax_passes_its_tests_without_the_compiler() {
    let package = "--package=stupid-regex-simple-tests";
    let crates = cargo(&["tree", package, "--offline"]);
    for heavy in ["stupid-regex-compiler", "regex-syntax", "syn "] {
        assert!(!crates.contains(heavy), "{crates}");
    }
    assert!(
        cargo(&["test", package, "--offline"])
            .contains("generated_patterns_are_compiled_as_defined ... ok")
    );
}

#[test]
fn the_first_example_needs_only_std() {
    let printed =
        cargo(&[&["run", "--example=hello"], &LIGHT_LIBRARY[..], &["--", "e.l", "Hello"]].concat());
    assert!(printed.contains("\"llo\"") && printed.contains("\"ell\""), "{printed}");
}

#[test]
fn the_examples_have_patterns_at_run_time_and_no_step_counters() {
    let features = cargo(&["tree", "--offline", "--depth=0", "--format={p} {f}"]);
    assert!(features.contains("runtime") && !features.contains("__meter"), "{features}");
}
