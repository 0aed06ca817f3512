//! A program written against version 0.1.

use std::sync::Arc;

use wiredraft::geometry::{Knots, Sense};
use wiredraft::style::Projection;
use wiredraft::{
    Annotator, Balloon, CalloutKind, Corner, Curve, DatumFeature, Dimension, Document, Error,
    Export, FeatureKind, GeneralTolerance, InputFormat, Model, Note, OutputFormat, PaperSize, Part,
    Pen, Placement, Point, PropertyValues, Region, Result, Sheet, Standard, SurfaceTexture,
    TitleBlock, ToleranceFrame, Unit, Value, View,
};

#[test]
fn curves() -> Result<()> {
    let arch = Curve::b_spline(2, &[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]], Knots::QuasiUniform)?;
    let mut points = [Point::origin(); 2];
    arch.points(&[0.5, 1.0], &mut points)?;
    assert!((points[0] - Point::new(1.0, 1.0)).norm() < 1e-12);
    assert!((arch.closest([1.0, 5.0])?.parameter - 0.5).abs() < 1e-9);
    assert_eq!(arch.intersections(&Curve::segment([0.0, 0.5], [2.0, 0.5])?, 1e-9)?.len(), 2);
    let arc = Curve::circle([0.0, 0.0], 2.0)?.trimmed(0.0, 1.5, Sense::from(true))?;
    assert!((arc.length(1e-9) - 3.0).abs() < 1e-9);
    let square = Region::nest([Curve::rectangle([0.0, 0.0], [4.0, 4.0])?], 1e-9)?;
    assert!((square[0].offset(1.0, Corner::Mitre { limit: 2.0 })?[0].area() - 36.0).abs() < 1e-9);
    Ok(())
}

#[test]
fn a_sheet_through_a_file() -> Result<()> {
    let mut hole = Model::new("Hole");
    let bore = hole.add(Curve::circle([0.0, 0.0], 15.0)?);
    let mut plate = Model::new("Plate");
    let edge = plate.add_with(
        Curve::rounded_rectangle([0.0, 0.0], [120.0, 80.0], 8.0)?,
        &Pen::new().layer("cut"),
    );
    let placed = plate.place_feature("bore", Arc::new(hole), Placement::at([60.0, 40.0])?)?;
    plate.annotate(Dimension::horizontal(edge.left(), edge.right()).plus_minus(0.1).below());
    let size = plate.annotate(Dimension::diameter(placed.of(bore)).fit("H7")?);
    plate.annotate(DatumFeature::new("A", edge.bottom()));
    plate.annotate(ToleranceFrame::position(0.05).diametral().datums(["A"]).on(size));
    plate.annotate(SurfaceTexture::ra(1.6).on(edge.top()));
    plate.annotate(Note::new("Deburr", edge.right()));

    let mass = PropertyValues::new("weighed").value("mass", Value::new(0.4, Unit::kilogram())?);
    let mut kit = Part::collection("K-1", "Kit");
    kit.add("plates", Part::new("P-1", "Plate").with_values(mass), 2)?;
    plate.annotate(Balloon::new(kit.item_number("P-1")?, edge.left()));
    let title = TitleBlock::new("Plate")
        .tolerances(GeneralTolerance::Medium)
        .mass(kit.total("mass", &Unit::kilogram())?);
    let sheet =
        Sheet::new(title).size(PaperSize::A3).view(View::new(plate).scale((1, 1))).parts_list(kit);
    let mut standard = Standard::iso();
    standard.sheets.projection = Some(Projection::ThirdAngle);

    let folder = tempfile::tempdir()?;
    wiredraft::save(&Document::single_sheet(sheet, standard), folder.path().join("plate.stp"))?;
    let opened = wiredraft::open(folder.path().join("plate.stp"))?;
    assert_eq!((opened.format, opened.unit_mm), (InputFormat::Step, 1.0));
    let page = opened.document.default_drawing().unwrap().layout()?;
    let diameter = page.callouts().find(|own| own.kind == CalloutKind::Diameter).unwrap();
    assert!(diameter.labels().any(|label| label.text.ends_with("30")));
    assert!(opened.document.check().is_empty());
    for (format, start) in [(OutputFormat::Pdf, &b"%PDF"[..]), (OutputFormat::Png, b"\x89PNG")] {
        let mut bytes = Vec::new();
        Export::new().width(100).monochrome(true).write(&opened.document, format, &mut bytes)?;
        assert!(bytes.starts_with(start));
    }
    Ok(())
}

#[test]
fn a_bare_part() -> Result<()> {
    let dxf = "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n50\n0\nCIRCLE\n40\n10\n0\nENDSEC\n0\nEOF\n";
    let done = Annotator::new()
        .standard(Standard::asme_metric())
        .annotate(&wiredraft::read(dxf.as_bytes())?.document)?;
    assert!(done.features.iter().any(|own| own.kind == FeatureKind::Hole && own.sizes == [20.0]));
    assert!(matches!(wiredraft::check(b"words"), Err(Error::Unreadable { .. })));
    Ok(())
}
