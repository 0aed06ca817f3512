//! The pictures of `docs/constructions.md`.

use wiredraft::geometry::{Connection, Ends, TangentCircle};
use wiredraft::{Curve, Placement, Point, Region, Result};

use super::{Figure, Panel};

pub(super) fn corners() -> Result<Figure> {
    let vertices = [([0.0, 0.0], 0.0), ([40.0, 0.0], 0.0), ([40.0, 14.0], 0.3), ([0.0, 26.0], 0.0)];
    let plate = Curve::bulged_polyline(&vertices, true)?;
    let near = [-2.0, 28.0];
    let panel = |caption: &str, outline: Curve| -> Result<Panel> {
        let regions = Region::nest([outline], 1e-6)?;
        Ok(Panel::new(caption).given([&plate]).result_regions(&regions).crosses([near]))
    };
    Ok(Figure::row([
        panel("fillet", plate.fillet(near, 8.0)?)?,
        panel("chamfer", plate.chamfer(near, [12.0, 7.0])?)?,
    ]))
}

pub(super) fn lever() -> Result<Figure> {
    let hub = Curve::circle([0.0, 0.0], 12.0)?;
    let eye = Curve::circle([45.0, 0.0], 6.0)?;
    let [from, to] = hub.common_tangents(&eye)?[1];
    let back = Curve::segment(from.point, to.point)?;
    let near = [[5.0, -11.0], [44.0, -6.0]];
    let belly = hub.fillet_with(&eye, near, 60.0)?.bridge;
    let bridges: Vec<Curve> = [back.clone()].into_iter().chain(belly.clone()).collect();
    let heel = hub.trim_to([-12.0, 0.0], &bridges, 1e-9)?;
    let nose = eye.trim_to([51.0, 0.0], &bridges, 1e-9)?;
    let outline = Curve::join([heel, nose].into_iter().chain(bridges), 1e-6)?;
    let panel = |caption: &str| Panel::new(caption).given([&hub, &eye]);
    Ok(Figure::row([
        panel("common_tangents").result([&back]).dots([from.point, to.point]),
        panel("fillet_with").given([&back]).result(&belly).crosses(near),
        panel("trim_to and join").result_regions(&Region::nest(outline, 1e-6)?),
    ]))
}

fn wave() -> Result<Curve> {
    let points = [[0.0, 0.0], [10.0, 12.0], [22.0, 2.0], [34.0, 9.0], [44.0, 0.0]];
    Ok(Curve::interpolate(&points, Ends::Free)?)
}

fn ellipse(center: [f64; 2]) -> Result<Curve> {
    Ok(Curve::ellipse(Placement::rotated(center, 0.4)?, 10.0, 5.0)?)
}

pub(super) fn tangents() -> Result<Figure> {
    let lines = |panel: Panel, lines: Vec<[Point; 2]>| -> Result<Panel> {
        let segments = lines.iter().map(|&[from, to]| Ok(Curve::segment(from, to)?));
        Ok(panel.result(&segments.collect::<Result<Vec<_>>>()?))
    };
    let common = |first: Curve, second: Curve| -> Result<Panel> {
        let found = first.common_tangents(&second)?;
        let ends: Vec<_> = found.iter().map(|line| line.map(|contact| contact.point)).collect();
        let panel = Panel::new("common_tangents").given([&first, &second]);
        Ok(lines(panel, ends.clone())?.dots(ends.concat()))
    };
    let eye = Point::new(-14.0, 18.0);
    let contacts: Vec<_> = wave()?.tangents_from(eye)?.iter().map(|one| one.point).collect();
    let rays = contacts.iter().map(|&contact| [eye, contact]).collect();
    let egg = [[26.0, 0.0], [33.0, 9.0], [40.0, 2.0], [36.0, -10.0]];
    Ok(Figure::row([
        lines(Panel::new("tangents_from").given([&wave()?]), rays)?.dots(contacts).crosses([eye]),
        common(Curve::circle([0.0, 0.0], 11.0)?, Curve::circle([30.0, 0.0], 6.0)?)?,
        common(ellipse([0.0, 0.0])?, Curve::interpolate(&egg, Ends::Closed)?)?,
    ]))
}

