//! A parsed pattern, in the one form that every later pass reads.

mod byte_set;
pub mod measure;
mod node;
pub mod set;
pub mod unicode;

pub use byte_set::ByteSet;
pub use node::*;
pub use set::Set;
pub use stupid_regex_core::look::Look;
