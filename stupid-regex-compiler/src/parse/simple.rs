//! Lowers the simple syntax.

use super::problem::Problem;
use crate::list::list;
use crate::tree::{Count, Look, Node, Pattern, Set};
use stupid_regex_core::{Error, ErrorKind, error, simple, utf8};

pub fn parse(text: &[u8], utf8: bool) -> Result<Pattern, Problem> {
    let parsed = simple::parse(text, utf8).map_err(|error| problem(&error, text))?;
    let (any, star) = (Set::any(utf8), Count { min: 0, max: None, greedy: false });
    let mut nodes = list(parsed.at_start.then(|| Node::look(Look::Start)));
    nodes.extend(parsed.iter().map(|atom| {
        let set = atom.unit.map_or_else(|| any.clone(), |unit| Set::literal(unit, utf8));
        if atom.starred { Node::Run(set, star) } else { Node::One(set) }
    }));
    nodes.extend(parsed.at_end.then(|| Node::look(Look::End)));
    Ok(Pattern {
        nodes,
        utf8,
        is_simple: true,
        names: vec![None],
        in_every_match: Some(0),
        possessive: None,
    })
}

fn problem(error: &Error, text: &[u8]) -> Problem {
    let start = error.offset();
    let len = match error.kind() {
        ErrorKind::UnknownEscape => 1 + utf8::decode(text, start + 1).map_or(1, |read| read.1),
        _ => 1,
    };
    Problem {
        what: error::Fault(error).to_string(),
        culprit: Some(start..start + len),
        help: error::help(error.kind()).into(),
    }
}
