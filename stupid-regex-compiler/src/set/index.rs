//! Takes a few required literals from each member of a set, and finds them all in one pass.
//!
//! The pass is the prefilter for long lists: a hash of three bytes and a bit of the fourth. Where it
//! hits, the literals of that hash are compared, up to eight bytes each. A literal that many members
//! share, as routes do `https://`, would make them all candidates, so it counts as that much commoner.
//!
//! Members that are anchored at the start need no pass over the whole text. If there are enough of them, they share
//! one DFA, which tells all that match and stops as soon as no other can.

use crate::automaton::{Begin, Dfa, Direction, MatchKind, Nfa, determinize};
use crate::encode::Writer;
use crate::list::{ToList, distinct, list};

use crate::prefilter::literals::{self, Literal};
use crate::prefilter::{cuts, grams};
use crate::rate::{Rate, Text};
use crate::rewrite::{self, existence};
use crate::rule::Rules;
use crate::tree::{self, ByteSet, End, Node, Pattern, measure};
use std::collections::HashMap;
use stupid_regex_core::format::filter::{GRAM_COLUMNS, Hash, SET};
use stupid_regex_core::format::set::{self, IndexEntry};
use stupid_regex_core::format::{At, Field};

/// How many bytes are hashed.
const GRAM: usize = 3;

/// With fewer members than this, their own vector scans are faster than the pass.
pub const FEWEST_INDEXED: usize = 8;

/// How far into a cut a literal may start, and how many literals and grams a member may have.
const LONGEST: usize = 20;
const MOST_LITERALS: usize = 1000;
const MOST_GRAMS: usize = 2000;

/// In cycles: to compare the literals of a hash, and to run a member that does not match.
const COST_OF_HIT: f32 = 30.0;
const COST_OF_MEMBER: f32 = 150.0;

/// The same to hash a position. Only those are hashed that have some literal's first byte, so members
/// do well to agree on a few.
const COST_OF_START: f32 = 16.0;

/// Cycles for each byte that a member costs if it runs on every line, which the pass must beat.
const COST_OF_RUNNING: f32 = 2.0;

pub struct Index {
    /// The members that are candidates in every text.
    pub always: Vec<usize>,
    /// The literals to look for, each with its member.
    literals: Vec<(usize, Literal)>,
    /// The members that share a DFA, in order, and that DFA.
    pub anchored: Vec<usize>,
    dfa: Option<Dfa>,
}

impl Index {
    pub fn new(patterns: &[&Pattern], utf8: bool) -> Index {
        let members =
            list(patterns.iter().map(|pattern| tree::without_saves(pattern.nodes.clone())));
        let (anchored, dfa) = anchored(&members, utf8).unzip();
        let anchored = anchored.unwrap_or_default();
        let others = list(
            members
                .iter()
                .enumerate()
                .filter(|(member, _)| anchored.binary_search(member).is_err()),
        );
        let is_worthwhile = others.len() >= FEWEST_INDEXED;
        let choices = list(
            others
                .iter()
                .map(|(_, nodes)| if is_worthwhile { choices(nodes, utf8) } else { Vec::new() }),
        );
        let mut sharing: HashMap<u64, f32> = HashMap::new();
        for of_member in &choices {
            let keys = distinct(list(
                of_member.iter().flatten().flat_map(|literal| starts(literal).flat_map(keys)),
            ));
            keys.into_iter().for_each(|key| *sharing.entry(key).or_default() += 1.0);
        }
        let (mut always, mut literals) = (Vec::new(), Vec::new());
        for (choices, (member, nodes)) in choices.iter().zip(others) {
            let priced =
                choices.iter().filter_map(|choice| best_starts(choice, Text::of(nodes), &sharing));
            match priced
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .filter(|(cost, _)| *cost < COST_OF_RUNNING)
            {
                Some((_, parts)) => {
                    literals.extend(parts.into_iter().map(|literal| (member, literal)))
                }
                None => always.push(member),
            }
        }
        Index { always, literals, anchored, dfa }
    }

    pub fn literals(&self) -> usize {
        self.literals.len()
    }

