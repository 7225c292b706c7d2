//! The linearity proof: an engine that passes it needs neither fuel nor a fallback.
//!
//! It has two halves. One attempt reads each byte only a few times, and only a few attempts read
//! any one byte. A repeat with a high bound counts as unbounded in both, since the proof is also
//! the promise that the search is never much slower than a DFA.

use super::op::{Op, any};
use crate::list::list;
use crate::rewrite::existence;
use crate::tree::{self, ByteSet, CharClass, Count, End, Node, measure};

/// A repeat that can go round more often than this is *long*.
const SHORT: usize = 32;

/// A backtracking run with no more ends than this is like so many branches.
const FEW_ENDS: usize = 4;

/// How often one attempt may run the same op at different places, with no long repeat between.
const MOST_TRIES: usize = 32;

/// How many fences are kept in mind.
const MOST_FENCES: usize = 8;

/// The search for fences takes twice as long with each loop inside another.
const MOST_NESTED_LOOPS: usize = 6;

pub fn is_long(max: Option<usize>) -> bool {
    max.is_none_or(|max| max > SHORT)
}

/// What is known of the ops from some place to the end.
#[derive(Clone, Copy)]
struct Rest {
    /// How often their last op can run, each time that they are entered.
    tries: usize,
    can_fail: bool,
    /// Whether they can fail after a long read.
    wastes: bool,
    /// Whether they can do so over the same text when they are entered at different places.
    rereads: bool,
}

const ACCEPT: Rest = Rest { tries: 1, can_fail: false, wastes: false, rereads: false };

/// Whether one attempt takes time linear in what it reads.
///
/// Condition: no loop has choices or reads far and comes back in each round, a backtracking run is
/// followed only by what fails soon, or not at all, or within a run that cannot take the byte before
/// it, and the other choices multiply to few.
pub fn attempt_is_linear(ops: &[Op]) -> bool {
    rest(ops, ACCEPT).is_some()
}

/// Whether some ops can fail after a long read.
pub fn wastes(ops: &[Op]) -> bool {
    rest(ops, ACCEPT).is_none_or(|rest| rest.wastes)
}

pub fn reads_far(ops: &[Op]) -> bool {
    any(ops, &|op| match op {
        Op::Run(run) | Op::GiveBack(run, _) | Op::Lazy(run, _) => is_long(run.count.max),
        Op::Loop { count, .. } => is_long(count.max),
        Op::Dfa(_, longest) => is_long(*longest),
        Op::Back(_, count) => is_long(Some(*count)),
        Op::Again { .. } => true,
        Op::Step(_) | Op::Look(_) | Op::Save(_) | Op::Tag(_) | Op::Stretch(_) | Op::Switch(_) => {
            false
        }
        Op::CharacterSwitch(..) | Op::Choice { .. } | Op::Atomic { .. } | Op::Around { .. } => {
            false
        }
    })
}

/// Whether an op is a long loop or DFA, which takes much longer for each byte than a run does.
pub fn goes_round_far(op: &Op) -> bool {
    matches!(op, Op::Loop { .. } | Op::Again { .. } | Op::Dfa(..))
        && reads_far(std::slice::from_ref(op))
}

fn rest(ops: &[Op], after: Rest) -> Option<Rest> {
    ops.iter().enumerate().rev().try_fold(after, |after, (index, op)| {
        let with_op = before(op, after).filter(|rest| rest.tries <= MOST_TRIES)?;
        Some(if is_fenced(&ops[..index], op) {
            Rest { rereads: after.rereads, ..with_op }
        } else {
            with_op
        })
    })
}

/// Whether an op is a run that cannot take the byte before it, so that no two of its tries overlap.
fn is_fenced(earlier: &[Op], op: &Op) -> bool {
    let (Some(Op::Stretch(stretch)), Op::Run(run)) = (earlier.last(), op) else { return false };
    stretch.beyond_ascii.is_empty()
        && stretch.columns.last().is_some_and(|last| !last.meets(run.set.alphabet()))
}

