//! Where in a pattern a prefilter can look.
//!
//! A *cut* divides every way through the pattern into what comes before a place and what comes
//! after. `\w+\.png|https?://` has one with two *arms*: at the dot, and at the colon.

use super::columns::{ByteColumns, DEPTH};
use super::filter::COST_OF_CANDIDATE;
use super::probes;
use super::window::Window;
use crate::list::{ToList, list};
use crate::rate::Text;
use crate::tree::{self, Around, End, Look, Node, measure};

/// How many places in one sequence are considered, and how many of its nodes are looked into.
const MOST_PLACES: usize = 12;
const MOST_OPENED: usize = 4;
const MOST_DEPTH: usize = 3;

/// A pattern with more nodes is cut only at the top, since each arm copies its part of the tree.
const MOST_NODES: usize = 4000;
const MOST_BRANCHES: usize = 128;

#[derive(Clone)]
pub struct CutArm {
    pub before: Vec<Node>,
    /// As much as any column depends on.
    pub after: Vec<Node>,
}

#[derive(Clone, Default)]
pub struct Cut {
    pub arms: Vec<CutArm>,
    /// Whether some way starts at the start of the haystack. It needs no arm.
    pub at_start: bool,
    /// The ways that end at the end of the haystack, which is their candidate.
    pub at_end: Vec<Vec<Node>>,
}

impl CutArm {
    pub fn columns(&self) -> ByteColumns {
        ByteColumns::of_arm(&self.before, &self.after)
    }
}

impl Cut {
    pub fn window(&self, utf8: bool, text: Text) -> Window {
        let mut ways: Vec<&Vec<Node>> = Vec::new();
        for way in self.arms.iter().map(|arm| &arm.before).chain(&self.at_end) {
            ways.extend((!ways.contains(&way)).then_some(way));
        }
        match ways[..] {
            [] => Window::over(Vec::new(), utf8, text),
            [only] => Window::over(only.clone(), utf8, text),
            _ => Window::over(vec![Node::Alt(ways.into_iter().cloned().to_list())], utf8, text),
        }
    }
}

/// The first is at the front.
pub fn all(nodes: &[Node], utf8: bool, text: Text) -> Vec<Cut> {
    let mut size = 0;
    tree::each(nodes, &mut |_| size += 1);
    // Here a peek is a look-around like any other.
    let nodes = tree::rewrite(nodes.to_vec(), &mut |mut nodes| {
        nodes.retain(|node| !matches!(node, Node::Save(_) | Node::Tag(_)));
        for node in &mut nodes {
            if let Node::Peek(peek @ tree::Peek { negated: false, .. }) = node {
                *node = Node::Around(Around {
                    behind: peek.behind,
                    negated: false,
                    body: vec![Node::Alt(peek.branches())],
                });
            }
        }
        nodes
    });
    Cutter { utf8, text }.inside(&[], &nodes, &[], if size > MOST_NODES { 0 } else { MOST_DEPTH })
}

#[derive(Clone, Copy)]
struct Cutter {
    utf8: bool,
    text: Text,
}

impl Cutter {
    /// The cuts in `nodes`, which stand between `before` and `after`.
    fn inside(self, before: &[Node], nodes: &[Node], after: &[Node], depth: usize) -> Vec<Cut> {
        let split = |end: usize, start: usize| CutArm {
            before: [before, &nodes[..end]].concat(),
            after: nodes[start..].iter().chain(after).take(2 * DEPTH).cloned().to_list(),
        };
        let places = places(nodes).take(MOST_PLACES);
        let mut cuts =
            list(places.map(|place| Cut { arms: vec![split(place, place)], ..Cut::default() }));
        let opened =
            nodes.iter().enumerate().filter(|(_, node)| depth > 0 && is_worth_opening(node));
        for (index, node) in opened.take(MOST_OPENED) {
            let CutArm { before, after } = split(index, index + 1);
            match node {
                Node::Alt(branches) => {
                    cuts.extend(self.across(&before, branches, &after, depth - 1))
                }
                Node::Atomic(body) => cuts.extend(self.inside(&before, body, &after, depth - 1)),
                // Only the first round of a loop is looked into, and nothing follows a look-ahead.
                _ => cuts.extend(self.inside(&before, &node.children()[0], &[], depth - 1)),
            }
        }
        cuts
    }

