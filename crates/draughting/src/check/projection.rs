//! Projected views that a reader would take for something else.

use std::collections::HashMap;

use kurbo::{Rect, Vec2};
use wiredraft_geometry::{from_kurbo, to_kurbo};

use super::Findings;
use crate::marks::extent::{extent, walk};
use crate::{DiagnosticKind, Page, Projection, Scale, ViewMarks, Viewpoint};

/// Less than this on paper is hidden by the width of a line.
const UNSEEN: f64 = 0.1;

pub(super) fn check(page: &Page, projection: Projection, findings: &mut Findings) {
    let mut outlines = HashMap::new();
    let mut outline_of =
        |index: usize| *outlines.entry(index).or_insert_with(|| outline(&page.views[index]));
    let projected = page.views.iter().enumerate();
    let mut projected =
        Vec::from_iter(projected.filter_map(|(index, view)| Some((index, view.projected_from?))));
    // A rear view is judged by the row that the side views make.
    projected.sort_by_key(|&(_, (_, viewpoint))| viewpoint == Viewpoint::Behind);
    let mut rows: HashMap<usize, Rect> = HashMap::new();

    for (index, (front, viewpoint)) in projected {
        let [view, front_view] = [index, front].map(|index| &page.views[index]);
        let [shown, front_shown] = [index, front].map(&mut outline_of);
        let mut report = |kind, fault: String| {
            findings.add(kind, from_kurbo(shown.center()), || {
                format!(
                    "view {} shows view {} from {}, but {fault}",
                    index + 1,
                    front + 1,
                    viewpoint.phrase()
                )
            });
        };
        if !Scale::agree(view.transform.scale(), front_view.transform.scale()) {
            let fault = "at another scale: give them one scale, or label it";
            report(DiagnosticKind::ViewScaleDiffers, fault.into());
            continue;
        }

        let direction = projection.direction(viewpoint);
        let offset = offset_from_line([(view, shown), (front_view, front_shown)], direction);
        if offset > UNSEEN {
            let fault = format!(
                "is {offset:.1} mm out of line with it: leave its place open and draw both from one origin, or label it"
            );
            report(DiagnosticKind::ViewOutOfLine, fault);
        }

        let row = rows.entry(front).or_insert(front_shown);
        if viewpoint == Viewpoint::Behind {
            if (row.x0..=row.x1).contains(&shown.center().x) {
                report(DiagnosticKind::ViewOnWrongSide, "does not end the row".into());
            }
        } else if (shown.center() - front_shown.center()).dot(direction) <= 0.0 {
            let fault = format!("{} puts that on the other side", projection.phrase());
            report(DiagnosticKind::ViewOnWrongSide, fault);
        } else if direction.y == 0.0 {
            *row = row.union(shown);
        }
    }
}

/// The box on paper around the unbroken lines of a view. Centre lines overrun a part, and so are left out.
fn outline(view: &ViewMarks) -> Rect {
    let mut all = view.clip.as_ref().and_then(|clip| clip.bounds());
    if all.is_none() {
        walk(&view.geometry, &view.transform, &mut |mark, to_paper| {
            let one =
                extent(std::slice::from_ref(mark), to_paper).filter(|_| mark.ink.dashes.is_empty());
            all = all.into_iter().chain(one).reduce(|a, b| a.union(b));
        });
    }
    all.unwrap_or(Rect::from_origin_size(to_kurbo(view.transform.origin()), (0.0, 0.0)))
}

/// How far two views with their outlines are from standing in line along a direction.
fn offset_from_line(views: [(&ViewMarks, Rect); 2], direction: Vec2) -> f64 {
    let [first, second] = views.map(|(view, outline)| {
        let origin = view.transform.origin();
        if direction.y == 0.0 {
            [outline.y0, outline.y1, origin.y]
        } else {
            [outline.x0, outline.x1, origin.x]
        }
    });
    let [low, high, origin] = [0, 1, 2].map(|index| first[index] - second[index]);
    let is_cropped = views.iter().any(|(view, _)| view.clip.is_some());
    if is_cropped {
        origin.abs()
    } else if low * high > 0.0 && low.abs().min(high.abs()) > UNSEEN {
        low.abs().min(high.abs())
    } else {
        // One lies within the other, as a partial view does. Unless their outlines agree, the origins must.
        origin.abs().min(low.abs().max(high.abs()))
    }
}