fn before(op: &Op, after: Rest) -> Option<Rest> {
    let can_fail = after.can_fail || op.can_fail();
    let is_far = || reads_far(std::slice::from_ref(op));
    let (tries, wastes) = match op {
        Op::Step(_) | Op::Look(_) | Op::Save(_) | Op::Tag(_) | Op::Stretch(_) => {
            (after.tries, false)
        }
        Op::Back(..) | Op::Dfa(..) => (after.tries, is_far()),
        Op::Run(_) => (after.tries, after.can_fail && is_far()),
        Op::GiveBack(run, _) | Op::Lazy(run, _) => {
            match run.count.max.map(|max| max - run.count.min + 1) {
                Some(ends) if ends <= FEW_ENDS => (ends * after.tries, is_far()),
                _ if after.rereads => return None,
                _ => (after.tries, true),
            }
        }
        Op::Switch(arms) | Op::CharacterSwitch(arms, _) | Op::Choice { arms, .. } => {
            let adds_up = matches!(op, Op::Choice { .. }) && !op.is_local();
            arms.iter().try_fold((0, false), |(tries, wastes), arm| {
                let of_arm = rest(&arm.ops, after)?;
                Some((
                    if adds_up { tries + of_arm.tries } else { of_arm.tries.max(tries) },
                    wastes || of_arm.wastes,
                ))
            })?
        }
        Op::Loop { body, count, .. } => {
            let round =
                rest(body, ACCEPT).filter(|_| !is_long(count.max) || !any(body, &comes_back))?;
            (after.tries, round.wastes || can_fail && is_far())
        }
        Op::Atomic { body, .. } | Op::Around { body, .. } => {
            let can_fail_later = after.can_fail || matches!(op, Op::Around { negated: true, .. });
            (after.tries, rest(body, ACCEPT)?.wastes || can_fail_later && is_far())
        }
        Op::Again { .. } => return None,
    };
    Some(Rest { tries, can_fail, wastes: wastes || after.wastes, rereads: wastes || after.rereads })
}

/// Whether an op can read far, come back, and go on.
fn comes_back(op: &Op) -> bool {
    match op {
        Op::Choice { arms, .. } => arms.iter().rev().skip(1).any(|arm| wastes(&arm.ops)),
        Op::Loop { body, entry, .. } => entry.is_none() && wastes(body),
        Op::Atomic { .. } | Op::Around { .. } | Op::Dfa(..) => reads_far(std::slice::from_ref(op)),
        Op::GiveBack(..) | Op::Lazy(..) | Op::Again { .. } => true,
        Op::Step(_) | Op::Back(..) | Op::Look(_) | Op::Save(_) | Op::Tag(_) | Op::Stretch(_) => {
            false
        }
        Op::Run(_) | Op::Switch(_) | Op::CharacterSwitch(..) => false,
    }
}

/// Whether only a few failing attempts can read any one byte, in any engine. With `skips_lead`, the
/// next attempt starts after a leading run.
///
/// Condition: each long repeat that can be followed by failure has a *fence*, an earlier character
/// of the match that neither it nor a long repeat between them can take. A byte that it reads then
/// fixes where that character is. `#a?[a-z]+[0-9]` and `\d+\.\d+;` qualify, and `ab?[a-z]+[0-9]` does not.
pub fn attempts_stay_apart(nodes: &[Node], skips_lead: bool) -> bool {
    let mut nodes = tree::rewrite(nodes.to_vec(), &mut |mut nodes| {
        nodes.retain(|node| !matches!(node, Node::Save(_) | Node::Tag(_)));
        nodes
    });
    existence::trim(&mut nodes, End::Back);
    let first = nodes.iter_mut().find(|node| measure::node_width(node).fixed().is_none());
    if let (Some(Node::Run(_, count @ Count { max: None, .. })), true) = (first, skips_lead) {
        *count = Count::exactly(count.min.min(1));
    }
    loop_depth(&nodes) <= MOST_NESTED_LOOPS && fences_after(&nodes, Vec::new()).is_some()
}

fn loop_depth(nodes: &[Node]) -> usize {
    let depth = |node: &Node| {
        let repeats = matches!(node, Node::Loop(repeat) if repeat.count.max != Some(1));
        usize::from(repeats)
            + node.children().iter().map(|inside| loop_depth(inside)).max().unwrap_or(0)
    };
    nodes.iter().map(depth).max().unwrap_or(0)
}

