use stupid_regex::{Captures, full_regex};

struct Key(String);

impl From<&Captures<'_>> for Key {
    fn from(found: &Captures) -> Key {
        Key(found[1].into())
    }
}

fn by_value(found: Captures) -> usize {
    found.len()
}

fn main() {
    let found = full_regex!("(a)(b)").captures("ab").unwrap();
    let _ = Key::from(&found);
    let _ = Key::from(&found as &Captures);
}
