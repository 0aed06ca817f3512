//! Older versions of DXF.

use wiredraft::dxf::Version;
use wiredraft::{
    Color, Curve, Cutting, Document, Export, Hatch, Model, OutputFormat, Ruling, Sheet,
};

use crate::files::{converted, entities, file, kinds};
use crate::{assert_near, curves, rectangle};

const ELLIPSE: &str = "ELLIPSE 8=0 10=50 20=0 11=10 21=0 40=0.5 41=0 42=6.283185307179586";

fn in_version(file: &str, version: Version) -> (String, Vec<wiredraft::Diagnostic>) {
    converted(file, Cutting::new(), Export::new().dxf_version(version))
}

#[test]
fn a_file_of_the_version_comes_back_as_it_came_unless_it_only_claims_that() {
    let old = file("9=$ACADVER 1=AC1009", "", "", "CIRCLE 8=0 10=0 20=0 40=2");
    assert_eq!(in_version(&old, Version::R12), (old.clone(), Vec::new()));
    for (version, name) in [(Version::R2000, "AC1015"), (Version::R2010, "AC1024")] {
        let (written, warnings) = in_version(&old, version);
        assert!(written.contains(name) && warnings[0].code() == "written-anew");
    }
    let (written, _) = in_version(&file("9=$ACADVER 1=AC1009", "", "", ELLIPSE), Version::R12);
    assert_eq!(kinds(&written)[0], "POLYLINE");
}

#[test]
fn r12_has_only_its_own_groups_and_says_what_it_lacks_and_where() {
    let given = format!(
        "{ELLIPSE} CIRCLE 8=cut.1 420=16711681 10=7 20=8 40=1 CIRCLE 8=cut_1 10=0 20=0 40=1 LINE 8=0 60=1 10=2 20=0 11=4 21=0 \
         MTEXT 8=0 10=0 20=0 40=2 1=é"
    );
    let given = file("9=$ACADVER 1=AC1024", "", "", &given);
    let (written, warnings) = in_version(&given, Version::R12);
    let mut codes = written.lines().step_by(2).map(|code| code.trim().parse::<i32>().unwrap());
    assert!(
        written.is_ascii()
            && codes
                .all(|code| matches!(code, 0..=78 | 140..=147 | 170..=178 | 210..=230 | 1000..))
    );
    let records = entities(&written);
    let [red, plain, text] = records.last_chunk().unwrap();
    assert!(
        red.contains(" 8=CUT_1 ") && red.contains(" 62=1 ") && plain.contains(" 8=CUT_1_2 "),
        "{red}\n{plain}"
    );
    assert!(text.contains(" 1=\\U+00E9"));

    let said =
        |words: &str| warnings.iter().find(|found| found.message().contains(words)).expect(words);
    for (words, place) in [
        ("1 ELLIPSE as chords", [60.0, 0.0]),
        ("1 true colour", [7.0, 8.0]),
        ("1 invisible", [3.0, 0.0]),
    ] {
        assert_eq!((said(words).code(), said(words).position()), ("not-kept", Some(place.into())));
    }
    assert_eq!(given.lines().nth(said("1 MTEXT").line().unwrap()), Some("MTEXT"));
    said("\"cut.1\" as \"CUT_1\"");
}

#[test]
fn r12_has_the_lines_of_a_hatch_and_no_layouts() {
    let mut plate = Model::new("Plate");
    let rulings = [Ruling::new([0.0, 0.5].into(), 0.0, [1.0, 2.0].into(), vec![3.0, -1.0])];
    plate.add_hatch(Hatch::new([rectangle([0.0, 0.0], [10.0, 4.0])]).unwrap().ruled(rulings));
    plate.add(Curve::segment([0.0, 9.0], [7.0, 9.0]).unwrap());
    let mut document = Document::new();
    document.add_model(plate);
    document.add_sheet(Sheet::new("Notes"));
    let mut bytes = Vec::new();
    let export = Export::new().drawing("Plate").dxf_version(Version::R12);
    let warnings = export.write(&document, OutputFormat::Dxf, &mut bytes).unwrap();
    assert!(
        warnings[0].message().contains("\"sheet 1\" is left out")
            && warnings[1].message().ends_with("HATCH as its lines")
    );

    let back = wiredraft::read(&bytes).unwrap().document;
    let lengths = back.models()[0].curves().map(|(_, curve)| curve.length(0.0));
    assert_near(lengths, &[1.0, 2.0, 3.0, 3.0, 3.0, 3.0, 7.0], 1e-9);
    assert!(back.sheets().is_empty() && curves(&back).len() == 1);
}

#[test]
fn r12_fills_a_solid_hatch_with_solids_and_gives_a_cutter_no_outline_to_follow() {
    let hole = Curve::polygon(&[[5.0, 2.0], [8.0, 5.0], [5.0, 8.0], [2.0, 5.0]]).unwrap();
    let mut plate = Model::new("Plate");
    plate.add_hatch(Hatch::new([rectangle([0.0, 0.0], [10.0, 10.0]), hole]).unwrap().solid());
    let mut bytes = Vec::new();
    let export = Export::new().dxf_version(Version::R12);
    let warnings = export.write(&crate::document(plate), OutputFormat::Dxf, &mut bytes).unwrap();
    assert!(warnings[0].message().ends_with("1 HATCH as SOLIDs"));
    let area = |solid: &String| {
        let group = |code: usize| -> f64 {
            let value = solid.split(' ').find_map(|group| group.strip_prefix(&format!("{code}=")));
            value.unwrap().parse().unwrap()
        };
        assert!(solid.starts_with("SOLID"));
        (group(11) - group(10) + group(13) - group(12)) * (group(22) - group(20)) / 2.0
    };
    let total = entities(&String::from_utf8(bytes).unwrap()).iter().map(area).sum();
    assert_near([total].into_iter(), &[100.0 - 18.0], 1e-9);
}

#[test]
fn a_true_colour_of_an_entity_or_a_layer_becomes_the_nearest_that_looks_like_it() {
    let tables = "TABLE 2=LAYER LAYER 2=blue 70=0 62=-7 420=254 ENDTAB";
    let circles = "CIRCLE 8=0 420=16711422 10=0 20=0 40=1 CIRCLE 8=0 420=65793 10=0 20=0 40=2";
    let (written, warnings) =
        in_version(&file("9=$ACADVER 1=AC1024", tables, "", circles), Version::R2000);
    assert!(warnings.iter().any(|found| found.message().ends_with("numbered one: \"blue\"")));
    let back = wiredraft::read(written.as_bytes()).unwrap().document;
    let colors =
        back.models()[0].elements().map(|(_, element)| element.pen().unwrap().color.unwrap());
    assert_eq!(Vec::from_iter(colors), [Color::WHITE, Color::BLACK]);
    let layer = back.layer("blue").unwrap();
    assert_eq!((layer.color, layer.invisible), (Some(Color(0, 0, 255)), true));
}
