//! An edit changes the records that it concerns, and no others.

use std::collections::HashSet;

use wiredraft_draughting::{Color, DiagnosticKind, Dimension, Document, Model, Pen, Result, Text};
use wiredraft_dxf::{FileText, edit_texts, texts};
use wiredraft_geometry::{Curve, Placement, Transform};

use crate::giving_back::{codes, customers, record, records, saved};
use crate::support::*;

fn edited(original: &str, id: &str, change: impl FnOnce(&mut Model) -> Result<()>) -> Document {
    let mut document = read(original).document;
    document.edit(id, change).unwrap();
    document
}

/// The handles of the records that are gone or changed, leaving out the header and the counts of tables.
fn touched(original: &str, file: &str) -> Vec<String> {
    let now = records(file);
    let is_touched = |old: &String| {
        !now.contains(old) && !old.starts_with("SECTION") && !old.starts_with("TABLE")
    };
    let handle = |old: String| old.split('|').nth(1).unwrap().split_once('=').unwrap().1.to_owned();
    records(original).into_iter().filter(is_touched).map(handle).collect()
}

fn values(document: &Document) -> Vec<String> {
    let page = document.default_drawing().unwrap().layout().unwrap();
    page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect()
}

#[test]
fn a_dimension_is_added_in_every_version_and_unit() {
    for (version, unit) in
        [("AC1009", 4), ("AC1014", 4), ("AC1015", 4), ("AC1032", 4), ("AC1015", 5)]
    {
        let original = customers(version, unit);
        let opened = read(&original);
        let document = edited(&original, "Model", |model| {
            let circle =
                model.all_curves().find(|curve| !curve.instances().is_empty()).unwrap().anchor();
            model.annotate(Dimension::diameter(circle));
            Ok(())
        });
        let (bytes, diagnostics) =
            wiredraft_dxf::internal::write(&document, opened.unit_mm, false, None, None).unwrap();
        let file = String::from_utf8(bytes).unwrap();
        assert_eq!(touched(&original, &file), [""; 0], "{version}");
        assert_eq!(codes(&diagnostics), if unit == 4 { &[][..] } else { &["mixed-units"] });

        let again = read(&file).document;
        assert_eq!(values(&again)[0], "40.0");
        assert!(
            values(&again)[1].ends_with(if unit == 4 { "6" } else { "60" }),
            "{:?}",
            values(&again)
        );
        let page = again.default_drawing().unwrap().layout().unwrap();
        let size = page.callouts().nth(1).unwrap().definition_points.unwrap().size();
        approx::assert_relative_eq!(size, 6.0 * opened.unit_mm, max_relative = 1e-9);

        let all = records(&file);
        let handles = all[1..].iter().filter_map(|record| {
            record.split('|').find(|tag| tag.starts_with("5=") || tag.starts_with("105="))
        });
        let handles = Vec::from_iter(
            handles.map(|tag| u64::from_str_radix(tag.split_once('=').unwrap().1, 16).unwrap()),
        );
        assert_eq!(HashSet::<&u64>::from_iter(&handles).len(), handles.len());
        let seed = all[0].split("$HANDSEED|5=").nth(1).unwrap().split('|').next().unwrap();
        assert!(u64::from_str_radix(seed, 16).unwrap() > *handles.iter().max().unwrap());
        if version == "AC1009" {
            assert!(
                !file.contains("AcDbEntity")
                    && !file.contains("HATCH")
                    && !file.contains("LWPOLYLINE")
            );
        }
    }
}

