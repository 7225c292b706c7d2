//! Compile errors and warnings.
//!
//! Stable Rust cannot underline part of a literal, so a message repeats the pattern and puts carets
//! under the culprit itself.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// How many characters are shown on each side of the culprit.
const CONTEXT: usize = 36;

/// Something wrong with a pattern.
#[derive(Debug)]
pub struct Problem {
    pub what: String,
    /// The bytes of the pattern at fault, unless it is the whole.
    pub culprit: Option<Range<usize>>,
    pub help: String,
}

impl Problem {
    pub fn render(&self, pattern: &[u8]) -> String {
        let excerpt = self.culprit.clone().map(|culprit| excerpt(pattern, culprit));
        format!("{}\n{}help: {}", self.what, excerpt.unwrap_or_default(), self.help)
    }
}

/// An expression or item that fails the build with one message. As an expression it has any type,
/// so nothing else is reported about the code around it.
pub fn error(span: Span, message: &str) -> TokenStream {
    quote_spanned!(span=> ::core::compile_error! { #message })
}

/// Items that warn once. Stable Rust has no other way than to use something deprecated.
pub fn warning(span: Span, message: &str) -> TokenStream {
    let usage = quote_spanned!(span=> LOOKS_LIKE_FULL_SYNTAX);
    quote::quote! {
        #[deprecated(note = #message)]
        const LOOKS_LIKE_FULL_SYNTAX: () = ();
        const _: () = #usage;
    }
}

/// Two lines: the pattern around the culprit, and carets under it.
fn excerpt(pattern: &[u8], culprit: Range<usize>) -> String {
    let (mut before, mut inside, mut after) = (Vec::new(), Vec::new(), Vec::new());
    for (bytes, shown) in characters(pattern) {
        match bytes {
            _ if bytes.end <= culprit.start => before.push(shown),
            _ if bytes.start < culprit.end.max(culprit.start + 1) => inside.push(shown),
            _ => after.push(shown),
        }
    }
    if before.len() > CONTEXT {
        before.splice(..before.len() - CONTEXT, ["...".to_owned()]);
    }
    for part in [&mut inside, &mut after] {
        if part.len() > CONTEXT {
            part.splice(CONTEXT.., ["...".to_owned()]);
        }
    }
    let (before, inside, after) = (before.concat(), inside.concat(), after.concat());
    let (indent, carets) = (" ".repeat(before.width()), "^".repeat(inside.width().max(1)));
    format!("    {before}{inside}{after}\n    {indent}{carets}\n")
}

/// Each character's bytes, and how to show it so that it takes a known width on one line.
pub fn characters(pattern: &[u8]) -> Vec<(Range<usize>, String)> {
    let (mut all, mut at) = (Vec::new(), 0);
    while at < pattern.len() {
        let decoded = stupid_regex_syntax::utf8::decode(pattern, at);
        let shown = match decoded.and_then(|(unit, _)| char::from_u32(unit)) {
            Some(plain @ ('\\' | '"' | '\'')) => plain.to_string(),
            Some(character) => character.escape_debug().to_string(),
            None => format!("\\x{:02X}", pattern[at]),
        };
        let end = at + decoded.map_or(1, |(_, width)| width);
        all.push((at..end, shown));
        at = end;
    }
    all
}
