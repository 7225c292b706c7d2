//! Every kernel against scalar code, with any parameters.
//!
//! The library exports `check_scan` only under `--cfg fuzzing`, which `cargo fuzz` sets.
#![no_main]

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use stupid_regex::__private::{
    Nibbles, Probe, Probes, Ranges, Sets, Streak, check_scan, fills_vector, fits,
};

#[derive(Arbitrary, Debug)]
struct Input<'h> {
    offsets: [u8; 3],
    probes: [(u8, u8); 3],
    tables: [[u8; 32]; 3],
    ranges: [(u8, u8); 2],
    inside: bool,
    at: u8,
    most: u8,
    haystack: &'h [u8],
}

fn check_scans(input: &Input<'_>, haystack: &[u8]) {
    let mut offsets = input.offsets.map(|offset| offset % 40);
    offsets.sort_unstable();
    let read = |rest: &[u8]| -> Option<[u8; 3]> {
        rest.get(usize::from(offsets[2])).map(|_| offsets.map(|at| rest[usize::from(at)]))
    };
    let sets_of = |bytes: [u8; 3]| {
        [0, 1, 2].map(|n| {
            input.tables[n][usize::from(bytes[n] & 15)]
                & input.tables[n][16 + usize::from(bytes[n] >> 4)]
        })
    };

    let probes = [0, 1, 2].map(|n| Probe {
        offset: offsets[n],
        ignored: input.probes[n].0,
        value: input.probes[n].1,
    });
    let all_hold = |bytes: [u8; 3]| (0..3).all(|n| bytes[n] | probes[n].ignored == probes[n].value);
    check_scan(&Probes(probes), haystack, |rest| read(rest).is_some_and(all_hold));

    let sets = [0, 1, 2].map(|n| (offsets[n], Nibbles(input.tables[n])));
    check_scan(&Sets::<3, false>(sets), haystack, |rest| {
        read(rest).map(sets_of).is_some_and(|sets| !sets.contains(&0))
    });
    check_scan(&Sets::<3, true>(sets), haystack, |rest| {
        read(rest).map(sets_of).is_some_and(|[a, b, c]| a & b & c != 0)
    });

    let streak = Streak { set: Sets([(0, sets[0].1)]), len: input.most % 64 + 1 };
    let all_members = |run: &[u8]| run.iter().all(|&byte| sets_of([byte; 3])[0] != 0);
    check_scan(&streak, haystack, |rest| rest.get(..streak.len.into()).is_some_and(all_members));
}

fn check_runs(input: &Input<'_>, haystack: &[u8]) {
    let ranges =
        Ranges { inside: input.inside, ranges: input.ranges.map(|(a, b)| (a.min(b), a.max(b))) };
    let is_member = |byte: &&u8| {
        ranges.ranges.iter().any(|(first, last)| (first..=last).contains(byte)) == ranges.inside
    };
    let at = usize::from(input.at).min(haystack.len());
    for most in [input.most.into(), usize::MAX] {
        let after = haystack[at..].iter().take(most).take_while(is_member).count();
        assert_eq!(ranges.skip(haystack, at, most), at + after);
        let before = haystack[..at].iter().rev().take(most).take_while(is_member).count();
        assert_eq!(ranges.skip_back(haystack, at.saturating_sub(most), at), at - before);
    }

    let high = at.min(haystack.len() - 8);
    let lanes = haystack[..8].iter().chain(&haystack[high..high + 8]).enumerate();
    let expected = lanes
        .into_iter()
        .all(|(n, byte)| input.tables.iter().any(|row| byte.wrapping_sub(row[n]) <= row[16 + n]));
    assert_eq!(fits(haystack, 0, high, input.tables.as_flattened()), expected);
}

fuzz_target!(|input: Input<'_>| {
    // An allocation of its own, so that the sanitizer sees a read past either end.
    let haystack = Box::<[u8]>::from(input.haystack);
    check_scans(&input, &haystack);
    if fills_vector(&haystack) {
        check_runs(&input, &haystack);
    }
});
