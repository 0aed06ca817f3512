//! The inputs of the offsets, intersections and booleans. Each library starts from these plain lists.

use std::f64::consts::TAU;

use wiredraft_geometry::kurbo::{BezPath, Point, Vec2};

use crate::data::uniform;

/// Corners, each with the bulge of the arc that leaves it.
pub(crate) type Vertices = Vec<([f64; 2], f64)>;
pub(crate) type Cubic = [[f64; 2]; 4];

pub(crate) const GEAR_OFFSET: f64 = 1.5;
pub(crate) const HOLE_RADIUS: f64 = 3.0;

#[derive(Clone)]
pub(crate) enum Job {
    /// Inward, with round corners. The answer is the length.
    OffsetGear(Vertices),
    /// By a distance, from loops that are already nested. The answer is the area.
    ShrinkPlate(Plate, f64),
    /// The same with 10,000 holes, which is held against ten plates of 1,000.
    ManyHoles,
    /// The answer is the number of crossings.
    IntersectCubics(Vec<[Cubic; 2]>),
    IntersectGears([Vertices; 2]),
    /// The answer is the area.
    UniteGears([Vertices; 2]),
    /// Each is a centre and a radius.
    UniteDiscs(Vec<([f64; 2], f64)>),
    UniteWaves([BezPath; 2]),
}

impl Job {
    pub(crate) fn agreement(&self) -> f64 {
        match self {
            // A polygon library has chords, which lose 2/3 of their flatness all along the outline.
            Self::UniteGears(_) | Self::UniteDiscs(_) => 2e-4,
            Self::UniteWaves(_) => 1e-7,
            _ => 1e-9,
        }
    }
}

/// A square with rows of holes, at a pitch of 10.
#[derive(Clone, Copy)]
pub(crate) struct Plate {
    pub(crate) rows: u32,
}

impl Plate {
    pub(crate) fn side(self) -> f64 {
        10.0 * f64::from(self.rows + 1)
    }

    pub(crate) fn centers(self) -> impl Iterator<Item = [f64; 2]> {
        let rows = self.rows;
        (0..rows * rows)
            .map(move |hole| [hole % rows, hole / rows].map(|at| 10.0 * f64::from(at + 1)))
    }
}

/// Four arcs a tooth.
pub(crate) fn gear(teeth: u32, [x, y]: [f64; 2]) -> Vertices {
    let pitch = TAU / f64::from(teeth);
    let root = f64::from(teeth) - 2.5;
    let tip = f64::from(teeth) + 2.0;
    let bulge = |share: f64| (share * pitch / 4.0).tan();
    let corners =
        [(0.0, root, 0.05), (0.18, tip, bulge(0.22)), (0.4, tip, 0.05), (0.58, root, bulge(0.42))];
    let tooth = |tooth: u32| {
        corners.map(|(share, radius, bulge)| {
            let (sin, cos) = ((f64::from(tooth) + share) * pitch).sin_cos();
            ([x + radius * cos, y + radius * sin], bulge)
        })
    };
    (0..teeth).flat_map(tooth).collect()
}

pub(crate) fn gears() -> [Vertices; 2] {
    [gear(100, [0.0, 0.0]), gear(100, [1.3, 0.9])]
}

pub(crate) fn cubic_pairs() -> Vec<[Cubic; 2]> {
    let coordinates: Vec<f64> = uniform(3).map(|share| 100.0 * share).take(16_000).collect();
    coordinates.as_chunks().0.as_chunks().0.as_chunks().0.to_vec()
}

pub(crate) fn discs() -> Vec<([f64; 2], f64)> {
    let shares: Vec<f64> = uniform(4).take(3000).collect();
    shares
        .as_chunks()
        .0
        .iter()
        .map(|[x, y, size]| ([300.0 * x, 300.0 * y], 3.0 + 5.0 * size))
        .collect()
}

/// Two loops of 200 cubics with 50 waves each, which cross about 100 times.
pub(crate) fn waves() -> [BezPath; 2] {
    [(0.3, Point::ZERO), (2.4, Point::new(1.3, 0.9))].map(|(phase, center)| {
        let step = TAU / 200.0;
        let place = |index: u32| {
            let angle = f64::from(index % 200) * step;
            let (sin, cos) = (50.0 * angle + phase).sin_cos();
            let outward = Vec2::from_angle(angle);
            let radius = 100.0 + 4.0 * sin;
            (
                center + outward * radius,
                (outward * 200.0 * cos + outward.turn_90() * radius) * step / 3.0,
            )
        };
        let mut path = BezPath::new();
        path.move_to(place(0).0);
        for [(start, leaving), (end, arriving)] in
            (0..200).map(|index| [index, index + 1].map(place))
        {
            path.curve_to(start + leaving, end - arriving, end);
        }
        path.close_path();
        path
    })
}
