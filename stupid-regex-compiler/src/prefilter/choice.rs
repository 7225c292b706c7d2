//! Compares the kernels' offers.

use super::columns::{ByteColumns, DEPTH};
use super::cuts::{self, Cut, CutArm};
use super::filter::{COST_OF_CANDIDATE, LineScan, ScanFilter};
use super::literals::{self, Literal};
use super::window::Window;
use super::{grams, probes, streak, teddy};
use crate::list::{list, ranked};
use crate::rate::Text;
use crate::rewrite::existence;
use crate::tree::{self, ByteSet, CharClass, End, Node};

/// Cycles per byte when every position is tried, and when a DFA reads all the text.
pub const COST_OF_NO_FILTER: f32 = 16.0;
pub const COST_OF_DFA: f32 = 6.0;

/// Cycles that a false candidate costs where it makes an anchored pattern fail slowly.
const COST_OF_SLOW_ATTEMPT: f32 = 2000.0;

/// Cycles to cut a line out and search it.
const COST_OF_LINE: f32 = 150.0;

/// True matches pay for a window too, however rare its filter's bytes are by themselves.
const RATE_OF_MATCHES: f32 = 0.001;

/// A required part that more positions pass is in most lines anyway.
const HIGHEST_REQUIRED_RATE: f32 = 0.004;

/// How many bytes before a place Teddy may test.
const TEDDY_BEHIND: usize = 1;

/// Teddy and grams take far longer to plan than probes, so only the most promising cuts get them.
const MOST_LITERAL_CUTS: usize = 3;

#[derive(Clone, Debug)]
pub struct Prefilter {
    /// The scan, unless the haystack's two ends are the only candidates.
    pub filter: Option<ScanFilter>,
    pub window: Window,
    /// How many positions at the start of the haystack get an attempt without any candidate.
    pub tries_first: usize,
    /// Whether the end of the haystack is a candidate.
    pub tries_end: bool,
    /// A guess at its cycles for each byte, with those of its false candidates.
    pub cost: f32,
    /// Whether its scan looks for several branches at once, and so passes mixtures of them.
    pub is_mixed: bool,
}

impl Prefilter {
    /// The prefilter of some nodes that are anchored at one end, which is then their only candidate.
    pub fn at_edge(nodes: &[Node], end: End, utf8: bool, work: usize) -> Prefilter {
        let before = if end == End::Back { nodes.to_vec() } else { Vec::new() };
        let window = Window::over(before, utf8, Text::of(nodes)).tightened(utf8, work);
        let tries_end = end == End::Back;
        Prefilter {
            filter: None,
            window,
            tries_first: (!tries_end).into(),
            tries_end,
            cost: 0.0,
            is_mixed: false,
        }
    }
}

/// Which kernels a prefilter may have.
#[derive(Clone, Copy, PartialEq)]
pub enum Kernels {
    All,
    /// Only probes and set probes, which are quick to plan.
    Probes,
}

/// The cheapest prefilter, if any beats trying every position. A window's DFA may take `work`.
pub fn choose(nodes: &[Node], utf8: bool, kernels: Kernels, work: usize) -> Option<Prefilter> {
    let (best, _) = cheapest(nodes, utf8, kernels, &|window| Some(window.cost))?;
    Some(Prefilter { window: best.window.clone().tightened(utf8, work), ..best })
}

/// The cheapest scan where each candidate has its whole line searched, and so needs no window.
pub fn for_lines(nodes: &[Node], utf8: bool) -> Option<LineScan> {
    let (prefilter, columns) = cheapest(nodes, utf8, Kernels::All, &|_| Some(COST_OF_LINE))?;
    Some(LineScan::new(prefilter.filter?, &columns.ahead))
}

/// The cheapest scan for the starts of a few literals, of which `nodes` are the pattern.
pub fn for_literals(nodes: &[Node], literals: &[Literal], kernels: Kernels) -> Option<Prefilter> {
    let text = Text::of(nodes);
    let of_literal = |literal: &Literal| ByteColumns {
        ahead: literal[..literal.len().min(DEPTH)].to_vec(),
        ..ByteColumns::default()
    };
    let columns = literals.iter().map(of_literal).reduce(ByteColumns::or)?;
    let price = |filter: &ScanFilter| filter.cost + filter.rate * COST_OF_CANDIDATE;
    let mut best = probes::offers(&columns, text).min_by(|a, b| price(a).total_cmp(&price(b)))?;
    if kernels == Kernels::All && literals.len() > 1 && price(&best) > teddy::LEAST_COST {
        let heads =
            list(literals.iter().map(|literal| literal[..literal.len().min(grams::LEN)].to_vec()));
        best = teddy::offer(&heads, 0, text, 0.0, price(&best))
            .filter(|teddy| price(teddy) < price(&best))
            .unwrap_or(best);
    }
    let (cost, window) = (price(&best), Window::over(Vec::new(), false, text));
    Some(Prefilter {
        filter: Some(best),
        window,
        tries_first: 0,
        tries_end: false,
        cost,
        is_mixed: literals.len() > 1,
    })
}

