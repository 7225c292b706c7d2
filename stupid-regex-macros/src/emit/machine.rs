//! Writes the ops that leave choices behind, as one loop over a stack of them.
//!
//! Rust has no `goto`, so the code is a nest of labelled blocks, and breaking out of one jumps to
//! what comes after it:
//!
//! ```text
//! loop {
//!     'back: {
//!         'b: { 'a: { match resume { 1 => break 'a, 2 => break 'b, _ => {} } ..; } ..; } ..;
//!         return a match
//!     }
//!     take a choice off the stack
//! }
//! ```
//!
//! A jump forward is a `break`. A jump back, and the return to a choice, go through `resume`.

use super::local::Place;
use super::{Emitter, most, number};
use crate::direct::{self, Arm, Guard, Op, Run, is_local};
use crate::tree::{ByteSet, Count, Set};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// The size of the stack's ring, where a loop can fill any.
const MOST_FRAMES: usize = 32;

/// How many frames the stack needs.
fn frames(ops: &[Op]) -> usize {
    let pushes = |op: &Op| match op {
        Op::Again { .. } => MOST_FRAMES,
        Op::Loop { body, .. } if !super::local::all_slots(body).is_empty() => MOST_FRAMES,
        Op::GiveBack(..) | Op::Reluctant(..) | Op::Choice { .. } => usize::from(!op.is_local()),
        _ => 0,
    };
    let nested =
        ops.iter().flat_map(Op::children).map(|ops| direct::count(ops, &|op| op.slots().len()));
    (direct::count(ops, &pushes) + nested.sum::<usize>()).next_power_of_two().min(MOST_FRAMES)
}

struct Machine<'e> {
    emitter: &'e mut Emitter,
    /// Declarations that last for the whole search.
    before: TokenStream,
    /// Finished stretches of code, each with the label of what comes after it.
    blocks: Vec<(TokenStream, TokenStream)>,
    code: TokenStream,
    /// What each resume point does, from number 1 on.
    resumes: Vec<TokenStream>,
}

