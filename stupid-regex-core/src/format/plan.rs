//! A plan as tables, for patterns that get no generated code. The compiler's `plan` module says what
//! each part means.

use super::class::{Bitmap, MembersRecord};
use super::dfa::DfaRecord;
use super::filter::FilterRecord;
use super::program::{ExtentRecord, LazyDfaRecord, ProgramRecord};
use super::set::PairFilterRecord;
use super::{At, Field, List};

record! {
    /// What the search driver needs to know of a plan. Generated code has it as a constant.
    Settings, SettingsView {
        /// Whether a match can start only at the start of the haystack.
        at_start: bool,
        /// The fewest bytes of a match.
        shortest: usize,
        /// Whether another plan first finds where the match starts.
        is_located: bool,
        /// Whether a search makes only one attempt.
        is_once: bool,
        /// The positions before this get an attempt without any candidate. Without a prefilter, that is
        /// all of them.
        tries_first: usize,
        /// A haystack of more bytes than this gets no prefilter, since the plan's tracks have better ones.
        longest_filtered: usize,
        /// Whether the prefilter has a scan.
        scans: bool,
        /// How far a candidate is past the position that passes the scan.
        behind: usize,
        /// Whether the end of the haystack is a candidate.
        tries_end: bool,
        /// The fewest bytes between a match's start and its candidate.
        least: usize,
        /// Whether that is also the most, and an attempt there needs no test before it.
        is_exact: bool,
        /// Whether a failed attempt costs fuel.
        is_metered: bool,
        /// Whether the fallbacks take over at once if the earlier matches of an iteration have used the fuel up. That
        /// pays where they keep a memo, or where a DFA replaces the backtracker.
        meters_matches: bool,
        rates: FuelRates,
    }
}

impl Settings {
    /// Those of a plan that makes an attempt at every position, and has no fallback.
    pub const EVERYWHERE: Settings = Settings {
        at_start: false,
        shortest: 0,
        is_located: false,
        is_once: false,
        tries_first: usize::MAX,
        longest_filtered: usize::MAX,
        scans: false,
        behind: 0,
        tries_end: false,
        least: 0,
        is_exact: false,
        is_metered: false,
        meters_matches: false,
        rates: FuelRates { reread: 0, earning: 0, allowance: 0, pause: 0 },
    };
}

record! {
    /// The prices of a search's fuel, in units of about half a cycle.
    #[derive(Default, PartialEq)]
    FuelRates {
        /// What it costs to read a byte again.
        reread: u32,
        /// What each byte examined earns.
        earning: u32,
        /// What a search has to begin with.
        allowance: u32,
        /// For how many bytes the fallback takes over at first.
        pause: u32,
    }
}

/// Declares [`SettingsSource`] and its two kinds.
macro_rules! settings_source {
    ($($field:ident: $type:ty),*) => {
        /// Gives each of the [`Settings`] when it is wanted. Reading all of them from tables takes as long as a short search.
        pub trait SettingsSource: Copy {
            $(fn $field(self) -> $type;)*
        }

        impl SettingsSource for &Settings {$(
            #[inline(always)]
            fn $field(self) -> $type {
                self.$field
            }
        )*}

        impl SettingsSource for SettingsView<'_> {$(
            #[inline(always)]
            fn $field(self) -> $type {
                SettingsView::$field(self)
            }
        )*}
    };
}

settings_source!(
    at_start: bool, shortest: usize, is_located: bool, is_once: bool, tries_first: usize, longest_filtered: usize,
    scans: bool, behind: usize, tries_end: bool, least: usize, is_exact: bool, is_metered: bool,
    meters_matches: bool, rates: FuelRates
);

record! {
    ScreenRecord, ScreenView {
        shortest: usize,
        longest: usize,
        /// Unless the haystack may be empty, its first and its last byte must be in these.
        head: Bitmap,
        tail: Bitmap,
        /// Whether it has more than those tests and a scan.
        is_elaborate: bool,
        suffix: List<At<Bitmap>>,
        required: Option<At<RequiredRecord>>,
        first: Option<At<Bitmap>>,
        filter: FilterRecord,
        from: usize,
        longest_filtered: usize,
    }
}

record! {
    RequiredRecord {
        filter: FilterRecord,
        bytes: Option<At<MembersRecord>>,
        longest: usize,
    }
}

