//! What the library and each pattern add to a build. Cargo runs one job at a time, so the clock
//! shows about the processor time.

use crate::report::number;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// The arguments of Cargo for each column of the table.
const COMMANDS: [&[&str]; 3] = [&["check"], &["build"], &["build", "--release"]];
const LOG_LINE: &str = r"^(\S+) ([A-Z]+) +\[(\w+)\] (.*) took=(\d+)ms$";

/// A package in a folder of its own, with its own build directory.
struct Package(PathBuf);

impl Package {
    fn new(name: &str, dependency: &str) -> Result<Package, Box<dyn Error>> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = root.join("target/build-time").join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = \"timed\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Package(folder))
    }

    /// The seconds that it takes to build a `main` of these statements, which may read `text`.
    fn build(&self, command: &[&str], statements: &str) -> Result<f64, Box<dyn Error>> {
        let main = format!(
            "fn main() {{ let text = &String::from_iter(std::env::args()); {statements} }}"
        );
        fs::write(self.0.join("src/main.rs"), main)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.0).env("CARGO_INCREMENTAL", "0");
        cargo.args(command).args(["--quiet", "--offline", "--jobs=1"]);
        // A check would otherwise leave the macros built for the debug build.
        cargo.arg(format!("--target-dir=target/{}", command.concat()));
        let start = Instant::now();
        if !cargo.status()?.success() {
            return Err(format!("{} does not build", self.0.display()).into());
        }
        Ok(start.elapsed().as_secs_f64())
    }

    /// A line of the table, with the time of each command.
    fn row(&self, title: &str, statements: &str) -> Result<String, Box<dyn Error>> {
        let mut row = format!("| {title} |");
        for command in COMMANDS {
            row += &format!(" {} s |", number(self.build(command, statements)?));
        }
        Ok(row + "\n")
    }
}

/// A statement that uses a pattern for `is_match` and for `captures`.
fn using(regex: &str) -> String {
    format!(
        "{{ let re = {regex}; println!(\"{{}} {{:?}}\", re.is_match(text), re.captures(text)); }}\n"
    )
}

fn using_full(pattern: &str) -> String {
    using(&format!("stupid_regex::full_regex!({pattern:?})"))
}

fn using_peer(pattern: &str) -> String {
    using(&format!("regex::Regex::new({pattern:?}).unwrap()"))
}

/// `patterns` are those of the program that is rebuilt.
pub fn table(patterns: &[&str]) -> Result<String, Box<dyn Error>> {
    eprintln!("timing clean builds");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("stupid-regex");
    let ours = |options: &str| format!("stupid-regex = {{ path = {path:?}{options} }}");
    let light = Package::new("light", &ours(", default-features = false, features = [\"std\"]"))?;
    let (full, peer) = (Package::new("full", &ours(""))?, Package::new("peer", "regex = \"1\"")?);
    let programs = [
        ("`regex!`, with only the feature `std`", &light, using("stupid_regex::regex!(\"l*o\")")),
        ("`full_regex!`, with the default features", &full, using_full(LOG_LINE)),
        ("the `regex` crate", &peer, using_peer(LOG_LINE)),
    ];
    let mut table =
        String::from("| Build | `cargo check` | Debug | Release |\n|---|--:|--:|--:|\n");
    for (name, package, statements) in programs {
        table += &package.row(&format!("A clean build of one pattern of {name}"), &statements)?;
    }
    let rebuilds = [
        ("`full_regex!`", &full, using_full as fn(&str) -> String),
        ("the `regex` crate", &peer, using_peer),
    ];
    for (name, package, using) in rebuilds {
        let all = String::from_iter(patterns.iter().copied().map(using));
        table += &package.row(&format!("A rebuild of one pattern of {name}"), &using(LOG_LINE))?;
        table +=
            &package.row(&format!("A rebuild of {} patterns of {name}", patterns.len()), &all)?;
    }
    Ok(table)
}
