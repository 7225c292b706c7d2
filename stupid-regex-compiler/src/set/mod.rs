//! Plans a pattern set, with the planner of single patterns.
//!
//! Each member gets a plan of its own. The *index* finds the members that match a text, in one pass. The *union* is one more pattern, the members joined by `|`, whose
//! matches carry their member's number.

use crate::automaton::Program;
use crate::encode::{Encoded, Writer};
use crate::explain::{self, Footprint};
use crate::index::{FEWEST_INDEXED, Index};
use crate::list::{ToList, list};
use crate::plan::{Goal, Limits, Plan, Planner, Plans, Starts};
use crate::tree::{self, ByteSet, CharClass, Node, Pattern};
use std::collections::HashMap;
use std::sync::Arc;

/// A macro's set. One made at run time plans each of these parts when it is first needed.
pub struct SetPlan {
    utf8: bool,
    pub members: Vec<MemberPlan>,
    pub index: Index,
    /// The members joined by `|`. One plan, which finds spans, serves every goal.
    pub union: Plans,
}

pub enum MemberPlan {
    /// The member is worth generated code, since it is one of a few that run on every text.
    Code(Plans),
    /// The plan for groups also finds spans. It stands in for existence unless a second is worth the tables.
    Tables { groups: Arc<Plan>, existence: Arc<Plan>, program: Arc<Program> },
}

/// The members joined by `|`, each ending in its number. A member that starts with all of an earlier, literal one can
/// never win, and is left out.
pub fn union<'p>(members: impl IntoIterator<Item = &'p [Node]>, utf8: bool) -> Pattern {
    let (mut literals, mut branches) = (LiteralTrie::default(), Vec::new());
    for (tag, member) in (0..).zip(members) {
        if !literals.hides(member) {
            literals.add(member);
            branches.push([tree::without_saves(member.to_vec()), vec![Node::Tag(tag)]].concat());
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

impl MemberPlan {
    fn new(pattern: &Pattern, is_worth_code: bool, limits: Limits) -> MemberPlan {
        if is_worth_code && limits.has_code() {
            return MemberPlan::Code(Planner::new(pattern, limits).plan_all());
        }
        let mut planner = Planner::new(pattern, limits.of_member());
        let groups = planner.plan(Goal::Groups);
        let existence = has_much_to_spare(&groups).then(|| planner.plan(Goal::Existence));
        let existence =
            existence.filter(|plan| !plan.needs_heap()).unwrap_or_else(|| groups.clone());
        MemberPlan::Tables { groups, existence, program: planner.program() }
    }

    /// The first is the one for groups.
    pub fn plans(&self) -> Vec<&Plan> {
        match self {
            MemberPlan::Code(plans) => vec![&plans.groups, &plans.spans, &plans.existence],
            MemberPlan::Tables { groups, existence, .. } => vec![groups, existence],
        }
    }
}

impl SetPlan {
    pub fn new(patterns: &[Pattern], utf8: bool, limits: Limits) -> SetPlan {
        let index = Index::new(&list(patterns.iter().map(|pattern| &pattern.nodes[..])), utf8);
        let has_few_always = index.always.len() < FEWEST_INDEXED;
        let member = |(number, pattern)| {
            MemberPlan::new(pattern, has_few_always && index.always.contains(&number), limits)
        };
        let members = patterns.iter().enumerate().map(member).to_list();
        let union = union(patterns.iter().map(|pattern| &pattern.nodes[..]), utf8);
        let union = Planner::new(&union, limits).plan_spans();
        SetPlan { utf8, members, index, union }
    }

    /// The members that are tables, with each one's offsets: of its plans for groups and for existence,
    /// and of its program. They are apart from the index and the union, so that a program links only
    /// what its calls need.
    pub fn encode_members(&self) -> (Encoded, Vec<Option<[u32; 3]>>) {
        let mut writer = Writer::new(self.utf8);
        let offsets = list(self.members.iter().map(|member| match member {
            MemberPlan::Code(_) => None,
            MemberPlan::Tables { groups, existence, program } => {
                Some([writer.plan(groups).0, writer.plan(existence).0, writer.program(program).0])
            }
        }));
        (writer.finish(), offsets)
    }

    pub fn plans(&self) -> Vec<&Plan> {
        self.members.iter().flat_map(MemberPlan::plans).chain([&*self.union.spans]).to_list()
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
            let plan = self.members[member].plans()[0];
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
        lines.extend(explain::indented(explain::about_plan(&self.union.spans)));
        lines.extend(explain::about_memory(footprint, &self.plans()));
        lines.join("\n")
    }
}

/// Whether a search for existence can spare much of a plan's work: many starts for one candidate, or the choices
/// of one attempt that are too many for a DFA.
fn has_much_to_spare(plan: &Plan) -> bool {
    plan.at_start && plan.has_lazy_dfa()
        || plan
            .with_locator()
            .any(|plan| plan.prefilter().is_some_and(|prefilter| !prefilter.window.is_fixed()))
}
