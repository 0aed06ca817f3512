//! Linear dimensions: what they measure, and their extension lines.

use wiredraft_geometry::{Point, Vector};

use super::canvas::Canvas;
use super::dimension_line::{DimensionLine, End};
use super::plane::{HAIR, best, clip, facing, left, readable, shadow, unit};
use super::scene::{Scene, Stage};
use super::seat::Seat;
use super::track::Track;
use crate::error::require;
use crate::{Anchor, Dimension, Error, Result, Role};

/// A linear dimension that is measured, and has only its distance from the part left to settle.
pub(super) struct Linear<'a> {
    /// What each extension line may start from, in the order of [`Self::along`].
    feet: [Vec<Point>; 2],
    /// Always a readable direction, so that parallel dimensions agree on it.
    pub(super) along: Vector,
    pub(super) outward: Vector,
    /// The reach of the two ends along that direction.
    pub(super) span: [f64; 2],
    pub(super) line: DimensionLine<'a>,
    /// Whether it was given a position, rather than a row.
    pub(super) is_pinned: bool,
    pub(super) row: Option<u8>,
}

impl<'a> Linear<'a> {
    /// `attachments` counts the frames and datums that will sit in line with it.
    pub(super) fn measure(
        scene: &Scene<'a>,
        dimension: &Dimension,
        anchors: &[Anchor; 2],
        direction: Option<Vector>,
        attachments: usize,
    ) -> Result<Self> {
        let features = [scene.feature(&anchors[0])?, scene.feature(&anchors[1])?];
        let mut feet = [features[0].points()?, features[1].points()?];
        let along = readable(
            match (direction, features[0].edge().or(features[1].edge())) {
                (Some(direction), _) => scene.direction(direction)?,
                (None, Some([start, end])) => left((end - start).normalize()),
                (None, None) => {
                    unit(feet[1][0] - feet[0][0]).ok_or_else(|| Error::unsuitable(NO_DISTANCE))?
                }
            },
        );
        for points in &feet {
            let [low, high] = shadow(points.iter().copied(), along);
            require(
                high - low < 1e-4,
                "an anchor names an edge that is not square to the dimension: name one of its ends",
            )?;
        }
        feet.sort_by(|a, b| a[0].coords.dot(&along).total_cmp(&b[0].coords.dot(&along)));
        let span = feet.each_ref().map(|points| points[0].coords.dot(&along));
        let length = span[1] - span[0];
        require(length > 1e-9, NO_DISTANCE)?;
        require(dimension.row != Some(0), "rows count from 1")?;

        let middles = feet
            .each_ref()
            .map(|points| points[0].lerp(&points[points.len() - 1], 0.5));
        let middle = middles[0].lerp(&middles[1], 0.5);
        let wanted = scene.wanted(dimension.position, middle)?;
        let outward = match (wanted, dimension.side) {
            (Some(point), _) => facing(left(along), point - middle),
            (_, Some(side)) => {
                let side = scene.direction(side)?;
                require(
                    side.perp(&along).abs() > 1e-3,
                    "the dimension cannot stand on a side that lies along it",
                )?;
                facing(left(along), side)
            }
            _ => nearer_side(scene.stage, &feet, along),
        };
        let track = Track::Straight {
            origin: feet[0][0],
            along,
        };
        let mut line = DimensionLine::new(
            scene.standard,
            track,
            length,
            scene.length_text(dimension, length)?,
        );
        line.ends
            .iter_mut()
            .take(attachments)
            .for_each(|end| *end = End::Attached);
        let mut linear = Self {
            feet,
            along,
            outward,
            span,
            line,
            is_pinned: wanted.is_some(),
            row: dimension.row,
        };
        if let Some(point) = wanted {
            linear.pin(scene.stage, point);
        }
        Ok(linear)
    }

