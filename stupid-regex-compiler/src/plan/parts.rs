//! A plan, as plain data. The run-time crate's `driver` runs it, from generated code or from tables.

use crate::automaton::{Dfa, LookContext, Program};
use crate::code::Code;
use crate::index::PairFilter;
use crate::list::list;
use crate::prefilter::{Prefilter, ScanFilter};
use crate::rule::Rules;
use crate::tree::{ByteSet, CharClass, Extent};
use std::sync::Arc;
use stupid_regex_core::format::plan::{FuelRates, Settings};

/// What a search reports. In a set's plan, a span comes with the pattern that matched.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    /// Any match will do.
    Existence,
    Span,
    Groups,
}

#[derive(Debug)]
pub struct Plan {
    pub goal: Goal,
    pub screen: Screen,
    /// Whether a match starts at the start of the haystack.
    pub at_start: bool,
    /// The fewest bytes of a match.
    pub shortest: usize,
    pub starts: Starts,
    /// The bytes that an attempt can start at, unless a match can be empty.
    pub first: Option<ByteSet>,
    /// Whether an attempt inside a character fails by itself, before anything has read backward from there.
    pub fails_inside: bool,
    pub engine: Engine,
    /// The class of a leading run, which a failed attempt skips. Direct code does that by itself.
    pub lead: Option<CharClass>,
    /// Why it is that engine.
    pub reason: &'static str,
    /// What takes over from the engine, unless that is linear by itself.
    pub fallbacks: Option<Fallbacks>,
    /// Whether it is a track that is not linear by itself, and so runs on the whole plan's fuel.
    pub shares_fuel: bool,
    pub rules: Rules,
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
    pub scan: Option<(ScanFilter, usize)>,
    /// A longer haystack passes without that.
    pub longest_filtered: Option<usize>,
    pub required: Option<Required>,
}

/// Some position must pass a filter, as far as a match of these bytes can reach. That is tested only
/// if it is within `longest` bytes. Without any bytes, a match can reach all of the haystack.
#[derive(Clone, Debug)]
pub struct Required {
    pub filter: ScanFilter,
    pub bytes: Option<ByteSet>,
    pub longest: usize,
}

/// Where attempts are made.
#[derive(Debug)]
pub enum Starts {
    /// One attempt is made, where the search starts.
    Once,
    /// Only where another plan's match starts. If it `cuts`, the haystack then ends where that match does.
    Located {
        plan: Arc<Plan>,
        cuts: bool,
    },
    Everywhere,
    Candidates(Prefilter),
}

/// What makes one attempt.
#[derive(Debug)]
pub enum Engine {
    /// A backtracker of the pattern's own shape. Only generated code has it.
    Direct(Code),
    /// Compares the text with a few literals in turn, by words. Only tables have this and the next.
    Literals(Vec<Vec<ByteSet>>),
    /// Takes one byte of each set in turn.
    Sets(Vec<ByteSet>),
    /// In a plan for groups, it finds those too.
    Dfa(Arc<Dfa>),
    /// A DFA without tests, for a pattern that is anchored at both ends.
    WholeDfa(Arc<Dfa>),
    /// A reversed DFA, which finds the leftmost match that ends with the haystack.
    DfaFromEnd(Arc<Dfa>),
    /// The general engine, without its memo.
    Backtracker(Arc<Program>),
    /// The fallbacks take over at once.
    HandOn,
    /// One pass over all the rest of the haystack, which tells only whether there is a match.
    PairFilter(Box<PairFilter>),
    /// The tracks of an alternation take turns. They are in order of priority.
    Tracks(Vec<Track>),
}

/// Consecutive branches that share a prefilter and an engine.
#[derive(Debug)]
pub struct Track {
    /// A plan without fallbacks.
    pub plan: Plan,
    pub ahead: Extent,
}

/// What takes over when the fuel runs out. It hands back once no attempt is under way.
#[derive(Debug)]
pub struct Fallbacks {
    /// If the last hands on, it has found where the match starts, and the engine tries just there.
    pub stages: Vec<Fallback>,
    pub rates: FuelRates,
    /// Whether they cannot keep their promises without a heap.
    pub needs_heap: bool,
}

#[derive(Debug)]
pub enum Fallback {
    /// Finds where the match ends, and then where it starts.
    Forward(Arc<Dfa>),
    Backward(Arc<Dfa>),
    /// The same, building states as they are needed. They hand on if the states do not fit their cache.
    LazyForward(LazyDfa),
    LazyBackward(LazyDfa),
    /// The general engine with its memo, and then the Pike VM. It always answers. Only a large set has
    /// several programs, each for some consecutive members.
    General(Vec<Arc<Program>>),
}

#[derive(Debug)]
pub struct LazyDfa {
    pub program: Program,
    pub context: LookContext,
}

impl Plan {
    /// A plan that knows nothing else of its pattern, and has no fallbacks.
    pub fn new(goal: Goal, starts: Starts, engine: Engine, reason: &'static str) -> Plan {
        let (screen, rules, first, lead, fallbacks) = Default::default();
        let (at_start, shortest, fails_inside) = (false, 0, false);
        Plan {
            goal,
            screen,
            at_start,
            shortest,
            starts,
            first,
            fails_inside,
            engine,
            lead,
            reason,
            fallbacks,
            shares_fuel: false,
            rules,
        }
    }

