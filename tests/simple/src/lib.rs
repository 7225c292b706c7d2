//! The simple syntax by its definition, and seeded patterns in it.

pub mod naive;
pub mod patterns;

use naive::Naive;
use stupid_regex::{Interpreter, Regex, bytes};

macro_rules! checks {
    ($($name:ident: $regex:ty, $interpreter:ty, $utf8:literal, $convert:expr;)*) => {$(
        /// Compares the interpreter, and the macro's matcher if there is one, with the naive matcher.
        pub fn $name(pattern: &str, compiled: Option<$regex>, haystacks: &[impl AsRef<str>]) {
            let naive = Naive::new(pattern.as_bytes(), $utf8).unwrap();
            let interpreter = <$interpreter>::new($convert(pattern)).unwrap();
            for haystack in haystacks.iter().map(AsRef::as_ref) {
                let expected = naive.find_all(haystack.as_bytes());
                let (text, middle) = ($convert(haystack), haystack.len() / 2);
                let expected = (!expected.is_empty(), expected, naive.find_at(haystack.as_bytes(), middle));
                macro_rules! answers {
                    ($engine:ident) => {(
                        $engine.is_match(text),
                        Vec::from_iter($engine.find_iter(text).map(|found| found.range())),
                        $engine.find_at(text, middle).map(|found| found.range()),
                    )};
                }
                assert_eq!(answers!(interpreter), expected, "interpreter: {pattern:?} on {haystack:?}");
                if let Some(compiled) = compiled {
                    assert_eq!(answers!(compiled), expected, "macro: {pattern:?} on {haystack:?}");
                }
            }
        }
    )*};
}

checks! {
    check_text: Regex, Interpreter<'_>, true, std::convert::identity;
    check_bytes: bytes::Regex, bytes::Interpreter<'_>, false, str::as_bytes;
}
