//! The loop of attempts that runs a plan, the fallbacks that it hands over to, and the state that it keeps.
//!
//! It may use `engine` and the folders below that. It sees a plan only through the trait `Strategy`.
#![allow(missing_docs, reason = "nothing here is an API")]

#[cfg(feature = "full")]
pub mod attempts;
#[cfg(feature = "full")]
pub mod fallback;
#[cfg(feature = "full")]
pub mod program;
#[cfg(feature = "full")]
pub mod tracks;

use crate::kernel::scan::Block;
#[cfg(feature = "full")]
use crate::{engine::workspace::HeapMemos, types::Fuel};

/// What one search leaves for the next one in the same haystack.
#[derive(Clone, Debug)]
pub struct SearchState {
    /// The prefilter's latest candidates.
    pub block: Block,
    /// How much work has been wasted.
    #[cfg(feature = "full")]
    pub fuel: Fuel,
    /// What the general engine has learned, if that did not fit the stack.
    #[cfg(feature = "full")]
    pub memos: HeapMemos,
    /// Where each track stands, once a plan with tracks has searched.
    #[cfg(feature = "full")]
    pub(crate) tracks: Option<tracks::TrackPlaces>,
    /// Whether more searches are likely to follow, so that scanning far ahead is no waste.
    #[cfg(feature = "full")]
    pub(crate) is_iterated: bool,
}

impl SearchState {
    /// The state before the first search.
    pub const NEW: SearchState = SearchState {
        block: Block::UNKNOWN,
        #[cfg(feature = "full")]
        fuel: Fuel::FULL,

        #[cfg(feature = "full")]
        memos: HeapMemos::NONE,
        #[cfg(feature = "full")]
        tracks: None,
        #[cfg(feature = "full")]
        is_iterated: false,
    };

    /// The state before the first of many searches.
    pub(crate) const ITERATED: SearchState = {
        #[cfg_attr(
            not(feature = "full"),
            allow(unused_mut, reason = "only tracks tell the two apart")
        )]
        let mut state = SearchState::NEW;
        #[cfg(feature = "full")]
        {
            state.is_iterated = true;
        }
        state
    };

    /// A new state with a screen's candidates, or `None` if the screen has ruled a match out.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn screened(block: Block) -> Option<SearchState> {
        if block.is_empty() {
            None
        } else {
            let mut state = SearchState::NEW;
            state.block = block;
            Some(state)
        }
    }
}
