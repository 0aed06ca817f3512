//! A hub flange in the ASME standard, in inches.

use std::f64::consts::TAU;

use wiredraft::{
    CenterLine, Curve, DatumFeature, Dimension, Document, Hatch, INCH, Model, PaperSize, Point,
    Result, Sheet, Standard, SurfaceTexture, TitleBlock, ToleranceFrame, Transform, Unit, Value,
    View, Viewpoint,
};

fn main() -> Result<()> {
    wiredraft_examples::save(&drawing()?, "flange")
}

pub(crate) fn drawing() -> Result<Document> {
    let title = TitleBlock::new("FLANGE, HUB")
        .number("WD-2002")
        .revision("B")
        .owner("WIREDRAFT")
        .creator("AB")
        .checker("CD")
        .approver("EF")
        .date("2026-12-20")
        .material("AISI 1045")
        .mass(Value::new(2.6, Unit::pound())?)
        .tolerances("TOLERANCES:\n.XX ±.02   .XXX ±.005\nANGLES ±0.5°");
    let sheet = Sheet::new(title)
        .size(PaperSize::ASME_B)
        .view(front()?)
        .view(View::new(section()?).seen_from(Viewpoint::Right))
        .note("INTERPRET PER ASME Y14.5-2018.")
        .note("BREAK ALL SHARP EDGES .015 MAX.");
    Ok(Document::single_sheet(sheet, Standard::asme()))
}

fn inches(x: f64, y: f64) -> Point {
    Point::new(x, y) * INCH
}

fn front() -> Result<Model> {
    let mut part = Model::new("Front");
    let rim = part.add(Curve::circle([0.0, 0.0], 2.25 * INCH)?);
    for radius in [1.0, 0.94, 0.5] {
        part.add(Curve::circle([0.0, 0.0], radius * INCH)?);
    }
    let mut holes = Vec::new();
    for step in 0..6 {
        let center = Transform::rotation(TAU * f64::from(step) / 6.0)?.point(inches(0.0, 1.7));
        holes.push(part.add(Curve::circle(center, 0.203 * INCH)?));
    }
    part.annotate(CenterLine::mark(rim));
    part.annotate(CenterLine::bolt_circle(&holes));

    part.annotate(Dimension::bolt_circle(&holes).basic());
    part.annotate(Dimension::angle_at(rim, holes[2], holes[3]).count(6).basic());
    part.annotate(Dimension::diameter(holes[5]).count(6).suffix(" THRU"));
    part.annotate(
        ToleranceFrame::position(0.014 * INCH)
            .diametral()
            .maximum_material()
            .datums(["A", "B(M)"])
            .on(holes[5]),
    );
    Ok(part)
}

/// Through the axis and two holes.
fn section() -> Result<Model> {
    let mut part = Model::new("Section");
    let hub = [
        (0.0, 0.5),
        (1.25, 0.5),
        (1.25, 1.497),
        (0.75, 1.497),
        (0.75, 1.0),
        (0.06, 1.0),
        (0.0, 0.94),
        (0.0, 0.5),
    ];
    let hub = Curve::polyline(&hub.map(|(x, y)| inches(x, y)))?;
    let rim = Curve::rectangle(inches(0.75, 1.903), inches(1.25, 2.25))?;
    let mirror = Transform::mirror([0.0, 0.0], [1.0, 0.0])?;
    let cut = [hub.replica(mirror)?, hub, rim.replica(mirror)?, rim];
    part.add_hatch(Hatch::new(cut.clone())?);
    let [low_hub, hub, low_rim, rim] = cut.map(|curve| part.add(curve));
    for (x, reach) in [(0.0, 0.5), (1.25, 2.25)] {
        part.add(Curve::segment(inches(x, -reach), inches(x, reach))?);
    }
    for side in [-1.0, 1.0] {
        part.add(Curve::segment(inches(0.75, side * 1.497), inches(0.75, side * 1.903))?);
        part.annotate(CenterLine::axis(inches(0.75, side * 1.7), inches(1.25, side * 1.7)));
    }
    part.annotate(CenterLine::axis(inches(0.0, 0.0), inches(1.25, 0.0)));

    let wall = |radius: f64| hub.segment_near(inches(0.4, radius));
    let across = |radius: f64| {
        Dimension::vertical(low_hub.segment_near(inches(0.4, -radius)), wall(radius)).diametral()
    };
    let bore = part.annotate(across(0.5).fit("H7")?.right());
    part.annotate(Dimension::vertical(low_rim.bottom(), rim.top()).diametral().places(2).right());
    part.annotate(across(1.0).deviations(0.0, -0.002 * INCH).left());
    part.annotate(Dimension::horizontal(low_rim.left(), low_rim.right()));
    part.annotate(Dimension::horizontal(low_hub.left(), low_rim.right()).places(2));
    part.annotate(Dimension::chamfer(hub.segment_near(inches(0.03, 0.97))).places(2));

    part.annotate(DatumFeature::new("A", rim.right()));
    part.annotate(DatumFeature::new("B", bore));
    part.annotate(
        ToleranceFrame::perpendicularity(0.002 * INCH).diametral().datums(["A"]).on(bore),
    );
    part.annotate(SurfaceTexture::ra(1.6).machined().on(wall(1.0)));
    Ok(part)
}
