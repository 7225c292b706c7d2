use stupid_regex::{Regex, full_regex};

static NARROW: Regex<1> = full_regex!("(a)(b)(c)").widen();

fn main() {
    println!("{NARROW}");
}
