//! The program with stupid-regex.

mod common;

fn main() {
    common::report(|line| {
        Some(
            stupid_regex::full_regex!(r"^(\S+) ([A-Z]+) +\[(\w+)\] (.*) took=(\d+)ms$")
                .captures(line)?[5]
                .len(),
        )
    });
}
