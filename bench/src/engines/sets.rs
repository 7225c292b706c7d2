//! The jobs of a set of patterns.

use super::hyperscan;
use super::names::*;
use super::peer::{Peer, WithSlots};
use crate::race::{Engine, Runner, digest};
use stupid_regex::DynRegexSet;

/// Room for `RegexSet`'s program, and for its lazy DFA, which is far slower in the default 2 MB.
const ROOM: usize = 1 << 28;

#[derive(Clone, Copy)]
pub enum Job {
    /// The numbers of all the patterns that match each line.
    Matches,
    /// The number and the groups of the first pattern that matches each line.
    First,
    /// The number and the span of each token in the whole text.
    Lex,
}

/// Our runner for one job, on a static or on a set that it takes.
macro_rules! runner {
    (Matches, $set:expr) => {
        $crate::engines::sets::each_line(move |so_far, line| {
            $set.matches(line).iter().fold(so_far, $crate::engines::sets::digest_number)
        })
    };
    (First, $set:expr) => {
        $crate::engines::sets::each_line(move |so_far, line| {
            $set.first(line).map_or(so_far, |(number, found)| {
                let so_far = $crate::engines::sets::digest_number(so_far, number);
                $crate::engines::digest_groups(so_far, &found)
            })
        })
    };
    (Lex, $set:expr) => {
        Box::new(move |text, _| {
            let tokens = $set.find_iter(text).map(|(number, found)| (number, found.range()));
            tokens.fold(0, $crate::engines::sets::digest_token)
        })
    };
}
pub(crate) use runner;

#[inline]
pub fn digest_number(so_far: u64, number: usize) -> u64 {
    digest(so_far, (number, number))
}

#[inline]
pub fn digest_token(so_far: u64, (number, span): (usize, std::ops::Range<usize>)) -> u64 {
    digest(digest_number(so_far, number), (span.start, span.end))
}

/// Each line turns the digest, so that it matters which line an answer is for.
pub fn each_line(mut search: impl FnMut(u64, &str) -> u64 + 'static) -> Runner {
    Box::new(move |_, lines| {
        lines.iter().fold(0, |so_far, line| search(so_far.rotate_left(1), line))
    })
}

pub fn dynamic(job: Job, patterns: &[&str]) -> Engine {
    let set = DynRegexSet::new(patterns).expect("the macro has accepted them");
    let run: Runner = match job {
        Job::Matches => runner!(Matches, set),
        Job::First => runner!(First, set),
        Job::Lex => runner!(Lex, set),
    };
    Engine::ours(DYNAMIC, run)
}

/// The way from nothing to the first answer: a set is made, and asked which members match the first line.
pub fn first_uses(patterns: &'static [&'static str]) -> Vec<Engine> {
    let theirs: Runner = Box::new(move |_, lines| {
        regex_set(patterns).matches(lines[0]).iter().fold(0, digest_number)
    });
    let ours: Runner =
        Box::new(move |text, lines| (dynamic(Job::Matches, patterns).run)(text, &lines[..1]));
    vec![Engine::peer(FIRST_USE_OF_REGEX, theirs), Engine::ours(FIRST_USE, ours)]
}

/// The peers that can do a job from the patterns alone, the oracle first.
pub fn peers(job: Job, patterns: &[&str]) -> Vec<Engine> {
    let (set, filtered) = match job {
        Job::Lex => return vec![alternation(patterns)],
        Job::Matches => {
            let (set, filtered) = (regex_set(patterns), regex_filtered(patterns));
            (
                each_line(move |so_far, line| set.matches(line).iter().fold(so_far, digest_number)),
                each_line(move |so_far, line| {
                    filtered.matching(line).map(|(number, _)| number).fold(so_far, digest_number)
                }),
            )
        }
        Job::First => {
            let (set, filtered) = (regex_set(patterns), regex_filtered(patterns));
            (
                with_groups(patterns, move |line| set.matches(line).iter().next()),
                with_groups(patterns, move |line| Some(filtered.matching(line).next()?.0)),
            )
        }
    };
    let mut peers = vec![Engine::peer(REGEX_SET, set), Engine::peer(REGEX_FILTERED, filtered)];
    peers.extend(matches!(job, Job::Matches).then(|| hyperscan::set(patterns)).flatten());
    peers
}

fn regex_set(patterns: &[&str]) -> regex::RegexSet {
    let set = regex::RegexSetBuilder::new(patterns).size_limit(ROOM).dfa_size_limit(ROOM).build();
    set.expect("the macro has accepted them")
}

fn regex_filtered(patterns: &[&str]) -> regex_filtered::Regexes {
    let builder = regex_filtered::Builder::new().push_all(patterns);
    builder.expect("the macro has accepted them").build().expect("their literals are few enough")
}

fn regex(pattern: &str) -> impl Peer + use<> {
    WithSlots::from(regex::Regex::new(pattern).expect("the macro has accepted it"))
}

/// The peers only name the pattern, so a second search finds its groups.
fn with_groups(patterns: &[&str], first: impl Fn(&str) -> Option<usize> + 'static) -> Runner {
    let mut members = Vec::from_iter(patterns.iter().copied().map(regex));
    each_line(move |so_far, line| {
        let Some(number) = first(line) else { return so_far };
        let groups = members[number].groups(line, 0).expect("the set says that it matches");
        groups.flatten().fold(digest_number(so_far, number), digest)
    })
}

/// One pattern with a group around each member, which tells the kind of a token. The members have
/// no groups of their own, and no empty match.
fn alternation(patterns: &[&str]) -> Engine {
    let mut joined = regex(&format!("({})", patterns.join(")|(")));
    let run: Runner = Box::new(move |text, _| {
        let mut at = 0;
        let next = || {
            let mut members = joined.groups(text, at)?.skip(1).enumerate();
            let (number, (start, end)) =
                members.find_map(|(number, span)| Some((number, span?)))?;
            at = end;
            Some((number, start..end))
        };
        std::iter::from_fn(next).fold(0, digest_token)
    });
    Engine::peer(REGEX, run)
}

/// `number` gives the place of a token's pattern in the set. Text that is no token is skipped.
pub fn logos<T>(number: impl Fn(T) -> usize + 'static) -> Engine
where
    T: for<'s> logos::Logos<'s, Source = str, Extras = ()>,
{
    let run: Runner = Box::new(move |text, _| {
        let tokens = T::lexer(text).spanned();
        tokens.filter_map(|(token, span)| Some((number(token.ok()?), span))).fold(0, digest_token)
    });
    Engine::peer(LOGOS, run)
}
