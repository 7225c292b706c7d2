//! Decides how a pattern is searched: for each query, an ordered list of stages.

mod automata;
mod engine;
mod fallbacks;
mod limits;
mod locate;
mod masked;
mod planner;
mod required;
mod screen;
mod stage;

pub use limits::Limits;
pub use planner::{Planner, Plans};
pub use stage::*;
