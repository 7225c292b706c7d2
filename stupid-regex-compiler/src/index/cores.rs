//! Cuts a member into a left side, a core of up to 16 bytes that one comparison tests, and a right side.
//!
//! `\b(?:live|test)_\w{20}` has the core `_`, which is far too common. So an alternation is *spliced* into the nodes
//! around it where that is cheaper, which gives one cut for each branch: `live_` and `test_`. A core is priced by how
//! rare it is, and by how many members have it too, since what many ask for the text is likely to have.

use crate::list::{ToList, distinct, list};
use crate::prefilter::columns::ByteColumns;
use crate::rate::{Rate, Text};
use crate::rewrite::{self, existence};
use crate::tree::{self, ByteSet, CharClass, Count, End, Loop, Node, measure};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use stupid_regex_core::format::set::{CONTEXT, LONGEST_CORE};

/// Costs are in hits for each byte of text. These are what one more cut adds, and what a member costs by itself.
const COST_OF_CUT: f32 = 1e-6;
const COST_OF_ALWAYS: f32 = 4e-3;
/// What a core costs that all members have.
const COST_OF_SHARING: f32 = 1e-2;
/// Members share a core if they share each run of so many bytes in it.
const GRAM: usize = 6;
/// How many alternations one cut may splice, and how many nodes the splices of one member may copy.
const MOST_SPLICES: usize = 3;
const MOST_COPIED: usize = 50_000;

/// The letters that are another case of a shorter letter. Without them, all cases of a letter have one width.
pub const RARE_CASES: &[(u32, u32)] = &[
    (0x17F, 0x17F),
    (0x1C80, 0x1C88),
    (0x1E9E, 0x1E9E),
    (0x1FBE, 0x1FBE),
    (0x2126, 0x2126),
    (0x212A, 0x212B),
];

/// A member in the form that is cut.
pub struct CutMember {
    nodes: Rc<[Node]>,
    pub text: Text,
    /// Whether `nodes` match only where the member does, and whether they leave out one of [`RARE_CASES`].
    pub is_exact: bool,
    pub has_rare_cases: bool,
}

impl CutMember {
    pub fn new(nodes: &[Node], utf8: bool) -> CutMember {
        let (rare, mut has_rare_cases) = (CharClass::of_characters(RARE_CASES), false);
        let mut nodes = rewrite::assertions(tree::without_saves(nodes.to_vec()), utf8);
        let is_exact = !measure::has_bodies(&nodes);
        nodes = if is_exact { nodes } else { tree::relaxed(nodes) };
        [End::Front, End::Back].into_iter().for_each(|end| existence::trim(&mut nodes, end));
        let nodes = tree::rewrite(nodes, &mut |nodes| {
            let mut out = Vec::new();
            for mut node in nodes {
                if let Node::One(class) = &mut node
                    && class.spellings().len() > 1
                    && class.few().is_some()
                    && let usual = class.without(&rare)
                    && usual.spellings().len() == 1
                    && usual.few().is_some()
                {
                    (*class, has_rare_cases) = (usual, true);
                }
                write_out(node, &mut out);
            }
            out
        });
        CutMember { text: Text::of(&nodes), nodes: nodes.into(), is_exact, has_rare_cases }
    }
}

/// Adds a node in a form that shows its literals: an option as an alternation, and a repeat's first rounds by themselves.
fn write_out(node: Node, out: &mut Vec<Node>) {
    /// A longer body stays in its loop, or nested loops would double with each level.
    const LONGEST_COPIED: usize = 32;
    match node {
        Node::Loop(Loop { body, count: Count { min: 0, max: Some(1), .. }, .. }) => {
            out.push(Node::Alt(vec![body, Vec::new()]))
        }
        Node::Loop(repeat)
            if repeat.count.min > 0 && measure::written_out(&repeat.body) <= LONGEST_COPIED =>
        {
            out.extend_from_slice(&repeat.body);
            out.extend((repeat.count.max != Some(1)).then(|| repeat.with(repeat.count.after(1))));
        }
        Node::Run(class, count) if spelling(&class).is_some() => {
            let written = count.min.min(LONGEST_CORE);
            out.extend((0..written).map(|_| Node::One(class.clone())));
            match count.after(written) {
                Count { max: Some(0), .. } => {}
                Count { min: 0, max: Some(1), .. } => {
                    out.push(Node::Alt(vec![vec![Node::One(class)], Vec::new()]))
                }
                rest => out.push(Node::Run(class, rest)),
            }
        }
        other => out.push(other),
    }
}

