//! How a pattern set searches, for `str` and bytes alike.

pub mod matches;
pub mod members;
pub mod union;
