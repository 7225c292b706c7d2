//! From pattern text to the tree. `regex-syntax` parses it, so the `regex` crate's part of it cannot drift.
//!
//! That parser refuses look-around and atomic groups. So `lexer` finds their openers, `syntax`
//! overwrites them with those of plain groups of the same length, and `markers` turns these groups into
//! ones that `lower` knows again. Every offset stays that of the user's text.

mod errors;
mod foreign;
mod lexer;
mod limits;
mod lints;
mod lower;
mod markers;
mod options;
pub mod pieces;
mod problem;
mod spelling;
mod syntax;

pub use limits::SetSize;
pub use lints::lint;
pub use options::Options;
pub use problem::{Problem, ProblemKind, nearest};
pub use spelling::spelled_out;

use crate::tree::{Look, Node, Pattern};
use markers::{Markers, SharedClasses};

/// Parses a macro's literal.
pub fn parse_literal(text: &[u8], utf8: bool) -> Result<Pattern, Problem> {
    parse(str::from_utf8(text).map_err(errors::not_utf8)?, Options::new(utf8))
}

pub fn parse(text: &str, options: Options) -> Result<Pattern, Problem> {
    Parser::new(options).parse(text)
}

/// Parses the members of a set, which then share their large classes.
pub struct Parser {
    options: Options,
    classes: SharedClasses,
}

impl Parser {
    pub fn new(options: Options) -> Parser {
        Parser { options, classes: SharedClasses::default() }
    }

    pub fn parse(&mut self, text: &str) -> Result<Pattern, Problem> {
        let options = self.options;
        if options.is_untrusted {
            limits::check_text(text)?;
        }
        let (mut ast, openers) = syntax::tree(text, options)?;
        let markers = Markers::insert(&mut ast, text, &openers, options, &mut self.classes)?;
        let hir = options
            .translate(text, &ast)
            .map_err(|error| errors::meaningless(&error, options.utf8))?;
        drop(ast);
        let mut pattern = lower::pattern(&hir, &markers, options)?;
        if options.whole_text {
            pattern.nodes.insert(0, Node::look(Look::Start));
            pattern.nodes.push(Node::look(Look::End));
        }
        Ok(pattern)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::tree;

    fn problem(text: &str) -> (String, Option<usize>) {
        let problem =
            parse(text, Options { is_untrusted: true, ..Options::new(true) }).unwrap_err();
        (problem.what, problem.culprit.map(|culprit| culprit.start))
    }

    #[test]
    fn a_plus_is_possessive_only_beside_the_new_forms() {
        assert_eq!(tree("a*+"), tree("(?:a*)+"));
        assert_eq!(tree("a*+b{1,2}+(?=c)"), tree("(?>a*)(?>b{1,2})(?=c)"));
        assert_eq!(tree("(?U)a++(?:b*){1}+(?=c)"), tree("(?>a+)(?>b*?)(?=c)"));
        assert_eq!(tree("a*?+(?:b*)+c++?(?=d)"), tree("(?:a*?)+(?:b*)+(?:c+)+?(?=d)"));
    }

    #[test]
    fn a_look_behind_sets_no_flag_and_takes_no_number() {
        let pattern = parse("(?<=a)(b)(?!(?<x>c))", Options::new(true)).unwrap();
        let Node::Around(behind) = &pattern.nodes[0] else { panic!("no look-behind") };
        assert_eq!((&behind.body, pattern.nodes[1].clone()), (&tree("a"), Node::Save(0)));
        assert_eq!(
            (pattern.names, pattern.in_every_match),
            (vec![None, None, Some("x".into())], Some(1))
        );
    }

    #[test]
    fn each_branch_of_a_look_behind_may_have_groups_and_a_length_of_its_own() {
        assert_eq!(
            tree("(?<=a(b)|a(cc)|(?i)d|e)"),
            tree("(?>(?<=a(b))|(?<=a(cc))|(?<=(?i)d)|(?<=(?i)e))")
        );
        assert_eq!(tree("(?<!(q)|(rst))"), tree("(?<!q|rst)"));
        assert_eq!(problem("(?<=(q)|r+)").1, Some(4));
    }

    #[test]
    fn errors_point_into_the_text_as_written() {
        for (text, words, offset) in [
            ("(?<=é)(?!a", "unclosed look-ahead", 7),
            ("(?>a", "unclosed atomic group", 0),
            (r"(?<!a)(b)\1", "backreference", 9),
            ("a(?<=b(c+))", "look-behind", 6),
            ("a(?<!(aa|é))", "look-behind", 5),
            ("(a)(?1)", "recursion", 3),
            (r"(a)\g<1>", "recursion", 3),
            ("(a)?(?(1)b|c)", "conditional", 4),
        ] {
            let (what, at) = problem(text);
            assert!(what.contains(words) && at == Some(offset), "{text}: {what}");
        }
    }

    #[test]
    fn a_class_that_is_translated_once_keeps_each_places_flags() {
        let text = r"[\wk](?i:[kx][\wk])(?-u:[\wk])[kx]";
        assert_eq!(tree(&text.repeat(150)), vec![tree(text); 150].concat());
    }
}
