//! The offsets, intersections and booleans, done by wiredraft.

use wiredraft_geometry::{Boolean, Corner, Curve, FillRule, Knots, Region, Result};

use super::NAME;
use crate::Contender;
use crate::regions::{Cubic, GEAR_OFFSET, HOLE_RADIUS, Job, Plate, Vertices};

impl Job {
    pub(crate) fn ours(&self) -> Contender {
        match self.clone() {
            Self::OffsetGear(gear) => Contender::giving(
                NAME,
                move || sound(contour(&gear).clean_offset(GEAR_OFFSET, Corner::Round)),
                |offsets| vec![offsets.iter().map(|offset| offset.length(0.0)).sum()],
            ),
            Self::ShrinkPlate(plate, distance) => {
                shrinking(NAME, vec![nested(plate, usize::MAX)], distance)
            }
            Self::ManyHoles => shrinking(NAME, vec![nested(Plate { rows: 100 }, 10_000)], 1.0),
            Self::IntersectCubics(pairs) => {
                let cubic = |points: &Cubic| sound(Curve::b_spline(3, points, Knots::Bezier));
                let crossings =
                    move |[a, b]: &[Cubic; 2]| sound(cubic(a).intersections(&cubic(b), 0.0)).len();
                Contender::giving(
                    NAME,
                    move || pairs.iter().map(crossings).sum(),
                    |&count: &usize| vec![count as f64],
                )
            }
            Self::IntersectGears([a, b]) => Contender::giving(
                NAME,
                move || sound(contour(&a).intersections(&contour(&b), 0.0)),
                |found| vec![found.len() as f64],
            ),
            Self::UniteGears([a, b]) => {
                let inside = |gear: &Vertices| sound(Region::new(contour(gear)));
                Contender::giving(
                    NAME,
                    move || sound(inside(&a).union(inside(&b))),
                    |all| area(all),
                )
            }
            Self::UniteDiscs(discs) => {
                let disc = |&(center, radius): &([f64; 2], f64)| {
                    sound(Region::new(sound(Curve::circle(center, radius))))
                };
                let unite = move || sound(Region::combine(Boolean::Union, discs.iter().map(disc)));
                Contender::giving(NAME, unite, |all| area(all))
            }
            Self::UniteWaves(paths) => {
                let unite = move || {
                    let loops = paths.iter().flat_map(|path| sound(Curve::from_bez_path(path)));
                    sound(Region::fill(loops, FillRule::NonZero))
                };
                Contender::giving(NAME, unite, |all| area(all))
            }
        }
    }

    pub(crate) fn basis(&self) -> Option<Contender> {
        let plates = || (0..10).map(|_| nested(Plate { rows: 32 }, 1000)).collect();
        matches!(self, Self::ManyHoles).then(|| shrinking("its basis", plates(), 1.0))
    }
}

fn sound<T>(result: Result<T>) -> T {
    result.expect("the workloads are sound")
}

fn contour(vertices: &Vertices) -> Curve {
    sound(Curve::bulged_polyline(vertices, true))
}

fn nested(plate: Plate, holes: usize) -> Region {
    let outline = Curve::rectangle([0.0, 0.0], [plate.side(); 2]);
    let holes = plate.centers().take(holes).map(|center| Curve::circle(center, HOLE_RADIUS));
    sound(Region::nest([outline].into_iter().chain(holes).map(sound), 0.0)).remove(0)
}

fn shrinking(name: &'static str, plates: Vec<Region>, distance: f64) -> Contender {
    let shrink = move || {
        plates.iter().flat_map(|plate| sound(plate.offset(-distance, Corner::Round))).collect()
    };
    Contender::giving(name, shrink, |all: &Vec<Region>| area(all))
}

fn area(regions: &[Region]) -> Vec<f64> {
    vec![regions.iter().map(Region::area).sum()]
}
