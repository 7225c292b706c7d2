//! Writes a piece of a simple pattern as text again, so that the interpreter's core can be its last
//! resort. Its masks are built by `const` evaluation, and it needs none of the full syntax's engines.
//!
//! Condition: the tree has only `^` first, `$` last, literals, dots and unbounded lazy repeats.

use crate::tree::{Look, Node, Set};
use stupid_regex_core::{simple, utf8};

pub fn spell(nodes: &[Node], utf8: bool) -> Option<Vec<u8>> {
    let (any, mut text) = (Set::any(utf8), Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        match node {
            Node::Look(assertion) if assertion.look == Look::Start && index == 0 => text.push(b'^'),
            Node::Look(assertion) if assertion.look == Look::End && index + 1 == nodes.len() => {
                text.push(b'$')
            }
            _ => {
                let (set, count) = node.as_run()?;
                let atom = match set.only() {
                    _ if *set == any => b".".to_vec(),
                    Some(unit) if utf8 || !set.has_wide() => {
                        literal(unit, utf8, index, nodes.len())
                    }
                    _ => return None,
                };
                text.extend(atom.repeat(count.min));
                match count.max {
                    None if !count.greedy => text.extend([&atom[..], b"*"].concat()),
                    _ if count.is_exact() => {}
                    _ => return None,
                }
            }
        }
    }
    (text.len() <= simple::MAX_LEN).then_some(text)
}

/// A character with a backslash only where it needs one, so that the text hardly outgrows the user's.
fn literal(unit: u32, utf8: bool, index: usize, nodes: usize) -> Vec<u8> {
    let (bytes, width) = utf8::encode(unit, utf8);
    let needs_escape = match bytes[0] {
        b'^' => index == 0,
        b'$' => index + 1 == nodes,
        _ => simple::is_special(unit),
    };
    [if needs_escape { &b"\\"[..] } else { b"" }, &bytes[..width]].concat()
}
