//! What expansions need. It is not part of the API, and any release may change it.

pub use stupid_regex_macros as macros;

/// What every expansion imports.
mod common {
    pub use crate::bytes::api::regex::compiled as bytes_regex;
    pub use crate::groups::GroupInfo;
    pub use crate::kernel::scan::{Block, Probes, Scan};
    pub use crate::lines::LineFilter;
    pub use crate::search::{Automaton, Search, SearchState, Span};
    pub use crate::text::api::regex::compiled as text_regex;
    pub use crate::{Regex as TextRegex, bytes::Regex as BytesRegex};
    pub use core::option::Option::{self, None, Some};
}

/// What `regex!` imports.
pub mod simple {
    pub use super::common::*;
    pub use crate::kernel::scan::WideProbes;
    pub use crate::simple::candidates::{Candidates, byte_at, byte_or_wide_at};
    pub use crate::simple::chain::Chain;
    pub use crate::simple::reader::{after, before};
    pub use stupid_regex_core::simple::Reach;
}

/// What the macros of the full syntax import.
#[cfg(feature = "full")]
pub mod full {
    pub use super::common::*;
    pub use crate::__stupid_regex_needs_heap as needs_heap;
    pub use crate::RegexSet as TextRegexSet;
    pub use crate::bytes::{RegexSet as BytesRegexSet, api::set::compiled as bytes_set};
    pub use crate::driver::{Attempt, Driver};
    pub use crate::engine::class::Class;
    pub use crate::engine::fallback::{Handover, hand_over};
    pub use crate::engine::fuel::Fuel;
    pub use crate::engine::look::holds;
    pub use crate::generated_plan::GeneratedPlan;
    pub use core::ops::ControlFlow::{Break, Continue};

    pub use crate::engine::nfa::lazy::cache::SharedCache;
    pub use crate::engine::stack::{Popped, Stack, TriedEnds};
    pub use crate::engine::{dfa, step::*};
    pub use crate::kernel::bytes::Bytes;
    #[cfg(feature = "derive")]
    pub use crate::lexer::scanner::{
        NO_RULE, NO_TOKEN, OtherPart, OtherRules, Rules, Scanned, class_at, class_before,
        keyword_or,
    };

    pub use crate::kernel::set_scan::{Grams, Sets, Streak, Teddy};
    pub use crate::kernel::spaced::Spaced;
    pub use crate::kernel::stretch::{fits, window, word_2, word_4, word_8};
    pub use crate::search::{Input, Outcome, UNSET};
    pub use crate::set::index::Indexed;
    pub use crate::set::members::{Member, TableSearch};
    pub use crate::text::api::set::compiled as text_set;
    pub use stupid_regex_core::format::Tables;
    pub use stupid_regex_core::format::plan::{FuelRates, Settings};
    pub use stupid_regex_core::look::Look;

    /// The general engine, without its memo.
    pub mod backtrack {
        pub use crate::engine::nfa::backtrack::{Budget, attempt, scratch_words};
    }

    /// The shared Unicode tables.
    pub mod unicode {
        pub use crate::unicode::*;
    }
}

#[cfg(feature = "derive")]
pub use {
    crate::from_regex::support as derive,
    core::option::Option::{None, Some},
    core::result::Result::{self, Err, Ok},
};

#[cfg(fuzzing)]
pub use crate::kernel::every_simd::{Parameters, check_kernels};

/// What this project's tests need: step counts, and patterns and sets planned under other limits.
#[cfg(feature = "__meter")]
pub mod testing {
    pub use crate::bytes::api::dyn_regex::testing as bytes;
    pub use crate::driver::{Strategy, search as drive};
    pub use crate::dynamic::made::PlannedSearch;
    pub use crate::dynamic::plans::OwnedTables;
    pub use crate::lexer::scanner::Scanner;
    pub use crate::meter::{SKIPS_BACKTRACKER, Work};
    pub use crate::table_plan::TablePlan;
    pub use crate::text::api::dyn_regex::testing as text;
}
