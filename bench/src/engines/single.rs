//! The jobs of a single pattern.

use super::digest_lines;
use super::names::*;
use super::peer::{Peer, WithSlots};
use crate::race::{Engine, Runner, digest};
use stupid_regex::DynRegex;

#[derive(Clone, Copy)]
pub enum Job {
    /// `is_match` on each line.
    Lines,
    /// `captures` on each line.
    Fields,
    /// `find_iter` on the whole text.
    Spans,
    /// `captures_iter` on the whole text, for a pattern with no empty match.
    Tokens,
}

/// Our runner for one job. The pattern is an expression, so that the optimizer sees it as in a user's code.
macro_rules! runner {
    (Lines, $regex:expr) => {
        Box::new(move |_, lines| $crate::engines::digest_lines(lines, |line| $regex.is_match(line)))
    };
    (Fields, $regex:expr) => {
        Box::new(move |_, lines| {
            let matches = lines.iter().filter_map(|line| $regex.captures(line));
            matches.fold(0, |so_far, found| $crate::engines::digest_groups(so_far, &found))
        })
    };
    (Spans, $regex:expr) => {
        Box::new(move |text, _| {
            let spans = $regex.find_iter(text).map(|found| (found.start(), found.end()));
            spans.fold(0, $crate::race::digest)
        })
    };
    (Tokens, $regex:expr) => {
        Box::new(move |text, _| {
            let matches = $regex.captures_iter(text);
            matches.fold(0, |so_far, found| $crate::engines::digest_groups(so_far, &found))
        })
    };
}
pub(crate) use runner;

fn peer(name: &'static str, job: Job, mut peer: impl Peer) -> Engine {
    let run: Runner = match job {
        Job::Lines => Box::new(move |_, lines| digest_lines(lines, |line| peer.is_match(line))),
        Job::Fields => Box::new(move |_, lines| {
            lines.iter().fold(0, |so_far, line| {
                peer.groups(line, 0).map_or(so_far, |groups| groups.flatten().fold(so_far, digest))
            })
        }),
        Job::Spans => Box::new(move |text, _| peer.spans(text).fold(0, digest)),
        Job::Tokens => Box::new(move |text, _| {
            let (mut so_far, mut at) = (0, 0);
            while let Some(mut groups) = peer.groups(text, at) {
                let whole = groups.next().flatten().expect("a match has a span");
                assert!(whole.1 > at, "an empty match at {at}");
                (so_far, at) = (groups.flatten().fold(digest(so_far, whole), digest), whole.1);
            }
            so_far
        }),
    };
    Engine::peer(name, run)
}

pub fn dynamic(job: Job, pattern: &str) -> Engine {
    let regex = DynRegex::new(pattern).expect("the macro has accepted it");
    let run: Runner = match job {
        Job::Lines => runner!(Lines, regex),
        Job::Fields => runner!(Fields, regex),
        Job::Spans => runner!(Spans, regex),
        Job::Tokens => runner!(Tokens, regex),
    };
    Engine::ours(DYNAMIC, run)
}

/// The way from nothing to the first answer: a pattern is made, and does its job on the first line.
pub fn first_uses(job: Job, pattern: &'static str) -> Vec<Engine> {
    let first_use = |make: fn(Job, &str) -> Engine| -> Runner {
        Box::new(move |_, lines| (make(job, pattern).run)(lines[0], &lines[..1]))
    };
    vec![
        Engine::peer(FIRST_USE_OF_REGEX, first_use(regex)),
        Engine::ours(FIRST_USE, first_use(dynamic)),
    ]
}

pub fn regex(job: Job, pattern: &str) -> Engine {
    let regex = regex::Regex::new(pattern).expect("the macro has accepted it");
    peer(REGEX, job, WithSlots::from(regex))
}

/// `None` for Unicode properties, which it lacks.
pub fn regex_lite(job: Job, pattern: &str) -> Option<Engine> {
    Some(peer(REGEX_LITE, job, WithSlots::from(regex_lite::Regex::new(pattern).ok()?)))
}

/// It has no limit on backtracking, since an oracle must not give up.
pub fn fancy_regex(job: Job, pattern: &str) -> Engine {
    let regex = fancy_regex::RegexBuilder::new(pattern).backtrack_limit(usize::MAX).build();
    peer(FANCY_REGEX, job, regex.expect("the workloads keep to its syntax"))
}

/// Unicode mode is on only where the text needs it, which is in PCRE2's favour.
#[cfg(feature = "pcre2")]
pub fn pcre2(job: Job, pattern: &str, text: &str) -> Option<Engine> {
    let regex = pcre2::bytes::RegexBuilder::new().jit(true).ucp(!text.is_ascii()).build(pattern);
    Some(peer(PCRE2, job, WithSlots::from(regex.ok()?)))
}

#[cfg(not(feature = "pcre2"))]
pub fn pcre2(_: Job, _: &str, _: &str) -> Option<Engine> {
    None
}
