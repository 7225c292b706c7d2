//! The named pieces of `regexes!` and of a lexer, which `(?&name)` stands for.

use crate::diagnostic::error;
use crate::input::{self, Source, Syntax};
use proc_macro2::{Ident, TokenStream, TokenTree};
use stupid_regex_compiler::parse::pieces::{PieceFault, Pieces};

/// Gives a pattern with its pieces written out.
pub type WriteOut<'a> = &'a mut dyn FnMut(Source) -> Result<Source, TokenStream>;

#[derive(Default)]
pub struct NamedPieces(Vec<(String, Source)>);

impl NamedPieces {
    pub fn add(&mut self, written: &Ident, value: &[TokenTree]) -> Result<(), TokenStream> {
        let name = written.to_string().trim_start_matches("r#").to_owned();
        if self.0.iter().any(|piece| piece.0 == name) {
            return Err(error(
                written.span(),
                &format!("a second piece is named `{name}`\nhelp: give each a name of its own"),
            ));
        }
        self.0.push((name, input::source(value, Syntax::Full)?));
        Ok(())
    }

    /// Checks the pieces, and lets `work` use them. `definition` spells how a piece of some name is defined.
    pub fn with<T>(
        &self,
        definition: fn(&str) -> String,
        errors: &mut TokenStream,
        work: impl FnOnce(WriteOut<'_>, &mut TokenStream) -> T,
    ) -> T {
        let texts = self.0.iter().map(|(name, source)| (&name[..], &source.text[..]));
        let mut pieces = Pieces::new(texts.collect(), definition);
        let blame = |(piece, problem): PieceFault, user: Option<&Source>| {
            let source =
                piece.map(|piece| &self.0[piece].1).or(user).expect("a fault is in some text");
            error(source.span, &problem.render(&source.text))
        };
        if errors.is_empty() {
            errors.extend(pieces.check().err().map(|fault| blame(fault, None)));
        }
        // A faulty piece fails every pattern with the same errors, which the compiler shows once.
        let faults = errors.clone();
        let mut write_out = |source: Source| {
            if !faults.is_empty() {
                return Err(faults.clone());
            }
            let text = pieces.expand(&source.text).map_err(|fault| blame(fault, Some(&source)))?;
            Ok(Source { text: text.into_bytes(), ..source })
        };
        work(&mut write_out, errors)
    }
}
