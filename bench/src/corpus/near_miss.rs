//! Text that nearly matches.

use super::everyday::{log_line, remark};
use super::lines;
use super::words::{latin, pick};
use crate::generated::WORDS;
use fastrand::Rng;

/// A shell script, whose globs look like the start of a C comment. Nothing looks like the end of one.
pub fn script() -> String {
    lines(|rng| match rng.u8(..8) {
        0 => format!("cp {}/*.txt {}", latin(rng), latin(rng)),
        _ => format!("echo '{}'", remark(rng)),
    })
}

fn element(rng: &mut Rng) -> String {
    let (name, text) = (latin(rng), remark(rng));
    match rng.u8(..8) {
        0 => format!("<!-- {text} -->"),
        1 => format!("<input name='{name}' size={} required>", rng.u8(1..40)),
        2..5 => format!(r#"<td id="{name}"><a href="/{}.html">{text}</a></td>"#, latin(rng)),
        _ => format!("<p>{text}</p>"),
    }
}

/// The words after the unclosed tag read as its attributes, up to the next `<`.
fn stray(rng: &mut Rng) -> String {
    format!("<p><em {}</p>", remark(rng))
}

pub fn page_with_one_stray() -> String {
    stray(&mut Rng::with_seed(1)) + &lines(element)
}

pub fn page_with_many_strays() -> String {
    lines(stray)
}

/// A log in which times and hardware addresses look like IPv6 addresses, and one line in eight has one.
pub fn connections() -> String {
    fn groups(rng: &mut Rng, count: u8, limit: u16) -> String {
        Vec::from_iter((0..count).map(|_| format!("{:02x}", rng.u16(..=limit)))).join(":")
    }
    lines(|rng| {
        let peer = match rng.u8(..16) {
            0 => groups(rng, 8, u16::MAX),
            1 => format!("2001:db8::{}", groups(rng, 2, u16::MAX)),
            2..6 => groups(rng, 6, 0xFF),
            _ => format!("192.0.2.{}:{}", rng.u8(..), rng.u16(1024..)),
        };
        format!("{} from {peer}", log_line(rng))
    })
}

/// One line in four is a listed word, one is such a word with a letter more, and the rest are any words.
pub fn near_words() -> String {
    lines(|rng| match rng.u8(..4) {
        0 => WORDS[rng.usize(..WORDS.len())].to_owned(),
        1 => format!("{}{}", WORDS[rng.usize(..WORDS.len())], rng.lowercase()),
        _ => latin(rng),
    })
}

/// The globs name the first of the words that these paths are made of.
pub fn paths() -> String {
    lines(|rng| {
        let parts = Vec::from_iter((0..rng.u8(2..7)).map(|_| WORDS[rng.usize(..400)]));
        let endings = "rs txt log toml html json png local template lock tmp orig";
        format!("{}.{}", parts.join("/"), pick(rng, endings))
    })
}

/// DNA that is mostly one repeated triplet.
pub fn genome() -> String {
    let triplet = |rng: &mut Rng| match rng.u8(..8) {
        0 => [(); 3].map(|()| pick(rng, "T G C A")).concat(),
        _ => "CAG".to_owned(),
    };
    lines(|rng| (0..24).map(|_| triplet(rng)).collect())
}