#[test]
fn a_bare_list_of_entities_gets_the_sections_that_an_addition_needs() {
    let original = tags("SECTION|2=ENTITIES|LINE|8=0|10=0|20=0|11=30|21=0|ENDSEC|EOF");
    let document = edited(&original, "Model", |model| {
        let (edge, _) = model.curves().next().unwrap();
        model.annotate(Dimension::length(edge));
        model.add(Curve::rounded_rectangle([0.0, 5.0], [30.0, 20.0], 2.0)?);
        model.add(Curve::ellipse(Placement::at([50.0, 0.0])?, 4.0, 2.0)?);
        model.add_text(Text::new("Ж", [0.0, 40.0]));
        Ok(())
    });
    let (file, diagnostics) = saved(&document);
    assert!(diagnostics[0].message().ends_with("1 ELLIPSE as chords"), "{diagnostics:?}");
    assert!(file.is_ascii());
    let again = read(&file).document;
    assert_eq!(values(&again), ["30"]);
    assert_eq!(texts(&again).last().unwrap().value(), "Ж");
    // The line, the rectangle with its round corners, and the ellipse.
    let length = 30.0 + (90.0 - 16.0 + 4.0 * std::f64::consts::PI) + 19.376_896;
    approx::assert_abs_diff_eq!(model(&again).summary().length, length, epsilon = 0.01);
}

#[test]
fn a_replaced_curve_keeps_its_handle_pen_and_data_and_makes_its_dimension_stale() {
    let original = customers("AC1015", 4);
    let longer = |length: f64| {
        move |model: &mut Model| {
            let (edge, _) = model.curves().next().unwrap();
            model.replace(edge, Curve::segment([0.0, 0.0], [length, 0.0])?)
        }
    };
    let mut document = edited(&original, "Model", longer(55.0));
    let (file, diagnostics) = saved(&document);
    assert_eq!(touched(&original, &file), ["30"]);
    let line = record(&file, "LINE|5=30|102={ACAD_XDICTIONARY|360=50|102=}");
    assert!(
        line.contains("|8=0|62=3|")
            && line.contains("11=55")
            && line.ends_with("1000=edge 7|1041=2.0"),
        "{line}"
    );
    assert_eq!(codes(&diagnostics), ["stale-dimension"]);

    let is_stale = |document: &Document| {
        document.check().iter().any(|found| found.kind() == Some(DiagnosticKind::StaleDimension))
    };
    assert!(is_stale(&document));
    document.edit("Model", longer(40.0)).unwrap();
    assert!(!is_stale(&document));
}

#[test]
fn a_dimension_in_the_unit_of_the_file_is_no_mixture() {
    let mut document = edited(&customers("AC1015", 1), "Model", |model| {
        let (edge, _) = model.curves().next().unwrap();
        model.annotate(Dimension::length(edge));
        Ok(())
    });
    let mut standard = document.standard().clone();
    standard.numbers = standard.numbers.in_unit(wiredraft_product::Unit::inch());
    document.set_standard(standard);
    let (file, diagnostics) =
        wiredraft_dxf::internal::write(&document, 25.4, false, None, None).unwrap();
    assert_eq!(codes(&diagnostics), [""; 0]);
    assert!(values(&read(&file).document)[1].starts_with("40"));
}

#[test]
fn a_lengthened_edge_leaves_its_dimension_behind_though_a_neighbour_ends_there() {
    let mut document = edited(&customers("AC1015", 4), "Model", |model| {
        model.add(Curve::segment([40.0, 0.0], [40.0, 20.0])?);
        Ok(())
    });
    for (length, stale) in [(60.0, 1), (40.0, 0)] {
        let resize = |model: &mut Model| {
            let (edge, _) = model.curves().next().unwrap();
            model.replace(edge, Curve::segment([0.0, 0.0], [length, 0.0])?)
        };
        document.edit("Model", resize).unwrap();
        assert_eq!(model(&document).stale_dimensions().len(), stale);
    }
}

#[test]
fn a_removed_dimension_takes_its_stand_in_along() {
    let ours = saved(&edited(&customers("AC1015", 4), "Model", |model| {
        model.annotate(Dimension::angle_at([0.0, 0.0], [30.0, 0.0], [0.0, 30.0]));
        Ok(())
    }));
    assert!(ours.0.contains("stand-in"));
    let document = edited(&ours.0, "Model", |model| {
        let (angle, _) = model.callouts().last().unwrap();
        model.remove_callout(angle).map(drop)
    });
    assert!(!saved(&document).0.contains("stand-in"));
}

