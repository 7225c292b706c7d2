use stupid_regex::FromRegex;

#[derive(FromRegex)]
#[pattern(r"(?<year>\d+)-(?<month>\d+)(?:-(?<day>\d+))?")]
struct Date {
    yaer: u16,
    month: u8,
    day: u8,
}

#[derive(FromRegex)]
#[pattern(r"(\d+)")]
struct Unnamed {
    count: u8,
}

#[derive(FromRegex)]
enum Shape {
    #[pattern(r"(\d+)")]
    TooMany(u8, u8),
    #[pattern("(a)|(b)")]
    Either(Option<char>, char),
}

fn main() {
    let _ = (Date::from_regex(""), Date::iter_from_regex("").count(), Shape::from_regex(""));
}