/// A filter whose candidates include the start of each member of a small class beyond ASCII.
pub fn for_characters(class: &CharClass) -> ScanFilter {
    let literals = list(
        class
            .wide()
            .iter()
            .flat_map(|&(first, last)| first..=last)
            .map(|unit| CharClass::literal(unit, true).spellings()[0][..2].to_vec()),
    );
    let mut filter = teddy::in_buckets(literals.into_iter(), &[0, 1], 0, Text::NATIVE);
    filter.data.push(2);
    filter
}

/// A filter for a rare part of some nodes, to look for before an attempt.
///
/// `^(.*);(.*);Lu;` fails slowly, since it tries every `;` first. A scan for `;Lu;` fails at once.
pub fn required(nodes: &[Node], utf8: bool) -> Option<ScanFilter> {
    // A place at a fixed distance from the start is one that the attempt tests early anyway.
    let cost = |window: &Window| (!window.is_fixed()).then_some(COST_OF_SLOW_ATTEMPT);
    let mut nodes = tree::without_anchors(nodes.to_vec());
    existence::trim(&mut nodes, End::Back);
    let (best, _) = cheapest(&nodes, utf8, Kernels::All, &cost)?;
    best.filter.filter(|filter| {
        best.tries_first == 0 && !best.tries_end && filter.rate < HIGHEST_REQUIRED_RATE
    })
}

/// A cut with all that its offers depend on.
struct PricedCut {
    cut: Cut,
    columns: ByteColumns,
    window: Window,
    /// Cycles for each candidate, beyond taking it up.
    extra: f32,
    /// A later place must be clearly better, since the figures are guesses.
    doubt: f32,
    best: Option<ScanFilter>,
}

impl PricedCut {
    fn cost(&self) -> f32 {
        let cost = self.best.as_ref().map(|filter| {
            filter.cost
                + filter.rate * COST_OF_CANDIDATE
                + (filter.rate + RATE_OF_MATCHES) * self.extra
        });
        self.doubt * cost.unwrap_or(if self.cut.arms.is_empty() { 0.0 } else { f32::INFINITY })
    }

    fn consider(&mut self, offers: impl IntoIterator<Item = ScanFilter>) {
        for offer in offers {
            let (before, old) = (self.cost(), self.best.replace(offer));
            if self.cost() >= before {
                self.best = old;
            }
        }
    }

    /// Where the pattern branches, merged columns say too little.
    fn consider_literals(&mut self, text: Text, to_beat: f32) {
        let behind = self
            .columns
            .behind
            .len()
            .max(self.cut.arms.iter().map(|arm| arm.columns().behind.len()).max().unwrap_or(0));
        let behind = behind.min(TEDDY_BEHIND);
        let few = [grams::LEN, 4, 3, 2]
            .into_iter()
            .find_map(|len| self.literals(behind, len, teddy::MOST_LITERALS));
        let to_beat = to_beat / self.doubt;
        self.consider(
            few.as_ref().and_then(|few| teddy::offer(few, behind, text, self.extra, to_beat)),
        );
        let is_crowded = few.is_none_or(|few| few.len() >= grams::FEWEST_LITERALS);
        // A class multiplies out too, but is not worth a table of its own.
        let is_crowded =
            is_crowded && (self.cut.arms.len() > 1 || self.cut.arms.iter().any(has_list));
        if is_crowded && self.cost().min(to_beat) > 0.6 {
            let many = self
                .literals(0, grams::LEN, grams::MOST_LITERALS)
                .filter(|many| many.len() >= grams::FEWEST_LITERALS);
            self.consider(many.and_then(|many| grams::offer(&many, text)));
        }
    }

    /// The literals of all arms, each after `behind` columns from before the place.
    fn literals(&self, behind: usize, len: usize, most: usize) -> Option<Vec<Literal>> {
        let mut all = Vec::new();
        for arm in &self.cut.arms {
            let mut before = arm.columns().behind;
            before.resize(behind, ByteSet::ALL);
            before.reverse();
            let of_arm = literals::of(&arm.after, len, most.checked_sub(all.len())?)?;
            all.extend(of_arm.into_iter().map(|literal| [&before[..], &literal].concat()));
        }
        Some(all)
    }
}

