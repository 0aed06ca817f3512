//! A sheet that is drawn in the model itself, as in most DXF files.
//!
//! Its views, its border and its title block are all curves of one model. A callout goes beside the view that it names,
//! rather than outside them all.

use kurbo::Rect;
use wiredraft_geometry::{Point, Vector, to_kurbo};

use crate::plane::{around, corners, left, overlap, shadow};

/// The long side over the short one, for ISO and ANSI sheets with or without their margins.
const PAPER_PROPORTIONS: std::ops::Range<f64> = 1.2..1.7;
// As shares of the paper's side.
const WIDEST_MARGIN: f64 = 0.12;
const SHORTEST_BORDER: f64 = 0.8;
const TOUCHING: f64 = 0.004;
/// From the lower right corner, along and up.
const TITLE_BLOCK: [f64; 2] = [0.5, 0.25];

const FEWEST_TITLE_TEXTS: usize = 3;
/// With more separate things than this, it is a map or a plan rather than a sheet of parts.
const MOST_PARTS: usize = 1000;

pub(super) struct DrawnSheet {
    /// The inner border.
    border: Option<Rect>,
    /// Lines nearer than this belong together.
    gap: f64,
    /// The boxes around the groups of lines within the border. No two overlap.
    parts: Vec<Rect>,
}

impl DrawnSheet {
    /// The sheet, if the lines have a border, or are several views that a file has dimensioned.
    pub(super) fn find(
        lines: &[[Point; 2]],
        texts: &[Point],
        is_dimensioned: bool,
    ) -> Option<Self> {
        let paper = around(lines.iter().flatten().copied())?;
        let border = border(lines, texts, paper);
        if border.is_none() && !is_dimensioned {
            return None;
        }
        let mut sheet = Self { border, gap: TOUCHING * paper.size().max_side(), parts: Vec::new() };
        for &ends in lines {
            if !sheet.is_furniture(ends) {
                sheet.add_to_parts(around(ends)?);
            }
            if sheet.parts.len() > MOST_PARTS {
                return None;
            }
        }
        (sheet.parts.len() + usize::from(border.is_some()) > 1).then_some(sheet)
    }

    fn add_to_parts(&mut self, mut grown: Rect) {
        let gap = self.gap;
        while let Some(index) =
            self.parts.iter().position(|part| part.inflate(gap, gap).overlaps(grown))
        {
            grown = grown.union(self.parts.swap_remove(index));
        }
        self.parts.push(grown);
    }

    /// Whether a line reaches the border, as those of the border itself and of its panels do.
    pub(super) fn is_furniture(&self, ends: [Point; 2]) -> bool {
        let within = self.border.map(|border| border.inflate(-self.gap, -self.gap));
        within.is_some_and(|within| !ends.iter().all(|&end| within.contains(to_kurbo(end))))
    }

    /// The box around the parts that some points lie on. There is none if one of them is on the border or beyond it.
    pub(super) fn part_at(&self, points: &[Point]) -> Option<Rect> {
        if points.iter().any(|&point| self.is_furniture([point; 2])) {
            return None;
        }
        let is_named = |part: &&Rect| {
            let near = part.inflate(self.gap, self.gap);
            points.iter().any(|&point| near.contains(to_kurbo(point)))
        };
        let named = self.parts.iter().filter(is_named);
        Some(named.fold(around(points.iter().copied())?, |all, part| all.union(*part)))
    }

    /// How far it is from one side of a part to the next part or the border.
    pub(super) fn room(&self, part: Rect, outward: Vector) -> f64 {
        let extent = |rect: Rect, direction| shadow(corners(rect), direction);
        let edge = extent(part, outward)[1];
        let facing = self
            .parts
            .iter()
            .filter(|&&other| overlap(extent(other, left(outward)), extent(part, left(outward))));
        let beyond = facing.map(|&other| extent(other, outward)[0]).filter(|&start| start > edge);
        beyond
            .fold(self.border.map_or(f64::INFINITY, |border| extent(border, outward)[1]), f64::min)
            - edge
    }
}

/// The inner border, if one of a paper's shape lies around all lines and has texts in its lower right corner.
fn border(lines: &[[Point; 2]], texts: &[Point], paper: Rect) -> Option<Rect> {
    let title_block = Rect {
        x0: paper.x1 - TITLE_BLOCK[0] * paper.width(),
        y1: paper.y0 + TITLE_BLOCK[1] * paper.height(),
        ..paper
    };
    let title_texts = texts.iter().filter(|&&text| title_block.contains(to_kurbo(text)));
    let proportion = paper.size().max_side() / paper.size().min_side();
    if title_texts.count() < FEWEST_TITLE_TEXTS || !PAPER_PROPORTIONS.contains(&proportion) {
        return None;
    }
    let side = |outward| inner_border(lines, paper, outward);
    Some(Rect::new(
        -side(-Vector::x())?,
        -side(-Vector::y())?,
        side(Vector::x())?,
        side(Vector::y())?,
    ))
}

/// How far outward the innermost line lies that runs along nearly all of one side of the paper.
fn inner_border(lines: &[[Point; 2]], paper: Rect, outward: Vector) -> Option<f64> {
    let [back, edge] = shadow(corners(paper), outward);
    let [first, last] = shadow(corners(paper), left(outward));
    let levels = lines.iter().filter_map(|&ends| {
        let [low, high] = shadow(ends, outward);
        let [start, end] = shadow(ends, left(outward));
        let is_border = end - start > SHORTEST_BORDER * (last - first)
            && high - low < TOUCHING * (edge - back)
            && edge - low < WIDEST_MARGIN * (edge - back);
        is_border.then_some(low)
    });
    levels.reduce(f64::min)
}
