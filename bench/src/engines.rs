//! The jobs, written for each engine in its fastest way.

use crate::race::Engine;

#[derive(Clone, Copy)]
pub enum Job {
    /// `is_match` on each line.
    Lines,
    /// `captures` on each line.
    Fields,
    /// `find_iter` on the whole text.
    Spans,
}

/// Folds a span into a digest, in which order matters.
#[inline]
pub fn digest(so_far: u64, (start, end): (usize, usize)) -> u64 {
    so_far.rotate_left(1).wrapping_add((start as u64) << 20 ^ (end as u64 + 1))
}

/// A runner for one job. The pattern is an expression, so that the optimizer sees it as in a user's code.
macro_rules! runner {
    (Lines, $regex:expr) => {
        Box::new(move |_, lines| {
            let matching = lines.iter().enumerate().filter(|(_, line)| $regex.is_match(line));
            matching.map(|(number, _)| (number, number)).fold(0, $crate::engines::digest)
        })
    };
    (Fields, $regex:expr) => {
        Box::new(move |_, lines| {
            lines.iter().filter_map(|line| $regex.captures(line)).fold(0, |so_far, found| {
                found
                    .iter()
                    .flatten()
                    .map(|group| (group.start(), group.end()))
                    .fold(so_far, $crate::engines::digest)
            })
        })
    };
    (Spans, $regex:expr) => {
        Box::new(move |text, _| {
            $regex
                .find_iter(text)
                .map(|found| (found.start(), found.end()))
                .fold(0, $crate::engines::digest)
        })
    };
}
pub(crate) use runner;

/// A peer's runner for groups. It reuses one set of slots, so that it allocates nothing.
macro_rules! fields_in_place {
    ($regex:ident, |$slots:ident, $line:ident| $matches:expr) => {{
        let mut $slots = $regex.capture_locations();
        Box::new(move |_, lines| {
            lines.iter().fold(0, |so_far, $line| match $matches {
                true => {
                    (0..$slots.len()).filter_map(|group| $slots.get(group)).fold(so_far, digest)
                }
                false => so_far,
            })
        })
    }};
}

/// `regex` and `regex-lite` have the same methods.
macro_rules! peer {
    ($name:literal, $job:expr, $regex:ident) => {
        Engine {
            name: $name,
            run: match $job {
                Job::Lines => runner!(Lines, $regex),
                Job::Spans => runner!(Spans, $regex),
                Job::Fields => fields_in_place!($regex, |slots, line| $regex
                    .captures_read(&mut slots, line)
                    .is_some()),
            },
        }
    };
}

pub fn regex(job: Job, pattern: &str) -> Engine {
    let regex = regex::Regex::new(pattern).expect("the macro has accepted it");
    peer!("regex", job, regex)
}

/// `None` for Unicode properties, which it lacks.
pub fn regex_lite(job: Job, pattern: &str) -> Option<Engine> {
    let regex = regex_lite::Regex::new(pattern).ok()?;
    Some(peer!("regex-lite", job, regex))
}

/// Unicode mode is on only where the text needs it, which is in PCRE2's favour.
#[cfg(feature = "pcre2")]
pub fn pcre2(job: Job, pattern: &str, unicode: bool) -> Option<Engine> {
    let regex = pcre2::bytes::RegexBuilder::new().jit(true).ucp(unicode).build(pattern).ok()?;
    let run: crate::race::Runner = match job {
        Job::Lines => Box::new(move |_, lines| {
            let matching = lines
                .iter()
                .enumerate()
                .filter(|(_, line)| regex.is_match(line.as_bytes()).unwrap_or(false));
            matching.map(|(number, _)| (number, number)).fold(0, digest)
        }),
        Job::Spans => Box::new(move |text, _| {
            regex
                .find_iter(text.as_bytes())
                .map_while(Result::ok)
                .map(|found| (found.start(), found.end()))
                .fold(0, digest)
        }),
        Job::Fields => fields_in_place!(regex, |slots, line| matches!(
            regex.captures_read(&mut slots, line.as_bytes()),
            Ok(Some(_))
        )),
    };
    Some(Engine { name: "PCRE2 JIT", run })
}

#[cfg(not(feature = "pcre2"))]
pub fn pcre2(_: Job, _: &str, _: bool) -> Option<Engine> {
    None
}
