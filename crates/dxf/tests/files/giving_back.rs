//! What was not edited comes back as it came.

use wiredraft_draughting::{Diagnostic, Document, Sheet};

use crate::support::*;

/// A drawing with things that a document does not hold: styles, an unused block, extended data, an unknown entity.
pub(crate) fn customers(version: &str, unit: u8) -> String {
    let drawing = file(
        &format!("9=$ACADVER|1={version}|9=$INSUNITS|70={unit}|9=$LTSCALE|40=2.0|9=$HANDSEED|5=100"),
        "TABLE|2=LAYER|70=2|LAYER|5=10|2=0|70=0|62=7|6=CONTINUOUS|LAYER|5=11|2=Cut|70=0|62=1|6=CONTINUOUS|290=0|ENDTAB
         TABLE|2=STYLE|70=1|STYLE|5=12|2=House|70=0|40=0.0|41=1.0|3=romans.shx|ENDTAB
         TABLE|2=DIMSTYLE|70=1|DIMSTYLE|105=13|2=Fine|70=0|40=2.0|41=0.5|140=1.0|271=1|ENDTAB",
        "BLOCK|5=20|2=Tag|70=2|10=1.0|20=0.0|CIRCLE|5=21|8=0|10=1.0|20=0.0|40=3.0|ENDBLK|5=22
         BLOCK|5=23|2=Spare|70=0|10=0.0|20=0.0|LINE|5=24|8=0|10=0.0|20=0.0|11=1.0|21=1.0|ENDBLK|5=25",
        "LINE|5=30|102={ACAD_XDICTIONARY|360=50|102=}|8=0|62=3|10=0.0|20=0.0|11=40.0|21=0.0|1001=SHOP|1000=edge 7|1041=2.0
         INSERT|5=31|8=0|66=1|2=Tag|10=20.0|20=10.0
         ATTRIB|5=32|8=0|10=20.0|20=15.0|40=2.0|1=P-1|2=NUMBER|70=0|7=House
         ATTRIB|5=33|8=0|10=20.0|20=18.0|40=2.0|1=12 kg|2=MASS|70=1|SEQEND|5=34
         MTEXT|5=35|8=0|10=0.0|20=30.0|40=2.0|71=1|1={\\H4;Rev A} of \\LHA\\l|7=House
         DIMENSION|5=36|8=0|10=40.0|20=-8.0|11=20.0|21=-8.0|70=0|3=Fine|100=AcDbAlignedDimension|13=0.0|23=0.0|14=40.0|24=0.0
         GADGET|5=37|8=0|10=5.0|20=5.0",
    );
    let objects = tags(
        "SECTION|2=OBJECTS|DICTIONARY|5=50|330=30|3=NOTE|350=51|XRECORD|5=51|330=50|1=kept|ENDSEC|EOF",
    );
    drawing.replace("0\nEOF\n", &objects)
}

pub(crate) fn saved(document: &Document) -> (String, Vec<Diagnostic>) {
    let (bytes, diagnostics) = wiredraft_dxf::write(document).unwrap();
    (String::from_utf8(bytes).unwrap(), diagnostics)
}

/// Each record as `TYPE|code=value|...`.
pub(crate) fn records(file: &str) -> Vec<String> {
    let mut records = Vec::<String>::new();
    for pair in Vec::from_iter(file.lines()).chunks(2) {
        match (pair[0].trim(), records.last_mut()) {
            (code, Some(record)) if code != "0" => {
                *record += &format!("|{code}={}", pair[1].trim())
            }
            _ => records.push(pair[1].to_owned()),
        }
    }
    records
}

#[track_caller]
pub(crate) fn record(file: &str, start: &str) -> String {
    let found = records(file).into_iter().find(|record| record.starts_with(start));
    found.unwrap_or_else(|| panic!("no {start} in {:#?}", records(file)))
}

pub(crate) fn codes(diagnostics: &[Diagnostic]) -> Vec<&str> {
    diagnostics.iter().map(Diagnostic::code).collect()
}

#[test]
fn an_unedited_file_comes_back_byte_for_byte() {
    let plain = customers("AC1015", 4);
    let windows = plain.replace('\n', "\r\n");
    for file in [format!("999\nmade by hand\n{plain}"), windows, customers("AC1009", 0)] {
        assert_eq!(saved(&read(&file).document), (file, Vec::new()));
    }
}

#[test]
fn text_in_a_code_page_keeps_its_bytes() {
    let header = "9=$ACADVER|1=AC1015|9=$DWGCODEPAGE|3=ANSI_1251";
    let file = file(header, "", "", "TEXT|10=0|20=0|40=2|1=@@");
    let bytes = Vec::from_iter(file.bytes().map(|byte| if byte == b'@' { 0xc6 } else { byte }));
    let document = read(&bytes).document;
    assert_eq!(wiredraft_dxf::texts(&document)[0].value(), "ЖЖ");
    assert_eq!(wiredraft_dxf::write(&document).unwrap().0, bytes);
}

#[test]
fn inches_become_millimetres_and_the_dimension_reads_as_before() {
    let inches = read(customers("AC1015", 1)).document;
    let (file, diagnostics) = saved(&inches);
    assert_eq!(codes(&diagnostics), ["unit-converted", "not-converted"]);
    assert!(diagnostics[1].message().contains("1 GADGET"));

    assert!(record(&file, "SECTION|2=HEADER").contains("$INSUNITS|70=4|9=$LTSCALE|40=50.8"));
    assert!(
        record(&file, "LINE|5=30").ends_with("11=1016.0|21=0.0|1001=SHOP|1000=edge 7|1041=50.8")
    );
    assert_eq!(record(&file, "CIRCLE"), "CIRCLE|5=21|8=0|10=25.4|20=0.0|40=76.2");
    assert!(record(&file, "MTEXT").contains("40=50.8|71=1|1={\\H101.6;Rev A}"));
    assert_eq!(records(&file).len(), records(&customers("AC1015", 1)).len());

    let millimetres = read(&file).document;
    let words = |document: &Document| {
        let page = document.default_drawing().unwrap().layout().unwrap();
        Vec::from_iter(
            page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()),
        )
    };
    assert_eq!(words(&millimetres), ["40.0"]);
    approx::assert_relative_eq!(
        model(&millimetres).summary().length,
        25.4 * (40.0 + 6.0 * std::f64::consts::PI),
        max_relative = 1e-9
    );
}

