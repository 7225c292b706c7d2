//! Engines that run from tables in the run-time crate: the DFA and the two fallbacks.

pub mod alphabet;
pub mod chain;
pub mod dfa;
pub mod nfa;
