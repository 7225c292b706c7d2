//! Tells a plan in words, for `explain!`.

use crate::automaton::Dfa;
use crate::code::Metering;
use crate::list::{ToList, list};
use crate::plan::{Attempts, Engine, Fallback, Goal, Piece, Plan, Plans, Stage, Starts};
use crate::prefilter::window::{Step, Window};
use crate::prefilter::{Filter, Prefilter};
use crate::tree::{Pattern, unicode};
use std::rc::Rc;
use stupid_regex_core::format::filter::{Kernel, SET};
use stupid_regex_core::format::nfa::MOST_STACK_WORDS;

/// The bytes of a word, on a 64-bit target.
const WORD: usize = 8;

/// The constant data that a pattern's searches need.
#[derive(Clone, Default)]
pub struct Footprint {
    pub tables: usize,
    /// Which of the run-time crate's Unicode tables.
    pub shared: Vec<usize>,
}

pub fn pattern(pattern: &Pattern, plans: &Plans, footprint: &Footprint) -> String {
    let methods =
        [("is_match", &plans.existence), ("find", &plans.spans), ("captures", &plans.groups)];
    let mut lines = list(about_possessive(pattern));
    for alike in methods.chunk_by(|a, b| Rc::ptr_eq(a.1, b.1)) {
        lines.push(format!("{}:", list(alike.iter().map(|method| method.0)).join(", ")));
        lines.extend(indented(about_plan(alike[0].1)));
    }
    lines.extend(about_memory(footprint, &methods.map(|method| &**method.1)));
    lines.join("\n")
}

pub fn about_possessive(pattern: &Pattern) -> Option<String> {
    Some(match pattern.possessive? {
        true => "a `+` after a repeat is possessive, since the pattern has look-around or an atomic group".into(),
        false => "a `+` after a repeat repeats it, as in the regex crate, and is not possessive".into(),
    })
}

pub fn indented(lines: Vec<String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("  {line}"))
}

pub fn about_memory(footprint: &Footprint, plans: &[&Plan]) -> [String; 2] {
    let shared = footprint
        .shared
        .iter()
        .map(|&index| format!(", and `{}` once for the program", unicode::SHARED[index].1));
    let (mut own, mut stack, mut heap, mut grows) = (0, 0, 0, false);
    for attempts in plans.iter().flat_map(|plan| plan.all_attempts()) {
        if let Engine::Direct(code) = &attempts.engine {
            own = own.max(3 * code.frames + 2 * code.memos + code.registers);
        }
        for fallback in attempts.fallbacks.iter().flat_map(|fallbacks| &fallbacks.stages) {
            stack = stack.max(match fallback {
                Fallback::Forward(_) | Fallback::Backward(_) | Fallback::GiveUp => 0,
                Fallback::LazyForward(_) | Fallback::LazyBackward(_) | Fallback::Backtrack(_) => {
                    MOST_STACK_WORDS
                }

                Fallback::Pike(machine) => {
                    let words = machine.layout.words();
                    (heap, grows) = (
                        heap.max(if words > MOST_STACK_WORDS { words } else { 0 }),
                        grows || machine.layout.sweep.grows,
                    );
                    MOST_STACK_WORDS
                }
            });
        }
    }
    let heap = match (heap, grows) {
        (0, false) => "no heap".into(),
        (_, true) => "and on hard text some on the heap, in proportion to that text".into(),
        (words, false) => format!("{} on the heap", WORD * words),
    };
    let stack = if stack > own {
        format!("{} bytes on the stack, and on hard text up to {}", WORD * own, WORD * stack)
    } else {
        format!("{} bytes on the stack", WORD * own)
    };
    [
        format!("tables: {} bytes{}", footprint.tables, String::from_iter(shared)),
        format!("scratch: {stack}, {heap}"),
    ]
}

pub fn about_plan(plan: &Plan) -> Vec<String> {
    let mut lines = list(
        (!plan.is_emitted)
            .then(|| "it is too large for generated code, and runs from tables".into()),
    );
    let suffix = plan.screen.suffix.len();
    lines.extend((suffix > 0).then(|| format!("first: the haystack's last {suffix} bytes")));
    for (number, piece) in (1..).zip(&plan.pieces) {
        if plan.pieces.len() > 1 {
            lines.push(format!("piece {number} of {}:", plan.pieces.len()));
            lines.extend(indented(about_piece(piece)));
        } else {
            lines.extend(about_piece(piece));
        }
    }
    lines
}

