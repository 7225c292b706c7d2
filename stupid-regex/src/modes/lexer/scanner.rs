//! Moves a lexer from token to token.
//!
//! Generated code finds nearly every token. The careful path, in tables, takes over for the rest: an error, the
//! end of the text, text on which attempts keep failing far ahead, and a place where a rule matches that is
//! not in the DFA.

use super::longest::{Failing, LongestMatcher};
use crate::driver::{SearchState, program};
use crate::engine::dfa::stepper::Stepper;
use crate::engine::general::{self, ProgramRef};
use crate::engine::task::{Ending, Task};
use crate::engine::workspace::HeapMemos;
use crate::modes::{anchored, cursor::Cursor, starts::StartFinder};
use crate::pattern::{Automaton, Search, tables::PlanRef};
use crate::read::{instruction::NeedsMore, runs};
use crate::types::{Attempt, Input, Span};
use stupid_regex_core::format::Tables;
use stupid_regex_core::utf8;

/// In place of a rule's number: no rule matches here.
pub const NO_RULE: usize = u16::MAX as usize;
/// In place of a rule's number: no token is left, or none that is decided.
pub const NO_TOKEN: usize = NO_RULE + 1;

/// An attempt may always read so far past its match.
const FREE_OVERREAD: usize = 16;
/// Beyond that, it may waste so many bytes for each byte of the text, and so many to begin with.
const WASTE_FOR_BYTE: u64 = 2;
const ALLOWANCE: u64 = 1024;
/// The most bytes of a character.
const CHARACTER: usize = 4;

/// What generated code has found.
#[derive(Clone, Copy, Debug)]
pub struct Scanned {
    /// The token, which starts after any blanks.
    pub span: Span,
    /// [`NO_RULE`] leaves the token to the careful path.
    pub rule: usize,
    /// How far the attempt has read.
    pub stopped: usize,
}

/// The rules that are not in a lexer's DFA.
#[derive(Clone, Copy)]
pub struct OtherRules<'a> {
    /// The tables of their programs.
    pub tables: &'a Tables<'a>,
    /// The offset of the plan that tells where any of them can start.
    pub starts: u32,
    /// Each by itself.
    pub parts: &'a [OtherPart],
}

/// Some branches of a rule that is not in a lexer's DFA.
pub struct OtherPart {
    /// The rule's number.
    pub rule: usize,
    /// The offset of its program.
    pub program: u32,
    /// Whether it takes its first match, and not its longest.
    pub is_lazy: bool,
}

/// A lexer's rules, numbered so that the lowest wins a tie.
pub trait LexerRules {
    /// Their DFA, as some tables and its offset in them.
    fn dfa(&self) -> (&Tables<'_>, u32);

    /// The rules that are not in the DFA, if there are any.
    #[inline(always)]
    fn others(&self) -> Option<OtherRules<'_>> {
        None
    }

    /// The DFA's next token from `at` on, as code finds it.
    #[inline(always)]
    fn scan(&self, _haystack: &[u8], at: usize) -> Scanned {
        Scanned { span: Span { start: at, end: at }, rule: NO_RULE, stopped: at }
    }
}

/// Where a lexer stands.
#[derive(Clone)]
pub struct Scanner {
    /// The last token.
    pub span: Span,
    /// Whether more text may follow.
    pub is_partial: bool,
    /// An attempt that stays before this cannot depend on text that has not arrived.
    horizon: usize,
    /// The search for the other rules, none of which matches before the cursor.
    others: Cursor,
    other_starts: Option<StartFinder>,
    /// Tokens before this are in hard text, where attempts must heed `failing`.
    hard_until: usize,
    wasted: u64,
    failing: Failing,
}

impl Scanner {
    /// A scanner whose last token is `span`, in a text of `len` bytes.
    #[inline]
    pub fn new(span: Span, len: usize, is_partial: bool) -> Scanner {
        let horizon = if is_partial { len.saturating_sub(CHARACTER) } else { usize::MAX };
        Scanner {
            span,
            is_partial,
            horizon,
            others: Cursor::at(0),
            other_starts: None,
            hard_until: 0,
            wasted: 0,
            failing: Failing::NONE,
        }
    }

    /// Moves on to the next token, and returns its rule's number, [`NO_RULE`] or [`NO_TOKEN`].
    #[inline(always)]
    pub fn advance(&mut self, rules: &impl LexerRules, haystack: &[u8], utf8: bool) -> usize {
        if self.span.end >= self.hard_until {
            let Scanned { span, rule, stopped } = rules.scan(haystack, self.span.end);
            let is_alone = rules.others().is_none() || span.start < self.others.at;
            if rule != NO_RULE
                && stopped - span.end <= FREE_OVERREAD
                && stopped < self.horizon
                && is_alone
            {
                self.span = span;
                return rule;
            }
        }
        self.advance_carefully(rules, haystack, utf8)
    }

