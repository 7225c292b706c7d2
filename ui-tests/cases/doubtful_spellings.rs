use stupid_regex::{full_regex, regex};

fn main() {
    full_regex!(r"\d{1,3}+");
    full_regex!(r"\w++s");
    full_regex!(r"(?x) \w+ (?=[ \t]+ \#)");
    full_regex!(concat!("abc"i, "d"));
    regex!("\.rs$");
}
