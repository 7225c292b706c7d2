//! The simple syntax, `. ^ $ *`: its one parser and its one planner.
//!
//! `regex!` spells a [`Plan`] as Rust, and the `Interpreter` runs the same plan. Neither needs a heap.

mod parse;
mod plan;
mod probes;
mod steps;

pub use parse::{Atom, MAX_LEN, Pattern, is_special, parse};
pub use plan::{Method, Place, Plan, Reach, Section};
pub use probes::{Probe, Probes};
pub use steps::Step;
