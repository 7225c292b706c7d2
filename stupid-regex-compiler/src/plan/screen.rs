//! Picks a plan's screen: what can rule a haystack out before a search has set anything up.

use super::parts::{Engine, Plan, Screen, Starts};
use super::subject::Subject;
use crate::prefilter::columns;
use crate::rate::Text;
use crate::tree::{ByteSet, End};

/// How many of the haystack's last bytes are tested.
const SUFFIX_LEN: usize = 4;

/// The most bytes of a short value. That is ten characters of any script.
const SHORT: usize = 40;

/// The parts of a screen that depend on the tree alone.
pub fn of_subject(subject: &Subject) -> Screen {
    let Subject { at_start, at_end, width, ref nodes, .. } = *subject;
    let mut suffix =
        if at_end { columns::inward(nodes, End::Back, SUFFIX_LEN) } else { Vec::new() };
    // One attempt on a short value is through as soon.
    suffix.truncate(if at_start && width.max.is_some_and(|max| max <= SHORT) {
        0
    } else {
        SUFFIX_LEN
    });
    // Only rare bytes tell.
    while suffix.pop_if(|bytes| Text::NATIVE.share_of(*bytes & ByteSet::ASCII) > 0.2).is_some() {}
    Screen {
        shortest: width.min,
        longest: width.max.filter(|_| at_start && at_end),
        suffix,
        ..Screen::default()
    }
}

/// A plan's screen, with the first step of its search.
pub fn completed(plan: &Plan) -> Screen {
    let mut screen = plan.screen.clone();
    match (&plan.starts, plan.first) {
        (Starts::Located { plan, .. }, _) => return plan.screen.clone(),
        (_, Some(ByteSet::EMPTY)) => screen.longest = Some(0),
        (Starts::Once, first) if plan.at_start => {
            // Such code is through before a test of the last bytes, or of a common first one, could save anything.
            let is_quick = matches!(&plan.engine, Engine::Direct(code) if code.is_local)
                && plan.fallbacks.is_none();
            let most = if is_quick { 0.25 } else { 0.8 };
            screen.first =
                first.filter(|&first| Text::NATIVE.share_of(first & ByteSet::ASCII) < most);
            if is_quick {
                screen.suffix.clear();
            }
        }
        (Starts::Candidates(prefilter), first)
            if !prefilter.tries_end && prefilter.tries_first <= first.is_some().into() =>
        {
            screen.first = first.filter(|_| prefilter.tries_first > 0);
            screen.scan = prefilter.filter.as_ref().map(|filter| {
                (filter.clone(), prefilter.window.least.saturating_sub(filter.behind))
            });
        }
        (Starts::Once | Starts::Candidates(_) | Starts::Everywhere, _) => {}
    }
    screen
}
