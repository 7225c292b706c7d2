//! Each scan of the full syntax as a function, by its name for generated code and by its number for tables.
//!
//! The common ones are compiled here, once, and not again with each build of a user's crate. All of them would lengthen
//! a clean build by seconds, so the rest are `#[inline]`, and only a program that has one compiles it. Few
//! patterns have code with `debug_assertions`, so fewer scans are common there.

use super::scan::{Block, Probes, Scan};
use super::set_scan::{Grams, Sets, Streak, Teddy};

/// A scan as a function of a position, a haystack and its data. That is the order of the kernels' own arguments.
pub type ScanFn = fn(usize, &[u8], &[u8]) -> Block;

macro_rules! scans {
    ($($(#[$inline:meta])? $name:ident: $kernel:ty,)*) => {
        $(
            #[doc = concat!("Runs `", stringify!($kernel), "`.")]
            $(#[$inline])?
            pub fn $name(at: usize, haystack: &[u8], data: &[u8]) -> Block {
                <$kernel>::scan(data, haystack, at)
            }
        )*

        /// Runs the kernel that has this number in tables.
        #[inline(always)]
        pub(crate) fn by_number(kernel: u8, data: &[u8], haystack: &[u8], at: usize) -> Block {
            const SCANS: &[ScanFn] = &[$($name),*];
            SCANS[kernel as usize](at, haystack, data)
        }
    };
}

scans! {
    probes_1: Probes<1, false>,
    probes_2: Probes<2, false>,
    probes_3: Probes<3, false>,
    #[inline] folding_probes_1: Probes<1, true>,
    #[cfg_attr(debug_assertions, inline)] folding_probes_2: Probes<2, true>,
    folding_probes_3: Probes<3, true>,
    sets_1: Sets<1>,
    sets_2: Sets<2>,
    #[inline] sets_3: Sets<3>,
    #[inline] teddy_2: Teddy<2>,
    #[cfg_attr(debug_assertions, inline)] teddy_3: Teddy<3>,
    #[inline] teddy_4: Teddy<4>,
    #[inline] streak: Streak,
    #[inline] grams: Grams,
}

/// The same for only the probes and set probes, which have the lowest numbers.
#[inline(always)]
pub(crate) fn probes_by_number(kernel: u8, data: &[u8], haystack: &[u8], at: usize) -> Block {
    const SCANS: &[ScanFn] = &[
        probes_1,
        probes_2,
        probes_3,
        folding_probes_1,
        folding_probes_2,
        folding_probes_3,
        sets_1,
        sets_2,
        sets_3,
    ];
    SCANS[kernel as usize](at, haystack, data)
}
