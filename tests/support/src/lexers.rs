//! Compares each token of a lexer with its rules run alone, and runs a lexer's plan without rustc.

use crate::backtracker::{self, Backtracker};

use crate::{consistency, haystacks};
use fastrand::Rng;
use std::ops::Range;
use stupid_regex::__private::full::*;
use stupid_regex::__private::testing::OwnedTables;
use stupid_regex::escape;
use stupid_regex_compiler::encode::Writer;
use stupid_regex_compiler::lexer::graph::Transition;
use stupid_regex_compiler::lexer::{LexerCode, LexerPlan};

pub use crate::lexer_rules::{Kind, RuleList};

/// The number of its rule, or `None` for an error, and its place.
pub type Token = (Option<usize>, Range<usize>);

/// Lexes from an offset, and returns the tokens and where it has stopped. With the flag, more text may follow.
pub type Lex<'a> = &'a dyn Fn(&[u8], usize, bool) -> (Vec<Token>, usize);

/// A [`Lex`] for a derived enum whose discriminants are the numbers of their rules.
#[macro_export]
macro_rules! lex {
    ($($module:ident)::+, $token:ty, $convert:expr) => {
        &|haystack: &[u8], start: usize, is_partial: bool| {
            use $($module)::+::Lexer;
            let text = $convert(haystack);
            let mut tokens = if is_partial { <$token>::lex_partial(text) } else { <$token>::lex(text) };
            tokens.bump(start);
            let found = std::iter::from_fn(|| Some((tokens.next()?.ok().map(|token| token as usize), tokens.span())));
            (Vec::from_iter(found), tokens.span().start)
        }
    };
}

/// Panics unless a lexer finds the longest match of its rules at each place, however the text is cut.
pub fn check(RuleList { rules, utf8 }: &RuleList, lex: Lex<'_>) {
    let texts = Vec::from_iter(
        rules
            .iter()
            .map(|(kind, text)| if *kind == Kind::Token { escape(text) } else { text.clone() }),
    );
    let mut branches = Vec::new();
    for (rule, text) in texts.iter().enumerate() {
        for (text, is_lazy) in backtracker::branches(text) {
            branches.push((rule, Backtracker::new(&text, *utf8).unwrap(), is_lazy));
        }
    }
    let mut pieces =
        Vec::from_iter(texts.iter().flat_map(|text| haystacks::for_pattern(text, *utf8)));
    pieces.retain(|piece| piece.len() < 80);
    let rng = &mut Rng::with_seed(pieces.len() as u64);
    for count in [1, 2, 3, 5, 8, 20] {
        let haystack =
            Vec::from_iter((0..count).filter_map(|_| rng.choice(&pieces)).flatten().copied());
        let case = format!("{rules:?} on b\"{}\"", haystack.escape_ascii());
        let (mut expected, mut at) = (Vec::new(), 0);
        let mut alone = Vec::from_iter(branches.iter().map(|branch| branch.1.on(&haystack)));
        while at < haystack.len() {
            let ends =
                alone.iter_mut().zip(&branches).filter_map(|(searches, (rule, _, is_lazy))| {
                    Some((searches.end_at(at, *is_lazy)?, *rule))
                });
            let best = ends.min_by_key(|&(end, _)| std::cmp::Reverse(end));
            let rest_of_character =
                haystack[at + 1..].iter().take_while(|&&byte| *utf8 && byte & 0xC0 == 0x80);
            let end = best.map_or(at + 1 + rest_of_character.count(), |best| best.0);
            let rule = best.map(|best| best.1);
            expected.extend(
                rule.is_none_or(|rule| rules[rule].0 != Kind::Skip).then_some((rule, at..end)),
            );
            at = end;
        }
        assert_eq!(lex(&haystack, 0, false), (expected.clone(), haystack.len()), "{case}");

        let (mut actual, mut at) = (Vec::new(), 0);
        let cuts = consistency::cuts(&haystack, *utf8);
        for (cut, is_partial) in
            cuts.iter().map(|&cut| (cut, true)).chain([(haystack.len(), false)])
        {
            let (tokens, stopped) = lex(&haystack[..cut], at, is_partial);
            actual.extend(tokens);
            at = stopped;
        }
        assert_eq!(actual, expected, "{case}, cut at {cuts:?}");
    }
}

