//! The title block and revision table of ASME Y14.1.

use kurbo::Rect;
use wiredraft_geometry::from_kurbo;
use wiredraft_product::Unit;

use super::fields::{Entries, cell};
use crate::layout::canvas::Canvas;
use crate::{LineWidth, TitleBlock};

/// The block proper is 6.25 by 1.75 inches. The tolerance block to its left takes what room there is.
const MAIN: [f64; 2] = [158.75, 44.45];
const CAPTION: f64 = 2.0;
const REVISION_ROW: f64 = 6.0;

pub(super) fn size(frame: Rect) -> [f64; 2] {
    [frame.width().min(MAIN[0] + 70.0), MAIN[1]]
}

pub(super) fn revisions(frame: Rect, given: &TitleBlock) -> Rect {
    let rows = if given.revision.is_empty() { 1.0 } else { 2.0 };
    Rect::new(frame.x1 - 90.0, frame.y1 - rows * REVISION_ROW, frame.x1, frame.y1)
}

pub(super) fn draw(canvas: &mut Canvas, frame: Rect, block: Rect, entries: &Entries) {
    let (given, sheet) =
        (entries.given, format!("{} OF {}", entries.numbers[0], entries.numbers[1]));
    let main = Rect { x0: block.x1 - MAIN[0], ..block };
    let (end, quarter) = (MAIN[0], MAIN[1] / 4.0);
    let approval = |row: f64| [row * quarter, (row + 1.0) * quarter];
    let fields: [(_, _, _, &str, _); 12] = [
        ([0.0, 42.0], approval(3.0), "DRAWN", &given.creator, 3.0),
        ([0.0, 42.0], approval(2.0), "CHECKED", &given.checker, 3.0),
        ([0.0, 42.0], approval(1.0), "APPROVED", &given.approver, 3.0),
        ([0.0, 42.0], approval(0.0), "DATE", &given.date, 3.0),
        ([42.0, end], [20.5, 35.5], "TITLE", &given.title, 6.0),
        ([42.0, 56.0], [8.5, 20.5], "SIZE", entries.size, 6.0),
        ([56.0, 84.0], [8.5, 20.5], "CAGE CODE", &given.owner_code, 3.0),
        ([84.0, 144.0], [8.5, 20.5], "DWG NO.", &given.number, 6.0),
        ([144.0, end], [8.5, 20.5], "REV", &given.revision, 6.0),
        ([42.0, 78.0], [0.0, 8.5], "SCALE", &entries.scale, 3.0),
        ([78.0, 122.0], [0.0, 8.5], "WEIGHT", &entries.mass.to_uppercase(), 3.0),
        ([122.0, end], [0.0, 8.5], "SHEET", &sheet, 3.0),
    ];
    for (across, up, caption, text, height) in fields {
        canvas.field(cell(main, across, up), (caption, CAPTION), text, height);
    }
    canvas.entry(cell(main, [42.0, end], [35.5, MAIN[1]]), &given.owner, 4.0, 0.5);
    draw_defaults(canvas, Rect { x1: main.x0, ..block }, entries);
    [block, main].into_iter().for_each(|rect| canvas.outline(rect, LineWidth::Thick));
    draw_revisions(canvas, revisions(frame, given), given);
}

fn draw_defaults(canvas: &mut Canvas, block: Rect, entries: &Entries) {
    let numbers = &canvas.standard.numbers;
    let spelt = |unit: &Unit| match unit.to_string().as_str() {
        "in" => "INCHES".to_owned(),
        "mm" => "MILLIMETERS".to_owned(),
        other => other.to_owned(),
    };
    let second = numbers
        .secondary_unit
        .as_ref()
        .map(|unit| format!(" [{}]", spelt(unit)))
        .unwrap_or_default();
    let defaults = format!(
        "UNLESS OTHERWISE SPECIFIED\nDIMENSIONS ARE IN {}{second}\n{}",
        spelt(&numbers.unit),
        entries.given.tolerances
    );
    let (width, split) = (block.width(), 0.6 * block.width());
    canvas.entry(cell(block, [1.0, width], [12.0, MAIN[1]]), defaults.trim_end(), 2.5, 0.0);
    canvas.field(
        cell(block, [0.0, split], [0.0, 12.0]),
        ("MATERIAL", CAPTION),
        &entries.given.material,
        3.0,
    );
    let symbol = cell(block, [split, width], [0.0, 12.0]);
    canvas.outline(symbol, LineWidth::Thin);
    if let Some(projection) = canvas.standard.sheets.projection {
        canvas.projection_symbol(
            from_kurbo(symbol.center()),
            (symbol.width() / 3.0).min(7.0),
            projection,
        );
    }
}

fn draw_revisions(canvas: &mut Canvas, table: Rect, given: &TitleBlock) {
    let columns = [[0.0, 14.0], [14.0, 48.0], [48.0, 90.0]];
    let rows = [["REV", "DATE", "APPROVED"], [&given.revision, &given.date, &given.approver]];
    for (row, texts) in
        rows.iter().enumerate().take((table.height() / REVISION_ROW).round() as usize)
    {
        let top = table.height() - row as f64 * REVISION_ROW;
        for (across, text) in columns.into_iter().zip(texts) {
            let rect = cell(table, across, [top - REVISION_ROW, top]);
            canvas.outline(rect, LineWidth::Thin);
            canvas.entry(rect, text, 2.5, 0.5);
        }
    }
    canvas.outline(table, LineWidth::Thick);
}
