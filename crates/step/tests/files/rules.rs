//! The rules of part 503.

use crate::support::*;

const CURVES: &str = "#1=CIRCLE('',#921,1.);#2=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,$,$,#920,$);\
                      #3=CURVE_REPLICA('',#1,#2);#4=OFFSET_CURVE_2D('',#923,1.,.F.);#5=GEOMETRIC_CURVE_SET('',(#1));";

/// The rules that #999 breaks.
fn broken(text: &str) -> Vec<String> {
    let prefix = WIREFRAME.to_lowercase() + ".";
    let rule = |diagnostic: &wiredraft_draughting::Diagnostic| {
        let rule = diagnostic.code().strip_prefix(&prefix)?;
        assert_eq!(diagnostic.instance(), Some("#999"));
        Some(rule.to_owned())
    };
    errors(check(text)).iter().filter_map(rule).collect()
}

#[test]
fn items_are_judged_by_wr1_to_wr4() {
    let more = "#6=GEOMETRIC_SET('',(#1));#7=SHAPE_REPRESENTATION('',(#5),#900);#8=REPRESENTATION_MAP(#921,#7);\
                #9=MAPPED_ITEM('',#8,#921);#10=REPRESENTATION_MAP($,$);#11=MAPPED_ITEM('',#10,#921);";
    for (items, context, expected) in [
        ("#5,#921", 900, &[][..]),
        ("#5", 902, &["WR1"]),
        ("#5,#1,#2", 900, &["WR2", "WR2"]),
        ("#6", 900, &["WR3", "WR2"]),
        ("#921", 900, &["WR3"]),
        ("#9", 900, &["WR4"]),
        ("#11", 900, &["WR4"]),
        ("#777", 900, &[]),
    ] {
        let text = file(&format!("{CURVES}{more}#999={WIREFRAME}('',({items}),#{context});"));
        assert_eq!(broken(&text), expected, "{items}");
    }
}

#[test]
fn elements_are_judged_by_wr5_to_wr7() {
    for (data, expected) in [
        ("#10=CURVE_REPLICA('',#1,#2);".to_owned(), &["WR5"][..]),
        ("#10=OFFSET_CURVE_2D('',#3,0.5,.F.);".to_owned(), &[]),
        ("#10=OFFSET_CURVE_2D('',#923,1.,.F.);".to_owned(), &["WR6"]),
        ("#10=PARABOLA('',#921,1.);".to_owned(), &["WR5", "WR6"]),
        ("#10=CLOTHOID('',#921,1.);".to_owned(), &["WR5"]),
        (trim(10, 3, 0.0, 1.0, 'T'), &[]),
        (trim(10, 4, 0.0, 1.0, 'T'), &["WR6"]),
        (trim(11, 923, 0.0, 2.0, 'T') + &trim(10, 11, 0.0, 1.0, 'T'), &[]),
        ("#10=POINT_ON_CURVE('',#923,1.);".to_owned(), &[]),
        ("#10=POINT_REPLICA('',#920,#2);".to_owned(), &["WR7"]),
    ] {
        assert_eq!(broken(&listing(&format!("{CURVES}{data}"), "#10", 900)), expected, "{data}");
    }
}

#[test]
fn every_offender_is_reported_with_its_path() {
    let data = format!(
        "{CURVES}{}#7=HYPERBOLA('',#921,1.,1.);#8=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#6);\
         #9=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#7);#10=COMPOSITE_CURVE('',(#8,#9),.F.);",
        trim(6, 4, 0.0, 1.0, 'T')
    );
    let mut found = check(&listing(&data, "#10", 900));
    found.retain(|diagnostic| diagnostic.code().ends_with("WR6"));
    assert_eq!(found.len(), 2);
    let path = "#999 > geometric_curve_set #998 > composite_curve #10 > trimmed_curve #6 > offset_curve_2d #4 > line #923";
    assert!(found[0].message().contains(path), "{}", found[0].message());
    assert!(found[1].message().contains("hyperbola #7"));
    assert_eq!(found[0].line(), Some(FIRST_LINE + 2));
}
