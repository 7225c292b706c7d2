//! Writes a plan's stages.

use super::writer::Writer;
use crate::code::Metering;
use crate::list::list;
use crate::masks::{Masks, Move};
use crate::plan::{
    Attempts, Engine, Fallback, Fallbacks, Goal, Piece, Plan, Screen, Stage, Starts,
};
use crate::prefilter::Filter;
use crate::prefilter::window::{Limit, Step, Window};
use crate::tree::{ByteSet, End, Set};
use stupid_regex_core::format::{At, List, filter, program};

impl Writer {
    pub fn program(&mut self, plan: &Plan) -> At<program::Screen> {
        let (Screen { shortest, longest, suffix, first, scan }, piece) =
            (&plan.screen, self.pieces(plan));
        let screen = program::Screen {
            shortest: *shortest,
            longest: longest.unwrap_or(usize::MAX),
            suffix: self.list_of(suffix.iter().copied(), Writer::bitmap),
            first: first.map(|bytes| self.bitmap(bytes)),
            filter: self.filter(scan.as_ref().map(|scan| &scan.0)),
            from: scan.as_ref().map_or(0, |scan| scan.1),
        };
        let at = self.put(screen);
        self.put(piece);
        at
    }

    /// Writes all but the first, which it returns.
    fn pieces(&mut self, plan: &Plan) -> program::Piece {
        let first = plan.pieces.iter().rev().fold(None, |then: Option<program::Piece>, piece| {
            let then = then.map(|then| self.put(then));
            Some(self.piece(piece, then))
        });
        first.expect("a plan has a piece")
    }

    fn piece(&mut self, piece: &Piece, then: Option<At<program::Piece>>) -> program::Piece {
        let stages = list(piece.stages.iter().filter_map(|stage| self.stage(stage)));
        let attempts =
            if let Some(Stage::Attempts(own)) = piece.stages.last() { Some(&**own) } else { None };
        let prefilter = attempts.and_then(|own| {
            if let Starts::Candidates(own) = &own.starts { Some(own) } else { None }
        });
        let code = attempts
            .and_then(|own| if let Engine::Direct(code) = &own.engine { Some(code) } else { None });
        let (filter, fallbacks) = (
            prefilter.and_then(|own| own.filter.as_ref()),
            attempts.and_then(|own| own.fallbacks.as_ref()),
        );
        // A window of one position needs no steps.
        let window = prefilter.map(|own| &own.window).filter(|window| !window.is_fixed());
        program::Piece {
            at_start: piece.query.at_start,
            shortest: piece.shortest,
            is_plain: stages.is_empty() && then.is_none(),
            stages: self.list(stages),
            then,
            is_once: attempts.is_some_and(|own| matches!(own.starts, Starts::Once)),
            first: attempts.and_then(|own| own.first).map(|bytes| self.bitmap(bytes)),
            utf8: self.utf8,
            filter: self.filter(filter),
            behind: filter.map_or(0, |filter| filter.behind),
            least: prefilter.map_or(0, |own| own.window.least),
            tries_first: prefilter.map_or(usize::MAX, |own| own.tries_first),
            tries_end: prefilter.is_some_and(|own| own.tries_end),
            window: if let Some(window) = window { self.window(window) } else { self.list([]) },
            engine: attempts.map_or(program::Engine::HandOn, |own| self.engine(&own.engine)),
            words: code.map_or(0, |code| 3 * code.frames + code.registers + 2 * code.memos),
            frames: code.map_or(0, |code| code.frames),
            lead: code.map_or(0, |code| code.lead),
            fallbacks: fallbacks
                .zip(attempts)
                .map(|(own, attempts)| self.fallbacks(own, attempts, piece)),
            tariff: fallbacks.map(|own| own.tariff).unwrap_or_default(),
            interrupts: code.is_some_and(|code| code.metering == Metering::Interrupted),
        }
    }

