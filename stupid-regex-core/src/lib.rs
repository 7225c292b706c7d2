//! What the macros, the compiler and the run time of `stupid-regex` must agree on: the simple
//! syntax's parser and planner, UTF-8, and how common each byte is. The feature `full` adds the
//! meaning of assertions and the formats of tables.
//!
//! This crate is an implementation detail, and any release may change it. Depend on
//! `stupid-regex`, which re-exports [`Error`] and [`ErrorKind`].
#![no_std]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod excerpt;
#[cfg(feature = "full")]
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod frequency;
#[cfg(feature = "full")]
#[doc(hidden)]
pub mod look;
#[doc(hidden)]
pub mod nibbles;
#[doc(hidden)]
pub mod simple;
#[doc(hidden)]
pub mod template;
pub mod utf8;

#[doc(inline)]
pub use error::{Error, ErrorKind};
