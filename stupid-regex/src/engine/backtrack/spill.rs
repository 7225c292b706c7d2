//! Packs the older frames of a backtracker whose stack has outgrown its ring.
//!
//! A long path through a loop leaves the same few frames again and again, each a little further on. So a frame is
//! stored as its difference from the one before, and a chunk of frames lists each such difference once. That takes
//! about one byte for a frame.

use super::{Frame, RESTORE, kind};
use crate::engine::stack::Stack;
use alloc::{boxed::Box, vec::Vec};

/// How many frames are packed together. A byte can number their differences.
const CHUNK: usize = 256;

/// The frames below the ring, from depth 0 on.
#[derive(Clone, Debug, Default)]
pub struct Spill {
    chunks: Vec<PackedFrames>,
    /// The chunk that has been looked into last, by its index and unpacked.
    open: Option<(usize, Vec<Frame>)>,
}

#[derive(Clone, Debug)]
struct PackedFrames {
    differences: Box<[Frame]>,
    numbers: [u8; CHUNK],
}

/// What a frame's words are stored relative to, given the frame before it.
#[inline]
fn base(frame: &Frame, [_, round, at, _]: Frame) -> Frame {
    [0, round, at, if kind(frame) == RESTORE { at } else { 0 }]
}

impl PackedFrames {
    #[inline]
    fn new(frames: impl Iterator<Item = Frame>) -> PackedFrames {
        let (mut differences, mut numbers, mut last) = (Vec::new(), [0; CHUNK], [0; _]);
        for (number, frame) in numbers.iter_mut().zip(frames) {
            let base = base(&frame, core::mem::replace(&mut last, frame));
            let difference: Frame =
                core::array::from_fn(|word| frame[word].wrapping_sub(base[word]));
            let known = differences.iter().rposition(|known| *known == difference);
            *number = known.unwrap_or(differences.len()) as u8;
            differences.extend(known.is_none().then_some(difference));
        }
        PackedFrames { differences: differences.into(), numbers }
    }

    #[inline]
    fn frames(&self) -> impl Iterator<Item = Frame> {
        self.numbers.iter().scan([0; _], |last, &number| {
            let difference = &self.differences[usize::from(number)];
            let base = base(difference, *last);
            *last = core::array::from_fn(|word| difference[word].wrapping_add(base[word]));
            Some(*last)
        })
    }
}

impl Spill {
    /// Pushes a frame, after making room for it in the ring.
    #[inline(always)]
    pub(super) fn push(&mut self, ring: &mut Stack<'_, Frame>, frame: Frame) {
        if ring.is_full() {
            self.pack(ring);
        }
        ring.push(frame);
    }

    #[cold]
    #[inline]
    fn pack(&mut self, ring: &mut Stack<'_, Frame>) {
        self.chunks.push(PackedFrames::new(ring.frames_from(ring.depth - ring.kept)));
        ring.kept -= CHUNK;
    }

    /// Gives an empty ring the latest packed frames back.
    #[cold]
    #[inline]
    pub(super) fn refill(&mut self, ring: &mut Stack<'_, Frame>) {
        let Some(chunk) = self.chunks.pop() else { return };
        (ring.depth, self.open) = (ring.depth - CHUNK, None);
        chunk.frames().for_each(|frame| ring.push(frame));
    }

    /// The frame at a depth below the ring.
    #[inline]
    pub(super) fn frame(&mut self, depth: usize) -> Frame {
        let index = depth / CHUNK;
        self.open.take_if(|open| open.0 != index);
        self.open.get_or_insert_with(|| (index, self.chunks[index].frames().collect())).1
            [depth % CHUNK]
    }

    /// Of the frames from a depth below the ring on, keeps only some.
    #[cold]
    #[inline]
    pub(super) fn retain_from(
        &mut self,
        ring: &mut Stack<'_, Frame>,
        floor: usize,
        keeps: &dyn Fn(&mut Frame) -> bool,
    ) {
        let latest = Vec::from_iter(ring.frames_from(ring.depth - ring.kept));
        let packed = self.chunks.split_off(floor / CHUNK);
        (ring.depth, ring.kept, self.open) = (floor / CHUNK * CHUNK, 0, None);
        for (depth, mut frame) in
            (ring.depth..).zip(packed.iter().flat_map(PackedFrames::frames).chain(latest))
        {
            if depth < floor || keeps(&mut frame) {
                self.push(ring, frame);
            }
        }
    }
}
