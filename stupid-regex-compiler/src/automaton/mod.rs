//! Automata: the engines that are linear whatever the pattern is.

pub mod alphabet;

mod determinize;
mod dfa;
mod nfa;
mod outlook;
pub mod scratch;

pub use determinize::{Begin, Goal, determinize};
pub use dfa::Dfa;
pub use nfa::{Direction, Nfa, State, Sub};
pub use outlook::Outlook;
