//! A set made at run time. Only its index is built at once: each member is planned when it first runs, and
//! the union when a search first needs it.

use super::index::{Indexed, SetMember};
use crate::pattern::Search;
use crate::pattern::runtime::{Config, OwnedPattern, OwnedTables, RuntimePattern, get_or_make};
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::sync::OnceLock;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::parse::{Parser, Problem, SetSize};
use stupid_regex_compiler::set::{self, Index};

/// Each of many members gets this part of a cache's size.
const MEMBERS_TO_CACHE: usize = 16;

impl SetMember for Arc<RuntimePattern> {
    #[inline(always)]
    fn searcher(&self) -> &dyn Search {
        &**self
    }
}

pub struct RuntimeSet {
    pub patterns: Vec<String>,
    pub members: Vec<Arc<RuntimePattern>>,
    config: Config,
    tables: OwnedTables,
    index: u32,
    union: OnceLock<RuntimePattern>,
}

impl RuntimeSet {
    /// The texts of a list, or of as much of it as shows that it is past the limits.
    pub fn collect(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
        let mut size = SetSize::RUN_TIME;
        let mut texts = Vec::new();
        for pattern in patterns {
            texts.push(pattern.as_ref().into());
            if size.add_text(pattern.as_ref()).is_err() {
                break;
            }
        }
        texts
    }

    /// `blame` makes the error for a problem, from the number and the text of the pattern at fault.
    pub fn new<E>(
        patterns: Vec<String>,
        config: Config,
        blame: fn(Problem, usize, &str) -> E,
    ) -> Result<RuntimeSet, E> {
        let blame = |number: usize, problem| blame(problem, number, &patterns[number]);
        let mut size = SetSize::RUN_TIME;
        for (number, text) in patterns.iter().enumerate() {
            size.add_text(text).map_err(|problem| blame(number, problem))?;
        }
        let of_member = match patterns.len() {
            ..set::FEWEST_INDEXED => config,
            _ => Config {
                limits: config.limits.of_member(),
                cache_bytes: config.cache_bytes / MEMBERS_TO_CACHE,
                ..config
            },
        };
        let mut parser = Parser::new(config.options);
        let mut members = Vec::with_capacity(patterns.len());
        for (number, text) in patterns.iter().enumerate() {
            let parsed =
                parser.parse(text).and_then(|pattern| size.add(&pattern).map(|()| pattern));
            let tree = parsed.map_err(|problem| blame(number, problem))?;
            members.push(Arc::new(RuntimePattern::new(text, tree, of_member)));
        }
        let utf8 = config.options.utf8;
        let mut writer = Writer::new(utf8);
        let index = Index::new(&Vec::from_iter(members.iter().map(|member| &member.tree)), utf8);
        let index = index.encode(&mut writer).0;
        Ok(RuntimeSet {
            patterns,
            members,
            config,
            tables: OwnedTables::new(writer),
            index,
            union: OnceLock::new(),
        })
    }

    #[inline(always)]
    pub fn indexed(&self) -> Indexed<'_, Arc<RuntimePattern>> {
        Indexed::new(&self.members, &self.tables.borrow(), self.index)
    }

    /// The members joined by `|`.
    #[inline]
    pub fn union(&self) -> &RuntimePattern {
        get_or_make(&self.union, || {
            let members = self.members.iter().map(|member| &member.tree.nodes[..]);
            RuntimePattern::new("", set::union(members, self.config.options.utf8), self.config)
        })
    }

    pub fn prepare(&self) {
        self.members.iter().for_each(|member| member.prepare());
        self.union().prepare();
    }
}
