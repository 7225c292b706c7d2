//! What the writers of `str` and of bytes share.

/// Defines the `replace_writer` of each kind of pattern and set, and the methods of `ReplaceWriter` that only reach
/// the writer below. `Write` is the trait of that writer.
macro_rules! writer_methods {
    ($haystack:ty) => {
        writer_methods!(@pattern [const N: usize] Regex<N>);
        writer_methods!(@pattern [] DynRegex);
        #[cfg(feature = "full")]
        writer_methods!(@set [const N: usize] RegexSet<N>, $haystack);
        #[cfg(feature = "runtime")]
        writer_methods!(@set [] DynRegexSet, $haystack);

        impl<W: Write, R> ReplaceWriter<W, R> {
            fn new(writer: W, rewriter: Rewriter<R>) -> Self {
                ReplaceWriter { writer: Some(writer), rewriter, has_failed: false }
            }

            /// The writer below.
            pub fn get_ref(&self) -> &W {
                self.writer.as_ref().expect("only `finish` takes it")
            }

            /// The writer below. What you write to it comes before any text that is still held back.
            pub fn get_mut(&mut self) -> &mut W {
                self.writer.as_mut().expect("only `finish` takes it")
            }
        }

        impl<W: Write, R> Drop for ReplaceWriter<W, R> {
            fn drop(&mut self) {
                #[cfg(feature = "std")]
                if std::thread::panicking() {
                    return;
                }
                if self.writer.is_some() && !self.has_failed {
                    self.rewriter.stream.finish();
                    _ = self.pass_on();
                }
            }
        }

        impl<W: Write + core::fmt::Debug, R> core::fmt::Debug for ReplaceWriter<W, R> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("ReplaceWriter").field("writer", self.get_ref()).finish_non_exhaustive()
            }
        }
    };
    (@pattern [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $type {
            /// A writer that replaces every match in what is written to it, as `replace_all` does, and passes the result on.
            /// [`ReplaceWriter`] has an example.
            pub fn replace_writer<W: Write, R: Replacer>(&self, writer: W, rep: R) -> ReplaceWriter<W, R> {
                ReplaceWriter::new(writer, Rewriter::of_pattern(self.stream(), rep))
            }
        }
    };
    (@set [$($generics:tt)*] $type:ty, $haystack:ty) => {
        impl<$($generics)*> $type {
            /// A writer that replaces every match in what is written to it, as [`replace_all`](Self::replace_all) does, and
            /// passes the result on. See [`ReplaceWriter`].
            pub fn replace_writer<W: Write, F, T>(&self, writer: W, function: F) -> ReplaceWriter<W, F>
            where
                F: FnMut(usize, &Captures<'_>) -> T,
                T: AsRef<$haystack>,
            {
                ReplaceWriter::new(writer, Rewriter::of_set(self.stream(), function))
            }
        }
    };
}
