//! Makes patterns, from few letters so that their parts overlap.

use fastrand::Rng;

/// Every simple pattern of up to `most` of these atoms, with and without stars and anchors.
pub fn every_simple(atoms: &[&str], most: usize) -> Vec<String> {
    let starred: Vec<String> =
        atoms.iter().flat_map(|atom| [atom.to_string(), format!("{atom}*")]).collect();
    let anchored =
        |body: String| [format!("^{body}"), format!("{body}$"), format!("^{body}$"), body];
    every_string(&starred, most).into_iter().flat_map(anchored).collect()
}

/// Every sequence of up to `most` parts.
pub fn every_string(parts: &[impl AsRef<str>], most: usize) -> Vec<String> {
    let (mut all, mut longest) = (vec![String::new()], 0);
    for _ in 0..most {
        let shorter = std::mem::replace(&mut longest, all.len())..all.len();
        for index in shorter {
            let start = all[index].clone();
            all.extend(parts.iter().map(|part| start.clone() + part.as_ref()));
        }
    }
    all
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.u32(..choices.len() as u32) as usize]
}

/// A well-formed simple pattern. Some outgrow one word of states, or two.
pub fn simple(rng: &mut Rng) -> String {
    let atoms =
        ["a", "a", "b", "b", "k", ".", ".", "ü", "ы", "語", "🦀", r"\n", r"\.", r"\$", r"\\", "-"];
    let len = if rng.u8(..12) == 0 { rng.u32(60..135) } else { rng.u32(0..9) };
    let mut pattern = String::from(pick(rng, &["^", "", "", ""]));
    for _ in 0..len {
        pattern += pick(rng, &atoms);
        pattern += pick(rng, &["*", "", ""]);
    }
    pattern + pick(rng, &["$", "", "", ""])
}

/// A pattern in the full syntax: with `ascii`, one that `regex-lite` reads alike on ASCII text.
pub fn full(rng: &mut Rng, ascii: bool, is_bytes: bool) -> String {
    let (open, close) = [("^(?:", ")"), ("(?:", ")$"), ("^(?:", ")$")]
        .get(usize::from(rng.u8(..12)))
        .copied()
        .unwrap_or_default();
    [open, &Full { rng, ascii, is_bytes }.alternation(2), close].concat()
}

/// A pattern whose first branch takes a backtracker exponential time on any longer text, and keeps
/// the fallback busy to its end. So there, it is the fallback that matches the second branch.
pub fn handed_over(rng: &mut Rng, is_bytes: bool) -> String {
    let any = if is_bytes { "(?s-u:.)" } else { "(?s:.)" };
    format!(r"({any}|{any}{any})+\x00\x01|{}", full(rng, false, is_bytes))
}

struct Full<'r> {
    rng: &'r mut Rng,
    ascii: bool,
    is_bytes: bool,
}

impl Full<'_> {
    fn alternation(&mut self, depth: u32) -> String {
        let count = [1, 1, 1, 2, 2, 4][usize::from(self.rng.u8(..6))];
        Vec::from_iter((0..count).map(|_| self.sequence(depth))).join("|")
    }

    fn sequence(&mut self, depth: u32) -> String {
        let len = if self.rng.u8(..16) == 0 { 0 } else { self.rng.u8(1..=3 + depth as u8) };
        (0..len).map(|_| self.item(depth)).collect()
    }

    fn item(&mut self, depth: u32) -> String {
        let atom = match self.rng.u8(..20) {
            0 | 1 => {
                return self.one_of(
                    &["^", "$", r"\b", r"\B", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"],
                    &[r"(?-u:\b)", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"],
                );
            }
            2..6 if depth > 0 => {
                pick(self.rng, &["(", "(", "(?:", "(?i:"]).to_owned()
                    + &self.alternation(depth - 1)
                    + ")"
            }
            6 if self.is_bytes => {
                pick(self.rng, &[r"(?-u:\xBC)", r"(?-u:[^a])", r"(?-u:[\x80-\xFF])", "(?-u:.)"])
                    .into()
            }
            ..13 => self.one_of(
                &["a", "a", "b", "ab", "ba", "ks", "1", " ", ",", r"\n", "tion"],
                &["ü", "ы", "語", "🦀"],
            ),
            _ => self.one_of(
                &[
                    ".", ".", "(?s:.)", "[ab]", "[a-k]", "[^a]", "[^,]", r"\w", r"\w", r"\W",
                    r"\d", r"\s", r"\S",
                ],
                &[r"\pL", "[bü]", "[а-я]"],
            ),
        };
        if self.rng.u8(..9) < 5 {
            return atom;
        }
        let count = pick(
            self.rng,
            &["*", "*", "+", "+", "+", "?", "?", "{2}", "{4}", "{0,3}", "{1,2}", "{3,}", "{2,7}"],
        );
        atom + count + pick(self.rng, &["", "", "?"])
    }

    fn one_of(&mut self, ascii: &[&str], wide: &[&str]) -> String {
        let choices = if self.ascii || self.rng.u8(..4) > 0 { ascii } else { wide };
        pick(self.rng, choices).into()
    }
}