fn about_piece(piece: &Piece) -> Vec<String> {
    let stages = piece.stages.iter().flat_map(|stage| match stage {
        Stage::Require { filter, longest, .. } => {
            vec![format!("first: {}, in a line of up to {longest} bytes", about_filter(filter))]
        }
        Stage::Headless { plan, longest, .. } => {
            let title = format!(
                "first: on one line of up to {longest} bytes, a search for all after the first run:"
            );
            [title].into_iter().chain(indented(about_plan(plan))).to_list()
        }
        Stage::Masks { masks, otherwise } => {
            let title =
                format!("first: on up to {} bytes, masks of all positions at once", masks.longest);
            [title].into_iter().chain(about_plan(otherwise)).to_list()
        }
        Stage::Place(_) => {
            vec!["engine: none; each group is at a fixed distance from an end of the match".into()]
        }
        Stage::Locate { plan, .. } => vec![format!(
            "first: {}",
            if plan.goal == Goal::Existence { "is_match" } else { "find" }
        )],
        Stage::FromEnd(dfa) => vec![format!("engine: {}, backward from the end", about_dfa(dfa))],
        Stage::Reach(window) => vec![format!("first: from the end{}", about_window(window))],
        Stage::Attempts(attempts) => about_attempts(attempts).into(),
    });
    stages.chain(piece.rules.iter().map(|rule| format!("rule: {}", rule.words()))).to_list()
}

fn about_attempts(attempts: &Attempts) -> [String; 3] {
    let starts = match &attempts.starts {
        Starts::Once => "none; there is one attempt".into(),
        Starts::Everywhere => "none; every position gets an attempt".into(),
        Starts::Candidates(prefilter) => about_prefilter(prefilter),
    };
    let engine = match &attempts.engine {
        Engine::Direct(code) if code.frames > 0 => "direct code with a stack of choices".into(),
        Engine::Direct(_) => "direct code".into(),
        Engine::Dfa(dfa, _) => about_dfa(dfa),
        Engine::HandOn => "the fallback, at once".into(),
    };
    let fallback = attempts.fallbacks.as_ref().map_or(
        "none; the engine is linear by itself".into(),
        |fallbacks| {
            let when = match &attempts.engine {
                Engine::HandOn => "",
                Engine::Direct(code) if code.metering == Metering::Interrupted => {
                    "if fuel runs out in an attempt, "
                }
                Engine::Direct(_) | Engine::Dfa(..) => "if fuel runs out between attempts, ",
            };
            when.to_owned() + &list(fallbacks.stages.iter().map(about_fallback)).join("; then ")
        },
    );
    [
        format!("prefilter: {starts}"),
        format!("engine: {engine}; {}", attempts.reason),
        format!("fallback: {fallback}"),
    ]
}

fn about_fallback(fallback: &Fallback) -> String {
    match fallback {
        Fallback::Forward(dfa) => format!("forward, {}", about_dfa(dfa)),
        Fallback::Backward(dfa) => format!("backward, {}", about_dfa(dfa)),
        Fallback::LazyForward(_) => "forward, a lazy DFA".into(),
        Fallback::LazyBackward(_) => "backward, a lazy DFA".into(),
        Fallback::Backtrack(_) => "a bounded backtracker".into(),
        Fallback::Pike(machine) if machine.nfa.subs.is_empty() => {
            format!("a Pike VM of {} states", machine.nfa.states.len())
        }
        Fallback::Pike(machine) => format!(
            "a Pike VM of {} states, with a sweep for look-around and atomic groups",
            machine.nfa.states.len()
        ),

        Fallback::GiveUp => "each member by itself".into(),
    }
}

fn about_dfa(dfa: &Dfa) -> String {
    format!("a DFA of {} states over {} classes", dfa.states(), dfa.alphabet.classes())
}

fn about_prefilter(prefilter: &Prefilter) -> String {
    let first = (prefilter.tries_first > 0).then(|| "the haystack's start".into());
    let end = prefilter.tries_end.then(|| "the haystack's end".into());
    let sources = prefilter.filter.iter().map(about_filter).chain(first).chain(end);
    let seek =
        if prefilter.seeks_first { "; then ahead to a byte that it starts with" } else { "" };
    list(sources).join(", and ") + about_window(&prefilter.window) + seek
}

fn about_filter(filter: &Filter) -> String {
    let list =
        list(filter.columns.iter().map(|(at, bytes)| format!("{bytes} at {at:+}"))).join(", ");
    match filter.kernel {
        Kernel::Probes { .. } => format!("probes for {list}"),
        Kernel::Sets { .. } => format!("set probes for {list}"),
        Kernel::Teddy { columns } => format!("Teddy, on {columns} bytes of each literal"),
        Kernel::Streak => {
            let (wide, any) = (filter.data[SET], filter.data[SET + 1]);
            let longer =
                if wide > any { format!(", or {wide} beyond ASCII") } else { String::new() };
            format!("a streak of {any} bytes of {}{longer}", filter.columns[0].1)
        }
        Kernel::Grams => "a hash of each literal's first bytes".into(),
    }
}

fn about_window(window: &Window) -> &'static str {
    match window.steps[..] {
        [] => "",
        [Step::Dfa(_)] => "; then a reversed DFA, back to where the match can start",
        _ => "; then back to where the match can start",
    }
}
