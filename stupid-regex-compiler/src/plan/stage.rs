//! A plan, as plain data. Each stage answers, narrows where a match can start, or hands on.

use crate::automaton::scratch::Layout;
use crate::automaton::{Dfa, Nfa, Outlook};
use crate::code::Code;
use crate::list::ToList;
use crate::masks::Masks;
use crate::prefilter::window::Window;
use crate::prefilter::{Filter, Prefilter};
use crate::rule::Rules;
use crate::tree::{ByteSet, End, Set};
use std::rc::Rc;
use stupid_regex_core::format::program::Tariff;

/// What a search reports. In a set's plan, a span comes with the pattern that matched.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    /// Any match will do.
    Existence,
    Span,
    Groups,
}

#[derive(Clone, Copy, Debug)]
pub struct Query {
    pub goal: Goal,
    /// Whether a match starts at the start of the haystack, and whether it ends at its end.
    pub at_start: bool,
    pub at_end: bool,
}

#[derive(Debug)]
pub struct Plan {
    pub goal: Goal,
    pub screen: Screen,
    /// A *piece* is one search. The next one starts where its match ends.
    pub pieces: Vec<Piece>,
    /// Whether it is small enough to be written as Rust. Otherwise the evaluator runs it.
    pub is_emitted: bool,
}

/// A *screen* is a first look at a haystack, which answers no for most that have no match. The search
/// does not depend on it.
#[derive(Clone, Debug, Default)]
pub struct Screen {
    /// Bounds on the haystack's length.
    pub shortest: usize,
    pub longest: Option<usize>,
    /// The haystack's last bytes, from the end inward.
    pub suffix: Vec<ByteSet>,
    /// If there is either of these, one must pass: the first byte, or the prefilter's first scan,
    /// from this position on.
    pub first: Option<ByteSet>,
    pub scan: Option<(Filter, usize)>,
}

#[derive(Debug)]
pub struct Piece {
    pub query: Query,
    /// The fewest bytes from a match's start to the haystack's end.
    pub shortest: usize,
    /// The last always answers.
    pub stages: Vec<Stage>,
    pub rules: Rules,
}

#[derive(Debug)]
pub enum Stage {
    /// Answers no if no position passes, as far as a match of these bytes can reach. It looks only
    /// where that is not far. Without any bytes, a match can reach all of the haystack.
    Require {
        filter: Filter,
        bytes: Option<ByteSet>,
        longest: usize,
    },
    /// If the haystack has at most so many bytes, and only these, it answers with all up to the end of
    /// another plan's match.
    Headless {
        plan: Rc<Plan>,
        bytes: ByteSet,
        longest: usize,
    },
    /// Answers no, or narrows the start to that of another plan's match. If it `cuts`, the
    /// haystack then ends where that match does.
    Locate {
        plan: Rc<Plan>,
        cuts: bool,
    },
    /// Answers whether all of a short haystack matches. Any other goes to another plan.
    Masks {
        masks: Masks,
        otherwise: Rc<Plan>,
    },
    /// Answers with all from the start on. Each slot is so many bytes from one of its ends.
    Place(Vec<(usize, End, usize)>),
    /// Answers by matching backward from the end of the haystack.
    FromEnd(Rc<Dfa>),
    /// Narrows the start to the window before the end of the haystack.
    Reach(Window),
    Attempts(Box<Attempts>),
}

#[derive(Debug)]
pub struct Attempts {
    pub starts: Starts,
    /// The bytes that an attempt can start at, unless a match can be empty.
    pub first: Option<ByteSet>,
    /// Whether an attempt inside a character fails by itself, before anything has read backward from there.
    pub fails_inside: bool,
    pub engine: Engine,
    /// Why it is that engine.
    pub reason: &'static str,
    /// Unless the engine is linear by itself.
    pub fallbacks: Option<Fallbacks>,
}

