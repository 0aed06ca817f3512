//! Pieces of text side by side and above each other, with their true metrics.

use kurbo::{Rect, Vec2};

use crate::{Role, lettering};

/// Text in its own coordinates: x from its left edge, y from its main baseline.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub(crate) runs: Vec<Run>,
    /// One without height is an underline.
    pub(crate) boxes: Vec<Rect>,
    pub(crate) width: f64,
    /// The lowest baseline or box edge, and the highest capital or box edge: what the eye centres.
    pub(crate) body: [f64; 2],
    /// The lowest and highest ink, which must stay clear of lines.
    pub(crate) ink: [f64; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub(crate) text: String,
    pub(crate) role: Role,
    pub(crate) offset: Vec2,
    pub(crate) height: f64,
    pub(crate) width: f64,
}

impl Block {
    pub(crate) fn text(text: impl Into<String>, height: f64, role: Role) -> Self {
        let text = text.into();
        if text.is_empty() {
            return Self::default();
        }
        let [low, high] = lettering::reach(&text, height);
        let width = lettering::width(&text, height);
        Self {
            width,
            body: [0.0, height],
            ink: [low.min(0.0), high.max(height)],
            runs: vec![Run { text, role, offset: Vec2::ZERO, height, width }],
            boxes: Vec::new(),
        }
    }

    /// Lines of plain text, `pitch` heights apart. `align` is as for [`Self::column`].
    pub(crate) fn paragraph(text: &str, height: f64, pitch: f64, align: f64) -> Self {
        let lines: Vec<Self> =
            text.lines().map(|line| Self::text(line, height, Role::Plain)).collect();
        let width = lines.iter().map(|line| line.width).fold(0.0, f64::max);
        let rows = lines.into_iter().enumerate();
        rows.fold(Self::default(), |all, (row, line)| {
            let x = (width - line.width) * align;
            all.with(line, x, -(row as f64) * pitch * height)
        })
    }

    /// Taller by a factor, but no wider.
    pub(crate) fn stretched(self, factor: f64) -> Self {
        let runs =
            self.runs.into_iter().map(|run| Run { height: run.height * factor, ..run }).collect();
        Self {
            runs,
            body: self.body.map(|y| y * factor),
            ink: self.ink.map(|y| y * factor),
            ..self
        }
    }

    /// Narrower by a factor, but no lower.
    pub(crate) fn squeezed(self, factor: f64) -> Self {
        let squeeze = |run: Run| Run {
            width: run.width * factor,
            offset: Vec2::new(run.offset.x * factor, run.offset.y),
            ..run
        };
        Self {
            runs: self.runs.into_iter().map(squeeze).collect(),
            width: self.width * factor,
            ..self
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    pub(crate) fn middle(&self) -> f64 {
        self.body[0].midpoint(self.body[1])
    }

    /// This block with `other` laid over it at an offset.
    pub(crate) fn with(mut self, other: Self, x: f64, y: f64) -> Self {
        if other.is_empty() {
            return self;
        }
        let was_empty = self.is_empty();
        let merged = |so_far: [f64; 2], [low, high]: [f64; 2]| match was_empty {
            true => [low + y, high + y],
            false => [so_far[0].min(low + y), so_far[1].max(high + y)],
        };
        (self.body, self.ink) = (merged(self.body, other.body), merged(self.ink, other.ink));
        self.width = self.width.max(x + other.width);
        let offset = Vec2::new(x, y);
        self.runs
            .extend(other.runs.into_iter().map(|run| Run { offset: run.offset + offset, ..run }));
        self.boxes.extend(other.boxes.into_iter().map(|frame| frame + offset));
        self
    }

    /// This block followed by `other`, with a gap if both have text.
    pub(crate) fn then(self, gap: f64, other: Self) -> Self {
        let x = if self.is_empty() { 0.0 } else { self.width + gap };
        self.with(other, x, 0.0)
    }

    /// This block in a box that is twice as high as plain text of `height`.
    pub(crate) fn boxed(self, height: f64) -> Self {
        let margin = height / 2.0;
        let frame =
            Rect::new(0.0, self.body[0] - margin, self.width + 2.0 * margin, self.body[1] + margin);
        let mut boxed = Self::default().with(self, margin, 0.0);
        boxed.boxes.push(frame);
        Self { width: frame.x1, body: [frame.y0, frame.y1], ink: [frame.y0, frame.y1], ..boxed }
    }

    /// This block with a line under it, for text of `height`.
    pub(crate) fn underlined(mut self, height: f64) -> Self {
        let level = self.ink[0] - 0.2 * height;
        self.boxes.push(Rect::new(0.0, level, self.width, level));
        Self { ink: [level, self.ink[1]], ..self }
    }

    /// Lines under each other with `gap` between their bodies. `align` runs from 0 for flush left to
    /// 1 for flush right.
    pub(crate) fn column(lines: &[Self], gap: f64, align: f64) -> Self {
        let width = lines.iter().map(|line| line.width).fold(0.0, f64::max);
        lines.iter().fold(Self::default(), |column, line| {
            let y = if column.is_empty() { 0.0 } else { column.body[0] - gap - line.body[1] };
            column.with(line.clone(), (width - line.width) * align, y)
        })
    }
}
