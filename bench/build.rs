//! Writes the macro calls that are too long to keep as source: word lists and rule tables.

#[path = "src/corpus/words.rs"]
mod words;

use fastrand::Rng;
use std::collections::HashSet;
use std::path::PathBuf;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    std::fs::write(folder.join("generated.rs"), lists() + &rule_tables())
}

/// Distinct words of at least `shortest` bytes.
fn vocabulary(count: usize, shortest: usize, word: fn(&mut Rng) -> String) -> Vec<String> {
    let (mut rng, mut seen) = (Rng::with_seed(2), HashSet::new());
    std::iter::repeat_with(|| word(&mut rng))
        .filter(|word| word.len() >= shortest && seen.insert(word.clone()))
        .take(count)
        .collect()
}

fn lists() -> String {
    let words = vocabulary(2000, 4, words::latin);
    let exact = format!("^(?:{})$", words.join("|"));
    let globs = words[..40].iter().enumerate().map(|(number, word)| match number % 3 {
        0 => format!(".*/{word}/.*"),
        1 => format!(r".*/{word}[^/]*\.log"),
        _ => format!(r"{word}/.*\.toml"),
    });
    let globs = format!("^(?:{})$", Vec::from_iter(globs).join("|"));
    let chinese = vocabulary(800, 0, |rng| (0..3).map(|_| words::han(rng)).collect()).join("|");
    format!(
        "pub static WORDS: &[&str] = &{words:?};
        stupid_regex::regexes! {{
            pub static EXACT_WORDS = {exact:?};
            pub static GLOBS = {globs:?};
            pub static CHINESE_WORDS = {chinese:?};
        }}\n"
    )
}

/// A rule such as names a client or finds a leaked key, and a text that it matches.
fn rule(number: usize, name: &str) -> (String, String) {
    let title = name[..1].to_uppercase() + &name[1..];
    match number % 6 {
        0 => (format!(r"{title}/(\d+)\.(\d+)"), format!("{title}/12.4")),
        1 => (format!(r"{title}[ /]v?(\d+)(?:\.(\d+))?"), format!("{title} v7")),
        2 => (format!("(?i){name}-?(?:bot|crawler)"), format!("{title}Bot")),
        3 => (format!("{name}_([0-9a-f]{{12}})"), format!("{name}_03fa9c41be77")),
        4 => (format!(r"\(({title}[^;)]*); *([a-z]{{2}})\)"), format!("({title} Mini 3; en)")),
        _ => (format!("(?:lib|py){name} ([0-9.]+)"), format!("lib{name} 0.31.2")),
    }
}

/// Each table is the start of the next.
fn rule_tables() -> String {
    let has_large_set = std::env::var_os("CARGO_FEATURE_LARGE_SET").is_some();
    let counts: &[usize] = if has_large_set { &[40, 400, 4000] } else { &[40, 400] };
    let names = vocabulary(counts[counts.len() - 1], 6, words::latin);
    let (patterns, samples): (Vec<_>, Vec<_>) =
        names.iter().enumerate().map(|(number, name)| rule(number, name)).unzip();
    let tables = counts.iter().map(|&count| {
        format!(
            "stupid_regex::regexes! {{ pub static RULES_{count} = {:?}; }}\n",
            &patterns[..count]
        )
    });
    format!("pub static RULE_SAMPLES: &[&str] = &{samples:?};\n{}", String::from_iter(tables))
}
