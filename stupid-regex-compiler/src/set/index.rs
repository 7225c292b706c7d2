//! Takes a few required literals from each member of a set, and finds them all in one pass.
//!
//! The pass is the prefilter for long lists: a hash of three bytes and a bit of the fourth. Where it
//! hits, the literals of that hash are compared, up to eight bytes each. A literal that many members
//! share, as routes do `https://`, would make them all candidates, so it counts as that much commoner.

use crate::encode::Writer;
use crate::list::{ToList, distinct, list};
use crate::prefilter::columns::Columns;
use crate::prefilter::literals::{self, Literal};
use crate::prefilter::{cuts, grams};
use crate::rate::{Rate, Text};
use crate::rewrite;
use crate::rule::Rules;
use crate::tree::{self, ByteSet, Node, Pattern};
use std::collections::HashMap;
use stupid_regex_core::format::filter::{Hash, SET};
use stupid_regex_core::format::set::{self, Entry};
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
    /// Each with its member.
    literals: Vec<(usize, Literal)>,
}

impl Index {
    pub fn new(patterns: &[&Pattern], utf8: bool) -> Index {
        let members =
            list(patterns.iter().map(|pattern| tree::without_saves(pattern.nodes.clone())));
        let is_worthwhile = members.len() >= FEWEST_INDEXED;
        let choices = list(
            members
                .iter()
                .map(|nodes| if is_worthwhile { choices(nodes, utf8) } else { Vec::new() }),
        );
        let mut sharing: HashMap<u64, f32> = HashMap::new();
        for own in &choices {
            let keys = distinct(list(
                own.iter().flatten().flat_map(|literal| starts(literal).flat_map(keys)),
            ));
            keys.into_iter().for_each(|key| *sharing.entry(key).or_default() += 1.0);
        }
        let (mut always, mut literals) = (Vec::new(), Vec::new());
        for (member, (choices, nodes)) in choices.iter().zip(&members).enumerate() {
            let priced =
                choices.iter().filter_map(|choice| best_starts(choice, Text::of(nodes), &sharing));
            match priced
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .filter(|(cost, _)| *cost < COST_OF_RUNNING)
            {
                Some((_, own)) => literals.extend(own.into_iter().map(|literal| (member, literal))),
                None => always.push(member),
            }
        }
        Index { always, literals }
    }

    pub fn literals(&self) -> usize {
        self.literals.len()
    }

    pub fn encode(&self, writer: &mut Writer) -> At<set::Index> {
        let mut words = vec![0_u64; self.always.last().map_or(0, |last| last / 64 + 1)];
        self.always.iter().for_each(|member| words[member / 64] |= 1 << (member % 64));
        let literals = list(self.literals.iter().map(|(_, literal)| literal.clone()));
        let columns = literals
            .iter()
            .map(|literal| Columns { ahead: literal.clone(), ..Columns::default() })
            .reduce(Columns::or);
        let filter = columns.map(|columns| {
            grams::with_len(&literals, GRAM, &columns, Text::NATIVE)
                .expect("each has two columns")
                .data
        });
        let filter = filter.unwrap_or_default();

        // There are about as many buckets as grams, far fewer than the filter has bits.
        let count: usize = literals.iter().map(|literal| grams::count(literal, GRAM)).sum();
        let own = if filter.is_empty() {
            Hash { offset: 0, len: GRAM as u8, selector: 0, bits: 0 }
        } else {
            Hash::read(&filter, 2 * SET)
        };
        let hash = Hash { bits: count.next_power_of_two().ilog2().clamp(1, 13) as u8, ..own };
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
        let (always, filter, starts) =
            (writer.list(words), writer.raw(&filter), writer.list([0].into_iter().chain(ends)));
        let entries = writer.list(buckets.into_iter().flatten());
        writer.put(set::Index { always, filter, hash, buckets: starts, entries })
    }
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

fn entry(member: usize, literal: &Literal) -> Entry {
    let (mut ignored, mut value) = ([0xFF; 8], [0xFF; 8]);
    literal.iter().enumerate().for_each(|(at, bytes)| (ignored[at], value[at]) = bytes.cube());
    Entry {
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
    fn a_member_is_indexed_by_what_it_does_not_share() {
        let words = ["spite", "ample", "quote", "briar", "crack", "laid", "noble", "haze"];
        let routes = words.iter().map(|word| format!(r"^https?://[^/]+/{word}/\d+$"));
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
