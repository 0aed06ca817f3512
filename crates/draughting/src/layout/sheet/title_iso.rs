//! The title block of ISO 7200, with a strip above it for scale, projection and the like.

use kurbo::Rect;
use wiredraft_geometry::from_kurbo;

use super::fields::{Entries, cell};
use crate::LineWidth;
use crate::layout::canvas::Canvas;

pub(super) const SIZE: [f64; 2] = [180.0, 48.0];

pub(super) fn draw(canvas: &mut Canvas, block: Rect, entries: &Entries) {
    let (given, sheet) = (entries.given, format!("{}/{}", entries.numbers[0], entries.numbers[1]));
    let (strip, top, middle, bottom, tall) =
        ([36.0, 48.0], [24.0, 36.0], [12.0, 24.0], [0.0, 12.0], [0.0, 24.0]);
    let fields: [(_, _, _, &str, _); 16] = [
        ([0.0, 45.0], strip, "Material", &given.material, 3.5),
        ([45.0, 85.0], strip, "General tolerances", &given.tolerances, 3.5),
        ([85.0, 110.0], strip, "Mass", &entries.mass, 3.5),
        ([110.0, 130.0], strip, "Units", &entries.units, 3.5),
        ([130.0, 150.0], strip, "Scale", &entries.scale, 3.5),
        ([0.0, 45.0], top, "Document type", &given.document_type, 3.5),
        ([45.0, 80.0], top, "Created by", &given.creator, 3.5),
        ([80.0, 115.0], top, "Checked by", &given.checker, 3.5),
        ([115.0, 150.0], top, "Approved by", &given.approver, 3.5),
        ([150.0, 180.0], top, "Date of issue", &given.date, 3.5),
        ([0.0, 45.0], tall, "Legal owner", &given.owner, 5.0),
        ([45.0, 130.0], tall, "Title", &given.title, 7.0),
        ([130.0, 180.0], middle, "Drawing number", &given.number, 5.0),
        ([130.0, 145.0], bottom, "Revision", &given.revision, 3.5),
        ([145.0, 160.0], bottom, "Size", entries.size, 3.5),
        ([160.0, 180.0], bottom, "Sheet", &sheet, 3.5),
    ];
    for (across, up, caption, text, height) in fields {
        canvas.field(cell(block, across, up), (caption, 1.8), text, height);
    }
    let symbol = cell(block, [150.0, 180.0], strip);
    canvas.outline(symbol, LineWidth::Thin);
    if let Some(projection) = canvas.standard.sheets.projection {
        canvas.projection_symbol(from_kurbo(symbol.center()), 7.0, projection);
    }
    canvas.outline(block, canvas.standard.sheets.border);
}
