//! Plans a lexer: one DFA for all the rules that can be in one, and that DFA again in the form of code.
//!
//! Rules are numbered by rank, so that the lowest number wins a tie.

pub mod graph;
pub mod keywords;

use crate::automaton::{Begin, Dfa, Direction, MatchKind, Nfa, determinize};
use crate::list::{ToList, list, sort_by};
use crate::rewrite;
use crate::rule::Rules;
use crate::tree::{self, ByteSet, CharClass, Node, Pattern, measure};
use graph::Graph;
use keywords::Keywords;
use stupid_regex_core::format::dfa::MOST_LEXER_STATES;
use stupid_regex_core::utf8;

/// For the DFA of all rules, and of one by itself.
const WORK: usize = 6_000_000;
const WORK_FOR_RULE: usize = 300_000;

pub struct LexerPlan {
    /// Its tags are the rules' numbers.
    pub dfa: Dfa,
    /// The rules that are not in it, which each search by themselves.
    pub others: Vec<usize>,
    /// Unless the DFA is too large for that.
    pub code: Option<LexerCode>,
}

pub struct LexerCode {
    /// The DFA without the keywords.
    pub dfa: Dfa,
    pub graph: Graph,
    /// Those that can be passed before any token, since a rule does nothing but skip runs of them.
    pub blanks: ByteSet,
    pub keywords: Keywords,
}

/// What the planner needs to know of a rule.
pub struct LexerRule<'p> {
    pub pattern: &'p Pattern,
    /// Its text, if it is a literal token.
    pub literal: Option<&'p [u8]>,
    /// Whether its matches are dropped without any function seeing them.
    pub is_plain_skip: bool,
}

/// A rule that can never win, and one that wins in its place unless it matches nothing at all.
pub struct Hidden {
    pub rule: usize,
    pub by: Option<usize>,
}

struct Planner {
    utf8: bool,
    /// Each rule's tree, ending in its number.
    trees: Vec<Vec<Node>>,
}

impl LexerPlan {
    pub fn new(rules: &[LexerRule<'_>], utf8: bool) -> LexerPlan {
        let tagged = |(number, rule): (u32, &LexerRule<'_>)| {
            let mut nodes = rewrite::simplify(
                tree::without_saves(rule.pattern.nodes.clone()),
                utf8,
                &mut Rules::default(),
            );
            nodes.push(Node::Tag(number));
            nodes
        };
        let planner = Planner { utf8, trees: (0..).zip(rules).map(tagged).to_list() };
        let (dfa, included) = planner.dfa_of_most();
        let others =
            list((0..rules.len()).filter(|number| included.binary_search(number).is_err()));
        LexerPlan { dfa, others, code: planner.code(rules, &included) }
    }

    /// The rules of the DFA that win for no text.
    pub fn hidden(&self, rules: &[LexerRule<'_>]) -> Vec<Hidden> {
        let mut can_win = vec![false; rules.len()];
        self.dfa.tags().chain(self.others.iter().copied()).for_each(|rule| can_win[rule] = true);
        let hidden = (0..rules.len()).filter(|&rule| !can_win[rule]).map(|rule| {
            let mut text = Vec::new();
            write_sample(&rules[rule].pattern.nodes, &mut text);
            Hidden { rule, by: self.dfa.longest_match(&text) }
        });
        hidden.to_list()
    }
}

impl Planner {
    fn dfa(&self, rules: &[usize], work: usize) -> Option<Dfa> {
        let mut branches = list(rules.iter().map(|&rule| self.trees[rule].clone()));
        branches
            .extend(rules.is_empty().then(|| vec![Node::One(CharClass::of_bytes(ByteSet::EMPTY))]));
        let nodes = [Node::Alt(branches)];
        let nfa = (measure::written_out(&nodes) < work / 8)
            .then(|| Nfa::plain(&nodes, Direction::Forward, self.utf8))?;
        determinize(&nfa, MatchKind::EachMember, Begin::Here, work)
            .filter(|dfa| dfa.states() <= MOST_LEXER_STATES)
    }

    /// A DFA of as many rules as fit one, and their numbers in order.
    fn dfa_of_most(&self) -> (Dfa, Vec<usize>) {
        let mut rules = list(0..self.trees.len());
        if let Some(dfa) = self.dfa(&rules, WORK) {
            return (dfa, rules);
        }
        // Each has its own DFA's size, and the largest are the first to go.
        let mut sized =
            list(rules.iter().filter_map(|&rule| {
                Some((self.dfa(&[rule], WORK_FOR_RULE)?.states() as u32, rule))
            }));
        sort_by(&mut sized, |rule| rule.0);
        loop {
            rules = crate::list::distinct(list(sized.iter().map(|rule| rule.1)));
            if let Some(dfa) = self.dfa(&rules, WORK / 4) {
                return (dfa, rules);
            }
            sized.truncate(sized.len() * 2 / 3);
        }
    }

    fn code(&self, rules: &[LexerRule<'_>], included: &[usize]) -> Option<LexerCode> {
        let patterns = list(included.iter().copied().filter(|&rule| rules[rule].literal.is_none()));
        let literals = included.iter().filter_map(|&rule| Some((rule, rules[rule].literal?)));
        let keywords = Keywords::new(&self.dfa(&patterns, WORK)?, literals);
        let dfa =
            self.dfa(&list(included.iter().copied().filter(|&rule| !keywords.has(rule))), WORK)?;
        let graph = Graph::new(&dfa)?;
        let blanks = graph.blanks(|rule| rules[rule].is_plain_skip && !keywords.hides_in(rule));
        Some(LexerCode { dfa, graph, blanks, keywords })
    }
}

/// Appends a short text that matches, assertions aside.
fn write_sample(nodes: &[Node], text: &mut Vec<u8>) {
    for node in nodes {
        match node {
            Node::Loop(repeat) => {
                (0..repeat.count.min).for_each(|_| write_sample(&repeat.body, text))
            }
            Node::Alt(_) | Node::Atomic(_) => write_sample(&node.children()[0], text),
            _ => {
                let Some((class, count)) = node.as_run() else { continue };
                let wide = class.wide().first().map(|range| utf8::encode(range.0, true));
                let (bytes, width) =
                    class.bytes().first().map(|byte| ([byte; 4], 1)).or(wide).unwrap_or_default();
                text.extend(bytes[..width].repeat(count.min));
            }
        }
    }
}
