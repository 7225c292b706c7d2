//! The optimizations that a plan can have, for `explain!` to tell and for tests to reach.

macro_rules! rules {
    ($($name:ident: $words:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Rule { $($name,)* }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$name,)*];

            pub fn words(self) -> &'static str {
                match self { $(Rule::$name => $words,)* }
            }
        }
    };
}

rules! {
    Trimmed: "only existence matters, so the repeats at the ends are cut to their minimum",

    Peek: "a short look-around is tested on the spot",
    HalvedBoundary: "a word boundary beside a word character tests only its other side",
    MergedBranches: "branches of one character become a class",
    SharedEnds: "what all branches start or end with is matched once",
    Trie: "branches share their common starts",
    MergedRuns: "neighbouring repeats of one class are merged",

    Padding: "a run after an option is left out with the option, since the run before it has done its work",
    AtomicRun: "a run that never needs to give anything back is atomic",
    AtomicLazyRun: "a lazy run that ends at a known character is atomic",
    GiveBack: "a greedy run gives back only to where the rest can start",
    SkipAhead: "a lazy run skips to where the rest can start",
        FailedRun: "a lazy run passes a whole run after it at which the rest has failed",
    Segment:  "a lazy run stops for good at the first match of the text after it",
    RequiredByte: "a backtracking run looks for a rare byte of the text after it",
    Memo: "a backtracking run remembers the ends that have failed",
    LeadingRun: "after a failure, the next attempt starts past the leading run",
    ProvedBoundary: "a word boundary after a whole word needs no test",
    Switch: "the next byte picks an alternation's branch",
    CharacterSwitch: "the next character picks an alternation's branch",
    AtomicChoice: "an alternation's first matching branch is final",
    AtomicLoop: "a loop that never needs to give a round back is atomic",
    JoinedRounds: "a loop takes its rounds of one character as a run",

    Stretch: "a fixed-width stretch is tested at once",
    AsciiStretch: "a fixed-width stretch of Unicode classes is tested as ASCII first",
    FixedBehind: "a look-behind of one length steps back and is matched forward",
    DfaAround: "a look-around is a DFA of its own",
}

/// The rules that have applied.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rules(u64);

impl Rules {
    pub fn add(&mut self, rule: Rule) {
        self.0 |= 1 << rule as u32;
    }

    pub fn extend(&mut self, others: Rules) {
        self.0 |= others.0;
    }

    pub fn has(self, rule: Rule) -> bool {
        self.0 >> rule as u32 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Rule> {
        Rule::ALL.iter().copied().filter(move |&rule| self.has(rule))
    }
}
