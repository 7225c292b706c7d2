//! Makes simple patterns, from few letters so that their parts overlap, and haystacks for them.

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

/// Seeded haystacks: copies of the pattern's text with its stars and dots filled in, whole or broken,
/// between enough other characters to cross a vector.
pub fn haystacks(pattern: &str) -> Vec<String> {
    const FILLER: [&str; 10] = ["a", "a", "b", "k", "-", "\n", "ü", "ы", "語", "🦀"];
    let rng = &mut Rng::with_seed(pattern.len() as u64);
    let atoms = pattern.trim_start_matches('^').replace(r"\n", "\n");
    let haystack = |round: u32| {
        let mut text = String::new();
        for _ in 0..round % 4 {
            let most = [0, 2, 20, 90][round as usize / 4 % 4];
            (0..rng.u32(..=most)).for_each(|_| text += pick(rng, &FILLER));
            let mut characters = atoms.chars().peekable();
            while let Some(character) = characters.next() {
                let literal = match character {
                    '\\' => characters.next(),
                    '$' if characters.peek().is_none() => break,
                    other => Some(other).filter(|&other| other != '.'),
                };
                let is_starred = characters.next_if_eq(&'*').is_some();
                let is_flawed = rng.u32(..3 * atoms.len() as u32) == 0;
                for _ in 0..if is_starred || is_flawed { rng.u8(..4) } else { 1 } {
                    text += &literal.map_or(pick(rng, &FILLER).to_owned(), String::from);
                }
            }
        }
        text
    };
    (0..32).map(haystack).collect()
}
