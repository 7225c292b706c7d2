//! Simplifies look-arounds without groups, and turns the short ones into peeks.
//!
//! Condition for a peek: it has only characters and assertions, and matches in a few short ways.

use super::existence;
use crate::list::{ToList, sort_by};
use crate::rule::{Rule, Rules};
use crate::tree::{Around, Atom, Count, End, Node, Peek, measure};

const MOST_WAYS: usize = 8;
const MOST_ATOMS: usize = 16;

type Ways = Vec<Vec<Atom>>;

pub fn apply(mut nodes: Vec<Node>, rules: &mut Rules) -> Vec<Node> {
    for node in &mut nodes {
        let Node::Around(Around { behind, negated, body }) = node else { continue };
        if measure::has_saves(body) {
            continue;
        }
        let far = if *behind { End::Front } else { End::Back };
        *body = existence::apply(std::mem::take(body), &[far], rules);
        if let Some(mut ways) = extended(vec![Vec::new()], body) {
            ways.iter_mut().filter(|_| *behind).for_each(|way| way.reverse());
            *node = Node::Peek(Peek { behind: *behind, negated: *negated, ways });
            rules.add(Rule::Peek);
        }
    }
    // What is cheap comes first, so that in `(?<=a.*)$` the look-behind is tried once.
    let is_test = |node: &Node| matches!(node, Node::Look(_) | Node::Peek(_) | Node::Around(_));
    for tests in nodes.chunk_by_mut(|a, b| is_test(a) && is_test(b)).filter(|tests| tests.len() > 1)
    {
        sort_by(tests, |node| matches!(node, Node::Around(_)).into());
    }
    nodes
}

/// Each of some ways, continued in each way of `nodes`.
fn extended(ways: Ways, nodes: &[Node]) -> Option<Ways> {
    let with = |ways: Ways, atom: Atom| {
        ways.into_iter().map(|way| [way, vec![atom.clone()]].concat()).to_list()
    };
    nodes.iter().try_fold(ways, |ways, node| {
        let ways: Ways = match node {
            Node::One(set) => with(ways, Atom::One(set.clone())),
            Node::Look(assertion) => with(ways, Atom::Look(*assertion)),
            Node::Run(set, count) => repeated(ways, &[Node::One(set.clone())], *count)?,
            Node::Loop(repeat) => repeated(ways, &repeat.body, repeat.count)?,
            Node::Alt(branches) if branches.len() <= MOST_WAYS => {
                let each = branches.iter().map(|branch| extended(ways.clone(), branch));
                each.collect::<Option<Vec<_>>>()?.concat()
            }
            _ => return None,
        };
        (ways.len() <= MOST_WAYS && ways.iter().all(|way| way.len() <= MOST_ATOMS)).then_some(ways)
    })
}

fn repeated(mut ways: Ways, body: &[Node], count: Count) -> Option<Ways> {
    let mut all = Vec::new();
    for round in 0..count.max.filter(|&max| max <= MOST_ATOMS)? {
        all.extend(ways.iter().filter(|_| round >= count.min).cloned());
        ways = extended(ways, body)?;
    }
    Some([all, ways].concat())
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{simplified, tree};
    use crate::tree::Node;

    #[test]
    fn a_short_look_around_is_written_out() {
        let [Node::Peek(peek)] = &simplified(r"(?<!\w*Mrs?\.)")[..] else { panic!("no peek") };
        assert_eq!(peek.branches(), [tree(r"Mr\."), tree(r"Mrs\.")]);
        for long in ["(?=a+b)", "(?=(a))", "(?=[ab]{17})", "(?=a?b?c?d?e)"] {
            assert!(matches!(simplified(long)[..], [Node::Around(_)]), "{long}");
        }
    }
}
