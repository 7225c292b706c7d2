use stupid_regex::{Regex, full_regex, regex, replace, replace_all};

static DATE: Regex<2> = full_regex!(r"(?<year>\d{4})-(?<month>\d\d)");

fn main() {
    replace_all!(DATE, "", "$month/$yaer");
    replace_all!(DATE, "", "$year_$month");
    replace!(DATE, "", "${3}");
    replace!(DATE, "", r"\2/\1");
    replace_all!(regex!("price"), "", "$5");
    replace_all!(full_regex!(b"(a)"), b"", b"$2");

    let template = "$1";
    replace_all!(DATE, "", template);
    let local = DATE;
    replace!(local, "", "$1");
}