impl Emitter {
    /// Declarations for the whole search, and an attempt's code, which ends in `accept` or breaks to
    /// `place.fail`. `groups` is what the stack restores.
    pub(super) fn machine(
        &mut self,
        ops: &[Op],
        accept: &TokenStream,
        groups: &TokenStream,
        place: &Place,
    ) -> (TokenStream, TokenStream) {
        let frames = frames(ops);
        self.scratch += 24 * frames + 16;
        let frames = number(frames);
        let before = quote!(let mut stack = Stack::<#frames>::empty(););
        let mut machine = Machine {
            emitter: self,
            before,
            blocks: Vec::new(),
            code: quote!(),
            resumes: Vec::new(),
        };
        let inside = place.failing_to(&quote!('back));
        for op in ops {
            // A mark outside any branch is made again on every way to a match.
            machine.op(op, &Place { logs_marks: !op.children().is_empty(), ..inside.clone() });
        }
        let Machine { before, blocks, code, resumes, .. } = machine;
        let numbers = (1..=resumes.len()).map(number);
        let dispatch = quote!(match resume { #(#numbers => { #resumes })* _ => {} });
        let nest =
            blocks.iter().fold(dispatch, |inner, (code, label)| quote!(#label: { #inner #code }));
        let fail = &place.fail;
        let code = quote! {
            stack.clear();
            let (mut resume, mut extra) = (0_usize, 0_usize);
            'machine: loop {
                'back: {
                    #nest
                    #code
                    #accept
                }
                let frame = stack.pop(#groups);
                if frame.resume == Frame::EXHAUSTED { break #fail; }
                if frame.resume == Frame::FORGOTTEN || fuel.runs_out(at, frame.at) { break 'spent; }
                (resume, at, extra) = (frame.resume, frame.at, frame.extra);
            }
        };
        (before, code)
    }
}

impl Machine<'_> {
    fn write(&mut self, code: TokenStream) {
        self.code.extend(code);
    }

    /// Makes this the place that a `break` to `label` reaches.
    fn land(&mut self, label: &TokenStream) {
        self.blocks.push((std::mem::take(&mut self.code), label.clone()));
    }

    /// The number of a new resume point, which runs `code` and goes on at `label`.
    fn resume(&mut self, code: &TokenStream, label: &TokenStream) -> Literal {
        self.resumes.push(quote!(#code break #label;));
        number(self.resumes.len())
    }

    fn sequence(&mut self, ops: &[Op], place: &Place) {
        ops.iter().for_each(|op| self.op(op, place));
    }

    fn op(&mut self, op: &Op, place: &Place) {
        match op {
            _ if op.is_local() => {
                let code = self.emitter.local(std::slice::from_ref(op), place);
                self.write(code);
            }
            Op::GiveBack(run, starts) => self.give_back(run, *starts, place),
            Op::Reluctant(run, passed) => self.reluctant(run, passed, place),
            Op::Switch(arms) => self.switch(arms, place),
            Op::Choice { arms, settled } => self.choice(arms, *settled, place),
            Op::Again { body, greedy, stay, leave } => {
                self.again(body, *greedy, [*stay, *leave], place)
            }
            _ => unreachable!("every other op is local"),
        }
    }

    /// Takes a run's minimum.
    fn minimum(&mut self, run: &Run, place: &Place) {
        if run.count.min > 0 {
            let code = self
                .emitter
                .run(&Run { count: Count::exactly(run.count.min), ..run.clone() }, place);
            self.write(code);
        }
    }

    /// The name of a new `Tried`.
    fn memory(&mut self) -> Ident {
        let tried = self.emitter.name("tried");
        self.emitter.scratch += 16;
        self.before.extend(quote!(let mut #tried = Tried::NONE;));
        tried
    }

    /// One frame stands for the whole run. `extra` is the least position that it can go back to.
    fn give_back(&mut self, run: &Run, starts: ByteSet, place: &Place) {
        let (min, mut run) = (run.count.min, run.clone());
        if run.remembers || min > 1 && run.set.has_wide() {
            self.minimum(&run, place);
            run.count = run.count.after(min);
        }
        let take = if run.remembers {
            let (tried, limit) = (self.memory(), quote!(limit - at));
            let skip = self.emitter.skip_up_to(&run.set, false, None, &limit);
            quote! {
                if #tried.covers(at) { break 'back; }
                let limit = #tried.limit(at);
                (extra, at) = (at, min(limit, #skip.0));
                #tried.note(extra, at);
            }
        } else {
            let (min, take) = (number(run.count.min), self.emitter.run(&run, place));
            quote!(extra = at + #min; #take)
        };
        self.write(take);
        let (retry, skip_back) = (self.emitter.label("retry"), self.emitter.skip_back(!starts));
        let go_back = quote! {
            let end = #skip_back(haystack, extra, at);
            if end == extra { break 'back; }
            fuel.charge(at, end);
            at = end - 1;
        };
        let resume = self.resume(&go_back, &retry);
        self.land(&retry);
        self.write(quote!(if at > extra { stack.push(#resume, at, extra); }));
    }

    /// One frame stands for the whole run. `extra` is how many more it may take if that is bounded,
    /// and otherwise its first end.
    fn reluctant(&mut self, run: &Run, passed: &Set, place: &Place) {
        self.minimum(run, place);
        let (retry, step) = (self.emitter.label("retry"), self.emitter.step(&run.set));
        let left = run.count.after(run.count.min).max;
        let limit = if left.is_some() { quote!(extra) } else { most(None) };
        let skip = self.emitter.skip_up_to(passed, left.is_some(), left, &limit);
        let (take_one, go_on) = if let Some(left) = left.map(number) {
            self.write(quote!(extra = #left;));
            let take_one = quote! {
                at = match #step { Some(end) if extra > 0 => end, _ => break 'back };
                extra -= 1;
            };
            (take_one, quote!(let (end, count) = #skip; at = end; extra -= count;))
        } else {
            let mut exhausted = place.lead(run);
            if run.remembers {
                let tried = self.memory();
                self.write(quote!(if #tried.covers(at) { break 'back; } extra = at;));
                exhausted = Some(quote!(#tried.note(extra, at);));
            }
            let take_one =
                quote!(at = match #step { Some(end) => end, None => { #exhausted break 'back } };);
            (take_one, quote!(at = #skip.0;))
        };
        let resume = self.resume(&take_one, &retry);
        self.land(&retry);
        self.write(quote!(#go_on stack.push(#resume, at, extra);));
    }

    fn switch(&mut self, arms: &[Arm], place: &Place) {
        let done = self.emitter.label("chosen");
        let (mut codes, mut later) = (Vec::new(), Vec::new());
        for arm in arms {
            if is_local(&arm.ops) {
                codes.push(self.emitter.local(&arm.ops, place));
            } else {
                let label = self.emitter.label("arm");
                codes.push(quote!(break #label;));
                later.push((label, arm));
            }
        }
        let switch = self.emitter.switch(arms, &codes);
        self.write(switch);
        let mut falls_through = later.len() < arms.len();
        for (label, arm) in later {
            if std::mem::replace(&mut falls_through, true) {
                self.write(quote!(break #done;));
            }
            self.land(&label);
            self.sequence(&arm.ops, place);
        }
        self.land(&done);
    }

    fn choice(&mut self, arms: &[Arm], settled: bool, place: &Place) {
        let done = self.emitter.label("chosen");
        let (last, earlier) = arms.split_last().expect("a choice has arms");
        for (index, arm) in earlier.iter().enumerate() {
            if settled && is_local(&arm.ops) {
                let code = self.emitter.attempt(&arm.ops, &quote!(break #done;), place);
                self.write(code);
                continue;
            }
            let other = self.emitter.label("arm");
            let resume = self.resume(&quote!(), &other);
            let later =
                arms[index + 1..].iter().fold(Guard::default(), |all, arm| all.or(arm.guard));
            let (viable, others_viable) =
                (self.emitter.guard(arm.guard), self.emitter.guard(later));
            self.write(quote! {
                if !#viable { break #other; }
                if #others_viable { stack.push(#resume, at, 0); }
            });
            self.sequence(&arm.ops, place);
            self.write(quote!(break #done;));
            self.land(&other);
        }
        self.sequence(&last.ops, place);
        self.land(&done);
    }

    fn again(&mut self, body: &[Op], greedy: bool, guards: [Guard; 2], place: &Place) {
        let [stay, leave] = guards.map(|guard| self.emitter.guard(guard));
        let top = self.emitter.label("again");
        let round = self.resume(&quote!(), &top);
        self.land(&top);
        self.sequence(body, place);
        let go_round = quote!(resume = #round; continue 'machine;);
        if greedy {
            let done = self.emitter.label("done");
            let exit = self.resume(&quote!(), &done);
            self.write(quote!(if #stay { if #leave { stack.push(#exit, at, 0); } #go_round }));
            self.land(&done);
        } else {
            self.write(
                quote!(if #stay { if #leave { stack.push(#round, at, 0); } else { #go_round } }),
            );
        }
    }
}
