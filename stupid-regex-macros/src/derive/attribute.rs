//! Reads `#[pattern("..", crate = name)]`.

use super::item::{Attribute, Variant};
use crate::diagnostic::error;
use crate::full::pattern;
use crate::input::{self, Syntax, is, span_of};
use proc_macro2::{TokenStream, TokenTree};

use stupid_regex_compiler::tree::Pattern;

const FORM: &str = "help: write `#[pattern(r\"..\")]`, or `#[pattern(r\"..\", crate = name)]` if the dependency is renamed";

pub struct PatternAttribute {
    /// The pattern as it was written.
    pub argument: TokenStream,
    pub pattern: Pattern,
}

/// The one pattern among the attributes of a struct or a variant.
pub fn parse(
    Variant { attributes, name: owner, .. }: &Variant,
) -> Result<PatternAttribute, TokenStream> {
    let mut ours = attributes.iter().filter(|attribute| is_ours(attribute));
    let Some(attribute) = ours.next() else {
        return Err(error(owner.span(), &format!("`{owner}` has no pattern\n{FORM}")));
    };
    if let Some(second) = ours.next() {
        return Err(error(
            second.span,
            &format!("`{owner}` has a second pattern\nhelp: join the two with `|`"),
        ));
    }
    let argument = match &arguments(attribute)[..] {
        [argument] if as_crate(argument).is_none() => argument.clone(),
        [argument, option] if as_crate(option).is_some() => argument.clone(),
        [_, option, ..] => {
            return Err(error(
                span_of(option),
                &format!("the only option is one `crate = name`\n{FORM}"),
            ));
        }
        _ => {
            return Err(error(attribute.span, &format!("the attribute needs a pattern\n{FORM}")));
        }
    };
    let source = input::source(&argument, Syntax::Full)?;
    if !source.utf8 {
        return Err(error(
            source.span,
            "`FromRegex` reads `str`, not bytes\nhelp: remove the `b` before the pattern",
        ));
    }
    Ok(PatternAttribute {
        pattern: pattern::parse(&source)?,
        argument: argument.into_iter().collect(),
    })
}

/// The error for a pattern on an enum itself, where only `crate = name` may stand.
pub fn refuse_on_enum(attributes: &[Attribute]) -> Option<TokenStream> {
    let misplaced =
        attributes.iter().find(|attribute| is_ours(attribute) && !is_only_crate(attribute))?;
    Some(error(misplaced.span, "an enum has no pattern of its own\nhelp: put one on each variant"))
}

/// The error for a pattern on a field.
pub fn refuse_on_field(attributes: &[Attribute]) -> Option<TokenStream> {
    let misplaced = attributes.iter().find(|attribute| is_ours(attribute))?;
    Some(error(
        misplaced.span,
        "a field has no pattern of its own\nhelp: give it a group in the type's pattern",
    ))
}

/// The path that an attribute gives for the run-time crate.
pub fn crate_path(attribute: &Attribute) -> Option<TokenStream> {
    arguments(attribute)
        .iter()
        .filter(|_| is_ours(attribute))
        .find_map(|argument| as_crate(argument))
}

/// Whether an attribute is `#[pattern(crate = name)]`.
pub fn is_only_crate(attribute: &Attribute) -> bool {
    is_ours(attribute)
        && matches!(&arguments(attribute)[..], [option] if as_crate(option).is_some())
}

fn is_ours(attribute: &Attribute) -> bool {
    attribute.name == "pattern"
}

pub fn arguments(attribute: &Attribute) -> Vec<Vec<TokenTree>> {
    input::split_at_commas(attribute.arguments.clone())
}

/// What follows `name =` in an argument.
pub fn option(argument: &[TokenTree], name: &str) -> Option<TokenStream> {
    let [TokenTree::Ident(written), equals, value @ ..] = argument else { return None };
    (written == name && is(equals, '=') && !value.is_empty())
        .then(|| value.iter().cloned().collect())
}

fn as_crate(argument: &[TokenTree]) -> Option<TokenStream> {
    let path = Vec::from_iter(option(argument, "crate")?);
    // Other derives take the path in quotes, so people will write it so here.
    let path = match input::source(&path, Syntax::Full) {
        Ok(quoted) => {
            Vec::from_iter(str::from_utf8(&quoted.text).ok()?.parse::<TokenStream>().ok()?)
        }
        Err(_) => input::unwrapped(&path),
    };
    let is_path = matches!(path.last(), Some(TokenTree::Ident(_)))
        && path.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is(token, ':'));
    is_path.then(|| path.into_iter().collect())
}
