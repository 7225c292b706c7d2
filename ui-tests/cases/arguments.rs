use stupid_regex::{explain, full_regex, regex};

const PATTERN: &str = "a";

fn main() {
    regex!().is_match("");
    regex!(PATTERN).is_match(PATTERN);
    regex!('a');
    regex!(c"a");
    regex!(concat!("a", PATTERN));
    regex!("a", "haystack");
    full_regex!();
    full_regex!(format!("{PATTERN}"));
    full_regex!("a", i);
    explain!("a");
    explain!(regex!("*"));
}
