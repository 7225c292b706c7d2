//! Chooses whether a line is first scanned for a rare part that every match has.
//!
//! An attempt that crosses a *broad* run, a long one that most text passes, fails slowly if it keeps
//! a choice. A scan for what must come after the run fails at once.

use super::parts::Required;
use super::subject::Subject;
use crate::index::FEWEST_INDEXED;
use crate::prefilter::{self, Prefilter};
use crate::rate::Text;
use crate::tree::{self, ByteSet, Node, measure};

/// Only a haystack so short is scanned, where that costs about as little as an attempt that fails at once.
pub const LONGEST_LINE: usize = 512;

/// A run that can take more than so many characters is long.
const LONGEST_SHORT_RUN: usize = 32;

/// A required part to scan for, in a pattern that is anchored at the start.
///
/// Condition: it starts with a broad run and keeps a choice, and its last bytes rule little out.
pub fn before_one_attempt(subject: &Subject, suffix: &[ByteSet]) -> Option<Required> {
    let text = Text::of(&subject.plain);
    let is_screened = suffix.iter().map(|&bytes| text.share_of(bytes)).product::<f32>() < 0.01;
    let filter = (!subject.limits.is_lean
        && starts_broadly(&subject.plain, text)
        && subject.backtracking.keeps_choices
        && !is_screened)
        .then(|| prefilter::required(&subject.plain, subject.utf8))??;
    Some(Required { filter, bytes: Some(measure::alphabet(&subject.plain)), longest: LONGEST_LINE })
}

/// For a pattern with a prefilter, as `Mozilla.*Qz` has. What that finds may be in every line.
///
/// Condition: it has a broad run and keeps a choice, and the prefilter looks before that run.
pub fn after_candidate(subject: &Subject, prefilter: &Prefilter) -> Option<Required> {
    let text = Text::of(&subject.plain);
    let run = subject.plain.iter().position(|node| is_broad(node, text))?;
    let filter = (!subject.limits.is_lean
        && subject.backtracking.keeps_choices
        && !prefilter.window.is_long(text))
    .then(|| prefilter::required(&subject.plain[run..], subject.utf8))??;
    Some(Required { filter, bytes: None, longest: LONGEST_LINE })
}

/// Whether some nodes have a long alternation, and a broad run in or around it.
pub fn has_many_broad_branches(nodes: &[Node]) -> bool {
    tree::any(
        nodes,
        &mut |node| matches!(node, Node::Alt(branches) if branches.len() >= FEWEST_INDEXED),
    ) && {
        let text = Text::of(nodes);
        tree::any(nodes, &mut |node| is_broad(node, text))
    }
}

fn starts_broadly(nodes: &[Node], text: Text) -> bool {
    match nodes.iter().find(|node| !node.is_note()) {
        Some(Node::Loop(repeat)) => starts_broadly(&repeat.body, text),
        first => first.is_some_and(|first| is_broad(first, text)),
    }
}

fn is_broad(node: &Node, text: Text) -> bool {
    node.as_run().is_some_and(|(set, count)| {
        count.max.is_none_or(|max| max > LONGEST_SHORT_RUN) && text.share_of(set.alphabet()) > 0.5
    })
}
