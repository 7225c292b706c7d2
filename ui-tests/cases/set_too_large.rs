/// Doubles its patterns for each `+`, and then adds one.
macro_rules! doubled {
    ($($pattern:literal)*;) => {
        stupid_regex::regex_set![$($pattern,)* "one too many"]
    };
    ($($pattern:literal)*; + $($more:tt)*) => {
        doubled!($($pattern)* $($pattern)*; $($more)*)
    };
}

fn main() {
    doubled!("a"; + + + + + + + + + + + +).is_match("");
}
