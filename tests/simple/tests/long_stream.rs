//! A stream that is longer than a 32-bit target can count. CI runs it optimized, on WebAssembly.

use stupid_regex::{bytes, regex};

/// The limit shows that the stream holds next to nothing.
#[test]
#[cfg_attr(debug_assertions, ignore = "it reads 4 GiB")]
fn offsets_go_on_past_32_bits() {
    let mut stream = regex!(b"xy").stream().with_limit(1);
    let chunk = vec![b'-'; 1 << 20];
    for _ in 0..4097 {
        stream.push(&chunk).unwrap();
        while stream.next_part().is_some() {}
    }
    stream.push(b"xy").unwrap();
    assert!(
        matches!(stream.next_part(), Some(bytes::Part::Match(found)) if found.start() == 4097 << 20)
    );
}
