use stupid_regex::full_regex;

fn main() {
    let _ = full_regex!(br"é");
    let _ = full_regex!(br"\u{e9}");
}
