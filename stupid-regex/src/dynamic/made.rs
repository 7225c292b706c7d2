//! A pattern made at run time.

use super::error::PatternError;
use super::groups::Info;
use super::plans::LazyPlans;
use crate::search::Search;
use crate::set::index::SetMember;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use core::panic::UnwindSafe;
use stupid_regex_compiler::parse::{self, Options, Origin};
use stupid_regex_compiler::plan::Limits;
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::format::scratch::CACHE_BYTES;

/// All that a builder can set.
#[derive(Clone, Copy, Debug)]
pub struct Config {
    pub options: Options,
    pub limits: Limits,
    /// The most bytes of a lazy DFA's cache.
    pub cache_bytes: usize,
}

impl Config {
    pub fn new(utf8: bool) -> Config {
        let options = Options { origin: Origin::RunTime, ..Options::new(utf8) };
        Config { options, limits: Limits::RUN_TIME, cache_bytes: CACHE_BYTES }
    }
}

/// The searches are behind a `dyn`, so that only a program that makes a pattern links the compiler.
pub struct Made<S: ?Sized = dyn PlannedSearch> {
    pub text: Box<str>,
    #[cfg_attr(not(feature = "serde"), allow(dead_code, reason = "only serializing reads them"))]
    pub options: Options,
    pub info: Info,
    pub search: S,
}

/// Searches that are planned at run time.
pub trait PlannedSearch: Search + Send + UnwindSafe {
    /// Makes every plan now.
    fn prepare(&self);

    /// Tells the plans in words.
    fn explain(&self) -> String;
}

impl PlannedSearch for LazyPlans {
    fn prepare(&self) {
        LazyPlans::prepare(self);
    }

    fn explain(&self) -> String {
        LazyPlans::explain(self)
    }
}

impl Made<LazyPlans> {
    pub fn new(text: &str, config: &Config) -> Result<Arc<Made>, PatternError> {
        let parsed = parse::parse(text, config.options);
        let made =
            Made::of(text, parsed.map_err(|problem| PatternError::new(&problem, text))?, config);
        made.search.prepare_quick_plan();
        Ok(made)
    }

    /// For a pattern that has been parsed. Nothing is planned yet.
    pub(super) fn of(text: &str, pattern: Pattern, config: &Config) -> Arc<Self> {
        Arc::new(Made {
            text: text.into(),
            options: config.options,
            info: Info::of(&pattern),
            search: LazyPlans::new(pattern, config.limits, config.cache_bytes),
        })
    }
}

impl SetMember for Arc<Made<LazyPlans>> {
    #[inline(always)]
    fn searcher(&self) -> &dyn Search {
        &self.search
    }
}
