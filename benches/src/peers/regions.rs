//! The offsets, intersections and booleans, done by cavalier_contours, lyon_geom, i_overlay and linesweeper.

use cavalier_contours::polyline::{BooleanOp, PlineCreation, PlineSource, PlineVertex, Polyline};
use cavalier_contours::shape_algorithms::{Shape, ShapeOffsetOptions};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use wiredraft_geometry::Curve;
use wiredraft_geometry::kurbo::Shape as _;

use super::cubics::{LYON, lyon_cubic};
use crate::Contender;
use crate::regions::{Cubic, GEAR_OFFSET, HOLE_RADIUS, Job, Plate};
use crate::task::FLATNESS;

const CAVALIER: &str = "cavalier_contours";

pub(super) fn contenders(job: &Job) -> Vec<Contender> {
    vec![match job.clone() {
        Job::OffsetGear(gear) => Contender::giving(
            CAVALIER,
            move || polyline(&gear).parallel_offset(GEAR_OFFSET),
            |offsets| vec![offsets.iter().map(Polyline::path_length).sum()],
        ),
        Job::ShrinkPlate(plate, distance) => shrinking(plate, distance),
        Job::ManyHoles => return Vec::new(),
        Job::IntersectCubics(pairs) => {
            let crossings =
                |&[a, b]: &[Cubic; 2]| lyon_cubic(a).cubic_intersections_t(&lyon_cubic(b)).len();
            Contender::giving(
                LYON,
                move || pairs.iter().map(crossings).sum(),
                |&count: &usize| vec![count as f64],
            )
        }
        Job::IntersectGears([a, b]) => Contender::giving(
            CAVALIER,
            move || polyline(&a).find_intersects(&polyline(&b)),
            |found| vec![found.basic_intersects.len() as f64],
        ),
        Job::UniteGears([a, b]) => {
            let flattened = polygons([&a, &b].map(|gear| Curve::bulged_polyline(gear, true)));
            let exact = Contender::giving(
                CAVALIER,
                move || polyline(&a).boolean(&polyline(&b), BooleanOp::Or),
                |union| {
                    let [outers, holes] = [&union.pos_plines, &union.neg_plines]
                        .map(|loops| loops.iter().map(|one| one.pline.area().abs()).sum::<f64>());
                    vec![outers - holes]
                },
            );
            return vec![exact, flattened];
        }
        Job::UniteDiscs(discs) => {
            polygons(discs.iter().map(|&(center, radius)| Curve::circle(center, radius)))
        }
        Job::UniteWaves([a, b]) => Contender::giving(
            "linesweeper",
            move || {
                linesweeper::binary_op(
                    &a,
                    &b,
                    linesweeper::FillRule::NonZero,
                    linesweeper::BinaryOp::Union,
                )
                .expect("closed paths")
            },
            |union| vec![union.contours().map(|contour| contour.path.area()).sum::<f64>().abs()],
        ),
    }]
}

fn polyline(vertices: &[([f64; 2], f64)]) -> Polyline {
    Polyline::from_iter(vertices.iter().map(|&([x, y], bulge)| PlineVertex::new(x, y, bulge)), true)
}

fn shrinking(plate: Plate, distance: f64) -> Contender {
    let side = plate.side();
    let outline =
        polyline(&[[0.0, 0.0], [side, 0.0], [side, side], [0.0, side]].map(|corner| (corner, 0.0)));
    let hole =
        |[x, y]: [f64; 2]| polyline(&[([x - HOLE_RADIUS, y], -1.0), ([x + HOLE_RADIUS, y], -1.0)]);
    let shape = Shape::from_plines([outline].into_iter().chain(plate.centers().map(hole)));
    Contender::giving(
        CAVALIER,
        move || shape.parallel_offset(distance, &ShapeOffsetOptions::default()),
        |shape| {
            vec![
                shape
                    .ccw_plines
                    .iter()
                    .chain(&shape.cw_plines)
                    .map(|one| one.polyline.area())
                    .sum(),
            ]
        },
    )
}

/// The union by i_overlay, which is given the curves already flattened.
fn polygons(curves: impl IntoIterator<Item = wiredraft_geometry::Result<Curve>>) -> Contender {
    let flattened = |curve: wiredraft_geometry::Result<Curve>| {
        let points =
            curve.and_then(|curve| curve.flatten(FLATNESS)).expect("a sound curve").remove(0);
        points[1..].iter().map(|&point| point.into()).collect()
    };
    let polygons: Vec<Vec<[f64; 2]>> = curves.into_iter().map(flattened).collect();
    let area = |corners: &Vec<[f64; 2]>| {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        sides.map(|(a, b)| (a[0] * b[1] - a[1] * b[0]) / 2.0).sum::<f64>()
    };
    Contender::giving(
        "i_overlay",
        move || polygons.simplify_shape(FillRule::NonZero),
        move |shapes| vec![shapes.iter().flatten().map(area).sum()],
    )
}
