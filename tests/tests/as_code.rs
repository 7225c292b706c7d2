//! Runs the tests that call the macros a second time, with generated code in place of a debug build's tables.
//!
//! This crate stands in for the library. It has the same items, but its macros always write code.

extern crate self as stupid_regex;
extern crate stupid_regex as library;

use library::*;
use macros::{full_regex, regex_set, regexes};

mod macros {
    macro_rules! as_code {
        ($dollar:tt $($name:ident as $own:ident),*) => {$(
            macro_rules! $own {
                ($dollar($dollar input:tt)*) => { library::__private::macros::$name! { code library $dollar($dollar input)* } };
            }
            pub(crate) use $own as $name;
        )*};
    }

    as_code!($ full_regex as pattern_as_code, regex_set as set_as_code, regexes as items_as_code);
}

mod api;
mod derive;
mod lengths;
mod sets;
mod streams;
mod unicode;
mod writers;