/// The bytes at each offset of a class that can be in a core.
fn spelling(class: &CharClass) -> Option<&[ByteSet]> {
    let [only] = class.spellings() else { return None };
    let fits = match class.has_wide() {
        true => class.few().is_some(),
        false => only[0].len() == 1 || only[0].len() == 2 && only[0].exact_cube().is_some(),
    };
    fits.then_some(only)
}

fn core_bytes(node: &Node) -> Option<&[ByteSet]> {
    if let Node::One(class) = node { spelling(class) } else { None }
}

/// A core's bytes, with those that can stand around it.
#[derive(Debug)]
pub struct Core {
    /// It has [`CONTEXT`] more on each side.
    pub columns: Vec<ByteSet>,
    /// Whether a comparison under a mask passes only the core's own characters.
    pub is_exact: bool,
}

impl Core {
    pub fn own(&self) -> &[ByteSet] {
        &self.columns[CONTEXT..self.columns.len() - CONTEXT]
    }
}

pub struct CoreCut {
    nodes: Rc<[Node]>,
    core: Range<usize>,
}

impl CoreCut {
    /// The nodes between the core and one end.
    pub fn side(&self, end: End) -> &[Node] {
        if end == End::Front {
            &self.nodes[..self.core.start]
        } else {
            &self.nodes[self.core.end..]
        }
    }

    fn own(&self) -> Vec<ByteSet> {
        list(self.nodes[self.core.clone()].iter().filter_map(core_bytes).flatten().copied())
    }

    /// The bytes before the core, outward, and those after it.
    fn context(&self) -> [Vec<ByteSet>; 2] {
        // The core lies between the sides, so an assertion in one says nothing about the other.
        let ByteColumns { mut behind, certain, .. } =
            ByteColumns::of_arm(self.side(End::Front), &[]);
        let mut ahead = ByteColumns::of_arm(&[], self.side(End::Back)).ahead;
        behind.iter_mut().skip(certain).for_each(|bytes| *bytes |= ByteSet::one(0));
        behind.resize(CONTEXT, ByteSet::ALL);
        ahead.resize(CONTEXT, ByteSet::ALL);
        [behind, ahead]
    }

    pub fn into_core(self) -> Core {
        let is_exact = |node: &Node| {
            let passed: u32 = core_bytes(node)
                .into_iter()
                .flatten()
                .map(|bytes| bytes.cube().0.count_ones())
                .sum();
            node.as_run()
                .and_then(|run| run.0.few())
                .is_none_or(|members| members.len() == 1 << passed)
        };
        let [mut behind, ahead] = self.context();
        behind.reverse();
        Core {
            columns: [behind, self.own(), ahead].concat(),
            is_exact: self.nodes[self.core].iter().all(is_exact),
        }
    }
}

/// Some cuts of which every match passes one, and their cost.
struct Covering {
    cost: f32,
    cuts: Vec<CoreCut>,
}

pub struct CoreChooser {
    /// How many members have each gram.
    sharers: HashMap<u64, u32>,
    members: usize,
}

/// A number for each run of [`GRAM`] bytes in a literal, or for all of a shorter one.
fn grams(literal: &[ByteSet]) -> Vec<u64> {
    let mut key = 0;
    let keys = literal.iter().map(|bytes| {
        key = (key << 8 | u64::from(bytes.first().unwrap_or(0) | 0x20)) % (1 << (8 * GRAM));
        key
    });
    keys.skip(GRAM.min(literal.len()).saturating_sub(1)).to_list()
}

