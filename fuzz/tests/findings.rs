//! The smallest case of each kind of fault that the fuzzer has found.

use wiredraft::geometry::Knots;
use wiredraft::{Curve, Placement, Result};

#[test]
fn the_closest_point_on_a_hyperbola_of_no_width() -> Result<()> {
    let nearest = Curve::hyperbola(Placement::default(), 2.0, 1e-300)?.closest([0.0, 0.0])?;
    assert!((nearest.point.x - 2.0).abs() < 1e-9);
    Ok(())
}

#[test]
fn the_highest_degree_in_one_step() -> Result<()> {
    let points: Vec<[f64; 2]> = (0..12).map(|x| [f64::from(x), f64::from(x * x % 7)]).collect();
    let knots =
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.001, 0.3, 0.3, 2.0, 2.1, 7.0, 8.0, 9.0, 9.0, 9.0, 9.0, 9.0];
    let curve = Curve::b_spline(4, &points, Knots::Full(&knots))?;
    let raised = curve.as_b_spline().unwrap().elevate_degree(64)?;
    for t in (0..=900).map(|step| f64::from(step) / 100.0).chain([0.0005]) {
        assert!((raised.point(t) - curve.point(t)).norm() < 1e-11, "{t}");
    }
    Ok(())
}

#[test]
fn what_is_left_open_takes_in_no_later_section() -> Result<()> {
    let table = "0=SECTION|2=TABLES|0=TABLE|2=LTYPE|91=2000000000|0=LTYPE|2=D|73=-1|0=ENDSEC|";
    let line = "0=LINE|10=0|20=0|11=3|21=4|";
    for block in
        ["", "0=POLYLINE|66=1|0=VERTEX|10=1|", "0=INSERT|2=X|66=1|0=ATTRIB|1=a|", "0=VERTEX|10=x|"]
    {
        let file = format!(
            "0=SECTION|2=BLOCKS|0=BLOCK|2=B|{block}0=ENDSEC|{table}0=SECTION|2=ENTITIES|{line}0=ENDSEC|0=EOF|"
        );
        let opened = wiredraft::read(file.replace(['=', '|'], "\n").as_bytes())?;
        assert_eq!(opened.document.default_drawing().unwrap().summary()?.length, 5.0, "{block}");
        assert_eq!(opened.diagnostics.iter().filter(|own| own.code() == "unclosed").count(), 2);
    }
    Ok(())
}

#[test]
fn a_polyline_without_its_end_takes_in_no_later_entity() -> Result<()> {
    let entities = "0=POLYLINE|66=1|0=VERTEX|10=0|20=0|0=VERTEX|10=2|20=0|0=LINE|10=0|20=0|11=3|21=4|0=INSERT|2=X|66=1|0=LINE|11=1|21=0|0=LINE|11=9|";
    let file = format!("0=SECTION|2=ENTITIES|{entities}0=ENDSEC|0=EOF|");
    let opened = wiredraft::read(file.replace(['=', '|'], "\n").as_bytes())?;
    assert_eq!(opened.document.default_drawing().unwrap().summary()?.length, 8.0);
    assert!(opened.diagnostics.iter().any(|own| own.message().contains("groups 11 and 21")));
    Ok(())
}

#[test]
fn an_attribute_is_drawn_though_its_insert_does_not_announce_it() -> Result<()> {
    let blocks = "0=SECTION|2=BLOCKS|0=BLOCK|2=B|0=CIRCLE|40=1|0=ENDBLK|0=ENDSEC|";
    let file = format!(
        "{blocks}0=SECTION|2=ENTITIES|0=INSERT|2=B|0=ATTRIB|40=1|1=a|2=T|0=SEQEND|0=VERTEX|10=1|0=ENDSEC|0=EOF|"
    );
    let opened = wiredraft::read(file.replace(['=', '|'], "\n").as_bytes())?;
    assert_eq!(opened.document.default_drawing().unwrap().summary()?.texts, 1);
    Ok(())
}
