//! Projected views open again as such, and other programs see them where they were.

use wiredraft::marks::Figure;
use wiredraft::{
    Curve, Document, Export, Model, OutputFormat, Point, Result, Sheet, Standard, View, Viewpoint,
};

use crate::{Saved, json_of};

/// Each view is one circle. They grow a little, so that their radii tell them apart.
fn six_views() -> Result<Document> {
    use Viewpoint::{Above, Behind, Below, Left, Right};
    let ball = |step: u8| {
        let mut model = Model::new(format!("Ball {step}"));
        model.add(Curve::circle([0.0, 0.0], 26.0 + f64::from(step))?);
        Result::Ok(View::new(model))
    };
    let mut sheet = Sheet::new("Ball").view(ball(0)?);
    for (viewpoint, step) in [Left, Right, Above, Below, Behind].into_iter().zip(1..) {
        sheet = sheet.view(ball(step)?.seen_from(viewpoint));
    }
    Ok(Document::single_sheet(sheet, Standard::iso()))
}

/// The centres of the balls on paper, by their radii.
fn centers(document: &Document) -> Result<Vec<Point>> {
    let page = document.default_drawing().unwrap().layout()?;
    let marks =
        page.views.iter().flat_map(|view| view.geometry.iter().map(|mark| (mark, view.transform)));
    let mut pending = Vec::from_iter(marks);
    let mut circles = Vec::new();
    while let Some((mark, to_paper)) = pending.pop() {
        match &mark.figure {
            Figure::Block(block) => {
                pending.extend(block.0.iter().map(|mark| (mark, block.1.then(&to_paper))))
            }
            Figure::Curve(curve) => circles.extend(curve.replica(to_paper)?.as_arc()),
            _ => {}
        }
    }
    circles.retain(|circle| circle.radius > 10.0);
    circles.sort_by(|a, b| a.radius.total_cmp(&b.radius));
    Ok(circles.iter().map(|circle| circle.center).collect())
}

#[test]
fn they_open_again_and_follow_a_change_of_projection() -> Result<()> {
    let document = six_views()?;
    let saved = Saved::new(&document)?;
    assert_eq!(saved.json["sheets"][0]["views"][3]["seen_from"], "Above");
    let opened = wiredraft::read(saved.text.as_bytes())?;
    assert_eq!(opened.diagnostics, []);
    let mut reopened = opened.document;
    assert_eq!(json_of(&reopened)?, saved.json);

    let first_angle = centers(&reopened)?;
    assert!(first_angle[1].x > first_angle[0].x && first_angle[3].y < first_angle[0].y);
    reopened.set_standard(Standard::asme());
    let third_angle = centers(&reopened)?;
    assert!(third_angle[1].x < third_angle[0].x && third_angle[3].y > third_angle[0].y);
    Ok(())
}

#[test]
fn dxf_and_the_entities_of_step_have_the_same_picture() -> Result<()> {
    let document = six_views()?;
    let ours = centers(&document)?;
    let mut dxf = Vec::new();
    Export::new().write(&document, OutputFormat::Dxf, &mut dxf)?;
    let step = Saved::new(&document)?.text.replace("'wiredraft document'", "'other'");
    for file in [&dxf, step.as_bytes()] {
        let theirs = centers(&wiredraft::read(file)?.document)?;
        assert_eq!(theirs.len(), 6);
        for (their, our) in theirs.iter().zip(&ours) {
            assert!(((their - theirs[0]) - (our - ours[0])).norm() < 1e-6, "{theirs:?} {ours:?}");
        }
    }
    Ok(())
}