pub(super) fn tangent_circles() -> Result<Figure> {
    let panel = |caption: &str, given: &[&Curve], found: Vec<TangentCircle>| -> Result<Panel> {
        let circles = found.iter().map(|one| Ok(one.to_curve()?)).collect::<Result<Vec<_>>>()?;
        let contacts = found.iter().flat_map(|one| &one.contacts).map(|contact| contact.point);
        Ok(Panel::new(caption).given(given.iter().copied()).result(&circles).dots(contacts))
    };
    let three = |caption: &str, [a, b, c]: [&Curve; 3]| {
        panel(caption, &[a, b, c], Curve::tangent_circles(a, b, c)?)
    };
    let two = |caption: &str, [a, b]: [&Curve; 2], radius: f64| {
        panel(caption, &[a, b], Curve::tangent_circles_of_radius(a, b, radius)?)
    };
    let circle = |x: f64, y: f64, radius: f64| Curve::circle([x, y], radius);
    let floor = Curve::segment([-4.0, 0.0], [30.0, 0.0])?;
    let boss = circle(18.0, 9.0, 4.0)?;
    let point = [8.0, 9.0];
    let through = Curve::tangent_circles(&floor, &boss, point)?;
    let slope = Curve::segment([-4.0, 2.0], [6.0, 34.0])?;
    Ok(Figure::grid(
        3,
        [
            three(
                "three circles",
                [&circle(0.0, 0.0, 3.0)?, &circle(14.0, 1.0, 4.5)?, &circle(5.0, 12.0, 2.0)?],
            )?,
            three(
                "three that touch",
                [&circle(0.0, 0.0, 1.0)?, &circle(3.0, 0.0, 2.0)?, &circle(0.0, 4.0, 3.0)?],
            )?,
            panel("segment, circle and point", &[&floor, &boss], through)?.crosses([point]),
            three("spline, ellipse and segment", [&wave()?, &ellipse([28.0, 27.0])?, &slope])?,
            two("with a radius", [&floor, &circle(13.0, 2.0, 9.0)?], 3.0)?,
            two("with a radius, on free curves", [&wave()?, &ellipse([22.0, 19.0])?], 5.0)?,
        ],
    ))
}

pub(super) fn fillets() -> Result<Figure> {
    let panel = |caption: &str, given: [&Curve; 2], near: [[f64; 2]; 2], found: Connection| {
        let sides = found.first.iter().chain(&found.second);
        Panel::new(caption).given(given).result(sides).accent(&found.bridge).crosses(near)
    };
    let fillet = |caption: &str, given: [&Curve; 2], near, radius| -> Result<Panel> {
        Ok(panel(caption, given, near, given[0].fillet_with(given[1], near, radius)?))
    };
    let floor = Curve::segment([0.0, 0.0], [44.0, 0.0])?;
    let slope = Curve::segment([17.0, -10.0], [32.0, 20.0])?;
    let arc = Curve::arc([14.0, 2.0], 17.0, 2.2, -2.8)?;
    let post = Curve::segment([26.0, 14.0], [26.0, 26.0])?;
    let lines = [&floor, &slope];
    let left = [[5.0, 1.5], [28.0, 16.0]];
    let by_distances = floor.chamfer_with(&slope, left, [10.0, 6.0])?;
    let by_angle = floor.chamfer_at_angle_with(&slope, left, 10.0, 40_f64.to_radians())?;
    Ok(Figure::grid(
        3,
        [
            fillet("fillet_with", lines, left, 10.0)?,
            fillet("the same, picked elsewhere", lines, [[40.0, 1.5], [32.0, 16.0]], 5.0)?,
            fillet("a spline and a segment", [&wave()?, &post], [[5.0, 11.0], [27.5, 22.0]], 4.0)?,
            fillet("with a radius of 0", [&arc, &floor], [[22.0, 19.0], [22.0, 1.5]], 0.0)?,
            panel("chamfer_with", lines, left, by_distances),
            panel("chamfer_at_angle_with", lines, left, by_angle),
        ],
    ))
}

pub(super) fn trimming() -> Result<Figure> {
    let wave = wave()?;
    let boss = Curve::circle([22.0, 7.0], 10.0)?;
    let near = [22.0, 4.0];
    let top = [22.0, 19.0];
    let panel = |caption: &str, near| Panel::new(caption).given([&wave, &boss]).crosses([near]);
    Ok(Figure::row([
        panel("trim_away", near).result(&wave.trim_away(near, [&boss], 0.0)?),
        panel("trim_to", near).result([&wave.trim_to(near, [&boss], 0.0)?]),
        panel("trim_away, of a closed curve", top).result(&boss.trim_away(top, [&wave], 0.0)?),
    ]))
}

pub(super) fn extending() -> Result<Figure> {
    let curves = [
        Curve::segment([0.0, 24.0], [14.0, 27.0])?,
        Curve::arc([10.0, -6.0], 25.0, 1.95, -0.6)?,
        Curve::interpolate(&[[0.0, 0.0], [5.0, 8.0], [10.0, 4.0], [16.0, 3.0]], Ends::Free)?,
    ];
    let boundary = Curve::arc([-10.0, 14.0], 42.0, -0.4, 0.85)?;
    let mut by = Vec::new();
    let mut to = Vec::new();
    for curve in &curves {
        let near = curve.point(curve.domain().end);
        by.push(curve.extend_by(near, 10.0)?);
        to.push(curve.extend_to(near, [&boundary], 0.0)?);
    }
    let panel = |caption: &str| Panel::new(caption).given([&boundary]);
    Ok(Figure::row([
        panel("given").given(&curves),
        panel("extend_by").result(&by).dots(curves.iter().filter_map(Curve::end)),
        panel("extend_to").result(&to).dots(curves.iter().filter_map(Curve::end)),
    ]))
}
