//! ezdxf redraws each dimension from its own style.

use std::process::Command;

use wiredraft::dxf::Version;
use wiredraft::style::Terminator;
use wiredraft::{Curve, Dimension, Document, Export, Model, Standard};

use crate::{dxf, gallery, shop_drawings};

/// Prints a line for each dimension: its text, whether its style boxes that, and its two arrows.
const REDRAW: &str = r#"
import sys, ezdxf
sys.stdout.reconfigure(encoding="utf-8")
for dimension in ezdxf.readfile(sys.argv[1]).modelspace().query("DIMENSION ARC_DIMENSION"):
    style = dimension.override()
    style.render()
    texts = dimension.get_geometry_block().query("MTEXT")
    text = " ".join(text.plain_text() for text in texts).replace("\n", " ")
    print(text, style.get("dimgap") < 0, *style.get_arrow_names(), sep="|")
"#;

fn redrawn(document: &Document) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, dxf(document)).unwrap();
    let run = Command::new("python3").args(["-c", REDRAW]).arg(file.path()).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap().lines().map(str::to_owned).collect()
}

/// With their zeros, their decimal signs and any minus.
fn numbers(text: &str) -> Vec<String> {
    let text = text.replace(['−', '-'], " -");
    let words =
        text.split(|character: char| !(character.is_ascii_digit() || ".,-".contains(character)));
    words
        .filter(|word| word.contains(|character: char| character.is_ascii_digit()))
        .map(str::to_owned)
        .collect()
}

#[test]
#[ignore = "needs ezdxf; .ci/run installs it"]
fn every_dimension_is_redrawn_with_our_numbers() {
    let galleries = gallery::drawings().unwrap().into_iter().map(|(_, document)| document);
    for document in shop_drawings().into_iter().chain(galleries) {
        let page = document.default_drawing().unwrap().layout().unwrap();
        let ours = Vec::from_iter(page.callouts().filter(|callout| callout.kind.is_dimension()));
        let theirs = redrawn(&document);
        assert_eq!(theirs.len(), ours.len());
        for (ours, theirs) in ours.iter().zip(&theirs) {
            let words = Vec::from_iter(ours.labels().map(|label| label.text.as_str())).join(" ");
            assert_eq!(numbers(theirs), numbers(&words), "{theirs} for {words}");
            assert_eq!(theirs.matches('R').count(), words.matches('R').count(), "{theirs}");
        }
    }
}

#[test]
#[ignore = "needs ezdxf; .ci/run installs it"]
fn the_style_has_the_box_and_the_arrows() {
    let mut plate = Model::new("Plate");
    let edge = plate.add(Curve::rectangle([0.0, 0.0], [80.5, 40.0]).unwrap());
    plate.annotate(Dimension::horizontal(edge.left(), edge.right()).basic());
    plate.annotate(Dimension::vertical(edge.bottom(), edge.top()).plus_minus(0.1));
    for (shape, name) in [
        (Terminator::FilledArrow, ""),
        (Terminator::OpenArrow, "_OPEN"),
        (Terminator::Dot, "_DOTSMALL"),
    ] {
        let mut standard = Standard::iso();
        standard.arrows.shape = shape;
        let lines = redrawn(&Document::single_sheet(plate.clone(), standard));
        let expected = [format!("80,5|TRUE|{name}|{name}"), format!("40 ±0,1|FALSE|{name}|{name}")];
        assert_eq!(Vec::from_iter(lines.iter().map(|line| line.to_uppercase())), expected);
    }
}

/// Prints the version of a file, and then all that an audit finds or mends.
const AUDIT: &str = r#"
import sys, ezdxf
file = ezdxf.readfile(sys.argv[1])
found = file.audit()
print(file.dxfversion, *(entry.message for entry in found.errors + found.fixes))
"#;

#[test]
#[ignore = "needs ezdxf; .ci/run installs it"]
fn older_versions_pass_an_audit() {
    let galleries = gallery::drawings().unwrap().into_iter().map(|(_, document)| document);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.dxf");
    for document in shop_drawings().into_iter().chain(galleries.take(1)) {
        for (version, name) in [(Version::R12, "AC1009"), (Version::R2000, "AC1015")] {
            Export::new().dxf_version(version).save(&document, &path).unwrap();
            let run = Command::new("python3").args(["-c", AUDIT]).arg(&path).output().unwrap();
            let said = String::from_utf8([run.stdout, run.stderr].concat()).unwrap();
            assert_eq!(said.trim(), name);
        }
    }
}
