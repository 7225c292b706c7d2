//! What expansions need. It is not part of the API, and any release may change it.

pub use crate::__stupid_regex_needs_heap as needs_heap;
pub use crate::bytes::api::regex::compiled as bytes_regex;
pub use crate::engine::backtrack::{Frame, Stack, Tried};
pub use crate::engine::dfa::{Dfa, WideClasses};
pub use crate::engine::fuel::{Fuel, Handover};
pub use crate::engine::look::holds;
pub use crate::engine::pike::{Nfa, Starts};
pub use crate::engine::step::*;
pub use crate::engine::table::{Table, Wide};
#[cfg(feature = "derive")]
pub use crate::from_regex::support as derive;
pub use crate::kernel::Nibbles;
#[cfg(fuzzing)]
pub use crate::kernel::every_simd::check_scan;
pub use crate::kernel::filter::{Probe, Probes, Sets};
pub use crate::kernel::run::{Ranges, fills_vector};
pub use crate::kernel::scan::{Block, Streak};
pub use crate::kernel::stretch::fits;
pub use crate::search::{Groups, Search, Span};
pub use crate::simple::chain::Chain;
pub use crate::text::api::regex::compiled as text_regex;
pub use crate::{Regex as TextRegex, bytes::Regex as BytesRegex};
pub use core::cmp::{max, min};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use stupid_regex_macros as macros;
pub use stupid_regex_syntax::look::Look;
pub use stupid_regex_syntax::nfa::Scratch;

/// The common Unicode classes. They are here so that a binary holds each once, however many
/// patterns use it, and the macro writes them so that they are those of the parser's version.
#[cfg(feature = "full")]
pub mod unicode {
    use super::Table;

    stupid_regex_macros::shared_tables!();
}
