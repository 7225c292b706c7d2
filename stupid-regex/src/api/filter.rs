//! What the function of a lexer's rule may return.

/// Lets the function of a lexer's rule choose between giving a token and skipping its text.
///
/// ```
/// use stupid_regex::{Filter, Lexer};
///
/// #[derive(Debug, PartialEq, Lexer)]
/// enum Token {
///     #[pattern(" +", with = |tokens| if tokens.span().start == 0 { Filter::Emit(tokens.slice().len()) } else { Filter::Skip })]
///     Indent(usize),
///     #[token("a")]
///     A,
/// }
///
/// assert!(Token::lex("  a a").flatten().eq([Token::Indent(2), Token::A, Token::A]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Gives the token, with this value.
    Emit(T),
    /// Goes on after the text, as a `skip` does.
    Skip,
}

pub enum Decision<V, E> {
    Emit(V),
    Skip,
    Fail(E),
    /// The function has returned `None`.
    Refuse,
}

/// What a function may return for a token with the value `V`, in a lexer whose error is `E`.
#[diagnostic::on_unimplemented(
    message = "this rule's function cannot return `{Self}`",
    label = "it must make a `{V}`",
    note = "return `{V}`, or an `Option`, a `Filter` or a `Result` of it whose error converts into `{E}`"
)]
pub trait FunctionResult<V, E> {
    fn decision(self) -> Decision<V, E>;
}

#[diagnostic::do_not_recommend]
impl<V, E> FunctionResult<V, E> for V {
    #[inline(always)]
    fn decision(self) -> Decision<V, E> {
        Decision::Emit(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E> FunctionResult<V, E> for Option<V> {
    #[inline(always)]
    fn decision(self) -> Decision<V, E> {
        self.map_or(Decision::Refuse, Decision::Emit)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, F: Into<E>> FunctionResult<V, E> for Result<V, F> {
    #[inline(always)]
    fn decision(self) -> Decision<V, E> {
        self.map_or_else(|error| Decision::Fail(error.into()), Decision::Emit)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E> FunctionResult<V, E> for Filter<V> {
    #[inline(always)]
    fn decision(self) -> Decision<V, E> {
        match self {
            Filter::Emit(value) => Decision::Emit(value),
            Filter::Skip => Decision::Skip,
        }
    }
}