    pub fn encode(&self, writer: &mut Writer) -> At<set::IndexRecord> {
        let literals = list(self.literals.iter().map(|(_, literal)| literal.clone()));
        let filter = if literals.is_empty() {
            Vec::new()
        } else {
            grams::with_len(&literals, GRAM, Text::of(&[])).data
        };

        // There are about as many buckets as grams, far fewer than the filter has bits.
        let count: usize = literals.iter().map(|literal| grams::count(literal, GRAM)).sum();
        let of_filter = if filter.is_empty() {
            Hash { len: GRAM as u8, selector: 0, bits: 0, shortest: 0 }
        } else {
            Hash::read(&filter, GRAM_COLUMNS * SET)
        };
        let hash = Hash { bits: count.next_power_of_two().ilog2().clamp(1, 13) as u8, ..of_filter };
        let mut buckets = vec![Vec::new(); 1 << hash.bits];
        for (member, literal) in &self.literals {
            let slots =
                distinct(list(grams::grams(literal, GRAM).into_iter().map(|gram| hash.slot(gram))));
            slots.into_iter().for_each(|slot| buckets[slot].push(entry(*member, literal)));
        }
        let ends = buckets.iter().scan(0, |end, bucket| {
            *end += bucket.len();
            Some(*end)
        });
        let (always, filter, starts) = (
            writer.list(self.always.iter().map(|&member| member as u32)),
            writer.raw(&filter),
            writer.list([0].into_iter().chain(ends)),
        );
        let entries = writer.list(buckets.into_iter().flatten());
        let lists = self.dfa.iter().flat_map(|dfa| &dfa.tag_lists);
        let members_of_tag =
            writer.list_of(lists, |writer, members| writer.list(members.iter().copied()));
        let anchored = self.dfa.as_ref().map(|dfa| writer.dfa(dfa));
        writer.put(set::IndexRecord {
            always,
            filter,
            hash,
            buckets: starts,
            entries,
            anchored,
            members_of_tag,
        })
    }
}

/// The members that are anchored at the start and fit one DFA, if they are enough to be worth it.
fn anchored(members: &[Vec<Node>], utf8: bool) -> Option<(Vec<usize>, Dfa)> {
    const WORK: usize = 3_000_000;

    // A long counted repeat has a state for each count, times those of all the other members.
    let counts_far = |nodes: &[Node]| {
        tree::any(nodes, &mut |node| node.as_run().is_some_and(|(_, count)| count.max > Some(40)))
    };
    let fits = |nodes: &[Node]| {
        measure::is_anchored(nodes, End::Front) && !measure::has_bodies(nodes) && !counts_far(nodes)
    };
    let numbers = list((0..members.len()).filter(|&member| fits(&members[member])));
    let size: usize = numbers.iter().map(|&member| measure::written_out(&members[member])).sum();
    if numbers.len() < FEWEST_INDEXED || size > WORK / 64 {
        return None;
    }
    let tagged = |&member: &usize| {
        let mut nodes = members[member].clone();
        existence::trim(&mut nodes, End::Back);
        nodes.push(Node::Tag(member as u32));
        nodes
    };
    let nodes = rewrite::simplify(
        vec![Node::Alt(list(numbers.iter().map(tagged)))],
        utf8,
        &mut Rules::default(),
    );
    let dfa = determinize(
        &Nfa::plain(&nodes, Direction::Forward, utf8),
        MatchKind::All,
        Begin::Here,
        WORK,
    )?;
    dfa.tests.is_empty().then_some((numbers, dfa))
}

/// For each cut of a member, literals of which every match holds one.
fn choices(nodes: &[Node], utf8: bool) -> Vec<Vec<Literal>> {
    let nodes = rewrite::simplify(nodes.to_vec(), utf8, &mut Rules::default());
    let literals = |cut: cuts::Cut| {
        let of = |len| {
            cut.arms
                .iter()
                .map(|arm| literals::of(&arm.after, len, MOST_LITERALS / cut.arms.len()))
                .collect::<Option<Vec<_>>>()
        };
        let is_whole = !cut.at_start && cut.at_end.is_empty();
        Some(
            [LONGEST, grams::LEN, GRAM + 1].into_iter().find_map(of).filter(|_| is_whole)?.concat(),
        )
    };
    // An anchored branch needs a literal like any other, since the pass is over the whole text.
    cuts::all(&crate::tree::without_anchors(nodes), utf8, Text::NATIVE)
        .into_iter()
        .filter_map(literals)
        .to_list()
}

