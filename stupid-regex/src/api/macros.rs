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
/// Matches and groups are that crate's. Look-around and atomic groups work too, in linear time. In a pattern that
/// has one of those, `x*+`, `x++`, `x?+` and `x{m,n}+` are possessive. In any other pattern they are errors, unless
/// the `regex` crate's reading agrees with that.
///
/// The argument is a string literal or a `concat!` of literals. A byte string gives a
/// [`bytes::Regex<N>`](crate::bytes::Regex).
///
/// ```
/// use stupid_regex::{Regex, full_regex};
///
/// static SETTING: Regex<2> = full_regex!(r"(\w+)\s*=\s*(\w+)");
/// let (_, [key, value]) = SETTING.captures("größe = 42").unwrap().extract();
/// assert_eq!((key, value), ("größe", "42"));
/// ```
///
/// Rust allows only ASCII in a byte string, so `br"é"` gets "non-ASCII character in raw byte string
/// literal". Write the character as an escape, which matches its UTF-8:
///
/// ```
/// assert!(stupid_regex::full_regex!(br"caf\u{e9}").is_match("café".as_bytes()));
/// ```
///
/// A malformed pattern is a compile error, and so is a backreference.
///
/// ```compile_fail
/// stupid_regex::full_regex!(r"(\d+");
/// ```
#[cfg(feature = "full")]
#[macro_export]
macro_rules! full_regex {
    ($($pattern:tt)*) => {
        $crate::__private::in_usual_form!(full_regex $crate $($pattern)*)
    };
}

/// Compiles up to 4,096 patterns in the full syntax to a constant [`RegexSet<N>`](crate::RegexSet),
/// where `N` is the most groups that one of them has. If the compiler says "expected `0`, found `2`"
/// of a set, its type is `RegexSet<2>`.
///
/// Each pattern is read by itself, as `full_regex!` reads it.
/// Byte strings give a [`bytes::RegexSet<N>`](crate::bytes::RegexSet).
///
/// ```
/// use stupid_regex::{RegexSet, regex_set};
///
/// static ROUTES: RegexSet<1> = regex_set![r"^/users/(?<id>\d+)$", "^/about$"];
/// let (route, found) = ROUTES.first("/users/7").unwrap();
/// assert_eq!((route, &found["id"]), (0, "7"));
/// ```
#[cfg(feature = "full")]
#[macro_export]
macro_rules! regex_set {
    ($($patterns:tt)*) => {
        $crate::__private::in_usual_form!(regex_set $crate $($patterns)*)
    };
}

/// Declares statics and constants for patterns in the full syntax, with no type to write.
///
/// A list in brackets makes a set. `let` names a piece, and `(?&name)` stands for it in a group.
/// A pattern is read as `full_regex!` reads it, once its pieces are written out.
///
/// ```
/// stupid_regex::regexes! {
///     let number = r"[0-9]+";
///
///     /// A width and a height.
///     pub static SIZE = "((?&number))x((?&number))";
///     const KINDS = ["^(?&number)$", r"^\w+$"];
/// }
///
/// assert_eq!(SIZE.captures("640x480").unwrap().groups(), [Some("640"), Some("480")]);
/// assert_eq!(KINDS.first("abc").unwrap().0, 1);
/// ```
#[cfg(feature = "full")]
#[macro_export]
macro_rules! regexes {
    ($($items:tt)*) => {
        $crate::__private::in_usual_form! { regexes $crate $($items)* }
    };
}

/// Replaces the leftmost match, with a template that is checked while the program builds. See [`replace_all!`](crate::replace_all).
///
/// ```
/// use stupid_regex::{regex, replace};
///
/// assert_eq!(replace!(regex!("l*o"), "Hello world", "[$0]"), "He[llo] world");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! replace {
    ($pattern:expr, $text:expr, $template:expr $(,)?) => {
        $crate::__private::macros::replace!($crate 1 $pattern $text $template)
    };
}

/// Replaces every match, as [`Regex::replace_all`](crate::Regex::replace_all) does, with a template that is checked while
/// the program builds.
///
/// The pattern is a macro call, a `static` or a `const`, and the template is a literal. For bytes, it is a byte string.
///
/// ```
/// use stupid_regex::{Regex, full_regex, replace_all};
///
/// static DATE: Regex<2> = full_regex!(r"(?<year>\d{4})-(?<month>\d\d)");
/// assert_eq!(replace_all!(DATE, "since 2026-12", "$month/$year"), "since 12/2026");
/// ```
///
/// The method gives nothing for a group that the pattern lacks. Here that is a compile error, and so is `\1` for `$1`.
///
/// ```compile_fail
/// stupid_regex::replace_all!(stupid_regex::full_regex!(r"(?<year>\d{4})"), "2026", "$yaer");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! replace_all {
    ($pattern:expr, $text:expr, $template:expr $(,)?) => {
        $crate::__private::macros::replace!($crate 0 $pattern $text $template)
    };
}

/// Tells how a pattern or a set is compiled, as a `&'static str`: the prefilter and the engine chosen, why, and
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
        $crate::__private::in_usual_form!(explain $($call)*)
    };
}

/// The macros that this build lacks.
#[cfg(not(all(feature = "full", feature = "alloc")))]
mod missing {
    macro_rules! stand_ins {
        ($dollar:tt $feature:literal $($name:ident)*) => {$(
            #[doc(hidden)]
            #[macro_export]
            macro_rules! $name {
                ($dollar($dollar input:tt)*) => {
                    compile_error! { concat!(
                        "`", stringify!($name), "!` needs the feature `", $feature, "` of stupid-regex\n",
                        "help: add \"", $feature, "\" to that dependency's features in Cargo.toml",
                    ) }
                };
            }
        )*};
    }

    #[cfg(not(feature = "full"))]
    stand_ins!($ "full" full_regex regex_set regexes);
    #[cfg(not(feature = "alloc"))]
    stand_ins!($ "alloc" replace replace_all);
}

/// Calls a procedural macro with the form that patterns get in this build.
#[cfg(debug_assertions)]
#[doc(hidden)]
#[macro_export]
macro_rules! __stupid_regex_in_usual_form {
    ($name:ident $($input:tt)*) => { $crate::__private::macros::$name! { tables $($input)* } };
}

/// Calls a procedural macro with the form that patterns get in this build.
#[cfg(not(debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! __stupid_regex_in_usual_form {
    ($name:ident $($input:tt)*) => { $crate::__private::macros::$name! { code $($input)* } };
}

/// Expands to an error if there is no heap.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __stupid_regex_needs_heap {
    ($($error:tt)*) => {};
}

/// Expands to an error if there is no heap.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __stupid_regex_needs_heap {
    ($($error:tt)*) => { $($error)* };
}
