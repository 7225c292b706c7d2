//! The budget that keeps a search linear, and never much slower than its fallback would be.
//!
//! Work is only wasted when the engine moves back, so only moving back is charged, and a search
//! that succeeds at once pays nothing. The budget grows with the text examined. Text that a
//! prefilter has skipped pays off old waste, but builds little credit.
//!
//! Costs and positions are compared in 64 bits, which no haystack's length can overflow.

use stupid_regex_core::format::plan::FuelRates;

/// What any move back costs, and a hand-over: mostly a branch miss, and a call.
const MOVE: u64 = 32;
const HAND_OVER: u64 = 64;

/// The most credit that skipped text builds. It lets a rare candidate be costly.
const SAVINGS: u64 = 2048;

/// How often a pause doubles while the text stays hard.
const MOST_DOUBLINGS: u32 = 8;

/// What a search has wasted. An iterator keeps it from one search to the next.
#[derive(Clone, Copy, Debug)]
pub struct Fuel {
    /// On the scale on which a position has earned `position * earning`.
    spent: u64,
    /// The furthest position examined.
    furthest: usize,
    /// The end of the latest pause, in which the engine stands down, and its length.
    until: usize,
    pause: usize,
}

impl Fuel {
    /// The fuel before any search.
    pub const FULL: Fuel = Fuel { spent: 0, furthest: 0, until: 0, pause: 0 };

    /// Charges the attempt at `start` for moving back.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn charge(&mut self, rates: &FuelRates, start: usize, from: usize, to: usize) {
        self.runs_out(rates, start, from, to);
    }

    /// Charges the attempt at `start` for moving back, and tells whether the fallback must now take over.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn runs_out(&mut self, rates: &FuelRates, start: usize, from: usize, to: usize) -> bool {
        let from = if from > to { from } else { to };
        self.spend(rates, start, from, MOVE + (from - to) as u64 * rates.reread as u64)
    }

    /// Charges any cost to an attempt that has read up to `read`, and tells whether the fuel is out.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn spend(
        &mut self,
        rates: &FuelRates,
        start: usize,
        read: usize,
        cost: u64,
    ) -> bool {
        let earned = (start as u64 * rates.earning as u64).saturating_sub(SAVINGS);
        self.furthest = if read > self.furthest { read } else { self.furthest };
        self.spent = if self.spent > earned { self.spent } else { earned } + cost;
        self.is_out(rates, start)
    }

    /// Whether a search from `start` has nothing left to waste.
    #[inline(always)]
    pub(crate) fn is_out(&self, rates: &FuelRates, start: usize) -> bool {
        let examined = if start > self.furthest { start } else { self.furthest };
        self.spent > examined as u64 * rates.earning as u64 + rates.allowance as u64
    }

    /// Whether some search has had nothing left.
    #[inline(always)]
    pub(crate) fn has_run_out(&self) -> bool {
        self.pause > 0
    }

    /// The last start that a fallback must cover when it takes over at `start`.
    ///
    /// That is past all that was examined, so no text is paid for twice. If the fuel is out, it is a
    /// pause further still, and until then the engine hands over at its first move back.
    #[inline]
    pub(crate) fn hand_over(&mut self, rates: &FuelRates, start: usize) -> usize {
        self.spent += HAND_OVER;
        if self.runs_out(rates, start, start, start) && start >= self.until {
            let first = usize::try_from(rates.pause).unwrap_or(usize::MAX);
            let is_still_hard = start - self.until < self.pause;
            self.pause = if is_still_hard {
                self.pause.min(first.saturating_mul(1 << MOST_DOUBLINGS)).saturating_mul(2)
            } else {
                first
            };
            self.until = self.furthest.saturating_add(self.pause);
            self.spent = self.until as u64 * rates.earning as u64;
        }
        self.until.max(self.furthest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RATES: FuelRates = FuelRates { reread: 1, earning: 400, allowance: 1000, pause: 100 };

    /// How many attempts from `start` on can each read `len` bytes in vain.
    fn attempts(mut fuel: Fuel, start: usize, len: usize) -> Option<usize> {
        (0..100_000).position(|attempt| {
            fuel.runs_out(&RATES, start + attempt, start + len, start + attempt + 1)
        })
    }

    #[test]
    fn it_runs_out_as_soon_at_the_far_end_of_the_address_space() {
        let near = attempts(Fuel::FULL, 0, 1_000_000).unwrap();
        assert!((400..=402).contains(&near), "{near}");
        for start in [91_000_000, i32::MAX as usize - 1_000_000] {
            assert_eq!(attempts(Fuel::FULL, start, 1_000_000), Some(near));
        }
    }

    #[test]
    fn skipped_text_builds_credit_only_up_to_the_savings() {
        let rates = FuelRates { earning: 1, allowance: 0, ..RATES };
        let moves = |start: usize| {
            let mut fuel = Fuel::FULL;
            (0..1000).take_while(|_| !fuel.runs_out(&rates, start, start, start)).count() as u64
        };
        assert_eq!([640, 2048, 1_000_000].map(moves), [640 / MOVE, SAVINGS / MOVE, SAVINGS / MOVE]);
    }

    #[test]
    fn the_pause_doubles_only_while_the_text_stays_hard() {
        let (mut fuel, rates) = (Fuel::FULL, FuelRates { earning: 0, allowance: 0, ..RATES });
        let ends = [0, 50, 110, 320, 5000].map(|start| fuel.hand_over(&rates, start));
        assert_eq!(ends, [100, 100, 310, 720, 5100]);
    }
}
