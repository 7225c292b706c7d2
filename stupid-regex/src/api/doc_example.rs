//! Opens the examples of items that exist for both `str` and bytes, each in its own spelling.

/// The first lines of an example: an import, a pattern named `re`, and some haystacks.
/// `spelling!` comes from the module that the item is in.
macro_rules! example {
    (@new Interpreter $pattern:literal) => {
        concat!(spelling!(module), "::Interpreter::new(", example!(@text $pattern), ").unwrap()")
    };
    (@new DynRegex $pattern:literal) => {
        concat!(example!(@new regex $pattern), ".erase()")
    };
    (@new DynRegexSet $($pattern:literal)*) => {
        concat!(spelling!(module), "::DynRegexSet::new([", $(stringify!($pattern), ", ",)* "]).unwrap()")
    };
    (@new regex_set $($pattern:literal)*) => {
        concat!("stupid_regex::regex_set![", $(example!(@text $pattern), ", ",)* "]")
    };
    (@new $macro:ident $pattern:literal) => {
        concat!("stupid_regex::", stringify!($macro), "!(", example!(@text $pattern), ")")
    };
    (@text $text:literal) => {
        concat!(spelling!(prefix), stringify!($text))
    };
    (@import $($item:tt)?) => {
        concat!(" ```", $("\n use ", spelling!(module), "::", stringify!($item), ";\n")?)
    };
    (@let $($name:ident: $text:literal),*) => {
        concat!($("\n let ", stringify!($name), spelling!(annotation), " = ", example!(@text $text), ";"),*)
    };
    ($([$item:tt])? $maker:ident($($pattern:literal),*) $(, $name:ident: $text:literal)*) => {
        concat!(
            example!(@import $($item)?),
            "\n let re = ", example!(@new $maker $($pattern)*), ";",
            example!(@let $($name: $text),*),
        )
    };
    ([$item:tt] $($name:ident: $text:literal),*) => {
        concat!(example!(@import $item), example!(@let $($name: $text),*))
    };
}
