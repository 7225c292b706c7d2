//! Plans direct code: a backtracker of the pattern's own shape, with most choices proved away.
//!
//! Where one way of matching a node is enough, its op is *local*: it leaves no choice to come back
//! to. `lowering` makes the ops, and the other passes refine them or prove things about them.

mod leading_run;
pub mod linear;
mod lowering;
mod memo;
mod op;

pub mod size;
mod stretch;

pub use leading_run::{class_after_head, leading_class, prefix_width, skips_lead};
pub use lowering::{LoweringBudget, Refusal};
pub use op::*;
pub use stretch::MOST_RANGES;

use crate::rule::Rules;
use crate::tree::Node;

/// Lowers a tree to ops, and refines them. With `is_once`, a search makes only one attempt.
pub fn lower(
    nodes: &[Node],
    utf8: bool,
    is_once: bool,
    budget: LoweringBudget,
    rules: &mut Rules,
) -> Result<Vec<Op>, Refusal> {
    let mut ops = lowering::lower(nodes, utf8, budget, rules)?;
    if !is_once {
        leading_run::mark(&mut ops, utf8, rules);
    }
    memo::mark(&mut ops, !is_once, utf8, rules);
    Ok(stretch::fuse(ops, utf8, rules))
}

#[cfg(test)]
pub(crate) fn lowered(pattern: &str) -> Vec<Op> {
    let budget = LoweringBudget { work: 10_000, dfa_work: 100_000 };
    lower(&crate::fixtures::simplified(pattern), true, false, budget, &mut Rules::default())
        .unwrap()
}
