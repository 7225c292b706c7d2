//! Writes the turns of a plan with tracks.

use super::emitter::Emitter;
use super::strategy::settings;
use super::tokens::{number, numbered};
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::plan::{Engine, Track};

impl Emitter {
    /// An `Attempt` of the whole plan, and the statements that declare the scratch which lasts for a whole search.
    pub(super) fn turns(&mut self, tracks: &[Track]) -> (TokenStream, Option<TokenStream>) {
        let (mut arms, mut lasting) = (TokenStream::new(), TokenStream::new());
        for (index, Track { plan, .. }) in tracks.iter().enumerate() {
            let (attempt, mut scratch) = self.attempt(plan);
            // Other scratch is cleared only if its track has a turn.
            if matches!(&plan.engine, Engine::Direct(code) if code.memos > 0) {
                let name = numbered("scratch_", index);
                lasting.extend(quote!(#scratch let #name = scratch;));
                scratch = Some(quote!(let scratch = &mut *#name;));
            }
            let (settings, starts) = (settings(plan.settings()), self.starts(plan));
            let pattern = if index + 1 == tracks.len() {
                quote!(_)
            } else {
                let index = number(index);
                quote!(#index)
            };
            arms.extend(quote! {
                #pattern => {
                    const OF_TRACK: &Settings = &#settings;
                    const TRACK: &GeneratedPlan = &GeneratedPlan { #starts ..GeneratedPlan::BARE };
                    #scratch
                    while let Some(start) = driver.next_in(&mut turn, TRACK, OF_TRACK) {
                        let attempt = 'attempt: { #attempt };
                        if let Some(ended) = driver.after_in(&mut turn, (SETTINGS, OF_TRACK), attempt) { break 'turns ended; }
                    }
                }
            });
        }
        let count = number(tracks.len());
        let turns = quote! {{
            let mut latest = None;
            'turns: loop {
                let Some(mut turn) = driver.turn(#count, &mut latest) else { break driver.after_turns() };
                match turn.track { #arms }
            }
        }};
        (turns, Some(lasting))
    }
}
