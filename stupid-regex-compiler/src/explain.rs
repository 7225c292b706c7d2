//! Tells a plan in words, for `explain!`.

use crate::automaton::{Dfa, Program, Shortcut};
use crate::code::Metering;
use crate::list::{distinct, list};
use crate::plan::{Engine, Fallback, Goal, Plan, Plans, Starts, Track};
use crate::prefilter::window::{Window, WindowStep};
use crate::prefilter::{Prefilter, ScanFilter};
use crate::tree::{Pattern, unicode};
use std::sync::Arc;
use stupid_regex_core::format::filter::{Kernel, SET};
use stupid_regex_core::format::scratch::MOST_STACK_WORDS;

/// The bytes of a word, on a 64-bit target.
const WORD: usize = 8;

/// The frames that the backtracker starts with, at most.
const BACKTRACKER_WORDS: usize = 256;

/// The constant data that a pattern's searches need.
#[derive(Clone, Default)]
pub struct Footprint {
    pub tables: usize,
    /// Which of the run-time crate's Unicode tables.
    pub shared: Vec<usize>,
}

impl Footprint {
    pub fn add(&mut self, other: &Footprint) {
        self.tables += other.tables;
        self.shared = distinct([&self.shared[..], &other.shared].concat());
    }
}

pub fn pattern(pattern: &Pattern, plans: &Plans, footprint: &Footprint) -> String {
    let methods =
        [("is_match", &plans.existence), ("find", &plans.spans), ("captures", &plans.groups)];
    let mut lines = list(about_possessive(pattern));
    for alike in methods.chunk_by(|a, b| Arc::ptr_eq(a.1, b.1)) {
        lines.push(format!("{}:", list(alike.iter().map(|method| method.0)).join(", ")));
        lines.extend(indented(about_plan(alike[0].1)));
    }
    lines.extend(about_memory(footprint, &methods.map(|method| &**method.1)));
    lines.join("\n")
}

/// Which of a macro's two forms has been described.
pub fn about_form(is_lean: bool) -> String {
    match is_lean {
        true => "form: tables, which build faster; without `debug_assertions` it has another plan, as generated code".into(),
        false => "form: generated code".into(),
    }
}

