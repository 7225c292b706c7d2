//! Answers for look-arounds and atomic groups in linear time, at all positions of a window at once.
//!
//! What a body makes of the text from a position on depends only on what it makes of the text one
//! character further. So one pass against its direction of reading gives its first match, with its
//! groups, for every position. Bodies are swept from the innermost out. This follows Mamouras and
//! Chattopadhyay (POPL 2024), with priorities added.
//!
//! What depends on text beyond the window is *unknown*. If the Pike VM asks for that, the window
//! moves, and if that is not enough it doubles. A bounded body never needs it to.

use super::machine::Machine;
use super::walk::{Walk, take};
use crate::engine::class::Class;
use crate::meter::Part;
use crate::search::UNSET;
use stupid_regex_core::format::nfa::{self, State, Sub};

/// A *value* is the end of a body's match or one of these, and then the slots that it sets.
const FAILED: usize = UNSET;
const UNKNOWN: usize = UNSET - 1;

/// A character has up to four bytes, so that many rows are kept besides the one being written.
const ROWS: usize = 5;

/// The window must move or grow before a question can be answered.
pub struct Unknown;

/// The values of each position from `low` to `high`.
pub struct Window<'a> {
    low: usize,
    high: usize,
    columns: usize,
    stack: &'a mut [usize],
    /// In use if it is not empty.
    #[cfg(feature = "alloc")]
    heap: alloc::vec::Vec<usize>,
}

pub struct Sweep<'a> {
    pub window: Window<'a>,
    machine: Machine<'a>,
    /// As in the format, but grown.
    radius: usize,
    margin: usize,
    /// Where the window was last wanted.
    centre: usize,
    /// Scratch for one body at a time.
    work: &'a mut [usize],
}

/// The sweep of one body.
struct Pass<'p, 'a> {
    machine: Machine<'a>,
    window: &'p mut Window<'a>,
    sub: Sub,
    walk: Walk<'p>,
    /// For the latest positions and each state that reads: the value of reading there.
    rows: &'p mut [usize],
    /// The latest answer of `resolve`.
    value: &'p mut [usize],
    /// In a backward body, an atomic group of unknown end may end anywhere before this.
    doubt: usize,
}

impl Window<'_> {
    fn words(&mut self) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if !self.heap.is_empty() {
            return &mut self.heap;
        }
        self.stack
    }

    fn value(&mut self, at: usize, column: usize, slots: usize) -> Option<&mut [usize]> {
        let first = (self.low..=self.high)
            .contains(&at)
            .then(|| (at - self.low) * self.columns + column)?;
        Some(&mut self.words()[first..=first + slots])
    }

    /// If a look-around holds or an atomic group matches at `at`, gives its groups to `walk` and
    /// returns its end.
    pub fn enter(
        &mut self,
        machine: &Machine<'_>,
        sub: usize,
        at: usize,
        walk: &mut Walk<'_>,
    ) -> Result<Option<usize>, Unknown> {
        let (sub, mut none) = (machine.sub(sub), [FAILED]);
        let back =
            |class| Class::read(machine.tables, class).back(machine.haystack, at, sub.back_count);
        let value = match sub.back.map_or(Some(at), back) {
            Some(start) => self.value(start, sub.column, sub.slots).ok_or(Unknown)?,
            None => &mut none,
        };
        match value[0] {
            UNKNOWN => Err(Unknown),
            FAILED => Ok(sub.negated.then_some(at)),
            _ if sub.negated => Ok(None),
            end => {
                walk.adopt(sub.first_slot, &value[1..]);
                Ok(Some(end))
            }
        }
    }
}

impl<'a> Sweep<'a> {
    pub fn new(machine: Machine<'a>, mut scratch: &'a mut [usize]) -> Self {
        let nfa::Sweep { columns, radius, margin, .. } = machine.nfa.sweep;
        let work = take(&mut scratch, machine.nfa.sweep.fixed_words(machine.nfa.scratch.closure()));
        let window = Window {
            low: 1,
            high: 0,
            columns,
            stack: scratch,
            #[cfg(feature = "alloc")]
            heap: alloc::vec::Vec::new(),
        };
        Sweep { window, machine, radius, margin, centre: UNSET, work }
    }

    /// How far a search must get to pay for the latest sweep, which the next hand-over would repeat.
    pub fn repaid_at(&self) -> usize {
        self.centre.saturating_add(self.margin)
    }

    /// Sweeps a window around a position that something was unknown at.
    pub fn cover(&mut self, at: usize) {
        let (sizes, len) = (self.machine.nfa.sweep, self.machine.haystack.len());
        let core =
            |this: &Self| this.radius.max(this.margin).saturating_mul(2).max(nfa::Sweep::CORE);
        // A window that has served only its first few positions was too small.
        let served = self.centre
            ..self.centre.saturating_add(self.window.high.saturating_sub(self.centre) / 4);
        if at == self.centre || sizes.grows && served.contains(&at) {
            assert!(
                at != self.centre
                    || self.margin <= len
                    || sizes.grows && (1..=len).contains(&self.radius),
                "all is known"
            );
            self.margin = self.margin.saturating_mul(2);
            self.radius = self.radius.saturating_mul(if sizes.grows { 2 } else { 1 });
        } else if !sizes.grows {
            self.margin = sizes.margin;
        }
        let low = at.saturating_sub(self.radius);
        let wanted = len.min(at.saturating_add(core(self)).saturating_add(self.radius)) + 1 - low;
        #[cfg(feature = "alloc")]
        if sizes.grows
            && self.margin > sizes.margin
            && wanted.saturating_mul(sizes.columns) > self.window.words().len()
        {
            self.window.heap = alloc::vec![0; wanted.saturating_mul(sizes.columns)];
        }
        let positions = wanted.min(self.window.words().len() / sizes.columns);
        (self.window.low, self.window.high, self.centre) = (low, low + positions - 1, at);
        for sub in self.machine.tables.iter(self.machine.nfa.subs) {
            let mut work = &mut *self.work;
            let mut walk = Walk::new(self.machine.nfa.scratch, sub.slots, &mut work);
            walk.first_slot = sub.first_slot;
            let value = take(&mut work, 1 + sub.slots);
            let doubt = if low == 0 { 0 } else { low.saturating_add(sub.longest) };
            Pass {
                machine: self.machine,
                window: &mut self.window,
                sub,
                walk,
                rows: work,
                value,
                doubt,
            }
            .run(self.margin);
        }
    }
}