#[derive(Debug)]
pub enum Starts {
    Once,
    Everywhere,
    Candidates(Prefilter),
}

#[derive(Debug)]
pub enum Engine {
    Direct(Code),
    /// With the set of a leading run, which a failed attempt skips.
    Dfa(Rc<Dfa>, Option<Set>),
    /// The fallbacks take over at once.
    HandOn,
}

/// What takes over when the fuel runs out. It hands back once no attempt is under way.
#[derive(Debug)]
pub struct Fallbacks {
    /// If the last hands on, it has found where the match starts, and the engine tries just there.
    pub stages: Vec<Fallback>,
    pub tariff: Tariff,
}

#[derive(Debug)]
pub enum Fallback {
    /// Finds where the match ends, and then where it starts.
    Forward(Rc<Dfa>),
    Backward(Rc<Dfa>),
    /// The same, building states as they are needed. They hand on if the haystack is short, or if
    /// the states do not fit.
    LazyForward(Lazy),
    LazyBackward(Lazy),
    /// Hands on if the match does not fit its scratch.
    Backtrack(Rc<Machine>),
    Pike(Rc<Machine>),

    /// A set then runs its members one by one.
    GiveUp,
}

/// An NFA with the scratch that running it takes.
#[derive(Debug)]
pub struct Machine {
    pub nfa: Nfa,
    pub layout: Layout,
}

#[derive(Debug)]
pub struct Lazy {
    pub machine: Rc<Machine>,
    pub outlook: Outlook,
    /// The fewest bytes that it is worth starting for.
    pub shortest: usize,
}

impl Plan {
    /// Its stages, and those of the plans that it runs.
    pub fn all_stages<'p>(&'p self) -> Vec<&'p Stage> {
        let stages = self.pieces.iter().flat_map(|piece| &piece.stages);
        let with_inner = |stage: &'p Stage| match stage {
            Stage::Locate { plan, .. }
            | Stage::Headless { plan, .. }
            | Stage::Masks { otherwise: plan, .. } => plan.all_stages(),
            Stage::Require { .. }
            | Stage::Place(_)
            | Stage::FromEnd(_)
            | Stage::Reach(_)
            | Stage::Attempts(_) => vec![stage],
        };
        stages.flat_map(with_inner).to_list()
    }

    pub fn all_attempts(&self) -> impl Iterator<Item = &Attempts> {
        self.all_stages()
            .into_iter()
            .filter_map(|stage| if let Stage::Attempts(own) = stage { Some(&**own) } else { None })
    }

    pub fn all_fallbacks(&self) -> impl Iterator<Item = &Fallback> {
        self.all_attempts()
            .flat_map(|attempts| &attempts.fallbacks)
            .flat_map(|fallbacks| &fallbacks.stages)
    }

    /// Whether it is all generated code.
    pub fn is_direct(&self) -> bool {
        self.is_emitted && self.pieces.iter().flat_map(|piece| &piece.stages).all(is_plain_stage)
    }

    /// Whether a search may need the heap.
    pub fn needs_heap(&self) -> bool {
        self.all_fallbacks().any(
            |fallback| matches!(fallback, Fallback::Pike(machine) if machine.layout.needs_heap()),
        )
    }
}

/// Whether a stage does the same work for every goal: it has no automaton of its own.
fn is_plain_stage(stage: &Stage) -> bool {
    match stage {
        Stage::Require { .. } | Stage::Reach(_) => true,
        Stage::Headless { plan, .. } => plan.is_direct(),
        Stage::Locate { .. } | Stage::Masks { .. } | Stage::Place(_) | Stage::FromEnd(_) => false,
        Stage::Attempts(attempts) => {
            let is_dfa =
                |stage: &Fallback| matches!(stage, Fallback::Forward(_) | Fallback::Backward(_));
            matches!(attempts.engine, Engine::Direct(_))
                && attempts.fallbacks.iter().flat_map(|own| &own.stages).all(is_dfa)
        }
    }
}
