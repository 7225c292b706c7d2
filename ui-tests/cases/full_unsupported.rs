use stupid_regex::full_regex;

fn main() {
    full_regex!("a(?=b)");
    full_regex!("(?<!a)b");
    full_regex!(r"(a)\1");
    full_regex!(r"(?<x>a)\k<x>");
    full_regex!("(?P<x>a)(?P=x)");
}
