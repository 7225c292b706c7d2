//! Plans a lexer: one DFA for all the rules that can be in one, and that DFA again in the form of code.
//!
//! Rules are numbered by rank, so that the lowest number wins a tie.

pub mod graph;
mod hidden;
pub mod keywords;
mod rules;

pub use hidden::Hidden;
pub use rules::LexerRule;

use crate::automaton::{Begin, Dfa, Direction, MatchKind, Nfa, NfaOptions, Program, determinize};
use crate::direct::linear;
use crate::list::{ToList, distinct, list, sort_by};
use crate::plan::{Limits, Plan, Planner};
use crate::set;
use crate::tree::{ByteSet, CharClass, Node, measure};
use graph::Graph;
use keywords::Keywords;
use rules::RulePart;
use stupid_regex_core::format::dfa::MOST_LEXER_STATES;

/// The work for the DFA of all rules, and for the DFA of one rule by itself.
const WORK: usize = 6_000_000;
const WORK_FOR_RULE: usize = 300_000;

pub struct LexerPlan {
    /// The DFA of the rules, whose tags are the rules' numbers.
    pub dfa: Dfa,
    /// What is not in it, if there is anything.
    pub others: Option<OtherParts>,
    /// The DFA as code, unless it is too large for that.
    pub code: Option<LexerCode>,
}

/// The parts of rules that the general engine runs.
pub struct OtherParts {
    pub parts: Vec<PlannedPart>,
    /// Tells the places where any of them can start.
    pub starts: Plan,
}

pub struct PlannedPart {
    pub rule: usize,
    pub program: Program,
    /// Whether it takes its first match, and not its longest.
    pub is_lazy: bool,
    /// Whether its attempts can read the same text again and again, unless a memo on the heap stops them.
    rereads: bool,
}

pub struct LexerCode {
    /// The DFA without the keywords.
    pub dfa: Dfa,
    pub graph: Graph,
    /// Those that can be passed before any token, since a rule does nothing but skip runs of them.
    pub blanks: ByteSet,
    pub keywords: Keywords,
}

impl LexerPlan {
    pub fn new(rules: &[LexerRule<'_>], utf8: bool) -> LexerPlan {
        let parts = list(rules.iter().enumerate().flat_map(|(number, rule)| rule.parts(number)));
        let (dfa, included) = dfa_of_most(&parts, utf8);
        let left_out = (0..parts.len()).filter(|part| included.binary_search(part).is_err());
        let left_out = list(left_out.map(|part| &parts[part]));
        LexerPlan {
            dfa,
            others: (!left_out.is_empty()).then(|| OtherParts::new(&left_out, utf8)),
            code: LexerCode::new(rules, &list(included.iter().map(|&part| &parts[part])), utf8),
        }
    }
}

impl OtherParts {
    fn new(parts: &[&RulePart], utf8: bool) -> OtherParts {
        let other = |&&RulePart { rule, ref nodes, is_lazy }: &&RulePart| {
            let options = NfaOptions { seeks_longest: !is_lazy, ..NfaOptions::GENERAL };
            let program = Program::new(nodes, Direction::Forward, utf8, options);
            // The promise of linear time does not cover unbounded look-around.
            let rereads = !program.looks_far
                && !program.ahead.repeated.is_empty()
                && !linear::attempts_stay_apart(nodes, false);
            PlannedPart { rule, program, is_lazy, rereads }
        };
        let union = set::union(parts.iter().map(|part| &part.nodes[..]), utf8);
        OtherParts {
            parts: parts.iter().map(other).to_list(),
            starts: Planner::new(&union, Limits::DEFAULT).starts(),
        }
    }

    /// A rule that cannot be lexed in linear time without a heap, if there is one.
    pub fn needing_heap(&self) -> Option<usize> {
        let needs_heap = |part: &&PlannedPart| part.rereads || part.program.needs_heap();
        self.parts.iter().find(needs_heap).map(|part| part.rule)
    }
}

impl LexerCode {
    fn new(rules: &[LexerRule<'_>], parts: &[&RulePart], utf8: bool) -> Option<LexerCode> {
        let dfa_without = |is_left_out: &dyn Fn(usize) -> bool| {
            dfa_of(&list(parts.iter().copied().filter(|part| !is_left_out(part.rule))), utf8, WORK)
        };
        let literals = parts.iter().filter_map(|part| Some((part.rule, rules[part.rule].literal?)));
        let keywords =
            Keywords::new(&dfa_without(&|rule| rules[rule].literal.is_some())?, literals);
        let dfa = dfa_without(&|rule| keywords.has(rule))?;
        let graph = Graph::new(&dfa)?;
        let is_dropped = |rule: usize| rules[rule].is_skip && !rules[rule].has_function;
        let blanks = graph.blanks(|rule| is_dropped(rule) && !keywords.hides_in(rule));
        Some(LexerCode { dfa, graph, blanks, keywords })
    }
}

/// The DFA of some parts, whose tags are the numbers of their rules.
fn dfa_of(parts: &[&RulePart], utf8: bool, work: usize) -> Option<Dfa> {
    let tagged = |part: &&RulePart| [&part.nodes[..], &[Node::Tag(part.rule as u32)]].concat();
    let mut branches = list(parts.iter().map(tagged));
    branches.extend(parts.is_empty().then(|| vec![Node::One(CharClass::of_bytes(ByteSet::EMPTY))]));
    let nodes = [Node::Alt(branches)];
    let nfa = (measure::written_out(&nodes) < work / 8)
        .then(|| Nfa::plain(&nodes, Direction::Forward, utf8))?;
    let is_lazy = list(parts.iter().map(|part| part.is_lazy));
    determinize(&nfa, MatchKind::EachMember(&is_lazy), Begin::Here, work)
        .filter(|dfa| dfa.states() <= MOST_LEXER_STATES)
}

/// A DFA of as many parts as fit one, and their indices in order.
fn dfa_of_most(parts: &[RulePart], utf8: bool) -> (Dfa, Vec<usize>) {
    if let Some(dfa) = dfa_of(&list(parts), utf8, WORK) {
        return (dfa, list(0..parts.len()));
    }
    // Each has its own DFA's size, and the largest are the first to go.
    let size = |index: usize| Some(dfa_of(&[&parts[index]], utf8, WORK_FOR_RULE)?.states() as u32);
    let mut sized = list((0..parts.len()).filter_map(|index| Some((size(index)?, index))));
    sort_by(&mut sized, |part| part.0);
    loop {
        let included = distinct(list(sized.iter().map(|part| part.1)));
        let chosen = list(included.iter().map(|&index| &parts[index]));
        if let Some(dfa) = dfa_of(&chosen, utf8, WORK / 4) {
            return (dfa, included);
        }
        sized.truncate(sized.len() * 2 / 3);
    }
}
