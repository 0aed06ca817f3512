//! A hole table, which hangs in the upper right corner, in as many columns as it needs.

use kurbo::Rect;
use wiredraft_geometry::Point;

use super::table::{TextStyle, draw_grid};
use crate::callout::dimension::size::Size;
use crate::callout::dimension::text::dimension_lines;
use crate::callout::dimension::{Sign, Wording};
use crate::draw::Canvas;
use crate::standard::form::Writing;
use crate::{Anchor, Error, ErrorKind, Model, Result, Sheet, Standard, lettering};

// In text heights.
const ROW: f64 = 1.8;
const PADDING: f64 = 0.6;

#[derive(Clone)]
pub(super) struct HoleRows {
    /// The headings first.
    rows: Vec<[String; 4]>,
    widths: [f64; 4],
    /// How many holes one column lists.
    depth: usize,
    pub(super) area: Rect,
}

impl HoleRows {
    pub(super) fn new(standard: &Standard, sheet: &Sheet, room: Rect) -> Result<Option<Self>> {
        let Some(table) = &sheet.holes else { return Ok(None) };
        let blame = |cause| Error::Callout {
            model: sheet.title.title.clone(),
            callout: "the hole table".into(),
            cause: Box::new(cause),
        };
        let model = &sheet
            .views
            .first()
            .ok_or_else(|| blame(Error::unsuitable(ErrorKind::Empty, "its sheet has no view")))?
            .model;
        let headings = standard.sheets.form.data().language.hole_table;
        let holes = table.holes.iter().map(|(name, circles)| {
            row(standard, model, &table.origin, name, circles).map_err(blame)
        });
        let rows = [Ok(headings.map(str::to_owned))]
            .into_iter()
            .chain(holes)
            .collect::<Result<Vec<_>>>()?;
        let height = standard.text.height;
        let count = table.holes.len().max(1);
        let widths = [0, 1, 2, 3].map(|column| {
            rows.iter().map(|row| lettering::width(&row[column], height)).fold(0.0, f64::max)
                + 2.0 * PADDING * height
        });
        let columns = count.div_ceil(((room.height() / (ROW * height)) as usize).max(2) - 1);
        let depth = count.div_ceil(columns);
        let area = Rect::new(
            room.x1 - widths.iter().sum::<f64>() * columns as f64,
            room.y1 - ROW * height * (depth + 1) as f64,
            room.x1,
            room.y1,
        );
        Ok(Some(Self { rows, widths, depth, area }))
    }

    pub(super) fn draw(&self, canvas: &mut Canvas) {
        let height = canvas.standard.text.height;
        let width: f64 = self.widths.iter().sum();
        let level = |row: usize| self.area.y1 - ROW * height * row as f64;
        let style = |row, column| {
            let is_coordinate = row > 0 && matches!(column, 1 | 2);
            let writing = if is_coordinate { Writing::Right } else { Writing::Centered };
            TextStyle { height, writing, indent: PADDING * height / 4.0 }
        };
        for (number, holes) in self.rows[1..].chunks(self.depth).enumerate() {
            let left = self.area.x0 + width * number as f64;
            let mut right = left;
            let columns = self.widths.map(|width| {
                let left = right;
                right += width;
                [left, right]
            });
            let rows = self.rows[..1].iter().chain(holes).enumerate();
            let rows =
                rows.map(|(row, texts)| ([level(row) - ROW * height, level(row)], &texts[..]));
            let area = Rect::new(left, level(holes.len() + 1), left + width, self.area.y1);
            draw_grid(canvas, area, &columns, rows, style);
        }
    }
}

fn row(
    standard: &Standard,
    model: &Model,
    origin: &[Anchor; 2],
    name: &str,
    circles: &[Anchor],
) -> Result<[String; 4]> {
    let written = |length: f64, sign: Sign| -> Result<String> {
        let lines = dimension_lines(
            &Wording { sign, ..Wording::default() },
            Size::Length(length),
            standard,
        )?;
        Ok(lines
            .iter()
            .flat_map(|line| &line.runs)
            .map(|run| run.text.as_str())
            .collect::<Vec<_>>()
            .join(" "))
    };
    let place = |anchor: &Anchor| -> Result<Point> { Ok(anchor.resolve(model)?.points()?[0]) };
    let arcs =
        circles.iter().map(|circle| circle.resolve(model)?.as_arc()).collect::<Result<Vec<_>>>()?;
    let center = arcs
        .first()
        .ok_or_else(|| {
            Error::unsuitable(ErrorKind::ArcNeeded, format!("hole {name} has no circle"))
        })?
        .center;
    let sizes = arcs
        .iter()
        .map(|arc| written(2.0 * arc.radius, Sign::Diameter))
        .collect::<Result<Vec<_>>>()?;
    Ok([
        name.to_owned(),
        written(center.x - place(&origin[0])?.x, Sign::None)?,
        written(center.y - place(&origin[1])?.y, Sign::None)?,
        sizes.join(" / "),
    ])
}
