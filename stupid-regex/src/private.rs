//! What expansions need. It is not part of the API, and any release may change it.

pub use crate::__stupid_regex_needs_heap as needs_heap;
pub use crate::bytes::api::regex::compiled as bytes_regex;
pub use crate::engine::class::Class;
pub use crate::engine::dfa::{
    backward as dfa_backward, forward as dfa_forward, reach_back as dfa_reach_back,
};
pub use crate::engine::fallback::{Handover, hand_over};
pub use crate::engine::look::holds;
pub use crate::engine::stack::{Memo, Popped, Stack};
pub use crate::engine::step::*;
#[cfg(feature = "derive")]
pub use crate::from_regex::support as derive;
pub use crate::groups::GroupInfo;
pub use crate::kernel::bytes::Bytes;
#[cfg(fuzzing)]
pub use crate::kernel::every_simd::{Parameters, check_kernels};
pub use crate::kernel::scan::{Block, Grams, Probes, Scan, Sets, Streak, Teddy};
pub use crate::kernel::stretch::{fits, window, word_2, word_4, word_8};
pub use crate::search::{Memory, Search, Span, UNSET};
pub use crate::simple::chain::Chain;
pub use crate::text::api::regex::compiled as text_regex;
pub use crate::{Regex as TextRegex, bytes::Regex as BytesRegex};
pub use core::cmp::{max, min};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use stupid_regex_core::format::Tables;
pub use stupid_regex_core::format::program::Tariff;
pub use stupid_regex_core::look::Look;
pub use stupid_regex_macros as macros;

#[cfg(feature = "full")]
pub use crate::{
    RegexSet as TextRegexSet,
    bytes::{RegexSet as BytesRegexSet, api::set::compiled as bytes_set},
    engine::masks::*,
    evaluator::Program,
    kernel::planes::planes,
    set::members::{Indexed, Member},
    set::union::{Union, UnionSearch},
    text::api::set::compiled as text_set,
};

/// What this project's tests need: step counts, and patterns and sets planned under other limits.
#[cfg(feature = "__meter")]
pub mod testing {
    pub use crate::bytes::api::dyn_regex::with_limits as bytes_with_limits;
    pub use crate::meter::Part;
    pub use crate::text::api::dyn_regex::with_limits as text_with_limits;
}

/// The shared Unicode tables.
#[cfg(feature = "full")]
pub mod unicode {
    pub use crate::unicode::*;
}
