//! A bare motor plate, for which every dimension is chosen automatically.

use std::f64::consts::TAU;

use wiredraft::{Annotator, Curve, Document, GeneralTolerance, Model, Result, TitleBlock};

fn main() -> Result<()> {
    wiredraft_examples::save(&drawing()?, "annotated")
}

pub(crate) fn drawing() -> Result<Document> {
    let mut plate = Model::new("Motor plate");
    plate.add(Curve::rounded_rectangle([0.0, 0.0], [180.0, 110.0], 8.0)?);
    for center in [[12.0, 12.0], [168.0, 12.0], [12.0, 98.0], [168.0, 98.0]] {
        plate.add(Curve::circle(center, 4.5)?);
    }
    plate.add(Curve::circle([65.0, 55.0], 19.0)?);
    for (y, x) in (0..6).map(|step| (TAU * f64::from(step) / 6.0).sin_cos()) {
        plate.add(Curve::circle([65.0 + 32.0 * x, 55.0 + 32.0 * y], 2.75)?);
    }
    plate.add(Curve::slot([135.0, 35.0], [135.0, 75.0], 11.0)?);

    let mut bare = Document::new();
    bare.add_model(plate);
    let title = TitleBlock::new("Motor plate")
        .number("WD-5000")
        .owner("wiredraft")
        .material("S235JR, 6 mm")
        .tolerances(GeneralTolerance::Medium)
        .date("2026-12-21");
    Ok(Annotator::new().title(title).annotate(&bare)?.document)
}
