//! A parsed pattern, in the one form that every later pass reads.

mod byte_set;
pub mod choices;
pub mod class;
mod extent;
pub mod follow;
pub mod measure;
mod node;
pub mod unicode;

pub use byte_set::ByteSet;
pub use class::CharClass;
pub use extent::Extent;
pub use follow::{Follow, Guard};
pub use node::*;
pub use stupid_regex_core::look::Look;
