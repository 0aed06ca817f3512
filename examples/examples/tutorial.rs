//! The lever that docs/tutorial.md builds, step by step.

use wiredraft::{
    CenterLine, Corner, Curve, DatumFeature, Dimension, Document, GeneralTolerance, Model, Pen,
    Result, Sheet, Standard, SurfaceTexture, TitleBlock, ToleranceFrame,
};

fn main() -> Result<()> {
    wiredraft_examples::save(&drawing()?, "tutorial")
}

pub(crate) fn drawing() -> Result<Document> {
    let corners = [
        ([0.0, 0.0], 6.0),
        ([120.0, 0.0], 6.0),
        ([120.0, 30.0], 6.0),
        ([50.0, 30.0], 12.0),
        ([50.0, 70.0], 6.0),
        ([0.0, 70.0], 6.0),
    ];
    let outline = Curve::rounded_polygon(&corners)?;
    println!("{:.1} mm to cut, {:.0} mm²", outline.length(1e-6), outline.signed_area()?);
    let tool_path = outline.clean_offset(-0.1, Corner::Round)?.remove(0);

    let mut lever = Model::new("Lever");
    let edge = lever.add(outline);
    let bore = lever.add(Curve::circle([25.0, 45.0], 10.0)?);
    let pin = lever.add(Curve::circle([100.0, 15.0], 4.0)?);
    lever.add_with(tool_path, &Pen::thin().layer("tool path").invisible());

    lever.annotate_all([CenterLine::mark(bore), CenterLine::mark(pin)]);
    lever.annotate_all(Dimension::baseline([1.0, 0.0], edge.left(), [pin.center(), edge.right()]));
    lever.annotate_all(Dimension::baseline(
        [0.0, 1.0],
        edge.bottom(),
        [pin.center(), edge.segment_near([85.0, 30.0])],
    ));
    lever.annotate(Dimension::horizontal(edge.left(), edge.segment_near([50.0, 50.0])).above());
    lever.annotate(Dimension::vertical(edge.bottom(), edge.top()).plus_minus(0.2));
    lever.annotate(Dimension::radius(edge.segment_near([120.0, 0.0])).count(5));
    lever.annotate(Dimension::radius(edge.segment_near([50.0, 30.0])));
    lever.annotate(Dimension::diameter(pin).deviations(0.1, 0.0));

    lever.annotate(DatumFeature::new("A", edge.bottom()));
    lever.annotate(DatumFeature::new("B", edge.left()));
    lever.annotate(Dimension::horizontal(edge.left(), bore).basic());
    lever.annotate(Dimension::vertical(edge.bottom(), bore).basic());
    let size = lever.annotate(Dimension::diameter(bore).fit("H7")?);
    lever.annotate(ToleranceFrame::position(0.05).diametral().datums(["A", "B"]).on(size));

    let title = TitleBlock::new("Lever")
        .number("WD-6000")
        .material("C45, 8 mm")
        .tolerances(GeneralTolerance::Medium);
    let sheet = Sheet::new(title).view(lever).general_texture(SurfaceTexture::ra(3.2));
    let document = Document::single_sheet(sheet.note("Deburr."), Standard::iso());
    for finding in document.check() {
        eprintln!("{finding}");
    }

    Ok(document)
}
