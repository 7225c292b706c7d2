//! A set made at run time. Its members search by themselves until it has read a few kilobytes, and then it gets its
//! index. Each member is planned once it has run on much text, and the union when a search first needs it.

use super::index::{Indexed, SetMember};
use crate::pattern::Search;
use crate::pattern::runtime::{
    Config, OwnedPattern, OwnedTables, RuntimePattern, UnplannedBytes, get_or_make,
};
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::sync::OnceLock;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::index::{FEWEST_INDEXED, Index};
use stupid_regex_compiler::parse::{Parser, Problem, SetSize};
use stupid_regex_compiler::set;

/// Each of many members gets this part of a cache's size.
const MEMBERS_TO_CACHE: usize = 16;
/// The index lets such a member run only where it is likely to match. A plan gains little there, so it waits so many times as long.
const PATIENCE_OF_MEMBER: usize = 32;

impl SetMember for Arc<RuntimePattern> {
    #[inline(always)]
    fn searcher(&self) -> &dyn Search {
        &**self
    }
}

struct OwnedIndex {
    tables: OwnedTables,
    offset: u32,
}

impl OwnedIndex {
    fn new(index: &Index, utf8: bool) -> OwnedIndex {
        let mut writer = Writer::new(utf8);
        OwnedIndex { offset: writer.index(index).0, tables: OwnedTables::new(writer) }
    }
}

pub struct RuntimeSet {
    pub patterns: Vec<String>,
    pub members: Vec<Arc<RuntimePattern>>,
    config: Config,
    /// The index in which every member searches by itself, and the real one.
    quick_index: OwnedIndex,
    index: OnceLock<OwnedIndex>,
    unindexed: UnplannedBytes,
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
            ..FEWEST_INDEXED => config,
            _ => Config {
                limits: config.limits.of_member(),
                cache_bytes: config.cache_bytes / MEMBERS_TO_CACHE,
                bytes_before_planning: config.bytes_before_planning * PATIENCE_OF_MEMBER,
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
        let quick_index = OwnedIndex::new(&Index::none(members.len()), config.options.utf8);
        let (index, unindexed, union) = Default::default();
        Ok(RuntimeSet { patterns, members, config, quick_index, index, unindexed, union })
    }

    /// The members with the index for a search of so many bytes.
    #[inline(always)]
    pub fn indexed(&self, bytes: usize) -> Indexed<'_, Arc<RuntimePattern>> {
        let index = match self.index.get() {
            Some(index) => index,
            None if self.unindexed.is_due(bytes, &self.config) => self.make_index(),
            None => &self.quick_index,
        };
        Indexed::new(&self.members, &index.tables.borrow(), index.offset)
    }

    #[cold]
    fn make_index(&self) -> &OwnedIndex {
        get_or_make(&self.index, || {
            let (trees, utf8) = (
                self.members.iter().map(|member| &member.tree.nodes[..]),
                self.config.options.utf8,
            );
            OwnedIndex::new(&Index::new(&Vec::from_iter(trees), utf8), utf8)
        })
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
        self.make_index();
    }
}
