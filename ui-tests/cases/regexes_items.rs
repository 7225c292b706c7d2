use stupid_regex::regexes;

regexes! {
    static TYPED: Regex<1> = "(a)";
}

regexes! {
    static EMPTY;
}

regexes! {
    NO_KEYWORD = "a";
}

regexes! {
    static ref LAZY = "a";
}

regexes! {
    static WRAPPED = full_regex!("a");
    static BUILT = Regex::new("a").unwrap();
    let piece = "a";
    static NAMED = piece;
    static BYTES = b"(a";
    static BYTE_SET = [b"(a)", b"[b"];
}

regexes! {
    static UNENDED = "a"
    static NEXT = "b";
}

fn main() {
    let [_] = BYTES.captures(b"").unwrap().groups();
    BYTE_SET.is_match(b"");
}
