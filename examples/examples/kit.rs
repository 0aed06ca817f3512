//! A mounting kit: features placed in a plate, a collection with its parts list, and masses that add up.

use std::sync::Arc;

use wiredraft::{
    Balloon, CenterLine, Curve, Dimension, Document, GeneralTolerance, Model, PaperSize, Part,
    Placement, PropertyValues, Result, Sheet, Standard, TitleBlock, Unit, Value,
};

fn main() -> Result<()> {
    wiredraft_examples::save(&drawing()?, "kit")
}

pub(crate) fn drawing() -> Result<Document> {
    let kit = kit()?;
    let mut hole = Model::new("Hole");
    let bore = hole.add(Curve::circle([0.0, 0.0], 5.5)?);
    hole.annotate(CenterLine::mark(bore));
    let hole = Arc::new(hole);

    let mut plate = Model::new("Plate");
    let edge = plate.add(Curve::rounded_rectangle([0.0, 0.0], [120.0, 50.0], 8.0)?);
    plate.place_feature("left hole", hole.clone(), Placement::at([20.0, 25.0])?)?;
    plate.place_feature("right hole", hole.clone(), Placement::at([100.0, 25.0])?)?;
    let holes = plate.uses_of(&hole);
    plate.annotate(Dimension::horizontal(holes[0].of(bore), holes[1].of(bore)).reference());

    let mut washer = Model::new("Washer");
    let rim = washer.add(Curve::circle([0.0, 25.0], 10.0)?);
    washer.place_feature("bore", hole.clone(), Placement::at([0.0, 25.0])?)?;

    let mut nut = Model::new("Nut");
    let flats = nut.add(Curve::regular_polygon([0.0, 25.0], [9.24, 25.0], 6)?);
    let thread = nut.add(Curve::circle([0.0, 25.0], 4.2)?);
    nut.add_with(Curve::arc([0.0, 25.0], 5.0, 1.4, 4.7)?, &wiredraft::Pen::thin());
    nut.annotate(CenterLine::mark(thread));

    let mut laid_out = Model::new("Kit");
    for (model, x, id, edge) in [
        (plate, 0.0, "WD-4001", edge.segment_near([120.0, 50.0])),
        (washer, 170.0, "ISO 7089-10", rim.into()),
        (nut, 220.0, "ISO 4032-M10", flats.segment_near([7.0, 29.0])),
    ] {
        let placed = laid_out.place(model, Placement::at([x, 0.0])?)?;
        laid_out.annotate(Balloon::new(kit.item_number(id)?, placed.of(edge)));
    }

    let title = TitleBlock::new(kit.name())
        .number(kit.id())
        .revision("A")
        .owner("wiredraft")
        .document_type("Kit drawing")
        .material("See parts list")
        .tolerances(GeneralTolerance::Medium)
        .creator("AB")
        .checker("CD")
        .approver("EF")
        .date("2026-12-20")
        .mass(kit.total("mass", &Unit::kilogram())?);
    let sheet = Sheet::new(title).size(PaperSize::A3).view(laid_out).parts_list(kit);
    Ok(Document::single_sheet(sheet, Standard::iso()))
}

fn kit() -> Result<Part> {
    let part = |id, name, kilograms| -> Result<Part> {
        let mass = Value::new(kilograms, Unit::kilogram())?;
        Ok(Part::new(id, name).with_values(PropertyValues::new("weighed").value("mass", mass)))
    };
    let mut kit = Part::collection("WD-4000", "Mounting kit");
    kit.add("plate", part("WD-4001", "Plate", 0.271)?, 1)?;
    kit.add("washers", part("ISO 7089-10", "Washer", 0.004)?, 4)?;
    kit.add("nuts", part("ISO 4032-M10", "Hexagon nut", 0.012)?, 2)?;
    Ok(kit)
}
