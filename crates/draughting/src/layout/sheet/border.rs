//! The border of a sheet, with its zones and marks.

use kurbo::Rect;
use wiredraft_geometry::{Curve, Point};

use crate::layout::canvas::Canvas;
use crate::text::Block;
use crate::{PaperSize, Role, SheetForm};

const ZONE: f64 = 50.0;
const STRIP: f64 = 5.0;
const ZONE_LINE: f64 = 0.35;
const ZONE_TEXT: f64 = 3.5;

pub(super) fn draw(canvas: &mut Canvas, size: PaperSize, frame: Rect) {
    canvas.outline(frame, canvas.standard.sheets.border);
    match canvas.standard.sheets.form {
        SheetForm::Iso5457 => iso(canvas, size, frame),
        SheetForm::Y14_1 => asme(canvas, size, frame),
        SheetForm::Gost2_104 => {}
    }
}

/// Zones are 50 long from the sheet's mid-lines, and count from the upper left.
fn iso(canvas: &mut Canvas, size: PaperSize, frame: Rect) {
    let (outer, middle) =
        (frame.inflate(STRIP, STRIP), Point::new(size.width / 2.0, size.height / 2.0));
    let cuts = |middle: f64, low: f64, high: f64| -> Vec<f64> {
        let half = (middle / ZONE).round().max(1.0) as i32;
        [low]
            .into_iter()
            .chain((1 - half..half).map(|step| middle + ZONE * f64::from(step)))
            .chain([high])
            .collect()
    };
    let mut rows = cuts(middle.y, frame.y0, frame.y1);
    rows.reverse();
    canvas.outline(outer, ZONE_LINE);
    zones(canvas, frame, [&cuts(middle.x, frame.x0, frame.x1), &rows], size.name() != Some("A4"));
    let inner = frame.inflate(-STRIP, -STRIP);
    for mark in [
        [[middle.x, outer.y0], [middle.x, inner.y0]],
        [[middle.x, outer.y1], [middle.x, inner.y1]],
        [[outer.x0, middle.y], [inner.x0, middle.y]],
        [[outer.x1, middle.y], [inner.x1, middle.y]],
    ] {
        // Where the title block is, the mark stops at the border.
        let under_title = mark[0][1] == outer.y0 && middle.x > frame.x1 - super::title_iso::SIZE[0];
        canvas.wide_line(0.7, &[mark[0], if under_title { [middle.x, frame.y0] } else { mark[1] }]);
    }
    for (x, y) in [(0.0, 0.0), (size.width, 0.0), (0.0, size.height), (size.width, size.height)] {
        let inward = |from: f64, by: f64| if from == 0.0 { by } else { from - by };
        let trim = [
            [0.0, 0.0],
            [10.0, 0.0],
            [10.0, 5.0],
            [5.0, 5.0],
            [5.0, 10.0],
            [0.0, 10.0],
            [0.0, 0.0],
        ];
        canvas.fill(Curve::polyline(&trim.map(|[across, up]| [inward(x, across), inward(y, up)])));
    }
}

/// Zones are equal, and count from the lower right.
fn asme(canvas: &mut Canvas, size: PaperSize, frame: Rect) {
    let cuts = |from: f64, to: f64, side: f64| -> Vec<f64> {
        let count = [2, 4, 8][usize::from(side > 300.0) + usize::from(side > 600.0)];
        (0..=count).map(|step| from + (to - from) * f64::from(step) / f64::from(count)).collect()
    };
    zones(
        canvas,
        frame,
        [&cuts(frame.x1, frame.x0, size.width), &cuts(frame.y0, frame.y1, size.height)],
        true,
    );
}

/// Numbers the columns and letters the rows in the order of their cuts: above and to the right, or all round.
fn zones(canvas: &mut Canvas, frame: Rect, [columns, rows]: [&[f64]; 2], all_round: bool) {
    let letters = || ('A'..='Z').filter(|letter| !matches!(letter, 'I' | 'O')).map(String::from);
    let doubled =
        letters().flat_map(|first| letters().map(move |second| format!("{first}{second}")));
    let names: [Vec<String>; 2] = [
        (1..columns.len()).map(|number| number.to_string()).collect(),
        letters().chain(doubled).take(rows.len()).collect(),
    ];
    let sides = [
        (0, frame.y1, 1.0, true),
        (1, frame.x1, 1.0, true),
        (0, frame.y0, -1.0, all_round),
        (1, frame.x0, -1.0, all_round),
    ];
    for (axis, edge, outward, _) in sides.into_iter().filter(|side| side.3) {
        let point = |along: f64, out: f64| {
            if axis == 0 { [along, edge + outward * out] } else { [edge + outward * out, along] }
        };
        let cuts = [columns, rows][axis];
        cuts[1..cuts.len() - 1]
            .iter()
            .for_each(|&cut| canvas.wide_line(ZONE_LINE, &[point(cut, 0.0), point(cut, STRIP)]));
        for (ends, name) in cuts.windows(2).zip(&names[axis]) {
            canvas.centered_text(
                &Block::text(name, ZONE_TEXT, Role::Plain),
                point(ends[0].midpoint(ends[1]), 0.52 * STRIP).into(),
            );
        }
    }
}
