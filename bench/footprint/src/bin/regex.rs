//! The program with regex.

mod common;

fn main() {
    common::report(|line| {
        Some(
            regex::Regex::new(r"^(\S+) ([A-Z]+) +\[(\w+)\] (.*) took=(\d+)ms$")
                .ok()?
                .captures(line)?[5]
                .len(),
        )
    });
}
