//! Writes a plan's stages.

use super::writer::Writer;
use crate::code::Metering;
use crate::plan::{Attempts, Engine, Fallback, Fallbacks, Goal, Piece, Plan, Stage, Starts};
use crate::prefilter::window::{Limit, Step, Window};
use crate::prefilter::{Filter, Prefilter};
use crate::tree::{ByteSet, Set};
use stupid_regex_core::format::program::{self, Program};
use stupid_regex_core::format::{At, List, filter};

impl Writer {
    pub fn program(&mut self, plan: &Plan) -> At<Program> {
        let first = plan.pieces.iter().rev().fold(None, |then, piece| {
            let stages = self.list_of(&piece.stages, |this, stage| this.stage(stage, piece));
            let (at_start, longest) = (piece.query.at_start, piece.longest.unwrap_or(usize::MAX));
            Some(self.put(Program { at_start, shortest: piece.shortest, longest, stages, then }))
        });
        first.expect("a plan has a piece")
    }

    fn stage(&mut self, stage: &Stage, piece: &Piece) -> program::Stage {
        match stage {
            Stage::Suffix(columns) => program::Stage::Suffix {
                columns: self.list_of(columns.iter().copied(), Writer::bitmap),
            },
            Stage::Require(filter, longest) => {
                program::Stage::Require { filter: self.filter(filter), longest: *longest }
            }
            Stage::Locate(plan) => program::Stage::Locate {
                program: self.program(plan),
                narrows: plan.goal != Goal::Existence,
            },
            Stage::FromEnd(dfa) => program::Stage::FromEnd { dfa: self.dfa(dfa) },
            Stage::Reach(window) => program::Stage::Reach { window: self.window(window) },
            Stage::Attempts(attempts) => {
                program::Stage::Attempts { attempts: self.attempts(attempts, piece) }
            }
        }
    }

    fn filter(&mut self, filter: &Filter) -> At<filter::Filter> {
        let data = self.raw(&filter.data);
        self.put(filter::Filter { kernel: filter.kernel, data })
    }

    fn window(&mut self, window: &Window) -> List<program::Step> {
        self.list_of(&window.steps, |this, step| match *step {
            Step::Dfa(ref dfa) => program::Step::Dfa { dfa: this.dfa(dfa) },
            Step::Over(limit, bytes) => {
                let over = bytes
                    .filter(|&bytes| bytes != ByteSet::ALL)
                    .map(|bytes| this.class(&Set::of_bytes(bytes)));
                match limit {
                    Limit::Bytes(most) => program::Step::Bytes { most, over },
                    Limit::Characters(most) => program::Step::Characters { most, over },
                    Limit::None => program::Step::Bytes { most: usize::MAX, over },
                }
            }
        })
    }

    fn prefilter(
        &mut self,
        &Prefilter { ref filter, ref window, tries_first, tries_end }: &Prefilter,
    ) -> At<program::Prefilter> {
        let (behind, least) = (filter.as_ref().map_or(0, |filter| filter.behind), window.least);
        let (filter, window) =
            (filter.as_ref().map(|filter| self.filter(filter)), self.window(window));
        self.put(program::Prefilter { filter, behind, least, tries_first, tries_end, window })
    }

    fn attempts(&mut self, attempts: &Attempts, piece: &Piece) -> At<program::Attempts> {
        let starts = match &attempts.starts {
            Starts::Once => program::Starts::Once,
            Starts::Everywhere => program::Starts::Everywhere,
            Starts::Candidates(prefilter) => {
                program::Starts::Candidates { prefilter: self.prefilter(prefilter) }
            }
        };
        let engine = match &attempts.engine {
            Engine::Direct(code) => program::Engine::Direct { code: self.code(code) },
            Engine::Dfa(dfa, lead) => program::Engine::Dfa {
                dfa: self.dfa(dfa),
                lead: lead.as_ref().map(|set| self.class(set)),
            },
            Engine::HandOn => program::Engine::HandOn,
        };
        let first = attempts.first.map(|bytes| self.bitmap(bytes));
        let fallbacks =
            attempts.fallbacks.as_ref().map(|fallbacks| self.fallbacks(fallbacks, attempts, piece));
        let interrupts = matches!(&attempts.engine, Engine::Direct(code) if code.metering == Metering::Interrupted);
        self.put(program::Attempts {
            starts,
            first,
            utf8: self.utf8,
            engine,
            fallbacks,
            interrupts,
        })
    }

    pub fn fallbacks(
        &mut self,
        fallbacks: &Fallbacks,
        attempts: &Attempts,
        piece: &Piece,
    ) -> At<program::Fallbacks> {
        let stages = self.list_of(&fallbacks.stages, |this, stage| match stage {
            Fallback::Forward(dfa) => program::Fallback::Forward { dfa: this.dfa(dfa) },
            Fallback::Backward(dfa) => program::Fallback::Backward { dfa: this.dfa(dfa) },
            Fallback::LazyForward(lazy) => program::Fallback::LazyForward { lazy: this.lazy(lazy) },
            Fallback::LazyBackward(lazy) => {
                program::Fallback::LazyBackward { lazy: this.lazy(lazy) }
            }
            Fallback::Backtrack(machine) => program::Fallback::Backtrack { nfa: this.nfa(machine) },
            Fallback::Pike(machine) => program::Fallback::Pike { nfa: this.nfa(machine) },
            Fallback::GiveUp => program::Fallback::GiveUp,
            Fallback::Chain(_) => unreachable!("a simple pattern's last resort is no table"),
        });
        let (any, anchored) =
            (piece.query.goal == Goal::Existence, matches!(attempts.starts, Starts::Once));
        self.put(program::Fallbacks {
            stages,
            tariff: fallbacks.tariff,
            any,
            has_groups: piece.query.goal == Goal::Groups,
            anchored,
        })
    }
}

/// The mask of the engines that some fallbacks need.
pub fn engines(fallbacks: &Fallbacks) -> u8 {
    let engine = |stage: &Fallback| match stage {
        Fallback::Forward(_) | Fallback::Backward(_) => program::Fallback::DFAS,
        Fallback::LazyForward(_) | Fallback::LazyBackward(_) => program::Fallback::LAZY_DFAS,
        Fallback::Backtrack(_) => program::Fallback::BACKTRACKER,
        Fallback::Pike(_) => program::Fallback::PIKE,
        Fallback::Chain(_) | Fallback::GiveUp => 0,
    };
    fallbacks.stages.iter().fold(0, |mask, stage| mask | engine(stage))
}
