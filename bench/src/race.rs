//! Times engines in turns on one text, after checking that they agree.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Turns spread a noisy machine's slow spells over all engines, and the best run ignores them.
const TURNS: usize = 9;
const TURN: Duration = Duration::from_millis(12);

/// Does a job on a text or its lines, and returns a digest of every offset that it found.
pub type Runner = Box<dyn FnMut(&str, &[&str]) -> u64>;

pub struct Engine {
    pub name: &'static str,
    pub run: Runner,
}

/// Each engine's best time in seconds, or the name of one that disagrees with the first.
pub fn race(engines: &mut [Engine], text: &str) -> Result<Vec<f64>, &'static str> {
    let lines = Vec::from_iter(text.lines());
    let expected = (engines[0].run)(text, &lines);
    for engine in &mut engines[1..] {
        if (engine.run)(text, &lines) != expected {
            return Err(engine.name);
        }
    }
    let mut best = vec![Duration::MAX; engines.len()];
    for _ in 0..TURNS {
        for (engine, best) in engines.iter_mut().zip(&mut best) {
            let turn = Instant::now();
            while turn.elapsed() < TURN {
                let start = Instant::now();
                black_box((engine.run)(black_box(text), black_box(&lines)));
                *best = start.elapsed().min(*best);
            }
        }
    }
    Ok(best.iter().map(Duration::as_secs_f64).collect())
}
