//! A bearing bracket in the ISO standard.

use wiredraft::{
    CenterLine, Curve, DatumFeature, Dimension, Document, GeneralTolerance, Model, PaperSize, Pen,
    Result, Sheet, Standard, SurfaceTexture, TitleBlock, ToleranceFrame, Unit, Value, View,
    Viewpoint,
};

fn main() -> Result<()> {
    wiredraft_examples::save(&drawing()?, "bracket")
}

pub(crate) fn drawing() -> Result<Document> {
    let title = TitleBlock::new("Bearing bracket")
        .number("WD-1001")
        .revision("A")
        .owner("wiredraft")
        .document_type("Part drawing")
        .creator("AB")
        .checker("CD")
        .approver("EF")
        .date("2026-12-20")
        .material("S235JR")
        .mass(Value::new(0.57, Unit::kilogram())?)
        .tolerances(GeneralTolerance::Medium);
    let sheet = Sheet::new(title)
        .size(PaperSize::A3)
        .view(front()?)
        .view(View::new(side()?).seen_from(Viewpoint::Left))
        .note("Break sharp edges 0,2 to 0,5.")
        .general_texture(SurfaceTexture::ra(6.3).machined());
    Ok(Document::single_sheet(sheet, Standard::iso()))
}

fn front() -> Result<Model> {
    let mut part = Model::new("Front");
    // Each corner with the radius that rounds it.
    let corners = [
        ([0.0, 0.0], 0.0),
        ([130.0, 0.0], 0.0),
        ([130.0, 30.0], 10.0),
        ([56.0, 30.0], 12.0),
        ([56.0, 93.0], 28.0),
        ([0.0, 93.0], 28.0),
    ];
    let edge = part.add(Curve::rounded_polygon(&corners)?);
    let bore = part.add(Curve::circle([28.0, 65.0], 15.0)?);
    let near = part.add(Curve::circle([75.0, 15.0], 4.5)?);
    let far = part.add(Curve::circle([112.0, 15.0], 4.5)?);
    part.annotate_all([bore, near, far].map(CenterLine::mark));

    part.annotate(Dimension::horizontal(edge.left(), near).basic());
    part.annotate(Dimension::horizontal(near, far).basic());
    part.annotate(Dimension::horizontal(edge.left(), edge.right()).plus_minus(0.2));
    part.annotate(Dimension::horizontal(edge.left(), bore).basic());
    part.annotate(Dimension::vertical(edge.bottom(), bore).basic());
    part.annotate(Dimension::vertical(edge.bottom(), far).basic());
    part.annotate(Dimension::vertical(edge.bottom(), edge.segment_near([90.0, 30.0])));
    part.annotate(Dimension::radius(edge.segment_near([130.0, 30.0])));
    part.annotate(Dimension::radius(edge.segment_near([56.0, 30.0])));
    part.annotate(Dimension::radius(edge.segment_near([56.0, 93.0])));
    part.annotate(Dimension::diameter(bore).fit("H7")?);
    part.annotate(Dimension::diameter(near).count(2));

    part.annotate(DatumFeature::new("B", edge.bottom()));
    part.annotate(DatumFeature::new("C", edge.left()));
    part.annotate(ToleranceFrame::position(0.05).diametral().datums(["A", "B", "C"]).on(bore));
    part.annotate(
        ToleranceFrame::position(0.3)
            .diametral()
            .maximum_material()
            .datums(["A", "B", "C"])
            .on(near),
    );
    Ok(part)
}

fn side() -> Result<Model> {
    let mut part = Model::new("Side");
    let edge = part.add(Curve::rectangle([0.0, 0.0], [12.0, 93.0])?);
    for height in [10.5, 19.5, 30.0, 50.0, 80.0] {
        part.add_with(Curve::segment([0.0, height], [12.0, height])?, &Pen::hidden());
    }
    part.annotate_all([15.0, 65.0].map(|height| CenterLine::axis([0.0, height], [12.0, height])));
    part.annotate(Dimension::horizontal(edge.left(), edge.right()).deviations(0.0, -0.1));
    part.annotate(DatumFeature::new("A", edge.left()));
    part.annotate(ToleranceFrame::parallelism(0.05).datums(["A"]).on(edge.right()));
    part.annotate(SurfaceTexture::ra(1.6).machined().on(edge.left()));
    Ok(part)
}
