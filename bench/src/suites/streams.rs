//! Text that arrives in chunks, beside Hyperscan's streaming mode and a search of the whole text.

use super::{Column, Contest, Shown, Suite, Workload};
use crate::corpus;
use crate::engines::hyperscan;
use crate::engines::names::*;
use crate::engines::single::{self, Job};
use crate::race::{Engine, Runner, digest};
use stupid_regex::bytes::{DynRegex, Part, Stream};
use stupid_regex::full_regex;

/// A few words, a network packet and a file's buffer.
const TINY: usize = 64;
pub const PACKET: usize = 1460;
pub const BUFFER: usize = 1 << 16;

pub fn suite() -> Suite {
    Suite {
        title: "Streams",
        rival: "Hyperscan",
        columns: vec![
            Column::speed(),
            Column::ratio("× Hyperscan", COMPILED, &[HYPERSCAN]).with_slowest(),
            Column::ratio("× regex on the whole text", COMPILED, &[REGEX]).with_slowest(),
        ],
        workloads: workloads(),
    }
}

/// Folds the matches that are decided into a digest.
fn drain(stream: &mut Stream, mut so_far: u64) -> u64 {
    while let Some(part) = stream.next_part() {
        if let Part::Match(found) = part {
            so_far = digest(so_far, (found.start() as usize, found.end() as usize));
        }
    }
    so_far
}

/// Feeds the text to a new stream.
pub fn search_in_chunks(new_stream: impl Fn() -> Stream + 'static, chunk_len: usize) -> Runner {
    Box::new(move |text, _| {
        let (mut stream, mut so_far) = (new_stream(), 0);
        for chunk in text.as_bytes().chunks(chunk_len) {
            stream.push(chunk).expect("no match is that long");
            so_far = drain(&mut stream, so_far);
        }
        stream.finish();
        drain(&mut stream, so_far)
    })
}

fn contest(regex: DynRegex, chunk_len: usize) -> Contest {
    Box::new(move |_| {
        let mut engines = vec![single::regex(Job::Spans, regex.as_str())];
        engines.extend(hyperscan::stream(regex.as_str(), chunk_len));
        engines.push(Engine::ours(COMPILED, search_in_chunks(move || regex.stream(), chunk_len)));
        vec![engines]
    })
}

fn workloads() -> Vec<Workload> {
    let literal = full_regex!(b"Northern Lights").erase();
    let times = full_regex!(b"[0-9]{2}:[0-9]{2}:[0-9]{2}").erase();
    let users = full_regex!(b"user=[a-z]+").erase();
    let quoted = full_regex!(br#""[^"]*""#).erase();
    let assignment = full_regex!(br"(?i)(?:api_key|secret)\s*=\s*\S+").erase();
    let placeholder = full_regex!(br"\$\{[^}]*\}").erase();
    let stream = |name, text, regex: &DynRegex, chunk_len| {
        let shown = format!("`{regex}` in chunks of {chunk_len} bytes").replace('|', r"\|");
        Workload::new(name, Shown::Words(shown), text, contest(regex.clone(), chunk_len))
    };
    vec![
        stream("stream/literal-tiny", corpus::english as fn() -> String, &literal, TINY),
        stream("stream/literal-packet", corpus::english, &literal, PACKET),
        stream("stream/literal-buffer", corpus::english, &literal, BUFFER),
        stream("stream/times-tiny", corpus::log, &times, TINY),
        stream("stream/times-packet", corpus::log, &times, PACKET),
        stream("stream/users-packet", corpus::log, &users, PACKET),
        stream("stream/users-buffer", corpus::log, &users, BUFFER),
        stream("stream/quoted-packet", corpus::csv, &quoted, PACKET),
        stream("stream/quoted-buffer", corpus::csv, &quoted, BUFFER),
        stream("stream/assignment-packet", corpus::english, &assignment, PACKET),
        stream("stream/assignment-buffer", corpus::english, &assignment, BUFFER),
        stream("stream/placeholder-packet", corpus::log, &placeholder, PACKET),
    ]
}
