//! From pattern text to the tree. `regex-syntax` parses it, so the `regex` crate's part of it cannot drift.
//!
//! That parser refuses look-around and atomic groups. So `lexer` finds their openers, `syntax`
//! overwrites them with those of plain groups of the same length, and `markers` turns these groups into
//! ones that `lower` knows again. Every offset stays that of the user's text.

mod blanks;
mod errors;
mod foreign;
mod lexer;
mod limits;
mod lower;
mod markers;
mod options;
pub mod pieces;
mod possessive;
mod problem;
mod spelling;
mod syntax;

pub use limits::SetSize;
pub use options::{Options, Origin};
pub use problem::{Problem, ProblemKind, nearest};
pub use spelling::spelled_out;

use crate::tree::{Look, Node, Pattern};
use blanks::Blanks;
use markers::{Markers, SharedClasses};
use std::ops::Range;

/// Parses a macro's literal.
pub fn parse_literal(text: &[u8], utf8: bool) -> Result<Pattern, Problem> {
    parse(str::from_utf8(text).map_err(errors::not_utf8)?, Options::new(utf8))
}

/// Parses a lexer's rule, and tells where in the text each top-level branch is. If there are several, the
/// pattern is one alternation of just those.
pub fn parse_rule(text: &[u8], utf8: bool) -> Result<(Pattern, Vec<Range<usize>>), Problem> {
    let (text, mut branches) = (str::from_utf8(text).map_err(errors::not_utf8)?, Vec::new());
    let pattern = Parser::new(Options::new(utf8)).read(text, Some(&mut branches))?;
    Ok((pattern, branches))
}

/// A pattern that matches some text in any case.
pub fn caseless(text: &[u8], utf8: bool) -> Result<Pattern, Problem> {
    let mut pattern = String::from("(?i)");
    for chunk in text.utf8_chunks() {
        regex_syntax::escape_into(chunk.valid(), &mut pattern);
        chunk.invalid().iter().for_each(|byte| pattern += &format!(r"(?-u:\x{byte:02X})"));
    }
    parse(&pattern, Options::new(utf8))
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
        self.read(text, None)
    }

    /// With `branches`, it keeps the top-level ones apart, and adds their places there.
    fn read(
        &mut self,
        text: &str,
        branches: Option<&mut Vec<Range<usize>>>,
    ) -> Result<Pattern, Problem> {
        if self.options.origin.is_untrusted() {
            limits::check_text(text)?;
        }
        match Blanks::find(text, self.options) {
            None => self.translate(text, branches),
            Some(blanks) if self.options.origin == Origin::Macro => Err(blanks.problem()),
            Some(blanks) => {
                self.translate(&blanks.escaped(), None).map_err(|found| blanks.as_written(found))
            }
        }
    }

    fn translate(
        &mut self,
        text: &str,
        branches: Option<&mut Vec<Range<usize>>>,
    ) -> Result<Pattern, Problem> {
        let options = self.options;
        let (mut ast, openers) = syntax::tree(text, options)?;
        let mut markers = Markers::insert(&mut ast, text, &openers, options, &mut self.classes)?;
        if let Some(branches) = branches {
            markers.keep_branches(&mut ast, branches);
        }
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

    fn at_run_time(text: &str) -> Result<Pattern, Problem> {
        parse(text, Options { origin: Origin::RunTime, ..Options::new(true) })
    }

    /// Where a macro's pattern is at fault.
    fn culprit(text: &str) -> Option<usize> {
        Some(parse_literal(text.as_bytes(), true).err()?.culprit?.start)
    }

    fn problem(text: &str) -> (String, Option<usize>) {
        let problem = at_run_time(text).unwrap_err();
        (problem.what, problem.culprit.map(|culprit| culprit.start))
    }

    #[test]
    fn a_plus_is_possessive_only_beside_the_new_forms() {
        assert_eq!(at_run_time("a*+").unwrap().nodes, tree("(?:a*)+"));
        assert_eq!(tree("a*+b{1,2}+(?=c)"), tree("(?>a*)(?>b{1,2})(?=c)"));
        assert_eq!(tree("(?U)a++(?:b*){1}+(?=c)"), tree("(?>a+)(?>b*?)(?=c)"));
        assert_eq!(tree("a*?+(?:b*)+c++?(?=d)"), tree("(?:a*?)+(?:b*)+(?:c+)+?(?=d)"));
    }

    #[test]
    fn a_macro_takes_a_plus_after_a_repeat_only_where_both_readings_agree() {
        for (text, plain) in [
            (r"[a-z]++\d*+", r"[a-z]+\d*"),
            (r"(?:a++b)*c", r"(?:a+b)*c"),
            (r"(?:a++)?b$", r"(?:a+)?b$"),
            (r"(é*+)ы|a", r"(é*)ы|a"),
        ] {
            assert_eq!(tree(text), tree(plain));
        }
        for (text, offset) in [
            (r"\d{1,3}+", 7),
            ("x?+y", 2),
            ("(?:ab)*+c", 7),
            ("(a)++", 4),
            ("(?U)a++", 6),
            ("a++a", 2),
            (r"\w++b?é", 3),
            ("a++b?$", 2),
            (r"a++(?:b|\b)", 2),
            ("(?:a++b?){2}", 5),
            ("b++c|(?:x|a*+)a", 12),
        ] {
            assert_eq!(culprit(text), Some(offset), "{text}");
        }
    }

    #[test]
    fn a_blank_in_a_verbose_class_is_a_member_only_beside_the_new_forms() {
        for (text, plain, offset) in [
            (r"(?x) a (?=[ \t]+ \#)", r"a(?=[ \t]+#)", Some(11)),
            ("(?x)[#a](?>b) # (?=", "[#a](?>b)", Some(5)),
            ("(?x)(?!a)[\u{3000}\n-~[ ]]", "(?!a)[\u{3000}\n-~]", Some(10)),
            (r"(?x)(?!a)[\p{ Greek }\ ]", r"(?!a)[\p{Greek} ]", None),
            ("(?x)[ a]", "a", None),
            ("(?x)[a#](?=\n]", "a", None),
            ("(?x: a)(?=[ ])", "a(?= )", None),
        ] {
            assert_eq!((at_run_time(text).unwrap().nodes, culprit(text)), (tree(plain), offset));
        }
        assert_eq!(problem("(?x)[ \u{3000}](?=b)[z-a]").1, Some(16));
    }

    #[test]
    fn a_rule_keeps_its_top_level_branches() {
        for (text, expected) in [
            ("a|b|ab", &["a", "b", "ab"][..]),
            ("(?i)(?:ax|(?s:ay|az))", &["ax", "ay", "az"]),
            ("a(?:b|c)|(d|e)", &["a(?:b|c)", "(d|e)"]),
        ] {
            let (pattern, places) = parse_rule(text.as_bytes(), true).unwrap();
            assert_eq!(Vec::from_iter(places.into_iter().map(|place| &text[place])), expected);
            assert_eq!(pattern.nodes[0].children().len(), expected.len());
        }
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
