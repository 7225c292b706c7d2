//! The frame of a one-pattern program.

use std::hint::black_box;
use std::time::Instant;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

/// Prints the nanoseconds and the peak heap that `search` takes to find a field in the argument.
pub fn report(search: fn(&str) -> Option<usize>) {
    let line = std::env::args().nth(1).expect("a log line");
    // The first reading of the clock is slow itself.
    black_box(Instant::now());
    HEAP.reset_peak_usage();
    let (heap, start) = (HEAP.current_usage(), Instant::now());
    let found = black_box(search(black_box(&line)));
    let (nanoseconds, heap) = (start.elapsed().as_nanos(), HEAP.peak_usage() - heap);
    assert!(found.is_some());
    println!("{nanoseconds} {heap}");
}
