//! Words that would mean something in a format come out of it as the same words.

use wiredraft::marks::Figure;
use wiredraft::{
    Curve, Dimension, Document, Export, Model, Note, OutputFormat, Pen, Standard, Text,
};

const WORDS: [&str; 8] = [
    "</g><script>x</script>",
    "\" onload=\"x & &amp; ]]>",
    "'); #1=X('' /* */",
    r"\X2\00E4\X0\ \S\a \\",
    r"%%c %%% 5% ^J ^ \P \U+0041 \M+10041",
    r"{\fArial;a} \S1/2; <>",
    ") Tj /JS (x) \\",
    "EOF",
];

fn written(words: &str, format: OutputFormat) -> Vec<u8> {
    let (mut model, mut bytes) = (Model::new(words), Vec::new());
    let edge = model.add_with(
        Curve::rectangle([0.0, 0.0], [150.0, 40.0]).unwrap(),
        &Pen::new().layer(format!("{words}\n0\nEOF\u{1}")),
    );
    model.add_text(Text::new(words, [5.0, 20.0]));
    model.annotate(Note::new(words, edge.top()));
    model.annotate(Dimension::length(edge.bottom()).suffix(words));
    Export::new()
        .write(&Document::single_sheet(model, Standard::iso()), format, &mut bytes)
        .unwrap();
    bytes
}

#[test]
fn in_svg() {
    for words in WORDS {
        let text = String::from_utf8(written(words, OutputFormat::Svg)).unwrap();
        let tree = roxmltree::Document::parse(&text).unwrap();
        assert!(
            tree.descendants()
                .all(|node| !node.has_tag_name("script") && !node.has_attribute("onload"))
        );
        let labels = tree.descendants().filter_map(|node| node.attribute("aria-label"));
        assert!(labels.filter(|label| *label == words).count() >= 3, "{words}");
    }
}

#[test]
fn in_step_and_dxf() {
    for (words, format) in WORDS
        .into_iter()
        .flat_map(|words| [(words, OutputFormat::Step), (words, OutputFormat::Dxf)])
    {
        // Without the stored document, as another program sees it.
        let text = String::from_utf8(written(words, format))
            .unwrap()
            .replace("'wiredraft document'", "'other'");
        let document = wiredraft::read(text.as_bytes()).unwrap().document;
        let page = document.default_drawing().unwrap().layout().unwrap();
        let marks = page.views.iter().flat_map(|view| {
            view.overlay.iter().chain(view.callouts.iter().flat_map(|own| &own.marks))
        });
        let texts: Vec<&str> = marks
            .filter_map(|mark| {
                if let Figure::Text(label) = &mark.figure { Some(&*label.text) } else { None }
            })
            .collect();
        assert!(
            texts.iter().filter(|text| **text == words).count() >= 3,
            "{format:?} {words}: {texts:?}"
        );
    }
}

#[test]
#[ignore = "needs Poppler's tools; .ci/run installs them"]
fn in_pdf() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for words in WORDS {
        std::fs::write(&file, written(words, OutputFormat::Pdf)).unwrap();
        let output = std::process::Command::new("pdftotext")
            .arg("-raw")
            .arg(file.path())
            .arg("-")
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap().replace(' ', "");
        assert!(
            output.stderr.is_empty() && text.matches(&words.replace(' ', "")).count() >= 3,
            "{words}: {text}"
        );
    }
}
