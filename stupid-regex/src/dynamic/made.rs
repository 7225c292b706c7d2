//! A pattern made at run time: parsed at once, and planned for each kind of search on its first use.

use super::error::PatternError;
use super::groups::Info;
use crate::evaluator::Program;
use crate::kernel::scan::Block;
use crate::search::{Memory, Search, Span};
use crate::unicode;
use alloc::boxed::Box;
use alloc::sync::Arc;
use std::sync::OnceLock;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::parse::{self, Options};
use stupid_regex_compiler::plan::{Goal, Limits, Planner};
use stupid_regex_compiler::tree::Pattern;
use stupid_regex_core::format::Tables;

/// The searches are behind a `dyn`, so that only a program that makes a pattern links the compiler.
pub struct Made<S: ?Sized = dyn Search + Send> {
    pub text: Box<str>,
    pub info: Info,
    pub search: S,
}

struct Plans {
    pattern: Pattern,
    limits: Limits,
    /// The goal of `captures`.
    fullest: Goal,
    /// By goal.
    planned: [OnceLock<Planned>; 3],
}

struct Planned {
    bytes: Box<[u8]>,
    shared: Box<[&'static [u8]]>,
    root: u32,
}

pub fn new(text: &str, options: Options, limits: Limits) -> Result<Arc<Made>, PatternError> {
    let options = Options { is_untrusted: true, ..options };
    let pattern =
        parse::parse(text, options).map_err(|problem| PatternError::new(&problem, text))?;
    let names = pattern.names.iter().map(|name| name.as_deref().map(Box::from));
    let names = pattern.names.iter().any(Option::is_some).then(|| names.collect());
    let info =
        Info::Made { len: pattern.names.len(), in_every_match: pattern.in_every_match, names };
    let fullest = if pattern.names.len() > 1 { Goal::Groups } else { Goal::Span };
    Ok(Arc::new(Made {
        text: text.into(),
        info,
        search: Plans { pattern, limits, fullest, planned: Default::default() },
    }))
}

impl Plans {
    #[inline(always)]
    fn with<T>(&self, goal: Goal, run: impl FnOnce(Program<'_>) -> T) -> T {
        let Planned { bytes, shared, root } =
            self.planned[goal as usize].get().unwrap_or_else(|| self.plan(goal));
        run(Program(&Tables { bytes, shared }, *root))
    }

    /// Threads that race here each plan for themselves, so that none waits for another's planning.
    #[cold]
    fn plan(&self, goal: Goal) -> &Planned {
        let (plan, mut writer) =
            (Planner::new(&self.pattern, self.limits).plan(goal), Writer::new(self.pattern.utf8));
        let root = writer.program(&plan).0;
        let tables = writer.finish();
        let shared = tables.shared.iter().map(|&index| unicode::ALL[index]).collect();
        self.planned[goal as usize].get_or_init(|| Planned {
            bytes: tables.bytes.into(),
            shared,
            root,
        })
    }
}

impl Search for Plans {
    fn screen(&self, haystack: &[u8], groups: bool) -> Block {
        self.with(if groups { self.fullest } else { Goal::Span }, |program| {
            program.screen(haystack, groups)
        })
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        self.with(Goal::Existence, |program| program.is_match(haystack))
    }

    fn find(&self, haystack: &[u8], at: usize, memory: &mut Memory) -> Option<Span> {
        self.with(Goal::Span, |program| program.find(haystack, at, memory))
    }

    fn captures(
        &self,
        haystack: &[u8],
        at: usize,
        memory: &mut Memory,
        groups: &mut [Span],
    ) -> Option<Span> {
        self.with(self.fullest, |program| program.captures(haystack, at, memory, groups))
    }
}
