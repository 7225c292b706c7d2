use stupid_regex::full_regex;

macro_rules! nested {
    ($open:expr, $close:expr) => {
        full_regex!(concat!($open, $open, $open, $open, $open, "a", $close, $close, $close, $close, $close))
    };
}

fn main() {
    full_regex!("a{100000}");
    full_regex!("a{100001}");
    full_regex!(r"((\w{1000}){1000}){1000}");
    full_regex!("(?:()()()()()()()()()()()a){100000}");
    nested!(
        "(((((((((((((((((((((((((((((((((((((((((((((((((((",
        ")))))))))))))))))))))))))))))))))))))))))))))))))))"
    );
}
