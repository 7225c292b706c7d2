macro_rules! eight_times {
    ($text:expr) => {
        stupid_regex::regex!(concat!($text, $text, $text, $text, $text, $text, $text, $text, "!"))
    };
    ($text:expr, again $($more:tt)*) => {
        eight_times!(concat!($text, $text, $text, $text, $text, $text, $text, $text) $($more)*)
    };
}

fn main() {
    eight_times!("abcdefgh", again, again);
}
