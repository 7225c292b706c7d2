use stupid_regex::full_regex;

fn main() {
    full_regex!(r"(a)\1");
    full_regex!(r"(?<x>a)\k<x>");
    full_regex!("(?P<x>a)(?P=x)");
    full_regex!(r"(?<=é)(?>a)(b)\1");
    full_regex!("(a(?1)?b)");
    full_regex!(r"\((?:[^()]|(?0))*\)");
    full_regex!("(?<x>a)(?&x)");
    full_regex!(r"(?!b)(a)\g<1>");
    full_regex!("(<)?a(?(1)>)");
    full_regex!("(?(?=a)ab|c)");
}
