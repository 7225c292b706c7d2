//! What expansions need. It is not part of the API, and any release may change it.

pub use stupid_regex_macros as macros;

/// What every expansion imports.
mod common {
    pub use crate::api::bytes::generic::regex::compiled as bytes_regex;
    pub use crate::api::text::generic::regex::compiled as text_regex;
    pub use crate::driver::SearchState;
    pub use crate::kernel::scan::{Block, Probes, Scan};
    pub use crate::pattern::LineFilter;
    pub use crate::pattern::groups::GroupInfo;
    pub use crate::pattern::{Automaton, Search};
    pub use crate::types::{Outcome, Span};
    pub use crate::{Regex as TextRegex, bytes::Regex as BytesRegex};
    pub use core::option::Option::{self, None, Some};
}

/// What `regex!` imports.
pub mod simple {
    pub use super::common::*;
    pub use crate::engine::chain::Chain;
    pub use crate::engine::sections::{Candidates, byte_at, byte_or_wide_at};
    pub use crate::kernel::scan::WideProbes;
    pub use crate::read::simple::{after, before};
    pub use stupid_regex_core::simple::Reach;
}

/// What the macros of the full syntax import.
#[cfg(feature = "full")]
pub mod full {
    pub use super::common::*;
    pub use crate::__stupid_regex_needs_heap as needs_heap;
    pub use crate::RegexSet as TextRegexSet;
    pub use crate::api::bytes::generic::set::compiled as bytes_set;
    pub use crate::bytes::RegexSet as BytesRegexSet;

    pub use crate::driver::attempts::Driver;
    pub use crate::driver::fallback::hand_over;
    pub use crate::read::class::Class;

    pub use crate::pattern::generated::GeneratedPlan;
    pub use crate::read::look::holds;
    pub use core::ops::ControlFlow::{Break, Continue};

    pub use crate::engine::dfa;
    pub use crate::engine::lazy::cache::SharedCache;
    pub use crate::engine::stack::{Popped, Stack, TriedEnds};
    pub use crate::kernel::bytes::Bytes;
    #[cfg(feature = "derive")]
    pub use crate::modes::lexer::scanner::{
        LexerRules, NO_RULE, NO_TOKEN, OtherPart, OtherRules, Scanned, class_at, class_before,
        keyword_or,
    };
    pub use crate::read::step::*;

    pub use crate::api::text::generic::set::compiled as text_set;
    pub use crate::kernel::set_scan::{Grams, Sets, Streak, Teddy};
    pub use crate::kernel::spaced::Spaced;
    pub use crate::kernel::stretch::{fits, window, word_2, word_4, word_8};
    pub use crate::modes::set::index::Indexed;
    pub use crate::modes::set::index::Member;
    pub use crate::pattern::tables::TableSearch;
    pub use crate::types::{Attempt, Fuel, Input, UNSET};
    pub use stupid_regex_core::format::Tables;
    pub use stupid_regex_core::format::plan::{FuelRates, Settings};
    pub use stupid_regex_core::look::Look;

    /// The general engine, without its memo.
    pub mod backtrack {
        pub use crate::engine::backtrack::{Budget, attempt, scratch_words};
    }

    /// The shared Unicode tables.
    pub mod unicode {
        pub use crate::read::unicode::*;
    }
}

#[cfg(feature = "derive")]
pub use {
    crate::api::from_regex::support as derive,
    core::option::Option::{None, Some},
    core::result::Result,
    core::result::Result::{Err, Ok},
};

#[cfg(fuzzing)]
pub use crate::kernel::every_simd::{Parameters, check_kernels};

/// What this project's tests need to count steps, and to build patterns from plans of their own.
#[cfg(feature = "__meter")]
pub mod testing {
    pub use crate::api::bytes::generic::{
        dyn_regex::owned as bytes_regex, dyn_set::owned as bytes_set,
    };
    pub use crate::api::text::generic::{
        dyn_regex::owned as text_regex, dyn_set::owned as text_set,
    };
    pub use crate::driver::attempts::{Strategy, search as drive};
    pub use crate::engine::{
        pike::search as search_by_pike,
        task::{Ending, Task},
    };
    pub use crate::modes::{lexer::scanner::Scanner, set::runtime::RuntimeSet};
    pub use crate::pattern::runtime::{Config, OwnedPattern, OwnedTables, RuntimePattern};
    pub use crate::pattern::{groups::DynGroupInfo, tables::TablePlan};
    pub use crate::types::Work;
}
