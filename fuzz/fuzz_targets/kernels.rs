//! Every kernel against scalar code, with any parameters.
//!
//! The library exports `check_kernels` only under `--cfg fuzzing`, which `cargo fuzz` sets.
#![no_main]

use libfuzzer_sys::fuzz_target;
use stupid_regex::__private::{Parameters, check_kernels};

type Input<'h> = ([u8; 4], [(u8, u8); 3], [[u8; 32]; 4], u8, &'h [u8]);

fuzz_target!(|input: Input<'_>| {
    let (offsets, probes, tables, len, haystack) = input;
    let parameters = Parameters { offsets: offsets.map(|offset| offset % 64), probes, tables, len };
    // An allocation of its own, so that the sanitizer sees a read past either end.
    check_kernels(&parameters, &Box::<[u8]>::from(haystack));
});
