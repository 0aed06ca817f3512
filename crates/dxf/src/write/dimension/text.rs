//! The text of a DIMENSION, for readers that do not draw its block.

use wiredraft_draughting::{CalloutMarks, Figure, Label, Mark, Role};
use wiredraft_geometry::{Point, Transform, Vector};

use crate::write::escape::escaped_in_mtext;

/// Texts that are closer than this, in text heights, are one word.
const WORD_GAP: f64 = 0.4;

/// The middle of all its texts.
pub(super) fn text_middle(callout: &CalloutMarks) -> Option<Point> {
    let corners = Vec::from_iter(callout.labels().flat_map(Label::corners));
    let sum: Vector = corners.iter().map(|corner| corner.coords).sum();
    (!corners.is_empty()).then(|| Point::from(sum / corners.len() as f64))
}

/// Whether it is a basic dimension.
pub(super) fn is_boxed(callout: &CalloutMarks) -> bool {
    callout.with_role(Role::Plain).any(|mark| match &mark.figure {
        Figure::Curve(curve) => curve.is_closed() && curve.as_arc().is_none(),
        _ => false,
    })
}

/// The texts as one MTEXT, with deviations stacked.
pub(super) fn wording(callout: &CalloutMarks) -> String {
    fn label(mark: &Mark) -> Option<(Role, &Label)> {
        if let Figure::Text(label) = &mark.figure { Some((mark.role, label)) } else { None }
    }
    let plain = |label: &Label| escaped_in_mtext(&label.text).replace("<>", "<{}>");
    // The sign of an arc may stand over the value, and goes before it here.
    let is_arc_sign = |label: &Label| label.text == "⌒";
    let labels = callout.marks.iter().filter_map(label);
    let mut labels = labels.filter(|(_, label)| !is_arc_sign(label)).peekable();
    let mut text = String::from(if callout.labels().any(is_arc_sign) { "⌒" } else { "" });
    let height =
        callout.labels().find(|label| label.text.len() > 1 || !"()[]".contains(&label.text));
    let height = height.map_or(1.0, |label| label.height);
    // Where the line so far ends, at the lowest and the highest of its last baselines.
    let mut ends: Option<[Point; 2]> = None;
    while let Some((role, label)) = labels.next() {
        let local = |point: Point| Transform::from(label.placement).inverse().point(point) / height;
        let lower = labels.next_if(|(other_role, other)| {
            let start = local(other.placement.location());
            *other_role == role
                && role != Role::Suffix
                && start.y * height < -0.5 * label.height
                && start.x < label.width / height
        });
        if let Some([low, high]) = ends.map(|ends| ends.map(local)) {
            // Digits of two numbers must never run together.
            let joins_digits = text.ends_with(|last: char| last.is_ascii_digit())
                && label
                    .text
                    .starts_with(|first: char| first.is_ascii_digit() || ".,".contains(first));
            let is_spaced = joins_digits || -low.x.max(high.x) > WORD_GAP;
            let is_new_line = low.y > 1.2 && low.x > 0.5;
            text += if is_new_line {
                "\\P"
            } else if is_spaced {
                " "
            } else {
                ""
            };
        }
        let end =
            |label: &Label| label.placement.location() + label.placement.x_axis() * label.width;
        ends = Some([end(lower.map_or(label, |(_, lower)| lower)), end(label)]);
        let upper = plain(label);
        text += &match lower.map(|(_, lower)| plain(lower)) {
            None => upper,
            // LibreCAD would stack limits at less than half their height.
            Some(lower)
                if role == Role::Value
                    && labels.peek().is_none()
                    && !text.contains(|character: char| character.is_ascii_digit()) =>
            {
                format!("{upper}\\P{text}{lower}")
            }
            Some(lower) if label.height < 0.99 * height => {
                format!("{{\\H{:.2}x;\\S{upper}^ {lower};}}", label.height / height)
            }
            Some(lower) => format!("\\S{upper}^ {lower};"),
        };
    }
    text
}

/// As group 1 holds it: with `<>` for the measured number, if that stands once before any stack.
pub(super) fn with_placeholder(wording: &str, number: Option<&str>) -> String {
    let is_numeric = |character: char| character.is_ascii_digit() || matches!(character, '.' | ',');
    let plain = &wording[..wording.find('\\').unwrap_or(wording.len())];
    let places = number.into_iter().flat_map(|number| plain.match_indices(number));
    let whole_words = places.map(|(at, number)| (&wording[..at], &wording[at + number.len()..]));
    let whole_words = whole_words
        .filter(|(before, after)| !before.ends_with(is_numeric) && !after.starts_with(is_numeric));
    match Vec::from_iter(whole_words)[..] {
        [("", "")] => String::new(),
        [(before, after)] => format!("{before}<>{after}"),
        _ if wording.is_empty() => " ".to_owned(),
        _ => wording.to_owned(),
    }
}
