use stupid_regex::{RegexSet, regex_set};

static ROUTES: RegexSet<1> = regex_set![
    "^/about$",
    r"^/users/(\d+$",
    "^/help$",
];

const RULE: &str = "a";

fn main() {
    ROUTES.first(RULE).unwrap().1.groups();
    regex_set!["[z-a]", "fine", "*"].is_match("");
    regex_set!["a", b"b", b"c"].is_match("");
    regex_set![b"a", "b"].is_match(b"");
    regex_set!["a", RULE].is_match("");
    regex_set!["a", , "b"].is_match("");
    regex_set!["a" "b"].is_match("");
    regex_set!(["a", "b"]).is_match("");
}