/// The very plan that the derive would spell out. Its code is interpreted.
pub struct PlannedLexer<'r> {
    list: &'r RuleList,

    pub plan: LexerPlan,
    bytes: Tables<'static>,
    /// Those of the whole DFA, and of the code's.
    offsets: [u32; 2],
    keywords: Vec<u8>,
    others: Option<(u32, Vec<OtherPart>)>,
}

impl<'r> PlannedLexer<'r> {
    pub fn new(list: &'r RuleList) -> Self {
        let patterns = list.patterns();
        let plan = LexerPlan::new(&list.for_planner(&patterns), list.utf8);
        let mut writer = Writer::new(list.utf8);
        let offsets = [&plan.dfa, plan.code.as_ref().map_or(&plan.dfa, |code| &code.dfa)]
            .map(|dfa| writer.dfa(dfa).0);
        let others = plan.others.as_ref().map(|others| {
            let parts = others.parts.iter().map(|part| OtherPart {
                rule: part.rule,
                program: writer.program(&part.program).0,
                is_lazy: part.is_lazy,
            });
            let parts = parts.collect();
            (writer.plan(&others.starts).0, parts)
        });
        PlannedLexer {
            list,
            bytes: Box::leak(Box::new(OwnedTables::new(writer))).borrow(),
            offsets,
            keywords: plan.code.as_ref().map_or(Vec::new(), |code| code.keywords.table()),
            others,
            plan,
        }
    }

    /// See [`Lex`].
    pub fn lex(&self, haystack: &[u8], start: usize, is_partial: bool) -> (Vec<Token>, usize) {
        let mut scanner = Scanner::new(Span { start, end: start }, haystack.len(), is_partial);
        let mut tokens = Vec::new();
        loop {
            match (scanner.advance(self, haystack, self.list.utf8), scanner.span) {
                (NO_TOKEN, span) => return (tokens, span.start),
                (NO_RULE, span) => tokens.push((None, span.start..span.end)),
                (rule, _) if self.list.rules[rule].0 == Kind::Skip => {}
                (rule, span) => tokens.push((Some(rule), span.start..span.end)),
            }
        }
    }
}

impl LexerRules for PlannedLexer<'_> {
    fn dfa(&self) -> (&Tables<'_>, u32) {
        (&self.bytes, self.offsets[0])
    }

    fn others(&self) -> Option<OtherRules<'_>> {
        let (starts, parts) = self.others.as_ref()?;
        Some(OtherRules { tables: &self.bytes, starts: *starts, parts })
    }

    fn scan(&self, haystack: &[u8], mut at: usize) -> Scanned {
        let Some(LexerCode { graph, blanks, keywords, .. }) = &self.plan.code else {
            return Scanned { span: Span { start: at, end: at }, rule: NO_RULE, stopped: at };
        };
        at += haystack[at..].iter().take_while(|&&byte| blanks.has(byte)).count();
        let (mut span, mut rule) = (Span { start: at, end: at }, NO_RULE);
        let before = if graph.starts.len() > 1 {
            class_before(&self.bytes, self.offsets[1], haystack, at)
        } else {
            0
        };
        let mut next = Some(graph.starts[before]);
        while let Some(node) = next.take().map(|node| &graph.nodes[node]) {
            at += haystack[at..].iter().take_while(|&&byte| node.run.has(byte)).count();
            (span.end, rule) = node.accept.map_or((span.end, rule), |rule| (at, rule));
            let (class, after) = if node.decodes {
                class_at(&self.bytes, self.offsets[1], haystack, at)
            } else {
                (0, at + 1)
            };
            let edge = node.edges.iter().find(|edge| match node.decodes {
                true => edge.classes.contains(&(class as u8)),
                false => haystack.get(at).map_or(edge.at_end, |&byte| edge.bytes.has(byte)),
            });
            match edge.map(|edge| edge.step) {
                Some(Transition::Move { accept, target }) => {
                    (span.end, rule) = accept.map_or((span.end, rule), |rule| (at, rule));
                    (next, at) = (target, if target.is_some() { after } else { at });
                }
                Some(Transition::Test) => rule = NO_RULE,
                None => {}
            }
        }
        if keywords.hides_in(rule) {
            rule = keyword_or(
                rule,
                &self.keywords,
                keywords.multiplier,
                keywords.bits,
                haystack,
                span,
            );
        }
        Scanned { span, rule, stopped: at }
    }
}
