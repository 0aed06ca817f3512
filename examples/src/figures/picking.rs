//! The pictures of docs/picking.md.

use wiredraft::geometry::Sense;
use wiredraft::{Anchor, Curve, Model, Result, Snap};

use super::{Figure, Panel};

fn plate() -> Result<Model> {
    let corners = [
        ([0.0, 0.0], 0.0),
        ([70.0, 0.0], 0.0),
        ([70.0, 22.0], 0.0),
        ([44.0, 22.0], 10.0),
        ([44.0, 46.0], 0.0),
        ([0.0, 46.0], 14.0),
    ];
    let mut plate = Model::new("Plate");
    plate.add(Curve::rounded_polygon(&corners)?);
    plate.add(Curve::circle([20.0, 28.0], 8.0)?);
    plate.add(Curve::slot([42.0, 10.0], [58.0, 10.0], 8.0)?);
    plate.add(Curve::segment([6.0, 6.0], [36.0, 40.0])?);
    Ok(plate)
}

fn panel(caption: &str, model: &Model) -> Panel {
    Panel::new(caption).given(model.curves().map(|(_, curve)| curve))
}

pub(super) fn segment_near() -> Result<Figure> {
    let plate = plate()?;
    let (edge, outline) = plate.curves().next().expect("the outline is added first");
    let segment = |caption, near: [f64; 2]| -> Result<Panel> {
        let found = edge.segment_near(near);
        let [start, end] = [plate.point_of(found.start())?, plate.point_of(found.end())?];
        let stretch = outline.trimmed(start, end, Sense::Same)?;
        Ok(Panel::new(caption).given([outline]).result([&stretch]).crosses([near]))
    };
    let near = [64.0, 27.0];
    let vertex = plate.point_of(edge.vertex_near(near))?;
    Ok(Figure::row([
        segment("the nearest segment", [39.0, 38.0])?,
        segment("the arc at a corner", [44.0, 22.0])?,
        Panel::new("the nearest vertex").given([outline]).crosses([near]).dots([vertex]),
    ]))
}

pub(super) fn picker() -> Result<Figure> {
    let plate = plate()?;
    let picker = plate.picker()?;
    let found = |caption, anchors: Vec<Anchor>| -> Result<Panel> {
        let curves = anchors.iter().filter_map(Anchor::curve_id).map(|id| plate.curve(id));
        Ok(panel(caption, &plate).result(curves.collect::<std::result::Result<Vec<_>, _>>()?))
    };
    let near = [34.0, 13.0];
    let [corner, opposite] = [[9.0, 17.0], [32.0, 39.0]];
    let window = Curve::rectangle(corner, opposite)?;
    Ok(Figure::row([
        found("the nearest curve", Vec::from_iter(picker.nearest_curve(near, 10.0)?))?
            .crosses([near]),
        found("inside a box", picker.inside(corner, opposite)?)?.guides([&window]),
        found("touching a box", picker.touching(corner, opposite)?)?.guides([&window]),
    ]))
}

pub(super) fn snaps() -> Result<Figure> {
    let plate = plate()?;
    let picker = plate.picker()?;
    let snapped = |caption, kind, near: [f64; 2]| -> Result<Panel> {
        let found = picker.snap(near, 8.0, &[kind])?.map(|(_, anchor)| plate.point_of(anchor));
        Ok(panel(caption, &plate).crosses([near]).dots(found.transpose()?))
    };
    Ok(Figure::grid(
        3,
        [
            snapped("end", Snap::End, [40.0, 43.0])?,
            snapped("middle", Snap::Middle, [31.0, 4.0])?,
            snapped("centre", Snap::Center, [23.0, 26.0])?,
            snapped("crossing", Snap::Crossing, [21.0, 16.0])?,
            snapped("on a curve", Snap::OnCurve, [60.0, 27.0])?,
        ],
    ))
}