    /// All that the driver needs to know of it.
    pub fn settings(&self) -> Settings {
        let is_once = self.is_once();
        let common = Settings {
            at_start: self.at_start,
            shortest: self.shortest,
            is_located: self.locator().is_some(),
            is_once,
            is_metered: (self.fallbacks.is_some() || self.shares_fuel) && !is_once,
            meters_matches: !is_once
                && match self.stages() {
                    [] => false,
                    [Fallback::General(programs)] => programs[0].grows,
                    _ => {
                        self.engines().iter().any(|engine| matches!(engine, Engine::Backtracker(_)))
                            && self.goal != Goal::Groups
                    }
                },
            rates: self.fallbacks.as_ref().map(|fallbacks| fallbacks.rates).unwrap_or_default(),
            ..Settings::EVERYWHERE
        };
        let Some(Prefilter { filter, window, tries_first, tries_end, .. }) = self.prefilter()
        else {
            return common;
        };
        Settings {
            tries_first: *tries_first,
            longest_filtered: self.screen.longest_filtered.unwrap_or(usize::MAX),
            scans: filter.is_some(),
            behind: filter.as_ref().map_or(0, |filter| filter.behind),
            tries_end: *tries_end,
            least: window.least,
            is_exact: window.is_fixed()
                && !tries_end
                && self.fails_inside
                && !matches!(self.engine, Engine::HandOn | Engine::Tracks(_)),
            ..common
        }
    }

    /// The DFA, of its engine or its fallbacks, that finds any match in one run from the start of the haystack.
    pub fn dfa_for_any_match(&self) -> Option<&Arc<Dfa>> {
        match (&self.engine, self.stages()) {
            _ if self.goal != Goal::Existence => None,
            (Engine::Dfa(dfa), _) if matches!(self.starts, Starts::Once) => Some(dfa),
            (_, [Fallback::Forward(dfa), ..]) => Some(dfa),
            _ => None,
        }
    }

    /// Whether its scan passes only where its one literal or its sets match.
    pub fn scan_is_proof(&self) -> bool {
        let filter = self.prefilter().and_then(|prefilter| prefilter.filter.as_ref());
        match (&self.engine, filter) {
            (Engine::Sets(sets), Some(filter)) => filter.passes_only(sets),
            (Engine::Literals(literals), Some(filter)) => {
                literals.len() == 1 && filter.passes_only(&literals[0])
            }
            _ => false,
        }
    }

    /// Whether a search makes only one attempt.
    pub fn is_once(&self) -> bool {
        matches!(self.starts, Starts::Once | Starts::Located { .. })
    }

    pub fn locator(&self) -> Option<&Arc<Plan>> {
        if let Starts::Located { plan, .. } = &self.starts { Some(plan) } else { None }
    }

    pub fn prefilter(&self) -> Option<&Prefilter> {
        if let Starts::Candidates(prefilter) = &self.starts { Some(prefilter) } else { None }
    }

    pub fn tracks(&self) -> &[Track] {
        if let Engine::Tracks(tracks) = &self.engine { tracks } else { &[] }
    }

    /// Its engine, or those of its tracks.
    pub fn engines(&self) -> Vec<&Engine> {
        match self.tracks() {
            [] => vec![&self.engine],
            tracks => list(tracks.iter().map(|track| &track.plan.engine)),
        }
    }

    pub fn stages(&self) -> &[Fallback] {
        self.fallbacks.as_ref().map_or(&[], |fallbacks| &fallbacks.stages)
    }

    /// Itself, and its locator if it has one.
    pub fn with_locator(&self) -> impl Iterator<Item = &Plan> {
        [self].into_iter().chain(self.locator().map(|plan| &**plan))
    }

    /// Whether it is direct code that does about the same work for every goal.
    pub fn is_direct(&self) -> bool {
        let is_dfa =
            |stage: &Fallback| matches!(stage, Fallback::Forward(_) | Fallback::Backward(_));
        self.engines().iter().all(|engine| matches!(engine, Engine::Direct(_)))
            && self.locator().is_none()
            && self.stages().iter().all(is_dfa)
    }

    /// Whether each search that it serves should get a copy of its code. On a short line, or where matches are dense,
    /// one more call takes as long as a small plan does.
    pub fn is_worth_a_copy(&self) -> bool {
        const MOST_LABELS: usize = 16;
        let is_large = matches!(&self.engine, Engine::Direct(code) if code.labels > MOST_LABELS);
        !is_large && self.tracks().is_empty()
    }

    pub fn has_lazy_dfa(&self) -> bool {
        let is_lazy = |stage: &Fallback| {
            matches!(stage, Fallback::LazyForward(_) | Fallback::LazyBackward(_))
        };
        self.with_locator().any(|plan| plan.stages().iter().any(is_lazy))
    }

    /// Whether a search may need the heap.
    pub fn needs_heap(&self) -> bool {
        self.with_locator()
            .any(|plan| plan.fallbacks.as_ref().is_some_and(|fallbacks| fallbacks.needs_heap))
    }
}
