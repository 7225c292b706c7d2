//! Decides how a pattern is searched. For each kind of search: which pieces, and for each piece a
//! scan, an engine and, where the engine alone is not provably linear, a fallback.

use crate::automaton::dfa::{self, Budget, Dfa};
use crate::automaton::{chain, nfa::Nfa};
use crate::direct::{self, Op, Refusal, waste};
use crate::explain::Notes;
use crate::rewrite::{self, gaps, trim};
use crate::scan::{self, Scan};
use crate::tree::measure::{self, Width};
use crate::tree::{Node, Pattern, Set};

/// For a DFA that is only faster than direct code, and for one that takes its place.
const SMALL_DFA: Budget = Budget { work: 60_000, cells: 4096 };
const LARGE_DFA: Budget = Budget { work: 6_000_000, cells: 1 << 19 };

pub struct Plan {
    /// For `is_match`, if that can do less than `find`.
    pub existence: Option<Vec<Piece>>,
    /// For `find`.
    pub spans: Vec<Piece>,
    /// For `captures`, if there are groups.
    pub groups: Option<Vec<Piece>>,
    /// Whether `captures` runs `find` first, and looks for groups only where that has found a match.
    pub finds_first: bool,
}

/// One search. The next piece's starts where this one's match ends.
pub struct Piece {
    pub nodes: Vec<Node>,
    pub width: Width,
    pub scan: Scan,
    pub engine: Engine,
    /// Why it is that engine.
    pub reason: &'static str,
    /// Whether attempts are charged, and hand over to the fallback.
    pub has_fuel: bool,
    pub fallback: Option<Fallback>,
    pub notes: Notes,
}

pub enum Engine {
    Direct(Vec<Op>),
    /// With the set of a leading run, which a failed attempt skips. The fallback finds any groups.
    Dfa(Dfa, Option<Set>),
    /// The fallback does everything.
    Fallback,
}

pub enum Fallback {
    /// The interpreter's core, for this simple pattern.
    Chain(Vec<u8>),
    Pike(Nfa),
}

pub fn plan(pattern: &Pattern) -> Plan {
    let pieces = |nodes: Vec<Node>| -> Vec<Piece> {
        let pieces = gaps::cut(nodes, pattern.utf8);
        pieces.into_iter().map(|nodes| Piece::new(nodes, pattern.utf8)).collect()
    };
    let plain = rewrite::without_marks(pattern.nodes.clone());
    let trimmed = trim::apply(plain.clone());
    let existence = (trimmed != plain).then(|| pieces(trimmed));
    let (spans, groups) =
        (pieces(plain), measure::has_marks(&pattern.nodes).then(|| pieces(pattern.nodes.clone())));
    let finds_first = groups.as_ref().is_some_and(|groups| should_find_first(&spans, groups));
    Plan { existence, spans, groups, finds_first }
}

/// Whether direct code for the groups has choices within a loop, while `find` has a DFA. Such code
/// can take exponential time to fail, and would burn its fuel on every line that does not match.
fn should_find_first(spans: &[Piece], groups: &[Piece]) -> bool {
    let ([Piece { engine: Engine::Dfa(..), .. }], [Piece { engine: Engine::Direct(ops), .. }]) =
        (spans, groups)
    else {
        return false;
    };
    direct::any(ops, &|op| matches!(op, Op::Again { body, .. } if !direct::is_local(body)))
}

impl Piece {
    fn new(nodes: Vec<Node>, utf8: bool) -> Piece {
        let mut notes = Notes::default();
        let nodes = rewrite::simplify(nodes, utf8, &mut notes);
        let (engine, reason) = choose_engine(&nodes, utf8, &mut notes);
        let ops = if let Engine::Direct(ops) = &engine { Some(&ops[..]) } else { None };
        let (width, scan) = (measure::width(&nodes), scan::choose(&nodes, ops, utf8));
        let stay_apart = waste::attempts_stay_apart(&nodes);
        let (has_fuel, needs_fallback) = match &engine {
            Engine::Direct(ops) => (waste::needs_fuel(ops, stay_apart), false),
            Engine::Dfa(..) => (!stay_apart, measure::has_marks(&nodes)),
            Engine::Fallback => (false, true),
        };
        let fallback = (has_fuel || needs_fallback).then(|| {
            chain::spell(&nodes, utf8)
                .map_or_else(|| Fallback::Pike(Nfa::new(&nodes)), Fallback::Chain)
        });
        Piece { nodes, width, scan, engine, reason, has_fuel, fallback, notes }
    }
}

fn choose_engine(nodes: &[Node], utf8: bool, notes: &mut Notes) -> (Engine, &'static str) {
    let dfa = |budget| {
        let dfa = dfa::build(&Nfa::new(nodes), utf8, budget)?;
        Some(Engine::Dfa(dfa, direct::leading_set(nodes, utf8)))
    };
    let mut direct_notes = notes.clone();
    let ops = match direct::lower(nodes, utf8, &mut direct_notes) {
        Ok(ops) => ops,
        Err(refusal) => {
            let (budget, reason) = match refusal {
                Refusal::EmptyLoop => {
                    (Budget { work: 600_000, ..LARGE_DFA }, "a loop's body can match nothing")
                }
                Refusal::TooLarge => (LARGE_DFA, "direct code would be too large"),
            };
            return (dfa(budget).unwrap_or(Engine::Fallback), reason);
        }
    };
    if !measure::has_marks(nodes)
        && would_guess(&ops)
        && let Some(dfa) = dfa(SMALL_DFA)
    {
        return (dfa, "direct code would have to guess between branches");
    }
    *notes = direct_notes;
    let reason = match direct::is_local(&ops) {
        true => "no choice ever needs a second try",
        false => "some choices may need a second try",
    };
    (Engine::Direct(ops), reason)
}

/// Whether direct code would try branches that the next byte cannot tell apart. Each guess is a
/// likely branch miss, and a DFA has none. A run that backtracks is no such guess: vectors do that.
fn would_guess(ops: &[Op]) -> bool {
    direct::any(ops, &|op| matches!(op, Op::Again { .. } | Op::Choice { settled: false, .. }))
}
