//! A parts list, which stands on the title block and reads upward from its headings (ISO 7573).

use kurbo::Rect;
use wiredraft_product::Part;

use super::fields::cell;
use crate::layout::canvas::Canvas;
use crate::{LineWidth, SheetForm};

const ROW: f64 = 8.0;
/// Where the columns part, as shares of the width.
const COLUMNS: [f64; 5] = [0.0, 0.1, 0.2, 0.45, 1.0];

pub(super) fn height(collection: &Part) -> f64 {
    ROW * (collection.parts_list().len() + 1) as f64
}

pub(super) fn draw(canvas: &mut Canvas, collection: &Part, title: Rect) {
    let table = Rect { y0: title.y1, y1: title.y1 + height(collection), ..title };
    let headings = match canvas.standard.sheets.form {
        SheetForm::Iso5457 => ["Item", "Qty", "Part number", "Name"],
        SheetForm::Y14_1 => ["ITEM", "QTY", "PART NUMBER", "DESCRIPTION"],
        SheetForm::Gost2_104 => ["Поз.", "Кол.", "Обозначение", "Наименование"],
    };
    let items = collection.parts_list().into_iter();
    let items = items.map(|item| {
        [
            item.number.to_string(),
            item.quantity.to_string(),
            item.part.id().to_owned(),
            item.part.name().to_owned(),
        ]
    });
    for (row, texts) in
        (0..).map(f64::from).zip([headings.map(str::to_owned)].into_iter().chain(items))
    {
        for (column, text) in texts.iter().enumerate() {
            let rect = cell(
                table,
                [COLUMNS[column], COLUMNS[column + 1]].map(|share| share * table.width()),
                [row * ROW, (row + 1.0) * ROW],
            );
            canvas.outline(rect, LineWidth::Thin);
            canvas.entry(
                rect.inflate(-1.0, 0.0),
                text,
                canvas.standard.text.height,
                if column < 2 { 0.5 } else { 0.0 },
            );
        }
    }
    canvas.outline(table, LineWidth::Thick);
}
