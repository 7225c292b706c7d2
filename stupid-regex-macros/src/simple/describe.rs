//! Tells a simple plan in words, for `explain!` and for the comments in an expansion.

use stupid_regex_core::excerpt::Shown;
use stupid_regex_core::simple::{Method, Place, Probe, Section, SimplePlan};

/// The size of the bit-parallel matcher's masks, and of its states for the longest pattern.
const BIT_PARALLEL_TABLES: usize = 960;
const BIT_PARALLEL_SCRATCH: usize = 520;

pub fn plan(plan: &SimplePlan<'_>) -> String {
    let mut text = String::from("is_match, find, captures:\n");
    if plan.sections().len() > 1 {
        text += "  The pattern is cut at each `.*`, and no section is ever retried.\n";
    }
    if plan.tries_last_section_first() {
        text += "  The last section is also tried first, since it needs no scan.\n";
    }
    let mut tables = 0;
    for part in plan.sections() {
        text += &format!("  {}\n", section(plan, part));
        if let Place::Candidates(probes) = part.place {
            tables += size_of_val(probes.as_slice());
        }
    }
    let (masks, scratch) =
        if needs_chain(plan) { (BIT_PARALLEL_TABLES, BIT_PARALLEL_SCRATCH) } else { (0, 0) };
    text + &format!(
        "tables: {} bytes\nscratch: {scratch} bytes on the stack, no heap",
        tables + masks
    )
}

/// Whether some section is matched by the bit-parallel matcher.
fn needs_chain(plan: &SimplePlan<'_>) -> bool {
    plan.sections().iter().any(|section| matches!(section.method, Method::BitParallel(_)))
}

pub fn section(plan: &SimplePlan<'_>, section: &Section) -> String {
    let name = match plan.text(section) {
        [] => "The empty section".to_owned(),
        text => format!("`{}`", Shown(text)),
    };
    let place = match section.place {
        Place::Here => "where its search starts".to_owned(),
        Place::End => "backward from the end of the haystack".to_owned(),
        Place::Whole => "against all of the haystack".to_owned(),
        Place::Candidates(probes) => {
            let probes = Vec::from_iter(probes.as_slice().iter().map(probe));
            format!("around each place where a vector scan finds {}", probes.join(" and "))
        }
    };
    let method = match section.method {
        Method::Steps { .. } => "",
        Method::BitParallel(_) => {
            ", by a bit-parallel matcher, since it has too many choices or steps for plain code"
        }
    };
    format!("{name} is matched {place}{method}.")
}

fn probe(&Probe { offset, byte, or_wide }: &Probe) -> String {
    let wide = if or_wide { " or a byte beyond ASCII" } else { "" };
    format!("`{}`{wide} at +{offset}", Shown(&[byte]))
}
