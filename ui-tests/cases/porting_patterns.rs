use stupid_regex::{full_regex, regex};

const DIGITS: &str = "[0-9]+";

macro_rules! digits {
    () => {
        "[0-9]+"
    };
}

fn main() {
    let typed = String::from(digits!()) + DIGITS;
    full_regex!(DIGITS);
    full_regex!(crate::DIGITS);
    full_regex!(digits!());
    full_regex!(concat!("^", digits!()));
    full_regex!(typed);
    full_regex!(&typed);
    full_regex!(&format!("^{typed}"));
    regex!(typed.as_str());
    full_regex!("abc"i);
    full_regex!("abc"xsB);
    regex!("abc"i);
    drop(typed);
}