/// The parts of a literal that could stand for it.
fn starts(literal: &Literal) -> impl Iterator<Item = &[ByteSet]> {
    (0..literal.len().saturating_sub(1))
        .map(|start| &literal[start..literal.len().min(start + grams::LEN)])
}

/// Numbers for a part's first byte, its gram and all of it, equal where members would share them.
fn keys(part: &[ByteSet]) -> [u64; 3] {
    let key = |part: &[ByteSet]| {
        part.iter()
            .fold(0, |key: u64, bytes| key << 8 | u64::from(bytes.first().unwrap_or(0) | 0x20))
    };
    [key(&part[..1]), !key(&part[..part.len().min(GRAM + 1)]), key(part)]
}

/// The best part of each literal, and what they cost for each byte of text.
fn best_starts(
    literals: &[Literal],
    text: Text,
    sharing: &HashMap<u64, f32>,
) -> Option<(f32, Vec<Literal>)> {
    let (mut total, mut parts, mut room) = (0.0, Vec::new(), MOST_GRAMS);
    for literal in literals {
        let rates = list(literal.iter().map(|&bytes| text.rate(bytes)));
        let share = |rates: &[Rate]| {
            text.share(rates.iter().fold(Rate::ALWAYS, |so_far, &rate| so_far.narrowed(rate, true)))
        };
        let priced = starts(literal)
            .enumerate()
            .filter(|(_, part)| grams::count(part, GRAM) <= room)
            .map(|(start, part)| {
                let ([first, gram, whole], rates) =
                    (keys(part).map(|key| sharing[&key]), &rates[start..start + part.len()]);
                // What many members want, the text is likely to have.
                let hits = share(&rates[..rates.len().min(GRAM + 1)]) * gram.sqrt() * COST_OF_HIT
                    + share(&rates[..1]) * COST_OF_START / first;
                (hits + (share(rates) + 1e-5 * (whole - 1.0)) * whole.sqrt() * COST_OF_MEMBER, part)
            });
        let (cost, part) = priced.min_by(|a, b| a.0.total_cmp(&b.0))?;
        if !parts.iter().any(|known: &Literal| known == part) {
            (total, room) = (total + cost, room - grams::count(part, GRAM));
            parts.push(part.to_vec());
        }
    }
    Some((total, parts))
}

fn entry(member: usize, literal: &Literal) -> IndexEntry {
    let (mut ignored, mut value) = ([0xFF; 8], [0xFF; 8]);
    literal.iter().enumerate().for_each(|(at, bytes)| (ignored[at], value[at]) = bytes.cube());
    IndexEntry {
        member: member as u32,
        ignored: u64::from_le_bytes(ignored),
        value: u64::from_le_bytes(value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::parse_literal;

    #[test]
    fn enough_anchored_members_share_a_dfa() {
        let index = |count: usize, pattern: &str| {
            let patterns = Vec::from_iter(
                (0..count)
                    .map(|n| parse_literal(format!("{pattern}/{n}x").as_bytes(), true).unwrap()),
            );
            Index::new(&Vec::from_iter(&patterns), true).anchored.len()
        };
        assert_eq!(
            [
                index(8, "^a+"),
                index(7, "^a+"),
                index(8, "a+"),
                index(8, "^a{41}"),
                index(8, "^(?=a+b)")
            ],
            [8, 0, 0, 0, 0]
        );
    }

    #[test]
    fn a_member_is_indexed_by_what_it_does_not_share() {
        let words = ["spite", "ample", "quote", "briar", "crack", "laid", "noble", "haze"];
        let routes = words.iter().map(|word| format!(r"https?://[^/]+/{word}/\d+$"));
        let patterns = Vec::from_iter(
            routes
                .chain([r"\w+".into()])
                .map(|route| parse_literal(route.as_bytes(), true).unwrap()),
        );
        let index = Index::new(&Vec::from_iter(&patterns), true);
        assert_eq!(index.always, [8]);
        for (member, literal) in index.literals {
            let text = String::from_iter(
                literal
                    .iter()
                    .filter_map(|bytes| bytes.only().filter(u8::is_ascii).map(char::from)),
            );
            assert!(text.len() >= 3 && format!("/{}/", words[member]).contains(&text), "{text}");
        }
    }
}
