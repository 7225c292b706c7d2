//! A UUID and a version matcher on a Cortex-M4, with no heap. It exits with 0 if all is as expected.
#![no_std]
#![no_main]

use core::hint::black_box;
use cortex_m_semihosting::{debug, hio};
use stupid_regex::{Regex, full_regex};

const UUID: Regex = full_regex!("^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$");
const VERSION: Regex<3> = full_regex!(r"v([0-9]+)\.([0-9]+)\.([0-9]+)");

#[cortex_m_rt::entry]
fn main() -> ! {
    // `black_box` stands in for a serial port: it keeps the answers from being worked out at build time.
    let ids = black_box([
        ("67e55044-10b1-426f-9247-bb680e5fe0c8", true),
        ("67e55044-10b1-426f-9247-bb680e5fe0cg", false),
    ]);
    let version = VERSION.captures(black_box("boot v2 loaded firmware v1.12.3 from flash"));
    finish(
        ids.iter().all(|&(text, is_uuid)| UUID.is_match(text) == is_uuid)
            && version.and_then(|found| found.get(2)).is_some_and(|minor| minor.as_str() == "12"),
    )
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    finish(false)
}

fn finish(passed: bool) -> ! {
    if let Ok(mut out) = hio::hstdout() {
        let _ = out.write_all(if passed { b"matched as expected\n" } else { b"FAILED\n" });
    }
    debug::exit(if passed { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    loop {
        cortex_m::asm::wfi();
    }
}
