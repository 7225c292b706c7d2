//! The simple syntax, `. ^ $ *`: its one parser and its one planner.
//!
//! `regex!` spells a [`SimplePlan`] as Rust, and the `Interpreter` runs the same plan. Neither needs a heap.

mod parse;
mod plan;
mod probes;
mod steps;

pub use parse::{MAX_LEN, SimpleAtom, SimplePattern, is_special, parse};
pub use plan::{Method, Place, Reach, Section, SimplePlan};
pub use probes::{Probe, ProbeList};
pub use steps::SimpleStep;
