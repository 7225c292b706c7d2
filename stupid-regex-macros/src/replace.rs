//! `replace!` and `replace_all!`.
//!
//! A macro cannot see the pattern that a name stands for. So it parses the template, and writes constants that look
//! each group up in the pattern. A missing group is an unmet trait bound with a message of our own. A constant that
//! panics would stop the build too, but its error reads like a crash.

use crate::diagnostic::error;
use crate::input::{self, Source, Syntax};
use crate::module::types_for;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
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
    let (steps, requirements) = steps(&template, &types);
    let checks = checks(&requirements, template.span);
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

/// A constant condition on the pattern, and the error if it is false.
struct Requirement {
    condition: TokenStream,
    message: String,
}

/// An item for each part of the template, and what the template needs of the pattern.
fn steps(template: &Source, types: &TokenStream) -> (TokenStream, Vec<Requirement>) {
    let has_group =
        |number: &TokenStream| quote!(#types::has_group(&__STUPID_REGEX_PATTERN, #number));
    let (mut steps, mut requirements) = (TokenStream::new(), Vec::new());
    let mut escaped_digits = Vec::new();
    for part in parts(&template.text) {
        let (number, message) = match part {
            TemplatePart::Text(range) => {
                let text = &template.text[range];
                let escapes = text.windows(2).filter(|pair| matches!(pair, [b'\\', b'1'..=b'9']));
                escaped_digits.extend(escapes.map(|pair| usize::from(pair[1] - b'0')));
                let text = template.literal(text);
                steps.extend(quote!(#types::TemplateStep::Text(#text),));
                continue;
            }
            TemplatePart::Number(number) => {
                // No pattern has more groups, and this fits a `usize` of 32 bits.
                let literal = Literal::usize_unsuffixed(number.min(u32::MAX as usize));
                (
                    quote!(#literal),
                    format!(
                        "the pattern has no group {number}\nhelp: for a dollar sign, write `$${number}`"
                    ),
                )
            }
            TemplatePart::Name(name) => (
                quote!(#types::group_named(&__STUPID_REGEX_PATTERN, #name)),
                format!("the pattern has no group named `{name}`\nhelp: {}", about_name(name)),
            ),
        };
        steps.extend(quote!(#types::TemplateStep::Group(#number),));
        requirements.push(Requirement { condition: has_group(&number), message });
    }
    // A pattern that has one of these groups has the lowest.
    if let Some(number) = escaped_digits.into_iter().min() {
        let is_group = has_group(&quote!(#number));
        let message = format!(
            "`\\{number}` is plain text in a template\nhelp: for the group, write `${number}`"
        );
        requirements.push(Requirement { condition: quote!(!#is_group), message });
    }
    (steps, requirements)
}

/// Statements that stop the build, with an error at `place`, for each requirement that is not met.
fn checks(requirements: &[Requirement], place: Span) -> TokenStream {
    let (mut items, mut calls) = (TokenStream::new(), TokenStream::new());
    for (index, Requirement { condition, message }) in requirements.iter().enumerate() {
        let (bound, check) = (format_ident!("Fits{index}"), format_ident!("check{index}"));
        let message = message.replace('{', "{{").replace('}', "}}");
        items.extend(quote! {
            #[diagnostic::on_unimplemented(message = #message, label = "in this template")]
            pub(super) trait #bound {}
            #[diagnostic::do_not_recommend]
            impl #bound for Template<true> {}
            pub(super) const fn #check<const FITS: bool>() where Template<FITS>: #bound {}
        });
        calls.extend(quote!(__stupid_regex_template::#check::<{ #condition }>();));
    }
    let calls = calls.into_iter().map(|mut token| {
        token.set_span(token.span().located_at(place));
        token
    });
    // In a module of their own, the attributes cannot be taken for a user's module `diagnostic`.
    quote!(mod __stupid_regex_template { pub(super) struct Template<const FITS: bool>; #items } #(#calls)*)
}

fn about_name(name: &str) -> String {
    match name.rsplit_once('_').filter(|(head, _)| !head.is_empty()) {
        Some((head, tail)) => format!("a name takes all the letters, digits and `_` after it; to end it sooner, write `${{{head}}}_{tail}`"),
        None => "check its spelling; write `${name}` to end a name before other letters, and `$$` for a dollar sign".into(),
    }
}
