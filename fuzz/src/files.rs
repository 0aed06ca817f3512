//! Files, from their bytes to what is written.

use std::sync::Arc;

use wiredraft::dxf::Version;
use wiredraft::{Annotator, Cutting, Document, Export, Model, OutputFormat, Text};

pub(crate) fn part21(bytes: &[u8]) {
    wiredraft::check(&[b"ISO-10303-21;", bytes].concat()).ok();
}

/// The length chooses what else is done, so that the slower writers do not hold up every run.
pub(crate) fn to_svg(bytes: &[u8]) {
    let Ok(opened) = wiredraft::read(bytes) else { return };
    let document = &opened.document;
    assert_sound_svg(document);
    let write = |format| Export::new().width(64).write(document, format, Vec::new()).ok();
    match bytes.len() % 16 {
        0 => _ = write(OutputFormat::Step),
        1 => _ = write(OutputFormat::Dxf),
        2 => _ = write(OutputFormat::Pdf),
        3 => _ = write(OutputFormat::Png),
        4 => _ = document.check(),
        5 => _ = Annotator::new().annotate(document),
        6 => document.drawings().take(4).for_each(|drawing| _ = drawing.summary()),
        7 => cut(document.clone()),
        _ => {}
    }
}

fn cut(mut document: Document) {
    Cutting::new().join(0.01).arcs(0.01).offset(0.1).apply(&mut document).ok();
    Export::new().dxf_version(Version::R12).write(&document, OutputFormat::Dxf, Vec::new()).ok();
}

fn assert_sound_svg(document: &Document) {
    let mut svg = Vec::new();
    if Export::new().write(document, OutputFormat::Svg, &mut svg).is_ok() {
        let text = String::from_utf8(svg).expect("SVG is UTF-8");
        assert!(
            !text.contains(|own: char| own < ' ' && !own.is_ascii_whitespace()),
            "XML has no control characters"
        );
        let geometry = [" d=\"", " transform=\"", " viewBox=\"", " stroke-width=\""]
            .into_iter()
            .flat_map(|name| text.split(name).skip(1));
        for value in geometry.filter_map(|rest| rest.split('"').next()) {
            assert!(!value.contains("NaN") && !value.contains("inf"), "{value}");
        }
    }
}

/// As the text of each entity that has formatting codes.
pub(crate) fn mtext(bytes: &[u8]) {
    let text: Vec<u8> = bytes.iter().copied().filter(|byte| !b"\r\n".contains(byte)).collect();
    let entity =
        ["MTEXT\n40\n2\n41\n30", "TEXT\n40\n2", "TOLERANCE", "DIMENSION\n70\n0\n14\n10\n24\n0"]
            [bytes.len() % 4];
    let head = format!("0\nSECTION\n2\nENTITIES\n0\n{entity}\n10\n0\n20\n5\n1\n");
    if let Ok(opened) =
        wiredraft::read(&[head.as_bytes(), &text, b"\n0\nENDSEC\n0\nEOF\n"].concat())
    {
        assert_sound_svg(&opened.document);
        opened.document.check();
    }
}

/// As a stroke font, and as the font file for characters that ours lacks.
pub(crate) fn font(bytes: &[u8]) {
    if let Ok(_source) = str::from_utf8(bytes) {
        #[cfg(fuzzing)]
        wiredraft::lettering::parse_font(_source).ok();
        return;
    }
    let (mut model, mut document, file) =
        (Model::new("Text"), Document::new(), Arc::<[u8]>::from(bytes));
    model.add_text(Text::new("ǼǾҲ♫", [0.0, 0.0]));
    document.add_model(model);
    let format = [OutputFormat::Pdf, OutputFormat::Png][bytes.len() % 2];
    Export::new()
        .width(64)
        .fonts(move |_| Some(file.clone()))
        .write(&document, format, Vec::new())
        .ok();
}
