//! The picture of `docs/cut-files.md`.

use std::f64::consts::PI;

use wiredraft::geometry::CurveKind;
use wiredraft::{Curve, Cutting, Document, Model, Placement, Point, Result};

use super::{Figure, Panel};

pub(super) fn cut_file() -> Result<Figure> {
    let ellipse = Curve::ellipse(Placement::at([30.0, 20.0])?, 30.0, 16.0)?;
    let [dome, _] = ellipse.split(PI)?;
    let loose = vec![
        dome,
        Curve::segment([0.0, 18.5], [0.0, 0.0])?,
        Curve::segment([1.5, 0.0], [40.0, 0.0])?,
        Curve::segment([60.0, 0.0], [28.0, 0.0])?,
        Curve::segment([60.0, 1.5], [60.0, 20.0])?,
        Curve::circle([18.0, 16.0], 7.0)?,
        Curve::rectangle([34.0, 9.0], [50.0, 21.0])?,
    ];
    let joined = cut(&loose, &Cutting::new().join(2.0))?;
    let arcs = cut(&joined, &Cutting::new().arcs(0.05))?;
    let offset = cut(&arcs, &Cutting::new().offset(2.0))?;
    let open = loose.iter().filter(|curve| !curve.is_closed());
    let ends = open.flat_map(|curve| [curve.start(), curve.end()]).flatten();
    Ok(Figure::row([
        Panel::new("as drawn").given(&loose).crosses(ends),
        Panel::new("--join").result(&joined).dots(joints(&joined[0])),
        Panel::new("--arcs").result(&arcs).dots(joints(&arcs[0])),
        Panel::new("--offset").given(&arcs).result(&offset),
    ]))
}

fn cut(curves: &[Curve], cutting: &Cutting) -> Result<Vec<Curve>> {
    let mut part = Model::new("Part");
    curves.iter().for_each(|curve| _ = part.add(curve.clone()));
    let mut document = Document::new();
    document.add_model(part);
    cutting.apply(&mut document)?;
    Ok(document.models()[0].curves().map(|(_, curve)| curve.clone()).collect())
}

fn joints(contour: &Curve) -> Vec<Point> {
    let CurveKind::Composite(chain) = contour.kind() else { return Vec::new() };
    chain.segments().iter().filter_map(|segment| segment.parent().start()).collect()
}
