//! The title block of GOST 2.104: form 1 on the first sheet and form 2a on later ones, with the
//! archive strip and the corner box.

use kurbo::Rect;
use wiredraft_geometry::{Point, Vector};

use super::fields::{Entries, cell};
use crate::layout::canvas::Canvas;
use crate::layout::plane::left;
use crate::text::Block;
use crate::{LineWidth, Role};

const COLUMNS: [f64; 6] = [0.0, 7.0, 17.0, 40.0, 55.0, 65.0];
const ROW: f64 = 5.0;
const SMALL: f64 = 2.5;

pub(super) fn size(number: usize) -> [f64; 2] {
    [185.0, if number == 1 { 55.0 } else { 15.0 }]
}

pub(super) fn corner_box(frame: Rect) -> Rect {
    Rect::new(frame.x0, frame.y1 - 14.0, frame.x0 + 70.0, frame.y1)
}

pub(super) fn draw(canvas: &mut Canvas, frame: Rect, block: Rect, entries: &Entries) {
    let (given, [number, count]) = (entries.given, entries.numbers);
    let heads = if number == 1 { 30.0 } else { 0.0 };
    changes(canvas, block, heads);
    let sheet = if count > 1 { number.to_string() } else { String::new() };
    let fields: Vec<([f64; 2], [f64; 2], String, f64)> = if number == 1 {
        signatures(canvas, block, entries);
        [140.0, 145.0].into_iter().for_each(|x| {
            canvas.line(Role::Plain, &[20.0, 35.0].map(|y| Point::new(block.x0 + x, block.y0 + y)))
        });
        vec![
            ([65.0, 185.0], [40.0, 55.0], given.number.clone(), 7.0),
            (
                [65.0, 135.0],
                [15.0, 40.0],
                format!("{}\n{}", given.title, given.document_type).trim().to_owned(),
                7.0,
            ),
            ([65.0, 135.0], [0.0, 15.0], given.material.clone(), 3.5),
            ([135.0, 150.0], [35.0, 40.0], "Лит.".into(), SMALL),
            ([150.0, 167.0], [35.0, 40.0], "Масса".into(), SMALL),
            ([167.0, 185.0], [35.0, 40.0], "Масштаб".into(), SMALL),
            ([135.0, 150.0], [20.0, 35.0], String::new(), SMALL),
            ([150.0, 167.0], [20.0, 35.0], entries.mass.clone(), 5.0),
            ([167.0, 185.0], [20.0, 35.0], entries.scale.clone(), 5.0),
            ([135.0, 155.0], [15.0, 20.0], format!("Лист {sheet}").trim().to_owned(), SMALL),
            ([155.0, 185.0], [15.0, 20.0], format!("Листов {count}"), SMALL),
            ([135.0, 185.0], [0.0, 15.0], given.owner.clone(), 5.0),
        ]
    } else {
        vec![
            ([65.0, 175.0], [0.0, 15.0], given.number.clone(), 7.0),
            ([175.0, 185.0], [8.0, 15.0], "Лист".into(), SMALL),
            ([175.0, 185.0], [0.0, 8.0], sheet, 3.5),
        ]
    };
    for (across, up, text, height) in fields {
        canvas.outline(cell(block, across, up), LineWidth::Thick);
        canvas.entry(cell(block, across, up), &text, height, 0.5);
    }
    canvas.entry(
        cell(block, [COLUMNS[0], COLUMNS[1]], [heads + ROW, heads + 2.0 * ROW]),
        &given.revision,
        SMALL,
        0.5,
    );
    canvas.entry(cell(block, [65.0, 135.0], [-ROW, 0.0]), "Копировал", SMALL, 0.5);
    canvas.entry(
        cell(block, [135.0, 185.0], [-ROW, 0.0]),
        &format!("Формат {}", entries.size),
        SMALL,
        0.5,
    );
    margins(canvas, frame, &given.number);
}

/// The table of changes, whose heads are `heads` above the bottom of the block.
fn changes(canvas: &mut Canvas, block: Rect, heads: f64) {
    for (column, head) in COLUMNS.windows(2).zip(["Изм.", "Лист", "№ докум.", "Подп.", "Дата"])
    {
        let across = [column[0], column[1]];
        canvas.outline(cell(block, across, [heads + ROW, block.height()]), LineWidth::Thick);
        canvas.outline(cell(block, across, [heads, heads + ROW]), LineWidth::Thick);
        canvas.entry(cell(block, across, [heads, heads + ROW]), head, SMALL, 0.5);
    }
    for row in 1..(block.height() / ROW).round() as u8 {
        canvas.line(
            Role::Plain,
            &[0.0, COLUMNS[5]].map(|x| Point::new(block.x0 + x, block.y0 + ROW * f64::from(row))),
        );
    }
}

fn signatures(canvas: &mut Canvas, block: Rect, entries: &Entries) {
    let given = entries.given;
    for across in [[0.0, 17.0], [17.0, 40.0], [40.0, 55.0], [55.0, 65.0]] {
        canvas.outline(cell(block, across, [0.0, 30.0]), LineWidth::Thick);
    }
    let rows: [(&str, &str); 6] = [
        ("Утв.", &given.approver),
        ("Н.контр.", ""),
        ("", ""),
        ("Т.контр.", ""),
        ("Пров.", &given.checker),
        ("Разраб.", &given.creator),
    ];
    for (row, (duty, name)) in rows.into_iter().enumerate() {
        let up = [row as f64 * ROW, (row + 1) as f64 * ROW];
        canvas.entry(cell(block, [0.0, 17.0], up), duty, SMALL, 0.0);
        canvas.entry(cell(block, [17.0, 40.0], up), name, SMALL, 0.0);
        canvas.entry(
            cell(block, [55.0, 65.0], up),
            if name.is_empty() { "" } else { &given.date },
            SMALL,
            0.5,
        );
    }
}

/// The archive strip, read from the right, and the corner box, which repeats the number upside down.
fn margins(canvas: &mut Canvas, frame: Rect, number: &str) {
    let mut bottom = frame.y0;
    for (length, caption) in [
        (25.0, "Инв. № подл."),
        (35.0, "Подп. и дата"),
        (25.0, "Взам. инв. №"),
        (25.0, "Инв. № дубл."),
        (35.0, "Подп. и дата"),
    ] {
        let heading = Rect::new(frame.x0 - 12.0, bottom, frame.x0 - 7.0, bottom + length);
        canvas.outline(heading, LineWidth::Thick);
        canvas.outline(Rect { x0: heading.x1, x1: frame.x0, ..heading }, LineWidth::Thick);
        turned_entry(canvas, heading, caption, SMALL, Vector::y());
        bottom += length;
    }
    canvas.outline(corner_box(frame), LineWidth::Thick);
    turned_entry(canvas, corner_box(frame), number, 5.0, -Vector::x());
}

fn turned_entry(canvas: &mut Canvas, rect: Rect, text: &str, height: f64, direction: Vector) {
    let block = Block::text(text, height, Role::Plain);
    let block = block.clone().squeezed(((rect.size().max_side() - 3.0) / block.width).min(1.0));
    let center = Point::new(rect.center().x, rect.center().y);
    canvas.text(
        &block,
        center - direction * block.width / 2.0 - left(direction) * block.middle(),
        direction,
    );
}
