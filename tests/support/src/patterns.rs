//! Makes patterns, from few letters so that their parts overlap.

use fastrand::Rng;

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.u32(..choices.len() as u32) as usize]
}

/// What a pattern in the full syntax may hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// Only what `regex-lite` reads alike on ASCII text.
    Ascii,
    Regex,
    /// Also look-around and atomic groups, and at least one of them.
    Look,
    /// The same, as far as `fancy-regex` reads it alike.
    Fancy,
}

/// A pattern in the full syntax. In one for bytes, byte classes mix with Unicode ones.
pub fn full(rng: &mut Rng, dialect: Dialect, is_bytes: bool) -> String {
    let anchors = [
        ("^(?:", ")"),
        ("(?:", ")$"),
        ("^(?:", ")$"),
        ("^.*?(?:", ")"),
        ("^.{0,9}?(?:", ")$"),
        ("^.{0,70}?(?:", ")"),
    ];
    let (open, close) = anchors.get(usize::from(rng.u8(..16))).copied().unwrap_or_default();
    let mut maker = Full { rng, dialect, is_bytes, has_groups: true, has_look: false };
    let mut body = match maker.rng.u8(..24) {
        0 => maker.words(),
        1 => maker.fields(),
        2 => maker.padded(),
        3 if maker.rng.u8(..3) == 0 => maker.spaced_words(),
        3..9 => maker.alternation(1),
        _ => maker.alternation(2),
    };
    if maker.may_look() && !maker.has_look {
        body += &maker.around(1);
    }
    [open, &body, close].concat()
}

/// An alternation of unlike branches that each have a literal, as a scanner's rules are. One with many branches has
/// broad runs, as a list of globs does.
pub fn joined(rng: &mut Rng, dialect: Dialect, is_bytes: bool) -> String {
    let mut maker = Full { rng, dialect, is_bytes, has_groups: true, has_look: false };
    let count = [2, 2, 3, 4, 6, 12][usize::from(maker.rng.u8(..6))];
    // `k` and `s` have cases beyond ASCII, of other lengths.
    let literals = [
        "Qz",
        "@",
        "#1",
        "XYZ/",
        "(?i:ask)",
        "(?i:kiwi)",
        "жук",
        "(?i:Ёж)",
        "::",
        r"\.rs",
        "ab",
        "0x",
    ];
    let runs = [
        "",
        "",
        r"\w+",
        r"(\w*)",
        "[a-k]{2,9}",
        r"\d+",
        ".*",
        "[^/]*",
        "(.*?)",
        r"\b",
        r"(?:\w+\s?)+",
    ];
    let is_rooted = count > 6 && maker.rng.bool();
    let mut branch = || {
        let [before, after] =
            [(); 2].map(|()| match maker.rng.u8(..if count > 6 { 40 } else { 4 }) {
                0 => maker.sequence(1),
                _ => pick(maker.rng, &runs[..runs.len() - usize::from(count > 6)]).into(),
            });
        let [first, second] = [(); 2].map(|()| pick(maker.rng, &literals));
        let (open, close) = [("^", ""), ("", "$")]
            .get(usize::from(maker.rng.u8(..16)))
            .copied()
            .unwrap_or_default();
        [open, &before, first, if count > 6 { second } else { "" }, &after, close].concat()
    };
    let branches = Vec::from_iter((0..count).map(|_| branch())).join("|");
    if is_rooted { format!("^(?:{branches})$") } else { branches }
}

/// A pattern that is past some limit of direct code: by its length, its counts or its depth.
pub fn large(rng: &mut Rng, dialect: Dialect, is_bytes: bool) -> String {
    let mut maker = Full { rng, dialect, is_bytes, has_groups: true, has_look: false };
    let mut body = match maker.rng.u8(..3) {
        0 => Vec::from_iter(
            (0..maker.rng.u8(20..80)).map(|_| maker.sequence(0) + &maker.character()),
        )
        .join("|"),
        1 => {
            let counts = ["{35}", "{0,40}", "{2,70}?", "{33,}", "{1,300}"];
            format!(
                "{}({}){}{}",
                maker.sequence(0),
                maker.alternation(0),
                pick(maker.rng, &counts),
                maker.sequence(0)
            )
        }
        _ => (0..maker.rng.u8(8..40)).fold(maker.character(), |inner, _| maker.wrapped(&inner)),
    };
    if maker.may_look() && !maker.has_look {
        body += &maker.around(1);
    }
    body
}

