use stupid_regex::FromRegex;

#[derive(FromRegex)]
struct Missing;

#[derive(FromRegex)]
#[pattern]
struct Empty;

#[derive(FromRegex)]
#[pattern("a")]
#[pattern("b")]
struct Twice;

#[derive(FromRegex)]
#[pattern("a", flags = "i")]
struct Unknown;

#[derive(FromRegex)]
#[pattern(b"a")]
struct Bytes;

#[derive(FromRegex)]
#[pattern("(a")]
struct Malformed(char);

#[derive(FromRegex)]
#[pattern("(a)")]
struct OnField(#[pattern("a")] char);

#[derive(FromRegex)]
#[pattern("a")]
enum OnEnum {
    Bare,
}

#[derive(FromRegex)]
union Union {
    number: u8,
}

fn main() {}
