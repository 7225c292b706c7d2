//! Writes a plan.

use super::writer::{Writer, word};
use crate::plan::{
    Engine, Fallback, Fallbacks, Goal, Plan, Plans, Required, Screen, Starts, Track,
};
use crate::prefilter::ScanFilter;
use crate::prefilter::window::{Limit, Window, WindowStep};
use crate::tree::{ByteSet, CharClass};
use stupid_regex_core::format::{At, List, filter, plan as format};

impl Writer {
    /// Direct code has no tables, so a plan with that gets an engine that hands on.
    pub fn plan(&mut self, plan: &Plan) -> At<format::PlanRecord> {
        self.once(plan, |this| {
            let prefilter = plan.prefilter();
            let record = format::PlanRecord {
                screen: this.screen(&plan.screen),
                settings: plan.settings(),
                shape: shape(plan),
                scan_is_proof: plan.scan_is_proof(),
                any_match: plan.dfa_for_any_match().map(|dfa| this.dfa(dfa)),
                locator: plan.locator().map(|locator| this.plan(locator)),
                cuts: matches!(plan.starts, Starts::Located { cuts: true, .. }),
                filter: this.filter(prefilter.and_then(|prefilter| prefilter.filter.as_ref())),
                filter_reach: prefilter
                    .and_then(|prefilter| prefilter.filter.as_ref())
                    .map_or(0, ScanFilter::reach),
                window: match prefilter {
                    Some(prefilter) => this.window(&prefilter.window),
                    None => this.list([]),
                },
                utf8: this.utf8,
                first: plan.first.map(|bytes| this.bitmap(bytes)),
                engine: this.engine(&plan.engine),
                lead: plan.lead.as_ref().map(|class| this.members(class)),
                fallbacks: plan.fallbacks.as_ref().map(|fallbacks| this.fallbacks(fallbacks, plan)),
            };
            this.put(record)
        })
    }

    /// The offsets that a `TableSearch` has.
    pub fn searches(&mut self, plans: &Plans) -> [u32; 3] {
        [self.plan(&plans.groups).0, self.plan(&plans.existence).0, self.program(&plans.program).0]
    }

    fn screen(
        &mut self,
        Screen { shortest, longest, suffix, first, scan, longest_filtered, required }: &Screen,
    ) -> format::ScreenRecord {
        let required = required.as_ref().map(|Required { filter, bytes, longest }| {
            let filter = self.filter(Some(filter));
            let bytes = bytes.map(|bytes| self.members(&CharClass::of_bytes(bytes)));
            self.put(format::RequiredRecord { filter, bytes, longest: *longest })
        });
        let head = first.filter(|_| scan.is_none());
        format::ScreenRecord {
            head: head.unwrap_or(ByteSet::ALL).bitmap(),
            tail: suffix.first().unwrap_or(&ByteSet::ALL).bitmap(),
            is_elaborate: suffix.len() > usize::from(scan.is_none())
                || required.is_some()
                || head != *first
                || longest_filtered.is_some(),
            shortest: *shortest,
            longest: longest.unwrap_or(usize::MAX),
            suffix: self.list_of(suffix.iter().copied(), Writer::bitmap),
            required,
            first: first.map(|bytes| self.bitmap(bytes)),
            filter: self.filter(scan.as_ref().map(|scan| &scan.0)),
            from: scan.as_ref().map_or(0, |scan| scan.1),
            longest_filtered: longest_filtered.unwrap_or(usize::MAX),
        }
    }

