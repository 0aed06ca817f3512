//! The standards' rules, run on the instance graph, which can hold what a document cannot.
//!
//! A rule is broken only where it is plainly false. One that cannot be judged, say for a dangling
//! reference, passes, and [`records`] reports the cause.

mod part503;
mod records;

use crate::report::Report;
use crate::schema::Graph;

/// One entry for each file of rules.
const CHECKS: &[for<'g> fn(&'g Graph<'g>, &Report)] = &[records::check, part503::check];

pub(crate) fn check<'g>(graph: &'g Graph<'g>, report: &Report) {
    CHECKS.iter().for_each(|check| check(graph, report));
}
