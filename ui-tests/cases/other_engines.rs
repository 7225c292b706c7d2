use stupid_regex::full_regex;

fn main() {
    full_regex!(r"a\h");
    full_regex!(r"[\H]");
    full_regex!(r"a\R");
    full_regex!(r"\N+");
    full_regex!(r"a\Z");
    full_regex!(r"id=\K\d");
    full_regex!(r"\Ga");
    full_regex!(r"\e\[");
    full_regex!(r"\cJ");
    full_regex!(r"[^\0]");
    full_regex!(r"\033");
    full_regex!(r"\Q1+1\E");
    full_regex!("a(?#note)");
    full_regex!("(?'n'a)");
    full_regex!("(?|(a)|(b))");
    full_regex!("a[^]");
    full_regex!(r"[^[\]]");
    full_regex!("[[:alpha:]][][]");
    full_regex!(r"[\w-.]");
    full_regex!("a{,3}");
    full_regex!(r"\${name}");
    full_regex!("{a");
    full_regex!(r"\p{Alnum}");
    full_regex!(r"\P{XDigit}");
    full_regex!("(?<n>a)|(?<n>b)");
}
