//! The text to search: seeded, so that every run sees the same.

use fastrand::Rng;
use std::error::Error;
use std::path::Path;

const SIZE: usize = 400_000;

const ENGLISH: &str = "the of and to a in that it was he for on with as at she they but not had from \
    by we you were all there when one would so what out up their about into then could over time than \
    some very after before water little through people light night again never morning together wind \
    word house between something another without ship window darkness remember important kindness \
    wood mountain question storm everything afternoon Monday danger understand October Europe";

const RUSSIAN: &str = "и в не на я что он с как а то все она так его но да ты к у же вы за бы по \
    только мне было вот от меня ещё нет о из теперь когда даже вдруг если уже или быть время человек \
    город дорога вечер ветер море корабль вопрос говорить северный возможность Москва Волга";

/// Every text file in a folder and below it, joined in the order of their names.
pub fn read_folder(folder: &Path) -> Result<String, Box<dyn Error>> {
    fn append(path: &Path, text: &mut String) -> std::io::Result<()> {
        if path.is_dir() && !path.is_symlink() {
            let mut entries = path
                .read_dir()?
                .map(|entry| Ok(entry?.path()))
                .collect::<std::io::Result<Vec<_>>>()?;
            entries.sort();
            return entries.iter().try_for_each(|entry| append(entry, text));
        }
        let bytes = if path.is_file() { std::fs::read(path)? } else { Vec::new() };
        if bytes.contains(&0) {
            eprintln!("skipping {}: it is binary or UTF-16", path.display());
        } else {
            text.extend(
                String::from_utf8_lossy(&bytes)
                    .trim_start_matches('\u{FEFF}')
                    .lines()
                    .flat_map(|line| [line, "\n"]),
            );
        }
        Ok(())
    }
    let mut text = String::new();
    folder
        .canonicalize()
        .and_then(|path| append(&path, &mut text))
        .map_err(|error| format!("{}: {error}", folder.display()))?;
    if text.is_empty() {
        Err(format!("{} holds no text", folder.display()).into())
    } else {
        Ok(text)
    }
}

fn lines(mut line: impl FnMut(&mut Rng) -> String) -> String {
    let (rng, mut text) = (&mut Rng::with_seed(1), String::new());
    while text.len() < SIZE {
        text += &(line(rng) + "\n");
    }
    text
}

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

/// A rank below `len`, with the first ones far the commonest, as words are.
fn zipf(rng: &mut Rng, len: usize) -> usize {
    ((len as f64 + 1.0).powf(rng.f64()) as usize - 1).min(len - 1)
}

fn pick<'a>(rng: &mut Rng, words: &'a str) -> &'a str {
    let words = Vec::from_iter(words.split(' '));
    words[zipf(rng, words.len())]
}

/// A made-up word, for the long tail.
fn coined(rng: &mut Rng, consonants: &str, vowels: &str) -> String {
    (0..rng.u8(1..5)).flat_map(|_| [pick(rng, consonants), pick(rng, vowels)]).collect()
}

fn latin(rng: &mut Rng) -> String {
    coined(rng, "t n s r l d c m h p g b st f w v k th j z", "e a o i u er in y ou ar")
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
        // The stride scatters the common characters over the block.
        _ => String::from_iter(char::from_u32(0x4E00 + (zipf(rng, 3000) * 7919 % 20_000) as u32)),
    };
    lines(|rng| (0..rng.u8(4..30)).map(|_| word(rng)).collect::<String>() + "。")
}

fn date(rng: &mut Rng) -> String {
    format!("2026-{:02}-{:02}", rng.u8(1..=12), rng.u8(1..=28))
}

pub fn log() -> String {
    lines(|rng| {
        let time =
            format!("{}T{:02}:{:02}:{:02}Z", date(rng), rng.u8(..24), rng.u8(..60), rng.u8(..60));
        let (level, part) =
            (pick(rng, "INFO DEBUG WARN ERROR"), pick(rng, "http db cache scheduler"));
        let message = sentence(rng, ENGLISH, latin, "Harbour");
        format!(
            "{time} {level:5} [{part}] {message} user={} took={}ms",
            latin(rng),
            zipf(rng, 5000)
        )
    })
}

pub fn csv() -> String {
    lines(|rng| {
        let remark = sentence(rng, ENGLISH, latin, "Harbour").replace(" so ", " \"\"so\"\" ");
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

pub fn hosts() -> String {
    values(|rng| Vec::from_iter((0..rng.u8(1..4)).map(|_| latin(rng))).join(".") + ".example")
}
