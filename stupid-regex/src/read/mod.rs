//! Single reads of a haystack: a character of a class, a run of them, an assertion, or a DFA's class.
//!
//! Generated code and the engines are made of these. They keep no state, and may use `kernel` and `types`.

#[cfg(feature = "full")]
pub mod alphabet;
#[cfg(feature = "full")]
pub mod class;
#[cfg(feature = "full")]
pub mod instruction;
#[cfg(feature = "full")]
pub mod look;
#[cfg(feature = "full")]
pub mod runs;
pub mod simple;
#[cfg(feature = "full")]
pub mod step;
#[cfg(feature = "full")]
pub mod unicode;
