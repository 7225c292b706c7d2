//! Takes what all branches start or end with out of an alternation: `\d+px;|\d+em;` becomes
//! `\d+(?:px|em);`.
//!
//! Condition: a shared end always keeps the priorities. A shared start does only if it can match in
//! one way: it is a character, or a run that no branch's rest can start inside.

use crate::list::{ToList, list};
use crate::rule::{Rule, Rules};
use crate::tree::{End, Node, measure};

/// Takes what all branches share out of them. With `unordered`, priorities do not matter.
pub fn apply(nodes: Vec<Node>, unordered: bool, rules: &mut Rules) -> Vec<Node> {
    let mut out = Vec::with_capacity(nodes.len());
    for node in nodes {
        let Node::Alt(mut branches) = node else {
            out.push(node);
            continue;
        };
        let is_one_way = |index: usize| match branches[0][index].as_run() {
            Some((set, count)) if !count.is_exact() => branches.iter().all(|branch| {
                let rest = measure::outer_bytes(&branch[index + 1..], End::Front);
                rest.is_some_and(|rest| !rest.meets(set.first_bytes()))
            }),
            other => other.is_some(),
        };
        let front = (0..shared(&branches, End::Front))
            .take_while(|&at| unordered || is_one_way(at))
            .count();
        out.extend_from_slice(&branches[0][..front]);
        branches.iter_mut().for_each(|branch| drop(branch.drain(..front)));
        let back = shared(&branches, End::Back);
        let tail = branches[0][branches[0].len() - back..].to_vec();
        branches.iter_mut().for_each(|branch| branch.truncate(branch.len() - back));
        out.push(Node::Alt(if unordered { by_first_run(branches, rules) } else { branches }));
        out.extend(tail);
        if front + back > 0 {
            rules.add(Rule::SharedEnds);
        }
    }
    out
}

/// Puts the branches that start with the same run together, behind one copy of it.
fn by_first_run(mut branches: Vec<Vec<Node>>, rules: &mut Rules) -> Vec<Vec<Node>> {
    /// How many different runs are looked for.
    const MOST_RUNS: usize = 8;
    let is_run = |node: &&Node| matches!(node, Node::Run(_, count) if !count.is_exact());
    let mut joined = Vec::new();
    while joined.len() < MOST_RUNS
        && let Some(run) = branches.iter().find_map(|branch| branch.first().filter(is_run)).cloned()
    {
        let alike = branches.extract_if(.., |branch| branch.first() == Some(&run));
        let mut rests = list(alike.map(|mut branch| branch.split_off(1)));
        if rests.len() > 1 {
            rules.add(Rule::SharedEnds);
            rests = vec![vec![Node::Alt(rests)]];
        }
        joined.push([run].into_iter().chain(rests.remove(0)).to_list());
    }
    branches.extend(joined);
    branches
}

/// How many nodes at that end are the same in every branch.
fn shared(branches: &[Vec<Node>], end: End) -> usize {
    branches[1..].iter().fold(branches[0].len(), |most, branch| {
        end.inward(&branches[0])
            .zip(end.inward(branch))
            .take(most)
            .take_while(|(a, b)| a == b)
            .count()
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_run_is_shared_only_if_it_has_one_end() {
        crate::fixtures::assert_rewrites(
            |nodes, rules| super::apply(nodes, false, rules),
            &[(r"\d+px;|\d+em;", r"\d+(?:px|em);"), (r"\w+_ab.*|\w+_cd.*", r"(?:\w+_ab|\w+_cd).*")],
        );
    }
}
