//! Each of the simple planner's choices, on both sides of its condition.

use stupid_regex::{Regex, regex};
use stupid_regex_core::simple::{Method, Place, SimplePlan, parse};
use stupid_regex_simple_tests::{check_text, patterns};

/// Asserts that the plan has some property just for the first patterns, and that all match rightly.
fn check(has_it: fn(&SimplePlan<'_>) -> bool, with: &[Regex], without: &[Regex]) {
    for (regexes, expected) in [(with, true), (without, false)] {
        for &regex in regexes {
            let plan = SimplePlan::new(parse(regex.as_str().as_bytes(), true).unwrap());
            assert_eq!(has_it(&plan), expected, "{plan:?}");
            check_text(regex.as_str(), Some(regex), &patterns::haystacks(regex.as_str()));
        }
    }
}

fn has_only_steps(plan: &SimplePlan<'_>) -> bool {
    plan.sections().iter().all(|section| matches!(section.method, Method::Steps { .. }))
}

#[test]
fn steps_need_runs_that_leave_no_choice() {
    let with =
        [regex!("^ka*b*-"), regex!("^ka*ab"), regex!("aa*bk"), regex!("a*b*$"), regex!("^.ы*ü")];
    let without = [regex!("^ka*.b"), regex!("^ka*b*a-"), regex!("k.a*b$"), regex!("^a*b*a*$")];
    check(has_only_steps, &with, &without);
}

#[test]
fn steps_at_candidates_need_a_byte_that_no_run_takes() {
    check(
        has_only_steps,
        &[regex!("k.a*b"), regex!("^k.k*a")],
        &[regex!("k.k*a"), regex!("kb*k*a")],
    );
}

#[test]
fn a_plan_has_at_most_twenty_four_steps() {
    let with = [regex!("k......................a"), regex!("k.........a.*k...........a")];
    let without = [regex!("k.......................a"), regex!("k..........a.*k...........a")];
    check(has_only_steps, &with, &without);
}

#[test]
fn a_plan_has_at_most_eight_sections() {
    let with = [regex!("a.*b.*a.*b.*a.*b.*a.*b$")];
    let without = [regex!("a.*b.*a.*b.*a.*b.*a.*b.*a$"), regex!("a.*b.*a.*b.*a.*b.*a.*b.*a.*kk")];
    check(has_only_steps, &with, &without);
}

#[test]
fn a_probe_reaches_across_one_dot_to_ascii() {
    let reaches_across = |plan: &SimplePlan<'_>| matches!(plan.sections()[0].place, Place::Candidates(own) if own.as_slice().iter().any(|probe| probe.or_wide));
    check(
        reaches_across,
        &[regex!("a.b"), regex!("ы.k")],
        &[regex!("a..b"), regex!("a.ы"), regex!("a.b*k")],
    );
}

#[test]
fn a_last_section_with_steps_before_the_end_is_tried_first() {
    let without = [regex!("ab$"), regex!("a.*$"), regex!("a.*b"), regex!("a.*k.b*$")];
    check(|plan| plan.tries_last_section_first(), &[regex!("a.*b$"), regex!("^a.*ab*$")], &without);
}
