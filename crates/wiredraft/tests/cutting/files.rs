//! What a cut file holds, and what it keeps of the file that it came from.

use std::f64::consts::PI;

use wiredraft::{Curve, Cutting, Export, OutputFormat, Placement};

use crate::{assert_near, circle, curves, document, line, model};

/// Groups written as `code=value`, with spaces between them. A bare word starts a record.
pub(crate) fn file(header: &str, tables: &str, blocks: &str, entities: &str) -> String {
    let all = format!(
        "SECTION 2=HEADER {header} ENDSEC SECTION 2=TABLES {tables} ENDSEC SECTION 2=BLOCKS {blocks} ENDSEC \
         SECTION 2=ENTITIES {entities} ENDSEC EOF"
    );
    let groups = all.split_whitespace().map(|word| word.split_once('=').unwrap_or(("0", word)));
    groups.map(|(code, value)| format!("{code}\n{value}\n")).collect()
}

/// Each record of the section of entities, in the same notation.
pub(crate) fn entities(file: &str) -> Vec<String> {
    let lines = Vec::from_iter(file.lines().map(str::trim));
    let groups = Vec::from_iter(
        lines.as_chunks::<2>().0.iter().skip_while(|group| **group != ["2", "ENTITIES"]).skip(1),
    );
    let spelt = |record: &[&[&str; 2]]| {
        record[1..]
            .iter()
            .fold(record[0][1].to_owned(), |all, [code, value]| format!("{all} {code}={value}"))
    };
    groups
        .chunk_by(|_, next| next[0] != "0")
        .map(spelt)
        .take_while(|record| record != "ENDSEC")
        .collect()
}

pub(crate) fn kinds(file: &str) -> Vec<String> {
    entities(file).iter().map(|record| record.split(' ').next().unwrap().to_owned()).collect()
}

/// The file and its warnings.
pub(crate) fn converted(
    file: &str,
    cutting: Cutting,
    export: Export,
) -> (String, Vec<wiredraft::Diagnostic>) {
    let mut document = wiredraft::read(file.as_bytes()).unwrap().document;
    let mut warnings = cutting.apply(&mut document).unwrap();
    let mut bytes = Vec::new();
    warnings.extend(export.write(&document, OutputFormat::Dxf, &mut bytes).unwrap());
    (String::from_utf8(bytes).unwrap(), warnings)
}

const R2000: &str = "9=$ACADVER 1=AC1015";

#[test]
fn a_contour_is_one_closed_polyline_and_the_rest_comes_back_as_it_came() {
    let kept = [
        "TEXT 5=A1 8=cut 10=1 20=1 40=2 1=x",
        "LWPOLYLINE 5=A2 8=cut 90=3 70=1 10=1 20=1 10=2 20=1 10=1 20=2",
    ];
    let loose = "LINE 5=A3 8=cut 62=1 10=0 20=-5 11=0 21=4.999 1001=SHOP 1000=rim ARC 5=A4 8=cut 62=1 10=0 20=0 40=5 50=270 51=90 \
        LWPOLYLINE 5=A5 8=cut 90=4 70=0 10=1 20=-1 10=2 20=-1 10=1 20=-2 10=1 20=-1";
    let given = file(R2000, "", "", &format!("{} {loose}", kept.join(" ")));
    let (written, warnings) = converted(&given, Cutting::new().join(0.01), Export::new());
    assert_eq!(warnings, []);
    let records = entities(&written);
    assert!(records.len() == 4 && records[..2] == kept, "{records:?}");
    for wanted in ["LWPOLYLINE 5=A3", " 8=cut", " 62=1", " 90=2", " 70=1", " 1000=rim"] {
        assert!(records[2].contains(wanted), "{} lacks {wanted}", records[2]);
    }
    assert!(records[3].contains(" 90=3") && records[3].contains(" 70=1"), "{}", records[3]);
}

#[test]
fn lengths_are_millimetres_whatever_the_unit_of_the_file() {
    let given = file("9=$INSUNITS 70=1", "", "", "CIRCLE 8=0 10=0 20=0 40=2");
    let (written, _) = converted(&given, Cutting::new().offset(2.54), Export::new().dxf_unit(25.4));
    assert!(entities(&written)[0].ends_with(" 40=2.1"), "{written}");
}

