//! Files as people really have them give what the clean file gives, or a message that names the cause.

use std::io::{Cursor, Write};

use wiredraft::{Curve, Dimension, Document, Export, Model, OutputFormat, Standard, Text};

const DXF: &str = "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n1\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n\
    0\nCIRCLE\n10\n1.5\n20\n0\n40\n2.25\n0\nTEXT\n10\n0\n20\n3\n40\n0.5\n1\nü°\n0\nENDSEC\n0\nEOF\n";

fn step() -> String {
    let (mut model, mut bytes) = (Model::new("Maß"), Vec::new());
    let rim = model.add(Curve::circle([1.5, 0.0], 22.5).unwrap());
    model.add_text(Text::new("ü°", [0.0, 30.0]));
    model.annotate(Dimension::diameter(rim));
    Export::new()
        .write(&Document::single_sheet(model, Standard::iso()), OutputFormat::Step, &mut bytes)
        .unwrap();
    String::from_utf8(bytes).unwrap()
}

fn picture(bytes: &[u8]) -> Result<String, String> {
    let (opened, mut svg) =
        (wiredraft::read(bytes).map_err(|error| error.to_string())?, Vec::new());
    Export::new().write(&opened.document, OutputFormat::Svg, &mut svg).unwrap();
    Ok(String::from_utf8(svg).unwrap())
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut packer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        packer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        packer.write_all(bytes).unwrap();
    }
    packer.finish().unwrap().into_inner()
}

#[test]
fn every_spelling_and_wrapping_gives_the_same_picture() {
    for text in [DXF.to_owned(), step()] {
        let (bytes, marked) = (text.as_bytes(), format!("\u{feff}{text}"));
        let (front, back) = bytes.split_at(50);
        let forms: [(&str, Vec<u8>); 16] = [
            ("byte-order mark", marked.clone().into()),
            ("UTF-16", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16 without a mark", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("UTF-32", marked.chars().flat_map(|own| u32::from(own).to_le_bytes()).collect()),
            ("Latin-1", text.chars().map(|own| own as u8).collect()),
            ("CR", text.replace('\n', "\r").into()),
            ("CR CR LF", text.replace('\n', "\r\r\n").into()),
            ("blank lines", text.replace('\n', "\r\n\r\n").into()),
            ("leading text", format!("Exported today\n\n{text}").into()),
            ("padding", [bytes, &[0x1a], &[0; 300]].concat()),
            ("gzip", gzip(bytes)),
            ("gzip in two members, padded", [gzip(front), gzip(back), vec![0; 9]].concat()),
            ("ZIP", zip(&[("part", bytes)])),
            (
                "ZIP with attachments",
                zip(&[("a.tif", b"II"), ("__MACOSX/._b.P21", b""), ("b.P21", bytes)]),
            ),
            ("ZIP with a root", zip(&[("a.stp", b""), ("ISO-10303.p21", bytes)])),
            ("gzip in ZIP", zip(&[("a.stpZ", &gzip(bytes))])),
        ];
        let clean = picture(bytes).unwrap();
        assert!(clean.contains("aria-label=\"ü°\""));
        for (name, form) in forms {
            assert!(picture(&form).as_ref() == Ok(&clean), "{name}: {:?}", picture(&form).err());
        }
    }
}

#[test]
fn dxf_in_lower_case_or_with_decimal_commas() {
    for form in [DXF.to_lowercase(), DXF.replace('.', ",")] {
        assert_eq!(picture(form.as_bytes()), picture(DXF.as_bytes()));
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let (bytes, packed) = (DXF.as_bytes(), gzip(DXF.as_bytes()));
    let unpaired: Vec<u8> =
        "0\nSECTION\n".encode_utf16().chain([0xd800, 65]).flat_map(u16::to_le_bytes).collect();
    for (file, cause) in [
        (&bytes[..90], "cut off: it ends at line"),
        (&packed[..packed.len() - 12], "gzip archive is damaged or cut off"),
        (&zip(&[("a.dxf", bytes)])[..90], "ZIP archive is damaged or cut off"),
        (
            &zip(&[("a.dxf", bytes), ("b.stp", bytes)]),
            "2 drawings, so unpack the one that you mean: \"a.dxf\", \"b.stp\"",
        ),
        (&zip(&[("a.txt", b""), ("b.pdf", b"")]), "no STEP, DXF or DWG file"),
        (&gzip(&gzip(&gzip(&packed))), "packed more than 3 times"),
        (&unpaired, "line 3 is not valid UTF-16"),
        (b"\n<!doctype html>", "a web page"),
        (&gzip(b""), "empty"),
    ] {
        let message = picture(file).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_cut_off_step_file_says_where_it_ends() {
    let text = step();
    let kept = &text[..text.len() * 9 / 10];
    let found = wiredraft::check(kept.as_bytes()).unwrap();
    let cut = found.iter().find(|own| own.code() == "cut-off").unwrap();
    assert_eq!(cut.line(), Some(kept.lines().count()));
}
