//! Builds curves as the bytes say, and asks them anything.

use wiredraft::geometry::kurbo::Affine;
use wiredraft::geometry::{Ends, Knots, Result, Segment, Sense, Transition};
use wiredraft::{
    Boolean, Cap, Corner, Curve, FillRule, Placement, Point, Region, Transform, Vector,
};

struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    /// Mostly on a coarse grid, where things coincide.
    fn number(&mut self) -> f64 {
        const ODD: [f64; 12] = [
            f64::NAN,
            f64::INFINITY,
            -0.0,
            5e-324,
            1e-300,
            1e-13,
            1e-7,
            1.0 + 1e-12,
            1e7,
            -1e15,
            1e99,
            1e300,
        ];
        match self.below(256) {
            step @ 0..244 => (step as f64 - 100.0) / 4.0,
            index => ODD[index - 244],
        }
    }

    fn point(&mut self) -> Point {
        Point::new(self.number(), self.number())
    }

    fn several<T>(&mut self, mut one: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(10)).map(|_| one(self)).collect()
    }

    fn placement(&mut self) -> Result<Placement> {
        Placement::rotated(self.point(), self.number())
    }

    /// A finer one is honest work that takes long.
    fn tolerance(&mut self, curve: &Curve) -> f64 {
        let size = curve.bounds().map_or(1.0, |bounds| bounds.size().max_side());
        [1e-3 * size, 1e-6 * size, size, 0.0, -1.0, f64::NAN, f64::INFINITY][self.below(7)]
    }

    fn spline(&mut self) -> Result<Curve> {
        let (degree, points) = (self.below(7), self.several(Self::point));
        let mut values: Vec<f64> = (0..=points.len() + degree).map(|_| self.number()).collect();
        values.sort_by(f64::total_cmp);
        let knots = [Knots::Full(&values), Knots::Uniform, Knots::QuasiUniform][self.below(3)];
        if self.below(2) == 0 {
            return Curve::b_spline(degree, &points, knots);
        }
        let weights: Vec<f64> = points.iter().map(|_| self.number()).collect();
        Curve::rational_b_spline(degree, &points, &weights, knots)
    }

    fn curve(&mut self, depth: usize) -> Result<Curve> {
        let corner = |own: &mut Self| (own.point(), own.number());
        match self.below(if depth == 0 { 13 } else { 24 }) {
            0 => Curve::line(self.point(), self.point().coords),
            1 => Curve::circle(self.point(), self.number()),
            2 => Curve::ellipse(self.placement()?, self.number(), self.number()),
            3 => Curve::parabola(self.placement()?, self.number()),
            4 => Curve::hyperbola(self.placement()?, self.number(), self.number()),
            5 => Curve::polyline(&self.several(Self::point)),
            6 => self.spline(),
            7 => Curve::arc(self.point(), self.number(), self.number(), self.number()),
            8 => Curve::arc_through(self.point(), self.point(), self.point()),
            9 => Curve::bulged_polyline(&self.several(corner), self.below(2) == 0),
            10 => Curve::rounded_polygon(&self.several(corner)),
            11 => Curve::slot(self.point(), self.point(), self.number()),
            12 => {
                let ends =
                    [Ends::Free, Ends::Closed, Ends::Tangents(Some(self.point().coords), None)];
                Curve::interpolate(&self.several(Self::point), ends[self.below(3)])
            }
            13 => self.curve(depth - 1)?.trimmed(
                self.number(),
                self.number(),
                Sense::from(self.below(2) == 0),
            ),
            14 => self.curve(depth - 1)?.trimmed(
                self.point(),
                self.point(),
                Sense::from(self.below(2) == 0),
            ),
            15 => self.curve(depth - 1)?.offset(self.number()),
            16 => self.curve(depth - 1)?.replica(Transform::from_axes(
                self.point(),
                Some(self.point().coords),
                Some(self.point().coords),
                self.number(),
            )?),
            17 => self.curve(depth - 1)?.reversed(),
            18 => Curve::chain([self.curve(depth - 1)?, self.curve(depth - 1)?]),
            19 => Curve::composite([
                Segment::new(self.curve(depth - 1)?, Transition::Continuous)
                    .with_parameter_length(self.number()),
                Segment::new(self.curve(depth - 1)?, Transition::Discontinuous)
                    .with_sense(Sense::from(false)),
            ]),
            20 => self.curve(depth - 1)?.fillet(self.point(), self.number()),
            21 => self.curve(depth - 1)?.chamfer(self.point(), [self.number(), self.number()]),
            22 => {
                let curve = self.curve(depth - 1)?;
                curve.transformed(
                    Affine::new([(); 6].map(|()| self.number())),
                    self.tolerance(&curve),
                )
            }
            _ => {
                let curve = self.curve(depth - 1)?;
                curve.to_b_spline(self.tolerance(&curve))
            }
        }
    }

    fn construct(&mut self, curve: &Curve, tolerance: f64) -> Result<()> {
        let other = self.curve(1)?;
        let near = [self.point(), self.point()];
        let size = self.number();
        match self.below(7) {
            0 => _ = (curve.tangents_from(near[0]), curve.common_tangents(&other)),
            1 => _ = Curve::tangent_circles(curve, other, near[0]),
            2 => {
                // Three free curves are honest work that takes long.
                let line = Curve::line(near[1], self.point().coords)?;
                _ = Curve::tangent_circles(curve, Curve::circle(near[0], size)?, line);
            }
            3 => _ = Curve::tangent_circles_of_radius(curve, other, size),
            4 => {
                _ = curve.fillet_with(&other, near, size);
                _ = curve.chamfer_with(&other, near, [size, self.number()]);
                _ = curve.chamfer_at_angle_with(&other, near, size, self.number() / 8.0);
            }
            5 => {
                _ = curve.trim_away(near[0], [&other], tolerance);
                _ = curve.trim_to(near[0], [&other], tolerance);
            }
            _ => {
                _ = (curve.extend_by(near[0], size), curve.extend_to(near[0], [&other], tolerance))
            }
        }
        Ok(())
    }

    /// Any answer at all must keep the identities of area.
    fn combine(&mut self, curve: Curve) -> Result<()> {
        let rule = [FillRule::EvenOdd, FillRule::NonZero, FillRule::Positive][self.below(3)];
        let filled = |curve: Curve| match (curve.start(), curve.end()) {
            (Some(start), Some(end)) if !curve.is_closed() => {
                Region::fill([Curve::chain([curve, Curve::segment(end, start)?])?], rule)
            }
            _ => Region::fill([curve], rule),
        };
        let curves = [curve, self.curve(2)?];
        let operands = [filled(curves[0].clone())?, filled(curves[1].clone())?];
        let area = |regions: &[Region]| regions.iter().map(Region::area).sum::<f64>();
        let mut areas = Vec::new();
        for operation in [Boolean::Union, Boolean::Intersection, Boolean::Difference, Boolean::Xor]
        {
            areas.push(area(&Region::combine(operation, &operands)?));
        }
        let [first, second] = [area(&operands[0]), area(&operands[1])];
        let boxes = curves.iter().filter_map(Curve::bounds);
        let reach = boxes.map(|one| one.union_pt((0.0, 0.0)).size().max_side()).fold(0.0, f64::max);
        let misses = [
            areas[0] + areas[1] - first - second,
            areas[1] + areas[2] - first,
            areas[1] + areas[3] - areas[0],
        ];
        assert!(
            misses.iter().all(|miss| miss.abs() <= 1e-3 * reach * reach),
            "{misses:?} at {reach}"
        );
        Ok(())
    }

    fn ask(&mut self) -> Result<()> {
        let curve = self.curve(3)?;
        let tolerance = self.tolerance(&curve);
        let corner = [Corner::Round, Corner::Mitre { limit: self.number() }][self.below(2)];
        match self.below(18) {
            0 => {
                let parameters = self.several(Self::number).repeat(9);
                let (mut points, mut derivatives) = (
                    vec![Point::origin(); parameters.len()],
                    vec![Vector::zeros(); parameters.len()],
                );
                curve.points(&parameters, &mut points)?;
                curve.points_and_derivatives(&parameters, &mut points, &mut derivatives)?;
                parameters.iter().for_each(|&t| _ = (curve.tangent(t), curve.curvature(t)));
            }
            1 => _ = (curve.closest(self.point()), curve.distance_to(&self.curve(2)?)),
            2 => {
                _ = (
                    curve.length(tolerance),
                    curve.at_length(self.number(), tolerance),
                    curve.divide(self.below(9), tolerance),
                )
            }
            3 => {
                _ = (curve.to_arcs(tolerance), curve.recover_arcs(tolerance));
                Curve::polyline(&curve.flatten(tolerance)?[0])?.recover_arcs(tolerance)?;
                Curve::from_function(
                    |t| curve.point(t),
                    [self.number(), self.number()],
                    tolerance,
                )?;
            }
            4 => _ = curve.to_bez_path(tolerance)?,
            5 => _ = curve.intersections(&self.curve(2)?, tolerance)?,
            6 => _ = (curve.self_intersections(tolerance), self.construct(&curve, tolerance)),
            7 => _ = curve.clean_offset(self.number(), corner)?,
            8 => _ = (curve.signed_area(), curve.winding_number(self.point()), curve.corners()),
            9 => _ = (curve.extremes(self.point().coords), curve.as_arc(), curve.as_segment()),
            10 => {
                _ = curve.split(self.number());
                let pair = [curve, self.curve(1)?];
                _ = (Curve::smallest_rectangle(pair.clone()), Curve::smallest_circle(pair.clone()));
                _ = Region::moments_all(&Region::nest([Curve::convex_hull(pair)?], 0.0)?)?;
            }
            11 => _ = Curve::join([curve, self.curve(2)?, self.curve(1)?], tolerance)?,
            12 => {
                _ = Region::offset_all(
                    &Region::nest([curve, self.curve(1)?], tolerance)?,
                    self.number(),
                    corner,
                )?
            }
            13 => {
                _ = Region::nest([curve], tolerance)?
                    .first()
                    .map(|region| region.clip(&self.curve(1)?))
            }
            14 | 15 => self.combine(curve)?,
            16 => {
                let cap = [Cap::Butt, Cap::Round, Cap::Square][self.below(3)];
                Region::stroke(&curve, self.number(), corner, cap)?;
            }
            _ => {
                _ = curve.as_b_spline().map(|own| {
                    (
                        own.insert_knots(&self.several(Self::number)),
                        own.elevate_degree(self.below(70)),
                        own.bezier_segments(),
                    )
                })
            }
        }
        Ok(())
    }
}

pub(crate) fn run(bytes: &[u8]) {
    Choices(bytes.iter()).ask().ok();
}
