//! Seeded regions that share edges, touch and coincide as often as they cross.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};
use std::panic::{RefUnwindSafe, catch_unwind};

use wiredraft_geometry::{
    Boolean, Corner, Curve, Ends, FillRule, Placement, Point, Region, Transform, Vector,
};

use crate::zoo::Random;

/// Runs every round, and then names those that failed. `WIREDRAFT_ROUNDS` asks for a longer run, and
/// `WIREDRAFT_FIRST_ROUND` for other seeds.
pub(crate) fn for_rounds(usual: u64, check: impl Fn(u64) + RefUnwindSafe) {
    let number = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    let first = number("WIREDRAFT_FIRST_ROUND").unwrap_or(0);
    let rounds = first..first + number("WIREDRAFT_ROUNDS").unwrap_or(usual);
    let failed: Vec<u64> = rounds.filter(|&round| catch_unwind(|| check(round)).is_err()).collect();
    assert!(failed.is_empty(), "{} rounds failed: {failed:?}", failed.len());
}

/// Makes shapes on a coarse grid, and moves them all in one way.
pub(crate) struct Workshop {
    pub(crate) random: Random,
    pub(crate) transform: Transform,
    has_free_curves: bool,
}

impl Workshop {
    pub(crate) fn new(round: u64) -> Self {
        let mut random = Random(round.wrapping_mul(0x9e37_79b9) ^ 0x5eed);
        let angle = [0.0, FRAC_PI_4, FRAC_PI_2, random.between(0.0, TAU)][round as usize / 3 % 4];
        let place = [[0.0, 0.0], [1e3 / 3.0, -70.1], [1e6, 1e6]][round as usize % 3];
        let transform = Transform::from(Placement::rotated(place, angle).unwrap());
        Self { random, transform, has_free_curves: round % 5 < 2 }
    }

    pub(crate) fn whole(&mut self, low: i32, high: i32) -> f64 {
        self.random.between(f64::from(low), f64::from(high) + 1.0).floor()
    }

    fn spot(&mut self) -> Point {
        Point::new(self.whole(-4, 4), self.whole(-4, 4))
    }

    /// A point about where the shapes are.
    pub(crate) fn probe(&mut self, reach: f64) -> Point {
        self.transform.point(self.random.point(reach))
    }

    /// A closed curve, which may cross itself.
    pub(crate) fn outline(&mut self) -> Curve {
        let spot = self.spot();
        let size = Vector::new(self.whole(1, 5), self.whole(1, 5));
        let quarter = (FRAC_PI_2 / 4.0).tan();
        let kinds = if self.has_free_curves { 13 } else { 7 };
        let ellipse = |axes: Vector| Curve::ellipse(Placement::at(spot).unwrap(), axes.x, axes.y);
        let curve = match self.whole(0, kinds) as u32 {
            0 | 1 => Curve::rectangle(spot, spot + size),
            2 | 3 => Curve::circle(spot, size.x),
            4 => {
                let along =
                    [Vector::x(), Vector::y(), Vector::new(0.75, 1.0)][self.whole(0, 2) as usize];
                Curve::slot(spot, spot + along * size.x, 2.0 * self.whole(1, 3))
            }
            5 => {
                Curve::rounded_rectangle(spot - size, spot + size, size.min().min(self.whole(1, 3)))
            }
            6 => {
                let corners: Vec<Point> = (0..5).map(|_| self.spot()).collect();
                Curve::polygon(&[&[spot + Vector::new(9.0, 0.0)], &corners[..]].concat())
            }
            7 => {
                let bulges = [0.0, 1.0, -1.0, quarter, -quarter, 0.5];
                let vertex = |_| (self.spot(), bulges[self.whole(0, 5) as usize]);
                let vertices: Vec<_> = (0..3).map(vertex).collect();
                Curve::bulged_polyline(
                    &[&[(Point::new(5.0, spot.y), 0.0)], &vertices[..]].concat(),
                    true,
                )
            }
            8 | 9 => ellipse(size),
            10 => Curve::circle(spot, size.x).and_then(|circle| circle.to_b_spline(1e-9)),
            11 => ellipse(size).and_then(|oval| oval.offset(-1.0)),
            12 => ellipse(size).and_then(|oval| oval.to_b_spline(1e-9)),
            _ => {
                let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.5, 0.0]];
                let mut points =
                    corners.map(|corner| spot + size.component_mul(&Vector::from(corner)));
                points.swap(0, self.whole(0, 3) as usize / 3);
                Curve::interpolate(&points, Ends::Closed)
            }
        };
        curve.unwrap().replica(self.transform).unwrap()
    }

    /// Regions that do not overlap, some of them the results of other operations.
    pub(crate) fn part(&mut self) -> Vec<Region> {
        let filled = |outline| Region::fill([outline], FillRule::NonZero).unwrap();
        let first = filled(self.outline());
        match self.whole(0, 7) as u32 {
            0 | 1 => Region::combine(Boolean::Difference, [first, filled(self.outline())]).unwrap(),
            2 => Region::combine(Boolean::Xor, [first, filled(self.outline())]).unwrap(),
            3 => Region::offset_all(&first, [1.0, -1.0][self.whole(0, 1) as usize], Corner::Round)
                .unwrap(),
            _ => first,
        }
    }
}

pub(crate) fn area(regions: &[Region]) -> f64 {
    regions.iter().map(Region::area).sum()
}

pub(crate) fn covers(regions: &[Region], point: Point) -> bool {
    regions.iter().any(|region| region.contains(point))
}

/// From the nearest boundary.
pub(crate) fn clearance(regions: &[Region], point: Point) -> f64 {
    let loops = regions.iter().flat_map(Region::loops);
    loops
        .map(|curve| (curve.closest(point).unwrap().point - point).norm())
        .fold(f64::INFINITY, f64::min)
}

/// The loops run the right way, have no gaps, do not cross, and hold the area that is claimed.
#[track_caller]
pub(crate) fn assert_sound(regions: &[Region], slack: f64, name: &str) {
    for region in regions {
        let areas: Vec<f64> = region.loops().iter().map(|one| one.signed_area().unwrap()).collect();
        assert!(areas[0] > 0.0 && areas[1..].iter().all(|&hole| hole < 0.0), "{name}: {areas:?}");
        assert!((areas.iter().sum::<f64>() - region.area()).abs() < slack, "{name}: {areas:?}");
        for curve in region.loops() {
            assert!(curve.is_closed(), "{name}");
            if let wiredraft_geometry::CurveKind::Composite(chain) = curve.kind() {
                let parts = chain.segments().iter().map(|segment| segment.parent());
                for (part, next) in parts.clone().zip(parts.cycle().skip(1)) {
                    let gap = (part.end().unwrap() - next.start().unwrap()).norm();
                    assert!(gap < slack, "{name}: a gap of {gap}");
                }
            }
        }
    }
    let loops = regions.iter().flat_map(Region::loops).cloned();
    let nested = Region::nest(loops, slack).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert!((area(&nested) - area(regions)).abs() < slack, "{name}");
}
