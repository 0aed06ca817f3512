//! The verdicts of ISO 10303-503, and the warnings.

use std::sync::Arc;

use wiredraft_geometry::{
    Curve, CurveSet, MappedItem, Master, Placement, Point, PointOnCurve, Result, Segment, Sense,
    Transform, Transition, Trim, Wireframe,
};

fn wireframe(curves: &[Curve]) -> Wireframe {
    let mut set = CurveSet::new("outline");
    set.extend(curves.iter().cloned());
    let mut wireframe = Wireframe::new("part");
    wireframe.add_set(set);
    wireframe
}

fn codes(wireframe: &Wireframe) -> Vec<&'static str> {
    let short = |code: &'static str| {
        code.trim_start_matches("geometrically_bounded_2d_wireframe_representation.")
    };
    wireframe.check(1e-6).iter().map(|finding| short(finding.code())).collect()
}

fn joined(curves: [&Curve; 2], transition: Transition) -> Result<Curve> {
    let [first, second] = curves.map(Curve::clone);
    Curve::composite([
        Segment::new(first, transition),
        Segment::new(second, Transition::Discontinuous),
    ])
}

#[test]
fn set_elements_get_the_standards_verdicts() -> Result<()> {
    let (line, circle) = (Curve::line([0.0, 0.0], [1.0, 0.0])?, Curve::circle([0.0, 0.0], 5.0)?);
    let cut = |curve: Curve| curve.trimmed(0.0, 0.5, Sense::Same);
    let copy = |curve: &Curve| curve.replica(Transform::identity());
    let cases: [(Curve, &[&str]); 11] = [
        (line.clone(), &["WR5", "WR6"]),
        (Curve::hyperbola(Placement::default(), 1.0, 1.0)?, &["WR5", "WR6"]),
        (copy(&circle)?, &["WR5"]),
        (cut(copy(&circle)?)?, &[]),
        (copy(&circle)?.offset(1.0)?, &[]),
        (line.offset(1.0)?, &["WR6"]),
        (cut(line.offset(1.0)?)?, &["WR6"]),
        (cut(copy(&line)?)?, &["WR6"]),
        (cut(line.clone())?.offset(1.0)?, &[]),
        (cut(cut(line.clone())?)?, &[]),
        (
            Curve::composite([Segment::new(circle, Transition::Continuous)])?,
            &["composite_curve_segment.WR1"],
        ),
    ];
    for (curve, expected) in cases {
        assert_eq!(codes(&wireframe(std::slice::from_ref(&curve))), expected, "{curve:?}");
    }
    let mut points = Wireframe::new("points");
    points.add_set(CurveSet::new("").with(Point::origin()).with(PointOnCurve::new(line, 3.0)?));
    assert_eq!(codes(&points), [""; 0]);
    Ok(())
}

#[test]
fn every_violation_is_reported_with_its_path() -> Result<()> {
    let bad = |y| Curve::line([0.0, y], [1.0, 0.0])?.offset(-y)?.trimmed(y, y + 1.0, Sense::Same);
    let part = Arc::new(wireframe(&[joined([&bad(0.0)?, &bad(1.0)?], Transition::SameCurvature)?]));
    let mut assembly = Wireframe::new("assembly");
    for source in [part.clone(), part, Arc::new(Wireframe::new("empty"))] {
        assembly.add_mapped(MappedItem::new(source, Placement::default(), Placement::default())?);
    }
    assert_eq!(codes(&assembly), ["WR6", "WR6", "WR3"]);
    let findings = assembly.check(1e-6);
    assert!(findings.iter().all(|finding| finding.is_violation()));
    assert_eq!(
        findings[1].path(),
        "wireframe 'assembly' > item 0 (wireframe 'part') > item 0 (curve set 'outline') > \
         element 0 (composite_curve) > segment 1 (trimmed_curve) > basis (offset_curve_2d) > basis (line)"
    );
    Ok(())
}

#[test]
fn warns_of_what_no_rule_catches() -> Result<()> {
    let along = Curve::segment([0.0, 0.0], [5.0, 0.0])?;
    let (up, away) =
        (Curve::segment([5.0, 0.0], [5.0, 5.0])?, Curve::segment([5.1, 0.0], [9.0, 0.0])?);
    let bend = Curve::arc([5.0, 2.0], 2.0, -std::f64::consts::FRAC_PI_2, 1.0)?;
    let circle = Curve::circle([0.0, 0.0], 5.0)?;
    let cases: [(Vec<Curve>, &[&str]); 11] = [
        (vec![joined([&along, &away], Transition::Continuous)?], &["composite-gap"]),
        (
            vec![joined([&along, &away], Transition::Discontinuous)?],
            &["composite_curve.WR1", "composite-gap"],
        ),
        (vec![joined([&along, &up], Transition::Continuous)?], &[]),
        (vec![joined([&along, &up], Transition::SameGradient)?], &["false-transition"]),
        (vec![joined([&along, &bend], Transition::SameCurvature)?], &["false-transition"]),
        (vec![joined([&along, &bend], Transition::SameGradient)?.offset(1.0)?], &[]),
        (
            vec![Curve::composite([Segment::new(along, Transition::Continuous)])?],
            &["composite-gap"],
        ),
        (vec![Curve::rectangle([0.0, 0.0], [4.0, 3.0])?.offset(1.0)?], &["offset-across-corner"]),
        (vec![circle.clone(), circle.trimmed(0.0, 1.0, Sense::Same)?], &["defining-curve-listed"]),
        (vec![circle.trimmed(1.0, [0.0, 5.1], Sense::Same)?], &["trim-point-off-curve"]),
        (
            vec![circle.trimmed(
                1.0,
                Trim::both(2.0, [0.0, 5.0], Master::Parameter),
                Sense::Same,
            )?],
            &["trim-point-off-curve"],
        ),
    ];
    for (curves, expected) in cases {
        assert_eq!(codes(&wireframe(&curves)), expected, "{curves:?}");
    }
    Ok(())
}
