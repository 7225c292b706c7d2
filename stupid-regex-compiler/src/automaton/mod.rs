//! Automata: the engines that are linear whatever the pattern is.

pub mod alphabet;
mod determinize;
mod dfa;
mod look_context;
mod nfa;
mod program;
mod saves;
mod shortcuts;
mod thompson;

pub use determinize::{Begin, MatchKind, determinize};
pub use dfa::Dfa;
pub use look_context::LookContext;
pub use nfa::{Body, Direction, Nfa, Shortcut, State};
pub use program::Program;
pub use thompson::NfaOptions;
