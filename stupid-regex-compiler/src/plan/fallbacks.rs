//! Chooses what takes over when an engine has wasted too much, and how much that is.
//!
//! | Finds | Best | Else | Else | Last |
//! |---|---|---|---|---|
//! | The span | two DFAs | two lazy DFAs | the backtracker | the Pike VM |
//! | Then the groups | the engine, if one attempt is linear | | the backtracker | the Pike VM |

use super::automata::{Automata, Role};
use super::engine::{Choice, Subject};
use super::stage::{Fallback, Fallbacks, Goal, Lazy, Machine};
use crate::automaton::{Direction, Outlook};
use crate::code::Metering;
use crate::direct::{self, Op, linear};
use crate::list::{ToList, list};
use std::rc::Rc;
use stupid_regex_core::format::nfa::MOST_STACK_WORDS;
use stupid_regex_core::format::program::Tariff;

/// A lazy DFA names NFA states in 16 bits, and must leave most of its scratch to its own.
const MOST_LAZY_STATES: usize = 1 << 15;
const MOST_LAZY_CLOSURE: usize = 1000;

/// What a search may waste on each byte, and to begin with, is about half of what the fallback would
/// cost. The pause is long enough to earn back what starting the fallback costs.
const BEFORE_DFA: Tariff = Tariff { reread: 0, earning: 6, allowance: 256, pause: 256 };
const BEFORE_RELIEF: Tariff = Tariff { reread: 0, earning: 3, allowance: 256, pause: 256 };
const BEFORE_GROUPS: Tariff = Tariff { reread: 0, earning: 24, allowance: 1024, pause: 256 };
const BEFORE_LAZY_DFA: Tariff = Tariff { reread: 0, earning: 24, allowance: 8192, pause: 1 << 14 };
const BEFORE_NFA: Tariff = Tariff { reread: 0, earning: 96, allowance: 8192, pause: 64 };
const BEFORE_SWEEP: Tariff = Tariff { reread: 0, earning: 400, allowance: 1 << 15, pause: 64 };
const NO_FUEL: Tariff = Tariff { reread: 0, earning: 0, allowance: 0, pause: 1 };

/// A short haystack goes to the NFA, which takes longer the more states it has.
const ALLOWANCE_FOR_STATE: u32 = 128;

impl Subject<'_> {
    /// With `is_located`, the match is known to start where the engine tries.
    pub fn fallbacks(
        &self,
        choice: &Choice,
        metering: Metering,
        is_located: bool,
        automata: &mut Automata,
    ) -> Fallbacks {
        let work = match choice {
            Choice::Direct(ops) if !super::engine::fails_slowly(ops) => self.limits.small_dfa_work,
            Choice::Direct(_) | Choice::Dfa(..) | Choice::HandOn => self.limits.large_dfa_work,
        };
        let mut stages = if is_located { Vec::new() } else { self.locating(work, automata) };
        let has_span = self.has_span(&stages);
        let mut tariff = if self.limits.is_run_time { BEFORE_RELIEF } else { BEFORE_DFA };
        if !has_span || self.query.goal == Goal::Groups && metering != Metering::Counted {
            let machine = automata.machine(self.nodes, Direction::Forward);
            tariff = match stages.first() {
                _ if !machine.nfa.subs.is_empty() => BEFORE_SWEEP,
                None => BEFORE_NFA,
                Some(_) if has_span => BEFORE_GROUPS,
                Some(_) => BEFORE_LAZY_DFA,
            };
            if !has_span {
                tariff.allowance +=
                    ALLOWANCE_FOR_STATE * machine.nfa.states.len().min(MOST_LAZY_STATES) as u32;
            }
            stages.extend(self.last_resorts(machine));
        }
        let tariff = if self.limits.has_fuel { tariff } else { NO_FUEL };
        Fallbacks { stages, tariff: Tariff { reread: reread(choice), ..tariff } }
    }

    /// DFAs for an engine that is linear by itself, to take over while its attempts keep failing.
    pub fn relief(&self, choice: &Choice, automata: &mut Automata) -> Option<Fallbacks> {
        let stages =
            self.limits.is_run_time.then(|| self.locating(self.limits.small_dfa_work, automata))?;
        let tariff = Tariff { reread: reread(choice), ..BEFORE_RELIEF };
        self.has_span(&stages).then_some(Fallbacks { stages, tariff })
    }

    /// Whether some stages find the span with DFAs that are built beforehand.
    pub(super) fn has_span(&self, stages: &[Fallback]) -> bool {
        let is_eager =
            |stage: &&Fallback| matches!(stage, Fallback::Forward(_) | Fallback::Backward(_));
        let wanted = if self.query.at_start || self.query.goal == Goal::Existence { 1 } else { 2 };
        stages.iter().filter(is_eager).count() == wanted
    }

    /// The stages that find the span, as far as there are any.
    pub(super) fn locating(&self, work: usize, automata: &mut Automata) -> Vec<Fallback> {
        let goal = if self.query.goal == Goal::Groups { Goal::Span } else { self.query.goal };
        let role = if self.query.at_start { Role::Anchored(goal) } else { Role::Forward(goal) };
        let forward = automata.dfa(self.plain, role, work).map(Fallback::Forward);
        let forward =
            forward.or_else(|| self.lazy(Direction::Forward, automata).map(Fallback::LazyForward));
        if forward.is_none() || self.query.at_start || goal == Goal::Existence {
            return list(forward);
        }
        let backward = automata.dfa(self.plain, Role::Backward(goal), work).map(Fallback::Backward);
        let backward = backward
            .or_else(|| self.lazy(Direction::Backward, automata).map(Fallback::LazyBackward));
        forward.into_iter().chain(backward).to_list()
    }

    fn lazy(&self, direction: Direction, automata: &Automata) -> Option<Lazy> {
        let shortest = self.limits.lazy_from?;
        let machine = automata.machine(self.plain, direction);
        let fits = machine.nfa.states.len() <= MOST_LAZY_STATES
            && machine.layout.scratch.closure() <= MOST_LAZY_CLOSURE;
        let is_unanchored = direction == Direction::Forward && !self.query.at_start;
        let outlook = fits.then(|| Outlook::new(&machine.nfa, is_unanchored))??;
        Some(Lazy { machine, outlook, shortest })
    }

    fn last_resorts(&self, machine: Rc<Machine>) -> Vec<Fallback> {
        if self.has_tags && machine.layout.words() > MOST_STACK_WORDS {
            return vec![Fallback::GiveUp];
        }
        let backtracks = self.limits.backtracks && machine.nfa.subs.is_empty();
        backtracks
            .then(|| Fallback::Backtrack(machine.clone()))
            .into_iter()
            .chain([Fallback::Pike(machine)])
            .to_list()
    }
}

/// What it costs the engine to read a byte again: least by vector, and most in a loop or a DFA.
fn reread(choice: &Choice) -> u32 {
    let Choice::Direct(ops) = choice else { return 10 };
    let decodes = |op: &Op| matches!(op, Op::Run(run) | Op::GiveBack(run, _) | Op::Reluctant(run, _) if run.set.has_wide() && !run.set.has_all_wide());
    if direct::any(ops, &linear::goes_round_far) {
        10
    } else {
        1 + u32::from(direct::any(ops, &decodes))
    }
}
