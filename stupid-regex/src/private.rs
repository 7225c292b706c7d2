//! What expansions need. It is not part of the API, and any release may change it.

pub use crate::__stupid_regex_in_usual_form as in_usual_form;
pub use stupid_regex_macros as macros;

/// What every expansion imports.
mod common {
    pub use crate::api::{bytes::generic::make as for_bytes, text::generic::make as for_text};
    pub use crate::driver::SearchState;
    pub use crate::kernel::scan::{Block, Probes, Scan};
    pub use crate::pattern::{Automaton, LineFilter, groups::GroupInfo};
    pub use crate::pattern::{Described, GroupSearch, Search, SpanSearch};
    pub use crate::types::{Input, Outcome, Span};
    pub use core::option::Option::{self, None, Some};
}

/// What `regex!` imports.
pub mod simple {
    pub use super::common::*;
    pub use crate::engine::chain::Chain;
    pub use crate::engine::sections::{Candidates, byte_at, byte_or_wide_at};
    pub use crate::kernel::scan::WideProbes;
    pub use crate::pattern::by_find;
    pub use crate::read::simple::{after, before};
    pub use stupid_regex_core::simple::Reach;
}

/// What the macros of the full syntax import.
#[cfg(feature = "full")]
pub mod full {
    pub use super::common::*;
    pub use crate::__stupid_regex_needs_heap as needs_heap;
    pub use crate::driver::{attempts::Driver, fallback::hand_over};
    pub use crate::engine::stack::{Popped, Stack, TriedEnds};
    pub use crate::engine::{backtrack, dfa, lazy::cache::SharedCache, pair_filter};
    pub use crate::kernel::bytes::Bytes;
    pub use crate::kernel::scans;
    pub use crate::kernel::stretch::{fits, window, word_2, word_4, word_8};
    #[cfg(feature = "derive")]
    pub use crate::modes::lexer::{generated::*, scanner::*};
    pub use crate::modes::set::index::{Indexed, Member};
    #[cfg(debug_assertions)]
    pub use crate::pattern::static_tables::LeanSearch;
    pub use crate::pattern::{
        generated::GeneratedPlan, static_tables::TableSearch, tables::PlanRef,
    };
    pub use crate::read::{class::Class, look::holds, step::*, unicode};
    pub use crate::types::{Attempt, Fuel, UNSET};
    pub use core::ops::ControlFlow::{Break, Continue};
    pub use stupid_regex_core::format::plan::{FuelRates, Settings};
    pub use stupid_regex_core::{format::Tables, look::Look};
}

#[cfg(feature = "derive")]
pub use {
    crate::api::from_regex::support as derive,
    core::option::Option::{None, Some},
    core::result::Result::{self, Err, Ok},
};

#[cfg(fuzzing)]
pub use crate::kernel::every_simd::{Parameters, check_kernels};

/// What this project's tests need to count steps, and to build patterns from plans of their own.
#[cfg(feature = "__meter")]
pub mod testing {
    pub use crate::driver::attempts::{Strategy, search as drive};
    pub use crate::engine::{pike::search as search_by_pike, task::Task};
    pub use crate::modes::set::runtime::RuntimeSet;
    pub use crate::pattern::runtime::{Config, OwnedPattern, OwnedTables, RuntimePattern};
    pub use crate::pattern::{groups::DynGroupInfo, table_screen::PlanSource, tables::TablePlan};
    pub use crate::types::Work;
}
