//! `#[derive(FromRegex)]` on every shape and kind of field.
#![forbid(warnings)]

use std::net::IpAddr;
use stupid_regex::{FromRegex, Match};

#[derive(Debug, PartialEq, FromRegex)]
#[pattern(r"(?<host>[\d.]+)(?::(?<port>\d+))? (?<type>\w+)(?: (?<note>\w+))?(?<mark>!)?(x)?")]
struct Peer<'h> {
    r#type: Match<'h>,
    host: IpAddr,
    port: Option<u16>,
    note: core::option::Option<&'h str>,
    mark: Option<stupid_regex::Match<'h>>,
}

#[test]
fn fields_are_borrowed_parsed_and_optional() {
    let peer = Peer::from_regex("at 10.0.0.1:80 web old!").unwrap();
    assert_eq!(
        (peer.host, peer.port, peer.note),
        (IpAddr::from([10, 0, 0, 1]), Some(80), Some("old"))
    );
    assert_eq!((peer.r#type.range(), peer.mark.map(|mark| mark.start())), (15..18, Some(22)));
    let peer = Peer::from_regex("10.0.0.1 web").unwrap();
    assert_eq!((peer.port, peer.note, peer.mark), (None, None, None));
}

#[test]
fn an_error_names_the_field_and_its_place() {
    let place = |text| Peer::from_regex(text).map_err(|error| (error.field(), error.range()));
    assert_eq!(place("10.0.0.1:99999 web"), Err((Some("port"), Some(9..14))));
    assert_eq!(place("1.2 web"), Err((Some("host"), Some(0..3))));
    assert_eq!(place("nothing"), Err((None, None)));
    assert_eq!(
        Peer::from_regex("").unwrap_err().to_string(),
        "the text does not match the pattern"
    );
}

#[derive(Debug, PartialEq, FromRegex)]
#[pattern(concat!(r"(\w+)", "=", r"(?:(\w)\w*,?)+"))]
struct Pair<K, V = char>(K, Option<V>)
where
    K: Ord;

#[test]
fn a_generic_tuple_has_a_result_for_each_match() {
    let pairs: Vec<_> = Pair::<u8>::iter_from_regex("1=ab,cd 300=x 3=y")
        .map(|pair| pair.map_err(|e| e.field()))
        .collect();
    assert_eq!(pairs, [Ok(Pair(1, Some('c'))), Err(Some("0")), Ok(Pair(3, Some('y')))]);
}

#[derive(Debug, PartialEq, FromRegex)]
#[pattern(crate = stupid_regex)]
enum Token<'a, 'b, const N: usize> {
    #[pattern(r"^(\d+)$")]
    Small(u8),
    #[pattern(r"^(?<head>\w)(?<tail>\w*)$")]
    Word { head: &'a str, tail: &'b str },
    #[pattern(r"^\s*$", crate = "stupid_regex")]
    Blank,
}

#[test]
fn the_first_variant_that_matches_wins() {
    let read = Token::<0>::from_regex;
    assert_eq!(
        [read("7"), read("x1"), read(" ")],
        [Token::Small(7), Token::Word { head: "x", tail: "1" }, Token::Blank].map(Ok)
    );
    assert_eq!(
        read("300").unwrap_err().field(),
        Some("0"),
        "a failed parse is not passed on to `Word`"
    );
    assert_eq!(read("?").unwrap_err().field(), None);
}

macro_rules! wrapper {
    ($name:ident, $pattern:expr, $field:ty) => {
        #[derive(FromRegex)]
        #[pattern($pattern)]
        struct $name<'h>($field, &'h str);
    };
}

wrapper!(Sized, r"(\d+)?(\w+)", Option<u8>);

#[derive(FromRegex)]
#[pattern("(?i)ping")]
struct Ping;

#[test]
fn types_from_macros_and_unit_structs() {
    let Sized(size, unit) = Sized::from_regex("12px").unwrap();
    assert_eq!((size, unit, Ping::iter_from_regex("PING ping").count()), (Some(12), "px", 2));
}

/// Every way to write what stands around a field's type.
#[test]
fn generics_bounds_visibilities_and_discriminants_are_passed_over() {
    use std::{borrow::Cow, str::FromStr};
    trait Sizes<A, B> {
        const ONE: isize = 1;
    }
    impl<A, B> Sizes<A, B> for u8 {}

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(r"(?<a>\d)(?<b>\w)(?<c>.)")]
    pub(crate) struct Named<
        'h,
        A: Sizes<fn(u8) -> u8, [u8; 1 << 2]> + FromStr = u8,
        const N: usize = { 1 + 2 },
    >
    where
        for<'x> &'x A: Into<Option<&'x A>>,
    {
        /// A comment, with a comma.
        pub(crate) a: A,
        #[rustfmt::skip]
        pub b: <std::str::Chars<'h> as Iterator>::Item,
        pub(crate) c: Cow<'h, str>,
    }
    assert_eq!(Named::<u8>::from_regex("1x!"), Ok(Named { a: 1, b: 'x', c: "!".into() }));

    #[derive(Debug, PartialEq, FromRegex)]
    enum Numbered {
        #[pattern("a")]
        A = <u8 as Sizes<u8, u8>>::ONE,
        #[pattern("b")]
        B = 1 << 2,
        #[pattern("c")]
        C = (1 < 2) as isize + size_of::<Result<u8, u8>>() as isize,
        #[pattern("d")]
        D = 9,
    }
    assert_eq!(
        ["a", "b", "c", "d"].map(|text| Numbered::from_regex(text).unwrap() as u8),
        [1, 4, 3, 9]
    );

    macro_rules! passed_on {
        ($(#[$about:meta])* $visibility:vis $name:ident<$lifetime:lifetime>($inner:vis $field:ty)) => {
            #[derive(FromRegex)]
            $(#[$about])*
            $visibility struct $name<$lifetime>($inner $field);
        };
    }
    passed_on!(#[pattern("(.)")] Private<'a>(&'a str));
    passed_on!(#[pattern("(.)")] pub Public<'a>(pub(crate) &'a str));
    assert_eq!(
        [Private::from_regex("a").unwrap().0, Public::from_regex("b").unwrap().0],
        ["a", "b"]
    );
}

#[test]
fn an_owned_value_outlives_its_haystack() {
    fn read<T: for<'h> FromRegex<'h>>(text: String) -> Option<T> {
        T::from_regex(&text).ok()
    }
    assert_eq!(read("a=b".into()), Some(Pair("a".to_owned(), Some('b'))));
}
