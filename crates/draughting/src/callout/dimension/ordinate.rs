//! Ordinate dimensions. Those of one origin, direction and side form a set whose values line up.

use kurbo::Rect;
use wiredraft_geometry::{Point, Vector, from_kurbo};

use crate::draw::{AttachmentPoint, Canvas, Scene, Surroundings, extension_start};
use crate::error::require;
use crate::plane::{HAIR, best, corners, facing, left, overlap, readable, shadow};
use crate::text::Block;
use crate::{
    Anchor, DefinitionPoints, Dimension, ErrorKind, OrdinateForm, Result, Role, TextPlacement,
};

/// What an ordinate measures.
pub(super) struct Stations {
    /// The points that the origin may stand for, and those of the place.
    origins: Vec<Point>,
    points: Vec<Point>,
    direction: Vector,
    pub(super) length: f64,
}

impl Stations {
    pub(super) fn measure(
        scene: &Scene,
        [origin, place]: &[Anchor; 2],
        direction: Vector,
    ) -> Result<Self> {
        let direction = scene.direction(direction)?;
        let points = scene.feature(place)?.points()?;
        let origins = scene.feature(origin)?.points()?;
        let length = (station(&points, direction)? - station(&origins, direction)?).abs();
        Ok(Self { origins, points, direction, length })
    }

    /// With the extension line ending at `tip`.
    pub(super) fn definition_points(&self, tip: Point) -> Option<DefinitionPoints> {
        let nearest =
            |points: &[Point]| best(points.iter().copied(), |point| -(point - tip).norm());
        let origin = nearest(&self.origins)?;
        let foot = nearest(&self.points)?;
        Some(DefinitionPoints::Ordinate { axis: [origin, origin + self.direction], foot, tip })
    }
}

/// An ordinate that has its side, and only its place in the set left to settle.
pub(crate) struct Ordinate {
    pub(crate) foot: Point,
    along: Vector,
    pub(crate) outward: Vector,
    /// The box around the part that it stands beside.
    part: Rect,
    origin: f64,
    station: f64,
    text: Block,
    /// The direction of writing.
    writing: Vector,
    /// How far outward the dimension line lies, or the extension line ends.
    level: f64,
    is_pinned: bool,
    /// Where along the set the value stands: at its station, unless that is crowded.
    place: f64,
    /// How far outward the set's jogs reach.
    jog: f64,
    /// The next station towards the origin.
    previous: f64,
}

impl Ordinate {
    pub(super) fn new(
        scene: &Scene,
        dimension: &Dimension,
        measured: &Stations,
        lines: &[Block],
    ) -> Result<Self> {
        let Stations { origins, points, direction, .. } = measured;
        let along = readable(*direction);
        let wanted = scene.wanted(dimension.position, points[0])?;
        let part = scene.surroundings.outline.part_at(&[origins[0], points[0]]);
        let outward = match (wanted, dimension.side) {
            (Some(point), _) => facing(left(along), point - points[0]),
            (_, Some(side)) => facing(left(along), scene.direction(side)?),
            // The whole set must agree, so its origin decides: below or to the left, unless it lies opposite.
            _ => facing(
                left(along),
                origins[0].lerp(&origins[origins.len() - 1], 0.5)
                    - from_kurbo(part.center())
                    - Vector::repeat(1e-3),
            ),
        };
        let [origin, station] =
            [origins, points].map(|points| shadow(points.iter().copied(), along)[0]);
        let zero = [Block::text("0", scene.height(), Role::Value)];
        let lines = if (station - origin).abs() < HAIR { &zero } else { lines };
        let is_level = scene.standard.dimensions.text_placement == TextPlacement::InGap;
        let usual = shadow(corners(part), outward)[1] + scene.standard.dimensions.first_row;
        Ok(Self {
            foot: best(points.iter().copied(), |point| point.coords.dot(&outward))
                .unwrap_or(points[0]),
            along,
            outward,
            part,
            origin,
            station,
            text: Block::column(lines, 0.5 * scene.height(), 0.5),
            writing: if is_level { Vector::x() } else { readable(outward) },
            level: wanted.map_or(usual, |point| point.coords.dot(&outward)),
            is_pinned: wanted.is_some(),
            place: station,
            jog: 0.0,
            previous: origin,
        })
    }

    fn is_with(&self, other: &Self) -> bool {
        self.part == other.part
            && (self.outward - other.outward).norm() < HAIR
            && (self.origin - other.origin).abs() < 1e-4
    }

    /// The extent of its text in a direction.
    fn text_extent(&self, direction: Vector) -> f64 {
        self.text.width * self.writing.dot(&direction).abs()
            + (self.text.body[1] - self.text.body[0]) * self.writing.perp(&direction).abs()
    }

    fn point(&self, along: f64, outward: f64) -> Point {
        Point::from(self.along * along + self.outward * outward)
    }

    pub(crate) fn draw(&self, surroundings: &Surroundings, canvas: &mut Canvas) -> AttachmentPoint {
        let style = &surroundings.standard.dimensions;
        let mut bend = self.level - self.jog / 2.0;
        if let OrdinateForm::Running(_) = style.ordinates {
            bend = self.level + style.extension_overshoot;
        }
        let end = bend + self.jog + if self.jog > 0.0 { style.extension_overshoot } else { 0.0 };
        let start =
            self.foot + self.outward * extension_start(surroundings, self.foot, self.outward);
        canvas.line(
            Role::ProjectionLine,
            &[
                start,
                self.point(self.station, bend),
                self.point(self.place, bend + self.jog),
                self.point(self.place, end),
            ],
        );
        if let OrdinateForm::Running(origin) = style.ordinates {
            self.draw_running(surroundings, canvas, origin);
        }
        let center = self.point(
            self.place,
            end + surroundings.standard.text.clearance + self.text_extent(self.outward) / 2.0,
        );
        let corner =
            center - self.writing * self.text.width / 2.0 - left(self.writing) * self.text.middle();
        let above: Rect = canvas.text(&self.text, corner, self.writing);
        AttachmentPoint::under(above)
    }

