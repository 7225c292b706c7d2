use stupid_regex::{Regex, full_regex};

static UNCLOSED: Regex<1> = full_regex!(r"(\d+");

fn main() {
    UNCLOSED.captures("").unwrap().groups();
    full_regex!("a)");
    full_regex!("日本[a-z");
    full_regex!("[z-a]");
    full_regex!(r"[\b]");
    full_regex!("*.rs");
    full_regex!("a{2,1}");
    full_regex!(r"\y");
    full_regex!(r"\xZZ");
    full_regex!("(?<a>x)(?<a>y)");
    full_regex!("(?<1>x)");
    full_regex!("(?g)x");
    full_regex!(r"\p{Klingon}");
    full_regex!(r"(?-u)\xFF");
    full_regex!(r"(?-u)\pL");
    full_regex!(b"a\xFF");
    full_regex!(r"\b{middle}");
}
