//! The methods that `RegexSet` and `DynRegexSet` share.

/// Defines them in an `impl` that has `indexed(bytes)`, `union()`, `members()`, and `groups_of(member)` for room for a
/// member's groups.
macro_rules! set_methods {
    (
        // What makes the set in examples, and the set's variant of `LineTest`.
        example: $maker:ident, line_test: $test:ident,
        // The lifetimes of the set in an iterator and of the haystack, and all that an iterator's type captures.
        borrow: $life:lifetime, haystack: $h:lifetime, captured: [$($captured:tt)*],
        // The type of a match with its groups, and the function that makes one of a `Captures`.
        captures: $found:ty, wrap: $wrap:expr,
    ) => {
        /// Whether any pattern matches anywhere in `haystack`.
        ///
        #[doc = example!($maker(r"\d", "x"), text: "a1")]
        /// assert!(re.is_match(text));
        /// ```
        #[inline(always)]
        #[must_use]
        pub fn is_match(&self, haystack: &Haystack) -> bool {
            self.indexed(haystack.len()).is_match(bytes(haystack), 0)
        }

        /// Whether any pattern has a match that starts at or after the offset `start`. Assertions still
        /// see the text before it, and in a `str` an offset inside a character rounds up.
        ///
        /// # Panics
        ///
        /// If `start` is more than one past the haystack's end.
        ///
        #[doc = example!($maker("a", "^b"), text: "ab")]
        /// assert!(!re.is_match_at(text, 1));
        /// ```
        #[inline(always)]
        #[must_use]
        #[track_caller]
        pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
            checked_start(haystack, start).is_some_and(|start| self.indexed(haystack.len()).is_match(bytes(haystack), start))
        }

        /// All the patterns that match anywhere in `haystack`.
        ///
        #[doc = example!($maker(r"\d", "x", "a"), text: "a1")]
        /// assert!(re.matches(text).iter().eq([0, 2]));
        /// ```
        #[inline(always)]
        #[must_use]
        pub fn matches(&self, haystack: &Haystack) -> SetMatches {
            self.indexed(haystack.len()).matches(bytes(haystack), 0)
        }

        /// All the patterns that have a match from the offset `start` on. See [`is_match_at`](Self::is_match_at).
        ///
        /// # Panics
        ///
        /// If `start` is more than one past the haystack's end.
        ///
        #[doc = example!($maker("a", "b"), text: "ab")]
        /// assert!(re.matches_at(text, 1).iter().eq([1]));
        /// ```
        #[inline(always)]
        #[must_use]
        #[track_caller]
        pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
            match checked_start(haystack, start) {
                Some(start) => self.indexed(haystack.len()).matches(bytes(haystack), start),
                None => SetMatches::none(self.len()),
            }
        }

        /// The earliest pattern in the list that matches anywhere, and its leftmost match with its groups.
        /// This is the search of a router or a rule table.
        ///
        #[doc = example!($maker(r"(\d+)px", "[a-z]+"), text: "at 12px", size: "12")]
        /// let (rule, found) = re.first(text).unwrap();
        /// assert_eq!((rule, &found[1]), (0, size));
        /// ```
        #[inline(always)]
        #[must_use]
        pub fn first<$h>(&self, haystack: &$h Haystack) -> Option<(usize, $found)> {
            let text = bytes(haystack);
            self.indexed(haystack.len()).first(text, |index, state| {
                let member = &self.members()[index];
                let search = |slots: &mut _| member.searcher().search(Input::new(text, 0), state, slots).span();
                Some((index, $wrap(filled(haystack, Self::groups_of(member), search)?)))
            })
        }

        /// The matches of the patterns joined by `|`, each with its pattern's number. Where several
        /// patterns match at one place, the earliest in the list wins.
        ///
        #[doc = example!($maker(r"let\b", r"\w+"), text: "let letter")]
        /// assert!(re.find_iter(text).map(|(kind, found)| (kind, found.range())).eq([(0, 0..3), (1, 4..10)]));
        /// ```
        #[inline(always)]
        pub fn find_iter<$h>(
            &self,
            haystack: &$h Haystack,
        ) -> impl FusedIterator<Item = (usize, Match<$h>)> + Clone + use<$($captured)*> {
            let (union, text) = (self.union(), bytes(haystack));
            let mut cursor = Cursor::at(0);
            let next = move || {
                let (span, index) = cursor.advance(text, UTF8, |at, state| union.find(text, at, state))?;
                Some((index, Match::new(haystack, span)))
            };
            core::iter::from_fn(next).fuse()
        }

        /// The matches of [`find_iter`](Self::find_iter), each with its pattern's groups.
        ///
        #[doc = example!($maker(r"(\d+)px", r"#(\w+)"), text: "#fff 12px")]
        /// assert!(re.captures_iter(text).map(|(kind, found)| (kind, found[1].len())).eq([(1, 3), (0, 2)]));
        /// ```
        #[inline(always)]
        pub fn captures_iter<$h>(
            &self,
            haystack: &$h Haystack,
        ) -> impl FusedIterator<Item = (usize, $found)> + Clone + use<$($captured)*> {
            let (union, members, text) = (self.union(), self.members(), bytes(haystack));
            let mut cursor = Cursor::at(0);
            let next = move || {
                let (span, index) = cursor.advance(text, UTF8, |at, state| union.find(text, at, state))?;
                let (found, member) = (Match::new(haystack, span), &members[index]);
                let find = |slots: &mut _| cursor.find_groups(member.searcher(), text, span.start, slots);
                Some((index, $wrap(with_groups(found, Self::groups_of(member), find))))
            };
            core::iter::from_fn(next).fuse()
        }

        /// Replaces each match of [`captures_iter`](Self::captures_iter) by what `function` gives for its pattern's number
        /// and its groups. With no match, the haystack is returned without a copy.
        ///
        /// At one place the earliest pattern wins, even if a later one would match more. To hide text, list longer ones first.
        ///
        #[doc = example!($maker(r"\d+", "[a-z]+"), text: "ab 12", number: "N", word: "W", expected: "W N")]
        /// assert_eq!(re.replace_all(text, |kind, _| [number, word][kind]), expected);
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn replace_all<$h, T: AsRef<Haystack>>(
            &self,
            haystack: &$h Haystack,
            function: impl FnMut(usize, &super::exports::Captures<$h>) -> T,
        ) -> alloc::borrow::Cow<$h, Haystack> {
            super::replace::replace_each(haystack, self.captures_iter(haystack), |found| found, function)
        }

        /// The lines of `haystack` in which some pattern matches, each without its line ending. Lines are those of
        /// [`str::lines`], and each is a haystack of its own.
        ///
        #[doc = example!($maker("^a", "c$"), text: "ab\nba\nbc")]
        /// assert!(re.matching_lines(text).map(|line| line.range()).eq([0..2, 6..8]));
        /// ```
        #[inline(always)]
        pub fn matching_lines<$h>(&self, haystack: &$h Haystack) -> super::lines::MatchingLines<$life, $h> {
            super::lines::MatchingLines::new(self.union(), super::lines::LineTest::$test(self.indexed(haystack.len())), haystack)
        }

        /// A stream that gives the matches of [`find_iter`](Self::find_iter) in text that arrives in chunks.
        ///
        #[doc = example!([Stream] $maker("a", "b+"))]
        /// let stream: Stream = re.stream();
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        #[must_use]
        pub fn stream(&self) -> super::stream::Stream {
            super::stream::Stream::new(Clone::clone(self))
        }

        /// The earliest pattern that has a match starting exactly at the offset `at`, and that match. No
        /// other start is tried. See [`is_match_at`](Self::is_match_at).
        ///
        /// # Panics
        ///
        /// If `at` is more than one past the haystack's end.
        ///
        #[doc = example!($maker(r"\d+", r"\w+"), text: "a ?12")]
        /// assert!(re.match_at(text, 2).is_none());
        /// assert_eq!(re.match_at(text, 3).unwrap().0, 0);
        /// ```
        #[inline(always)]
        #[must_use]
        #[track_caller]
        pub fn match_at<$h>(&self, haystack: &$h Haystack, at: usize) -> Option<(usize, $found)> {
            let (text, mut cursor) = (bytes(haystack), Cursor::at(checked_start(haystack, at)?));
            let found = anchored::match_at(self.union(), text, cursor.at, &mut cursor.state, &mut []);
            let Outcome::Match(span, index) = found else { return None };
            let (found, member) = (Match::new(haystack, span), &self.members()[index]);
            let find = |slots: &mut _| cursor.find_groups(member.searcher(), text, span.start, slots);
            Some((index, $wrap(with_groups(found, Self::groups_of(member), find))))
        }
    };
}
