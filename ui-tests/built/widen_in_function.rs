use stupid_regex::{Regex, full_regex};

fn main() {
    let narrow: Regex<1> = full_regex!("(a)(b)").widen();
    println!("{narrow}");
}
