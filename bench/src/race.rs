//! Times engines in turns on one text, after checking that they agree.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Turns spread a noisy machine's slow spells over all engines, and the best run ignores them.
const TURNS: usize = 9;
const TURN: Duration = Duration::from_millis(12);

/// A slow engine gets no more turns once it has taken this long.
const ALLOWANCE: Duration = Duration::from_millis(400);

/// Shorter runs are timed in batches, so that reading the clock does not count.
const SHORTEST: Duration = Duration::from_micros(5);

/// Does a job on a text or its lines, and returns a digest of every offset that it found.
pub type Runner = Box<dyn FnMut(&str, &[&str]) -> u64>;

/// Each engine's best time in seconds, by its name.
pub type Times = HashMap<&'static str, f64>;

pub struct Engine {
    name: &'static str,
    on_mismatch: OnMismatch,
    pub run: Runner,
}

/// What happens to an engine that disagrees with the oracle.
enum OnMismatch {
    Fail,
    LeaveOut,
    Keep,
}

impl Engine {
    /// It fails the race if it disagrees with the oracle.
    pub fn ours(name: &'static str, run: Runner) -> Engine {
        Engine { name, on_mismatch: OnMismatch::Fail, run }
    }

    /// It is left out if it disagrees with the oracle: its classes or limits differ, so it is not
    /// doing the same work.
    pub fn peer(name: &'static str, run: Runner) -> Engine {
        Engine { name, on_mismatch: OnMismatch::LeaveOut, run }
    }

    /// A peer that reports matches in a way of its own, so that its answers cannot be compared.
    pub fn unchecked(name: &'static str, run: Runner) -> Engine {
        Engine { name, on_mismatch: OnMismatch::Keep, run }
    }
}

/// Folds a pair of numbers into a digest, in which order matters.
#[inline]
pub fn digest(so_far: u64, (start, end): (usize, usize)) -> u64 {
    so_far.rotate_left(1).wrapping_add((start as u64) << 20 ^ (end as u64 + 1))
}

/// The first engine is the oracle.
pub fn race(engines: Vec<Engine>, text: &str) -> Result<Times, String> {
    let lines = Vec::from_iter(text.lines());
    let mut lanes = Vec::from_iter(agreeing(engines, text, &lines)?.into_iter().map(Lane::new));
    for _ in 0..TURNS {
        for lane in lanes.iter_mut().filter(|lane| lane.spent < ALLOWANCE) {
            lane.take_turn(text, &lines);
        }
    }
    Ok(lanes.iter().map(|lane| (lane.engine.name, lane.best)).collect())
}

fn agreeing(engines: Vec<Engine>, text: &str, lines: &[&str]) -> Result<Vec<Engine>, String> {
    let (mut kept, mut first) = (Vec::new(), None);
    for mut engine in engines {
        let found = (engine.run)(text, lines);
        let (oracle, expected) = *first.get_or_insert((engine.name, found));
        let mismatch = format!("{} and {oracle} find different matches", engine.name);
        match engine.on_mismatch {
            OnMismatch::Fail if found != expected => return Err(mismatch),
            OnMismatch::LeaveOut if found != expected => {
                eprintln!("  leaving out a peer: {mismatch}")
            }
            _ => kept.push(engine),
        }
    }
    Ok(kept)
}

struct Lane {
    engine: Engine,
    /// Runs between two readings of the clock.
    batch: u32,
    best: f64,
    spent: Duration,
}

impl Lane {
    fn new(engine: Engine) -> Lane {
        Lane { engine, batch: 1, best: f64::INFINITY, spent: Duration::ZERO }
    }

    fn take_turn(&mut self, text: &str, lines: &[&str]) {
        let turn = Instant::now();
        while turn.elapsed() < TURN {
            let start = Instant::now();
            for _ in 0..self.batch {
                black_box((self.engine.run)(black_box(text), black_box(lines)));
            }
            let taken = start.elapsed();
            if taken < SHORTEST {
                self.batch *= 2;
            } else {
                self.best = self.best.min(taken.as_secs_f64() / f64::from(self.batch));
            }
        }
        self.spent += turn.elapsed();
    }
}
