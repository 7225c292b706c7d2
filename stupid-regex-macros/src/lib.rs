//! The procedural macros of `stupid-regex`. Depend on that crate, not on this one.
//!
//! Each reads its input, has it planned, and spells the plan as Rust. `stupid-regex-core` plans the
//! simple syntax, and `stupid-regex-compiler` the full one.
#![forbid(unsafe_code)]

#[cfg(feature = "derive")]
mod derive;
mod diagnostic;
mod explain;
#[cfg(feature = "full")]
mod full;
mod input;
mod module;
mod replace;
mod simple;
#[cfg(all(test, feature = "full"))]
mod tests;

use proc_macro::TokenStream;

/// Takes the run-time crate's path, then the arguments of its `regex!`.
#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    simple::expand(input.into()).into()
}

/// Takes `code` or `tables`, the run-time crate's path, and the arguments of its `full_regex!`.
#[cfg(feature = "full")]
#[doc(hidden)]
#[proc_macro]
pub fn full_regex(input: TokenStream) -> TokenStream {
    full::pattern::expand(input.into()).into()
}

/// Takes `code` or `tables`, the run-time crate's path, and the arguments of its `regex_set!`.
#[cfg(feature = "full")]
#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    full::set::expand(input.into()).into()
}

/// Takes `code` or `tables`, the run-time crate's path, and the items of its `regexes!`.
#[cfg(feature = "full")]
#[doc(hidden)]
#[proc_macro]
pub fn regexes(input: TokenStream) -> TokenStream {
    full::items::expand(input.into()).into()
}

/// Takes `code` or `tables`, and the arguments of the run-time crate's `explain!`.
#[doc(hidden)]
#[proc_macro]
pub fn explain(input: TokenStream) -> TokenStream {
    explain::expand(input.into()).into()
}

/// Takes the run-time crate's path, how many matches to replace, and the arguments of its `replace!` or `replace_all!`.
#[doc(hidden)]
#[proc_macro]
pub fn replace(input: TokenStream) -> TokenStream {
    replace::expand(input.into()).into()
}

/// Defines the Unicode tables that all patterns share.
#[cfg(feature = "full")]
#[doc(hidden)]
#[proc_macro]
pub fn shared_tables(_: TokenStream) -> TokenStream {
    full::emit::unicode::shared_tables().into()
}

/// Derives `FromRegex` from a `#[pattern(..)]` on a struct, or on each variant of an enum.
///
/// Named fields take the groups of their names, and tuple fields take the groups in order. A field is `&str`, `Cow<str>`, `Match`, any `FromStr` type, or an `Option` of one. A missing group is a compile error,
/// and so is a group that may be unset in a field that is not an `Option`.
///
/// On an enum, the first variant whose pattern matches wins. A struct also gets an inherent
/// `iter_from_regex(haystack)`, with one `Result` for each match. If the dependency is renamed,
/// write `#[pattern(.., crate = name)]`. The trait of the same name has an example.
#[cfg(feature = "derive")]
#[proc_macro_derive(FromRegex, attributes(pattern))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    derive::from_regex::expand(input.into()).into()
}

/// Derives `Lexer` for an enum of tokens.
///
/// | Attribute | Stands on | Matches |
/// |---|---|---|
/// | `#[token("<=")]` | a variant | just this text |
/// | `#[pattern(r"\d+")]` | a variant | a pattern in the full syntax |
/// | `#[skip(r"\s+")]` | the enum | a pattern whose matches give no token |
///
/// At each place the longest match wins. That holds inside a rule too, except in a branch with a lazy repeat. In a
/// tie the higher `priority = n` wins, then a `token`, and then the rule written first, where skips count as first.
/// `#[token("if", ignore_case)]` matches in any case. A rule that can never win, or that can match the empty text, is
/// a compile error.
///
/// A lone tuple field takes the whole token, and other fields take groups, as with `FromRegex`. After the literal,
/// `with = ..` gives a function or a closure that makes the field's value, and may take more text.
///
/// On the enum, `#[lexer(extras = State, error = Problem)]` gives the lexer a state and an error type, and
/// `#[piece(name = "..")]` names a piece that `(?&name)` stands for. If the dependency is
/// renamed, put `#[pattern(crate = name)]` on the enum. The trait of the same name has an example.
#[cfg(feature = "derive")]
#[proc_macro_derive(Lexer, attributes(token, pattern, skip, lexer, piece))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive::lexer::expand(input.into()).into()
}
