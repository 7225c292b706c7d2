//! What `DynRegex` and `DynRegexSet` hold, for `str` and bytes alike.

#[cfg(feature = "runtime")]
mod caches;
#[cfg(feature = "runtime")]
pub mod error;
pub mod groups;
#[cfg(feature = "runtime")]
pub mod made;
#[cfg(feature = "runtime")]
pub mod plans;
#[cfg(feature = "runtime")]
pub mod set;
#[cfg(feature = "serde")]
pub mod spelling;
