//! What `DynRegex` holds, for `str` and bytes alike.

#[cfg(feature = "runtime")]
pub mod error;
pub mod groups;
#[cfg(feature = "runtime")]
pub mod made;
