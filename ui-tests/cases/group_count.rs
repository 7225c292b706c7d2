use stupid_regex::{Regex, RegexSet, full_regex, regex_set};

static DATE: Regex = full_regex!(r"(\d{4})-(\d\d)");
static WORD: Regex<1> = full_regex!(r"\w+");
static KINDS: RegexSet = regex_set!["(a)", "b"];

fn main() {}
