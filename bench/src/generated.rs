//! The word lists and rule tables that `build.rs` writes.

include!(concat!(env!("OUT_DIR"), "/generated.rs"));