impl CoreChooser {
    pub fn new(members: &[CutMember]) -> CoreChooser {
        fn gather(nodes: &[Node], all: &mut Vec<u64>) {
            for literal in nodes.split(|node| core_bytes(node).is_none()) {
                all.extend(grams(&list(literal.iter().filter_map(core_bytes).flatten().copied())));
            }
            nodes.iter().flat_map(Node::children).for_each(|child| gather(child, all));
        }
        let mut sharers = HashMap::new();
        for member in members {
            let mut own = Vec::new();
            gather(&member.nodes, &mut own);
            distinct(own).into_iter().for_each(|gram| *sharers.entry(gram).or_default() += 1);
        }
        CoreChooser { sharers, members: members.len() }
    }

    /// The cheapest cuts of a member, unless it is cheaper by itself.
    pub fn cuts(&self, member: &CutMember) -> Option<Vec<CoreCut>> {
        let mut room = MOST_COPIED;
        let all = 0..member.nodes.len();
        Some(
            self.cheapest(
                &member.nodes,
                all,
                member.text,
                (COST_OF_ALWAYS, MOST_SPLICES),
                &mut room,
            )?
            .cuts,
        )
    }

    /// The cheapest covering by cores that touch some of the nodes, if it costs less than `to_beat`.
    fn cheapest(
        &self,
        nodes: &Rc<[Node]>,
        mut focus: Range<usize>,
        text: Text,
        (mut to_beat, splices): (f32, usize),
        room: &mut usize,
    ) -> Option<Covering> {
        let width = |at: usize| nodes.get(at).and_then(core_bytes).map(<[_]>::len);
        while width(focus.start.wrapping_sub(1)).is_some() {
            focus.start -= 1;
        }
        while width(focus.end).is_some() {
            focus.end += 1;
        }
        let (mut best, mut start) = (None, focus.start);
        while start < focus.end {
            let (mut end, mut len) = (start, 0);
            while let Some(more) = width(end).filter(|more| len + more <= LONGEST_CORE) {
                (end, len) = (end + 1, len + more);
            }
            let cut = CoreCut { nodes: nodes.clone(), core: start..end };
            if end > start
                && let cost = self.price(&cut, text)
                && cost < to_beat
            {
                (to_beat, best) = (cost, Some(Covering { cost, cuts: vec![cut] }));
            }
            // A longer literal is tried in steps of a few characters.
            start = if width(end).is_some() { start + (end - start).div_ceil(4) } else { end + 1 };
        }
        for at in
            (focus.start.saturating_sub(1)..nodes.len().min(focus.end + 1)).filter(|_| splices > 0)
        {
            let Node::Alt(branches) = &nodes[at] else { continue };
            let around =
                measure::written_out(&nodes[..at]) + measure::written_out(&nodes[at + 1..]);
            let mut all = Covering { cost: 0.0, cuts: Vec::new() };
            let is_cheaper = branches.iter().enumerate().all(|(done, branch)| {
                let left = to_beat - all.cost - (branches.len() - 1 - done) as f32 * COST_OF_CUT;
                *room = room.saturating_sub(around.min(4 * nodes.len()) + 1);
                let found = (left > COST_OF_CUT && *room > 0).then(|| {
                    let spliced = [&nodes[..at], branch, &nodes[at + 1..]].concat().into();
                    self.cheapest(&spliced, at..at + branch.len(), text, (left, splices - 1), room)
                });
                let Some(Some(found)) = found else { return false };
                all.cost += found.cost;
                all.cuts.extend(found.cuts);
                true
            });
            if is_cheaper {
                (to_beat, best) = (all.cost, Some(all));
            }
        }
        best
    }

    fn price(&self, cut: &CoreCut, text: Text) -> f32 {
        /// The bytes around a core matter only if it has fewer than this.
        const TELLING: usize = 6;
        let mut columns = cut.own();
        let sharers = grams(&columns)
            .iter()
            .map(|gram| self.sharers.get(gram).copied().unwrap_or(1))
            .min()
            .unwrap_or(1);
        if columns.len() < TELLING {
            cut.context().iter().for_each(|side| columns.extend_from_slice(&side[..2]));
        }
        let rate = columns
            .iter()
            .fold(Rate::ALWAYS, |so_far, &bytes| so_far.narrowed(text.rate(bytes), true));
        COST_OF_CUT
            + text.share(rate)
            + COST_OF_SHARING * (sharers - 1) as f32 / self.members.max(100) as f32
    }
}
