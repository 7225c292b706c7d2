//! The public types, macros and errors, and what only they need, such as room for groups.
//!
//! It may use every other folder. `generic` is compiled twice, once under `text` and once under `bytes`.

#[macro_use]
mod doc_example;
#[macro_use]
mod methods;
#[cfg(feature = "full")]
#[macro_use]
mod set_methods;
#[cfg(feature = "alloc")]
#[macro_use]
mod writer_methods;

#[cfg(feature = "std")]
pub mod byte_writer;
pub mod bytes;
#[cfg(feature = "alloc")]
pub mod dyn_groups;
#[cfg(feature = "alloc")]
pub mod escape;
#[cfg(feature = "derive")]
pub mod filter;
#[cfg(feature = "derive")]
pub mod from_regex;
pub mod groups;
#[cfg(feature = "derive")]
pub mod lex_error;
pub mod macros;
#[cfg(feature = "runtime")]
pub mod pattern_error;
#[cfg(feature = "serde")]
pub mod spelling;
#[cfg(feature = "alloc")]
pub mod stream_error;
#[cfg(feature = "std")]
pub mod stream_io;
pub mod text;
#[cfg(feature = "alloc")]
pub mod text_writer;
