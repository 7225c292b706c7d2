//! Plans a pattern set, with the planner of single patterns.
//!
//! Each member gets a plan of its own. The *index* picks the members that a text's literals make
//! candidates, in one pass. The *union* is one more pattern, the members joined by `|`, whose
//! matches carry their member's number.

mod index;

pub use index::Index;

use crate::encode::{Encoded, Writer};
use crate::explain::{self, Footprint};
use crate::list::{ToList, list};
use crate::plan::{Goal, Limits, Plan, Planner, Plans, Stage, Starts};
use crate::tree::{self, ByteSet, Node, Pattern, Set};
use std::rc::Rc;

/// The share of positions that a lexer's prefilter passes, at the least.
const DENSE: f32 = 0.05;

pub struct SetPlan {
    utf8: bool,
    /// Each finds its member's groups, or just the span if it is given no room for them.
    pub members: Vec<Rc<Plan>>,
    /// For each member, a plan for its existence, if that is worth the tables.
    pub existences: Vec<Option<Rc<Plan>>>,
    pub index: Index,
    pub union: Rc<Plan>,
}

/// The parts are apart, so that a program links only those that its calls need.
pub struct SetTables {
    /// With where each member's programs are: for its groups, and for its existence.
    pub members: (Encoded, Vec<[u32; 2]>),
    pub index: (Encoded, u32),
    pub union: (Encoded, u32),
}

impl SetPlan {
    pub fn new(patterns: &[Pattern], utf8: bool, limits: Limits) -> SetPlan {
        let (mut members, mut existences) = (Vec::new(), Vec::new());
        for pattern in patterns {
            let mut planner = Planner::new(pattern, limits.of_member());
            let plan = planner.plan(Goal::Groups);
            let existence = seeks_start(&plan).then(|| planner.plan(Goal::Existence));
            existences.push(existence.filter(|own| !own.needs_heap()));
            members.push(plan);
        }
        let plain = list(patterns.iter().map(|pattern| tree::without_marks(pattern.nodes.clone())));
        let index = Index::new(&plain, utf8);
        let branches =
            list((0..).zip(plain).map(|(tag, nodes)| [nodes, vec![Node::Tag(tag)]].concat()));
        let nodes = vec![if branches.is_empty() {
            Node::One(Set::of_bytes(ByteSet::EMPTY))
        } else {
            Node::Alt(branches)
        }];
        let union =
            Pattern { nodes, utf8, names: vec![None], in_every_match: Some(0), possessive: None };
        SetPlan {
            utf8,
            members,
            existences,
            index,
            union: Planner::new(&union, limits).plan(Goal::Span),
        }
    }

    /// The plans for a member's generated code. It is worth that if it is one of a few that run on every text.
    pub fn matcher(&self, member: usize, pattern: &Pattern) -> Option<Plans> {
        let always = &self.index.always;
        let is_worthwhile = always.len() < index::FEWEST_MEMBERS && always.contains(&member);
        let plans = is_worthwhile.then(|| Planner::new(pattern, Limits::DEFAULT).plan_all())?;
        let needs_heap =
            [&plans.existence, &plans.spans, &plans.groups].iter().any(|plan| plan.needs_heap());
        (!needs_heap).then_some(plans)
    }

    /// Whether the union is worth code of its own: it is a lexer's, which makes an attempt every few bytes.
    pub fn is_union_emitted(&self) -> bool {
        let [piece] = &self.union.pieces[..] else { return false };
        let [Stage::Attempts(attempts)] = &piece.stages[..] else { return false };
        let is_dense = match &attempts.starts {
            Starts::Once => false,
            Starts::Everywhere => true,
            Starts::Candidates(own) => {
                own.filter.as_ref().is_some_and(|filter| filter.rate > DENSE)
            }
        };
        self.union.is_emitted && is_dense
    }

    pub fn encode(&self) -> SetTables {
        fn written<T>(utf8: bool, write: impl FnOnce(&mut Writer) -> T) -> (Encoded, T) {
            let mut writer = Writer::new(utf8);
            let root = write(&mut writer);
            (writer.finish(), root)
        }
        SetTables {
            members: written(self.utf8, |writer| {
                let roots = |(plan, existence): (&Rc<Plan>, &Option<Rc<Plan>>)| {
                    let root = writer.program(plan).0;
                    [root, existence.as_ref().map_or(root, |own| writer.program(own).0)]
                };
                self.members.iter().zip(&self.existences).map(roots).to_list()
            }),
            index: written(self.utf8, |writer| self.index.encode(writer).0),
            union: written(self.utf8, |writer| writer.program(&self.union).0),
        }
    }

    pub fn plans(&self) -> Vec<&Plan> {
        self.members
            .iter()
            .chain(self.existences.iter().flatten())
            .chain([&self.union])
            .map(|plan| &**plan)
            .to_list()
    }

    /// `texts` are the members as they were written.
    pub fn explain(&self, patterns: &[Pattern], texts: &[String], footprint: &Footprint) -> String {
        let (count, always) = (self.members.len(), &self.index.always);
        let mut lines = vec!["is_match, matches, first:".into()];
        lines.push(match count - always.len() {
            0 => format!("  each of the {count} members searches by itself"),
            indexed => format!("  one pass for {} literals picks the candidates among {indexed} of the {count} members", self.index.literals()),
        });
        for &member in always {
            let plan = &self.members[member];
            let has_own =
                plan.all_attempts().all(|attempts| !matches!(attempts.starts, Starts::Everywhere));
            if has_own && always.len() == count {
                continue;
            }
            let how = if has_own {
                "is not in that pass, and runs on every text"
            } else {
                "has no prefilter, and tries every position"
            };
            lines.push(format!("  member {member}, `{}`, {how}", texts[member]));
        }
        let quick = self.existences.iter().flatten().count();
        lines.extend((quick > 0).then(|| {
            format!(
                "  {quick} of them have a second plan, which need not find where a match starts"
            )
        }));
        let readings = patterns
            .iter()
            .enumerate()
            .filter_map(|(member, pattern)| Some((member, explain::about_possessive(pattern)?)));
        lines.extend(readings.map(|(member, reading)| format!("  in member {member}, {reading}")));
        lines.push("find_iter, captures_iter, match_at:".into());
        lines.extend(explain::indented(explain::about_plan(&self.union)));
        lines.extend(explain::about_memory(footprint, &self.plans()));
        lines.join("\n")
    }
}

/// Whether a plan may try many starts for one candidate, which a search for existence can mostly spare.
fn seeks_start(plan: &Plan) -> bool {
    plan.all_attempts().any(
        |attempts| matches!(&attempts.starts, Starts::Candidates(own) if !own.window.is_fixed()),
    )
}
