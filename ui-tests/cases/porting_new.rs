use std::sync::LazyLock;
use stupid_regex::{Regex, RegexSet, bytes};

static DATE: LazyLock<Regex<1>> = LazyLock::new(|| Regex::new(r"(\d{4})").unwrap());

fn main() {
    Regex::new("a+").unwrap().is_match("");
    bytes::Regex::new(&String::new()).unwrap().is_match(b"");
    RegexSet::new(["a", "b"]).unwrap().is_match("");
}
