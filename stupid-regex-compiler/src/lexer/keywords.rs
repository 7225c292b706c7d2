//! Takes keywords out of a lexer's code, and looks them up in a table once a name has been read.
//!
//! In a DFA each letter of a keyword is a branch that is hard to predict, and every name pays for those.
//! Without them a name is one run, and the look-up has no branch.
//!
//! Condition: the token is short, and one and the same pattern wins all of its text, whatever stands around it.
//! The token beats that pattern in a tie.

use crate::automaton::Dfa;
use crate::list::{distinct, list};
use stupid_regex_core::format::Field;
use stupid_regex_core::format::keywords::{Key, Keyword, LONGEST};

/// With more keywords than this, a table without collisions would be too large.
const MOST: usize = 700;

#[derive(Default)]
pub struct Keywords {
    /// The first stands for none.
    list: Vec<Keyword>,
    /// The patterns that win the texts of keywords.
    pub hosts: Vec<usize>,
    /// With this multiplier, no two keywords have the same slot.
    pub multiplier: u64,
    pub bits: u32,
}

impl Keywords {
    /// Picks the keywords, given the DFA of the patterns alone and each token's number and text.
    pub fn new<'t>(patterns: &Dfa, tokens: impl Iterator<Item = (usize, &'t [u8])>) -> Keywords {
        let mut keywords = vec![Keyword { key: Key::of(b""), rule: 0 }];
        let mut hosts = Vec::new();
        for (rule, text) in tokens.filter(|token| token.1.len() <= LONGEST) {
            let key = Key::of(text);
            if let Some(host) = patterns.sure_match(text)
                && rule < host
                && keywords.len() <= MOST
                && !text.contains(&0)
                && keywords.iter().all(|known| known.key != key)
            {
                keywords.push(Keyword { key, rule: rule as u16 });
                hosts.push(host);
            }
        }
        // About one multiplier in fifty has no collision in a table of this size.
        let bits = (keywords.len().pow(2) / 8).max(16).next_power_of_two().ilog2();
        let has_no_collision = |&multiplier: &u64| {
            distinct(list(keywords.iter().map(|keyword| keyword.key.slot(multiplier, bits)))).len()
                == keywords.len()
        };
        let multipliers = std::iter::successors(Some(1_u64), |last| {
            Some(last.wrapping_mul(0x9E37_79B9_7F4A_7C15))
        });
        match multipliers.skip(1).take(2000).find(has_no_collision) {
            Some(multiplier) => {
                Keywords { list: keywords, hosts: distinct(hosts), multiplier, bits }
            }
            None => Keywords::default(),
        }
    }

    pub fn has(&self, rule: usize) -> bool {
        self.list.iter().skip(1).any(|keyword| usize::from(keyword.rule) == rule)
    }

    pub fn hides_in(&self, rule: usize) -> bool {
        self.hosts.contains(&rule)
    }

    /// For each slot, the index of its keyword in two bytes, and then the keywords.
    pub fn table(&self) -> Vec<u8> {
        let slots = 2 << self.bits;
        let mut table = vec![0; slots + self.list.len() * Keyword::SIZE];
        for (index, keyword) in self.list.iter().enumerate() {
            (index as u16).write(&mut table, 2 * keyword.key.slot(self.multiplier, self.bits));
            keyword.write(&mut table, slots + index * Keyword::SIZE);
        }
        table
    }
}