#[test]
fn only_the_lengths_of_a_hatch_are_converted() {
    let hatch = "HATCH|2=X|70=0|91=2|92=1|93=1|72=2|10=1.0|20=0.0|40=4.0|50=0.0|51=360.0|73=1|97=0
        92=1|93=1|72=3|10=1.0|20=0.0|11=2.0|21=0.0|40=0.5|50=0.0|51=360.0|73=1|97=0
        75=0|76=1|52=0.0|41=1.0|77=0|78=1|53=45.0|43=0.0|44=0.0|45=-0.5|46=0.5|79=0";
    let (file, _) = saved(&read(file("9=$INSUNITS|70=5", "", "", hatch)).document);
    let hatch = record(&file, "HATCH");
    for expected in [
        "72=2|10=10.0|20=0.0|40=40.0|50=0.0|51=360.0",
        "11=20.0|21=0.0|40=0.5|",
        "41=10.0",
        "53=45.0|43=0.0|44=0.0|45=-5.0|46=5.0",
    ] {
        assert!(hatch.contains(expected), "{expected} in {hatch}");
    }
}

#[test]
fn an_arrowhead_stays_one_unit_long() {
    let original = file(
        "9=$ACADVER|1=AC1009|9=$INSUNITS|70=5",
        "TABLE|2=DIMSTYLE|DIMSTYLE|2=Ticks|70=0|5=OBLIQUE|ENDTAB",
        "BLOCK|2=_OBLIQUE|10=0|20=0|LINE|10=-0.5|20=-0.5|11=0.5|21=0.5|ENDBLK",
        "INSERT|2=_OBLIQUE|10=3.0|20=0.0|41=2.0|42=2.0",
    );
    let (file, _) = saved(&read(original).document);
    assert_eq!(record(&file, "LINE"), "LINE|10=-0.5|20=-0.5|11=0.5|21=0.5");
    assert_eq!(record(&file, "INSERT"), "INSERT|2=_OBLIQUE|10=30.0|20=0.0|41=20.0|42=20.0|43=10.0");
    assert!(record(&file, "DIMSTYLE").ends_with("40=10.0|144=0.1"));
}

#[test]
fn the_unit_of_the_file_can_be_kept() {
    let original = customers("AC1015", 1);
    let opened = read(&original);
    let written =
        wiredraft_dxf::internal::write(&opened.document, opened.unit_mm, false, None, None)
            .unwrap();
    assert_eq!(written, (original.into_bytes(), Vec::new()));
    assert_eq!(
        wiredraft_dxf::internal::write(&opened.document, 3.0, false, None, None)
            .unwrap_err()
            .code(),
        "bad-unit"
    );
}

#[test]
fn a_malformed_record_is_left_out_with_a_word_and_the_rest_stays() {
    let original = bare(
        "LINE|10=0|20=0|11=1,5|21=0|POLYLINE|VERTEX|10=0|20=0|VERTEX|10=x|20=1|SEQEND|CIRCLE|10=0|20=0|40=nan|GADGET|1=kept",
    );
    let (file, diagnostics) = saved(&read(original).document);
    assert_eq!(diagnostics[0].message(), "left out, for being malformed: 1 CIRCLE, 1 POLYLINE");
    assert_eq!(records(&file)[7..9], ["LINE|10=0|20=0|11=1.5|21=0", "GADGET|1=kept"]);
}

#[test]
fn a_file_that_is_written_anew_says_what_it_loses() {
    let mut document = read(customers("AC1015", 4)).document;
    document.add_sheet(Sheet::new("More").view(document.models()[0].clone()));
    let (file, diagnostics) = saved(&document);
    assert!(!file.contains("edge 7"));
    let messages = Vec::from_iter(diagnostics.iter().map(Diagnostic::message));
    assert_eq!(
        messages,
        [
            "the file is written anew, since a sheet or a model was added to the document",
            "kept only as the lines and texts that they draw: 2 ATTRIB, 1 MTEXT",
            "left out: 1 DIMSTYLE, 1 GADGET, 1 STYLE, 1 sets of extended data, 1 unused BLOCK",
        ]
    );
}

#[test]
fn what_dxf_has_no_place_for_is_counted() -> wiredraft_draughting::Result<()> {
    use wiredraft_draughting::{Dimension, Model, Pairing, Standard};
    let mut plate = Model::new("Plate");
    let edge = plate.add(wiredraft_geometry::Curve::rectangle([0.0, 0.0], [90.0, 40.0])?);
    let width = plate.annotate(Dimension::horizontal(edge.left(), edge.right()).with_id("D1"));
    let half = plate.annotate(Dimension::horizontal(edge.left(), [45.0, 0.0]).with_id("D2"));
    plate.pair_dimensions(Pairing::parallel(width, half))?;
    let diagnostics = saved(&Document::single_sheet(plate, Standard::iso())).1;
    assert_eq!(codes(&diagnostics), ["not-kept"]);
    assert!(diagnostics[0].message().ends_with("2 id(s) of dimensions, 1 pair(s) of dimensions"));
    Ok(())
}
