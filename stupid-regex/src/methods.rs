//! The methods that `Regex` and `Interpreter` share.

/// Defines them in an `impl` that has `searcher()`. Iterators hold the searcher for `$life`, `$groups`
/// is the room for groups, and `$maker` makes the pattern in examples.
macro_rules! search_methods {
    ($maker:ident, $life:lifetime, $groups:tt) => {
        /// Whether the pattern matches anywhere in `haystack`. This is the fastest search.
        ///
        #[doc = example!($maker("e.l"), text: "Hello")]
        /// assert!(re.is_match(text));
        /// ```
        #[inline]
        pub fn is_match(&self, haystack: &Haystack) -> bool {
            self.searcher().search.is_match(bytes(haystack), 0)
        }

        /// Whether a match starts at or after the offset `start`. See [`find_at`](Self::find_at).
        ///
        /// # Panics
        ///
        /// If `start` is greater than the haystack's length.
        ///
        #[doc = example!($maker("e.l"), text: "Hello")]
        /// assert!(re.is_match_at(text, 1) && !re.is_match_at(text, 2));
        /// ```
        #[inline]
        #[track_caller]
        pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
            self.searcher().search.is_match(bytes(haystack), checked_start(haystack, start))
        }

        /// The leftmost match.
        ///
        #[doc = example!($maker("l*o"), text: "Hello")]
        /// assert_eq!(re.find(text).unwrap().range(), 2..5);
        /// ```
        #[inline]
        pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
            self.searcher().find(haystack, 0)
        }

        /// The leftmost match that starts at or after the offset `start`.
        ///
        /// Unlike a search of a slice, assertions still see the text before `start`. In a `str`, an
        /// offset inside a character rounds up.
        ///
        /// # Panics
        ///
        /// If `start` is greater than the haystack's length.
        ///
        #[doc = example!($maker("^a"), text: "aa")]
        /// assert!(re.find(&text[1..]).is_some());
        /// assert!(re.find_at(text, 1).is_none());
        /// ```
        #[inline]
        #[track_caller]
        pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
            self.searcher().find(haystack, checked_start(haystack, start))
        }

        /// The matches, from left to right and without overlap.
        ///
        #[doc = example!($maker("<.*>"), text: "<a> <b>")]
        /// assert!(re.find_iter(text).map(|found| found.range()).eq([0..3, 4..7]));
        /// ```
        #[inline]
        pub fn find_iter<'h>(&self, haystack: &'h Haystack) -> Matches<$life, 'h> {
            Matches::new(self.searcher(), haystack)
        }

        /// The leftmost match, with its groups.
        ///
        #[doc = example!($maker("l*o"), text: "Hello", expected: "llo")]
        /// assert_eq!(&re.captures(text).unwrap()[0], expected);
        /// ```
        #[inline]
        pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<CapturesBuf<'h, $groups>> {
            self.searcher().captures(haystack, 0)
        }

        /// The leftmost match from the offset `start` on, with its groups.
        /// See [`find_at`](Self::find_at).
        ///
        /// # Panics
        ///
        /// If `start` is greater than the haystack's length.
        ///
        #[doc = example!($maker("l*o"), text: "Hello", expected: "lo")]
        /// assert_eq!(&re.captures_at(text, 3).unwrap()[0], expected);
        /// ```
        #[inline]
        #[track_caller]
        pub fn captures_at<'h>(
            &self,
            haystack: &'h Haystack,
            start: usize,
        ) -> Option<CapturesBuf<'h, $groups>> {
            self.searcher().captures(haystack, checked_start(haystack, start))
        }

        /// The matches with their groups, from left to right and without overlap.
        ///
        #[doc = example!($maker("<.*>"), text: "<a> <bc>")]
        /// assert!(re.captures_iter(text).map(|found| found[0].len()).eq([3, 4]));
        /// ```
        #[inline]
        pub fn captures_iter<'h>(
            &self,
            haystack: &'h Haystack,
        ) -> CaptureMatches<$life, 'h, $groups> {
            CaptureMatches::new(self.searcher(), haystack)
        }

        /// The parts of `haystack` between matches, empty ones too.
        ///
        #[doc = example!($maker(" *, "), text: "a , b", a: "a", b: "b")]
        /// assert!(re.split(text).eq([a, b]));
        /// ```
        #[inline]
        pub fn split<'h>(&self, haystack: &'h Haystack) -> Split<$life, 'h> {
            Split::new(self.find_iter(haystack))
        }

        /// At most `limit` parts between matches. The last is all that remains.
        ///
        #[doc = example!($maker(","), text: "a,b,c", first: "a", rest: "b,c")]
        /// assert!(re.splitn(text, 2).eq([first, rest]));
        /// ```
        #[inline]
        pub fn splitn<'h>(&self, haystack: &'h Haystack, limit: usize) -> SplitN<$life, 'h> {
            SplitN::new(self.split(haystack), limit)
        }

        /// How many groups the pattern has, counting group 0, the whole match.
        ///
        #[doc = example!($maker("l*o"))]
        /// assert_eq!(re.captures_len(), 1);
        /// ```
        #[inline]
        pub fn captures_len(&self) -> usize {
            self.searcher().groups.names.len()
        }

        /// Each group's name if it has one, from group 0 on.
        ///
        #[doc = example!($maker("l*o"))]
        /// assert!(re.capture_names().eq([None]));
        /// ```
        #[inline]
        pub fn capture_names(&self) -> CaptureNames<$life> {
            CaptureNames::new(self.searcher().groups.names)
        }

        /// Replaces the leftmost match. See [`Replacer`] for what can take its place.
        ///
        #[doc = example!($maker("l*o"), text: "Hello world", with: "y", expected: "Hey world")]
        /// assert_eq!(re.replace(text, with), expected);
        /// ```
        #[cfg(feature = "alloc")]
        pub fn replace<'h, R: Replacer>(
            &self,
            haystack: &'h Haystack,
            rep: R,
        ) -> Cow<'h, Haystack> {
            self.replacen(haystack, 1, rep)
        }

        /// Replaces every match. With none, the haystack is returned without a copy.
        ///
        #[doc = example!($maker("l*o"), text: "Hello you", with: "[$0]", expected: "He[llo] y[o]u")]
        /// assert_eq!(re.replace_all(text, with), expected);
        /// ```
        #[cfg(feature = "alloc")]
        pub fn replace_all<'h, R: Replacer>(
            &self,
            haystack: &'h Haystack,
            rep: R,
        ) -> Cow<'h, Haystack> {
            self.replacen(haystack, 0, rep)
        }

        /// Replaces the first `limit` matches, or all of them if `limit` is 0.
        ///
        #[doc = example!($maker("a"), text: "banana", with: "o", expected: "bonona")]
        /// assert_eq!(re.replacen(text, 2, with), expected);
        /// ```
        #[cfg(feature = "alloc")]
        pub fn replacen<'h, R: Replacer>(
            &self,
            haystack: &'h Haystack,
            limit: usize,
            rep: R,
        ) -> Cow<'h, Haystack> {
            super::replace::replacen::<$groups>(self.searcher(), haystack, limit, rep)
        }
    };
}