    fn stage(&mut self, stage: &Stage) -> Option<program::Stage> {
        Some(match stage {
            Stage::Require { filter, bytes, longest } => program::Stage::Require {
                filter: self.filter(Some(filter)),
                bytes: bytes.map(|bytes| self.members(&Set::of_bytes(bytes))),
                longest: *longest,
            },
            Stage::Headless { plan, bytes, longest } => {
                let (first, bytes) = (self.pieces(plan), self.members(&Set::of_bytes(*bytes)));
                program::Stage::Headless { piece: self.put(first), bytes, longest: *longest }
            }
            Stage::Masks { masks: Masks { tables, wide, moves, longest }, otherwise } => {
                let (tables, first) = (self.raw(tables.as_flattened()), self.pieces(otherwise));
                let masks = program::Masks {
                    tables,
                    wide: *wide,
                    moves: self.moves(moves),
                    longest: *longest,
                };
                program::Stage::Masks { masks: self.put(masks), otherwise: self.put(first) }
            }
            Stage::Place(marks) => {
                let mark = |&(slot, end, distance)| program::Mark {
                    slot,
                    from_end: end == End::Back,
                    distance,
                };
                program::Stage::Place { marks: self.list(marks.iter().map(mark)) }
            }
            Stage::Locate { plan, cuts } => {
                let first = self.pieces(plan);
                program::Stage::Locate {
                    piece: self.put(first),
                    narrows: plan.goal != Goal::Existence,
                    cuts: *cuts,
                }
            }
            Stage::FromEnd(dfa) => program::Stage::FromEnd { dfa: self.dfa(dfa) },
            Stage::Reach(window) => program::Stage::Reach { window: self.window(window) },
            Stage::Attempts(_) => return None,
        })
    }

    fn moves(&mut self, moves: &[Move]) -> List<program::Move> {
        self.list_of(moves, |this, own| match own {
            Move::Step(classes) => {
                program::Move::Step { classes: this.list(classes.iter().copied()) }
            }
            &Move::Run(planes) => program::Move::Run { planes },
            Move::Either(ways) => {
                program::Move::Either { ways: this.list_of(ways, |this, way| this.moves(way)) }
            }
            Move::Again(body) => program::Move::Again { body: this.moves(body) },
        })
    }

    fn engine(&mut self, engine: &Engine) -> program::Engine {
        match engine {
            Engine::Direct(code) => program::Engine::Direct { instructions: self.code(code) },
            Engine::Dfa(dfa, lead) => program::Engine::Dfa {
                dfa: self.dfa(dfa),
                lead: lead.as_ref().map(|set| self.members(set)),
            },
            Engine::HandOn => program::Engine::HandOn,
        }
    }

    fn filter(&mut self, filter: Option<&Filter>) -> filter::Filter {
        let (kernel, data) = filter.map_or((0, &[][..]), |own| (own.kernel.number(), &own.data));
        filter::Filter { kernel, data: self.shared_raw(data) }
    }

    fn window(&mut self, window: &Window) -> List<program::Step> {
        self.list_of(&window.steps, |this, step| match *step {
            Step::Dfa(ref dfa) => program::Step::Dfa { dfa: this.dfa(dfa) },
            Step::Over(limit, bytes) => {
                let over = bytes
                    .filter(|&bytes| bytes != ByteSet::ALL)
                    .map(|bytes| this.members(&Set::of_bytes(bytes)));
                match limit {
                    Limit::Bytes(most) => program::Step::Bytes { most, over },
                    Limit::Characters(most) => program::Step::Characters { most, over },
                    Limit::None => program::Step::Bytes { most: usize::MAX, over },
                }
            }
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
        Fallback::Pike(machine) if machine.nfa.subs.is_empty() => program::Fallback::PIKE,
        Fallback::Pike(_) => program::Fallback::SWEEP,
        Fallback::GiveUp => 0,
    };
    fallbacks.stages.iter().fold(0, |mask, stage| mask | engine(stage))
}
