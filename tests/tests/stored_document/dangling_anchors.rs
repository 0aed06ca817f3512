//! What has lost its geometry costs a warning when it is saved, and nothing else is lost.

use wiredraft::*;

/// The warnings of dangling anchors, and the file opened again.
fn saved(sheet: impl Into<Sheet>) -> Result<(Vec<String>, Opened)> {
    let mut bytes = Vec::new();
    let document = Document::single_sheet(sheet, Standard::iso());
    let warnings = Export::new().write(&document, OutputFormat::Step, &mut bytes)?;
    assert!(warnings.iter().all(|found| found.code() != "not-conforming"), "{warnings:?}");
    let dangling =
        warnings.iter().filter(|found| found.kind() == Some(DiagnosticKind::DanglingAnchor));
    Ok((dangling.map(|found| found.message().to_owned()).collect(), read(&bytes)?))
}

fn plate() -> Result<(Model, CurveId, CurveId)> {
    let mut plate = Model::new("Plate");
    let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    let hole = plate.add(Curve::circle([30.0, 30.0], 5.0)?);
    Ok((plate, edge, hole))
}

fn words(document: &Document) -> Result<Vec<String>> {
    let page = document.default_drawing().unwrap().layout()?;
    Ok(page
        .callouts()
        .flat_map(|callout| callout.labels())
        .map(|label| label.text.clone())
        .collect())
}

#[test]
fn a_removed_curve_costs_its_callouts_and_what_they_carry() -> Result<()> {
    let (mut plate, edge, hole) = plate()?;
    let size = plate.annotate(Dimension::diameter(hole));
    plate.annotate(DatumFeature::new("A", size));
    plate.annotate(CenterLine::mark(hole));
    plate.annotate(Note::new("Ream", hole));
    plate.annotate(SurfaceTexture::ra(1.6).on(hole));
    plate.annotate(ToleranceFrame::circularity(0.1).on(hole));
    let width = plate.annotate(Dimension::horizontal(edge.left(), edge.right()));
    plate.annotate(DatumFeature::new("B", width));
    plate.remove(hole)?;

    let (warnings, opened) = saved(plate)?;
    assert_eq!(warnings.len(), 6, "{warnings:?}");
    assert!(warnings[0].starts_with("diameter dimension 1 of model \"Plate\""), "{warnings:?}");
    assert_eq!(super::messages(&opened.diagnostics, "anchors-lost").len(), 6);
    assert_eq!(words(&opened.document)?, ["100", "B"]);
    Ok(())
}

#[test]
fn a_removed_carrier_costs_what_it_carried() -> Result<()> {
    let (mut plate, _, hole) = plate()?;
    let size = plate.annotate(Dimension::diameter(hole));
    plate.annotate(DatumFeature::new("A", size));
    plate.remove_callout(size)?;
    let error = words(&Document::single_sheet(plate.clone(), Standard::iso())).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Removed);
    assert_eq!(saved(plate)?.0.len(), 1);
    Ok(())
}

#[test]
fn a_callout_whose_curve_no_longer_suits_comes_back_to_be_mended() -> Result<()> {
    let (mut plate, _, hole) = plate()?;
    plate.annotate(Dimension::diameter(hole).fit("H7")?);
    plate.replace(hole, Curve::rectangle([25.0, 25.0], [35.0, 35.0])?)?;

    let (warnings, Opened { mut document, .. }) = saved(plate)?;
    assert_eq!(warnings.len(), 1);
    assert_eq!(words(&document).unwrap_err().kind(), ErrorKind::ArcNeeded);
    document.edit("Plate", |plate| {
        let (hole, _) = plate.curves().last().unwrap();
        plate.replace(hole, Curve::circle([30.0, 30.0], 6.0)?)
    })?;
    assert_eq!(words(&document)?, ["⌀12", "H7"]);
    Ok(())
}

#[test]
fn a_detail_and_a_hole_table_cost_a_warning_each() -> Result<()> {
    let (mut plate, edge, hole) = plate()?;
    plate.remove(hole)?;
    let plate = std::sync::Arc::new(plate);
    let sheet = Sheet::new("Plate")
        .view(View::new(plate.clone()))
        .view(View::detail("A", plate, hole, 10.0))
        .hole_table(HoleTable::new(edge.left(), edge.bottom()).hole("A1", [hole]));
    let (warnings, opened) = saved(sheet)?;
    assert_eq!(warnings.len(), 2, "{warnings:?}");
    assert_eq!(opened.document.sheets()[0].views().len(), 2);
    Ok(())
}