    fn pin(&mut self, stage: &Stage, point: Point) {
        self.move_to(point.coords.dot(&self.outward));
        let (at, blocked) = (
            point.coords.dot(&self.along) - self.span[0],
            lines_across(stage, &self.line, self.along),
        );
        if (at - self.line.length / 2.0).abs() < self.line.room(at) / 4.0 {
            self.line.settle(&blocked, &[], self.outward);
        } else {
            self.line.put_text(at);
        }
    }

    /// Sets how far the dimension line lies in the outward direction.
    pub(super) fn move_to(&mut self, level: f64) {
        let origin = Point::from(self.along * self.span[0] + self.outward * level);
        self.line.track = Track::Straight {
            origin,
            along: self.along,
        };
    }

    /// How far its own feet reach outward.
    pub(super) fn foothold(&self) -> f64 {
        shadow(self.feet.iter().flatten().copied(), self.outward)[1]
    }

    pub(super) fn draw(&self, stage: &Stage, canvas: &mut Canvas) -> Seat {
        let tips = self.line.tips();
        for (feet, (tip, _)) in self.feet.iter().zip(tips) {
            // A tip that lies on the edge itself needs no extension line.
            let [low, high] = shadow(feet.iter().copied(), self.outward);
            let on_edge = (low - HAIR..=high + HAIR).contains(&tip.coords.dot(&self.outward));
            if let Some(&foot) = best(feet, |foot| -(*foot - tip).norm()).filter(|_| !on_edge) {
                extension_line(stage, canvas, foot, tip);
            }
        }
        self.line.draw(canvas);
        Seat::InLine { tips, used: 0 }
    }
}

const NO_DISTANCE: &str = "the two anchors are no distance apart";

/// The side on which the extension lines are shorter: below or to the right, if it is a tie.
fn nearer_side(stage: &Stage, feet: &[Vec<Point>; 2], along: Vector) -> Vector {
    let shortness = |side: &Vector| {
        feet.iter()
            .map(|points| shadow(points.iter().copied(), *side)[1] - stage.outline.reach(*side))
            .sum::<f64>()
    };
    if along.amin() > HAIR {
        return stage
            .outline
            .outward(feet[0][0].lerp(&feet[1][0], 0.5), left(along));
    }
    best([-left(along), left(along)], shortness).unwrap_or(left(along))
}

/// The stretches of a straight dimension line where its text would meet the geometry or a centre line.
pub(super) fn lines_across(stage: &Stage, line: &DimensionLine, along: Vector) -> Vec<[f64; 2]> {
    let (origin, across) = (line.track.point(0.0), left(along));
    let band = line
        .band(across)
        .map(|reach| origin.coords.dot(&across) + reach);
    let crossing = stage
        .outline
        .lines()
        .chain(stage.center_lines.iter().copied())
        .filter_map(|ends| clip(ends, across, band));
    crossing
        .map(|ends| shadow(ends, along).map(|at| at - origin.coords.dot(&along)))
        .collect()
}

/// A line from a feature to just past `tip`. It takes over where a centre line that runs its way ends.
pub(super) fn extension_line(stage: &Stage, canvas: &mut Canvas, foot: Point, tip: Point) {
    let Some(direction) = unit(tip - foot) else {
        return;
    };
    let style = &stage.standard.dimensions;
    let in_line = stage.center_lines.iter().filter(|ends| {
        ends.iter()
            .all(|end| direction.perp(&(end - foot)).abs() < 1e-3)
    });
    let reaches =
        in_line.map(|ends| shadow(*ends, direction).map(|at| at - foot.coords.dot(&direction)));
    let covered = reaches
        .filter(|[low, _]| *low < HAIR)
        .map(|[_, high]| high)
        .fold(0.0, f64::max);
    let (start, length) = (covered + style.extension_gap, (tip - foot).norm());
    if start < length + style.extension_overshoot {
        canvas.line(
            Role::ProjectionLine,
            &[
                foot + direction * start,
                tip + direction * style.extension_overshoot,
            ],
        );
    }
}