#[test]
fn an_insert_that_is_exploded_leaves_its_attributes_as_text() {
    let blocks = "BLOCK 2=HOLE 70=2 10=0 20=0 CIRCLE 8=0 10=3 20=0 40=2 ENDBLK";
    let insert = "INSERT 5=B1 8=cut 66=1 2=HOLE 10=20 20=0 41=-2 42=2 ATTRIB 5=B2 8=etch 10=0 20=9 40=2 1=P-17 2=NUMBER 70=0 SEQEND 5=B3";
    let (written, warnings) =
        converted(&file(R2000, "", blocks, insert), Cutting::new().offset(1.0), Export::new());
    assert_eq!(kinds(&written), ["TEXT", "CIRCLE"]);
    assert!(entities(&written)[0].contains(" 1=P-17") && entities(&written)[1].contains(" 8=cut"));
    assert!(warnings[0].message().ends_with("1 ATTRIB, 1 INSERT"), "{warnings:?}");
    let cuts = curves(&wiredraft::read(written.as_bytes()).unwrap().document);
    assert_near(cuts.iter().map(|cut| cut.signed_area().unwrap().abs()), &[25.0 * PI], 1e-9);
    assert_eq!(cuts[0].as_arc().unwrap().center.x, 14.0);
}

fn written(curves: impl IntoIterator<Item = Curve>, export: Export) -> wiredraft::Result<String> {
    let mut bytes = Vec::new();
    export.write(&document(model(curves)), OutputFormat::Dxf, &mut bytes)?;
    Ok(String::from_utf8(bytes).unwrap())
}

#[test]
fn a_contour_that_was_joined_across_a_gap_is_one_closed_polyline() {
    for (gap, corners) in [(3e-6, 3), (0.05, 4)] {
        let dome = Curve::arc([0.0, 0.0], 10.0, 0.0, PI).unwrap();
        let edges = [dome, line([gap - 10.0, 0.0], [0.0, -10.0]), line([0.0, -10.0], [10.0, 0.0])];
        let file = written(Curve::join(edges, 0.1).unwrap(), Export::new()).unwrap();
        let [record] = &entities(&file)[..] else { panic!("{file}") };
        assert!(
            record.starts_with("LWPOLYLINE") && record.contains(&format!(" 90={corners} 70=1 ")),
            "{record}"
        );
        let opened = curves(&wiredraft::read(file.as_bytes()).unwrap().document);
        let lost = if corners == 3 { 0.0 } else { 5.0 * gap };
        assert_near(
            opened.iter().map(|one| one.signed_area().unwrap()),
            &[50.0 * PI + 100.0 - lost],
            1e-9,
        );
    }
}

#[test]
fn a_wide_gap_is_not_drawn_over() {
    let edges = [
        line([0.0, 0.0], [10.0, 0.0]),
        line([11.0, 0.0], [0.0, 10.0]),
        line([0.0, 10.0], [0.0, 0.0]),
    ];
    let file = written(Curve::join(edges, 2.0).unwrap(), Export::new()).unwrap();
    assert_eq!(kinds(&file), ["LINE"; 3]);
}

#[test]
fn on_request_every_curve_is_chords_within_the_tolerance() {
    let oval = Curve::ellipse(Placement::default(), 20.0, 10.0).unwrap();
    let given = [
        circle([50.0, 0.0], 8.0),
        Curve::arc([0.0, 40.0], 5.0, 1.0, -4.0).unwrap(),
        Curve::slot([0.0, -30.0], [9.0, -30.0], 4.0).unwrap(),
        oval.to_b_spline(1e-9).unwrap(),
        oval,
    ];
    let file = written(given.clone(), Export::new().polylines(true).tolerance(0.01)).unwrap();
    assert_eq!(kinds(&file), ["LWPOLYLINE"; 5]);
    let records = entities(&file).join(" ");
    let mut bulges = records.split(' ').filter_map(|group| group.strip_prefix("42="));
    assert!(bulges.all(|bulge| bulge.parse() == Ok(0.0)));
    for (chords, curve) in
        curves(&wiredraft::read(file.as_bytes()).unwrap().document).iter().zip(&given)
    {
        let misses = (0..500).map(|step| {
            let point = curve.point(curve.domain().at(f64::from(step) / 499.0));
            (chords.closest(point).unwrap().point - point).norm()
        });
        assert!(
            (0.001..=0.01).contains(&misses.fold(0.0, f64::max))
                && chords.is_closed() == curve.is_closed()
        );
    }
    assert!(written(given, Export::new().polylines(true).tolerance(0.0)).is_err());
    let (again, warnings) = converted(
        &written([circle([0.0, 0.0], 8.0)], Export::new()).unwrap(),
        Cutting::new(),
        Export::new().polylines(true),
    );
    assert!(kinds(&again) == ["LWPOLYLINE"] && warnings[0].code() == "written-anew");
}
