//! What one pattern costs a program: bytes of binary, heap, and time to the first match.
//!
//! Each program in `footprint/` parses one log line in a fresh process. `none` uses no pattern.

use std::error::Error;
use std::path::Path;
use std::process::Command;

const LINE: &str = "2026-03-02T10:00:00Z ERROR [db] The pool is empty. user=guest took=1500ms";
const RUNS: usize = 31;

struct Cost {
    binary: u64,
    nanoseconds: u64,
    heap: u64,
}

pub fn table() -> Result<String, Box<dyn Error>> {
    eprintln!("building the one-pattern programs");
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let programs = [("stupid-regex", "ours"), ("regex", "regex"), ("regex-lite", "lite")];
    let mut build = Command::new(env!("CARGO"));
    build.current_dir(root).args([
        "build",
        "--quiet",
        "--profile=footprint",
        "--target-dir=target",
        "--package=stupid-regex-footprint",
    ]);
    if !build.status()?.success() {
        return Err("the one-pattern programs do not build".into());
    }
    let measure = |name: &str| {
        cost(
            &root
                .join("target/footprint")
                .join(name)
                .with_extension(std::env::consts::EXE_EXTENSION),
        )
    };
    let none = measure("none")?;
    let mut table = String::from(
        "| Library | Binary, bytes | Peak heap, bytes | First match, µs |\n|---|--:|--:|--:|\n",
    );
    for (library, name) in programs {
        let Cost { binary, nanoseconds, heap } = measure(name)?;
        table += &format!(
            "| {library} | {} | {heap} | {:.1} |\n",
            binary - none.binary,
            nanoseconds as f64 / 1e3
        );
    }
    Ok(table)
}

/// The run with the median time.
fn cost(program: &Path) -> Result<Cost, Box<dyn Error>> {
    let mut runs = Vec::new();
    for _ in 0..RUNS {
        let printed = String::from_utf8(Command::new(program).arg(LINE).output()?.stdout)?;
        let (nanoseconds, heap) =
            printed.trim().split_once(' ').ok_or("a one-pattern program failed")?;
        runs.push(Cost {
            binary: program.metadata()?.len(),
            nanoseconds: nanoseconds.parse()?,
            heap: heap.parse()?,
        });
    }
    runs.sort_by_key(|run| run.nanoseconds);
    Ok(runs.swap_remove(RUNS / 2))
}
