//! The pictures of docs/figures.md.

use wiredraft::geometry::Knots;
use wiredraft::{Curve, Placement, Region, Result, Transform};

use super::{Figure, Panel};

pub(super) fn moments() -> Result<Figure> {
    let angle = [[0.0, 0.0], [60.0, 0.0], [60.0, 10.0], [10.0, 10.0], [10.0, 40.0], [0.0, 40.0]];
    let plate = [Curve::slot([0.0, 0.0], [30.0, 14.0], 26.0)?, Curve::circle([30.0, 14.0], 9.0)?];
    let bars = [Curve::rectangle([0.0, 0.0], [44.0, 8.0])?, Curve::circle([36.0, 30.0], 9.0)?];
    Ok(Figure::row([
        section("an angle section", [Curve::polygon(&angle)?])?,
        section("a region with a hole", plate)?,
        section("two regions together", bars)?,
    ]))
}

fn section(caption: &str, loops: impl IntoIterator<Item = Curve>) -> Result<Panel> {
    let regions = Region::nest(loops, 0.0)?;
    let found = Region::moments_all(&regions)?;
    let through = |arm| Curve::segment(found.centroid - arm, found.centroid + arm);
    let stiffest = through(found.principal_axes.x_axis() * 20.0)?;
    let weakest = through(found.principal_axes.y_axis() * 34.0)?;
    let panel = Panel::new(caption).given_regions(&regions);
    Ok(panel.result([&stiffest, &weakest]).dots([found.centroid]))
}

pub(super) fn enclosures() -> Result<Figure> {
    let corners = [
        ([0.0, 0.0], 7.0),
        ([56.0, 0.0], 0.0),
        ([56.0, 10.0], 0.0),
        ([16.0, 10.0], 5.0),
        ([16.0, 30.0], 0.0),
        ([0.0, 30.0], 7.0),
    ];
    let parts = [
        Curve::rounded_polygon(&corners)?.replica(Transform::rotation(0.35)?)?,
        Curve::ellipse(Placement::rotated([30.0, 35.0], 0.6)?, 12.0, 6.0)?,
    ];
    let hull = Curve::convex_hull(parts.clone())?;
    let blank = Curve::polygon(&Curve::smallest_rectangle(parts.clone())?.corners())?;
    let bar = Curve::smallest_circle(parts.clone())?;
    let bar = Curve::circle(bar.center, bar.radius)?;
    let around = |caption, curve| Panel::new(caption).given(&parts).result([curve]);
    Ok(Figure::row([
        around("convex hull", &hull),
        around("smallest rectangle", &blank),
        around("smallest circle", &bar),
    ]))
}

pub(super) fn distances() -> Result<Figure> {
    let outline = Curve::rounded_rectangle([0.0, 0.0], [60.0, 36.0], 18.0)?;
    let window = Curve::regular_polygon([38.0, 19.0], [47.0, 24.0], 5)?;
    let wave = [[0.0, 0.0], [20.0, 36.0], [40.0, -24.0], [60.0, 8.0]];
    let wave = Curve::b_spline(3, &wave, Knots::Bezier)?;
    let ellipse = Curve::ellipse(Placement::rotated([34.0, 26.0], 0.4)?, 16.0, 7.0)?;
    let line = Curve::line([10.0, 12.0], [1.0, -0.15])?;
    let shown = line.trimmed(0.0, 50.0, true.into())?;
    Ok(Figure::row([
        gap("the thinnest wall", &outline, &window)?.given([&outline]),
        gap("between free curves", &wave, &ellipse)?.given([&wave]),
        gap("to an endless line", &line, &ellipse)?.given([&shown]),
    ]))
}

/// It leaves the first curve, which may be endless, for the caller to draw.
fn gap(caption: &str, first: &Curve, second: &Curve) -> Result<Panel> {
    let [from, to] = first.distance_to(second)?.points;
    Ok(Panel::new(caption).given([second]).result([&Curve::segment(from, to)?]).dots([from, to]))
}
