//! A stepped shaft in the ESKD standard, in Russian.

use std::sync::Arc;

use wiredraft::{
    CenterLine, Curve, CuttingPlane, DatumFeature, Dimension, Document, Hatch, Model, PaperSize,
    Result, Sheet, Standard, SurfaceTexture, TitleBlock, ToleranceFrame, Transform, Unit, Value,
    View,
};

fn main() -> Result<()> {
    wiredraft_examples::save(&drawing()?, "shaft")
}

pub(crate) fn drawing() -> Result<Document> {
    let mut shaft = Model::new("Вал");
    // The upper half from left to right, each corner with the radius that rounds it.
    let profile = [
        ([0.0, 13.0], 0.0),
        ([2.0, 15.0], 0.0),
        ([27.0, 15.0], 0.0),
        ([27.5, 14.5], 0.0),
        ([30.0, 14.5], 0.5),
        ([30.0, 20.0], 0.0),
        ([110.0, 20.0], 0.0),
        ([110.0, 15.0], 0.0),
        ([145.0, 15.0], 0.0),
        ([145.0, 12.5], 0.0),
        ([198.0, 12.5], 0.0),
        ([200.0, 10.5], 0.0),
    ];
    let profile = Curve::rounded_polyline(&profile)?;
    let bottom = shaft.add(profile.replica(Transform::mirror([0.0, 0.0], [1.0, 0.0])?)?);
    let top = shaft.add(profile);
    let mut face =
        |x: f64, radius: f64| Curve::segment([x, -radius], [x, radius]).map(|face| shaft.add(face));
    let [left, shoulder, collar, step, right] = [
        face(0.0, 13.0)?,
        face(30.0, 20.0)?,
        face(110.0, 20.0)?,
        face(145.0, 15.0)?,
        face(200.0, 10.5)?,
    ];
    for (x, radius) in [(2.0, 15.0), (27.0, 15.0), (27.5, 14.5), (198.0, 12.5)] {
        face(x, radius)?;
    }
    let keyway = shaft.add(Curve::slot([158.0, 0.0], [186.0, 0.0], 8.0)?);
    shaft.annotate(CenterLine::axis(left, right));
    shaft.annotate(CuttingPlane::new("Г", [172.0, 12.5], [172.0, -12.5]));

    let across = |x: f64, y: f64| {
        Dimension::vertical(bottom.segment_near([x, -y]), top.segment_near([x, y])).diametral()
    };
    let first_journal = shaft.annotate(across(15.0, 15.0).fit("k6")?);
    let second_journal = shaft.annotate(across(128.0, 15.0).fit("k6")?);
    shaft.annotate(across(70.0, 20.0));
    shaft.annotate(across(170.0, 12.5).fit("m6")?);
    shaft.annotate(Dimension::horizontal(left, shoulder));
    shaft.annotate(Dimension::horizontal(shoulder, collar).fit("h11")?);
    shaft.annotate(Dimension::horizontal(step, right));
    shaft.annotate(Dimension::horizontal(left, right));
    shaft.annotate(Dimension::horizontal(keyway.left(), keyway.right()));
    shaft.annotate(Dimension::horizontal(keyway.right(), right));
    shaft.annotate(
        Dimension::horizontal(left, top.vertex_near([2.0, 15.0])).suffix("×45°\n2 фаски"),
    );

    shaft.annotate(DatumFeature::new("А", first_journal));
    shaft.annotate(DatumFeature::new("Б", second_journal));
    shaft.annotate(
        ToleranceFrame::circular_runout(0.02).datums(["А-Б"]).on(top.segment_near([70.0, 20.0])),
    );
    shaft.annotate(SurfaceTexture::ra(0.8).on(top.segment_near([15.0, 15.0])));
    shaft.annotate(SurfaceTexture::ra(0.8).on(top.segment_near([128.0, 15.0])));
    let shaft = Arc::new(shaft);

    let mut groove = View::detail("В", shaft.clone(), [28.5, 15.0], 3.0).scale((10, 1));
    groove.annotate(Dimension::horizontal(top.vertex_near([27.0, 15.0]), shoulder));
    groove.annotate(Dimension::vertical(
        top.segment_near([15.0, 15.0]),
        top.segment_near([28.5, 14.5]),
    ));
    groove.annotate(Dimension::radius(top.segment_near([30.0, 14.5])));

    let title = TitleBlock::new("Вал")
        .number("ВД.715423.003")
        .owner("wiredraft")
        .creator("АБ")
        .checker("ВГ")
        .approver("ДЕ")
        .date("20.12.26")
        .material("Сталь 45 ГОСТ 1050-2013")
        .mass(Value::new(1.35, Unit::kilogram())?)
        .tolerances("Общие допуски по ГОСТ 30893.1-m.");
    let sheet = Sheet::new(title)
        .size(PaperSize::A3)
        .view(View::new(shaft).scale((1, 1)))
        .view(groove)
        .view(View::new(keyway_section()?).label("Г-Г").scale((2, 1)))
        .note("240...280 HB.")
        .general_texture(SurfaceTexture::ra(6.3));
    Ok(Document::single_sheet(sheet, Standard::eskd()))
}

fn keyway_section() -> Result<Model> {
    let mut part = Model::new("Г-Г");
    let circle = Curve::circle([0.0, 0.0], 12.5)?;
    let edge = (12.5_f64.powi(2) - 16.0).sqrt();
    let rim = circle.trimmed([edge, 4.0], [edge, -4.0], true.into())?;
    let cut = Curve::chain([
        rim,
        Curve::polyline(&[[edge, -4.0], [8.5, -4.0], [8.5, 4.0], [edge, 4.0]])?,
    ])?;
    part.add_hatch(Hatch::new([cut.clone()])?);
    let cut = part.add(cut);
    let rim = cut.segment_near([-12.5, 0.0]);
    let floor = cut.segment_near([8.5, 0.0]);
    let [lower, upper] = [-4.0, 4.0].map(|y| cut.segment_near([10.0, y]));
    part.annotate(CenterLine::mark(&rim));
    part.annotate(Dimension::vertical(lower, upper).fit("N9")?.right());
    part.annotate(Dimension::horizontal(rim.left(), floor).deviations(0.0, -0.2));
    Ok(part)
}
