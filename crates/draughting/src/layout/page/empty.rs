//! Finds a detail or a cropped view that shows nothing.

use kurbo::Rect;
use wiredraft_geometry::{Curve, Point, Transform, Vector, from_kurbo};

use crate::marks::extent::{reaches_into, walk};
use crate::obstacles::chords;
use crate::plane::clip;
use crate::{Cover, Diagnostic, DiagnosticKind, Figure, Mark, Severity, View, ViewMarks};

/// How closely chords follow a curve, as a share of the window's size.
const FLATNESS: f64 = 1e-4;

/// `number` counts the views of the sheet from 1.
pub(super) fn diagnostic(
    view: &View,
    marks: &ViewMarks,
    number: usize,
    paper: Rect,
) -> Option<Diagnostic> {
    // Files keep empty viewports as a matter of course.
    let rim = marks.clip.as_ref().filter(|_| view.framing.opened_at.is_none())?;
    let bounds = rim.bounds()?;
    let flatness = FLATNESS * bounds.size().max_side();
    let rim = chords(rim, flatness);
    let shows_within = |bounds: Rect| Window { rim: &rim, bounds, flatness }.shows_any(marks);
    if bounds.overlaps(paper) && shows_within(bounds.intersect(paper)) {
        return None;
    }
    let cause = if shows_within(bounds) {
        "all that it holds is off the paper, so move it or take a smaller scale"
    } else if view.is_detail() {
        "nothing visible lies in its circle, so move its centre or widen it"
    } else {
        "nothing visible lies in the curve that it is cropped to"
    };
    let name = view.label.as_deref().unwrap_or(view.model.name());
    let message = format!("view {number} ({name:?}) shows nothing: {cause}");
    let found = Diagnostic::of(Severity::Warning, DiagnosticKind::EmptyView, message);
    Some(found.with_position(from_kurbo(bounds.center())))
}

/// What lies both inside a rim and inside a box, on paper.
struct Window<'a> {
    rim: &'a [[Point; 2]],
    bounds: Rect,
    flatness: f64,
}

impl Window<'_> {
    fn shows_any(&self, view: &ViewMarks) -> bool {
        let callouts = view.callouts.iter().filter(|_| view.clips_callouts);
        let on_paper =
            [&view.tints, &view.overlay].into_iter().chain(callouts.map(|callout| &callout.marks));
        let mut is_shown = false;
        let mut look =
            |mark: &Mark, to_paper: &Transform| is_shown = is_shown || self.shows(mark, to_paper);
        walk(&view.geometry, &view.transform, &mut look);
        on_paper.for_each(|marks| walk(marks, &Transform::identity(), &mut look));
        is_shown
    }

    fn shows(&self, mark: &Mark, to_paper: &Transform) -> bool {
        if mark.ink.cover == Some(Cover::Mask) || !reaches_into(mark, to_paper, self.bounds) {
            return false;
        }
        let lines_of = |curve: &Curve| {
            let lines = chords(curve, self.flatness / to_paper.scale());
            lines.into_iter().map(|ends| ends.map(|end| to_paper.point(end)))
        };
        match &mark.figure {
            Figure::Curve(curve) => lines_of(curve).any(|line| self.meets(line)),
            Figure::Point(point) => self.meets([to_paper.point(*point); 2]),
            Figure::Lines(lines) => lines.iter().any(|&line| self.meets(line)),
            Figure::Fill(boundaries) => {
                let sides = Vec::from_iter(boundaries.iter().flat_map(lines_of));
                sides.iter().any(|&side| self.meets(side))
                    || self.rim.first().is_some_and(|&[start, _]| encloses(&sides, start))
            }
            Figure::Text(_) | Figure::Symbol(_) | Figure::Block(_) => true,
        }
    }

    fn meets(&self, line: [Point; 2]) -> bool {
        let Rect { x0, y0, x1, y1 } = self.bounds;
        let in_box =
            clip(line, Vector::x(), [x0, x1]).and_then(|part| clip(part, Vector::y(), [y0, y1]));
        in_box.is_some_and(|line| {
            encloses(self.rim, line[0])
                || self.rim.iter().any(|&side| parts(side, line) && parts(line, side))
        })
    }
}

/// Whether two points lie on different sides of a line.
fn parts([start, end]: [Point; 2], points: [Point; 2]) -> bool {
    let [first, second] = points.map(|point| (end - start).perp(&(point - start)) > 0.0);
    first != second
}

/// By the even-odd rule.
fn encloses(sides: &[[Point; 2]], point: Point) -> bool {
    let passes_on_the_right = |&&[start, end]: &&[Point; 2]| {
        (start.y > point.y) != (end.y > point.y)
            && ((end - start).perp(&(point - start)) > 0.0) == (end.y > start.y)
    };
    sides.iter().filter(passes_on_the_right).count() % 2 == 1
}
