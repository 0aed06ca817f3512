//! Curves of every kind and nesting, awkward ones included, and disguises for them.

use std::f64::consts::PI;

use wiredraft_geometry::{
    Curve, Knots, Placement, Point, Result, Segment, Sense, Transform, Transition,
};

/// SplitMix64.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (high - low) * ((z ^ (z >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    pub(crate) fn point(&mut self, reach: f64) -> Point {
        Point::new(self.between(-reach, reach), self.between(-reach, reach))
    }

    /// Weights run from `1 / spread` to `spread`.
    pub(crate) fn spline(
        &mut self,
        degree: usize,
        count: usize,
        spread: f64,
        knots: Knots,
    ) -> Curve {
        let points: Vec<Point> = (0..count).map(|_| self.point(20.0)).collect();
        let weights: Vec<f64> = (0..count).map(|_| spread.powf(self.between(-1.0, 1.0))).collect();
        Curve::rational_b_spline(degree, &points, &weights, knots).unwrap()
    }
}

pub(crate) fn bezier(points: &[[f64; 2]]) -> Curve {
    Curve::b_spline(points.len() - 1, points, Knots::Bezier).unwrap()
}

/// Connected bounded curves, each some tens of units across.
pub(crate) fn zoo() -> Vec<(&'static str, Curve)> {
    build().unwrap()
}