#[test]
fn an_edit_elsewhere_leaves_a_dimension_alone() {
    let document = edited(&customers("AC1015", 4), "Tag", |block| {
        let (circle, _) = block.curves().next().unwrap();
        block.replace(circle, Curve::circle([1.0, 0.0], 4.0)?)
    });
    let (file, diagnostics) = saved(&document);
    assert_eq!(
        (touched(&customers("AC1015", 4), &file), diagnostics),
        (vec!["21".to_owned()], Vec::new())
    );
    assert!(record(&file, "CIRCLE|5=21").contains("40=4"));
}

#[test]
fn a_removed_entity_takes_its_dictionary_along() {
    let original = customers("AC1015", 4);
    let document = edited(&original, "Model", |model| {
        let (edge, _) = model.curves().next().unwrap();
        let (dimension, _) = model.callouts().next().unwrap();
        model.remove(edge)?;
        model.remove_callout(dimension).map(drop)
    });
    assert_eq!(touched(&original, &saved(&document).0), ["30", "36", "50", "51"]);
}

#[test]
fn inserts_are_moved_and_added_without_copying_their_block() {
    let original = customers("AC1015", 4);
    let document = edited(&original, "Model", |model| {
        let (id, instance) =
            model.instances().next().map(|(id, instance)| (id, instance.clone())).unwrap();
        let turn =
            Transform::rotation(std::f64::consts::FRAC_PI_2)?.then(&Transform::scaling(2.0)?);
        model.move_instance(id, instance.transform().then(&turn))?;
        model.place(instance.model().clone(), Placement::at([70.0, 0.0])?).map(drop)
    });
    let (file, _) = saved(&document);
    assert_eq!(touched(&original, &file), ["31"]);
    assert_eq!(
        record(&file, "INSERT|5=31"),
        "INSERT|5=31|8=0|66=1|2=Tag|10=-20.0|20=40.0|41=2.0|42=2.0|43=2.0|50=90.0"
    );
    assert_eq!(file.matches("\nBLOCK\n").count(), 2);
    let again = read(&file).document;
    let circles = model(&again).all_curves().filter_map(|curve| curve.curve().unwrap().as_arc());
    let circles = Vec::from_iter(circles);
    assert_near(circles[0].center, [-20.0, 40.0]);
    assert_near(circles[1].center, [71.0, 0.0]);
}

#[test]
fn a_new_insert_of_an_anonymous_block_is_not_taken_for_one_of_ours() {
    let original = customers("AC1015", 4).replace("\nTag\n", "\n*U1\n");
    let document = edited(&original, "Model", |model| {
        let block = model.instances().next().unwrap().1.model().clone();
        model.place(block, Placement::at([70.0, 0.0])?)?;
        let (edge, _) = model.curves().next().unwrap();
        model.annotate(wiredraft_draughting::Note::new("Deburr", edge));
        Ok(())
    });
    let length = model(&read(&saved(&document).0).document).summary().length;
    approx::assert_relative_eq!(length, 40.0 + 12.0 * std::f64::consts::PI, max_relative = 1e-9);
}

#[test]
fn an_edit_that_a_record_cannot_hold_rewrites_it_and_says_so() {
    let original = customers("AC1015", 4)
        .replace("INSERT\n5\n31\n", "INSERT\n5\n31\n210\n0.6\n220\n0.0\n230\n0.8\n");
    let center = |document: &Document| {
        let placed = model(document).all_curves().find(|curve| !curve.instances().is_empty());
        placed.unwrap().curve().unwrap().bounds().unwrap().center()
    };
    let document = edited(&original, "Model", |model| {
        let (id, instance) = model.instances().next().unwrap();
        model.move_instance(id, instance.transform().then(&Transform::translation([7.0, 0.0])?))
    });
    let (file, diagnostics) = saved(&document);
    assert_eq!(touched(&original, &file), ["31", "32", "33", "34"]);
    assert_eq!(codes(&diagnostics), ["not-kept"]);
    assert!(diagnostics[0].message().ends_with("1 INSERT"), "{diagnostics:?}");
    let shift = center(&read(&file).document) - center(&read(&original).document);
    assert_near([shift.x, shift.y], [7.0, 0.0]);
}

