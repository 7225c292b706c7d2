//! A guess at how common each byte is, for choosing which bytes to scan for.
//!
//! It is a blend of prose, logs and code. A wrong guess costs time and never changes an answer.

/// About how many in 10,000 bytes of text are this one.
///
/// A byte of 0x80 or above is rated for text in its own script, since that is where a pattern that
/// holds it will be used: there a lead byte is everywhere, and the last byte tells characters apart.
pub const fn per_myriad(byte: u8) -> u16 {
    const LETTERS: [u16; 26] = [
        550, 110, 220, 270, 850, 150, 160, 330, 480, 15, 70, 310, 190, 480, 560, 150, 10, 420, 450,
        630, 230, 80, 150, 20, 160, 10,
    ];
    match byte {
        b'a'..=b'z' => LETTERS[(byte - b'a') as usize],
        b'I' | b'T' => 60,
        b'A'..=b'Z' => 8 + LETTERS[(byte - b'A') as usize] / 20,
        b' ' => 1500,
        b'\n' | b'.' => 200,
        b'0'..=b'2' => 150,
        b'3'..=b'9' => 80,
        b',' | b'"' | b'/' | b'-' | b':' => 100,
        b'\'' | b'_' | b'(' | b')' | b';' | b'=' | b'\t' | b'\r' | 0 => 50,
        b'?' | b'!' | b'<' | b'>' | b'[' | b']' | b'{' | b'}' | b'*' => 20,
        b'!'..=b'~' => 8,
        // Small letters of the two-byte alphabets mostly end in these, and capitals in the rest.
        0x80..=0x8F | 0xB0..=0xBF => 200,
        0x90..=0xAF => 70,
        0xC2..=0xDF => 2000,
        0xE0..=0xEF => 700,
        0xF0..=0xF4 | 0xFF => 100,
        _ => 2,
    }
}
