//! A `DynRegex` as a string, and a `DynRegexSet` as a list of strings.

use super::exports::{DynRegex, DynRegexSet};
use alloc::string::String;
use alloc::vec::Vec;
use serde_core::de::{self, Deserialize, Deserializer};
use serde_core::ser::{Serialize, Serializer};

/// Writes the pattern in the full syntax, with a builder's options as flags. Limits are not written.
impl Serialize for DynRegex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.spelled_out())
    }
}

/// Reads a string as [`DynRegex::new`] does.
impl<'de> Deserialize<'de> for DynRegex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<DynRegex, D::Error> {
        DynRegex::new(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// Writes each pattern as a [`DynRegex`] is written.
impl Serialize for DynRegexSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.members.iter().map(|member| DynRegex::made(member.clone())))
    }
}

/// Reads a list of strings as [`DynRegexSet::new`] does.
impl<'de> Deserialize<'de> for DynRegexSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<DynRegexSet, D::Error> {
        DynRegexSet::new(Vec::<String>::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
