//! How the compiler writes an NFA down for the Pike VM.

/// What a state does before it goes on to its `next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Ends a match.
    Match,
    /// Also goes on to the state `argument`, with lower priority.
    Split,
    /// Notes the position in slot `argument`.
    Mark,
    /// Asserts `Look::ALL[argument]`, with ASCII words.
    Look,
    /// The same, with Unicode words.
    UnicodeLook,
    /// Reads the byte `argument`.
    Byte,
    /// Reads the character `argument`, as UTF-8.
    Character,
    /// Reads a member of class number `argument`.
    Class,
}

/// One state of an NFA.
#[derive(Clone, Copy, Debug)]
pub struct State {
    /// What it does.
    pub kind: Kind,
    /// The state after it.
    pub next: u32,
    /// See [`Kind`].
    pub argument: u32,
}

impl State {
    /// The state as bytes. `next` and `argument` are below 2²⁴.
    pub fn encode(self) -> [u8; 7] {
        let ([a, b, c, _], [d, e, f, _]) = (self.next.to_le_bytes(), self.argument.to_le_bytes());
        [self.kind as u8, a, b, c, d, e, f]
    }

    /// State number `index` of some encoded ones.
    #[inline]
    pub fn decode(states: &[u8], index: usize) -> State {
        use Kind::*;
        let [kind, a, b, c, d, e, f] = states.as_chunks().0[index];
        State {
            kind: [Match, Split, Mark, Look, UnicodeLook, Byte, Character, Class]
                [usize::from(kind & 7)],
            next: u32::from_le_bytes([a, b, c, 0]),
            argument: u32::from_le_bytes([d, e, f, 0]),
        }
    }
}

/// The parts of the Pike VM's scratch.
#[derive(Clone, Copy, Debug)]
pub struct Scratch {
    /// Words of 32 bits that have a bit for each state.
    pub seen: usize,
    /// How many splits and marks there are.
    pub pending: usize,
    /// How many states read.
    pub threads: usize,
    /// How many slots one pass tracks.
    pub width: usize,
}

impl Scratch {
    /// The size of the whole, in `usize`s.
    pub const fn words(&self) -> usize {
        self.seen + 2 * self.pending + 2 * self.width + 2 * self.threads * (1 + self.width)
    }
}