    fn draw_running(
        &self,
        surroundings: &Surroundings,
        canvas: &mut Canvas,
        origin: crate::Terminator,
    ) {
        let tip = self.point(self.station, self.level);
        let step = self.station - self.previous;
        let arrows = &surroundings.standard.arrows;
        if (self.station - self.origin).abs() < HAIR {
            return canvas.terminator(Role::Plain, origin, tip, self.along);
        }
        let away = self.along * step.signum();
        let shape = if step.abs() >= 1.3 * arrows.length { arrows.shape } else { arrows.crowded };
        let from_origin = if (self.previous - self.origin).abs() < HAIR {
            canvas.inset(origin).min(step.abs() / 2.0)
        } else {
            0.0
        };
        canvas.line(
            Role::DimensionLine,
            &[
                self.point(self.previous, self.level) + away * from_origin,
                tip - away * canvas.inset(shape),
            ],
        );
        canvas.terminator(Role::TargetTerminator, shape, tip, away);
    }
}

fn station(points: &[Point], along: Vector) -> Result<f64> {
    let [low, high] = shadow(points.iter().copied(), along);
    require(
        high - low < 1e-4,
        ErrorKind::EdgeNotSquare,
        "an anchor names an edge that is not square to the dimension: name one of its ends",
    )?;
    Ok(low)
}

/// Lines up each set, and spreads its values where they would touch.
pub(crate) fn arrange(surroundings: &Surroundings, ordinates: &mut [Ordinate]) {
    let mut sets: Vec<Vec<&mut Ordinate>> = Vec::new();
    for ordinate in ordinates {
        match sets.iter_mut().find(|set| set[0].is_with(ordinate)) {
            Some(set) => set.push(ordinate),
            None => sets.push(vec![ordinate]),
        }
    }
    for set in &mut sets {
        set.sort_by(|a, b| a.station.total_cmp(&b.station));
        let widths: Vec<f64> = set
            .iter()
            .map(|one| one.text_extent(one.along) + 2.0 * surroundings.standard.text.clearance)
            .collect();
        let stations: Vec<f64> = set.iter().map(|one| one.station).collect();
        // Values that spread past the corner would meet those of the set at right angles.
        let least = shadow(corners(set[0].part), set[0].along)[0]
            - surroundings.standard.dimensions.first_row / 2.0
            - widths[0] / 2.0;
        let mut places = spread(&stations, &widths);
        places.iter_mut().zip(&widths).fold(
            least.min(stations[0] - widths[0] / 2.0),
            |edge, (place, width)| {
                *place = place.max(edge + width / 2.0);
                *place + width / 2.0
            },
        );
        let widest = places
            .iter()
            .zip(&stations)
            .map(|(place, station)| (place - station).abs())
            .fold(0.0, f64::max);
        let jog =
            if widest > HAIR { (0.6 * widest).max(surroundings.standard.text.height) } else { 0.0 };
        let span = [places[0] - widths[0], places[places.len() - 1] + widths[widths.len() - 1]];
        // What lies nearer to the next part is that part's.
        let halfway = shadow(corners(set[0].part), set[0].outward)[1]
            + surroundings.outline.room(set[0].part, set[0].outward) / 2.0;
        let beside = surroundings
            .taken
            .iter()
            .filter(|&&rect| shadow(corners(rect), set[0].outward)[0] < halfway)
            .filter(|&&rect| overlap(shadow(corners(rect), set[0].along), span));
        let clear = beside
            .map(|&rect| {
                shadow(corners(rect), set[0].outward)[1] + surroundings.standard.arrows.length
            })
            // A foot may lie off the part, as the centre of a shallow arc does.
            .chain(set.iter().map(|one| {
                one.foot.coords.dot(&one.outward) + surroundings.standard.dimensions.first_row / 2.0
            }))
            .fold(set[0].level, f64::max);
        let level = set.iter().find(|one| one.is_pinned).map_or(clear + jog / 2.0, |one| one.level);
        for (one, place) in set.iter_mut().zip(places) {
            let nearer = match one.station > one.origin {
                true => stations[..stations.partition_point(|&other| other < one.station - HAIR)]
                    .last()
                    .filter(|&&other| other > one.origin),
                false => stations
                    .get(stations.partition_point(|&other| other <= one.station + HAIR))
                    .filter(|&&other| other < one.origin),
            };
            one.previous = nearer.copied().unwrap_or(one.origin);
            (one.place, one.level, one.jog) = (place, level, jog);
        }
    }
}

/// The places nearest to `wanted`, by least squares, at which things of these widths do not overlap.
fn spread(wanted: &[f64], widths: &[f64]) -> Vec<f64> {
    // With the widths taken out, the places need only rise: pool neighbours that do not.
    let mut passed = 0.0;
    let offsets = widths.iter().map(|width| {
        passed += width;
        passed - width / 2.0
    });
    let offsets: Vec<f64> = offsets.collect();
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for (place, offset) in wanted.iter().zip(&offsets) {
        let mut sum = place - offset;
        let mut count = 1;
        while let Some((earlier, size)) =
            pools.pop_if(|&mut (earlier, size)| earlier / size as f64 > sum / count as f64)
        {
            (sum, count) = (sum + earlier, count + size);
        }
        pools.push((sum, count));
    }
    let means =
        pools.into_iter().flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    means.zip(offsets).map(|(mean, offset)| mean + offset).collect()
}
