//! The drawing checker. It sees only marks, so it treats our drawings and those of files alike.

mod collisions;
pub(crate) mod coverage;
mod frames;
mod masks;
mod projection;
mod redundancy;
mod signs;
mod stated;
mod values;

use std::collections::HashMap;

use wiredraft_geometry::Point;

use crate::{CalloutMarks, Diagnostic, DiagnosticKind, Document, Page, Severity};

/// No more findings of one kind are listed.
const LISTED: usize = 500;

#[derive(Default)]
struct Findings {
    listed: Vec<Diagnostic>,
    counts: HashMap<DiagnosticKind, usize>,
}

impl Findings {
    fn add(&mut self, kind: DiagnosticKind, at: Point, message: impl FnOnce() -> String) {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= LISTED + 1 {
            let message = if *count <= LISTED {
                message()
            } else {
                format!("there are more than {LISTED} of these, and the rest are not listed")
            };
            self.listed.push(Diagnostic::of(Severity::Warning, kind, message).with_position(at));
        }
    }
}

/// Positions are on the page.
pub(crate) fn page(page: &Page, document: &Document) -> Vec<Diagnostic> {
    let mut findings = Findings::default();
    let lines = collisions::check(page, &mut findings);
    values::check(page, &mut findings);
    page.views.iter().for_each(|view| redundancy::check(view, &lines, &mut findings));
    page.views.iter().for_each(|view| signs::check(view, document.standard(), &mut findings));
    frames::check(page, document, &mut findings);
    projection::check(page, document.standard().sheets.projection_in_force(), &mut findings);
    findings.listed
}

impl CalloutMarks {
    fn words(&self) -> String {
        self.labels().map(|label| label.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// Its kind and what it reads.
    fn described(&self) -> String {
        format!("the {} {:?}", self.kind, self.words())
    }

    /// The middle of its first text.
    fn place(&self) -> Option<Point> {
        self.labels().next().map(|label| label.corners()[0].lerp(&label.corners()[2], 0.5))
    }
}
