//! Decides how a pattern is searched: where attempts are made, by which engine, and what takes over.

mod automata;
mod backtracking;
mod engine;
mod fallbacks;
mod limits;
mod lines;
mod locate;
mod open_attempts;
mod parts;
mod plain;
mod planner;
mod plans;
mod required;
mod screen;
mod subject;
mod tracks;

pub use limits::{FuelPrices, Limits};
pub use parts::*;
pub use plain::literals as plain_literals;
pub use planner::Planner;
pub use plans::{Form, Plans};
