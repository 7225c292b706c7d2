//! Writes the attempt of a plan with tracks: each track's next start, and then each bundle's engine.

use super::emitter::Emitter;
use super::strategy::settings;
use super::tokens::{number, numbered, optional};
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::plan::{Bundle, Engine, Track, Tracks};

impl Emitter {
    /// The code of one turn, and the statements that declare the scratch which lasts for a whole search.
    pub(super) fn turn(
        &mut self,
        Tracks { tracks, bundles }: &Tracks,
    ) -> (TokenStream, Option<TokenStream>) {
        let starts = Vec::from_iter(
            tracks.iter().enumerate().map(|(index, track)| self.start_of(index, track)),
        );
        let (mut attempts, mut lasting) = (TokenStream::new(), TokenStream::new());
        for (index, Bundle { track, is_alone, engine }) in bundles.iter().enumerate() {
            let (attempt, mut scratch) = self.attempt(engine);
            // Other scratch is cleared only if its bundle runs.
            if matches!(&engine.engine, Engine::Direct(code) if code.memos > 0) {
                let name = numbered("scratch_", index);
                lasting.extend(quote!(#scratch let #name = scratch;));
                scratch = Some(quote!(let scratch = &mut *#name;));
            }
            let (track, whole_track) = (number(*track), optional(is_alone.then(|| number(*track))));
            attempts.extend(quote! {
                if starts[#track] == start {
                    #scratch
                    let attempt = 'attempt: { #attempt };
                    if !driver.has_failed(&mut turn, #whole_track, attempt) { break 'turn attempt; }
                }
            });
        }
        let turn = quote! {'turn: {
            let starts = [#(#starts),*];
            let Some(mut turn) = driver.turn(&starts) else { return Outcome::NoMatch };
            let start = turn.start;
            #attempts turn.failure()
        }};
        (turn, Some(lasting))
    }

    fn start_of(&mut self, index: usize, Track { starts, .. }: &Track) -> TokenStream {
        let (index, settings, fields) =
            (number(index), settings(starts.settings()), self.starts(starts));
        quote!(driver.start_of(#index, const { &GeneratedPlan { #fields ..GeneratedPlan::BARE } }, const { &#settings }))
    }
}
