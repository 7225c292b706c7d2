//! Makes haystacks for a pattern: its matches, broken and whole, among text that is almost like them.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

const FILLER: [&str; 18] = [
    "a", "a", "b", "k", "K", "ſ", "1", "٣", " ", ",", "\n", "\r\n", "_", "ü", "ы", "語", "🦀",
    "\u{A0}",
];

/// Seeded haystacks for a pattern in the full syntax. With `utf8` they are valid.
pub fn for_pattern(pattern: &str, utf8: bool) -> Vec<Vec<u8>> {
    let openers = crate::backtracker::OPENERS.iter();
    let plain = openers.fold(pattern.to_owned(), |plain, opener| plain.replace(opener, "(?:"));
    let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(&plain).unwrap();
    let rng = &mut Rng::with_seed(pattern.len() as u64);
    let haystack = |round: u32| {
        let mut text = Vec::new();
        // A match by itself, as a validator gets it: whole, or with a byte more or less.
        if round > 0 && round.is_multiple_of(4) {
            write_match(&hir, rng, &mut text);
            let at = rng.u32(..=text.len() as u32) as usize;
            match rng.u8(..4) {
                0 => text.insert(at, b"ab1 ,"[usize::from(rng.u8(..5))]),
                1 if at < text.len() => _ = text.remove(at),
                _ => {}
            }
        }
        for _ in 0..round % 4 {
            // Enough filler to cross a vector, and sometimes a block.
            let most = [0, 2, 20, 90][round as usize / 4 % 4];
            (0..rng.u32(..=most)).for_each(|_| text.extend(FILLER[rng.u32(..18) as usize].bytes()));
            let mut sample = Vec::new();
            write_match(&hir, rng, &mut sample);
            let cut = rng.u32(..=sample.len() as u32) as usize;
            match rng.u8(..8) {
                0 => text.extend(&sample[..cut]),
                1 => text.extend(&sample[cut..]),
                2 => text.extend([&sample[..cut].repeat(3), &sample[..]].concat()),
                _ => text.extend(sample),
            }
        }
        (0..rng.u32(..3) * 9 * (round % 2))
            .for_each(|_| text.extend(FILLER[rng.u32(..18) as usize].bytes()));
        if round.is_multiple_of(3) && !utf8 {
            text.insert(
                rng.u32(..=text.len() as u32) as usize,
                [0xBC, 0xC3, 0xFF][round as usize / 3 % 3],
            );
        }
        if utf8 { String::from_utf8_lossy(&text).into_owned().into_bytes() } else { text }
    };
    // The rounds repeat their shapes after sixteen, and an emulator is slow.
    let rounds =
        if cfg!(target_family = "wasm") || std::env::var_os("STUPID_REGEX_EMULATED").is_some() {
            16
        } else {
            48
        };
    (0..rounds).map(haystack).collect()
}

/// Appends text that matches, assertions aside.
fn write_match(hir: &Hir, rng: &mut Rng, text: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Bytes(class)) => {
            text.extend(
                rng.choice(class.ranges()).map(|range| rng.u8(range.start()..=range.end())),
            );
        }
        HirKind::Class(Class::Unicode(class)) => {
            // Mostly a character that the rest of the pattern may want too.
            let holds = |&c: &char| crate::backtracker::holds(class, c);
            let familiar: Vec<char> =
                FILLER.iter().flat_map(|filler| filler.chars()).filter(holds).collect();
            let ascii = familiar.iter().filter(|c| c.is_ascii()).count();
            let member = match rng.u8(..8) {
                1.. if !familiar.is_empty() && (ascii == 0 || rng.u8(..4) == 0) => {
                    rng.choice(familiar)
                }
                1.. if ascii > 0 => {
                    rng.choice(Vec::from_iter(familiar.into_iter().filter(char::is_ascii)))
                }
                _ => rng.choice(class.ranges()).map(|range| rng.char(range.start()..=range.end())),
            };
            text.extend(String::from_iter(member).bytes());
        }
        HirKind::Repetition(repeat) => {
            let extra =
                if text.len() < 100 && rng.u8(..10) == 0 { rng.u32(14..50) } else { rng.u32(..4) };
            // Repeats in repeats would multiply without end.
            let extra = if text.len() > 2000 { 0 } else { extra };
            let rounds = (repeat.min + extra).min(repeat.max.unwrap_or(u32::MAX));
            (0..rounds).for_each(|_| write_match(&repeat.sub, rng, text));
        }
        HirKind::Alternation(branches) => write_match(rng.choice(branches).unwrap(), rng, text),
        other => other.subs().iter().for_each(|part| write_match(part, rng, text)),
    }
}
