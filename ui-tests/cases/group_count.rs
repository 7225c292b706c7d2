use stupid_regex::{Regex, full_regex};

static DATE: Regex = full_regex!(r"(\d{4})-(\d\d)");

fn main() {}
