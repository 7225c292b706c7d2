//! Writes a plan as a function that hands its parts to the run-time crate's search driver.

use super::code;
use super::emitter::{Emitter, Shared};
use super::tokens::number;
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::code::runs_short;
use stupid_regex_compiler::encode::{self, Writer};
use stupid_regex_compiler::plan::{Engine, Fallback, Goal, Plan, Starts};
use stupid_regex_compiler::prefilter::window::{Limit, Window, WindowStep};
use stupid_regex_compiler::tree::{ByteSet, CharClass};
use stupid_regex_core::format::plan::{FuelRates, Settings};

impl Emitter {
    /// The name of a function of an `Input`, a `SearchState` and the slots, which returns an `Outcome`.
    pub fn plan(&mut self, plan: &Plan) -> TokenStream {
        self.once(Shared::Plan(plan), |this| this.define_plan(plan))
    }

    fn define_plan(&mut self, plan: &Plan) -> TokenStream {
        let function = self.name(match plan.goal {
            Goal::Existence => "is_match_",
            Goal::Span => "find_",
            Goal::Groups => "captures_",
        });
        let settings = settings(plan.settings());
        let (fall_back, starts) = (self.fall_back(plan), self.starts(plan));
        let (attempt, scratch) = match plan.tracks() {
            tracks @ [_, ..] => self.turns(tracks),
            [] => {
                let (attempt, scratch) = self.attempt(plan);
                (quote!('attempt: { #attempt }), scratch)
            }
        };
        self.items.extend(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #function(input: Input<'_>, state: &mut SearchState, slots: &mut [usize]) -> Outcome {
                const SETTINGS: &Settings = &#settings;
                const PLAN: &GeneratedPlan =
                    &GeneratedPlan { #starts #fall_back ..GeneratedPlan::BARE };
                let Some(mut driver) = Driver::new(PLAN, SETTINGS, input, state) else {
                    return Outcome::NoMatch
                };
                let haystack = driver.input.haystack;
                #scratch
                loop {
                    let start = match driver.next(PLAN, SETTINGS, slots) {
                        Continue(start) => start,
                        Break(outcome) => return outcome,
                    };
                    let attempt = #attempt;
                    if let Break(outcome) = driver.after(PLAN, SETTINGS, attempt, slots) {
                        return outcome;
                    }
                }
            }
        });
        quote!(#function)
    }

    /// The slots for a plan's function, where the caller has no use for them.
    pub fn unwanted_slots(&self, plan: &Plan) -> TokenStream {
        let slots = number(if plan.goal == Goal::Groups { 2 * self.groups } else { 0 });
        quote!(&mut [UNSET; #slots])
    }

    /// The fields that say where attempts are made.
    pub(super) fn starts(&mut self, plan: &Plan) -> TokenStream {
        match &plan.starts {
            Starts::Once => quote!(),
            Starts::Located { plan, cuts } => {
                let locate = self.plan(plan);
                let end = if *cuts { quote!(found.end) } else { quote!(input.haystack.len()) };
                quote! {
                    locate: |input, state| {
                        let found = #locate(input, state, &mut []).span()?;
                        Some(Span { start: found.start, end: #end })
                    },
                }
            }
            Starts::Everywhere => self.can_start(plan),
            Starts::Candidates(prefilter) => {
                let scan = prefilter.filter.as_ref().map(|filter| {
                    let (kernel, data) = self.filter(filter);
                    quote!(scan: (#kernel, #data),)
                });
                if plan.settings().is_exact {
                    return quote!(#scan);
                }
                let (reach_back, can_start) =
                    (self.reach_back(&prefilter.window), self.can_start(plan));
                quote!(#scan #reach_back #can_start)
            }
        }
    }

    fn can_start(&mut self, plan: &Plan) -> TokenStream {
        match plan.first.map(|first| self.bytes(first)) {
            Some(first) => quote!(can_start: #first::at,),
            None if self.utf8 => quote!(can_start: is_boundary,),
            None => quote!(),
        }
    }

    fn reach_back(&mut self, window: &Window) -> TokenStream {
        let steps = window.steps.iter().map(|step| self.step_back(step));
        quote! {
            reach_back: |haystack, floor, mut from| {
                #(from = #steps;)*
                from
            },
        }
    }

    /// The position that one step of a window leads to from `from`.
    fn step_back(&mut self, step: &WindowStep) -> TokenStream {
        let (limit, bytes) = match step {
            WindowStep::Over(limit, bytes) => (limit, bytes),
            WindowStep::Dfa(dfa) => {
                let dfa = self.dfa(dfa);
                return quote!(dfa::reach_back(#dfa, haystack, floor, from));
            }
        };
        let floor = match *limit {
            Limit::None => quote!(floor),
            Limit::Bytes(count) => {
                let count = number(count);
                quote!(bytes_back(floor, from, #count))
            }
            Limit::Characters(count) => {
                let count = number(count);
                quote!(characters_back(haystack, floor, from, #count))
            }
        };
        let Some(bytes) = bytes.filter(|&bytes| bytes != ByteSet::ALL) else { return floor };
        let is_short = matches!(*limit, Limit::Bytes(..=4) | Limit::Characters(..=4))
            || runs_short(&CharClass::of_bytes(bytes));
        let set = self.bytes(bytes);
        let skip = if is_short { quote!(walk_back) } else { quote!(skip_back) };
        quote!(#set::#skip(haystack, #floor, from))
    }

    /// The code of one attempt, and the statement that declares its scratch.
    pub(super) fn attempt(&mut self, plan: &Plan) -> (TokenStream, Option<TokenStream>) {
        let mut scratch = None;
        let call = match &plan.engine {
            Engine::Direct(code) => {
                let words = number(code.scratch_words());
                let scratch =
                    (code.scratch_words() > 0).then(|| quote!(let scratch = &mut [0; #words];));
                return (code::attempt(self, code, plan.goal), scratch);
            }
            Engine::Dfa(dfa) => {
                let dfa = self.dfa(dfa);
                quote!(dfa::attempt(#dfa, haystack, start))
            }
            Engine::WholeDfa(dfa) => {
                let dfa = self.dfa(dfa);
                quote!(dfa::attempt_whole(#dfa, haystack))
            }
            Engine::DfaFromEnd(dfa) => {
                let dfa = self.dfa(dfa);
                quote!(dfa::attempt_from_end(#dfa, haystack, start))
            }
            Engine::Backtracker(program) => {
                let frames = number(program.frames);
                scratch = Some(quote!(let scratch = &mut [0; backtrack::scratch_words(#frames)];));
                let program = self.program(program);
                quote! {{
                    let (fuel, rates) = (driver.fuel(SETTINGS), &SETTINGS.rates);
                    let budget = backtrack::Budget { fuel, rates };
                    backtrack::attempt(#program, haystack, start, budget, scratch, slots)
                }}
            }
            Engine::PairFilter(filter) => {
                let filter = self.encoded(|writer| writer.pair_filter(filter).0);
                quote!(pair_filter::attempt(#filter, haystack, start))
            }
            Engine::HandOn | Engine::Tracks(_) => quote!(Attempt::HandedOn),
            Engine::Literals(_) | Engine::Sets(_) => unreachable!("only tables have these"),
        };
        let Some(lead) = &plan.lead else { return (call, scratch) };
        let skip = self.skip(lead, &quote!(haystack));
        let body = quote! {
            let at = start;
            match #call {
                Attempt::Failed { read, .. } => Attempt::Failed { read, next: #skip + 1 },
                other => other,
            }
        };
        (body, scratch)
    }

    fn fall_back(&mut self, plan: &Plan) -> Option<TokenStream> {
        let fallbacks = plan.fallbacks.as_ref()?;
        let mut writer = Writer::new(self.utf8);
        let offset = writer.fallbacks(fallbacks, plan).0;
        // The engine and the pattern's automaton often have a program that the fallbacks have too.
        let programs = fallbacks.stages.iter().flat_map(|stage| match stage {
            Fallback::General(programs) => &programs[..],
            _ => &[],
        });
        let programs = Vec::from_iter(programs.map(|program| (program, writer.program(program).0)));
        let tables = self.tables(&writer.finish());
        for (program, offset) in programs {
            self.once(Shared::Program(&**program), |_| quote!(#tables, #offset));
        }
        let engines = encode::engines(fallbacks);
        Some(quote! {
            fall_back: |input, through, state, slots| {
                hand_over::<#engines>(#tables, #offset, &SharedCache, input, through, state, slots)
            },
        })
    }
}

/// The fields that differ from those of a plan that tries every position.
pub(super) fn settings(settings: Settings) -> TokenStream {
    let usual = Settings::EVERYWHERE;
    let mut fields = TokenStream::new();
    macro_rules! fields {
        ($($field:ident),*: $spell:expr) => {$(
            if settings.$field != usual.$field {
                let value = $spell(settings.$field);
                fields.extend(quote!($field: #value,));
            }
        )*};
    }
    fields!(at_start, is_located, is_once, scans, tries_end: |flag| flag);
    fields!(is_exact, is_metered, meters_matches: |flag| flag);
    fields!(shortest, tries_first, longest_filtered, behind, least: number);
    fields!(rates: |FuelRates { reread, earning, allowance, pause }| {
        quote!(FuelRates { reread: #reread, earning: #earning, allowance: #allowance, pause: #pause })
    });
    quote!(Settings { #fields ..Settings::EVERYWHERE })
}
