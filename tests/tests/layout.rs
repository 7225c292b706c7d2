//! The source's own rules: imports only go down, and a type's name has one meaning.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use stupid_regex::{Regex, full_regex};

fn source_of(package: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src")
}

/// Each Rust file in a folder, at any depth, with its code. Comments and unit tests are left out.
fn files(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut all = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            all.extend(files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            all.push((path, full_regex!("//.*").replace_all(code, "").into_owned()));
        }
    }
    all
}

/// The first names after `crate::` in some code, also inside braces.
fn imports(code: &str) -> Vec<String> {
    static IMPORT: Regex<1> = full_regex!(r"\bcrate::(\w+|\{(?:[^{}]|\{[^{}]*\})*\})");
    let first_names = |found: &str| {
        let flat = full_regex!(r"::(?:\w+|\{[^{}]*\})").replace_all(found, "");
        Vec::from_iter(full_regex!(r"\w+").find_iter(&flat).map(|name| name.as_str().to_owned()))
    };
    IMPORT.captures_iter(code).flat_map(|found| first_names(&found[1])).collect()
}

#[test]
fn a_module_uses_only_those_that_are_declared_after_it() {
    assert_eq!(imports("use crate::{a::{b, c}, d::e}; crate::f::g()"), ["a", "d", "f"]);
    for package in ["stupid-regex", "stupid-regex-compiler"] {
        let source = source_of(package);
        let root = fs::read_to_string(source.join("lib.rs")).unwrap();
        let declared = full_regex!(r"(?m)(?<!\]\n)^(?:pub )?mod (\w+);").captures_iter(&root);
        let order = Vec::from_iter(declared.map(|found| found.extract::<1>().1[0]));
        assert!(order.len() >= 8, "{order:?}");
        for (path, code) in files(&source) {
            let top = path.strip_prefix(&source).unwrap().iter().next().unwrap().to_str().unwrap();
            let Some(level) = order.iter().position(|&name| name == top.trim_end_matches(".rs"))
            else {
                assert!(
                    ["lib.rs", "private.rs", "manual.rs", "fixtures.rs"].contains(&top),
                    "{top}"
                );
                continue;
            };
            for name in imports(&code).into_iter().filter(|name| name != "fixtures") {
                // Any name that is no module is one that the top layer exports.
                let used = order.iter().position(|&module| module == name).unwrap_or(0);
                assert!(used >= level, "{} uses `{name}`, which is above it", path.display());
            }
        }
    }
}

#[test]
fn no_two_types_have_one_name() {
    /// These are defined once for each instruction set, for `str` and for bytes, or in each kind of expansion.
    const TWINS: [&str; 6] =
        ["ReplaceWriter", "Baseline", "Buffer", "Haystack", "PatternText", "Matcher"];
    let mut places: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    for part in ["", "-core", "-compiler", "-macros"] {
        for (path, code) in files(&source_of(&format!("stupid-regex{part}"))) {
            let definition = full_regex!(
                r"(?m)^(?:pub\S* )?(?:struct|enum|trait|type) (\w+)|^    (\w+Record)\b[\w, ]* \{$"
            );
            for found in definition.captures_iter(&code) {
                places.entry(found.extract::<1>().1[0].into()).or_default().push(path.clone());
            }
        }
    }
    assert!(places.len() > 200);
    places.retain(|name, paths| paths.len() > 1 && !TWINS.contains(&name.as_str()));
    assert_eq!(places, BTreeMap::new());
}