impl Pass<'_, '_> {
    fn run(&mut self, margin: usize) {
        let (sub, (mut low, mut high)) = (self.sub, (self.window.low, self.window.high));
        // With no other body inside it, it needs nothing of the window, and can start further out.
        match (sub.is_plain, sub.backward) {
            (true, true) => low = low.saturating_sub(margin),
            (true, false) => high = high.saturating_add(margin).min(self.machine.haystack.len()),
            (false, _) => {}
        }
        let machine = self.machine;
        let atomics = (sub.first..sub.past).filter(|_| !sub.is_plain).filter_map(|number| {
            match machine.state(number) {
                State::Atomic { sub, next, column } => Some((sub, next, column)),
                _ => None,
            }
        });
        for at in self.window.low..=self.window.high {
            for column in atomics.clone().map(|atomic| atomic.2).chain([sub.column]) {
                self.window.value(at, column, 0).expect("it is in the window")[0] = FAILED;
            }
        }
        for step in 0..=high - low {
            let at = if sub.backward { low + step } else { high - step };
            if machine.is_inside(at) {
                continue;
            }
            for number in sub.first..sub.past {
                match machine.read(machine.state(number), at, sub.backward) {
                    Some((next, end)) if (low..=high).contains(&end) => self.resolve(next, end),
                    Some(_) => self.value[0] = UNKNOWN,
                    None => self.value[0] = FAILED,
                }
                let row = self.row(number, at);
                self.rows[row].copy_from_slice(self.value);
            }
            Part::Sweep.count(sub.past - sub.first);
            atomics
                .clone()
                .for_each(|(inner, next, column)| self.note_sequel(inner, next, column, at));
            if self.window.value(at, sub.column, 0).is_some() {
                self.resolve(sub.start, at);
                self.store(at, sub.column);
            }
        }
    }

    fn row(&self, number: usize, at: usize) -> core::ops::Range<usize> {
        let first = (at % ROWS * (self.sub.past - self.sub.first) + number - self.sub.first)
            * self.value.len();
        first..first + self.value.len()
    }

    fn store(&mut self, at: usize, column: usize) {
        self.window
            .value(at, column, self.sub.slots)
            .expect("it is in the window")
            .copy_from_slice(self.value);
    }

    /// Notes what comes of going on after an atomic group. Forward, that is kept where the group
    /// ends, which is here. Backward it starts here, and is looked up where it ends.
    fn note_sequel(&mut self, inner: usize, next: usize, column: usize, at: usize) {
        self.resolve(next, at);
        if !self.sub.backward {
            return self.store(at, column);
        }
        match self
            .window
            .value(at, self.machine.sub(inner).column, 0)
            .map_or(UNKNOWN, |value| value[0])
        {
            _ if self.value[0] == FAILED => {}
            UNKNOWN => {
                self.doubt = self.doubt.max(at.saturating_add(self.sub.longest).saturating_add(1))
            }
            FAILED => {}
            end => {
                // An end is less than both marks, and a doubt is less than a failure.
                if let Some(known) = self.window.value(end, column, 0).filter(|_| end != at) {
                    known[0] = known[0].min(self.value[0]);
                }
            }
        }
    }

    /// Puts the value of going on from a state at a position into `value`.
    fn resolve(&mut self, state: usize, at: usize) {
        self.value.fill(UNSET);
        if self.first_way(state, at).is_err() {
            self.value[0] = UNKNOWN;
        }
        // What is set later in the match wins.
        for (later, &earlier) in self.value[1..].iter_mut().zip(&*self.walk.slots) {
            *later = if *later == UNSET { earlier } else { *later };
        }
    }

    fn first_way(&mut self, state: usize, at: usize) -> Result<(), Unknown> {
        self.walk.reset();
        self.walk.slots.fill(UNSET);
        self.walk.visit(state);
        while let Some((number, state)) = self.walk.next(&self.machine, at) {
            Part::Sweep.count(1);
            match state {
                State::Match { .. } => self.value[0] = at,
                State::Around { sub, next } => {
                    if self.window.enter(&self.machine, sub, at, &mut self.walk)?.is_some() {
                        self.walk.visit(next);
                    }
                }
                State::Atomic { sub, next, column } => {
                    let end = self.window.enter(&self.machine, sub, at, &mut self.walk)?;
                    if end == Some(at) {
                        self.walk.visit(next);
                    }
                    if let Some(kept) =
                        if self.sub.backward { Some(at) } else { end.filter(|&end| end != at) }
                    {
                        self.value.copy_from_slice(
                            self.window.value(kept, column, self.sub.slots).ok_or(Unknown)?,
                        );
                    }
                    if self.sub.backward && self.value[0] == FAILED && at < self.doubt {
                        return Err(Unknown);
                    }
                }
                _ => self.value.copy_from_slice(&self.rows[self.row(number, at)]),
            }
            if self.value[0] != FAILED {
                break;
            }
            self.value.fill(UNSET);
        }
        Ok(())
    }
}
