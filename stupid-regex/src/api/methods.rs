//! The methods that `Regex`, `Interpreter` and `DynRegex` share.

/// Defines them in an `impl` that has `searcher()`, `names()`, `room()` for a function that makes room for a match's groups, and
/// `with_groups(matches)` for the iterator of `captures_iter`.
///
/// They are short and do not pass `self` on, so rustc itself inlines them. LLVM then sees from the start which of a
/// constant pattern's searches are used.
macro_rules! search_methods {
    (
        // What makes the pattern in examples, and the lifetimes of the pattern in an iterator and of the haystack.
        example: $maker:ident, borrow: $life:lifetime, haystack: $h:lifetime,
        // What `captures` and `captures_iter` return, and the function that makes the first of a `Captures`.
        captures: $found:ty, captures_iter: $all:ty, $(wrap: $wrap:expr,)?
    ) => {
        /// Whether the pattern matches anywhere in `haystack`. This is the fastest search.
        ///
        #[doc = example!($maker("e.l"), text: "Hello")]
        /// assert!(re.is_match(text));
        /// ```
        #[inline]
        pub fn is_match(&self, haystack: &Haystack) -> bool {
            self.searcher().is_match(bytes(haystack))
        }

        /// Whether a match starts at or after the offset `start`. See [`find_at`](Self::find_at).
        ///
        /// # Panics
        ///
        /// If `start` is more than one past the haystack's end.
        ///
        #[doc = example!($maker("e.l"), text: "Hello")]
        /// assert!(re.is_match_at(text, 1) && !re.is_match_at(text, 2));
        /// ```
        #[inline]
        #[track_caller]
        pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
            if start == 0 { self.is_match(haystack) } else { self.find_at(haystack, start).is_some() }
        }

        /// The leftmost match.
        ///
        #[doc = example!($maker("l*o"), text: "Hello")]
        /// assert_eq!(re.find(text).unwrap().range(), 2..5);
        /// ```
        #[inline]
        pub fn find<$h>(&self, haystack: &$h Haystack) -> Option<Match<$h>> {
            find_from(self.searcher(), haystack, 0)
        }

        /// The leftmost match that starts at or after the offset `start`.
        ///
        /// Unlike a search of a slice, assertions still see the text before `start`. In a `str`, an
        /// offset inside a character rounds up.
        ///
        /// # Panics
        ///
        /// If `start` is more than one past the haystack's end.
        ///
        #[doc = example!($maker("^a"), text: "aa")]
        /// assert!(re.find(&text[1..]).is_some());
        /// assert!(re.find_at(text, 1).is_none());
        /// ```
        #[inline]
        #[track_caller]
        pub fn find_at<$h>(&self, haystack: &$h Haystack, start: usize) -> Option<Match<$h>> {
            find_from(self.searcher(), haystack, checked_start(haystack, start)?)
        }

        /// The matches, from left to right and without overlap.
        ///
        #[doc = example!($maker("<.*>"), text: "<a> <b>")]
        /// assert!(re.find_iter(text).map(|found| found.range()).eq([0..3, 4..7]));
        /// ```
        #[inline]
        pub fn find_iter<$h>(&self, haystack: &$h Haystack) -> Matches<$life, $h> {
            Matches::new(self.searcher(), haystack)
        }

        /// The leftmost match, with its groups.
        ///
        #[doc = example!($maker("l*o"), text: "Hello", expected: "llo")]
        /// assert_eq!(&re.captures(text).unwrap()[0], expected);
        /// ```
        #[inline]
        pub fn captures<$h>(&self, haystack: &$h Haystack) -> Option<$found> {
            captures_from(self.searcher(), haystack, 0, self.room())$(.map($wrap))?
        }

        /// The leftmost match from the offset `start` on, with its groups.
        /// See [`find_at`](Self::find_at).
        ///
        /// # Panics
        ///
        /// If `start` is more than one past the haystack's end.
        ///
        #[doc = example!($maker("l*o"), text: "Hello", expected: "lo")]
        /// assert_eq!(&re.captures_at(text, 3).unwrap()[0], expected);
        /// ```
        #[inline]
        #[track_caller]
        pub fn captures_at<$h>(&self, haystack: &$h Haystack, start: usize) -> Option<$found> {
            captures_from(self.searcher(), haystack, checked_start(haystack, start)?, self.room())$(.map($wrap))?
        }

        /// The match that starts exactly at the offset `at`, with its groups. No other start is tried, so a
        /// loop of these does not read the rest of the text each time. See [`find_at`](Self::find_at).
        ///
        /// # Panics
        ///
        /// If `at` is more than one past the haystack's end.
        ///
        #[doc = example!($maker("l*o"), text: "Hello", expected: "lo")]
        /// assert!(re.match_at(text, 1).is_none());
        /// assert_eq!(&re.match_at(text, 3).unwrap()[0], expected);
        /// ```
        #[inline]
        #[track_caller]
        pub fn match_at<$h>(&self, haystack: &$h Haystack, at: usize) -> Option<$found> {
            captures_exactly_at(self.searcher(), haystack, checked_start(haystack, at)?, self.room()())$(.map($wrap))?
        }

        /// [`find_at`](Self::find_at) for a haystack that more text may follow. See [`Partial`].
        ///
        /// # Panics
        ///
        /// If `start` is more than one past the haystack's end.
        ///
        #[doc = example!([Partial] $maker("l*o"), text: "Hell")]
        /// assert!(matches!(re.find_partial(text, 0), Partial::Pending { start: 2, .. }));
        /// ```
        #[inline]
        #[track_caller]
        pub fn find_partial<$h>(&self, haystack: &$h Haystack, start: usize) -> Partial<$h> {
            super::partial::find_partial(self.searcher(), haystack, checked_start(haystack, start))
        }

        /// The lines of `haystack` that have a match, each without its line ending. Lines are those of
        /// [`str::lines`]. Each is a haystack of its own, so `^` and `$` are its ends and no match crosses them.
        /// This is much faster than calling [`is_match`](Self::is_match) on every line.
        ///
        #[doc = example!($maker("o$"), text: "Hello\r\nworld\nto")]
        /// assert!(re.matching_lines(text).map(|line| line.range()).eq([0..5, 13..15]));
        /// ```
        #[inline]
        pub fn matching_lines<$h>(&self, haystack: &$h Haystack) -> MatchingLines<$life, $h> {
            let search = self.searcher();
            MatchingLines::new(search, super::lines::LineTest::Pattern(search), haystack)
        }

        /// The end of some match. As in the `regex` crate, that is no later than the end of `find`'s, and
        /// a release may change which it is.
        ///
        #[doc = example!($maker("l*o"), text: "Hello")]
        /// assert_eq!(re.shortest_match(text), Some(5));
        /// ```
        #[inline]
        pub fn shortest_match(&self, haystack: &Haystack) -> Option<usize> {
            self.find(haystack).map(|found| found.end())
        }

        /// The end of some match that starts at or after the offset `start`. See [`find_at`](Self::find_at).
        ///
        /// # Panics
        ///
        /// If `start` is more than one past the haystack's end.
        ///
        #[doc = example!($maker("l"), text: "Hello")]
        /// assert_eq!(re.shortest_match_at(text, 3), Some(4));
        /// ```
        #[inline]
        #[track_caller]
        pub fn shortest_match_at(&self, haystack: &Haystack, start: usize) -> Option<usize> {
            self.find_at(haystack, start).map(|found| found.end())
        }

        /// The matches with their groups, from left to right and without overlap.
        ///
        #[doc = example!($maker("<.*>"), text: "<a> <bc>")]
        /// assert!(re.captures_iter(text).map(|found| found[0].len()).eq([3, 4]));
        /// ```
        #[inline]
        pub fn captures_iter<$h>(&self, haystack: &$h Haystack) -> $all {
            self.with_groups(super::iter::GroupMatches::new(self.searcher(), haystack))
        }

        /// The parts of `haystack` between matches, empty ones too.
        ///
        #[doc = example!($maker(" *, "), text: "a , b", a: "a", b: "b")]
        /// assert!(re.split(text).eq([a, b]));
        /// ```
        #[inline]
        pub fn split<$h>(&self, haystack: &$h Haystack) -> Split<$life, $h> {
            Split::new(self.find_iter(haystack))
        }

        /// At most `limit` parts between matches. The last is all that remains.
        ///
        #[doc = example!($maker(","), text: "a,b,c", first: "a", rest: "b,c")]
        /// assert!(re.splitn(text, 2).eq([first, rest]));
        /// ```
        #[inline]
        pub fn splitn<$h>(&self, haystack: &$h Haystack, limit: usize) -> SplitN<$life, $h> {
            SplitN::new(self.split(haystack), limit)
        }

        /// How many groups the pattern has, counting group 0, the whole match.
        ///
        #[doc = example!($maker("l*o"))]
        /// assert_eq!(re.captures_len(), 1);
        /// ```
        #[inline]
        pub fn captures_len(&self) -> usize {
            self.names().len
        }

        /// How many groups take part in a match, counting group 0, if that is the same for every match.
        ///
        #[doc = example!($maker("l*o"))]
        /// assert_eq!(re.static_captures_len(), Some(1));
        /// ```
        #[inline]
        pub fn static_captures_len(&self) -> Option<usize> {
            self.names().in_every_match.map(|groups| groups + 1)
        }

        /// Each group's name if it has one, from group 0 on.
        ///
        #[doc = example!($maker("l*o"))]
        /// assert!(re.capture_names().eq([None]));
        /// ```
        #[inline]
        pub fn capture_names(&self) -> CaptureNames<$life> {
            CaptureNames::new(self.names())
        }

        /// Replaces the leftmost match. See [`Replacer`] for what can take its place.
        ///
        #[doc = example!($maker("l*o"), text: "Hello world", with: "y", expected: "Hey world")]
        /// assert_eq!(re.replace(text, with), expected);
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn replace<$h, R: Replacer>(&self, haystack: &$h Haystack, rep: R) -> Cow<$h, Haystack> {
            self.replacen(haystack, 1, rep)
        }

        /// Replaces every match. With none, the haystack is returned without a copy.
        ///
        #[doc = example!($maker("l*o"), text: "Hello you", with: "[$0]", expected: "He[llo] y[o]u")]
        /// assert_eq!(re.replace_all(text, with), expected);
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn replace_all<$h, R: Replacer>(&self, haystack: &$h Haystack, rep: R) -> Cow<$h, Haystack> {
            self.replacen(haystack, 0, rep)
        }

        /// Replaces the first `limit` matches, or all of them if `limit` is 0.
        ///
        #[doc = example!($maker("a"), text: "banana", with: "o", expected: "bonona")]
        /// assert_eq!(re.replacen(text, 2, with), expected);
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn replacen<$h, R: Replacer>(
            &self,
            haystack: &$h Haystack,
            limit: usize,
            rep: R,
        ) -> Cow<$h, Haystack> {
            super::replace::replacen((self.searcher(), self.searcher()), self.room(), haystack, limit, rep)
        }
    };
}

/// Defines them, and what they need, for a type whose groups are known at build time.
macro_rules! compiled_methods {
    (example: $maker:ident, borrow: $life:lifetime, groups: $room:tt) => {
        #[inline(always)]
        fn room(&self) -> impl Fn() -> Groups<$room> {
            let info = self.info();
            move || Groups::unset(info)
        }

        #[inline(always)]
        fn names(&self) -> Names<'static> {
            self.info().names()
        }

        #[inline(always)]
        fn with_groups<'r, 'h>(
            &self,
            matches: super::iter::GroupMatches<'r, 'h>,
        ) -> CaptureMatches<'r, 'h, $room> {
            CaptureMatches::new(matches, self.info())
        }

        search_methods! {
            example: $maker, borrow: $life, haystack: 'h,
            captures: CapturesBuf<'h, $room>, captures_iter: CaptureMatches<$life, 'h, $room>,
        }
    };
}
