//! Expansions in edition 2021, with the dependency renamed.
#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, warnings, missing_docs, unused, unreachable_pub, unused_qualifications)]
#![forbid(clippy::all, clippy::pedantic)]

pub use ::renamed as engine;

pub mod uses;