    /// The best cut of each branch, together.
    fn across(
        self,
        before: &[Node],
        branches: &[Vec<Node>],
        after: &[Node],
        depth: usize,
    ) -> Option<Cut> {
        let mut whole = Cut::default();
        for branch in branches {
            if measure::is_anchored(branch, End::Front) {
                whole.at_start = true;
            } else if measure::is_anchored(branch, End::Back) && !self.ends_loosely(branch) {
                whole.at_end.push([before, branch].concat());
            } else {
                let costs = self
                    .inside(before, branch, after, depth)
                    .into_iter()
                    .filter_map(|cut| Some((self.cost(&cut)?, cut)));
                // A later place must be clearly better, since the figures are guesses.
                let (_, best) = costs
                    .reduce(|best, later| if later.0 < 0.6 * best.0 { later } else { best })?;
                whole.arms.extend(best.arms);
                whole.at_end.extend(best.at_end);
                whole.at_start |= best.at_start;
            }
        }
        (whole.arms.len() <= MOST_BRANCHES).then_some(whole)
    }

    /// Whether the end of the haystack says little of where a branch starts, and its own first bytes say more.
    fn ends_loosely(self, branch: &[Node]) -> bool {
        let first =
            measure::outer_bytes(branch, End::Front).map_or(1.0, |bytes| self.text.share_of(bytes));
        first < 0.05 && Window::over(branch.to_vec(), self.utf8, self.text).is_long(self.text)
    }

    /// About what a cut's candidates cost for each byte.
    fn cost(self, cut: &Cut) -> Option<f32> {
        let rate =
            |arm: &CutArm| Some(probes::rarest(&arm.columns(), self.text, |bytes| bytes).pop()?.1);
        let rate: f32 = cut.arms.iter().map(rate).sum::<Option<_>>()?;
        Some((rate + 1e-4) * (COST_OF_CANDIDATE + cut.window(self.utf8, self.text).cost))
    }
}

/// Whether every match passes through a node, and places in it can tell more than the one before it.
fn is_worth_opening(node: &Node) -> bool {
    let varies = |nodes: &[Node]| {
        tree::any(nodes, &mut |node| {
            let is_anchor = [Look::Start, Look::End].map(Node::look).contains(node);
            is_anchor
                || matches!(node, Node::Around(_) | Node::Loop(_))
                || node.as_run().is_some_and(|run| !run.1.is_exact())
        })
    };
    match node {
        Node::Alt(branches) => {
            branches.len() <= MOST_BRANCHES && branches.iter().any(|branch| varies(branch))
        }
        Node::Loop(repeat) => repeat.count.min > 0 && varies(&repeat.body),
        Node::Atomic(body) => varies(body),
        Node::Around(around) => !around.behind && !around.negated,
        _ => false,
    }
}

/// The front, the place after each node of varying width, and one now and then in a long stretch.
/// Any other place lies at a fixed offset from one of these.
fn places(nodes: &[Node]) -> impl Iterator<Item = usize> {
    let mut offset = 0;
    let later = (1..nodes.len()).filter(move |&place| {
        offset += measure::node_width(&nodes[place - 1]).fixed().unwrap_or(DEPTH);
        offset >= DEPTH && std::mem::take(&mut offset) > 0
    });
    std::iter::once(0).chain(later)
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{simplified, tree};
    use crate::rate::Text;

    #[test]
    fn each_branch_is_cut_at_its_own_literal() {
        let nodes = simplified(r"^#|\w+\.png|Qz\d|\s+$");
        let cut = super::all(&nodes, true, Text::of(&nodes)).pop().unwrap();
        assert_eq!(
            Vec::from_iter(cut.arms.iter().map(|arm| arm.after.clone())),
            [tree(r"\.png"), tree(r"Qz\d")]
        );
        assert_eq!((cut.at_start, cut.at_end), (true, vec![tree(r"\s+$")]));
    }
}
