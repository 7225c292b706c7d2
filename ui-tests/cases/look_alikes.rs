#![deny(deprecated)]

use stupid_regex::regex;

fn main() {
    regex!("[a-z]+");
    regex!("<[^>]>");
    regex!("(ab)*");
    regex!("x{2,3}");
    regex!("cat|dog");
    regex!("(?i)x");
    regex!("(.*)");
    regex!("a.+");
    regex!("<.*?>");
    regex!("#.*");
    regex!("^https?://");
    regex!("test_*.py");
}