#[test]
fn an_arc_length_in_an_old_version_is_a_picture_and_no_geometry() {
    let original = customers("AC1015", 4);
    let document = edited(&original, "Model", |model| {
        let corner = model.add(Curve::rounded_rectangle([50.0, 0.0], [90.0, 40.0], 10.0)?);
        model.annotate(Dimension::curve_length(corner.segment(1)));
        Ok(())
    });
    let (file, diagnostics) = saved(&document);
    assert_eq!(codes(&diagnostics), ["not-kept"]);
    let length = 40.0 + 6.0 * std::f64::consts::PI + 80.0 + 20.0 * std::f64::consts::PI;
    approx::assert_relative_eq!(
        model(&read(&file).document).summary().length,
        length,
        max_relative = 1e-9
    );
}

#[test]
fn pens_and_layers_change_in_place() {
    let original = customers("AC1015", 4);
    let mut document = edited(&original, "Model", |model| {
        let (edge, _) = model.curves().next().unwrap();
        model.set_pen(edge, &Pen::new().layer("Cut"))
    });
    let blue = document.layer("Cut").unwrap().clone().color(Color(0, 0, 255));
    document.set_layer("Cut", blue);
    let (file, _) = saved(&document);
    assert_eq!(touched(&original, &file), ["11", "30"]);
    assert_eq!(record(&file, "LAYER|5=11"), "LAYER|5=11|2=Cut|70=0|62=5|6=CONTINUOUS|290=0");
    let line = record(&file, "LINE|5=30");
    assert!(
        line.contains("|8=Cut|") && !line.contains("62=3") && line.contains("edge 7"),
        "{line}"
    );
}

#[test]
fn attributes_and_texts_are_read_and_changed() {
    let original = customers("AC1015", 4);
    let mut document = read(&original).document;
    let all = texts(&document);
    assert_eq!(Vec::from_iter(all.iter().map(FileText::value)), ["P-1", "12 kg", "Rev A of HA"]);
    assert_eq!(
        (all[1].tag(), all[1].insert().unwrap().1, all[2].tag()),
        (Some("MASS"), "Tag", None)
    );

    let (edge, _) = model(&document).curves().next().unwrap();
    let count = edit_texts(&mut document, |text| match text.tag() {
        Some("NUMBER") => text.set_value("Ж %%c"),
        Some(_) => {}
        // Not the H of the code for a height.
        None => text.replace("H", "{x}"),
    });
    assert_eq!(count.unwrap(), 2);
    // Handles still hold, and edits add up.
    document.edit("Model", |model| model.set_pen(edge, &Pen::new().layer("Cut"))).unwrap();
    edit_texts(&mut document, |text| text.replace("Rev A", "Rev B")).unwrap();

    let (file, _) = saved(&document);
    assert_eq!(touched(&original, &file), ["30", "32", "35"]);
    assert!(record(&file, "MTEXT").ends_with("1={\\H4;Rev B} of \\L\\{x\\}A\\l|7=House"));
    for document in [&document, &read(&file).document] {
        assert_eq!(
            Vec::from_iter(texts(document).iter().map(FileText::value)),
            ["Ж %%c", "12 kg", "Rev B of {x}A"]
        );
        let drawn = words(&document.default_drawing().unwrap().layout().unwrap());
        assert_eq!(drawn, ["Ж %%c", "Rev B", "of", "{x}A"]);
    }
}

#[test]
fn a_long_text_is_cut_into_groups_and_one_that_cannot_be_is_refused() {
    let mut document = read(customers("AC1032", 4)).document;
    let long = "Ж word ".repeat(400);
    edit_texts(&mut document, |text| {
        if text.tag().is_none() {
            text.set_value(&long)
        }
    })
    .unwrap();
    let (file, _) = saved(&document);
    assert!(file.lines().all(|line| line.len() <= 250));
    assert_eq!(texts(&read(&file).document)[2].value(), long);

    let error = edit_texts(&mut document, |text| text.set_value(&long)).unwrap_err();
    assert_eq!(error.code(), "too-large");
    assert_eq!(saved(&document).0, file);
}
