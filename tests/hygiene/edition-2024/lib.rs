//! Expansions in edition 2024, in a crate that has the library only through another's re-export.
#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, warnings, missing_docs, unused, unreachable_pub, unused_qualifications)]
#![forbid(clippy::all, clippy::pedantic)]

#[cfg(test)]
use ::hygiene_2021::engine;

#[cfg(test)]
#[path = "../edition-2021/uses.rs"]
pub mod uses;
