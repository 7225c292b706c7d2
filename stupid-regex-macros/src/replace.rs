//! `replace!` and `replace_all!`.
//!
//! A macro cannot see the pattern that a name stands for. So it parses the template, and writes a constant that looks
//! each group up in the pattern, and stops the build if one is missing.

use crate::diagnostic::error;
use crate::input::{self, Source, Syntax};
use crate::module::types_for;
use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use stupid_regex_core::template::{TemplatePart, parts};

/// The tokens are the run-time crate's path, the limit of `replacen`, the pattern, the text and the template.
pub fn expand(input: TokenStream) -> TokenStream {
    let [runtime, limit, pattern, text, template] = &Vec::from_iter(input)[..] else {
        unreachable!("our own macro passes these")
    };
    let template = match source(template, limit) {
        Ok(template) => template,
        Err(error) => return error,
    };
    let types = types_for(template.utf8);
    let types = quote!(#runtime::__private::simple::#types);
    let (checks, steps) = steps(&template, &types);
    // The text stays outside the block, so that its temporaries live as long as they would in a call of the method.
    quote! {
        #types::Replacement::apply(
            {
                const __STUPID_REGEX_PATTERN: #types::Regex = #types::without_room(&#pattern);
                const __STUPID_REGEX_STEPS: &[#types::TemplateStep] = { #checks &[#steps] };
                #types::Replacement::<{ #types::room(&__STUPID_REGEX_PATTERN) }>::new(__STUPID_REGEX_PATTERN, __STUPID_REGEX_STEPS)
            },
            #text,
            #limit,
        )
    }
}

fn source(template: &TokenTree, limit: &TokenTree) -> Result<Source, TokenStream> {
    let argument = input::unwrapped(std::slice::from_ref(template));
    input::source(&argument, Syntax::Simple).map_err(|_| {
        let method = if limit.to_string() == "0" { "replace_all" } else { "replace" };
        let help = format!("for one that is known only at run time, call the method: `pattern.{method}(text, template)`");
        error(input::span_of(&argument), &format!("the template must be a string literal or a byte-string literal\nhelp: {help}"))
    })
}

/// Statements that check the template's text, and an item for each of its parts.
fn steps(template: &Source, types: &TokenStream) -> (TokenStream, TokenStream) {
    // An error is reported where the call that has failed is, so every token of that must have the template's place.
    let at_template = |tokens: TokenStream| {
        TokenStream::from_iter(tokens.into_iter().map(|mut token| {
            token.set_span(token.span().located_at(template.span));
            token
        }))
    };
    let (mut checks, mut steps) = (TokenStream::new(), TokenStream::new());
    for part in parts(&template.text) {
        let step = match part {
            TemplatePart::Text(range) => {
                for pair in template.text[range.clone()].windows(2) {
                    let [b'\\', digit @ b'1'..=b'9'] = *pair else { continue };
                    let number = usize::from(digit - b'0');
                    let message = format!(
                        "`\\{number}` is plain text in a template\nhelp: for the group, write `${number}`"
                    );
                    checks.extend(at_template(
                        quote!(#types::refuse_group(&__STUPID_REGEX_PATTERN, #number, #message);),
                    ));
                }
                let text = template.literal(&template.text[range]);
                quote!(#types::TemplateStep::Text(#text))
            }
            TemplatePart::Number(number) => {
                let message = format!(
                    "the pattern has no group {number}\nhelp: for a dollar sign, write `$${number}`"
                );
                let number = proc_macro2::Literal::usize_unsuffixed(number.min(u32::MAX as usize));
                quote!(#types::numbered_group(&__STUPID_REGEX_PATTERN, #number, #message))
            }
            TemplatePart::Name(name) => {
                let message =
                    format!("the pattern has no group named `{name}`\nhelp: {}", about_name(name));
                quote!(#types::named_group(&__STUPID_REGEX_PATTERN, #name, #message))
            }
        };
        let step = at_template(step);
        steps.extend(quote_spanned!(template.span=> #step,));
    }
    (checks, steps)
}

fn about_name(name: &str) -> String {
    match name.rsplit_once('_').filter(|(head, _)| !head.is_empty()) {
        Some((head, tail)) => format!("a name takes all the letters, digits and `_` after it; to end it sooner, write `${{{head}}}_{tail}`"),
        None => "check its spelling; write `${name}` to end a name before other letters, and `$$` for a dollar sign".into(),
    }
}
