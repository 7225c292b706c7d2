use stupid_regex::regexes;

regexes! {
    let number = "[0-9]+";
    let word = "[a-z]+";
    static MISSPELT = "((?&word))=((?&numbr))";
    static IN_A_SET = ["(?&word)", "-(?&wrod)"];
}

regexes! {
    static NO_PIECES = "(?&number)";
}

regexes! {
    let list = r"\[(?&list)*\]";
    static DIRECT = "((?&list))";
}

regexes! {
    let sum = r"(?&term)(?:\+(?&term))*";
    let term = r"[0-9]|\((?&sum)\)";
    static INDIRECT = "(?&sum)";
}

regexes! {
    let open = "(a";
    static HALVES = "(?&open)b";
    static BYTES = b"(?&open)b";
}

regexes! {
    let twice = "a";
    let twice = "b";
}

regexes! {
    let year = "(?<year>[0-9]{4})";
    static YEARS = "(?&year)-(?&year)";
}

// The items exist, so that their uses are not errors too.
fn main() {
    let [_, _] = MISSPELT.captures("").unwrap().groups();
    let [_] = DIRECT.captures("").unwrap().groups();
    IN_A_SET.first("");
    BYTES.is_match(b"");
    let _ = (NO_PIECES, INDIRECT, HALVES, YEARS);
}
