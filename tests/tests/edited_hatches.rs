//! A hatch follows the curves that it is bound to, and any other is reported when an edit leaves it behind.

use wiredraft::*;

fn outline(width: f64) -> Curve {
    Curve::rectangle([0.0, 0.0], [width, 40.0]).unwrap()
}

/// 100 by 40 with a hole, and a hatch that is bound to both.
fn plate() -> Result<(Model, CurveId, CurveId)> {
    let mut plate = Model::new("Plate");
    let edge = plate.add(outline(100.0));
    let hole = plate.add(Curve::circle([20.0, 20.0], 8.0)?);
    plate.add_hatch(Hatch::bound_to(&plate, [edge, hole])?);
    Ok((plate, edge, hole))
}

fn boundaries(model: &Model) -> &[Curve] {
    let found = model.elements().find_map(|(_, element)| match element.shape() {
        Shape::Hatch(hatch) => Some(hatch.boundaries()),
        _ => None,
    });
    found.unwrap()
}

fn is_stale(model: &Model) -> bool {
    let findings = Document::single_sheet(model.clone(), Standard::iso()).check();
    findings.iter().any(|found| found.kind() == Some(DiagnosticKind::StaleHatch))
}

fn reopened(model: &Model) -> Result<Model> {
    let mut bytes = Vec::new();
    let document = Document::single_sheet(model.clone(), Standard::iso());
    Export::new().write(&document, OutputFormat::Step, &mut bytes)?;
    Ok(Model::clone(&read(&bytes)?.document.models()[0]))
}

#[test]
fn a_bound_hatch_follows_also_after_saving() -> Result<()> {
    let (plate, ..) = plate()?;
    for mut plate in [reopened(&plate)?, plate] {
        let ids = Vec::from_iter(plate.curves().map(|(id, _)| id));
        plate.replace(ids[0], outline(60.0))?;
        assert_eq!(boundaries(&plate)[0], outline(60.0));
        plate.remove(ids[1])?;
        assert_eq!(boundaries(&plate), [outline(60.0)]);
        assert!(!is_stale(&plate));
    }
    Ok(())
}

#[test]
fn a_bound_hatch_that_cannot_follow_is_stale() -> Result<()> {
    let (mut plate, edge, _) = plate()?;
    let open = Curve::segment([0.0, 0.0], [100.0, 0.0])?;
    plate.replace(edge, open)?;
    assert!(is_stale(&plate) && is_stale(&reopened(&plate)?));
    assert_eq!(Hatch::bound_to(&plate, [edge]).unwrap_err().kind(), ErrorKind::OpenBoundary);
    plate.replace(edge, outline(70.0))?;
    assert!(!is_stale(&plate));
    plate.remove(edge)?;
    assert!(is_stale(&plate) && is_stale(&reopened(&plate)?));
    Ok(())
}

#[test]
fn an_unbound_hatch_is_stale_while_a_curve_along_it_is_gone() -> Result<()> {
    let mut plate = Model::new("Plate");
    let corners = [[0.0, 0.0], [100.0, 0.0], [100.0, 40.0], [-50.0, 40.0]];
    let [_, side, top] =
        [0, 1, 2].map(|at| plate.add(Curve::segment(corners[at], corners[at + 1]).unwrap()));
    let bore = Curve::circle([20.0, 20.0], 8.0)?;
    let hole = plate.add(bore.clone());
    let axis = plate.add(Curve::segment([0.0, 20.0], [100.0, 20.0])?);
    plate.add_hatch(Hatch::new([outline(100.0), bore.clone()])?);
    plate.remove(axis)?;
    assert!(!is_stale(&plate), "a line that only meets the boundary is none of it");

    for curve in [side, top, hole] {
        let mut plate = plate.clone();
        plate.remove(curve)?;
        assert!(is_stale(&plate));
    }
    plate.replace(hole, Curve::circle([20.0, 20.0], 8.1)?)?;
    assert!(is_stale(&plate) && is_stale(&reopened(&plate)?));
    plate.replace(hole, bore)?;
    assert!(!is_stale(&plate));
    Ok(())
}

#[test]
fn saving_an_edited_dxf_warns_of_its_hatch() -> Result<()> {
    let mut document = Document::new();
    document.add_model(plate()?.0);
    let mut bytes = Vec::new();
    Export::new().write(&document, OutputFormat::Dxf, &mut bytes)?;
    let mut document = read(&bytes)?.document;
    document.edit("Model", |model| {
        let (edge, _) = model.curves().next().unwrap();
        model.replace(edge, outline(60.0))
    })?;
    let warnings = Export::new().write(&document, OutputFormat::Dxf, Vec::new())?;
    assert!(warnings.iter().any(|found| found.kind() == Some(DiagnosticKind::StaleHatch)));
    Ok(())
}