    /// It is generic so that only a program with a lexer compiles it, and only one with other rules links their engines.
    #[cold]
    #[inline(never)]
    fn advance_carefully(&mut self, rules: &impl LexerRules, haystack: &[u8], utf8: bool) -> usize {
        let ((tables, dfa), others) = (rules.dfa(), rules.others());
        let start = self.span.end;
        self.span.start = start;
        if start >= haystack.len() {
            return NO_TOKEN;
        }
        let by_dfa = self.by_dfa(tables, dfa, haystack, start);
        let found = by_dfa.and_then(|found| {
            others.map_or(Ok(found), |others| self.by_others(others, haystack, found))
        });
        let (end, rule) = match found {
            Ok(Some(found)) => found,
            Ok(None) => {
                (if utf8 { utf8::round_up(haystack, start + 1) } else { start + 1 }, NO_RULE)
            }
            Err(NeedsMore) => (start, NO_TOKEN),
        };
        self.span.end = end;
        if let Some(others) = others.filter(|_| rule != NO_TOKEN) {
            self.pass_hopeless_starts(others, haystack, end);
        }
        rule
    }

    /// The end and the rule of the DFA's match.
    #[inline]
    fn by_dfa(
        &mut self,
        tables: &Tables<'_>,
        dfa: u32,
        mut haystack: &[u8],
        start: usize,
    ) -> Result<Option<(usize, usize)>, NeedsMore> {
        let stepper = Stepper::new(tables, dfa);
        if self.is_partial
            && (stepper.classes.alphabet.wide().is_some() || stepper.dfa.tests().len > 0)
        {
            haystack = Some(utf8::without_unfinished(haystack))
                .filter(|whole| start < whole.len())
                .ok_or(NeedsMore)?;
        }
        if start >= self.hard_until {
            self.failing.take();
        }
        let reader = LongestMatcher { stepper, haystack, is_partial: self.is_partial };
        let longest = reader.longest(start, &self.failing)?;
        let overread = longest.stopped - longest.found.map_or(start, |found| found.0);
        self.wasted += overread.saturating_sub(FREE_OVERREAD) as u64;
        let is_hard = overread > FREE_OVERREAD
            && self.wasted > WASTE_FOR_BYTE * longest.stopped as u64 + ALLOWANCE;
        if is_hard || start < self.hard_until {
            self.hard_until = self.hard_until.max(if is_hard { longest.stopped } else { 0 });
            reader.remember(&mut self.failing, longest.failed);
        }
        Ok(longest.found)
    }

    /// Moves on to the first position from `at` on where one of the other rules can start, so that they are not tried in
    /// vain at every token.
    #[inline]
    fn pass_hopeless_starts(&mut self, others: OtherRules<'_>, haystack: &[u8], at: usize) {
        if at > self.others.at || self.other_starts.is_none() {
            let plan = PlanRef::new(others.tables, others.starts);
            let whole = if self.is_partial { utf8::without_unfinished(haystack) } else { haystack };
            let starts = self.other_starts.get_or_insert_with(|| {
                StartFinder::new(plan, whole, at.min(whole.len()), self.is_partial)
            });
            self.others.at = starts.next(plan, whole, at, &mut self.others.state.block);
        }
    }

    /// The best of the DFA's match and those of the other rules.
    #[inline]
    fn by_others(
        &mut self,
        others: OtherRules<'_>,
        haystack: &[u8],
        mut best: Option<(usize, usize)>,
    ) -> Result<Option<(usize, usize)>, NeedsMore> {
        let start = self.span.start;
        self.pass_hopeless_starts(others, haystack, start);
        for &OtherPart { rule, program, is_lazy } in
            others.parts.iter().filter(|_| start == self.others.at)
        {
            let program = ProgramRef { tables: *others.tables, offset: program };
            if runs::step(others.tables, program.view().not_first(), haystack, start).is_some() {
                continue;
            }
            let haystack = match self.is_partial && program.needs_whole_characters() {
                true => utf8::without_unfinished(haystack),
                false => haystack,
            };
            let mut task = Task::new(Input { haystack, start, anchored: true }, start, &mut []);
            (task.ending, task.keeps_visits) =
                (if is_lazy { Ending::First } else { Ending::Longest }, true);
            let SearchState { fuel, memos, .. } = &mut self.others.state;
            let attempt = match self.is_partial {
                true if start > haystack.len() => Attempt::HandedOn,
                true => program::attempt::<true>(&program, &mut task, fuel, memos),
                false => program::attempt::<false>(&program, &mut task, fuel, memos),
            };
            match attempt {
                Attempt::Matched(Span { end, .. }, _)
                    if best.is_none_or(|best| end > best.0 || end == best.0 && rule < best.1) =>
                {
                    best = Some((end, rule));
                }
                Attempt::Matched(..) | Attempt::Failed { .. } => {}
                Attempt::HandedOn | Attempt::GaveUp => {
                    // What has been visited for this token has not failed.
                    self.others.state.memos = HeapMemos::NONE;
                    return Err(NeedsMore);
                }
            }
        }
        Ok(best)
    }
}

/// Fills in the groups of a token: those of the first way in which its rule matches just that text.
#[inline]
pub fn token_groups(
    rule: &dyn Search,
    haystack: &[u8],
    token: Span,
    slots: &mut [usize],
) -> Option<Span> {
    let first = anchored::match_at(rule, haystack, token.start, &mut SearchState::single(), slots)
        .span()?;
    if first != token
        && let Automaton::Program(program) = rule.automaton()
    {
        // Only the general engine takes no match for granted.
        let input = Input { haystack, start: token.start, anchored: true };
        let mut task =
            Task { ending: Ending::At(token.end), ..Task::new(input, token.start, slots) };
        let found = general::search::<false>(&program.tables, &program.read(), &mut task, &mut {
            HeapMemos::NONE
        });
        return matches!(found, Attempt::Matched(..)).then_some(token);
    }
    Some(token)
}
