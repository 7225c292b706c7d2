//! One interface to the other libraries' single patterns.

pub type Span = (usize, usize);

pub trait Peer: 'static {
    fn is_match(&self, haystack: &str) -> bool;

    fn spans(&self, haystack: &str) -> impl Iterator<Item = Span>;

    /// Each group of the first match from `at` on, the whole match first.
    fn groups(&mut self, haystack: &str, at: usize) -> Option<impl Iterator<Item = Option<Span>>>;
}

/// A pattern and one set of capture slots, which is reused so that a search allocates nothing.
pub struct WithSlots<R, S>(R, S);

/// `regex` and `regex-lite` have the same methods.
macro_rules! like_regex {
    ($library:ident) => {
        impl From<$library::Regex> for WithSlots<$library::Regex, $library::CaptureLocations> {
            fn from(regex: $library::Regex) -> Self {
                let slots = regex.capture_locations();
                WithSlots(regex, slots)
            }
        }

        impl Peer for WithSlots<$library::Regex, $library::CaptureLocations> {
            fn is_match(&self, haystack: &str) -> bool {
                self.0.is_match(haystack)
            }

            fn spans(&self, haystack: &str) -> impl Iterator<Item = Span> {
                self.0.find_iter(haystack).map(|found| (found.start(), found.end()))
            }

            fn groups(
                &mut self,
                haystack: &str,
                at: usize,
            ) -> Option<impl Iterator<Item = Option<Span>>> {
                self.0.captures_read_at(&mut self.1, haystack, at)?;
                Some((0..self.1.len()).map(|group| self.1.get(group)))
            }
        }
    };
}
like_regex!(regex);
like_regex!(regex_lite);

/// An error counts as no match, which shows in the digest.
impl Peer for fancy_regex::Regex {
    fn is_match(&self, haystack: &str) -> bool {
        self.is_match(haystack).unwrap_or(false)
    }

    fn spans(&self, haystack: &str) -> impl Iterator<Item = Span> {
        self.find_iter(haystack).map_while(Result::ok).map(|found| (found.start(), found.end()))
    }

    fn groups(&mut self, haystack: &str, at: usize) -> Option<impl Iterator<Item = Option<Span>>> {
        let found = self.captures_from_pos(haystack, at).ok()??;
        Some((0..found.len()).map(move |group| found.get(group).map(|g| (g.start(), g.end()))))
    }
}

#[cfg(feature = "pcre2")]
mod with_pcre2 {
    use super::{Peer, Span, WithSlots};
    use pcre2::bytes::{CaptureLocations, Regex};

    impl From<Regex> for WithSlots<Regex, CaptureLocations> {
        fn from(regex: Regex) -> Self {
            let slots = regex.capture_locations();
            WithSlots(regex, slots)
        }
    }

    /// An error counts as no match, which shows in the digest.
    impl Peer for WithSlots<Regex, CaptureLocations> {
        fn is_match(&self, haystack: &str) -> bool {
            self.0.is_match(haystack.as_bytes()).unwrap_or(false)
        }

        fn spans(&self, haystack: &str) -> impl Iterator<Item = Span> {
            let matches = self.0.find_iter(haystack.as_bytes()).map_while(Result::ok);
            matches.map(|found| (found.start(), found.end()))
        }

        fn groups(
            &mut self,
            haystack: &str,
            at: usize,
        ) -> Option<impl Iterator<Item = Option<Span>>> {
            self.0.captures_read_at(&mut self.1, haystack.as_bytes(), at).ok()??;
            Some((0..self.1.len()).map(|group| self.1.get(group)))
        }
    }
}
