//! Uses of every macro and engine, without a prelude and among hostile names.

use crate::engine::{
    FromRegex, Lexer, Regex, Tokens, explain, full_regex, regex, regex_set, regexes,
};

/// Takes the names that an expansion might use.
pub mod names {
    /// Shadows whatever it is imported as. A local of such a name would be read as a pattern.
    pub struct Taken;

    pub use Taken as Option;
    pub use {Taken as Block, Taken as Matcher, Taken as Search, Taken as Span, Taken as str};
    pub use {Taken as Err, Taken as None, Taken as Ok, Taken as Result, Taken as Some};
    pub use {Taken as at, Taken as end, Taken as groups, Taken as haystack, Taken as start};
    pub use {Taken as core, Taken as found, Taken as generated, Taken as u8, Taken as usize};
}

pub use names::{Block, Err, Matcher, None, Ok, Option, Result, Search, Some, Span};
pub use names::{at, core, end, found, generated, groups, haystack, start, str, u8, usize};

macro_rules! matches {
    () => {
        false
    };
}

/// One pattern for each scan and engine.
pub static PATTERNS: [Regex<2>; 17] = [
    regex!("l*o").widen(),
    regex!("^H.*l*.o$").widen(),
    regex!("").widen(),
    full_regex!(r"\b(\w+)\s*(=)?"),
    full_regex!(r"^(.*)l(.*?)lo"),
    full_regex!("(e|el)+(lo)"),
    full_regex!("(l*)*(o)"),
    full_regex!(r"(?i)hello|world|again").widen(),
    full_regex!("[A-Za-z]{5}|[0-9a-f]{20}").widen(),
    full_regex!(r"(\w{4})(?:(o),?)*$"),
    full_regex!(r"(l?\b|e(?-u:\B))*(o)"),
    full_regex!("(?:(H)|a|b+c|d.*e)(?:el){1,3}").widen(),
    full_regex!(r"(?<![0-9])(H)(?=\w*(o))"),
    full_regex!(r"(?<=H\w*)(?>l+|e)(?!x)o").widen(),
    full_regex!(r"^(?:[A-Z][a-z,]|l+|[o ]{1,2}\w?)+.*$").widen(),
    full_regex!("[HJ][^J]*lo[ ,!]?$").widen(),
    WORD.widen(),
];

regexes! {
    let letter = r"\pL";
    /// A declared pattern.
    pub const WORD = "((?&letter)+)";
    /// A declared set, for bytes.
    pub static KINDS = [b"[0-9]", b"(l)o"];
}

/// A set that is large enough for an index.
pub static NUMBERS: crate::engine::RegexSet =
    regex_set!["zero", "one", "two", "three", "four", "five", "six", "seven", "eight"];

/// A reference to a pattern is `'static`, and a plan is a constant.
pub const CONSTANTS: (&Regex, &::core::primitive::str) = (&regex!("e.l"), explain!(regex!("e.l")));

/// A pattern in a `const fn`.
#[must_use]
pub const fn in_const_fn() -> Regex {
    regex!("ll")
}

/// Patterns in a generic function.
pub fn in_generic_fn<T: ::core::convert::AsRef<::core::primitive::str>>(text: &T) -> bool {
    let text = text.as_ref();
    matches!() || regex!("H.*o").is_match(text) && full_regex!(b"(l+)+o").is_match(text.as_bytes())
}

/// A derived struct.
#[derive(FromRegex)]
#[pattern(r"(?<name>\w+)(?:=(?<value>\d+))?", crate = crate::engine)]
pub struct Setting<'h> {
    /// Borrowed.
    pub name: &'h ::core::primitive::str,
    /// Parsed and optional.
    pub value: ::core::option::Option<u16>,
}

/// A derived enum.
#[derive(FromRegex)]
#[pattern(crate = crate::engine)]
pub enum Answer {
    /// Digits.
    #[pattern(r"(\d+)")]
    Number(u16),
    /// Anything else.
    #[pattern("")]
    Other,
}

/// A derived lexer, with every kind of rule and field.
#[derive(Lexer)]
#[pattern(crate = crate::engine)]
#[lexer(extras = u16)]
#[piece(blank = " ")]
#[skip("(?&blank)+", with = |tokens| tokens.extras += 1)]
#[skip(";", with = to_end)]
pub enum Token<'h> {
    /// A keyword.
    #[token("let")]
    Let,
    /// The whole token.
    #[pattern(r"\pL+")]
    Name(&'h ::core::primitive::str),
    /// Groups, and a rule that is outside the DFA.
    #[pattern(r"(\d+)(%)?(?=.*;)")]
    Number(u16, ::core::option::Option<char>),
    /// A function.
    #[token("#", with = to_end)]
    Comment,
}

fn to_end<'h>(tokens: &mut Tokens<'h, Token<'h>>) -> ::core::option::Option<()> {
    tokens.bump(tokens.remainder().len());
    (!tokens.slice().ends_with('\\')).then_some(())
}

#[test]
fn every_use_works() {
    ::core::assert_eq!(
        ::core::iter::Iterator::count(::core::iter::Iterator::flatten(Token::lex("let a 1%; b"))),
        3
    );
    for pattern in &PATTERNS {
        ::core::assert!(
            pattern.is_match("Hello") && pattern.captures("Hello").is_some(),
            "{pattern}"
        );
    }
    ::core::assert!(
        CONSTANTS.0.is_match("Hello") && in_const_fn().is_match("Hello") && in_generic_fn(&"Hello")
    );
    ::core::assert_eq!(KINDS.first(b"Hello").unwrap().0, 1);
    ::core::assert_eq!(NUMBERS.first("at seven").unwrap().0, 7);
    ::core::assert_eq!(Setting::from_regex("a=1").unwrap().value.unwrap(), 1);
    ::core::assert!(::core::matches!(Answer::from_regex("is 42").unwrap(), Answer::Number(42)));
}
