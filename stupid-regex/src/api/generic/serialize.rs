//! A `DynRegex` as a string, and a `DynRegexSet` as a list of strings.
//!
//! What one release has written, every later one reads with the same meaning. So a text is read as
//! [`Origin::Stored`], and one that could not be read back is never written.

use super::UTF8;
use super::exports::{DynRegex, DynRegexSet};
use crate::pattern::runtime::Config;
use alloc::string::String;
use alloc::vec::Vec;
use serde_core::de::{self, Deserialize, Deserializer};
use serde_core::ser::{self, Serialize, Serializer};
use stupid_regex_compiler::parse::Origin;

fn stored() -> Config {
    let mut config = Config::new(UTF8);
    config.options.origin = Origin::Stored;
    config
}

/// Writes the pattern in the full syntax, with a builder's options as flags. Limits are not written. It is an
/// error if that text is past the limits of a pattern at run time.
impl Serialize for DynRegex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.spelled_out();
        DynRegex::with(&text, &stored()).map_err(ser::Error::custom)?;
        serializer.serialize_str(&text)
    }
}

/// Reads a string as [`DynRegex::new`] does, except that `(?x)` always drops a space or a `#` in a class.
impl<'de> Deserialize<'de> for DynRegex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<DynRegex, D::Error> {
        DynRegex::with(&String::deserialize(deserializer)?, &stored()).map_err(de::Error::custom)
    }
}

/// Writes each pattern as a [`DynRegex`] is written.
impl Serialize for DynRegexSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let members = (0..self.len()).filter_map(|index| self.get(index));
        let texts = Vec::from_iter(members.map(|member| member.spelled_out()));
        if texts != self.patterns() {
            DynRegexSet::with(texts.clone(), stored()).map_err(ser::Error::custom)?;
        }
        texts.serialize(serializer)
    }
}

/// Reads a list of strings, each as a [`DynRegex`] is read.
impl<'de> Deserialize<'de> for DynRegexSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<DynRegexSet, D::Error> {
        DynRegexSet::with(Vec::deserialize(deserializer)?, stored()).map_err(de::Error::custom)
    }
}
