use stupid_regex::full_regex;

fn main() {
    full_regex!("a(?=b");
    full_regex!("(?<=é)(?!a");
    full_regex!("a(?<!b");
    full_regex!("(?=a)(?>b|c");
    full_regex!("a(?<=b(c+))");
    full_regex!("(?<!(?<x>a|bc))d");
    full_regex!("(?<=a)(?<!é)[z-a]");

    // These have no fault.
    let _ = full_regex!("a(?=(b))(?!c)");
    let _ = full_regex!("(?<=(a|é))(?<!b+)c");
    let _ = full_regex!("(?>a|ab)c*+");
}
