//! The trait that `#[derive(Lexer)]` implements, and its iterator.

use super::captures::filled;
use super::exports::{CapturesBuf, Match, Regex};
use super::{Haystack, UTF8, bytes};
use crate::LexError;
use crate::api::filter::{Decision, FunctionResult};
use crate::api::groups::Groups;
use crate::modes::lexer::place::Places;
use crate::modes::lexer::scanner::{LexerRules, Scanner, token_groups};
use crate::types::Span;
use core::{fmt, ops::Range};
use stupid_regex_core::utf8;

/// An enum of tokens that can be read from text. Derive it: the [manual](crate::manual::lexers) has the details.
///
/// At each place, the rule with the longest match wins. In a tie the higher `priority` wins, then a `token`, and then the
/// rule written first.
///
#[doc = example!([Lexer] text: "let letter 7")]
/// #[derive(Debug, PartialEq, Lexer)]
#[doc = concat!(" #[skip(", example!(@text " +"), ")]")]
/// enum Token {
#[doc = concat!("     #[token(", example!(@text "let"), ")]")]
///     Let,
#[doc = concat!("     #[pattern(", example!(@text "[a-z]+"), ")]")]
///     Name,
#[doc = concat!("     #[pattern(", example!(@text "[0-9]+"), ")]")]
///     Number(u32),
/// }
///
/// assert!(Token::lex(text).eq([Ok(Token::Let), Ok(Token::Name), Ok(Token::Number(7))]));
/// ```
pub trait Lexer<'h>: Sized {
    /// The state that the rules' functions share, from `#[lexer(extras = ..)]`. Without that, it is `()`.
    type Extras: Default;
    /// The type of its errors, from `#[lexer(error = ..)]`. Without that, it is [`LexError`].
    type Error: From<LexError>;

    /// The tokens of a whole text.
    #[inline]
    fn lex(text: &'h Haystack) -> Tokens<'h, Self> {
        Self::lex_with(text, Default::default())
    }

    /// The same, with [`Tokens::extras`] starting as `extras`.
    #[inline]
    fn lex_with(text: &'h Haystack, extras: Self::Extras) -> Tokens<'h, Self> {
        Tokens::new(text, Span { start: 0, end: 0 }, false, extras)
    }

    /// The tokens of a text that more may follow. The iterator ends before the first token that depends on that,
    /// which is then the start of [`Tokens::remainder`].
    #[inline]
    fn lex_partial(text: &'h Haystack) -> Tokens<'h, Self> {
        Tokens::new(text, Span { start: 0, end: 0 }, true, Default::default())
    }

    #[doc(hidden)]
    fn __next(tokens: &mut Tokens<'h, Self>) -> Option<Result<Self, Self::Error>>;
}

/// The iterator of [`Lexer::lex`], which also tells where its last token is.
///
#[doc = example!([Lexer] text: "a\n  bc d", word: "bc", rest: " d")]
/// #[derive(Lexer)]
#[doc = concat!(" #[skip(", example!(@text r"\s+"), ")]")]
/// enum Token {
#[doc = concat!("     #[pattern(", example!(@text "[a-z]+"), ")]")]
///     Word,
/// }
///
/// let mut tokens = Token::lex(text);
/// tokens.nth(1);
/// assert_eq!((tokens.span(), tokens.line_column()), (4..6, (2, 3)));
/// assert_eq!((tokens.slice(), tokens.remainder()), (word, rest));
/// ```
#[must_use = "iterators are lazy"]
pub struct Tokens<'h, T: Lexer<'h>> {
    /// The lexer's state, for the functions of its rules and for its caller.
    pub extras: T::Extras,
    haystack: &'h Haystack,
    scanner: Scanner,
    places: Places,
    /// Whether the function that is running has called `bump`.
    has_bumped: bool,
}

impl<'h, T: Lexer<'h>> Tokens<'h, T> {
    #[inline]
    fn new(haystack: &'h Haystack, span: Span, is_partial: bool, extras: T::Extras) -> Self {
        let scanner = Scanner::new(span, haystack.len(), is_partial);
        Tokens { haystack, scanner, places: Places::default(), has_bumped: false, extras }
    }

    /// Where the last token or error is, in bytes. Once the iterator has ended, that is the empty range there.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.scanner.span.start..self.scanner.span.end
    }

    /// The text of the last token.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'h Haystack {
        &self.haystack[self.span()]
    }

    /// The line and the column where the last token starts, both from 1. A line ends at `\n`, and a column is a
    /// character, which in bytes is one byte. Asking for every token takes linear time in all.
    #[inline]
    #[must_use]
    pub fn line_column(&self) -> (usize, usize) {
        self.places.line_column(bytes(self.haystack), self.scanner.span.start, UTF8)
    }

    /// The whole text.
    #[inline]
    #[must_use]
    pub fn source(&self) -> &'h Haystack {
        self.haystack
    }

    /// The text after the last token.
    #[inline]
    #[must_use]
    pub fn remainder(&self) -> &'h Haystack {
        &self.haystack[self.scanner.span.end..]
    }

    /// Adds so many more bytes to the last token. Before the first token, it passes over text that is only context
    /// for assertions.
    ///
    /// # Panics
    ///
    /// If that is past the end of the text or, in a `str`, inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let left = self.remainder();
        assert!(
            left.get(bytes..).is_some(),
            "cannot bump {bytes} of {} bytes: that is past the end or inside a character",
            left.len()
        );
        self.scanner.span.end += bytes;
        self.has_bumped = true;
    }

    /// Goes on from here with another lexer, as for the inside of a string. The last token stays the same, and the
    /// extras are converted.
    #[inline]
    pub fn morph<Other: Lexer<'h>>(self) -> Tokens<'h, Other>
    where
        T::Extras: Into<Other::Extras>,
    {
        Tokens {
            places: self.places,
            ..Tokens::new(
                self.haystack,
                self.scanner.span,
                self.scanner.is_partial,
                self.extras.into(),
            )
        }
    }

    /// The same tokens, each with its [`span`](Self::span).
    #[inline]
    pub fn spanned(self) -> Spanned<'h, T> {
        Spanned(self)
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __advance(&mut self, rules: &impl LexerRules) -> usize {
        self.scanner.advance(rules, bytes(self.haystack), UTF8)
    }

    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub fn __whole(&self) -> Match<'h> {
        Match::new(self.haystack, self.scanner.span)
    }

    /// The last token's groups. They depend on no more than `context` bytes after it, so no more are read.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub fn __groups<const N: usize>(
        &self,
        rule: Regex<N>,
        context: Option<usize>,
    ) -> Option<CapturesBuf<'h, N>> {
        let (text, token) = (bytes(self.haystack), self.scanner.span);
        let end = context.map_or(text.len(), |context| text.len().min(token.end + context));
        let text = &text[..if UTF8 { utf8::round_up(text, end) } else { end }];
        let search = |slots: &mut _| token_groups(rule.searcher(), text, token, slots);
        filled(self.haystack, Groups::unset(rule.info()), search)
    }

    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub fn __error(&self, variant: Option<&'static &'static str>) -> T::Error {
        LexError { range: self.span(), variant }.into()
    }

    /// Calls a rule's function, for a value or for none if that skips the token. `None` ends the iteration before the
    /// token, which depends on more text.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __call<V, R: FunctionResult<V, T::Error>>(
        &mut self,
        variant: &'static &'static str,
        function: impl FnOnce(&mut Self) -> R,
    ) -> Option<Result<Option<V>, T::Error>> {
        let start = self.scanner.span.start;
        self.has_bumped = false;
        let decision = function(self).decision();
        self.scanner.span.start = start;
        let has_reached_end = self.has_bumped && self.scanner.span.end == self.haystack.len();
        if self.scanner.is_partial && (matches!(decision, Decision::Refuse) || has_reached_end) {
            self.scanner = Scanner::new(Span { start, end: start }, self.haystack.len(), true);
            return None;
        }
        Some(match decision {
            Decision::Emit(value) => Ok(Some(value)),
            Decision::Skip => Ok(None),
            Decision::Fail(error) => Err(error),
            Decision::Refuse => Err(self.__error(Some(variant))),
        })
    }
}

impl<'h, T: Lexer<'h>> Iterator for Tokens<'h, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::__next(self)
    }
}

impl<'h, T: Lexer<'h, Extras: Clone>> Clone for Tokens<'h, T> {
    #[inline]
    fn clone(&self) -> Self {
        Tokens {
            scanner: self.scanner.clone(),
            places: self.places.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'h, T: Lexer<'h>> fmt::Debug for Tokens<'h, T> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("span", &self.span()).finish_non_exhaustive()
    }
}

/// The iterator of [`Tokens::spanned`]. It is `Clone` if the extras are.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Spanned<'h, T: Lexer<'h>>(Tokens<'h, T>);

impl<'h, T: Lexer<'h>> Iterator for Spanned<'h, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'h, T: Lexer<'h, Extras: Clone>> Clone for Spanned<'h, T> {
    #[inline]
    fn clone(&self) -> Self {
        Spanned(self.0.clone())
    }
}
