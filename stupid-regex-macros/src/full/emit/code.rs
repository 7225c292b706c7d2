//! Writes direct code's statements.
//!
//! Rust has no `goto`, so a machine is a nest of labelled blocks, and breaking out of one jumps to
//! the segment after it:
//!
//! ```text
//! loop {
//!     'back: {
//!         'b: { 'a: { match resume { 1 => break 'a, 2 => break 'b, .. } ..; } ..; } ..;
//!     }
//!     take a choice off the stack
//! }
//! ```

use super::emitter::Emitter;
use super::tokens::{label, number, numbered, plus, ranges};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use stupid_regex_compiler::automaton::Direction;
use stupid_regex_compiler::code::{
    Action, Check, Code, FAILED, Label, Machine, Metering, Statement, runs_short,
};
use stupid_regex_compiler::direct::Guard;
use stupid_regex_compiler::plan::Goal;
use stupid_regex_compiler::tree::{ByteSet, CharClass, Count};

struct CodeEmitter<'e> {
    emitter: &'e mut Emitter,
    metering: Metering,
    /// The innermost machine's `back`, and the segments that are resumed, sorted.
    machine: Label,
    resumed: Vec<Label>,
}

/// The inside of the block `'attempt`, whose value is an `Attempt`.
pub fn attempt(emitter: &mut Emitter, code: &Code, goal: Goal) -> TokenStream {
    let count = number(if goal == Goal::Groups { 2 * emitter.groups } else { 0 });
    let slots = (goal == Goal::Groups || code.frames > 0)
        .then(|| quote!(let slots = first_slots::<#count>(slots);));
    let mut writer =
        CodeEmitter { emitter, metering: code.metering, machine: 0, resumed: Vec::new() };
    let mut body = writer.statements(&code.statements);
    if let Some(clean_up) = &code.clean_up {
        let failed = to(FAILED);
        let clean_up = writer.statements(clean_up);
        let back = plus(-(code.lead as isize));
        body = quote!(#failed: { #body } #clean_up Attempt::Failed { read: at, next: next #back });
    }
    let registers = (0..code.registers).map(register);
    let memos = number(code.memos);
    let stack = (code.frames > 0)
        .then(|| quote!(let (scratch, mut stack) = Stack::after(scratch, #memos);));
    let ahead = plus(1 + code.lead as isize);
    quote! {
        #slots
        let (mut at, mut next, mut tag) = (start, start #ahead, 0);
        #(let mut #registers = 0_usize;)*
        #stack
        #body
    }
}

fn to(target: Label) -> TokenStream {
    label("block_", target)
}

fn register(number: usize) -> Ident {
    numbered("register_", number)
}

fn memo(memo: usize) -> TokenStream {
    let memo = number(memo);
    quote!(TriedEnds::of(scratch, #memo))
}

/// A slot, as a place in memory.
fn bound(slot: usize) -> TokenStream {
    let slot = number(slot);
    quote!(slots[#slot])
}

impl CodeEmitter<'_> {
    fn statements(&mut self, statements: &[Statement]) -> TokenStream {
        statements.iter().map(|statement| self.statement(statement)).collect()
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Do(action) => self.action(action),
            Statement::Try(check, fail) => self.check(check, &to(*fail)),
            Statement::Block(label, body) | Statement::Loop(label, body) => {
                let (label, body) = (to(*label), self.statements(body));
                if let Statement::Loop(..) = statement {
                    quote!(#label: loop { #body })
                } else {
                    quote!(#label: { #body })
                }
            }
            Statement::Break(target) | Statement::Continue(target) => {
                let target = to(*target);
                if let Statement::Break(_) = statement {
                    quote!(break #target;)
                } else {
                    quote!(continue #target;)
                }
            }
            Statement::Switch(arms, others) => self.switch(arms, others),
            Statement::CharacterSwitch(arms, fail) => {
                let (bodies, fail) =
                    (Vec::from_iter(arms.iter().map(|arm| self.statements(&arm.1))), to(*fail));
                let cases = arms.iter().map(|(units, _)| quote!(#(#units)|*));
                quote!(match character(haystack, at) { #(#cases => { #bodies })* _ => break #fail })
            }
            Statement::Machine(machine) => self.machine(machine),
            Statement::Resume(segment) => {
                let (segment, machine) =
                    (self.resumption(*segment), label("machine_", self.machine));
                quote!(resume = #segment; continue #machine;)
            }
            Statement::Accept => {
                quote!(break 'attempt Attempt::Matched(Span { start, end: at }, tag);)
            }
        }
    }

    fn switch(&mut self, arms: &[(ByteSet, Vec<Statement>)], others: &[Statement]) -> TokenStream {
        let (bodies, others) = (
            Vec::from_iter(arms.iter().map(|arm| self.statements(&arm.1))),
            self.statements(others),
        );
        if let ([(bytes, _)], [body]) = (arms, &bodies[..]) {
            let guard = self.emitter.guard(Guard { bytes: *bytes, at_end: false });
            return quote!(if #guard { #body } else { #others });
        }
        let cases = arms.iter().map(|(bytes, _)| {
            let ranges = ranges(*bytes);
            quote!(#(#ranges)|*)
        });
        quote!(match byte_or_end(haystack, at) { #(#cases => { #bodies })* _ => { #others } })
    }

    /// The number by which a segment is resumed.
    fn resumption(&mut self, segment: Label) -> Literal {
        if let Err(index) = self.resumed.binary_search(&segment) {
            self.resumed.insert(index, segment);
        }
        number(segment)
    }

    fn machine(
        &mut self,
        Machine { segments, back, floor, extra, exhausted }: &Machine,
    ) -> TokenStream {
        let outer =
            (std::mem::replace(&mut self.machine, *back), std::mem::take(&mut self.resumed));
        let bodies = Vec::from_iter(
            segments.iter().map(|(segment, body)| (to(*segment), self.statements(body))),
        );
        let (numbers, targets) = (
            self.resumed.iter().map(|&segment| number(segment)),
            self.resumed.iter().map(|&segment| to(segment)),
        );
        let (machine, back, exhausted, first) =
            (label("machine_", *back), to(*back), to(*exhausted), &bodies[0].1);
        let jumps = quote!(#(#numbers => break #targets,)*);
        let first = quote!(match resume { 0 => {} #jumps _ => break #back } #first);
        let nest = bodies[1..]
            .iter()
            .fold(first, |inner, (segment, body)| quote!(#segment: { #inner } #body));
        (self.machine, self.resumed) = outer;

        let (floor, extra) = (register(*floor), register(*extra));
        let charge = self.charge(&quote!(at, earlier));
        // Unless the attempt can give up, the ring has been proved large enough.
        let forgotten = match self.metering {
            Metering::Interrupted => quote!(break 'attempt Attempt::GaveUp),
            Metering::Free | Metering::Counted => quote!(break #exhausted),
        };
        quote! {
            let mut resume = 0_usize;
            #machine: loop {
                #back: { #nest }
                match stack.pop(#floor, slots) {
                    Popped::Choice([segment, earlier, kept]) => {
                        #charge
                        (resume, at, #extra) = (segment, earlier, kept);
                    }
                    Popped::Exhausted => break #exhausted,
                    Popped::Forgotten => #forgotten,
                }
            }
        }
    }

    /// Charges for a move between two positions.
    fn charge(&mut self, from_and_to: &TokenStream) -> Option<TokenStream> {
        match self.metering {
            Metering::Free => None,
            Metering::Counted => {
                Some(quote!(driver.fuel(SETTINGS).charge(&SETTINGS.rates,  start, #from_and_to);))
            }
            Metering::Interrupted => Some(quote! {
                if driver.fuel(SETTINGS).runs_out(&SETTINGS.rates, start, #from_and_to) {
                    break 'attempt Attempt::GaveUp;
                }
            }),
        }
    }

    fn check(&mut self, check: &Check, fail: &TokenStream) -> TokenStream {
        let move_to =
            |end: TokenStream| quote!(at = match #end { Some(end) => end, None => break #fail };);
        let holds = match *check {
            Check::Guard(guard) => self.emitter.guard(guard),
            Check::Look(assertion, back) => {
                let back = plus(-(back as isize));
                self.emitter.look(assertion, &quote!(at #back))
            }
            Check::Step(ref set) => return move_to(self.emitter.step(set)),
            Check::Back(ref set, count) => return move_to(self.emitter.back(set, count)),
            Check::Stretch(ref columns) if columns.len() == 1 => {
                let guard = self.emitter.guard(Guard { bytes: columns[0], at_end: false });
                return quote!(if !#guard { break #fail; } at += 1;);
            }
            Check::Stretch(ref columns) => {
                let (len, fits) = (number(columns.len()), self.emitter.columns(columns));
                let arms = quote!(Some(bytes) if #fits => at += #len, _ => break #fail);
                return quote!(match window::<#len>(haystack, at) { #arms });
            }
            Check::AnyWide(len) => {
                let len = number(len);
                quote!(any_wide(haystack, at, #len))
            }
            Check::Run { ref set, count, leads } => {
                let (run, min) = (self.run(set, count, leads), number(count.min));
                return quote!(#run if count < #min { break #fail; });
            }
            Check::Dfa(ref dfa) => {
                let tables = self.emitter.dfa(dfa);
                let (run, moved) = match dfa.direction {
                    Direction::Forward => (
                        quote!(dfa::forward(#tables, haystack, at, UNSET)),
                        quote!(found.stopped, at),
                    ),
                    Direction::Backward => {
                        (quote!(dfa::backward(#tables, haystack, at, 0)), quote!(at, found.stopped))
                    }
                };
                let charge = self.charge(&moved);
                return quote!(let found = #run; #charge if found.end == UNSET { break #fail; });
            }
            Check::Below(counter, limit) | Check::AtLeast(counter, limit) => {
                let (counter, limit) = (register(counter), number(limit));
                if let Check::Below(..) = check {
                    quote!((#counter < #limit))
                } else {
                    quote!((#counter >= #limit))
                }
            }
            Check::Beyond(position) => {
                let position = register(position);
                quote!((at > #position))
            }
            Check::Untried(run) => {
                let run = memo(run);
                quote!(!#run.covers(at))
            }
            Check::GiveBack { floor, from, required } => {
                let (others, offset) =
                    (self.emitter.bytes(!required.bytes), number(required.offset.into()));
                let (floor, from, charge) =
                    (register(floor), register(from), self.charge(&quote!(at, earlier)));
                return quote! {
                    let Some(earlier) = #others::give_back(haystack, #floor, #from, #offset) else { break #fail };
                    #charge
                    at = earlier;
                };
            }
        };
        quote!(if !#holds { break #fail; })
    }

    /// Moves `at` past a run, and leaves its length in `count`.
    fn run(&mut self, set: &CharClass, count: Count, leads: bool) -> TokenStream {
        let lead = leads.then(|| quote!(next = at + 1;));
        let Some(max) = count.max.map(number) else {
            let skip = self.emitter.skip(set, &quote!(haystack));
            return quote!(let count = #skip - at; at += count; #lead);
        };
        let (take, lead) = (
            self.emitter.take(set, &quote!(#max)),
            lead.map(|lead| quote!(if count < #max { #lead })),
        );
        quote!(let (end, count) = #take; at = end; #lead)
    }

    fn action(&mut self, action: &Action) -> TokenStream {
        let assign = |place: &dyn ToTokens, value: TokenStream| quote!(#place = #value;);
        match *action {
            Action::Save(slot, back) => assign(
                &bound(slot),
                TokenStream::from_iter([quote!(at)].into_iter().chain(plus(-(back as isize)))),
            ),
            Action::Unset(slot) => assign(&bound(slot), quote!(UNSET)),
            Action::Tag(tag) => assign(&quote!(tag), number(tag as usize).into_token_stream()),
            Action::Keep(index, ahead) => assign(
                &register(index),
                TokenStream::from_iter([quote!(at)].into_iter().chain(plus(ahead as isize))),
            ),
            Action::Return { to, charged } => {
                let to = register(to);
                let charge = charged.then(|| self.charge(&quote!(at, #to)));
                quote!(#charge at = #to;)
            }
            Action::KeepSlot(index, slot) => assign(&register(index), bound(slot)),
            Action::ResetSlot(index, slot) => {
                assign(&bound(slot), register(index).into_token_stream())
            }
            Action::Zero(index) => assign(&register(index), quote!(0)),
            Action::Increment(index) => {
                let index = register(index);
                quote!(#index += 1;)
            }
            Action::Lead => quote!(next = at + 1;),
            Action::TakeUntried(ref set, run) => {
                let run = memo(run);
                let skip = self.emitter.skip(set, &quote!(#run.untried(haystack, at)));
                quote!(let end = #skip; #run.note(at, end); at = end;)
            }
            Action::NoteTried(run, first) => {
                let (run, first) = (memo(run), register(first));
                quote!(#run.note(#first, at);)
            }
            Action::Pass { ref set, most, leads } => {
                let run = self.run(set, Count { max: most, ..Count::ANY }, leads);
                if most.is_none() && runs_short(set) {
                    return run;
                }
                // An optional run is often empty, and a branch that says so is quicker than a vector.
                let starts = self.emitter.guard(Guard { bytes: set.first_bytes(), at_end: false });
                let lead = leads.then(|| quote!(else { next = at + 1; }));
                quote!(if #starts { #run } #lead)
            }
            Action::Seek { passed, ref run, offset } => {
                let (passed, members) =
                    (self.emitter.bytes(passed), self.emitter.bytes(run.alphabet()));
                let (offset, is_wide) = (number(offset.into()), run.has_wide());
                quote!(at = #passed::seek(haystack, at, #offset, #is_wide, #members::has);)
            }
            Action::PassUpTo(ref set, taken, most) => {
                let (taken, most) = (register(taken), number(most));
                let take = self.emitter.take(set, &quote!(#most - #taken));
                quote!(let (end, count) = #take; at = end; #taken += count;)
            }
            Action::Push(segment, extra) => {
                let (segment, extra) = (self.resumption(segment), register(extra));
                quote!(stack.push([#segment, at, #extra]);)
            }
            Action::Log(slot) => {
                let slot = number(slot);
                quote!(stack.log(slots,  #slot);)
            }
            Action::KeepDepth(index) => assign(&register(index), quote!(stack.depth)),
            Action::Cut(index) => {
                let index = register(index);
                quote!(stack.cut(#index);)
            }
        }
    }
}