fn build() -> Result<Vec<(&'static str, Curve)>> {
    let mut random = Random(7);
    let tilted = Placement::rotated([3.0, 4.0], 0.3)?;
    let ellipse = Curve::ellipse(tilted, 10.0, 4.0)?;
    let parabola = Curve::parabola(tilted, -2.0)?;
    let hyperbola = Curve::hyperbola(tilted, 4.0, 3.0)?;
    let wave = bezier(&[[0.0, 0.0], [10.0, 25.0], [20.0, -15.0], [30.0, 5.0]]);
    let repeated = bezier(&[[0.0, 0.0], [10.0, 0.0], [20.0, 10.0], [20.0, 10.0]]);
    let outline = Curve::rounded_rectangle([0.0, 0.0], [30.0, 12.0], 3.0)?;
    let mixed = Curve::composite([
        Segment::new(
            Curve::polyline(&[[0.0, 0.0], [-5.0, 3.0], [-9.0, 0.0]])?,
            Transition::Continuous,
        )
        .with_sense(Sense::Reversed),
        Segment::new(wave.clone(), Transition::Continuous).with_parameter_length(3.0),
        Segment::new(Curve::arc([30.0, 10.0], 5.0, -PI / 2.0, 4.0)?, Transition::Discontinuous),
    ])?;
    let mirror = Transform::mirror([1.0, 2.0], [1.0, 3.0])?;
    let cornered = [[0.0, 0.0], [5.0, 0.0], [10.0, 0.0], [10.0, 5.0], [10.0, 10.0]];
    Ok(vec![
        ("segment", Curve::segment([1.0, 2.0], [20.0, -7.0])?),
        ("circle", Curve::circle_in(tilted, 9.0)?),
        ("clockwise arc", Curve::arc([0.0, 0.0], 12.0, 0.5, -4.0)?),
        ("ellipse", ellipse.clone()),
        ("thin ellipse", Curve::ellipse(tilted, 0.05, 15.0)?),
        ("ellipse across its seam", ellipse.trimmed(1.0, 4.5, Sense::Reversed)?),
        ("parabola", parabola.trimmed(2.5, -1.0, Sense::Reversed)?),
        ("hyperbola", hyperbola.trimmed(-2.0, 1.5, Sense::Same)?),
        (
            "polyline with a repeat",
            Curve::polyline(&[[0.0, 0.0], [9.0, 1.0], [9.0, 1.0], [4.0, 12.0]])?,
        ),
        ("cubic", wave.clone()),
        ("cusp", bezier(&[[0.0, 0.0], [20.0, 20.0], [0.0, 20.0], [20.0, 0.0]])),
        ("near cusp", bezier(&[[0.0, 0.0], [20.001, 20.0], [0.0, 20.0], [20.0, 0.0]])),
        ("loop", bezier(&[[0.0, 0.0], [40.0, 20.0], [-20.0, 20.0], [20.0, 0.0]])),
        (
            "straight, doubling back",
            bezier(&[[0.0, 0.0], [30.0, 30.0], [-10.0, -10.0], [12.0, 12.0]]),
        ),
        ("straight, pausing", bezier(&[[0.0, 0.0], [20.0, 5.0], [0.0, 0.0], [20.0, 5.0]])),
        ("repeated end point", repeated.clone()),
        ("cornered spline", Curve::b_spline(2, &cornered, Knots::Bezier)?),
        ("rational polyline", random.spline(1, 5, 5.0, Knots::QuasiUniform)),
        ("unclamped quadratic", random.spline(2, 7, 1.0, Knots::Uniform)),
        ("rational cubic", random.spline(3, 9, 3.0, Knots::QuasiUniform)),
        ("extreme weights", random.spline(3, 6, 30.0, Knots::QuasiUniform)),
        ("rational quintic", random.spline(5, 9, 2.0, Knots::QuasiUniform)),
        ("degree 12", random.spline(12, 15, 1.0, Knots::QuasiUniform)),
        ("composite", mixed.clone()),
        ("trimmed composite", mixed.trimmed(7.0, 0.5, Sense::Reversed)?),
        ("outline across its seam", outline.trimmed(8.0, 3.0, Sense::Same)?),
        ("mirrored composite", mixed.replica(mirror)?),
        ("offset outline", outline.offset(-2.0)?),
        ("outline offset inside out", outline.offset(4.0)?),
        ("offset ellipse", ellipse.offset(-3.0)?),
        ("offset ellipse with cusps", ellipse.offset(3.0)?),
        ("offset parabola with cusps", parabola.offset(7.0)?.trimmed(-2.0, 2.0, Sense::Same)?),
        ("offset hyperbola", hyperbola.trimmed(-1.5, 1.5, Sense::Same)?.offset(-4.0)?),
        ("offset cubic", wave.offset(6.0)?),
        ("offset at a repeated point", repeated.offset(-1.0)?),
        ("offset rational", random.spline(3, 6, 2.0, Knots::QuasiUniform).reversed()?.offset(1.5)?),
        ("offset of a mirrored offset", ellipse.offset(1.0)?.replica(mirror)?.offset(2.5)?),
    ])
}

/// Transforms that must change no answer.
pub(crate) fn moves() -> [(&'static str, Transform); 5] {
    [
        ("in place", Ok(Transform::identity())),
        ("turned", Transform::rotation(2.1)),
        ("tiny", Transform::scaling(1e-3)),
        ("huge", Transform::scaling(1e3)),
        ("far", Transform::translation([1e6, -1e6])),
    ]
    .map(|(name, transform)| (name, transform.unwrap()))
}

/// The curve as it is, moved and reversed, each with its scale.
pub(crate) fn disguises(curve: &Curve) -> Vec<(&'static str, Curve, f64)> {
    let moved = moves()
        .into_iter()
        .skip(1)
        .map(|(name, by)| (name, curve.replica(by).unwrap(), by.scale()));
    [("plain", curve.clone(), 1.0), ("reversed", curve.reversed().unwrap(), 1.0)]
        .into_iter()
        .chain(moved)
        .collect()
}

/// Calls `check` with a name, a curve and its scale, for the whole zoo in every disguise.
pub(crate) fn for_all(mut check: impl FnMut(&str, &Curve, f64)) {
    for (name, curve) in zoo() {
        for (disguise, curve, scale) in disguises(&curve) {
            check(&format!("{name}, {disguise}"), &curve, scale);
        }
    }
}
