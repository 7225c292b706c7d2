use stupid_regex::regex;

fn main() {
    regex!("é日本🦀**");
    regex!("\t\n\u{301}\\.\\語");
    regex!(b"\xFF\x00**");
    regex!(concat!("a*", "*"));
    regex!("a pattern that is far too long to be shown whole** because it goes on and on and on and on");
}
