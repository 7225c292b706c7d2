//! The manual. These modules hold no code, and exist only in the documentation.

// A label's first definition wins, so `links.md` turns the links between files into links between modules.
macro_rules! pages {
    ($($(#[$condition:meta])? $name:ident: $file:literal,)*) => {$(
        $(#[$condition])?
        #[doc = concat!(include_str!("links.md"), "\n", include_str!(concat!("../docs/", $file)))]
        pub mod $name {}
    )*};
}

pages! {
    lexers: "lexers.md",
    lines_and_streams: "lines-and-streams.md",
    look_around: "look-around.md",
    moving_from_regex: "moving-from-regex.md",
    performance: "performance.md",
    platforms: "platforms.md",
    #[cfg(any(feature = "runtime", not(doctest)))]
    run_time: "run-time.md",
    sets: "sets.md",
    syntax: "syntax.md",
    typed_captures: "typed-captures.md",
}
