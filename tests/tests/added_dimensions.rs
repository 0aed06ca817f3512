//! Callouts that are added to a drawing from DXF stand by their part, and write numbers as that drawing does.

use wiredraft::geometry::kurbo::Rect;
use wiredraft::*;

/// Two plates on a sheet, 60.5 high and 100 apart, which have been through DXF.
fn imported(standard: Standard, is_bordered: bool) -> Result<Document> {
    let mut plate = Model::new("Plate");
    let edge = plate.add(Curve::rectangle([0.0, 0.0], [80.5, 60.5])?);
    plate.add(Curve::circle([30.0, 30.0], 4.25)?);
    plate.annotate(Dimension::horizontal(edge.left(), edge.right()).below());
    let view = |x| View::new(plate.clone()).scale((1, 1)).at([x, 150.0]);
    let sheet = Sheet::new("Plates").size(PaperSize::A3).view(view(70.0)).view(view(250.0));
    let sheet = if is_bordered { sheet } else { sheet.without_border() };
    let mut bytes = Vec::new();
    Export::new().write(&Document::single_sheet(sheet, standard), OutputFormat::Dxf, &mut bytes)?;
    Ok(read(&bytes)?.document)
}

/// The anchors of the curves that have this width.
fn of_width(model: &Model, width: f64) -> Vec<(Anchor, Rect)> {
    let curves =
        model.all_curves().map(|found| (found.anchor(), found.curve().unwrap().bounds().unwrap()));
    curves.filter(|(_, bounds)| (bounds.width() - width).abs() < 1e-6).collect()
}

#[test]
fn each_stands_by_its_own_part_with_the_drawings_decimal_sign() -> Result<()> {
    for (standard, is_bordered, sign) in [
        (Standard::iso(), true, ","),
        (Standard::asme_metric(), true, "."),
        (Standard::eskd(), true, ","),
        (Standard::asme_metric(), false, "."),
    ] {
        let mut document = imported(standard, is_bordered)?;
        let added = document.edit("Model", |model| {
            let mut added = Vec::new();
            for ((edge, part), (hole, _)) in
                of_width(model, 80.5).into_iter().zip(of_width(model, 8.5))
            {
                let sizes = [
                    (Dimension::vertical(edge.bottom(), edge.top()), "60.5"),
                    (Dimension::horizontal(&hole, edge.right()).below(), "50.5"),
                    (Dimension::ordinate([0.0, 1.0], edge.top(), &hole).left(), "30.5"),
                    (Dimension::diameter(&hole), "⌀8.5"),
                ];
                added.extend(sizes.map(|(size, text)| (model.annotate(size), text, part)));
            }
            Ok(added)
        })?;
        assert_eq!(added.len(), 8);

        let page = document.default_drawing().unwrap().layout()?;
        for (id, text, part) in added {
            let callout = page.callouts().find(|callout| callout.id == id).unwrap();
            let label = callout.labels().next().unwrap();
            assert_eq!(label.text.trim_start_matches('−'), text.replace('.', sign));
            let at = page.views[0].transform.inverse().point(label.placement.location());
            assert!(part.inflate(30.0, 30.0).contains((at.x, at.y)), "{text} at {at} for {part}");
        }
        assert_eq!(document.check(), []);
    }
    Ok(())
}

#[test]
fn a_plate_in_the_shape_of_paper_is_no_border() -> Result<()> {
    let mut plate = Model::new("Plate");
    plate.add(Curve::rectangle([0.0, 0.0], [297.0, 210.0])?);
    let first = plate.add(Curve::circle([100.0, 100.0], 5.0)?);
    let second = plate.add(Curve::circle([200.0, 100.0], 5.0)?);
    plate.annotate(Dimension::horizontal(first, second).below());
    let page =
        Document::single_sheet(plate, Standard::iso()).default_drawing().unwrap().layout()?;
    let label = page.callouts().flat_map(|callout| callout.labels()).next().unwrap();
    assert!(page.views[0].transform.inverse().point(label.placement.location()).y < 0.0);
    Ok(())
}
