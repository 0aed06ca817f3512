//! What a document holds, in words. It leaves out where callouts sit, which a later placer may do better.

use wiredraft::marks::{Figure, Label, Mark};
use wiredraft::{Document, Model, Shape};

fn words<'a>(labels: impl Iterator<Item = &'a Label>) -> String {
    labels.map(|label| label.text.as_str()).collect::<Vec<_>>().join(" ")
}

fn labels(marks: &[Mark]) -> impl Iterator<Item = &Label> {
    marks.iter().filter_map(|mark| {
        if let Figure::Text(label) = &mark.figure { Some(&**label) } else { None }
    })
}

/// Without a negative zero.
fn number(value: f64) -> f64 {
    (value * 1e4).round() / 1e4 + 0.0
}

fn elements(model: &Model, indent: &str, lines: &mut Vec<String>) {
    for (_, element) in model.elements() {
        let shape = match element.shape() {
            Shape::Curve(curve) => {
                let at = curve.point(curve.domain().at(0.3));
                format!(
                    "{:?} of {} through ({}, {})",
                    curve.class(),
                    number(curve.length(1e-9)),
                    number(at.x),
                    number(at.y)
                )
            }
            Shape::Point(at) => format!("point ({}, {})", number(at.x), number(at.y)),
            Shape::Text(text) => format!("text {:?}", text.text()),
            Shape::Hatch(hatch) => format!("hatch in {} boundaries", hatch.boundaries().len()),
            Shape::Instance(own) => format!(
                "{:?} as {:?} by {:?}",
                own.model().name(),
                own.usage(),
                own.transform().to_affine().as_coeffs().map(number)
            ),
            _ => unreachable!("no stored file has another shape"),
        };
        let pen = element.pen().map(|pen| {
            format!(", {:?} {:?} {:?} {:?}", pen.layer, pen.color, pen.width, pen.line_type)
        });
        lines.push(format!("{indent}{shape}{}", pen.unwrap_or_default()));
        if let Shape::Instance(own) = element.shape() {
            elements(own.model(), &format!("{indent}  "), lines);
        }
    }
}

pub(crate) fn lines(document: &Document) -> Vec<String> {
    let mut lines = vec![format!("default {:?}", document.default_drawing().map(|own| own.id()))];
    lines.extend(
        document
            .layers()
            .map(|(name, pen)| format!("layer {name:?} {:?} {}", pen.color, pen.invisible)),
    );
    for collection in document.collections() {
        let items = collection.parts_list();
        lines.extend(items.iter().map(|item| {
            format!("in {}: {} of {}", collection.id(), item.quantity, item.part.id())
        }));
    }
    for drawing in document.drawings() {
        lines.push(format!("{} {:?} named {:?}", drawing.kind(), drawing.id(), drawing.name()));
        if let Some(model) = drawing.model() {
            elements(model, "  ", &mut lines);
            let items = model.values().iter().flat_map(|group| group.items());
            lines.extend(items.map(|item| format!("  {} = {}", item.name(), item.value())));
        }
        if drawing.sheet().is_some() || document.sheets().is_empty() {
            let page = drawing.layout().unwrap();
            // Letters and single digits name the zones of the border, which go by the size of the paper.
            let form = labels(&page.furniture).filter(|label| label.text.chars().count() > 1);
            lines.push(format!("  form: {}", words(form)).trim_end().into());
            lines.extend(
                page.callouts().map(|own| {
                    format!("  {}: {}", own.kind, words(own.labels())).trim_end().into()
                }),
            );
        }
    }
    lines
}
