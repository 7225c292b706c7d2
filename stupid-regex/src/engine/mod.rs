//! The matchers that are the same for every pattern: the backtracker, the Pike VM, DFAs, and the simple syntax's
//! bit-parallel chain.
//!
//! An engine answers for one attempt or one stretch of text, and knows nothing of plans. It may use `read`, `kernel`
//! and `types`. The entry points that most programs need are compiled here, once. The others are generic or
//! `#[inline]`, so that only a program that calls one compiles it.
#![allow(missing_docs, reason = "nothing here is an API")]

#[cfg(feature = "full")]
pub mod backtrack;
pub mod chain;
#[cfg(feature = "full")]
pub mod dfa;
#[cfg(feature = "full")]
pub mod general;
#[cfg(feature = "full")]
pub mod lazy;
#[cfg(feature = "full")]
pub mod pair_filter;
#[cfg(feature = "full")]
pub mod pike;
#[cfg(feature = "full")]
pub mod plain;
#[cfg(feature = "full")]
pub mod scratch;
pub mod sections;
#[cfg(feature = "full")]
pub mod stack;
#[cfg(feature = "full")]
pub mod task;
#[cfg(feature = "full")]
pub mod walk;
#[cfg(feature = "full")]
pub mod workspace;
