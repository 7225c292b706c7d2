use stupid_regex::{Regex, regex};

static NOTHING_TO_REPEAT: Regex = regex!("*.rs");

fn main() {
    regex!("^*").is_match("");
    regex!("a**").is_match("");
    regex!(r"a\").is_match("");
    regex!(r"\d*").is_match("");
    NOTHING_TO_REPEAT.find("").unwrap().as_str();
}
