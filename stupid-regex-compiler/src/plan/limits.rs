//! What the planner may spend, and what a search may waste. This is all that differs between a plan for generated
//! code, for a macro's tables and for run time.
//!
//! A DFA's work is in steps of its construction, some tens of nanoseconds each in a macro.

use crate::prefilter::Kernels;
use stupid_regex_core::format::plan::FuelRates;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// How many nodes may be lowered to direct code. With 0, the plan is for tables.
    pub code_work: usize,
    /// The work for a DFA beside a backtracker, which most patterns with a fallback pay.
    pub small_dfa_work: usize,
    /// The work for a DFA in place of a backtracker that is missing or could fail slowly.
    pub large_dfa_work: usize,
    /// The work for a DFA that is only a little faster than the backtracker. A macro spends none, since its tables
    /// add to the program.
    pub spare_dfa_work: usize,
    /// The work for a DFA that picks a branch of a long alternation.
    pub pick_work: usize,
    /// The work for a DFA that reaches back from a candidate to where its match can start.
    pub window_work: usize,
    /// The most nodes of a lazy DFA's program, which is written out.
    pub most_lazy_nodes: usize,
    /// Whether every search may use the heap.
    pub has_heap: bool,
    /// Whether the plan must be quick to make, and do with the few engines and scans that an unoptimized library compiles.
    pub is_lean: bool,
    pub fuel: FuelPrices,
}

/// The fuel of a search, by the kind of fallback that takes over when it is out.
///
/// What a search may waste on each byte, and to begin with, is about half of what the fallback would cost. The pause
/// is long enough to earn back what starting the fallback costs.
#[derive(Clone, Copy, Debug, Default)]
pub struct FuelPrices {
    pub before_dfa: FuelRates,
    /// Before DFAs and then the general engine for the groups.
    pub before_groups: FuelRates,
    pub before_lazy_dfa: FuelRates,
    pub before_memo: FuelRates,
    /// Before a memo that can move to the heap, which is only for text that has proved hard.
    pub before_heap: FuelRates,
}

const fn rates(earning: u32, allowance: u32, pause: u32) -> FuelRates {
    FuelRates { reread: 0, earning, allowance, pause }
}

impl Limits {
    /// For a macro's generated code.
    pub const DEFAULT: Limits = Limits {
        code_work: 30_000,
        small_dfa_work: 60_000,
        large_dfa_work: 600_000,
        spare_dfa_work: 0,
        pick_work: 3_000_000,
        window_work: 600_000,
        most_lazy_nodes: 1 << 14,
        has_heap: false,
        is_lean: false,
        fuel: FuelPrices {
            before_dfa: rates(6, 256, 256),
            before_groups: rates(24, 1024, 256),
            before_lazy_dfa: rates(8, 1024, 1024),
            before_memo: rates(96, 8192, 64),
            before_heap: rates(400, 1 << 15, 64),
        },
    };

    pub const RUN_TIME: Limits = Limits {
        spare_dfa_work: 60_000,
        pick_work: 600_000,
        has_heap: true,
        // Here the heap may be used freely.
        fuel: FuelPrices {
            before_heap: Limits::DEFAULT.fuel.before_memo,
            ..Limits::DEFAULT.in_tables().fuel
        },
        ..Limits::DEFAULT.in_tables()
    };

    /// For a macro's pattern with `debug_assertions`: the backtracker and the general engine, behind simple probes.
    pub const LEAN: Limits = Limits {
        small_dfa_work: 0,
        large_dfa_work: 0,
        pick_work: 0,
        window_work: 10_000,
        most_lazy_nodes: 0,
        is_lean: true,
        ..Limits::DEFAULT.in_tables()
    };

    pub fn kernels(self) -> Kernels {
        if self.is_lean { Kernels::Probes } else { Kernels::All }
    }

    pub const fn has_code(self) -> bool {
        self.code_work > 0
    }

    /// These limits for a plan that gets no code. The backtracker reads more slowly than direct code, so a DFA takes
    /// over from it sooner.
    pub const fn in_tables(mut self) -> Limits {
        self.fuel.before_dfa.earning /= if self.has_code() { 2 } else { 1 };
        Limits { code_work: 0, ..self }
    }

    /// These limits for one of a set's many members.
    pub fn of_member(self) -> Limits {
        Limits {
            small_dfa_work: self.small_dfa_work / 4,
            large_dfa_work: self.large_dfa_work / 20,
            spare_dfa_work: self.spare_dfa_work / 4,
            pick_work: self.pick_work / 20,
            window_work: self.window_work / 20,
            ..self.in_tables()
        }
    }
}
