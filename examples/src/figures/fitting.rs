//! The pictures of `docs/fitting.md`.

use std::f64::consts::{PI, TAU};

use wiredraft::geometry::{CurveKind, Ends};
use wiredraft::{Curve, Placement, Point, Result, Transform};

use super::{Figure, Panel};

/// Arcs in blue, lines in red, and a dot at each joint.
fn chain_panel(caption: &str, source: &Curve, chain: &Curve) -> Panel {
    let CurveKind::Composite(composite) = chain.kind() else { unreachable!("a fit is a chain") };
    let edges = || composite.segments().iter().map(|segment| segment.parent());
    Panel::new(format!("{caption}: {} edges", edges().count()))
        .given([source])
        .result(edges().filter(|edge| edge.as_arc().is_some()))
        .accent(edges().filter(|edge| edge.as_segment().is_some()))
        .dots(edges().filter_map(Curve::start).chain(chain.end()))
}

pub(super) fn to_arcs() -> Result<Figure> {
    let top = [[90.0, 0.0], [70.0, 45.0], [45.0, 30.0], [20.0, 55.0], [0.0, 40.0]];
    let base = Curve::polyline(&[[0.0, 40.0], [0.0, 0.0], [90.0, 0.0]])?;
    let plate = Curve::chain([Curve::interpolate(&top, Ends::Free)?, base])?;
    let cusped = Curve::ellipse(Placement::rotated([0.0, 0.0], 0.0)?, 50.0, 25.0)?.offset(32.0)?;
    let panel = |caption: &str, curve: &Curve, tolerance: f64| -> Result<Panel> {
        Ok(chain_panel(caption, curve, &curve.to_arcs(tolerance)?))
    };
    Ok(Figure::row([
        panel("within 1", &plate, 1.0)?,
        panel("within 0.05", &plate, 0.05)?,
        panel("with cusps", &cusped, 0.05)?,
    ]))
}

pub(super) fn recover_arcs() -> Result<Figure> {
    let corners =
        [([0.0, 0.0], 0.0), ([90.0, 0.0], 20.0), ([90.0, 60.0], 12.0), ([25.0, 60.0], 30.0)];
    let vertices = Curve::rounded_polygon(&corners)?.flatten(0.22)?.remove(0);
    let chords = Curve::polyline(&vertices)?;
    let polygon = Curve::regular_polygon([0.0, 0.0], [30.0, 0.0], 8)?;
    Ok(Figure::row([
        Panel::new(format!("{} chords", vertices.len() - 1)).given([&chords]).crosses(vertices),
        chain_panel("recovered", &chords, &chords.recover_arcs(0.01)?),
        chain_panel("an octagon", &polygon, &polygon.recover_arcs(0.01)?),
    ]))
}

pub(super) fn from_function() -> Result<Figure> {
    const TEETH: u32 = 14;
    let pitch_radius = f64::from(TEETH);
    let pressure_angle = 20f64.to_radians();
    let base_radius = pitch_radius * pressure_angle.cos();
    let involute = |roll: f64| {
        let (sin, cos) = roll.sin_cos();
        Point::new(cos + roll * sin, sin - roll * cos) * base_radius
    };
    let spline_panel = |name: &str, curve: &Curve| -> Result<Panel> {
        let points = curve.as_b_spline().expect("a fit is a spline").control_points();
        let panel = Panel::new(format!("{name}: {} points", points.len()));
        Ok(panel.guides([&Curve::polyline(points)?]).result([curve]).dots(points.iter().copied()))
    };

    let last_roll = (((pitch_radius + 2.0) / base_radius).powi(2) - 1.0).sqrt();
    let flank = Curve::from_function(involute, [0.0, last_roll], 1e-4)?;
    let half_tooth = PI / f64::from(2 * TEETH) + pressure_angle.tan() - pressure_angle;
    let rising = flank.replica(Transform::rotation(-half_tooth)?)?;
    let falling = rising.replica(Transform::mirror([0.0, 0.0], [1.0, 0.0])?)?;
    let mut flanks = Vec::new();
    for tooth in 0..TEETH {
        let turned = Transform::rotation(TAU * f64::from(tooth) / f64::from(TEETH))?;
        flanks.extend([rising.replica(turned)?, falling.replica(turned)?]);
    }
    let circle = |radius: f64| Curve::circle([0.0, 0.0], radius);
    let circles = [circle(base_radius)?, circle(pitch_radius + 2.0)?];
    let cycloid = Curve::from_function(|t| [t - t.sin(), 1.0 - t.cos()], [-3.5, 3.5], 1e-3)?;
    Ok(Figure::row([
        spline_panel("involute", &flank)?,
        Panel::new("the flanks of a gear").guides(&circles).result(&flanks),
        spline_panel("cycloid", &cycloid)?,
    ]))
}
