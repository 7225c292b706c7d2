//! A search that has stopped at the end of the text and can go on from there. It spares a stream from reading a long
//! undecided match again for each small chunk.

use crate::engine::chain::ChainRun;
use crate::pattern::Automaton;
use crate::types::Outcome;
#[cfg(feature = "full")]
use {
    crate::engine::general::ProgramRef,
    crate::engine::pike::{Pike, Progress},
    crate::engine::workspace::HeapMemos,
    alloc::vec::Vec,
};

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "it is always in a box")]
pub enum Paused {
    /// The run of the first attempt. No later one can match before that does or fails.
    Chain(ChainRun),
    #[cfg(feature = "full")]
    Pike(PausedPike),
}

impl Paused {
    #[inline]
    pub fn new(automaton: Automaton<'_>, start: usize) -> Paused {
        match automaton {
            Automaton::Chain(_) => Paused::Chain(ChainRun::new(start)),
            #[cfg(feature = "full")]
            Automaton::Program(program) => {
                let (record, mut progress) = (program.read(), Progress::new(start, usize::MAX));
                progress.anchored = record.at_start;
                Paused::Pike(PausedPike {
                    words: alloc::vec![0; record.words()],
                    progress,
                    is_over: false,
                })
            }
        }
    }

    /// Goes on over the text that has arrived since. `None` asks for a new search from `start`.
    #[inline]
    pub fn resume(
        &mut self,
        automaton: Automaton<'_>,
        haystack: &[u8],
        start: usize,
    ) -> Option<Outcome> {
        match (self, automaton) {
            (Paused::Chain(run), Automaton::Chain(chain)) => {
                chain.is_unfinished(haystack, start, run).then_some(Outcome::Undecided(start))
            }
            #[cfg(feature = "full")]
            (Paused::Pike(pike), Automaton::Program(program)) => {
                Some(pike.resume(program, haystack))
            }
            #[cfg(feature = "full")]
            _ => unreachable!("a stream keeps its automaton"),
        }
    }
}

/// A Pike VM that has stopped before the first step that needs more text.
#[cfg(feature = "full")]
#[derive(Clone, Debug)]
pub struct PausedPike {
    words: Vec<usize>,
    progress: Progress,
    is_over: bool,
}

#[cfg(feature = "full")]
impl PausedPike {
    #[inline]
    fn resume(&mut self, program: ProgramRef<'_>, haystack: &[u8]) -> Outcome {
        let (record, memos) = (program.read(), &mut { HeapMemos::NONE });
        let mut run = |words: &mut [usize], progress: &mut Progress, pauses: bool| {
            Pike::<true>::new(&program.tables, &record, haystack, words, memos, 0..1)
                .run(progress, pauses)
        };
        // What a body has found out may have ended at the old end of the text.
        self.words[record.pike.words_for(1)..].fill(0);
        self.is_over = self.is_over || run(&mut self.words, &mut self.progress, true);
        // Threads of a higher priority than the one that waits may yet decide the search.
        let mut progress = self.progress;
        run(&mut self.words.clone(), &mut progress, false);
        progress.best.unwrap_or(if progress.anchored {
            Outcome::NoMatch
        } else {
            Outcome::Undecided(haystack.len())
        })
    }
}
