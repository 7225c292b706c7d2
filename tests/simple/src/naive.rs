//! The simple syntax by its definition: a parser and a recursive matcher that share nothing with
//! the library.

use std::ops::Range;

/// A character is a `char`. For bytes, each is widened to one.
pub struct Naive {
    at_start: bool,
    /// A character or `None` for a dot, and whether it has a star.
    atoms: Vec<(Option<char>, bool)>,
    at_end: bool,
    utf8: bool,
}

fn characters(bytes: &[u8], utf8: bool) -> Vec<(usize, char)> {
    match utf8 {
        true => str::from_utf8(bytes).unwrap().char_indices().collect(),
        false => bytes.iter().map(|&byte| char::from(byte)).enumerate().collect(),
    }
}

impl Naive {
    /// The pattern, or the offset of its fault.
    pub fn new(pattern: &[u8], utf8: bool) -> Result<Naive, usize> {
        let mut naive = Naive { at_start: false, atoms: Vec::new(), at_end: false, utf8 };
        let mut rest = characters(pattern, utf8).into_iter();
        while let Some((offset, character)) = rest.next() {
            let atom = match character {
                '^' if offset == 0 => {
                    naive.at_start = true;
                    continue;
                }
                '$' if offset + 1 == pattern.len() => {
                    naive.at_end = true;
                    continue;
                }
                '*' => {
                    naive.atoms.last_mut().filter(|atom| !atom.1).ok_or(offset)?.1 = true;
                    continue;
                }
                '.' => None,
                '\\' => Some(match rest.next().ok_or(offset)?.1 {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    mark if mark.is_ascii_punctuation() && !"<>".contains(mark) => mark,
                    _ => return Err(offset),
                }),
                other => Some(other),
            };
            naive.atoms.push((atom, false));
        }
        Ok(naive)
    }

    /// The leftmost match from `at` on.
    pub fn find_at(&self, haystack: &[u8], at: usize) -> Option<Range<usize>> {
        let text = characters(haystack, self.utf8);
        let offset = |index: usize| text.get(index).map_or(haystack.len(), |pair| pair.0);
        let mut failed = vec![false; (self.atoms.len() + 1) * (text.len() + 1)];
        (0..=text.len())
            .filter(|&start| offset(start) >= at && (start == 0 || !self.at_start))
            .find_map(|start| Some(offset(start)..offset(self.end(&text, 0, start, &mut failed)?)))
    }

    /// The matches that an iterator gives. An empty one where the last has ended does not count.
    pub fn find_all(&self, haystack: &[u8]) -> Vec<Range<usize>> {
        let (mut all, mut at) = (Vec::<Range<usize>>::new(), 0);
        while let Some(found) = self.find_at(haystack, at) {
            if all.last().is_some_and(|last| last.end == found.end) {
                at += 1;
            } else {
                at = found.end;
                all.push(found);
            }
        }
        all
    }

    /// Where the atoms from `atom` on end, if they match at `index`.
    fn end(
        &self,
        text: &[(usize, char)],
        atom: usize,
        index: usize,
        failed: &mut [bool],
    ) -> Option<usize> {
        let Some(&(wanted, starred)) = self.atoms.get(atom) else {
            return (!self.at_end || index == text.len()).then_some(index);
        };
        // A second visit means that the first one failed.
        if std::mem::replace(&mut failed[atom * (text.len() + 1) + index], true) {
            return None;
        }
        let skipping = if starred { self.end(text, atom + 1, index, failed) } else { None };
        skipping.or_else(|| {
            text.get(index).filter(|next| wanted.is_none_or(|wanted| wanted == next.1))?;
            self.end(text, atom + usize::from(!starred), index + 1, failed)
        })
    }

    /// The same pattern in the `regex` crate's syntax.
    pub fn translated(&self) -> String {
        let mut pattern = String::from(if self.utf8 { "(?s)" } else { "(?s-u)" });
        pattern.extend(self.at_start.then_some('^'));
        for &(wanted, starred) in &self.atoms {
            pattern += &match wanted.map(u32::from) {
                None => ".".to_owned(),
                Some(unit @ ..0x100) => format!(r"\x{unit:02X}"),
                Some(unit) => format!(r"\x{{{unit:X}}}"),
            };
            pattern += if starred { "*?" } else { "" };
        }
        pattern.extend(self.at_end.then_some('$'));
        pattern
    }
}
