//! The program without a pattern.

mod common;

fn main() {
    common::report(|line| Some(line.len()));
}
