//! `regex!`. The core crate parses and plans for it, so it needs no compiler crate.

mod describe;
mod emit;
mod look_alike;

use crate::input::{self, Source, Syntax};
use crate::{diagnostic, module};

use proc_macro2::TokenStream;
use std::ops::Range;
use stupid_regex_core::excerpt::Excerpt;
use stupid_regex_core::simple::{self, SimplePlan};
use stupid_regex_core::{ErrorKind, error, utf8};
use unicode_width::UnicodeWidthChar;

/// What an error or a warning says about a part of the pattern.
struct Remark {
    what: String,
    culprit: Range<usize>,
    help: String,
}

impl Remark {
    fn render(self, pattern: &[u8]) -> String {
        let excerpt = Excerpt { pattern, culprit: self.culprit, width: char::width };
        format!("{}\n{excerpt}help: {}", self.what, self.help)
    }
}

/// The first token is the run-time crate's path.
pub fn expand(input: TokenStream) -> TokenStream {
    let (runtime, arguments) = input::split_runtime(input);
    let expansion = input::pattern(arguments, Syntax::Simple).and_then(|source| {
        let mut items = emit::items(&source, &plan(&source)?);
        items.extend(warning(&source));
        Ok(module::around(&items, &runtime, Syntax::Simple))
    });
    expansion.unwrap_or_else(|error| error)
}

/// What `explain!` says, unless the arguments are at fault.
pub fn explanation(arguments: TokenStream) -> Option<String> {
    let source = input::pattern(arguments, Syntax::Simple).ok()?;
    Some(describe::plan(&plan(&source).ok()?))
}

fn plan(source: &Source) -> Result<SimplePlan<'_>, TokenStream> {
    simple::parse(&source.text, source.utf8).map(SimplePlan::new).map_err(|fault| {
        let start = fault.offset();
        let len = match fault.kind() {
            ErrorKind::UnknownEscape => {
                1 + utf8::decode(&source.text, start + 1).map_or(1, |read| read.1)
            }
            _ => 1,
        };
        let remark = Remark {
            what: error::Fault(&fault).to_string(),
            culprit: start..start + len,
            help: error::help(fault.kind()).into(),
        };
        diagnostic::error(source.span, &remark.render(&source.text))
    })
}

/// Items that warn if the pattern seems to be meant for the full syntax.
fn warning(source: &Source) -> Option<TokenStream> {
    let message = look_alike::check(&source.text)?.render(&source.text);
    Some(diagnostic::warning(source.span, "LOOKS_LIKE_FULL_SYNTAX", &message))
}
