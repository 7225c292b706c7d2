//! Tells a plan in words, for `explain!`.

use crate::direct;
use crate::plan::{Engine, Fallback, Piece, Plan};
use crate::scan::{Filter, Kind, Scan, window::Window};
use crate::tree::ByteSet;

/// The rules that applied to a piece, each once.
#[derive(Clone, Default)]
pub struct Notes(Vec<&'static str>);

impl Notes {
    pub fn add(&mut self, note: &'static str) {
        if !self.0.contains(&note) {
            self.0.push(note);
        }
    }
}

/// The bytes that a pattern's code needs besides itself.
#[derive(Clone, Default)]
pub struct Footprint {
    pub tables: usize,
    /// The tables of the run-time crate that it uses.
    pub shared: Vec<&'static str>,
    /// The most that a search puts on the stack, on a 64-bit target.
    pub stack: usize,
    pub heap: usize,
}

pub fn describe(plan: &Plan, footprint: &Footprint) -> String {
    let spans = match (&plan.existence, &plan.groups) {
        (None, None) => "every search",
        (None, Some(_)) => "is_match and find",
        (Some(_), None) => "find and captures",
        (Some(_), Some(_)) => "find",
    };
    let groups =
        if plan.finds_first { "captures, once find has found a match" } else { "captures" };
    let mut lines = Vec::new();
    let existence = "is_match, with the repeats at the ends cut to their minimum";
    for (title, pieces) in [
        (existence, plan.existence.as_ref()),
        (spans, Some(&plan.spans)),
        (groups, plan.groups.as_ref()),
    ] {
        let Some(pieces) = pieces else { continue };
        lines.push(format!("{title}:"));
        for (number, piece) in (1..).zip(pieces) {
            let indent = if pieces.len() > 1 { "    " } else { "  " };
            if pieces.len() > 1 {
                lines.push(format!("  piece {number} of {}, cut at gaps:", pieces.len()));
            }
            lines.extend(about_piece(piece).iter().map(|line| format!("{indent}{line}")));
        }
    }
    let shared =
        footprint.shared.iter().map(|class| format!(", and `{class}` once for the program"));
    lines.push(format!("tables: {} bytes{}", footprint.tables, String::from_iter(shared)));
    let heap = if footprint.heap > 0 {
        format!("{} on the heap", footprint.heap)
    } else {
        "no heap".into()
    };
    lines.push(format!("scratch: {} bytes on the stack, {heap}", footprint.stack));
    lines.join("\n")
}

fn about_piece(piece: &Piece) -> Vec<String> {
    let scan = match &piece.scan {
        Scan::Start(None) => "none; a match starts at the start".into(),
        Scan::Start(Some(filter)) => about_filter(filter) + ", before the one attempt at the start",
        Scan::End(..) => "none; a match is within reach of the end".into(),
        Scan::Everywhere => "every position; no byte of a match is rare enough".into(),
        Scan::Filter(window, filter) => about_filter(filter) + about_window(window),
    };
    let engine = match &piece.engine {
        Engine::Direct(ops) if direct::is_local(ops) => "direct code".into(),
        Engine::Direct(_) => "direct code with backtracking".into(),
        Engine::Dfa(dfa, _) => {
            format!("a DFA of {} states over {} classes", dfa.rows.len(), dfa.rows[0].len())
        }
        Engine::Fallback => "the fallback, for lack of a DFA".into(),
    };
    let when = if piece.has_fuel { ", if fuel runs out" } else { "" };
    let fallback = match &piece.fallback {
        None => "none; the engine is linear by itself".into(),
        Some(Fallback::Chain(_)) => format!("the bit-parallel matcher{when}"),
        Some(Fallback::Pike(nfa)) => format!("a Pike VM of {} states{when}", nfa.states.len()),
    };
    let mut lines = vec![
        format!("scan: {scan}"),
        format!("engine: {engine}; {}", piece.reason),
        format!("fallback: {fallback}"),
    ];
    lines.extend(piece.notes.0.iter().map(|note| format!("rule: {note}")));
    lines
}

fn about_filter(filter: &Filter) -> String {
    let offset = |at: u8| i16::from(at) - i16::from(filter.looks_behind);
    let list = |tests: &[(u8, ByteSet)]| {
        Vec::from_iter(tests.iter().map(|(at, bytes)| format!("{bytes} at {:+}", offset(*at))))
            .join(", ")
    };
    match &filter.kind {
        Kind::Probes(tests) => format!("probes for {}", list(tests)),
        Kind::Sets(tests) => format!("set probes for {}", list(tests)),
        Kind::Buckets(tests) => format!("buckets of literals, by {} of their bytes", tests.len()),
        Kind::Streak(bytes, len) => format!("a streak of {len} bytes of {bytes}"),
    }
}

fn about_window(window: &Window) -> &'static str {
    if window.steps.is_empty() { "" } else { "; then back to where the match can start" }
}
