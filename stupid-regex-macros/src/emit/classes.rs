//! Writes the tests of a set, and the functions that step and skip over its members.

use super::{Emitter, Helper, byte, most, number};
use crate::direct::{Guard, MOST_RANGES};
use crate::tree::{ByteSet, Count, Set};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A run that cannot be longer than this is taken a byte at a time.
const LONGEST_BY_BYTE: usize = 4;

impl Emitter {
    /// Whether the byte `value` is in a set, without a branch.
    pub(super) fn test(&mut self, bytes: ByteSet, value: &TokenStream) -> TokenStream {
        let (inside, ranges) = fewest_ranges(bytes);
        match (inside, &ranges[..]) {
            (_, []) => {
                let all = !inside;
                quote!(#all)
            }
            (_, &[(first, last)]) => {
                let (low, spread) = (byte(first), number((last - first).into()));
                match (inside, first == last) {
                    (true, true) => quote!((#value == #low)),
                    (false, true) => quote!((#value != #low)),
                    (true, false) => quote!((#value.wrapping_sub(#low) <= #spread)),
                    (false, false) => quote!((#value.wrapping_sub(#low) > #spread)),
                }
            }
            _ => match crate::scan::cube(bytes) {
                (ignored, full) if bytes.len() == 1 << ignored.count_ones() => {
                    let (ignored, full) = (number(ignored.into()), byte(full));
                    quote!((#value | #ignored == #full))
                }
                _ => {
                    let index =
                        self.tabled.iter().position(|&known| known == bytes).unwrap_or_else(|| {
                            self.tabled.push(bytes);
                            self.tabled.len() - 1
                        });
                    let (table, bit) =
                        (format_ident!("BYTES_{}", index / 8), number(1 << (index % 8)));
                    quote!((#table[#value as usize] & #bit != 0))
                }
            },
        }
    }

    /// The tables that [`Emitter::test`] has used.
    pub(super) fn byte_tables(&mut self) -> TokenStream {
        let sets = std::mem::take(&mut self.tabled);
        let tables = sets.chunks(8).enumerate().map(|(index, sets)| {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|byte| table[usize::from(byte)] |= 1 << bit);
            }
            let (name, table) = (format_ident!("BYTES_{index}"), self.table(&table));
            quote! { const #name: &[u8; 256] = #table; }
        });
        tables.collect()
    }

    /// Whether the byte at `at` passes a guard.
    pub(super) fn guard(&mut self, guard: Guard) -> TokenStream {
        let test = self.test(guard.bytes, &quote!(haystack[at]));
        if guard.at_end {
            quote!((at >= haystack.len() || #test))
        } else {
            quote!((at < haystack.len() && #test))
        }
    }

    /// An `Option` of the position after the member at `at`.
    pub(super) fn step(&mut self, set: &Set) -> TokenStream {
        let name = self.helper(Helper::Step(set.clone()), "step", |this, name| {
            let test = this.test(set.bytes(), &quote!(byte));
            let wide = match set.as_bytes(this.utf8) {
                _ if !set.has_wide() => quote!(),
                Some(_) => quote!(else if byte >= 0x80 { Some(at + wide_len(byte)) }),
                None => {
                    let wide = this.wide(set);
                    quote!(else if byte >= 0x80 { #wide.step(haystack, at) })
                }
            };
            quote! {
                #[inline]
                fn #name(haystack: &[u8], at: usize) -> Option<usize> {
                    let byte = *haystack.get(at)?;
                    if #test { Some(at + 1) } #wide else { None }
                }
            }
        });
        quote!(#name(haystack, at))
    }

    /// A pair: the end of the run from `at` that `count` allows, and its length. Where only its being
    /// empty matters, the length may be in bytes.
    pub(super) fn skip(&mut self, set: &Set, count: Count) -> TokenStream {
        self.skip_up_to(set, count.max.is_some() || count.min > 1, count.max, &most(count.max))
    }

    /// The same with a limit known at run time, which is at most `longest`.
    pub(super) fn skip_up_to(
        &mut self,
        set: &Set,
        counts: bool,
        longest: Option<usize>,
        limit: &TokenStream,
    ) -> TokenStream {
        let name = match set.as_bytes(self.utf8) {
            Some(bytes) if !counts || !set.has_wide() => {
                self.skip_bytes(bytes, longest.is_none_or(|longest| longest > LONGEST_BY_BYTE))
            }
            _ => self.skip_characters(set),
        };
        quote!(#name(haystack, at, #limit))
    }

    fn skip_bytes(&mut self, bytes: ByteSet, by_vector: bool) -> Ident {
        self.helper(Helper::Skip(bytes, by_vector), "skip", |this, name| {
            let vectors = ranges(bytes).filter(|_| by_vector).map(|ranges| {
                quote! {
                    if fills_vector(haystack) {
                        let end = #ranges.skip(haystack, start, most);
                        return (end, end - start);
                    }
                }
            });
            let test = this.test(bytes, &quote!(haystack[at]));
            quote! {
                #[inline]
                fn #name(haystack: &[u8], start: usize, most: usize) -> (usize, usize) {
                    #vectors
                    let mut at = start;
                    while at < haystack.len() && at - start < most && #test {
                        at += 1;
                    }
                    (at, at - start)
                }
            }
        })
    }

    fn skip_characters(&mut self, set: &Set) -> Ident {
        self.helper(Helper::SkipCharacters(set.clone()), "skip", |this, name| {
            let (ascii, wide) = (this.skip_bytes(set.bytes(), !set.bytes().is_empty()), this.wide(set));
            let bitmap = this.table(&set.bytes().bitmap()[..16]);
            quote! {
                #[inline]
                fn #name(haystack: &[u8], start: usize, most: usize) -> (usize, usize) {
                    let (at, count) = #ascii(haystack, start, most);
                    if is_wide(haystack, at) { #wide.go_on(#bitmap, haystack, at, count, most) } else { (at, count) }
                }
            }
        })
    }

    /// The function that finds where the run of some bytes that ends at `end` starts, down to `floor`.
    pub(super) fn skip_back(&mut self, bytes: ByteSet) -> Ident {
        self.helper(Helper::SkipBack(bytes), "skip_back", |this, name| {
            let vectors = ranges(bytes).map(|ranges| {
                quote! {
                    if fills_vector(haystack) {
                        return #ranges.skip_back(haystack, floor, end);
                    }
                }
            });
            let test = this.test(bytes, &quote!(haystack[end - 1]));
            quote! {
                #[inline]
                fn #name(haystack: &[u8], floor: usize, mut end: usize) -> usize {
                    while end > floor && #test {
                        #vectors
                        end -= 1;
                    }
                    end
                }
            }
        })
    }
}

/// A set or else its complement, whichever has fewer ranges, and whether it is the set.
fn fewest_ranges(bytes: ByteSet) -> (bool, Vec<(u8, u8)>) {
    let (inside, outside) = (bytes.ranges(), (!bytes).ranges());
    if inside.len() <= outside.len() { (true, inside) } else { (false, outside) }
}

/// A `Ranges` for a set, if vectors can test it quickly.
fn ranges(bytes: ByteSet) -> Option<TokenStream> {
    let (inside, ranges) = fewest_ranges(bytes);
    let pairs = ranges
        .iter()
        .map(|&(first, last)| (byte(first), byte(last)))
        .map(|(first, last)| quote!((#first, #last)));
    (ranges.len() <= MOST_RANGES + 2)
        .then(|| quote!(Ranges { inside: #inside, ranges: [#(#pairs),*] }))
}
