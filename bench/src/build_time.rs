//! What the library and each pattern add to a build. Cargo runs one job at a time, so the clock
//! shows about the processor time.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

const PROFILES: [&str; 2] = ["dev", "release"];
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
    fn build(&self, profile: &str, statements: &str) -> Result<f64, Box<dyn Error>> {
        let main = format!(
            "fn main() {{ let text = &String::from_iter(std::env::args()); {statements} }}"
        );
        fs::write(self.0.join("src/main.rs"), main)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.0).env("CARGO_INCREMENTAL", "0");
        cargo.args(["build", "--quiet", "--offline", "--jobs=1", "--target-dir=target"]);
        let start = Instant::now();
        if !cargo.args(["--profile", profile]).status()?.success() {
            return Err(format!("{} does not build", self.0.display()).into());
        }
        Ok(start.elapsed().as_secs_f64())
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

/// `patterns` are those for the cost of one more pattern.
pub fn table(patterns: &[&str]) -> Result<String, Box<dyn Error>> {
    eprintln!("timing clean builds");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("stupid-regex");
    let ours = |options: &str| format!("stupid-regex = {{ path = {path:?}{options} }}");
    let light = Package::new("light", &ours(", default-features = false, features = [\"std\"]"))?;
    let (full, peer) = (Package::new("full", &ours(""))?, Package::new("peer", "regex = \"1\"")?);
    let programs = [
        ("`regex!`, with only the feature `std`", &light, using("stupid_regex::regex!(\"l*o\")")),
        ("`full_regex!`, with the default features", &full, using_full(LOG_LINE)),
        ("the `regex` crate", &peer, using(&format!("regex::Regex::new({LOG_LINE:?}).unwrap()"))),
    ];
    let mut table = String::from("| Build | Debug | Release |\n|---|--:|--:|\n");
    for (name, package, statements) in programs {
        table += &format!("| A clean build of one pattern of {name} |");
        for profile in PROFILES {
            table += &format!(" {:.1} s |", package.build(profile, &statements)?);
        }
        table += "\n";
    }
    table += &format!("| Each further pattern, as the mean of {} |", patterns.len());
    let all = String::from_iter(patterns.iter().copied().map(using_full));
    for profile in PROFILES {
        let extra = full.build(profile, &all)? - full.build(profile, &using_full(LOG_LINE))?;
        table += &format!(" {:.0} ms |", 1e3 * extra / (patterns.len() - 1) as f64);
    }
    Ok(table + "\n")
}