variants! {
    /// Which settings and engines a plan can have. For the commonest shapes there is a driver without all the rest.
    #[derive(PartialEq)]
    Shape {
        /// Its engine compares bytes, and each candidate of its scan has one start.
        0 Scan,
        /// Its engine is a DFA, and each candidate of its scan has one start.
        1 ScanAndDfa,
        /// It makes one attempt with a DFA, at the start of the haystack.
        2 OneDfa,
        3 Other,
    }
}

record! {
    PlanRecord, PlanView {
        screen: ScreenRecord,
        settings: Settings,
        shape: Shape,
        /// Whether every candidate is a match.
        scan_is_proof: bool,
        /// A DFA that tells whether there is a match anywhere, and in a short haystack does so before a search has started.
        any_match: Option<At<DfaRecord>>,
        locator: Option<At<PlanRecord>>,
        /// Whether the haystack can be cut at the end of the locator's match.
        cuts: bool,
        filter: FilterRecord,
        /// The most bytes from a candidate on that the filter reads.
        filter_reach: usize,
        window: List<WindowStepRecord>,
        utf8: bool,
        /// The bytes that an attempt can start at, unless it can start at any.
        first: Option<At<Bitmap>>,
        engine: EngineRecord,
        /// The class of a leading run, which a failed attempt skips.
        lead: Option<At<MembersRecord>>,
        fallbacks: Option<At<FallbacksRecord>>,
    }
}

impl<'t> ScreenView<'t> {
    /// Its `head` and its `tail`, without a copy.
    #[inline(always)]
    pub fn ends(self) -> (&'t Bitmap, &'t Bitmap) {
        let ends = self.0[2 * usize::SIZE..].as_chunks().0;
        (&ends[0], &ends[1])
    }
}

impl<'t> PlanView<'t> {
    #[inline(always)]
    pub fn screen_view(self) -> ScreenView<'t> {
        ScreenView(self.0.first_chunk().expect("the screen comes first"))
    }

    #[inline(always)]
    pub fn settings_view(self) -> SettingsView<'t> {
        SettingsView(self.0[ScreenRecord::SIZE..].first_chunk().expect("the settings come second"))
    }
}

variants! {
    /// One step of a window, back from a candidate.
    WindowStepRecord {
        0 Bytes { most: usize, over: Option<At<MembersRecord>> },
        1 Characters { most: usize, over: Option<At<MembersRecord>> },
        2 Dfa { dfa: At<DfaRecord> },
    }
}

variants! {
    EngineRecord {
        0 Dfa { dfa: At<DfaRecord> },
        /// Each of `slots` is a register and a slot that it stands for. A slot gets the latest of its registers.
        1 SavingDfa { dfa: At<DfaRecord>, slots: List<[u8; 2]> },
        2 Backtracker { program: At<ProgramRecord> },
        3 WholeDfa { dfa: At<DfaRecord> },
        4 DfaFromEnd { dfa: At<DfaRecord> },
        5 Literals { literals: List<LiteralRecord> },
        6 Sets { sets: List<Bitmap> },
        7 Tracks { tracks: List<TrackRecord> },
        8 HandOn,
        9 PairFilter { filter: At<PairFilterRecord> },
    }
}

record! {
    /// Bytes that match if each word of the text has `word | ignored == value`.
    LiteralRecord {
        len: usize,
        /// The first eight, and then `[ignored, value]` for each eight more.
        ignored: u64,
        value: u64,
        rest: List<u64>,
    }
}

/// The most tracks of a plan. A search's state has room for so many.
pub const MOST_TRACKS: usize = 12;

record! {
    TrackRecord {
        /// A plan without fallbacks.
        plan: At<PlanRecord>,
        ahead: ExtentRecord,
    }
}

record! {
    FallbacksRecord {
        stages: List<FallbackRecord>,
        rates: FuelRates,
        /// Whether any match will do.
        any: bool,
        has_groups: bool,
        /// Whether a match can start only where the engine tried.
        anchored: bool,
    }
}

variants! {
    FallbackRecord {
        0 Forward { dfa: At<DfaRecord> },
        1 Backward { dfa: At<DfaRecord> },
        2 LazyForward { lazy: At<LazyDfaRecord> },
        3 LazyBackward { lazy: At<LazyDfaRecord> },
        4 General { programs: List<At<ProgramRecord>> },
    }
}

impl FallbackRecord {
    /// Masks of engines, so that a program links only those that its patterns have.
    pub const DFAS: u8 = 1;
    pub const LAZY_DFAS: u8 = 2;
    pub const GENERAL: u8 = 4;
}
