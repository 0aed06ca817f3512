//! Errors keep their variant and their message, and tell their cause by kind and code.

use std::io::{self, Cursor, Write};

use wiredraft::{
    Curve, Dimension, Document, Error, ErrorKind, Export, Model, OutputFormat, Result, Scale,
    Schema, Standard, Unit,
};

fn sheet_of(model: Model) -> Document {
    Document::single_sheet(model, Standard::iso())
}

fn disc() -> Result<Document> {
    let mut model = Model::new("Disc");
    model.add(Curve::circle([0.0, 0.0], 60.0)?);
    Ok(sheet_of(model))
}

fn refusal(export: Export, document: &Document, format: OutputFormat) -> Error {
    export.write(document, format, io::sink()).unwrap_err()
}

fn zipped(names: &[&str]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for name in names {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(b"text").unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn the_manual_lists_every_kind_with_its_code() {
    let (_, table) = include_str!("../../docs/errors.md").split_once("| Code | Kind |").unwrap();
    let listed: Vec<String> = table
        .lines()
        .filter(|line| line.starts_with("| `"))
        .map(|line| line.split('`').skip(1).step_by(2).take(2).collect::<Vec<_>>().join(" "))
        .collect();
    let kinds: Vec<String> =
        ErrorKind::ALL.iter().map(|kind| format!("{} {kind:?}", kind.code())).collect();
    assert_eq!(listed, kinds);
}

#[test]
fn unreadable_input_tells_its_cause() {
    let blocks: String = (0..70)
        .map(|level| format!("0\nBLOCK\n2\nB{level}\n0\nINSERT\n2\nB{}\n0\nENDBLK\n", level + 1))
        .collect();
    let nested = format!(
        "0\nSECTION\n2\nBLOCKS\n{blocks}0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nB0\n0\nENDSEC\n0\nEOF\n"
    );
    let cases: [(&[u8], &str); 12] = [
        (b"", "empty"),
        (b"%PDF-1.7", "unknown-format"),
        (b"ISO-10303-21; HEADER; ENDSEC; DATA; ENDSEC; END-ISO-10303-21;", "empty"),
        (b"ISO-10303-21; HEADER; ENDSEC; DATA; #1=CARTESIAN_PO", "damaged"),
        (b"0\nSECTION\n2\nENTITIES\n0\nENDSEC\n0\nEOF\n", "empty"),
        (b"0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n10\n0\n", "damaged"),
        (nested.as_bytes(), "too-large"),
        (b"AC1015 and no more", "damaged"),
        (b"\x1f\x8b\x08", "damaged"),
        (b"\xff\xfe\x00\xd8a\x00", "damaged"),
        (&zipped(&["a.txt", "b.txt"]), "empty"),
        (&zipped(&["a.dxf", "b.stp"]), "several-drawings"),
    ];
    for (bytes, code) in cases {
        let error = wiredraft::read(bytes).unwrap_err();
        assert_eq!(error.code(), code, "{error}");
        assert!(
            matches!(&error, Error::Unreadable { reason, .. } if !reason.contains(&format!("[{code}]"))),
            "{error}"
        );
    }
}

#[test]
fn opening_a_file_keeps_the_kind() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("part.stp");
    assert_eq!(wiredraft::open(&path).unwrap_err().kind(), ErrorKind::Io);
    std::fs::write(&path, "%PDF-1.7")?;
    assert_eq!(wiredraft::open(&path).unwrap_err().kind(), ErrorKind::UnknownFormat);
    Ok(())
}

#[test]
fn unwritable_output_tells_its_cause() -> Result<()> {
    let disc = disc()?;
    let mut wave = Model::new("Wave");
    let points = [[0.0, 0.0], [5.0, 9.0], [10.0, 0.0]];
    wave.add(Curve::b_spline(2, &points, wiredraft::geometry::Knots::Bezier)?);
    let ap210 = Export::new().schema(Schema::Ap210);
    let enlarged = Export::new().scale("2:1".parse::<Scale>()?);
    // The messages end as they did in release 0.1.
    let cases = [
        (OutputFormat::of_path("a.txt").unwrap_err(), "unknown-extension", ".step or .p21"),
        (refusal(Export::new(), &Document::new(), OutputFormat::Svg), "empty", "sheet to draw"),
        (refusal(Export::new(), &Document::new(), OutputFormat::Dxf), "empty", "sheet to write"),
        (refusal(enlarged, &disc, OutputFormat::Svg), "sheet-has-scale", "leave out the scale"),
        (refusal(ap210, &sheet_of(wave), OutputFormat::Step), "not-in-schema", "AP242 instead"),
        (refusal(Export::new().dpi(1e6), &disc, OutputFormat::Png), "too-large", "resolution"),
        (refusal(Export::new().dpi(-1.0), &disc, OutputFormat::Png), "bad-number", "resolution"),
    ];
    for (error, code, ending) in cases {
        assert_eq!(error.code(), code, "{error}");
        assert!(matches!(error, Error::Unwritable(_)), "{error}");
        assert!(error.to_string().ends_with(ending), "{error}");
    }
    Ok(())
}

#[test]
fn every_writer_keeps_the_kind_of_a_layout_error() -> Result<()> {
    let mut model = Model::new("Plate");
    model.add(Curve::rectangle([0.0, 0.0], [40.0, 20.0])?);
    let bore = model.add(Curve::circle([20.0, 10.0], 5.0)?);
    model.annotate(Dimension::diameter(bore));
    model.remove(bore)?;
    let document = sheet_of(model);

    let of_picture = refusal(Export::new(), &document, OutputFormat::Svg);
    assert!(matches!(of_picture, Error::Draughting(_)));
    assert_eq!(of_picture.kind(), ErrorKind::Removed);
    assert_eq!(refusal(Export::new(), &document, OutputFormat::Dxf).kind(), ErrorKind::Removed);

    // STEP saves a callout that has only lost its curve, but no other that cannot be drawn.
    let mut model = Model::new("Plate");
    model.annotate(Dimension::horizontal([0.0, 0.0], [40.0, 0.0]).plus_minus(-1.0));
    let document = sheet_of(model);
    let of_picture = refusal(Export::new(), &document, OutputFormat::Svg);
    for format in [OutputFormat::Step, OutputFormat::Dxf] {
        let error = refusal(Export::new(), &document, format);
        assert!(matches!(error, Error::Unwritable(_)), "{format:?}");
        assert_eq!(error.kind(), ErrorKind::BadTolerance, "{format:?}");
        assert_eq!(error.to_string(), of_picture.to_string());
    }
    Ok(())
}

#[test]
fn geometry_and_product_errors_keep_their_codes() -> Result<()> {
    let error = refusal(Export::new().tolerance(0.0), &disc()?, OutputFormat::Svg);
    assert_eq!((error.kind(), error.code()), (ErrorKind::Geometry, "not-positive"));
    let error = Error::from(Unit::inch().convert(1.0, &Unit::pound()).unwrap_err());
    assert_eq!((error.kind(), error.code()), (ErrorKind::Product, "incompatible-units"));
    Ok(())
}
