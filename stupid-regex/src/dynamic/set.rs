//! A set made at run time. Only its index is built at once: each member is planned when it first runs, and
//! the union when a search first needs it.

use super::error::PatternError;
use super::made::{Config, Made};
use super::plans::{LazyPlans, OwnedTables};
use crate::set::index::Indexed;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::sync::OnceLock;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::parse::{Parser, SetSize};
use stupid_regex_compiler::set::{self, Index};

/// Each of many members gets this part of a cache's size.
const MEMBERS_TO_CACHE: usize = 16;

pub type Member = Arc<Made<LazyPlans>>;

pub struct MadeSet {
    pub patterns: Vec<String>,
    pub members: Vec<Member>,
    config: Config,
    tables: OwnedTables,
    index: u32,
    union: OnceLock<LazyPlans>,
}

impl MadeSet {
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

    pub fn new(patterns: Vec<String>, config: Config) -> Result<MadeSet, PatternError> {
        let blame = |number: usize, problem| {
            PatternError::new(&problem, &patterns[number]).in_member(number)
        };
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
            members.push(Made::of(
                text,
                parsed.map_err(|problem| blame(number, problem))?,
                &of_member,
            ));
        }
        let utf8 = config.options.utf8;
        let mut writer = Writer::new(utf8);
        let index =
            Index::new(&Vec::from_iter(members.iter().map(|member| &member.search.pattern)), utf8);
        let index = index.encode(&mut writer).0;
        Ok(MadeSet {
            patterns,
            members,
            config,
            tables: OwnedTables::new(writer),
            index,
            union: OnceLock::new(),
        })
    }

    #[inline(always)]
    pub fn indexed(&self) -> Indexed<'_, Member> {
        Indexed::new(&self.members, &self.tables.borrow(), self.index)
    }

    /// Threads that race here each make its tree, since none may wait for another.
    #[inline]
    pub fn union(&self) -> &LazyPlans {
        self.union.get().unwrap_or_else(|| {
            let members = self.members.iter().map(|member| &member.search.pattern.nodes[..]);
            let pattern = set::union(members, self.config.options.utf8);
            let union = LazyPlans::new(pattern, self.config.limits, self.config.cache_bytes);
            self.union.get_or_init(|| union)
        })
    }

    pub fn prepare(&self) {
        self.members.iter().for_each(|member| member.search.prepare());
        self.union().prepare();
    }
}