pub fn about_possessive(pattern: &Pattern) -> Option<String> {
    Some(match pattern.is_plus_possessive? {
        true => "a `+` after a repeat makes it possessive".into(),
        false => {
            "a `+` after a repeat repeats it, as in the regex crate, and is not possessive".into()
        }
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
    let (mut usual, mut hard, mut heap) = (0, 0, 0);
    let (mut grows, mut has_cache) = (false, false);
    for plan in plans.iter().flat_map(|plan| plan.with_locator()) {
        for engine in plan.engines() {
            match engine {
                Engine::Direct(code) => usual = usual.max(code.scratch_words() + code.registers),
                Engine::Backtracker(_) => {
                    (usual, hard) = (usual.max(BACKTRACKER_WORDS), MOST_STACK_WORDS)
                }
                Engine::Dfa(_) | Engine::WholeDfa(_) | Engine::DfaFromEnd(_) => {}
                Engine::HandOn | Engine::Tracks(_) | Engine::PairFilter(_) => {}
                Engine::Literals(_) | Engine::Sets(_) => {}
            }
        }
        for stage in plan.stages() {
            match stage {
                Fallback::Forward(_) | Fallback::Backward(_) => {}
                Fallback::LazyForward(_) | Fallback::LazyBackward(_) => has_cache = true,
                Fallback::General(programs) => {
                    hard = MOST_STACK_WORDS;
                    grows |= programs.iter().any(|program| program.grows);
                    let words = programs.iter().map(|program| program.words());
                    heap = words.filter(|&words| words > MOST_STACK_WORDS).fold(heap, usize::max);
                }
            }
        }
    }
    let heap = match (heap, grows) {
        (0, false) => "no heap".into(),
        (_, true) => "and on hard text some on the heap, in proportion to that text".into(),
        (words, false) => format!("{} on the heap", WORD * words),
    };
    let hard = if hard > usual {
        format!(", and on hard text up to {}", WORD * hard)
    } else {
        String::new()
    };
    let cache = if has_cache {
        "; a lazy DFA keeps its states in up to 2 MiB of heap for each thread, or without `std` on the stack"
    } else {
        ""
    };
    [
        format!("tables: {} bytes{}", footprint.tables, String::from_iter(shared)),
        format!("scratch: {} bytes on the stack{hard}, {heap}{cache}", WORD * usual),
    ]
}

pub fn about_plan(plan: &Plan) -> Vec<String> {
    let suffix = plan.screen.suffix.len();
    let mut lines =
        list((suffix > 0).then(|| format!("first: the haystack's last {suffix} bytes")));
    lines.extend(plan.screen.required.as_ref().map(|required| {
        format!(
            "first: {}, in a line of up to {} bytes",
            about_filter(&required.filter),
            required.longest
        )
    }));
    let starts = match &plan.starts {
        Starts::Once => "none; there is one attempt".into(),
        Starts::Located { plan, .. } if plan.goal == Goal::Existence => {
            "the plan of is_match".into()
        }
        Starts::Located { .. } => "the plan of find".into(),
        Starts::Everywhere if !plan.tracks().is_empty() => "one for each track".into(),
        Starts::Everywhere => "none; every position gets an attempt".into(),
        Starts::Candidates(prefilter) if !plan.tracks().is_empty() => {
            format!("one for each track, but in a line {}", about_prefilter(prefilter))
        }
        Starts::Candidates(prefilter) => about_prefilter(prefilter),
    };
    let when = match &plan.engine {
        _ if plan.fallbacks.is_none() => "none; the engine is linear by itself",
        Engine::HandOn => "",
        Engine::PairFilter(_) => "if it is unsure, ",
        Engine::Direct(code) if code.metering == Metering::Interrupted => {
            "if fuel runs out in an attempt, "
        }
        Engine::Backtracker(_) => "if fuel runs out in an attempt, ",
        _ => "if fuel runs out between attempts, ",
    };
    lines.push(format!("prefilter: {starts}"));
    lines.push(format!("engine: {}; {}", about_engine(&plan.engine), plan.reason));
    lines.extend(plan.tracks().iter().filter_map(about_track));
    lines.push(format!(
        "fallback: {when}{}",
        list(plan.stages().iter().map(about_fallback)).join("; then ")
    ));
    lines.extend(plan.rules.iter().map(|rule| format!("rule: {}", rule.words())));
    lines
}

fn about_engine(engine: &Engine) -> String {
    match engine {
        Engine::Direct(code) if code.frames > 0 => "direct code with a stack of choices".into(),
        Engine::Direct(_) => "direct code".into(),
        Engine::Literals(_) | Engine::Sets(_) => "a comparison".into(),
        Engine::Dfa(dfa) | Engine::WholeDfa(dfa) => about_dfa(dfa),
        Engine::DfaFromEnd(dfa) => format!("{}, backward from the end", about_dfa(dfa)),
        Engine::Backtracker(program) => about_backtracker(program),
        Engine::HandOn => "the fallback, at once".into(),
        Engine::PairFilter(filter) => {
            format!("the pair filter, for {} literals", filter.entries.len())
        }
        Engine::Tracks(tracks) => format!("{} tracks", tracks.len()),
    }
}

fn about_track(Track { plan, .. }: &Track) -> Option<String> {
    Some(format!(
        "track: {}; for {}",
        about_prefilter(plan.prefilter()?),
        about_engine(&plan.engine)
    ))
}

fn about_backtracker(program: &Program) -> String {
    let picks =
        program.nfa.shortcuts.iter().any(|shortcut| matches!(shortcut, Shortcut::Pick { .. }));
    format!("the backtracker{}", if picks { ", with a DFA that picks a branch" } else { "" })
}

fn about_fallback(fallback: &Fallback) -> String {
    match fallback {
        Fallback::Forward(dfa) => format!("forward, {}", about_dfa(dfa)),
        Fallback::Backward(dfa) => format!("backward, {}", about_dfa(dfa)),
        Fallback::LazyForward(_) => "forward, a lazy DFA".into(),
        Fallback::LazyBackward(_) => "backward, a lazy DFA".into(),
        Fallback::General(programs) => {
            let states: usize = programs.iter().map(|program| program.states).sum();
            let last =
                if programs.iter().all(|program| program.grows) { "" } else { ", or a Pike VM" };
            format!("the backtracker with a memo{last}, over {states} states")
        }
    }
}

fn about_dfa(dfa: &Dfa) -> String {
    format!("a DFA of {} states over {} classes", dfa.states(), dfa.alphabet.classes())
}

fn about_prefilter(prefilter: &Prefilter) -> String {
    let first = (prefilter.tries_first > 0).then(|| "the haystack's start".into());
    let end = prefilter.tries_end.then(|| "the haystack's end".into());
    let sources = prefilter.filter.iter().map(about_filter).chain(first).chain(end);
    list(sources).join(", and ") + about_window(&prefilter.window)
}

fn about_filter(filter: &ScanFilter) -> String {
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
        [WindowStep::Dfa(_)] => "; then a reversed DFA, back to where the match can start",
        _ => "; then back to where the match can start",
    }
}
