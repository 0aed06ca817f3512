//! Marks as plain lines and labels.

use wiredraft_geometry::{Curve, Point, Transform, Vector};

use super::{LineUse, Obstacle};
use crate::marks::Look;
use crate::{CalloutKind, Figure, Label, Mark, Role};

/// On paper.
const FLATNESS: f64 = 0.05;
/// Half the width of an arrowhead, in its lengths.
const BARB: f64 = 0.27;
/// A label may be touched this far in, in its heights: a file's font is not ours, and few letters fill their corners.
const SLACK: f64 = 0.12;

pub(crate) fn chords(curve: &Curve, flatness: f64) -> Vec<[Point; 2]> {
    let runs = curve.flatten(flatness).unwrap_or_default();
    runs.iter().flat_map(|run| run.windows(2)).map(|pair| [pair[0], pair[1]]).collect()
}

/// A label with a margin on every side. A negative one takes at most a third of it.
pub(crate) fn grown(corners: [Point; 4], margin: f64) -> [Point; 4] {
    let [along, up] = [corners[1] - corners[0], corners[3] - corners[0]].map(|side: Vector| {
        side.try_normalize(0.0).unwrap_or_default() * margin.max(-side.norm() / 3.0)
    });
    [
        corners[0] - along - up,
        corners[1] + along - up,
        corners[2] + along + up,
        corners[3] - along + up,
    ]
}

/// The part of a label that nothing may touch.
pub(crate) fn core(corners: [Point; 4]) -> [Point; 4] {
    grown(corners, -SLACK * (corners[3] - corners[0]).norm())
}

/// The middle of the text among a callout's marks that one of its own lines runs through.
///
/// Its boxes and the strokes of its signs do not count, since they are drawn to fit the text.
pub(crate) fn crossed_text(marks: &[Mark], line: &Obstacle) -> Option<Point> {
    let Obstacle::Line(_, LineUse::Dimension | LineUse::Projection | LineUse::Leader) = line else {
        return None;
    };
    // A file may draw the line whole, and then blank it out behind the text.
    if marks.iter().any(|mark| mark.ink.cover.is_some()) {
        return None;
    }
    let labels = marks.iter().filter_map(|mark| match &mark.figure {
        Figure::Text(label) => Some(label),
        _ => None,
    });
    let mut last_word = None;
    labels
        .flat_map(|label| word(label, &mut last_word))
        .map(|corners| Obstacle::Label(core(corners)))
        .find(|text| text.covers(line))
        .map(|text| text.middle())
}

/// What a callout takes up.
pub(crate) fn footprint(kind: CalloutKind, marks: &[Mark]) -> Vec<Obstacle> {
    let has_two_ends = marks.iter().any(|mark| mark.role == Role::OriginTerminator);
    let is_boxed = matches!(kind.look(), Look::Outlined | Look::Boxed);
    let holds_text = |curve: &Curve| {
        let bounds = curve.bounds().filter(|_| is_boxed && curve.is_closed())?;
        let inside = |mark: &Mark| match &mark.figure {
            Figure::Text(label) => Some(label.corners()[0].lerp(&label.corners()[2], 0.5)),
            Figure::Symbol(symbol) if mark.role == Role::Plain => Some(symbol.placement.location()),
            _ => None,
        };
        marks.iter().filter_map(inside).any(|at| bounds.contains((at.x, at.y))).then_some(bounds)
    };
    let mut obstacles = Vec::new();
    let mut last_word = None;
    for mark in marks {
        let line_use = match mark.role {
            _ if kind.look() == Look::Axes => LineUse::Axis,
            _ if kind.look() == Look::DashedAxes && !mark.ink.dashes.is_empty() => LineUse::Axis,
            Role::DimensionLine
                if !has_two_ends
                    && matches!(kind, CalloutKind::Radius | CalloutKind::Diameter)
                    && marks.iter().all(|other| {
                        other.role != Role::ProjectionLine || kind == CalloutKind::Radius
                    }) =>
            {
                LineUse::Leader
            }
            Role::DimensionLine => LineUse::Dimension,
            Role::LeaderLine => LineUse::Leader,
            Role::ProjectionLine => LineUse::Projection,
            _ => LineUse::Sign,
        };
        let mut trace = |curve: &Curve| {
            obstacles.extend(
                chords(curve, FLATNESS).into_iter().map(|ends| Obstacle::Line(ends, line_use)),
            )
        };
        match &mark.figure {
            Figure::Text(label) => {
                obstacles.extend(word(label, &mut last_word).map(Obstacle::Label))
            }
            Figure::Curve(curve) => match holds_text(curve)
                .filter(|_| mark.role == Role::Plain)
                .map(|bounds| (bounds, chords(curve, FLATNESS)))
            {
                Some((_, sides))
                    if sides.len() == 4
                        && (sides[0][1] - sides[0][0]).perp(&(sides[1][1] - sides[1][0])) > 0.0 =>
                {
                    obstacles.push(Obstacle::Label([0, 1, 2, 3].map(|side| sides[side][0])))
                }
                Some((bounds, _)) => obstacles.push(Obstacle::of_rect(bounds)),
                None => trace(curve),
            },
            Figure::Symbol(symbol) if symbol.name.ends_with("arrow") => {
                let tip = symbol.placement.location();
                let back = symbol.placement.x_axis() * symbol.size;
                let side = symbol.placement.y_axis() * symbol.size * BARB;
                obstacles.extend(
                    [side, -side]
                        .map(|side| Obstacle::Line([tip, tip - back + side], LineUse::Projection)),
                );
            }
            Figure::Symbol(_) if kind == CalloutKind::Tolerance && mark.role == Role::Plain => {}
            Figure::Symbol(symbol) => symbol.strokes.iter().chain(&symbol.fills).for_each(trace),
            Figure::Fill(boundaries) if mark.ink.cover.is_none() => {
                boundaries.iter().for_each(trace)
            }
            _ => {}
        }
    }
    obstacles
}

/// The box of a text, and that of the space between it and the last one.
fn word<'a>(
    label: &'a Label,
    last: &mut Option<&'a Label>,
) -> impl Iterator<Item = [Point; 4]> + use<> {
    let space = last.replace(label).and_then(|before| space(before, label));
    [label.corners()].into_iter().chain(space)
}

/// The box over the space between two words of one line, through which no line may slip.
fn space(before: &Label, next: &Label) -> Option<[Point; 4]> {
    let frame = Transform::from(before.placement);
    let height = before.height.min(next.height);
    let start = frame.inverse().point(next.placement.location());
    let from = before.width - height / 4.0;
    let to = start.x + height / 4.0;
    (start.y.abs() < 1e-3 * height && (0.0..height).contains(&(start.x - before.width)))
        .then(|| [[from, 0.0], [to, 0.0], [to, height], [from, height]].map(|at| frame.point(at)))
}
