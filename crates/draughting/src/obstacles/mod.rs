//! What lies where on paper: an index of lines and labels, for the placer and the checker.

mod footprint;

use std::cell::RefCell;

use kurbo::Rect;
use wiredraft_geometry::{Point, Vector};

pub(crate) use footprint::{chords, core, crossed_text, footprint, grown};

/// The most cells along a side.
const CELLS: f64 = 400.0;

/// What a line is for, which decides how bad it is to cross it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineUse {
    Edge,
    Axis,
    Projection,
    Dimension,
    Leader,
    /// A part of a symbol.
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Obstacle {
    Line([Point; 2], LineUse),
    /// A rectangle, turned or slanted, anticlockwise: a text, or a box that holds one.
    Label([Point; 4]),
}

/// A grid whose outermost cells reach on without end.
pub(crate) struct Obstacles<T> {
    origin: Point,
    cell: f64,
    size: [usize; 2],
    cells: Vec<Vec<u32>>,
    items: Vec<Option<(Obstacle, T)>>,
    /// The number of the search that last met each item, and of the current one.
    visits: RefCell<(Vec<u32>, u32)>,
}

impl<T> Obstacles<T> {
    /// `cell` is about the size of what will be asked about.
    pub(crate) fn new(area: Rect, cell: f64) -> Self {
        let cell = cell.max(area.size().max_side() / CELLS).max(f64::MIN_POSITIVE);
        let size = [area.width(), area.height()]
            .map(|side| ((side / cell) as usize).min(CELLS as usize) + 1);
        Self {
            origin: Point::new(area.x0, area.y0),
            cell,
            size,
            cells: vec![Vec::new(); size[0] * size[1]],
            items: Vec::new(),
            visits: RefCell::default(),
        }
    }

    /// The number that the next item will get.
    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn add(&mut self, obstacle: Obstacle, tag: T) {
        let number = self.items.len() as u32;
        for cell in self.cells_of(&obstacle) {
            self.cells[cell].push(number);
        }
        self.items.push(Some((obstacle, tag)));
        self.visits.get_mut().0.push(0);
    }

    pub(crate) fn remove(&mut self, numbers: std::ops::Range<usize>) {
        self.items[numbers].fill_with(|| None);
    }

    /// Calls `visit` once for each item that may meet `obstacle`, until it returns false.
    pub(crate) fn near(&self, obstacle: &Obstacle, mut visit: impl FnMut(&Obstacle, &T) -> bool) {
        let (seen, search) = &mut *self.visits.borrow_mut();
        *search += 1;
        for &number in self.cells_of(obstacle).flat_map(|cell| &self.cells[cell]) {
            if std::mem::replace(&mut seen[number as usize], *search) != *search
                && self.items[number as usize]
                    .as_ref()
                    .is_some_and(|(obstacle, tag)| !visit(obstacle, tag))
            {
                return;
            }
        }
    }

    /// The lines that may pass through a box, with what they are for.
    pub(crate) fn lines_in(&self, area: Rect) -> Vec<([Point; 2], LineUse)> {
        let mut lines = Vec::new();
        self.near(&Obstacle::of_rect(area), |obstacle, _| {
            lines.extend(if let Obstacle::Line(ends, line_use) = *obstacle {
                Some((ends, line_use))
            } else {
                None
            });
            true
        });
        lines
    }

    fn cells_of(&self, obstacle: &Obstacle) -> impl Iterator<Item = usize> + use<T> {
        let size = self.size;
        let local = |point: &Point| (point - self.origin) / self.cell;
        let ([low, high], is_line) = match obstacle {
            Obstacle::Line(ends, _) => (
                [
                    ends[usize::from(ends[0].x > ends[1].x)],
                    ends[usize::from(ends[0].x <= ends[1].x)],
                ]
                .map(|end| local(&end)),
                true,
            ),
            Obstacle::Label(corners) => (
                [Vector::inf, Vector::sup].map(|pick| {
                    corners[1..].iter().fold(local(&corners[0]), |all, one| pick(&all, &local(one)))
                }),
                false,
            ),
        };
        let index = move |at: f64, axis: usize| (at as usize).min(size[axis] - 1);
        let first = index(low.x, 0);
        let last = index(high.x, 0);
        (first..=last).flat_map(move |column| {
            let height =
                |x: usize| low.y + (high.y - low.y) * (x as f64 - low.x) / (high.x - low.x);
            let from = if is_line && column > first { height(column) } else { low.y };
            let to = if is_line && column < last { height(column + 1) } else { high.y };
            (index(from.min(to), 1)..=index(from.max(to), 1)).map(move |row| row * size[0] + column)
        })
    }
}

impl Obstacle {
    pub(crate) fn of_rect(Rect { x0, y0, x1, y1 }: Rect) -> Self {
        Self::Label([[x0, y0], [x1, y0], [x1, y1], [x0, y1]].map(Point::from))
    }

    pub(crate) fn points(&self) -> &[Point] {
        match self {
            Self::Line(ends, _) => ends,
            Self::Label(corners) => corners,
        }
    }

    pub(crate) fn middle(&self) -> Point {
        let points = self.points();
        points[0].lerp(&points[points.len() / 2], 0.5)
    }

    /// Whether they share any area, or a line passes through a label.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        // Two convex shapes are apart if a side of one has all of the other beyond it.
        let parts = |shape: &[Point], other: &[Point]| {
            (0..shape.len()).any(|side| {
                other.iter().all(|point| {
                    (shape[(side + 1) % shape.len()] - shape[side]).perp(&(point - shape[side]))
                        <= 0.0
                })
            })
        };
        !parts(self.points(), other.points()) && !parts(other.points(), self.points())
    }
}

/// Where two lines cross, unless that is within `margin` of an end of the first.
pub(crate) fn crossing(
    [start, end]: [Point; 2],
    [from, to]: [Point; 2],
    margin: f64,
) -> Option<Point> {
    let along = end - start;
    let other = to - from;
    let before = along.perp(&(from - start));
    let after = along.perp(&(to - start));
    // Half open, so that a line through a joint crosses one of its two chords.
    if (before > 0.0) == (after > 0.0)
        || (after - before).abs() < 1e-6 * along.norm() * other.norm()
    {
        return None;
    }
    let share = (from - start).perp(&other) / (after - before);
    (share.min(1.0 - share) * along.norm() >= margin).then(|| start + along * share)
}
