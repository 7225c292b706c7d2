//! Plans a pattern set, with the planner of single patterns.
//!
//! Each member gets a plan of its own. The *index* finds the members that match a text, in one pass. The *union* is one more pattern, the members joined by `|`, whose
//! matches carry their member's number.

use crate::explain::{self, Footprint};
use crate::index::{FEWEST_INDEXED, Index};
use crate::list::{ToList, list};
use crate::plan::{Form, Limits, Planner, Plans, Starts};
use crate::tree::{self, ByteSet, CharClass, Node, Pattern, measure};
use std::collections::HashMap;

/// A macro's set. One made at run time plans each of these parts when it is first needed.
pub struct SetPlan {
    pub members: Vec<(Form, Plans)>,
    pub index: Index,
    /// The members joined by `|`. One plan, which finds spans, serves every goal.
    pub union: (Form, Plans),
}

/// The members joined by `|`, each ending in its number. A member that starts with all of an earlier, literal one can
/// never win, and is left out. A member keeps its saves only where they tell a stream how long to wait.
pub fn union<'p>(members: impl IntoIterator<Item = &'p [Node]>, utf8: bool) -> Pattern {
    let (mut literals, mut branches) = (LiteralTrie::default(), Vec::new());
    for (tag, member) in (0..).zip(members) {
        if !literals.hides(member) {
            literals.add(member);
            let nodes = match measure::has_saves_ahead(member) {
                true => member.to_vec(),
                false => tree::without_saves(member.to_vec()),
            };
            branches.push([nodes, vec![Node::Tag(tag)]].concat());
        }
    }
    let node = if branches.is_empty() {
        Node::One(CharClass::of_bytes(ByteSet::EMPTY))
    } else {
        Node::Alt(branches)
    };
    Pattern::without_groups(vec![node], utf8)
}

/// The members that are plain literals. An edge leads from a node, by a character, to the next node and whether a literal ends there.
#[derive(Default)]
struct LiteralTrie(HashMap<u64, (u64, bool)>);

impl LiteralTrie {
    /// A node's character, as the low bits of an edge.
    fn label(node: &Node) -> Option<u64> {
        let Node::One(class) = node else { return None };
        Some(u64::from(class.only()?) << 1 | u64::from(class.has_wide()))
    }

    /// Whether some nodes start with one of the literals.
    fn hides(&self, nodes: &[Node]) -> bool {
        let mut at = 0;
        for label in nodes.iter().map_while(Self::label) {
            match self.0.get(&(at << 32 | label)) {
                Some(&(next, false)) => at = next,
                edge => return edge.is_some(),
            }
        }
        false
    }

    /// Adds some nodes if they are a literal.
    fn add(&mut self, nodes: &[Node]) {
        let (labels, mut at) = (list(nodes.iter().map_while(Self::label)), 0);
        for (index, label) in labels.iter().enumerate().filter(|_| labels.len() == nodes.len()) {
            let new = self.0.len() as u64 + 1;
            let edge = self.0.entry(at << 32 | label).or_insert((new, false));
            edge.1 |= index + 1 == labels.len();
            at = edge.0;
        }
    }
}

impl SetPlan {
    /// With `is_lean`, as many parts as can have the form for `debug_assertions`.
    pub fn new(patterns: &[Pattern], utf8: bool, limits: Limits, is_lean: bool) -> SetPlan {
        let index = Index::new(&list(patterns.iter().map(|pattern| &pattern.nodes[..])), utf8);
        let lean = |pattern: &Pattern| {
            is_lean.then(|| Planner::plan_lean(pattern)).flatten().map(|plans| (Form::Lean, plans))
        };
        // Only a few members that run on every text are worth generated code.
        let has_code = limits.has_code() && index.always.len() < FEWEST_INDEXED;
        let member = |(number, pattern)| {
            lean(pattern).unwrap_or_else(|| match has_code && index.always.contains(&number) {
                true => (Form::Code, Planner::new(pattern, limits).plan_all()),
                false => (Form::Tables, Planner::new(pattern, limits.of_member()).plan_tables()),
            })
        };
        let members = patterns.iter().enumerate().map(member).to_list();
        let union = union(patterns.iter().map(|pattern| &pattern.nodes[..]), utf8);
        let union =
            lean(&union).unwrap_or_else(|| (Form::Code, Planner::new(&union, limits).plan_spans()));
        SetPlan { members, index, union }
    }

    /// `texts` are the members as they were written.
    pub fn explain(&self, patterns: &[Pattern], texts: &[String], footprint: &Footprint) -> String {
        let (count, always) = (self.members.len(), &self.index.always);
        let mut lines = vec!["is_match, matches, first:".into()];
        let anchored = self.index.anchored.len();
        lines.extend(
            (anchored > 0).then(|| {
                format!("  one DFA runs {anchored} members that are anchored at the start")
            }),
        );
        lines.push(match count - anchored - always.len() {
0 => format!("  each of {} members searches by itself", always.len()),
            indexed => format!("  the pair filter looks for {} literals of {indexed} of the {count} members, and verifies each hit where it is", self.index.pair_filter.as_ref().map_or(0, |filter| filter.entries.len())),
        });
        for &member in always {
            let plan = &self.members[member].1.groups;
            let has_prefilter = plan.with_locator().all(|plan| {
                !matches!(plan.starts, Starts::Everywhere) || !plan.tracks().is_empty()
            });
            if has_prefilter && always.len() + anchored == count {
                continue;
            }
            let how = if has_prefilter {
                "is not in that pass, and runs on every text"
            } else {
                "has no prefilter, and tries every position"
            };
            lines.push(format!("  member {member}, `{}`, {how}", texts[member]));
        }

        let readings = patterns
            .iter()
            .enumerate()
            .filter_map(|(member, pattern)| Some((member, explain::about_possessive(pattern)?)));
        lines.extend(readings.map(|(member, reading)| format!("  in member {member}, {reading}")));
        lines.push("find_iter, captures_iter, match_at:".into());
        lines.extend(explain::indented(explain::about_plan(&self.union.1.spans)));
        let all = list(self.members.iter().chain([&self.union]));
        lines.extend(explain::about_memory(
            footprint,
            &list(all.iter().flat_map(|(_, plans)| plans.each())),
        ));
        lines.push(explain::about_form(all.iter().any(|part| part.0 == Form::Lean)));
        lines.join("\n")
    }
}