/// A pattern whose first branch takes a backtracker exponential time on any longer text, and keeps
/// the fallback busy to its end. So there, it is the fallback that matches the second branch.
pub fn handed_over(rng: &mut Rng, dialect: Dialect, is_bytes: bool) -> String {
    let any = if is_bytes { "(?s-u:.)" } else { "(?s:.)" };
    format!(r"({any}|{any}{any})+\x00\x01|{}", full(rng, dialect, is_bytes))
}

struct Full<'r> {
    rng: &'r mut Rng,
    dialect: Dialect,
    is_bytes: bool,
    /// Not in a look-behind of varying length.
    has_groups: bool,
    has_look: bool,
}

impl Full<'_> {
    fn may_look(&self) -> bool {
        matches!(self.dialect, Dialect::Look | Dialect::Fancy)
    }

    fn alternation(&mut self, depth: u32) -> String {
        let count = [1, 1, 1, 2, 2, 4][usize::from(self.rng.u8(..6))];
        Vec::from_iter((0..count).map(|_| self.sequence(depth))).join("|")
    }

    /// One more level around some pattern.
    fn wrapped(&mut self, inner: &str) -> String {
        let open = pick(
            self.rng,
            &["(?:", "(?:", "(", "(?=", "(?>", "(?!"][..if self.may_look() { 6 } else { 3 }],
        );
        let is_look = !matches!(open, "(?:" | "(");
        self.has_look |= is_look;
        let count = if is_look { "" } else { pick(self.rng, &["", "", "", "?", "??", "*", "+"]) };
        match self.rng.u8(..4) {
            0 => format!("{open}{}|{inner}){count}", self.character()),
            1 => format!("{open}{inner}|{}){count}", self.character()),
            2 => format!("{open}{}?{inner}){count}", self.character()),
            _ => format!("{open}{inner}){count}"),
        }
    }

    /// A list long enough for the prefilters of literals.
    fn words(&mut self) -> String {
        let scripts: [&[&str]; 3] = [
            &["a", "b", "k", "s", "t", "e", "n"],
            &["ы", "ж", "д", "а", "я", "б", "в", "г", "е", "з", "и"],
            &["語", "誟", "本", "ü", "a"],
        ];
        let letters =
            scripts[if self.dialect == Dialect::Ascii { 0 } else { self.rng.u8(..3).into() }];
        let (count, shortest) = ([5, 20, 130][usize::from(self.rng.u8(..3))], self.rng.u8(1..5));
        let mut word =
            || String::from_iter((0..shortest + self.rng.u8(..4)).map(|_| pick(self.rng, letters)));
        let list = Vec::from_iter((0..count).map(|_| word())).join("|");
        let (before, after) = (self.sequence(0), self.sequence(0));
        let (open, has_context) = (pick(self.rng, &["(", "(?:", "(?i:"]), self.rng.bool());
        if has_context { format!("{before}{open}{list}){after}") } else { format!("{open}{list})") }
    }

    /// A list whose words have gaps between their letters, and so many first letters that those tell little.
    fn spaced_words(&mut self) -> String {
        let letters = ["a", "b", "k", "s", "t", "e", "n", "o", "i", "r", "h", "l", "[ab]"];
        let (others, count) = (
            [r"\W*", ",{0,2}", "(?:, )*", r"\s+?", ""],
            [32, 32, 140][usize::from(self.rng.u8(..3))],
        );
        let gaps = [&[".?"; 8][..], &others].concat();
        let mut word = || {
            let mut word = self.one_of(&letters, &["ü"]);
            word.extend([".?", pick(self.rng, &letters)]);
            (0..self.rng.u8(2..6))
                .for_each(|_| word.extend([pick(self.rng, &gaps), pick(self.rng, &letters)]));
            word
        };
        let list = Vec::from_iter((0..count).map(|_| word())).join("|");
        format!("{}{list})", pick(self.rng, &["(", "(?:", "(?i:"]))
    }

    /// Broad runs between short literals.
    fn fields(&mut self) -> String {
        let runs = [
            "(.*)",
            ".*",
            "(.*?)",
            "(?s:.*?)",
            "(?s:.+?)",
            r"(\S+)",
            r"(?:\w+\W+){0,3}",
            "[a-k]{9}",
        ];
        let field = |_| {
            [pick(self.rng, &runs), pick(self.rng, &[",", ",", "a", "Qz,", r"\d", ""])].concat()
        };
        (0..4).map(field).collect()
    }

    /// Options between runs that are alike.
    fn padded(&mut self) -> String {
        let (usual, mut pattern) = (self.character(), self.sequence(0));
        for _ in 0..self.rng.u8(2..=3) {
            let class = if self.rng.u8(..4) > 0 { usual.clone() } else { self.character() };
            pattern += &[&class, pick(self.rng, &["*", "*", "*", "+", "*?", "?"])].concat();
            let option = match self.rng.u8(..3) {
                0 => format!("({}{})", self.character(), self.sequence(0)),
                _ => self.character(),
            };
            pattern += &[&option, pick(self.rng, &["?", "?", "*", "??", "{0,2}", "*?"])].concat();
        }
        pattern + &self.sequence(0)
    }

    fn sequence(&mut self, depth: u32) -> String {
        let len = if self.rng.u8(..16) == 0 { 0 } else { self.rng.u8(1..=3 + depth as u8) };
        (0..len).map(|_| self.item(depth)).collect()
    }

    fn item(&mut self, depth: u32) -> String {
        if self.may_look() && self.rng.u8(..if depth > 0 { 5 } else { 14 }) == 0 {
            return self.around(depth.saturating_sub(1));
        }
        let atom = match self.rng.u8(..20) {
            0 | 1 => return self.assertion(),
            2..6 if depth > 0 => {
                let open = pick(
                    self.rng,
                    &["(?:", "(?i:", "(", "("][..if self.has_groups { 4 } else { 2 }],
                );
                let body = self.alternation(depth - 1);
                // Backtrackers have other priorities in a loop that can match nothing.
                match self.dialect {
                    Dialect::Fancy => format!("{open}(?:{body}){})", self.character()),
                    _ => format!("{open}{body})"),
                }
            }
            6 => self.one_of(&["ab", "ba", "ks", "tion"], &["üы"]),
            _ => self.character(),
        };
        if self.rng.u8(..9) < 5 {
            return atom;
        }
        let counts =
            ["*", "*", "+", "+", "+", "?", "?", "{2}", "{4}", "{0,3}", "{1,2}", "{3,}", "{2,7}"];
        let moods = &["", "", "?", "", "+"][..if self.may_look() { 5 } else { 3 }];
        atom + pick(self.rng, &counts) + pick(self.rng, moods)
    }

    fn assertion(&mut self) -> String {
        let common = ["^", "$", r"\b", r"\B", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"];
        match self.dialect {
            Dialect::Fancy => pick(self.rng, &common[..6]).into(),
            _ => self
                .one_of(&common, &[r"(?-u:\b)", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"]),
        }
    }

    fn character(&mut self) -> String {
        let classes = [
            ".", ".", "(?s:.)", "[ab]", "[a-k]", "[^a]", "[^,]", r"\w", r"\w", r"\W", r"\d", r"\s",
            r"\S",
        ];
        match self.rng.u8(..14) {
            0 | 1 if self.is_bytes => {
                let bytes =
                    [r"(?-u:\xBC)", r"(?-u:\xC3)", r"(?-u:[^a])", r"(?-u:[\x80-\xFF])", "(?-u:.)"];
                pick(self.rng, &bytes).into()
            }
            ..7 => self
                .one_of(&["a", "a", "b", "b", "k", "1", " ", ",", r"\n"], &["ü", "ы", "語", "🦀"]),
            _ => self.one_of(&classes, &[r"\pL", "[bü]", "[а-я]"]),
        }
    }

    /// A look-around or an atomic group.
    fn around(&mut self, depth: u32) -> String {
        self.has_look = true;
        let open = pick(self.rng, &["(?=", "(?!", "(?>", "(?<=", "(?<!"]);
        let body = match (open.starts_with("(?<"), self.rng.u8(..4)) {
            (_, 0) => self.character(),
            (true, 1) if self.has_groups => format!(
                "{}({})",
                pick(self.rng, &["", "a", "ы"]),
                pick(self.rng, &["b", r"\w", "."])
            ),
            (true, _) if self.dialect == Dialect::Fancy => self.character() + &self.character(),
            (is_behind, _) => {
                let outer = self.has_groups;
                self.has_groups &= !is_behind;
                let body = self.alternation(depth);
                self.has_groups = outer;
                body
            }
        };
        format!("{open}{body})")
    }

    fn one_of(&mut self, ascii: &[&str], wide: &[&str]) -> String {
        let choices =
            if self.dialect == Dialect::Ascii || self.rng.u8(..4) > 0 { ascii } else { wide };
        pick(self.rng, choices).into()
    }
}
