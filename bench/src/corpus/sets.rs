//! Text for rule tables, the router and the lexers.

use super::everyday::{log_line, remark};
use super::words::{latin, pick, zipf};
use super::{SIZE, lines, lines_up_to};
use crate::generated::RULE_SAMPLES;
use fastrand::Rng;

/// A log in which one line in four matches one of the first `RULES` rules, and one in four has a
/// rule's text cut in half. It is short, since `regex`'s `RegexSet` is slow on thousands of rules.
pub fn clients<const RULES: usize>() -> String {
    lines_up_to(SIZE / 4, |rng| {
        let sample = RULE_SAMPLES[(rng.f64() * RULES as f64) as usize];
        let client = match rng.u8(..4) {
            0 => sample.to_owned(),
            1 => sample[..sample.len() / 2].to_owned(),
            _ => latin(rng),
        };
        format!("{} client={client}", log_line(rng))
    })
}

/// The log as files of 100 lines, each on one line, in which a single rule matches.
pub fn files() -> String {
    lines(|rng| {
        let sample = RULE_SAMPLES[rng.usize(..400)];
        let mut file = Vec::from_iter((0..100).map(|_| log_line(rng)));
        file[rng.usize(..100)] = sample.to_owned();
        file.join(" ")
    })
}

/// One JSON record on each line.
pub fn json() -> String {
    lines(|rng| {
        let (id, name, score) = (zipf(rng, 100_000), latin(rng), rng.f64() * 100.0);
        let (active, tags, note) =
            (pick(rng, "true false null"), [latin(rng), latin(rng)], remark(rng));
        format!(
            r#"{{"id": {id}, "name": "{name}", "score": {score:.2}, "active": {active}, "tags": {tags:?}, "note": {note:?}}}"#
        )
    })
}

/// Paths of requests, some of which have no route.
pub fn requests() -> String {
    lines(|rng| {
        let (name, number) = (latin(rng), zipf(rng, 100_000));
        match rng.u8(..8) {
            0 => format!("/{}", pick(rng, "search login health logout cart favicon.ico")),
            1 => format!("/assets/{name}/{}.{}", latin(rng), pick(rng, "js css svg map")),
            2 => format!("/news/2026/{:02}/{name}-{}", rng.u8(1..=12), latin(rng)),
            3 => format!("/shops/{name}/{}", pick(rng, "items reviews hours staff")),
            4 => format!("/shops/{name}/items/{number}"),
            5 => format!("/api/v2/{}/{number}", pick(rng, "orders customers parcels coupons")),
            6 => format!("/api/v1/orders/{number}/{}", pick(rng, "lines invoice refund")),
            _ => format!("/help/{name}/{}", latin(rng)),
        }
    })
}

/// Source code in a small language with braces.
pub fn source() -> String {
    fn operand(rng: &mut Rng) -> String {
        match rng.u8(..10) {
            0 | 1 => zipf(rng, 5000).to_string(),
            2 => format!("{:.2}", rng.f64() * 100.0),
            3 => format!("\"{}\\n\"", latin(rng)),
            4 => format!("{}.{}({})", latin(rng), latin(rng), operand(rng)),
            _ => latin(rng),
        }
    }
    lines(|rng| {
        let (name, left, right) = (latin(rng), operand(rng), operand(rng));
        match rng.u8(..10) {
            0 => format!("// {}", remark(rng)),
            1 => format!("fn {name}({}, {}) {{", latin(rng), latin(rng)),
            2 | 3 => {
                let (keyword, test) = (pick(rng, "if while"), pick(rng, "== < != >="));
                format!("    {keyword} {left} {test} {right} {{")
            }
            4 => format!("    }} else {{ return {name}[{left}]; }}"),
            _ => format!("    let {name} = {left} {} {right};", pick(rng, "+ - * / &&")),
        }
    })
}
