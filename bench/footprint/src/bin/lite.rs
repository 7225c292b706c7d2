//! The program with regex-lite.

mod common;

fn main() {
    common::report(|line| {
        Some(
            regex_lite::Regex::new(r"^(\S+) ([A-Z]+) +\[(\w+)\] (.*) took=(\d+)ms$")
                .ok()?
                .captures(line)?[5]
                .len(),
        )
    });
}
