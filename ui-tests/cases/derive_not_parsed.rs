use stupid_regex::FromRegex;

struct Opaque;

#[derive(FromRegex)]
#[pattern("(?<value>.+)")]
struct Wrapper {
    value: Opaque,
}

fn main() {}
