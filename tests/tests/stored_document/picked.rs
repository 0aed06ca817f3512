//! Anchors that were picked by position are saved like any other.

use wiredraft::{
    Curve, Dimension, Document, HoleTable, Model, Placement, Result, Sheet, Snap, Standard,
};

use crate::{Saved, json_of};

fn texts(document: &Document) -> Result<Vec<String>> {
    let page = document.default_drawing().unwrap().layout()?;
    Ok(page.callouts().flat_map(|marks| marks.labels()).map(|label| label.text.clone()).collect())
}

#[test]
fn picked_anchors_open_again_and_follow_an_edit() -> Result<()> {
    let mut mark = Model::new("Mark");
    mark.add(Curve::segment([-9.0, 3.0], [9.0, 3.0])?);
    let mut plate = Model::new("Plate");
    let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?.reversed()?);
    let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
    plate.place(mark, Placement::at([30.0, 20.0])?)?;
    let (_, crossing) = plate.picker()?.snap([33.0, 23.0], 2.0, &[Snap::Crossing])?.unwrap();
    plate.annotate(Dimension::horizontal(edge.segment_near([0.0, 30.0]), crossing));
    let table = HoleTable::new(edge.vertex_near([1.0, 1.0]), edge.segment_near([50.0, 1.0]));
    let sheet = Sheet::from(plate).hole_table(table.hole("A1", [hole]));
    let document = Document::single_sheet(sheet, Standard::iso());

    let opened = wiredraft::read(Saved::new(&document)?.text.as_bytes())?;
    assert_eq!(opened.diagnostics, []);
    let mut reopened = opened.document;
    assert_eq!(json_of(&reopened)?, json_of(&document)?);
    assert_eq!(texts(&reopened)?, ["34"]);
    reopened.edit("Plate", |plate| {
        let (hole, _) = plate.curves().nth(1).unwrap();
        plate.replace(hole, Curve::circle([32.0, 20.0], 5.0)?)
    })?;
    assert_eq!(texts(&reopened)?, ["36"]);
    Ok(())
}
