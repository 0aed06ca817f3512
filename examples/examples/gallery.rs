//! Every kind of callout and every form of tolerance, in each of the three standards.

use wiredraft::{
    Document, Model, PaperSize, Point, Result, Sheet, Standard, Text, TitleBlock, View,
};
use wiredraft_examples::specimens;

const COLUMNS: usize = 6;

fn main() -> Result<()> {
    for (name, document) in drawings()? {
        wiredraft_examples::save(&document, &name)?;
    }
    Ok(())
}

pub(crate) fn drawings() -> Result<Vec<(String, Document)>> {
    let standards = [
        ("iso", Standard::iso(), PaperSize::A1),
        ("asme", Standard::asme_metric(), PaperSize::ASME_D),
        ("eskd", Standard::eskd(), PaperSize::A1),
    ];
    standards
        .into_iter()
        .map(|(name, standard, size)| {
            Ok((format!("gallery-{name}"), gallery(name, standard, size)?))
        })
        .collect()
}

fn gallery(name: &str, standard: Standard, size: PaperSize) -> Result<Document> {
    let title = TitleBlock::new("Gallery")
        .number(name.to_uppercase())
        .owner("wiredraft")
        .date("2026-12-20");
    let (mut sheet, mut captions) = (Sheet::new(title).size(size), Model::new("Captions"));
    let pitch = [(size.width() - 60.0) / COLUMNS as f64, (size.height() - 50.0) / 4.0];
    for (index, (name, fill)) in specimens::ALL.iter().enumerate() {
        let (column, row) = ((index % COLUMNS) as f64 + 0.5, (index / COLUMNS) as f64 + 0.5);
        let middle = Point::new(36.0 + column * pitch[0], size.height() - 34.0 - row * pitch[1]);
        let specimen = specimens::document(name, *fill, &standard)?;
        for drawing in specimen.drawings() {
            // On a page of its own a specimen is centred with its annotation.
            let page = drawing.layout()?;
            let origin = middle + (page.views[0].transform.origin().coords - page.size / 2.0);
            sheet = sheet.view(View::new(specimen.models()[0].clone()).scale((1, 1)).at(origin));
        }
        let caption = name.replace('_', " ").to_uppercase();
        captions.add_text(
            Text::new(caption, [middle.x, middle.y + 0.47 * pitch[1]]).height(5.0).centered(),
        );
    }
    Ok(Document::single_sheet(
        sheet.view(View::new(captions).scale((1, 1)).at([0.0, 0.0])),
        standard,
    ))
}
