//! Writes local ops as structured code. It moves `at` past what it matches, or breaks to a label.

use super::{Emitter, byte, number};
use crate::direct::{Arm, Guard, Op, Run, waste};
use crate::tree::{Assertion, ByteSet, Count, Look};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// What code needs to know of its surroundings.
#[derive(Clone)]
pub struct Place {
    /// The label to break to on failure. `at` then tells how far the code has read.
    pub fail: TokenStream,
    pub has_fuel: bool,
    /// Whether `next` is where the next attempt starts.
    pub has_next: bool,
    /// Whether backtracking must be able to undo a mark made here.
    pub logs_marks: bool,
}

impl Place {
    pub fn failing_to(&self, fail: &TokenStream) -> Place {
        Place { fail: fail.clone(), ..self.clone() }
    }

    pub fn mark(&self, slot: usize, at: &TokenStream) -> TokenStream {
        let (index, bound) = (number(slot), bound(slot));
        if self.logs_marks {
            quote!(stack.mark(groups, #index, #at);)
        } else {
            quote!(#bound = #at;)
        }
    }

    /// Lets the next attempt start after `at`, if that is the end of a leading run.
    pub fn lead(&self, run: &Run) -> Option<TokenStream> {
        (run.leads && self.has_next).then(|| quote!(next = at + 1;))
    }
}

impl Emitter {
    pub(super) fn local(&mut self, ops: &[Op], place: &Place) -> TokenStream {
        ops.iter().map(|op| self.local_op(op, place)).collect()
    }

    fn local_op(&mut self, op: &Op, place: &Place) -> TokenStream {
        let fail = &place.fail;
        match op {
            Op::Mark(slot) => place.mark(*slot, &quote!(at)),
            Op::Stretch(stretch) => self.stretch(stretch, place),
            Op::Run(run) => self.run(run, place),
            Op::Loop { body, count, entry } => self.atomic_loop(body, *count, *entry, place),
            Op::Look(assertion) => {
                let holds = self.look(*assertion, &quote!(at));
                quote!(if !#holds { break #fail; })
            }
            Op::Step(set) => {
                let step = self.step(set);
                quote!(at = match #step { Some(end) => end, None => break #fail };)
            }
            Op::Switch(arms) => {
                let codes: Vec<_> = arms.iter().map(|arm| self.local(&arm.ops, place)).collect();
                self.switch(arms, &codes)
            }
            Op::Choice { arms, .. } => {
                let last = arms.len() - 1;
                let done = self.label("chosen");
                let earlier: Vec<_> = arms[..last]
                    .iter()
                    .map(|arm| self.attempt(&arm.ops, &quote!(break #done;), place))
                    .collect();
                let last = self.local(&arms[last].ops, place);
                quote!(#done: { #(#earlier)* #last })
            }
            Op::GiveBack(..) | Op::Reluctant(..) | Op::Again { .. } => {
                unreachable!("not a local op")
            }
        }
    }

    pub(super) fn look(
        &mut self,
        Assertion { look, unicode }: Assertion,
        at: &TokenStream,
    ) -> TokenStream {
        match look {
            Look::Start => quote!((#at == 0)),
            Look::End => quote!((#at == haystack.len())),
            _ => {
                let (look, words) = (format_ident!("{}", format!("{look:?}")), self.words(unicode));
                quote!(holds(Look::#look, #words, haystack, #at))
            }
        }
    }

    /// Takes as much of a run as it can, and fails if that is too little.
    pub(super) fn run(&mut self, run: &Run, place: &Place) -> TokenStream {
        let (skip, fail, lead) = (self.skip(&run.set, run.count), &place.fail, place.lead(run));
        let (always, if_short) = if run.count.max.is_none() { (lead, None) } else { (None, lead) };
        if run.count.min == 0 {
            // An optional run is often empty, and a branch that says so is quicker than a vector.
            let starts = self.guard(Guard { bytes: run.set.first_bytes(), at_end: false });
            return quote!(if #starts { at = #skip.0; } #always);
        }
        let min = number(run.count.min);
        quote! {
            let (end, count) = #skip;
            at = end;
            #always
            if count < #min { #if_short break #fail; }
        }
    }

    /// Runs the code of the arm that the next byte picks.
    pub(super) fn switch(&mut self, arms: &[Arm], codes: &[TokenStream]) -> TokenStream {
        let (default, codes) = codes.split_last().expect("a switch has arms");
        if let [code] = codes {
            let guard = self.guard(arms[0].guard);
            return quote!(if #guard { #code } else { #default });
        }
        let patterns = arms.iter().map(|arm| {
            let ranges = arm.guard.bytes.ranges().into_iter().map(|(first, last)| {
                let (low, high) = (byte(first), byte(last));
                if first == last { quote!(#low) } else { quote!(#low..=#high) }
            });
            quote!(Some(#(#ranges)|*))
        });
        quote!(match haystack.get(at) { #(#patterns => { #codes })* _ => { #default } })
    }

    /// Runs some ops and then `leave`, or else goes on with everything as it was.
    pub(super) fn attempt(
        &mut self,
        ops: &[Op],
        leave: &TokenStream,
        place: &Place,
    ) -> TokenStream {
        let failed = self.label("failed");
        let code = self.local(ops, &place.failing_to(&failed));
        let bounds: Vec<_> = dirtied(ops).into_iter().map(bound).collect();
        let charge = (place.has_fuel && waste::wastes(ops)).then(|| {
            quote!(if fuel.runs_out(at, saved.0) {
                break 'spent;
            })
        });
        quote! {
            let saved = (at, #(#bounds),*);
            #failed: { #code #leave }
            #charge
            (at, #(#bounds),*) = saved;
        }
    }

    fn atomic_loop(
        &mut self,
        body: &[Op],
        count: Count,
        entry: Option<ByteSet>,
        place: &Place,
    ) -> TokenStream {
        let (again, rounds, fail) = (self.label("again"), self.name("rounds"), &place.fail);
        let min = number(count.min);
        if count.is_exact() {
            let body = self.local(body, place);
            return quote!(let mut #rounds = 0_usize; while #rounds < #min { #body #rounds += 1; });
        }
        let round = match entry {
            Some(bytes) => {
                let (enters, body) =
                    (self.guard(Guard { bytes, at_end: false }), self.local(body, place));
                quote!(if #enters { #body #rounds += 1; continue #again; })
            }
            None => self.attempt(body, &quote!(#rounds += 1; continue #again;), place),
        };
        let has_room =
            count.max.map(number).map_or(quote!(loop), |max| quote!(while #rounds < #max));
        let enough = (count.min > 0).then(|| quote!(if #rounds < #min { break #fail; }));
        quote! {
            let mut #rounds = 0_usize;
            #again: #has_room { #round break #again; }
            #enough
        }
    }
}

/// A slot, as a place in memory.
pub fn bound(slot: usize) -> TokenStream {
    let group = number(slot / 2);
    if slot & 1 == 0 { quote!(groups[#group].start) } else { quote!(groups[#group].end) }
}

/// The slots that some ops can have set when they fail.
pub fn dirtied(ops: &[Op]) -> Vec<usize> {
    let Some((last, before)) = waste::up_to_last_failure(ops).split_last() else {
        return Vec::new();
    };
    let mut slots = all_slots(before);
    match last {
        Op::Stretch(stretch) => slots.extend(dirtied(&stretch.beyond_ascii)),
        Op::Switch(arms) => slots.extend(arms.iter().flat_map(|arm| dirtied(&arm.ops))),
        Op::Choice { arms, .. } => {
            slots.extend(arms.iter().last().into_iter().flat_map(|arm| dirtied(&arm.ops)))
        }
        other => slots.extend(all_slots(std::slice::from_ref(other))),
    }
    slots.sort_unstable();
    slots.dedup();
    slots
}

pub fn all_slots(ops: &[Op]) -> Vec<usize> {
    ops.iter()
        .flat_map(|op| op.slots().into_iter().chain(op.children().into_iter().flat_map(all_slots)))
        .collect()
}
