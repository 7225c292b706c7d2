//! Prose, logs and values to validate.

use super::lines;
use super::words::{coined, han, latin, pick, zipf};
use fastrand::Rng;

const ENGLISH: &str = "the of and to a in that it was he for on with as at she they but not had from \
    by we you were all there when one would so what out up their about into then could over time than \
    some very after before water little through people light night again never morning together wind \
    word house between something another without ship window darkness remember important kindness \
    wood mountain question storm everything afternoon Monday danger understand October Europe";

const RUSSIAN: &str = "и в не на я что он с как а то все она так его но да ты к у же вы за бы по \
    только мне было вот от меня ещё нет о из теперь когда даже вдруг если уже или быть время человек \
    город дорога вечер ветер море корабль вопрос говорить северный возможность Москва Волга";

/// Values, of which one in five has a wrong character somewhere.
fn values(mut value: impl FnMut(&mut Rng) -> String) -> String {
    lines(|rng| {
        let mut value = value(rng);
        if rng.u8(..5) == 0 {
            let at = rng.usize(..value.len());
            value.replace_range(at..=at, "?");
        }
        value
    })
}

fn sentence(rng: &mut Rng, common: &str, rare: fn(&mut Rng) -> String, phrases: &str) -> String {
    let word = |rng: &mut Rng| match rng.u16(..1000) {
        0 => pick(rng, phrases).replace('_', " "),
        1..300 => rare(rng),
        _ => pick(rng, common).to_owned(),
    };
    let words = Vec::from_iter(
        (0..rng.u8(2..15)).map(|_| word(rng) + if rng.u8(..14) == 0 { "," } else { "" }),
    )
    .join(" ");
    let mut characters = words.trim_end_matches(',').chars();
    String::from_iter(characters.next().into_iter().flat_map(char::to_uppercase))
        + characters.as_str()
        + pick(rng, ". . ? !")
}

pub(super) fn remark(rng: &mut Rng) -> String {
    sentence(rng, ENGLISH, latin, "Harbour")
}

pub fn english() -> String {
    lines(|rng| sentence(rng, ENGLISH, latin, "Northern_Lights Harbour northern_lights Atlantic"))
}

pub fn russian() -> String {
    let cyrillic =
        |rng: &mut Rng| coined(rng, "н т с р в л к м д п ст з б г ч ж ш", "о е а и у ы я ов ен ю");
    lines(|rng| sentence(rng, RUSSIAN, cyrillic, "Северное_сияние северное_сияние"))
}

pub fn chinese() -> String {
    let word = |rng: &mut Rng| match rng.u16(..2000) {
        0 => "北极光".to_owned(),
        1..200 => "，".to_owned(),
        _ => han(rng).to_string(),
    };
    lines(|rng| (0..rng.u8(4..30)).map(|_| word(rng)).collect::<String>() + "。")
}

fn date(rng: &mut Rng) -> String {
    format!("2026-{:02}-{:02}", rng.u8(1..=12), rng.u8(1..=28))
}

pub(super) fn log_line(rng: &mut Rng) -> String {
    let time =
        format!("{}T{:02}:{:02}:{:02}Z", date(rng), rng.u8(..24), rng.u8(..60), rng.u8(..60));
    let (level, part) = (pick(rng, "INFO DEBUG WARN ERROR"), pick(rng, "http db cache scheduler"));
    let message = remark(rng);
    format!("{time} {level:5} [{part}] {message} user={} took={}ms", latin(rng), zipf(rng, 5000))
}

pub fn log() -> String {
    lines(log_line)
}

pub fn csv() -> String {
    lines(|rng| {
        let remark = remark(rng).replace(" so ", " \"\"so\"\" ");
        format!("{},{},\"{remark}\",{}", rng.u32(..100_000), latin(rng), date(rng))
    })
}

pub fn colours() -> String {
    values(|rng| {
        if rng.u8(..4) == 0 {
            format!("#{:03x}", rng.u16(..0x1000))
        } else {
            format!("#{:06X}", rng.u32(..1 << 24))
        }
    })
}

pub fn mac_addresses() -> String {
    values(|rng| [(); 6].map(|()| format!("{:02X}", rng.u8(..))).join(":"))
}

pub fn dates() -> String {
    values(date)
}

pub fn numbers() -> String {
    values(|rng| match rng.u8(..4) {
        0 | 1 => (zipf(rng, 1 << 30) as i64 - 50).to_string(),
        2 => format!("{:.1$}", rng.f64() * 1000.0, rng.usize(1..7)),
        _ => format!("{:.3e}", rng.f64() / 1000.0),
    })
}

pub fn slugs() -> String {
    values(|rng| Vec::from_iter((0..rng.u8(1..7)).map(|_| latin(rng))).join("-"))
}

pub fn passwords() -> String {
    lines(|rng| {
        let word = latin(rng) + &latin(rng);
        let word = if rng.u8(..5) == 0 { word } else { word[..1].to_uppercase() + &word[1..] };
        format!("{word}{}{}", zipf(rng, 10_000), pick(rng, "! # _ x"))
    })
}

pub fn hosts() -> String {
    values(|rng| Vec::from_iter((0..rng.u8(1..4)).map(|_| latin(rng))).join(".") + ".example")
}
