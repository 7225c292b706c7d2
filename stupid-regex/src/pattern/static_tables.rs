//! A macro's pattern that has no generated code: most members of a set, and most patterns with `debug_assertions`.

use super::table_screen::PlanSource;
use super::tables::PlanRef;
use super::{Automaton, Described, GroupSearch, Search, SpanSearch};
use crate::driver::SearchState;
use crate::engine::lazy::cache::SharedCache;
use crate::kernel::scan::Block;
use crate::types::{Input, Outcome};
use stupid_regex_core::format::Tables;

macro_rules! table_searches {
    ($($(#[$about:meta])* $name:ident with $engines:expr, $(#[$inline:meta])?;)*) => {$(
        $(#[$about])*
        pub struct $name {
            /// The tables, which may hold other patterns too.
            pub tables: &'static Tables<'static>,
            /// The offsets of the plan for spans and groups, the plan for existence, and the program.
            pub offsets: [u32; 3],
        }

        impl Search for $name {
            $(#[$inline])?
            fn is_match(&self, haystack: &[u8]) -> bool {
                (self.tables, self.offsets[1], $engines).is_match(haystack)
            }
        }

        impl SpanSearch for $name {
            $(#[$inline])?
            fn screen(&self, haystack: &[u8]) -> Block {
                self.screen_for_groups(haystack)
            }

            $(#[$inline])?
            fn find(&self, haystack: &[u8], start: usize, state: &mut SearchState) -> Outcome {
                self.search(Input::new(haystack, start), state, &mut [])
            }
        }

        impl GroupSearch for $name {
            $(#[$inline])?
            fn screen_for_groups(&self, haystack: &[u8]) -> Block {
                (self.tables, self.offsets[0], $engines).screen(haystack)
            }

            $(#[$inline])?
            fn search(&self, input: Input<'_>, state: &mut SearchState, slots: &mut [usize]) -> Outcome {
                (self.tables, self.offsets[0], $engines).with(|plan| plan.search(input, state, slots))
            }
        }

        impl Described for $name {
            fn starts(&self, _: usize) -> Option<PlanRef<'_>> {
                Some(PlanRef::new(self.tables, self.offsets[0]))
            }

            fn automaton(&self) -> Automaton<'_> {
                Automaton::program(self.tables, self.offsets[2])
            }
        }
    )*};
}

table_searches! {
    /// The searches of a set's member. Only a program with such a set compiles them.
    TableSearch with &SharedCache, #[inline];
}

#[cfg(debug_assertions)]
table_searches! {
    /// The searches of a lean plan. The library compiles them, so that a pattern adds no code to its crate.
    LeanSearch with &crate::engine::lazy::cache::Lean,;
}
