//! Wireframes as models, and mapped items as instances of them.

use std::f64::consts::PI;

use crate::support::*;

/// #10 is a unit segment along x from (1, 1) inches, and the map #11 has its origin at that start.
fn part() -> String {
    points(1, &[[1, 1], [2, 1]])
        + &format!(
            "#3=POLYLINE('',(#1,#2));#4=GEOMETRIC_CURVE_SET('',(#3));#5=AXIS2_PLACEMENT_2D('',#1,$);\
             #10={WIREFRAME}('p\\X\\E4rt',(#4,#5),#901);#11=REPRESENTATION_MAP(#5,#10);"
        )
}

#[test]
fn a_mapped_item_lands_its_origin_on_the_target_and_keeps_its_size() {
    let data = part()
        + &points(12, &[[100, 0]])
        + &format!(
            "#13=DIRECTION('',(0.,1.));#14=AXIS2_PLACEMENT_2D('',#12,#13);#15=MAPPED_ITEM('',#11,#14);\
             #16=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,#922,$,#920,2.);#17=MAPPED_ITEM('',#11,#16);\
             #20={WIREFRAME}('whole',(#15,#17),#900);"
        );
    let reading = assert_shape(&file(&data), &[], 76.2, [0.0, 0.0, 100.0, 25.4]);
    assert_eq!(ids(&reading), ["#10 pärt", "#20 whole"]);
    assert_eq!(reading.unit_mm, 1.0);
    assert!(curves(&reading).is_empty(), "the part is shared, not copied");
}

#[test]
fn a_placed_feature_is_a_mapped_item() {
    let data = part()
        + "#12=UCUR('',#11,#921,'',$,#14,#13,*);#13=GB2WR('',(#12),#900);#14=SHAPE_ASPECT('slot','',#15,.F.);\
#15=PRODUCT_DEFINITION_SHAPE('',$,#16);#16=CHARACTERIZED_OBJECT('',$);";
    let reading = assert_shape(&file(&data), &[], 25.4, [0.0, 0.0, 25.4, 0.0]);
    assert_eq!(reading.document.models()[1].instances().next().unwrap().1.usage(), Some("slot"));
    assert_eq!(check(&file(&data)), []);
}

#[test]
fn the_default_is_the_longest_model_that_no_other_maps() {
    let data = part()
        + &format!(
            "#16=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,$,$,#920,0.1);#17=MAPPED_ITEM('',#11,#16);\
             #20={WIREFRAME}('shrunk',(#17),#900);#21=CIRCLE('',#921,1.);"
        );
    assert_shape(&listing(&data, "#21", 900), &[], 2.0 * PI, [-1.0, -1.0, 1.0, 1.0]);
}

#[test]
fn a_cycle_of_maps_is_cut_and_the_rest_is_drawn() {
    let data = part().replace("(#4,#5),#901", "(#4,#5,#12),#901") + "#12=MAPPED_ITEM('',#11,#921);";
    let reading = assert_shape(
        &file(&data),
        &["mapped_item.WR1", "not-drawn"],
        25.4,
        [25.4, 25.4, 50.8, 25.4],
    );
    assert_eq!(reading.diagnostics[0].instance(), Some("#12"));
}

#[test]
fn what_is_not_drawn_is_counted_by_type() {
    let data = "#1=CIRCLE('',#921,1.);#2=CLOTHOID('',#921,1.);#3=CLOTHOID('',#921,2.);\
                #4=CSG_SOLID_2D('',$);#5=CSG_2D_SHAPE_REPRESENTATION('',(#4,#921),#900);";
    let reading = assert_shape(
        &listing(data, "#1,#2,#3", 900),
        &["not-drawn"],
        2.0 * PI,
        [-1.0, -1.0, 1.0, 1.0],
    );
    assert_eq!(reading.diagnostics[0].message(), "not drawn: 2 clothoid, 1 csg_solid_2d");
}

#[test]
fn a_plain_2d_shape_is_drawn_where_there_is_no_wireframe() {
    let text =
        listing("#1=CIRCLE('',#921,1.);", "#1", 900).replace(WIREFRAME, "SHAPE_REPRESENTATION");
    assert_shape(&text, &[], 2.0 * PI, [-1.0, -1.0, 1.0, 1.0]);
}

#[test]
fn a_file_with_nothing_to_draw_says_what_it_holds() {
    for (data, holds) in [
        (
            "#1=MANIFOLD_SOLID_BREP('',#2);#3=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#1),#902);",
            "a 3D solid",
        ),
        ("#1=DRAWING_SHEET_REVISION('A4',(#921),#900,'1');", "a drawing sheet"),
        ("#1=GB2WR('',(#921),#900);", "none that a shape lists"),
    ] {
        assert!(refusal(&file(data)).contains(holds), "{}", refusal(&file(data)));
    }
    let empty = "ISO-10303-21;HEADER;FILE_DESCRIPTION(('level2 feature_mode'),'2;1');ENDSEC;DATA;ENDSEC;END-ISO-10303-21;";
    assert!(refusal(empty).contains("SXF"));
    assert!(refusal(&empty.replace("feature", "AP202")).contains("no instances"));
    assert!(refusal("0\nSECTION").contains("not a STEP file"));
}

#[test]
fn a_placed_feature_reads_alike_in_the_order_of_part_1714() {
    let data = part()
        + "#12=UCUR('',$,#14,#13,*,'',#11,#921);#13=GB2WR('',(#12),#900);#14=SHAPE_ASPECT('slot','',*,.F.);";
    let reading = assert_shape(&file(&data), &[], 25.4, [0.0, 0.0, 25.4, 0.0]);
    assert_eq!(reading.document.models()[1].instances().next().unwrap().1.usage(), Some("slot"));
}