fn has_list(arm: &CutArm) -> bool {
    tree::any(&arm.after, &mut |node| matches!(node, Node::Alt(_)))
}

/// `extra` gives what a cut's candidates cost beyond being taken up, if it may be used. The columns are those of the chosen cut.
fn cheapest(
    nodes: &[Node],
    utf8: bool,
    kernels: Kernels,
    extra: &dyn Fn(&Window) -> Option<f32>,
) -> Option<(Prefilter, ByteColumns)> {
    let (text, mut places) = (Text::of(nodes), Vec::new());
    for (index, cut) in cuts::all(nodes, utf8, text).into_iter().enumerate() {
        let window = cut.window(utf8, text);
        let Some(extra) = extra(&window) else { continue };
        let columns =
            cut.arms.iter().map(CutArm::columns).reduce(ByteColumns::or).unwrap_or_default();
        let mut offers = list(probes::offers(&columns, text));
        if kernels == Kernels::All {
            offers.extend(streak::offer(&columns, &cut.arms, text));
        }
        let mut place = PricedCut {
            cut,
            columns,
            window,
            extra,
            doubt: if index == 0 { 1.0 } else { 1.1 },
            best: None,
        };
        place.consider(offers);
        places.push(place);
    }
    let lowest =
        |places: &[PricedCut]| places.iter().map(PricedCut::cost).fold(COST_OF_NO_FILTER, f32::min);
    // The front and the cuts across branches come first: their merged columns understate them most.
    // A cost is not negative, so its bits are in its order, and the top one is free.
    let key = |(index, place): (usize, &PricedCut)| match place.best {
        Some(_) => u32::from(index > 0 && place.cut.arms.len() == 1) << 31 | place.cost().to_bits(),
        None => u32::MAX,
    };
    for index in ranked(places.iter().enumerate().map(key)).into_iter().take(MOST_LITERAL_CUTS) {
        let to_beat = lowest(&places);
        if kernels == Kernels::All && places[index].best.is_some() && to_beat > teddy::LEAST_COST {
            places[index].consider_literals(text, to_beat);
        }
    }
    let best = places
        .into_iter()
        .min_by(|a, b| a.cost().total_cmp(&b.cost()))
        .filter(|best| best.cost() < COST_OF_NO_FILTER)?;
    let cost = best.cost() / best.doubt;
    let PricedCut { cut, columns, window, best: filter, .. } = best;
    // Near the start, the bytes that a filter wants before a place may not exist.
    let behind = filter.as_ref().map_or(0, |filter| filter.behind);
    let unseen = if behind > columns.certain { behind.saturating_sub(window.least) } else { 0 };
    let is_dense = filter.as_ref().is_some_and(ScanFilter::is_dense);
    let prefilter = Prefilter {
        filter,
        window,
        tries_first: unseen.max((cut.at_start || is_dense).into()),
        tries_end: !cut.at_end.is_empty(),
        cost,
        is_mixed: cut.arms.len() > 1 || cut.arms.iter().any(has_list),
    };
    Some((prefilter, columns))
}

#[cfg(test)]
mod tests {
    use crate::fixtures::simplified;
    use stupid_regex_core::format::filter::Kernel;

    #[test]
    fn each_kernel_wins_where_it_should() {
        let letters =
            |seed: u32| [0, 5, 10, 15, 20].map(|bit| char::from(b'a' + (seed >> bit) as u8 % 26));
        let words = Vec::from_iter(
            (1..600_u32).map(|n| String::from_iter(letters(n.wrapping_mul(2_654_435_761)))),
        );
        let kernel = |pattern: &str| {
            super::choose(&simplified(pattern), true, super::Kernels::All, 0)?
                .filter
                .map(|filter| filter.kernel)
        };
        assert!(matches!(kernel(r"\w+ Holmes"), Some(Kernel::Probes { .. })));
        assert!(matches!(kernel("[0-9][a-f]"), Some(Kernel::Sets { .. })));
        assert!(matches!(kernel(r"\w+ing\b|\w+ed\b|\w+ly\b"), Some(Kernel::Teddy { .. })));
        assert!(matches!(kernel(r"\p{Lu}{3}"), Some(Kernel::Teddy { .. } | Kernel::Sets { .. })));
        assert!(matches!(kernel(r"\p{Lu}\p{Ll}"), Some(Kernel::Teddy { .. })));
        assert!(matches!(kernel(r"[^а-яА-ЯёЁ\s\p{P}]"), Some(Kernel::Teddy { .. })));
        assert_eq!(kernel("[a-z]{12}"), Some(Kernel::Streak));
        assert_eq!(kernel(&words.join("|")), Some(Kernel::Grams));
        assert_eq!(kernel("a*"), None);
    }
}
