//! How much the planner may spend. Tests lower these, to force each engine on small patterns.
//!
//! A DFA's work is in steps of its construction, some tens of nanoseconds each in a macro.

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Nodes lowered to direct code.
    pub direct_work: usize,
    /// For a DFA beside direct code, which most patterns with a fallback pay.
    pub small_dfa_work: usize,
    /// For one in place of direct code that is missing or could fail slowly.
    pub large_dfa_work: usize,
    /// The fewest bytes for which a lazy DFA is started, or `None` for no lazy DFA.
    pub lazy_from: Option<usize>,
    pub backtracks: bool,
    /// Without fuel, the first move backward hands over.
    pub has_fuel: bool,
    /// Whether the plan is made at run time. Direct code is then several times slower, and a DFA
    /// adds nothing to the program.
    pub is_run_time: bool,
}

impl Limits {
    pub const DEFAULT: Limits = Limits {
        direct_work: 300_000,
        small_dfa_work: 60_000,
        large_dfa_work: 600_000,
        lazy_from: Some(512),
        backtracks: true,
        has_fuel: true,
        is_run_time: false,
    };

    pub const RUN_TIME: Limits = Limits { is_run_time: true, ..Limits::DEFAULT };

    /// For one of a set's many members.
    pub fn of_member(self) -> Limits {
        Limits {
            small_dfa_work: self.small_dfa_work / 4,
            large_dfa_work: self.large_dfa_work / 20,
            ..self
        }
    }
}
