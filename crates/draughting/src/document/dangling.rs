//! Drawing a document without what has lost its geometry, so that saving it need not fail.

use super::Document;
use crate::{Diagnostic, DiagnosticKind, Error, ErrorKind, HoleTable, Model, Result, Severity};

impl Document {
    /// A copy that can be laid out whatever edits have done to its anchors, and a warning for each detail or hole
    /// table that it lacks. Layout warns of the callouts that it leaves out.
    pub(crate) fn without_dangling(&self) -> (Self, Vec<Diagnostic>) {
        let mut copy = Self { leaves_out_dangling: true, ..self.clone() };
        let mut warnings = Vec::new();
        for (sheet, number) in copy.sheets.iter_mut().zip(1..) {
            let mut dangles = |what: &str, outcome: Result<()>| {
                let cause = outcome.err().filter(Error::is_dangling);
                let warning =
                    cause.map(|cause| dangling(format!("{what} of sheet {number}: {cause}")));
                warning.map(|warning| warnings.push(warning)).is_some()
            };
            let first_model = sheet.views.first().map(|view| view.model.clone());
            if let (Some(table), Some(model)) = (&sheet.holes, first_model)
                && dangles("the hole table", resolve_holes(table, &model))
            {
                sheet.holes = None;
            }
            sheet.views.retain(|view| {
                let Some((center, _)) = &view.detail else { return true };
                let points = center.resolve(&*view.model).and_then(|feature| feature.points());
                !dangles("a detail", points.map(drop))
            });
        }
        (copy, warnings)
    }
}

fn resolve_holes(table: &HoleTable, model: &Model) -> Result<()> {
    table.origin.iter().try_for_each(|origin| origin.resolve(model)?.points().map(drop))?;
    let mut circles = table.holes.iter().flat_map(|(_, circles)| circles);
    circles.try_for_each(|circle| circle.resolve(model)?.as_arc().map(drop))
}

/// The warning for something that is not drawn. `fault` names it and gives the cause.
pub(crate) fn dangling(fault: impl std::fmt::Display) -> Diagnostic {
    let message = format!("{fault}; it is saved, but not drawn: replace or remove it");
    Diagnostic::of(Severity::Warning, DiagnosticKind::DanglingAnchor, message)
}

impl Error {
    /// Whether an anchor finds nothing, or nothing that suits its use, as can follow from an edit of the geometry.
    pub(crate) fn is_dangling(&self) -> bool {
        matches!(
            self.kind(),
            ErrorKind::Removed
                | ErrorKind::Foreign
                | ErrorKind::PointNeeded
                | ErrorKind::CurveNeeded
                | ErrorKind::ArcNeeded
                | ErrorKind::EdgeNeeded
                | ErrorKind::EndlessCurve
                | ErrorKind::NoSuchPlace
                | ErrorKind::SegmentsChanged
                | ErrorKind::NoCrossing
                | ErrorKind::AmbiguousCrossing
                | ErrorKind::NothingToMeasure
                | ErrorKind::EdgeNotSquare
                | ErrorKind::NotAChamfer
                | ErrorKind::NotABoltCircle
        )
    }
}
