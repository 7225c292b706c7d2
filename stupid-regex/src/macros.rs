//! The public macros. Each hands `$crate` to a procedural one, so that expansions work whatever
//! this crate is called where they are used.

/// Compiles a pattern in the simple syntax to a constant [`Regex`](crate::Regex).
///
/// | Written | Matches |
/// |---|---|
/// | `.` | any one character, newline too |
/// | `x*` | `x` zero or more times, **as few as possible** |
/// | `^` first, `$` last | the start and the end of the text |
/// | `\` and ASCII punctuation, except `<` and `>` | that punctuation mark |
/// | `\n`, `\r`, `\t` | newline, carriage return, tab |
/// | any other character, `+ ? ( ) [ ] { } \|` too | itself |
///
/// The argument is a string literal or a `concat!` of literals. A byte string gives a
/// [`bytes::Regex`](crate::bytes::Regex), in which a character is one byte.
///
/// ```
/// use stupid_regex::regex;
///
/// assert_eq!(regex!("<.*>").find("<a><b>").unwrap().as_str(), "<a>");
/// assert!(regex!(b"^\x89PNG").is_match(b"\x89PNG\r\n"));
/// ```
///
/// A malformed pattern is a compile error. One that looks meant for the `regex` crate, such as
/// `[a-z]+`, gets a warning: that syntax is `full_regex!`'s.
///
/// ```compile_fail
/// stupid_regex::regex!("*.rs");
/// ```
#[macro_export]
macro_rules! regex {
    ($($pattern:tt)*) => {
        $crate::__private::macros::regex!($crate $($pattern)*)
    };
}

/// Compiles a pattern in the `regex` crate's syntax to a constant [`Regex<N>`](crate::Regex),
/// where `N` is the number of its groups.
///
/// Matches and groups are that crate's. The argument is a string literal or a `concat!` of
/// literals. A byte string gives a [`bytes::Regex<N>`](crate::bytes::Regex).
///
/// ```
/// use stupid_regex::{Regex, full_regex};
///
/// static SETTING: Regex<2> = full_regex!(r"(\w+)\s*=\s*(\w+)");
/// let (_, [key, value]) = SETTING.captures("größe = 42").unwrap().extract();
/// assert_eq!((key, value), ("größe", "42"));
/// ```
///
/// A malformed pattern is a compile error, and so are look-around and backreferences.
///
/// ```compile_fail
/// stupid_regex::full_regex!(r"(\d+");
/// ```
#[cfg(feature = "full")]
#[macro_export]
macro_rules! full_regex {
    ($($pattern:tt)*) => {
        $crate::__private::macros::full_regex!($crate $($pattern)*)
    };
}

/// Tells how a pattern is compiled, as a `&'static str`: the scan and the engine chosen, why, and
/// the bytes of tables and scratch.
///
/// The text is for people, and any release may word it differently.
///
/// ```
/// use stupid_regex::{explain, regex};
///
/// const PLAN: &str = explain!(regex!("Sherlock.*Holmes"));
/// println!("{PLAN}");
/// # assert_ne!(PLAN, explain!(regex!("^Sherlock")));
/// ```
#[macro_export]
macro_rules! explain {
    ($($call:tt)*) => {
        $crate::__private::macros::explain!($($call)*)
    };
}

/// Expands to a search with scratch on the heap, or to an error if there is no heap.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __stupid_regex_needs_heap {
    ($search:expr, $error:expr) => {
        $search
    };
}

/// Expands to a search with scratch on the heap, or to an error if there is no heap.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __stupid_regex_needs_heap {
    ($search:expr, $error:expr) => {
        $error
    };
}
