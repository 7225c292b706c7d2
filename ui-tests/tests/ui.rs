//! What the compiler says of each program in `cases/` and `built/`.
//!
//! Each Rust version words and lays out its errors in its own way, so whole messages are compared only
//! on `PINNED`. The other tests hold on any version. After changing a message, run this with
//! `TRYBUILD=overwrite` and read the difference.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const PINNED: &str = "rustc 1.95.";
const HERE: &str = env!("CARGO_MANIFEST_DIR");

fn programs(folder: &str) -> impl Iterator<Item = PathBuf> {
    let paths =
        fs::read_dir(Path::new(HERE).join(folder)).unwrap().map(|file| file.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
}

fn name(program: &Path) -> &str {
    program.file_stem().unwrap().to_str().unwrap()
}

/// A user's crate, with each program as a binary.
static USER: LazyLock<PathBuf> = LazyLock::new(|| {
    let (user, root) =
        (Path::new(env!("CARGO_TARGET_TMPDIR")).join("user"), Path::new(HERE).join(".."));
    let mut manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nstupid-regex.path = '''{}'''\n",
        root.join("stupid-regex").display()
    );
    for program in programs("cases").chain(programs("built")) {
        manifest +=
            &format!("[[bin]]\nname = '{}'\npath = '''{}'''\n", name(&program), program.display());
    }
    fs::create_dir_all(&user).unwrap();
    fs::write(user.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), user.join("Cargo.lock")).unwrap();
    user
});

/// What a release build of a program says as it fails.
fn errors(program: &str, rustc_flags: &[&str]) -> String {
    let output = Command::new(env!("CARGO"))
        .args([
            "rustc",
            "--quiet",
            "--offline",
            "--release",
            "--color=never",
            "--target-dir=target",
        ])
        .args(["--bin", program, "--"])
        .args(rustc_flags)
        .current_dir(&*USER)
        .output()
        .unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(!output.status.success(), "{program} compiles:\n{said}");
    said
}

#[test]
fn each_case_fails_with_our_advice() {
    for case in programs("cases") {
        let said = errors(name(&case), &[]);
        assert!(said.contains(&format!("{}.rs:", name(&case))), "no line is named:\n{said}");
        assert!(!said.contains("__private::Span"), "a hidden type is shown:\n{said}");
        // rustc's own help is never indented like this.
        let pinned = fs::read_to_string(case.with_extension("stderr")).unwrap();
        for help in pinned
            .lines()
            .filter_map(|line| line.strip_prefix("       ")?.trim_start().strip_prefix("help: "))
        {
            assert!(said.contains(help), "{help:?} is missing:\n{said}");
        }
    }
}

#[test]
fn messages_are_the_pinned_ones() {
    let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
    let version = Command::new(rustc).arg("--version").output().unwrap().stdout;
    assert!(version.starts_with(b"rustc "), "{}", version.escape_ascii());
    if version.starts_with(PINNED.as_bytes()) {
        trybuild::TestCases::new().compile_fail("cases/*.rs");
    }
}

#[test]
fn new_names_the_macro_and_the_run_time_type() {
    let said = errors("porting_new", &[]);
    for advice in ["`full_regex!(", "`regex_set![", "`DynRegex::new`"] {
        assert!(said.contains(advice), "{advice} is missing:\n{said}");
    }
}

/// The error comes only once code is generated, which `trybuild` does not do.
#[test]
fn widening_to_too_few_groups_names_the_line_at_any_optimization() {
    for level in ["-Copt-level=0", "-Copt-level=3"] {
        let said = errors("widen_in_function", &[level]);
        assert!(said.contains("`widen` cannot drop groups"), "{level}:\n{said}");
        assert!(said.contains("widen_in_function.rs:4:"), "{level}:\n{said}");
    }
}

#[test]
fn widening_to_too_few_groups_in_a_static_names_both_counts() {
    let said = errors("widen_in_static", &[]);
    assert!(
        said.contains("`widen` cannot drop groups") && said.contains("<3>::widen::<1>"),
        "{said}"
    );
}

#[test]
fn the_readme_shows_a_real_error() {
    let readme = include_str!("../../README.md");
    let shown = readme.split("```text\n").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    assert!(shown.starts_with("error: ") && readme.contains(r#"`regex!("*.rs")`"#));
    assert!(include_str!("../cases/simple_faults.stderr").contains(shown), "{shown}");
}