/// The fences that stand after some nodes, unless a long repeat in them has none.
fn fences_after(nodes: &[Node], mut fences: Vec<CharClass>) -> Option<Vec<CharClass>> {
    let common = |a: Vec<CharClass>, b: Vec<CharClass>| {
        list(a.into_iter().filter(|fence| b.contains(fence)))
    };
    for node in nodes {
        if node.count().is_some_and(|count| is_long(count.max)) {
            let takes = |fence: &CharClass, inner: &Node| match inner {
                Node::Around(around) if around.behind => true,
                _ => inner.as_run().is_some_and(|(set, _)| overlap(set, fence)),
            };
            fences.retain(|fence| {
                !tree::any(std::slice::from_ref(node), &mut |inner| takes(fence, inner))
            });
            fences.first()?;
        }
        let last = match node {
            Node::One(set) => Some(set.clone()),
            Node::Run(set, count) => (count.min > 0).then(|| set.clone()),
            Node::Look(_) | Node::Peek(_) | Node::Save(_) | Node::Tag(_) => None,
            Node::Around(around) if around.behind => (!is_long(measure::width(&around.body).max)
                && !looks_far(&around.body))
            .then_some(None)?,
            Node::Around(around) => fences_after(&around.body, fences.clone()).map(|_| None)?,
            Node::Atomic(body) => {
                fences = fences_after(body, fences)?;
                None
            }
            Node::Loop(repeat) => {
                let mut after = fences_after(&repeat.body, fences.clone())?;
                if repeat.count.max != Some(1) {
                    after = common(fences_after(&repeat.body, after.clone())?, after);
                }
                fences = if repeat.count.min == 0 { common(fences, after) } else { after };
                None
            }
            Node::Alt(branches) => {
                let each = branches.iter().map(|branch| fences_after(branch, fences.clone()));
                fences = each.collect::<Option<Vec<_>>>()?.into_iter().reduce(common)?;
                let bytes = measure::outer_bytes(std::slice::from_ref(node), End::Back);
                bytes.filter(|bytes| !bytes.meets(ByteSet::HIGH)).map(CharClass::of_bytes)
            }
        };
        if let Some(last) = last.filter(|last| !fences.contains(last)) {
            fences.truncate(MOST_FENCES - 1);
            fences.push(last);
        }
    }
    Some(fences)
}

fn looks_far(nodes: &[Node]) -> bool {
    let is_far = |body: &[Node]| is_long(measure::width(body).max);
    tree::any(nodes, &mut |node| matches!(node, Node::Around(around) if is_far(&around.body)))
}

/// Whether members of two sets can share a byte of the text.
fn overlap(a: &CharClass, b: &CharClass) -> bool {
    a.meets(b) || a.has_wide() && b.has_high_bytes() || b.has_wide() && a.has_high_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::direct::lowered;
    use crate::fixtures::simplified;

    #[test]
    fn an_attempt_is_linear_unless_long_reads_multiply() {
        for pattern in [
            r"(.*)\.git(.*)",
            r"(.*)=(\d+)\.(\d+);",
            r"(?:\.\d+)*;",
            r"(?:in|int|into)\b",
            r"(?!.*ab).*cd",
            "(?:a{1,3}a){2}b",
        ] {
            assert!(attempt_is_linear(&lowered(pattern)), "{pattern}");
        }
        for pattern in [
            ".*,.*;",
            r"(.*)1(\d+);",
            "(?:ab)+a",
            "(?:[a-z]+!|[a-z])*",
            "(?:(?=.*!)a)*",
            "(?:a|[ab]b){9}c",
            r".{0,200}a\w+;",
        ] {
            assert!(!attempt_is_linear(&lowered(pattern)), "{pattern}");
        }
    }

    #[test]
    fn attempts_stay_apart_behind_fences() {
        for pattern in [
            "#a?[a-z]+[0-9]",
            "<[^>]*>",
            r"\d+\.\d+;",
            r"\w+\s+\w+;",
            "a[a-z]+",
            "a[a-z]{1,9}0",
            r"(?:x|yz)\d+;",
            r"=(?=\w+;)",
        ] {
            assert!(attempts_stay_apart(&simplified(pattern), true), "{pattern}");
        }
        for pattern in [
            "ab?[a-z]+[0-9]",
            r"\s*\w+;",
            "a.{0,200}b",
            "(?<=a+b+)c",
            r"#(?:\w+#){2};#?[#a]+;x*[^!]+;",
        ] {
            assert!(!attempts_stay_apart(&simplified(pattern), true), "{pattern}");
        }
        assert!(!attempts_stay_apart(&simplified(r"\d+;"), false));
    }
}
