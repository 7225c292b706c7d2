//! Plans a *plain* pattern for tables: a few literals, or a few classes in a row that each have one width. Its search is only a scan and a
//! comparison. That plan takes so little time to make that a run-time pattern has it from its first search on.

use super::parts::{Engine, Goal, Plan, Screen, Starts};
use crate::prefilter::{self, Kernels};
use crate::tree::{ByteSet, Node};

/// More literals are told apart faster by a DFA.
const MOST_LITERALS: usize = 4;
/// More bytes are not tested one at a time.
const MOST_SETS: usize = 4;
/// Each candidate may cost a comparison of this many bytes, and no fuel pays for that.
const LONGEST_LITERAL: usize = 128;

/// The literals of a plain pattern, each as the bytes at each of its offsets.
pub fn literals(nodes: &[Node]) -> Option<Vec<Vec<ByteSet>>> {
    match nodes {
        [Node::Alt(branches)] if branches.len() <= MOST_LITERALS => {
            branches.iter().map(|branch| literal(branch)).collect()
        }
        _ => Some(vec![literal(nodes).or_else(|| classes(nodes))?]),
    }
}

/// Condition: one comparison can test each byte, and the literal is not repetitive.
fn literal(nodes: &[Node]) -> Option<Vec<ByteSet>> {
    let mut columns = Vec::new();
    for node in nodes.iter().take(LONGEST_LITERAL + 1) {
        let Node::One(class) = node else { return None };
        let is_exact =
            class.only().is_some() || !class.has_wide() && class.bytes().exact_cube().is_some();
        columns.extend_from_slice(is_exact.then(|| &class.spellings()[0])?);
    }
    Some(columns)
        .filter(|columns| (1..=LONGEST_LITERAL).contains(&columns.len()) && !is_repetitive(columns))
}

/// Condition: each class has all the characters that its bytes can spell.
fn classes(nodes: &[Node]) -> Option<Vec<ByteSet>> {
    let mut columns = Vec::new();
    for node in nodes.iter().take(MOST_SETS + 1) {
        let Node::One(class) = node else { return None };
        let [spelling] = class.spellings() else { return None };
        let members: usize =
            class.wide().iter().map(|&(first, last)| (last - first + 1) as usize).sum();
        let spelled = || spelling.iter().map(|bytes| bytes.len() as usize).product();
        columns.extend_from_slice((!class.has_wide() || members == spelled()).then_some(spelling)?);
    }
    Some(columns).filter(|columns| (1..=MOST_SETS).contains(&columns.len()))
}

/// A long literal of a few different bytes, as in DNA, is likely to be in a text of the same bytes. Most positions are then
/// candidates, and only a plan with a fallback can hand those over to a DFA.
fn is_repetitive(literal: &[ByteSet]) -> bool {
    literal.len() > 8 && literal.iter().fold(ByteSet::EMPTY, |all, &bytes| all | bytes).len() <= 4
}

/// One plan for every goal.
pub fn plan(nodes: &[Node], kernels: Kernels) -> Option<Plan> {
    let literals = literals(nodes)?;
    let (shortest, prefilter) =
        (literals.iter().map(Vec::len).min()?, prefilter::for_literals(nodes, &literals, kernels)?);
    let engine = match &literals[..] {
        [only] if shortest == 1 || only.iter().any(|bytes| bytes.exact_cube().is_none()) => {
            Engine::Sets(only.clone())
        }
        _ => Engine::Literals(literals),
    };
    let screen = Screen {
        shortest,
        scan: prefilter.filter.clone().map(|filter| (filter, 0)),
        ..Screen::default()
    };
    let plan =
        Plan::new(Goal::Span, Starts::Candidates(prefilter), engine, "the pattern is plain text");
    Some(Plan { screen, shortest, fails_inside: true, ..plan })
}
