//! Times `#[derive(FromRegex)]` beside `captures` and `parse` written by hand.

use crate::corpus;
use crate::race::{Engine, Runner, race};
use stupid_regex::{FromRegex, full_regex};

#[derive(FromRegex)]
#[pattern(r"^(\d+)-(\d+)-\S+ (\w+) .* took=(\d+)ms$")]
struct Entry<'h>(u16, u8, &'h str, u32);

/// Each reader is a function of its own, so that both are compiled in the same surroundings.
#[inline(never)]
fn derived(line: &str) -> Option<Entry<'_>> {
    Entry::from_regex(line).ok()
}

#[inline(never)]
fn by_hand(line: &str) -> Option<Entry<'_>> {
    let found = full_regex!(r"^(\d+)-(\d+)-\S+ (\w+) .* took=(\d+)ms$").captures(line)?;
    Some(Entry(
        found[1].parse().ok()?,
        found[2].parse().ok()?,
        found.get(3)?.as_str(),
        found[4].parse().ok()?,
    ))
}

fn runner(read: impl Fn(&str) -> Option<Entry<'_>> + 'static) -> Runner {
    let total = |Entry(year, month, level, took): Entry<'_>| {
        u64::from(year) + u64::from(month) + level.len() as u64 + u64::from(took)
    };
    Box::new(move |_, lines| lines.iter().filter_map(|line| read(line)).map(total).sum())
}

pub fn measure() -> Result<String, String> {
    let engines =
        vec![Engine::peer("by hand", runner(by_hand)), Engine::ours("the derive", runner(derived))];
    let times = race(engines, &corpus::log())?;
    Ok(format!(
        "`#[derive(FromRegex)]` runs at {:.2} times the speed of `captures` and `parse` by hand.",
        times["by hand"] / times["the derive"]
    ))
}
