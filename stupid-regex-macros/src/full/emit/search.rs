//! Writes a plan's function: its stages in order, and the loop of attempts.

use super::code::{self, Attempt};
use super::emitter::{Emitter, Shared};
use super::tokens::{number, plus};
use proc_macro2::TokenStream;
use quote::quote;
use stupid_regex_compiler::code::runs_short;
use stupid_regex_compiler::encode;
use stupid_regex_compiler::plan::{Attempts, Engine, Fallbacks, Goal, Piece, Plan, Stage, Starts};
use stupid_regex_compiler::prefilter::window::{Limit, Step, Window};
use stupid_regex_compiler::prefilter::{Filter, Prefilter};
use stupid_regex_compiler::tree::{ByteSet, End, Set};
use stupid_regex_core::format::filter::Kernel;
use stupid_regex_core::format::program::Tariff;

impl Emitter {
    /// The name of a function of a haystack, a start, a `Memory` and, if the plan has them, groups.
    pub fn plan(&mut self, plan: &Plan) -> TokenStream {
        self.once(Shared::Plan(plan), |this| {
            if !plan.is_emitted {
                let (program, groups) = (this.program(plan), groups_of(plan.goal));
                return this.function(
                    plan.goal,
                    &quote!(#program.captures(haystack, start, memory, #groups)),
                );
            }
            let pieces = Vec::from_iter(plan.pieces.iter().map(|piece| this.piece(piece)));
            let [first, later @ ..] = &pieces[..] else { unreachable!("a plan has a piece") };
            if later.is_empty() {
                return first.clone();
            }
            let body = quote! {
                let mut whole = #first(haystack, start, memory)?;
                #(whole.end = #later(haystack, whole.end, &mut { Memory::NEW })?.end;)*
                Some(whole)
            };
            this.function(plan.goal, &body)
        })
    }

    /// A `Program` for the evaluator.
    pub fn program(&mut self, plan: &Plan) -> TokenStream {
        let tables =
            self.once(Shared::Program(plan), |this| this.encoded(|writer| writer.program(plan).0));
        quote!(Program(#tables))
    }

    /// The last argument of a plan's function, if it has one that the caller has no use for.
    pub fn unwanted_groups(&self, plan: &Plan) -> Option<TokenStream> {
        let room = number(self.groups);
        (plan.goal == Goal::Groups).then(|| quote!(&mut [Span::UNSET; #room]))
    }

    fn function(&mut self, goal: Goal, body: &TokenStream) -> TokenStream {
        let name = self.name(match goal {
            Goal::Existence => "is_match_",
            Goal::Span => "find_",
            Goal::Groups => "captures_",
        });
        let room = number(self.groups);
        let groups = (goal == Goal::Groups).then(|| quote!(groups: &mut [Span; #room]));
        let anchored = self.is_union.then(|| quote!(anchored: bool));
        self.items.extend(quote! {
            #[inline]
            fn #name(haystack: &[u8], mut start: usize, memory: &mut Memory, #groups #anchored) -> Option<Span> {
                #body
            }
        });
        quote!(#name)
    }

    fn piece(&mut self, piece: &Piece) -> TokenStream {
        let shortest = number(piece.shortest);
        let misfits = [
            piece.query.at_start.then(|| quote!(start > 0)),
            (piece.shortest > 0).then(|| quote!(start + #shortest > haystack.len())),
        ];
        let misfits = misfits.iter().flatten();
        let mut body = quote!(#(if #misfits { return None; })*);
        body.extend(piece.stages.iter().map(|stage| self.stage(stage, piece)));
        self.function(piece.query.goal, &body)
    }

    fn stage(&mut self, stage: &Stage, piece: &Piece) -> TokenStream {
        match stage {
            Stage::Require { filter, bytes, longest } => {
                let (longest, (kernel, data)) = (number(*longest), self.filter(filter));
                let reach = match bytes.map(|bytes| self.bytes(bytes)) {
                    Some(bytes) => quote!(|head| #bytes::skip(head, 0)),
                    None => quote!(<[u8]>::len),
                };
                quote! {
                    match first_line(haystack, #longest, #reach) {
                        Some(line) if <#kernel>::scan(#data, line, 0).is_empty() => return None,
                        _ => {}
                    }
                }
            }
            Stage::Locate { plan, cuts } => {
                let narrow = (plan.goal != Goal::Existence).then(|| quote!(start = found.start;));
                let (plan, cut) =
                    (self.plan(plan), cuts.then(|| quote!(let haystack = &haystack[..found.end];)));
                quote! {
                    let found = #plan(haystack, start, memory)?;
                    #narrow #cut
                    let memory = &mut { Memory::NEW };
                }
            }
            Stage::Headless { plan, bytes, longest } => {
                let groups = (plan.goal == Goal::Groups).then(|| quote!(groups));
                let (plan, bytes, longest) =
                    (self.plan(plan), self.bytes(*bytes), number(*longest));
                quote! {
                    if haystack.len() <= #longest && #bytes::skip(haystack, 0) == haystack.len() {
                        return Some(Span { start: 0, end: #plan(haystack, 0, memory, #groups)?.end });
                    }
                }
            }
            Stage::Masks { masks, otherwise } => {
                let (masks, unwanted) = (self.masks(masks), self.unwanted_groups(otherwise));
                let otherwise = self.plan(otherwise);
                quote!(#masks #otherwise(haystack, start, memory, #unwanted))
            }
            Stage::Place(marks) => {
                let marks = marks.iter().map(|&(slot, end, distance)| {
                    let (bound, distance) = (code::bound(slot), number(distance));
                    match end {
                        End::Front => quote!(#bound = start + #distance;),
                        End::Back => quote!(#bound = haystack.len() - #distance;),
                    }
                });
                quote!(#(#marks)* Some(Span { start, end: haystack.len() }))
            }
            Stage::FromEnd(dfa) => {
                let dfa = self.dfa(dfa);
                quote! {
                    start = dfa_backward(#dfa, haystack, haystack.len(), start).end;
                    if start == UNSET { None } else { Some(Span { start, end: haystack.len() }) }
                }
            }
            Stage::Reach(window) => {
                let reach = self.reach_back(window);
                quote!(let mut from = haystack.len(); #reach)
            }
            Stage::Attempts(attempts) => self.attempts(attempts, piece),
        }
    }

    fn attempts(&mut self, attempts: &Attempts, piece: &Piece) -> TokenStream {
        let (groups, is_once) =
            (groups_of(piece.query.goal), matches!(attempts.starts, Starts::Once));
        let Attempt { before, code, can_fail, can_give_up } = match &attempts.engine {
            Engine::Direct(code) => code::attempt(self, code, &groups),
            Engine::Dfa(dfa, lead) => {
                let (dfa, lead) =
                    (self.dfa(dfa), lead.as_ref().map(|set| self.skip(set, &quote!(haystack))));
                let lead = lead.map(|skip| quote!(next = #skip + 1;));
                let tag = self.is_union.then(|| quote!(memory.tag = found.tag;));
                let code = quote! {
                    let found = dfa_forward(#dfa, haystack, at, UNSET);
                    if found.end != UNSET {
                        #tag
                        return Some(Span { start, end: found.end });
                    }
                    #lead
                    at = found.stopped;
                };
                Attempt { code, can_fail: true, ..Attempt::default() }
            }
            Engine::HandOn => Attempt::default(),
        };
        let lead = if let Engine::Direct(code) = &attempts.engine { code.lead as isize } else { 0 };
        let (ahead, back) = (plus(1 + lead), plus(-lead));
        let is_metered = can_fail && !is_once && attempts.fallbacks.is_some();
        let failure = can_fail.then(|| match is_metered {
            _ if is_once => quote!(return None;),
            true => quote! {
                           let is_out = memory.fuel.runs_out(TARIFF, start, at, next #back);
            start = next #back;
                           if !is_out { continue 'search; }
                       },
            false => quote!(start = next #back;),
        });
        let unless_anchored = self.is_union.then(|| {
            quote!(if anchored {
                return None;
            })
        });
        let failure = failure.map(|failure| quote!(#unless_anchored #failure));
        let mut body = quote!(let (mut at, mut next) = (start, start #ahead); #code #failure);
        let is_handed_on = matches!(attempts.engine, Engine::HandOn);
        let tariff = attempts
            .fallbacks
            .as_ref()
            .filter(|_| !is_handed_on)
            .map(|fallbacks| tariff(fallbacks.tariff));
        if let Some(fallbacks) =
            attempts.fallbacks.as_ref().filter(|_| is_handed_on || is_metered || can_give_up)
        {
            let search = self.hand_over(fallbacks, attempts, piece);
            let clear = if is_once { quote!(return None) } else { quote!(start = next) };
            let is_later =
                self.is_union.then(|| quote!(if span.start != start { #unless_anchored }));
            body = quote! {
                'spent: { #body }
                match #search {
                    Handover::Found(span) => { #is_later return Some(span) }
                    Handover::Clear(next) => { #unless_anchored #clear }
                }
            };
        }
        let [first, each] = self.starts(attempts, piece.shortest, is_handed_on);
        let each = if self.is_union { quote!(if !anchored { #each }) } else { each };
        let search = if is_once { body } else { quote!(#first 'search: loop { #each #body }) };
        quote!(#tariff #before #search)
    }

    /// A `Handover` from a search that starts at `start`.
    fn hand_over(
        &mut self,
        fallbacks: &Fallbacks,
        attempts: &Attempts,
        piece: &Piece,
    ) -> TokenStream {
        let end = match (&attempts.engine, &attempts.starts) {
            (Engine::HandOn, Starts::Candidates(_)) => quote!(window_end - 1),
            (Engine::HandOn, Starts::Everywhere) => quote!(UNSET),
            _ => quote!(0),
        };
        let end = if self.is_union && matches!(attempts.engine, Engine::HandOn) {
            quote!(if anchored { 0 } else { #end })
        } else {
            end
        };
        let (engines, groups) = (encode::engines(fallbacks), groups_of(piece.query.goal));
        let tables = self.encoded(|writer| writer.fallbacks(fallbacks, attempts, piece).0);
        quote!(hand_over::<#engines>(#tables, haystack, Span { start, end: #end }, memory, #groups))
    }

    /// What runs once, and what moves `start` to the next position worth an attempt or ends the search.
    fn starts(
        &mut self,
        attempts: &Attempts,
        shortest: usize,
        needs_window: bool,
    ) -> [TokenStream; 2] {
        let room = plus(shortest as isize);
        let has_room = quote!(if start #room > haystack.len() { return None; });
        let prefilter = match &attempts.starts {
            Starts::Once => return Default::default(),
            Starts::Everywhere => {
                return [quote!(), TokenStream::from_iter([has_room, self.viable(attempts.first)])];
            }
            Starts::Candidates(prefilter) => prefilter,
        };
        let (candidate, tries_first) = (self.candidate(prefilter), number(prefilter.tries_first));
        let less = |offset: isize| plus(offset - prefilter.window.least as isize);
        if prefilter.window.is_fixed() && !prefilter.tries_end && !needs_window {
            let whole = (!attempts.fails_inside).then(|| self.viable(None));
            let back = less(0);
            let jump = quote!(start = #candidate #back;);
            let jump = if prefilter.tries_first > 0 {
                quote!(if start >= #tries_first { #jump } #has_room)
            } else {
                jump
            };
            return [quote!(), quote!(#jump #whole)];
        }
        let viable = match attempts.first.filter(|_| prefilter.seeks_first) {
            Some(first) => {
                let (test, others) =
                    (self.test(first, &quote!(haystack[start])), self.bytes(!first));
                quote!(if !#test { start = #others::skip(haystack, start); continue; })
            }
            None => self.viable(attempts.first),
        };
        let (reach, past) = (self.reach_back(&prefilter.window), less(0));
        let each = quote! {
            if start >= window_end {
                let mut from = #candidate;
                window_end = from + 1 #past;
                #reach
            }
            #has_room
            #viable
        };
        [quote!(let mut window_end = #tries_first;), each]
    }

    /// Moves on if no match can start at `start`, given the bytes that matches start with.
    fn viable(&mut self, first: Option<ByteSet>) -> TokenStream {
        let is_hopeless = match first.map(|first| self.test(first, &quote!(haystack[start]))) {
            Some(test) => quote!(!#test),
            None if self.utf8 => quote!(splits_character(haystack, start)),
            None => return quote!(),
        };
        quote!(if #is_hopeless { start += 1; continue; })
    }

    /// The first candidate for a match from `start` on. Without one, it returns.
    fn candidate(
        &mut self,
        Prefilter { filter, window, tries_first, tries_end, .. }: &Prefilter,
    ) -> TokenStream {
        let least = plus(window.least as isize);
        // Clippy objects to `+ 1 <=`.
        let has_room = match window.least {
            1 => quote!(start < haystack.len()),
            _ => quote!(start #least <= haystack.len()),
        };
        let otherwise = tries_end.then(|| quote!(None if #has_room => haystack.len(),));
        let Some(filter) = filter else {
            return if *tries_end {
                quote!(if #has_room { haystack.len() } else { return None })
            } else {
                quote!(None::<usize>?)
            };
        };
        let (ahead, behind) =
            (window.least as isize - filter.behind as isize, plus(filter.behind as isize));
        let (offset, size) = (plus(ahead), number(ahead.unsigned_abs()));
        let from = if *tries_first as isize + ahead < 0 {
            quote!(start.saturating_sub(#size))
        } else {
            quote!(start #offset)
        };
        let next = self.next_position(filter, &quote!(memory.block), &from);
        quote!(match #next { Some(position) => position #behind, #otherwise None => return None })
    }

    /// An `Option` of the first position from `from` on that passes a filter.
    fn next_position(
        &mut self,
        filter: &Filter,
        block: &TokenStream,
        from: &TokenStream,
    ) -> TokenStream {
        let (kernel, data) = self.filter(filter);
        quote!(#block.next::<#kernel>(#data, haystack, #from))
    }

    /// Its kernel's type, and its data.
    pub fn filter(&mut self, filter: &Filter) -> (TokenStream, TokenStream) {
        let data = self.once(Shared::Filter(filter.data.clone()), |this| {
            let (name, len, data) =
                (this.name("FILTER_"), number(filter.data.len()), this.table(&filter.data));
            this.items.extend(quote!(static #name: [u8; #len] = *#data;));
            quote!(&#name)
        });
        let of = |name: TokenStream, columns: u8, folds: Option<bool>| {
            let columns = number(columns.into());
            quote!(#name<#columns, #folds>)
        };
        let kernel = match filter.kernel {
            Kernel::Probes { columns, folds } => of(quote!(Probes), columns, Some(folds)),
            Kernel::Sets { columns } => of(quote!(Sets), columns, None),
            Kernel::Teddy { columns } => of(quote!(Teddy), columns, None),
            Kernel::Streak => quote!(Streak),
            Kernel::Grams => quote!(Grams),
        };
        (kernel, data)
    }

    /// Moves `start` up to the first position of the window before `from`.
    fn reach_back(&mut self, window: &Window) -> TokenStream {
        let steps = window.steps.iter().map(|step| {
            let (limit, bytes) = match step {
                Step::Over(limit, bytes) => (limit, bytes),
                Step::Dfa(dfa) => {
                    let dfa = self.dfa(dfa);
                    return quote!(dfa_reach_back(#dfa, haystack, start, from));
                }
            };
            let floor = match *limit {
                Limit::None => quote!(start),
                Limit::Bytes(count) => {
                    let count = number(count);
                    quote!(bytes_back(start, from, #count))
                }
                Limit::Characters(count) => {
                    let count = number(count);
                    quote!(characters_back(haystack, start, from, #count))
                }
            };
            let Some(bytes) = bytes.filter(|&bytes| bytes != ByteSet::ALL) else { return floor };
            let is_short = matches!(*limit, Limit::Bytes(..=4) | Limit::Characters(..=4))
                || runs_short(&Set::of_bytes(bytes));
            let (set, skip) =
                (self.bytes(bytes), if is_short { quote!(walk_back) } else { quote!(skip_back) });
            quote!(#set::#skip(haystack, #floor, from))
        });
        quote!(#(from = #steps;)* start = from;)
    }
}

/// What a function for a goal passes on as its groups.
fn groups_of(goal: Goal) -> TokenStream {
    if goal == Goal::Groups { quote!(groups) } else { quote!(&mut []) }
}

fn tariff(Tariff { reread, earning, allowance, pause }: Tariff) -> TokenStream {
    quote!(const TARIFF: &Tariff = &Tariff { reread: #reread, earning: #earning, allowance: #allowance, pause: #pause };)
}