    fn engine(&mut self, engine: &Engine) -> format::EngineRecord {
        match engine {
            Engine::Dfa(dfa) if !dfa.registers.is_empty() => {
                let pairs = (0..).zip(&dfa.registers).flat_map(|(register, slots)| {
                    (0..64)
                        .filter(move |slot| slots >> slot & 1 == 1)
                        .map(move |slot| [register, slot])
                });
                format::EngineRecord::SavingDfa { dfa: self.dfa(dfa), slots: self.list(pairs) }
            }
            Engine::Sets(sets) => format::EngineRecord::Sets {
                sets: self.list(sets.iter().map(|bytes| bytes.bitmap())),
            },
            Engine::Literals(literals) => format::EngineRecord::Literals {
                literals: self.list_of(literals, |this, columns| {
                    let mut words = columns.chunks(8).map(word);
                    let (ignored, value) = words.next().expect("no literal is empty");
                    let rest = this.list(words.flat_map(<[u64; 2]>::from));
                    format::LiteralRecord { len: columns.len(), ignored, value, rest }
                }),
            },
            Engine::Dfa(dfa) => format::EngineRecord::Dfa { dfa: self.dfa(dfa) },
            Engine::WholeDfa(dfa) => format::EngineRecord::WholeDfa { dfa: self.dfa(dfa) },
            Engine::DfaFromEnd(dfa) => format::EngineRecord::DfaFromEnd { dfa: self.dfa(dfa) },
            Engine::Backtracker(program) => {
                format::EngineRecord::Backtracker { program: self.program(program) }
            }
            Engine::Tracks(tracks) => format::EngineRecord::Tracks {
                tracks: self.list_of(tracks, |this, Track { plan, ahead }| format::TrackRecord {
                    plan: this.plan(plan),
                    ahead: this.extent_ahead(*ahead),
                }),
            },
            Engine::PairFilter(filter) => {
                format::EngineRecord::PairFilter { filter: self.pair_filter(filter) }
            }
            Engine::Direct(_) | Engine::HandOn => format::EngineRecord::HandOn,
        }
    }

    pub(super) fn filter(&mut self, filter: Option<&ScanFilter>) -> filter::FilterRecord {
        let (kernel, data) =
            filter.map_or((0, &[][..]), |filter| (filter.kernel.number(), &filter.data));
        filter::FilterRecord { kernel, data: self.shared_raw(data) }
    }

    fn window(&mut self, window: &Window) -> List<format::WindowStepRecord> {
        self.list_of(&window.steps, |this, step| match *step {
            WindowStep::Dfa(ref dfa) => format::WindowStepRecord::Dfa { dfa: this.dfa(dfa) },
            WindowStep::Over(limit, bytes) => {
                let over = bytes
                    .filter(|&bytes| bytes != ByteSet::ALL)
                    .map(|bytes| this.members(&CharClass::of_bytes(bytes)));
                match limit {
                    Limit::Bytes(most) => format::WindowStepRecord::Bytes { most, over },
                    Limit::Characters(most) => format::WindowStepRecord::Characters { most, over },
                    Limit::None => format::WindowStepRecord::Bytes { most: usize::MAX, over },
                }
            }
        })
    }

    pub fn fallbacks(&mut self, fallbacks: &Fallbacks, plan: &Plan) -> At<format::FallbacksRecord> {
        let stages = self.list_of(&fallbacks.stages, |this, stage| match stage {
            Fallback::Forward(dfa) => format::FallbackRecord::Forward { dfa: this.dfa(dfa) },
            Fallback::Backward(dfa) => format::FallbackRecord::Backward { dfa: this.dfa(dfa) },
            Fallback::LazyForward(lazy) => {
                format::FallbackRecord::LazyForward { lazy: this.lazy_dfa(lazy) }
            }
            Fallback::LazyBackward(lazy) => {
                format::FallbackRecord::LazyBackward { lazy: this.lazy_dfa(lazy) }
            }
            Fallback::General(programs) => format::FallbackRecord::General {
                programs: this.list_of(programs, |this, program| this.program(program)),
            },
        });
        self.put(format::FallbacksRecord {
            stages,
            rates: fallbacks.rates,
            any: plan.goal == Goal::Existence,
            has_groups: plan.goal == Goal::Groups,
            anchored: plan.is_once(),
        })
    }
}

fn shape(plan: &Plan) -> format::Shape {
    let settings = plan.settings();
    let is_exact = settings.scans
        && !settings.tries_end
        && plan.prefilter().is_some_and(|prefilter| prefilter.window.is_fixed());
    match plan.engine {
        Engine::Sets(_) | Engine::Literals(_) if is_exact => format::Shape::Scan,
        Engine::Dfa(_) if is_exact => format::Shape::ScanAndDfa,
        Engine::Dfa(_) | Engine::WholeDfa(_) if matches!(plan.starts, Starts::Once) => {
            format::Shape::OneDfa
        }
        _ => format::Shape::Other,
    }
}

/// The mask of the engines that some fallbacks need.
pub fn engines(fallbacks: &Fallbacks) -> u8 {
    let engine = |stage: &Fallback| match stage {
        Fallback::Forward(_) | Fallback::Backward(_) => format::FallbackRecord::DFAS,
        Fallback::LazyForward(_) | Fallback::LazyBackward(_) => format::FallbackRecord::LAZY_DFAS,
        Fallback::General(_) => format::FallbackRecord::GENERAL,
    };
    fallbacks.stages.iter().fold(0, |mask, stage| mask | engine(stage))
}
