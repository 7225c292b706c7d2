//! Runs the moves of a stage of masks.

use crate::engine::masks::{past_rounds, past_run, past_step};
use crate::kernel::planes::planes;
use crate::meter::Part;
use stupid_regex_core::format::program::{MOST_PLANE_TABLES, Masks, Move};
use stupid_regex_core::format::{List, Tables};

/// The positions that the pattern reaches, unless masks cannot tell.
#[inline(never)]
pub fn reached(tables: &Tables<'_>, masks: Masks, haystack: &[u8]) -> Option<u64> {
    let mut all = [[0; 8]; MOST_PLANE_TABLES];
    for (own, table) in all.iter_mut().zip(tables.iter(masks.tables)) {
        *own = planes(&table, haystack, masks.longest)?;
    }
    let text = Text { tables, haystack, planes: all.as_flattened() };
    (text.members(masks.wide) == 0).then(|| text.past(1, masks.moves))
}

struct Text<'a> {
    tables: &'a Tables<'a>,
    haystack: &'a [u8],
    planes: &'a [u64],
}

impl Text<'_> {
    fn members(&self, mut planes: u16) -> u64 {
        let mut members = 0;
        while planes != 0 {
            members |= self.planes[planes.trailing_zeros() as usize];
            planes &= planes - 1;
        }
        members
    }

    fn past(&self, reached: u64, moves: List<Move>) -> u64 {
        Part::Instruction.count(moves.len);
        self.tables.iter(moves).fold(reached, |reached, own| match own {
            Move::Step { classes } => {
                let starts = self
                    .tables
                    .iter(classes)
                    .rfold(u64::MAX, |rest, planes| self.members(planes) & (rest >> 1));
                past_step(reached, starts, classes.len)
            }
            Move::Run { planes } => past_run(reached, self.members(planes)),
            Move::Either { ways } => {
                self.tables.iter(ways).fold(0, |all, way| all | self.past(reached, way))
            }
            Move::Again { body } => {
                past_rounds(reached, self.haystack, |fresh| self.past(fresh, body))
            }
        })
    }
}
