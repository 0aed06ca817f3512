//! Finds a side view that was not declared as one, and that a full row has parted from its front view.

use wiredraft_geometry::from_kurbo;

use crate::layout::view::{LaidOutView, PreparedView};
use crate::plane::HAIR;
use crate::{Diagnostic, DiagnosticKind, Scale, Severity, Sheet};

/// The front, both sides and the rear. More views than this are of several parts.
const LONGEST_ROW: usize = 4;

/// A view is taken for a side view of the first if neither has a label or a place, and their heights agree.
pub(super) fn diagnostics(
    sheet: &Sheet,
    prepared_views: &[PreparedView],
    laid: &[LaidOutView],
) -> Vec<Diagnostic> {
    let is_plain = |&index: &usize| {
        let view = &sheet.views[index];
        view.label.is_none() && view.at.is_none() && view.viewpoint.is_none()
    };
    let plain = Vec::from_iter((0..laid.len()).filter(is_plain));
    let Some((&front, others)) = plain.split_first().filter(|_| plain.len() <= LONGEST_ROW) else {
        return Vec::new();
    };
    let is_parted = |&&index: &&usize| {
        let [bounds, front_bounds] = [index, front].map(|index| prepared_views[index].bounds);
        let [to_paper, front_to_paper] = [index, front].map(|index| laid[index].marks.transform);
        (bounds.y0 - front_bounds.y0).abs().max((bounds.y1 - front_bounds.y1).abs()) < HAIR
            && Scale::agree(to_paper.scale(), front_to_paper.scale())
            && (to_paper.origin() - front_to_paper.origin()).abs().min() > HAIR
    };
    let warning = |&index: &usize| {
        let message = format!(
            "view {} looks like a side view of view {}, but did not fit beside it: say where it is seen from, or label it",
            index + 1,
            front + 1
        );
        Diagnostic::of(Severity::Warning, DiagnosticKind::ViewOutOfLine, message)
            .with_position(from_kurbo(laid[index].extents[0].center()))
    };
    others.iter().filter(is_parted).map(warning).collect()
}
