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

// These are functions, since a constant would be copied whole, and most of it is room that only tracks use.
impl SearchState {
    /// The state before one search, with the candidates that a screen has found.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn screened(block: Block) -> SearchState {
        SearchState::new(block, false)
    }

    /// The state before one search of a haystack of which nothing is known.
    #[inline(always)]
    pub(crate) const fn single() -> SearchState {
        SearchState::screened(Block::UNKNOWN)
    }

    /// The state before the first of many searches.
    #[inline(always)]
    pub(crate) const fn iterated() -> SearchState {
        SearchState::new(Block::UNKNOWN, true)
    }

    #[inline(always)]
    const fn new(block: Block, _is_iterated: bool) -> SearchState {
        SearchState {
            block,
            #[cfg(feature = "full")]
            fuel: Fuel::FULL,
            #[cfg(feature = "full")]
            memos: HeapMemos::NONE,
            #[cfg(feature = "full")]
            tracks: None,
            #[cfg(feature = "full")]
            is_iterated: _is_iterated,
        }
    }
}
