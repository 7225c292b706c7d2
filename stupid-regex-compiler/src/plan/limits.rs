//! What a plan is for, and how much the planner may spend. Tests lower the limits, to force each engine
//! on small patterns.
//!
//! A DFA's work is in steps of its construction, some tens of nanoseconds each in a macro.

/// What runs a plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Backend {
    /// Generated code.
    Code,
    /// Tables in the program, for a macro's set.
    Tables,
    /// Tables made at run time. A DFA then adds nothing to the program, and the heap is always there.
    RunTime,
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub backend: Backend,
    /// Nodes lowered to direct code.
    pub direct_work: usize,
    /// For a DFA beside direct code, which most patterns with a fallback pay.
    pub small_dfa_work: usize,
    /// For one in place of direct code that is missing or could fail slowly.
    pub large_dfa_work: usize,
    /// For one that picks a branch of a long alternation.
    pub pick_work: usize,
    pub has_lazy_dfas: bool,
    /// Without fuel, the first move backward hands over.
    pub has_fuel: bool,
}

impl Limits {
    pub const DEFAULT: Limits = Limits {
        backend: Backend::Code,
        direct_work: 30_000,
        small_dfa_work: 60_000,
        large_dfa_work: 600_000,
        pick_work: 3_000_000,
        has_lazy_dfas: true,
        has_fuel: true,
    };

    pub const RUN_TIME: Limits =
        Limits { backend: Backend::RunTime, pick_work: 600_000, ..Limits::DEFAULT };

    /// The same for a plan that gets no code.
    pub fn in_tables(self) -> Limits {
        Limits {
            backend: if self.backend == Backend::Code { Backend::Tables } else { self.backend },
            ..self
        }
    }

    /// For one of a set's many members.
    pub fn of_member(self) -> Limits {
        Limits {
            direct_work: self.direct_work / 10,
            small_dfa_work: self.small_dfa_work / 4,
            large_dfa_work: self.large_dfa_work / 20,
            pick_work: self.pick_work / 20,
            ..self.in_tables()
        }
    }
}
