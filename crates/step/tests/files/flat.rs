//! Flat sketches and faces in 3D files.

use std::f64::consts::PI;

use crate::support::*;

fn polyline(corners: &[[i32; 3]; 3]) -> String {
    points(1, corners) + "#4=POLYLINE('',(#1,#2,#3));"
}

#[test]
fn each_coordinate_plane_keeps_its_coordinates() {
    for corners in [
        [[1, 2, 9], [4, 2, 9], [4, 6, 9]],
        [[1, 9, 2], [4, 9, 2], [4, 9, 6]],
        [[9, 1, 2], [9, 4, 2], [9, 4, 6]],
    ] {
        assert_shape(&listing(&polyline(&corners), "#4", 902), &[], 7.0, [1.0, 2.0, 4.0, 6.0]);
    }
}

#[test]
fn a_tilted_plane_is_seen_in_true_size() {
    let data = polyline(&[[0, 0, 0], [2, 0, 0], [2, 4, 3]]);
    assert_shape(&listing(&data, "#4", 903), &[], 7.0 * 25.4, [0.0, 0.0, 50.8, 127.0]);
}

/// The circle #2 turns clockwise as seen from above.
const UPSIDE_DOWN: &str = "#1=AXIS2_PLACEMENT_3D('',#930,#935,#932);#2=CIRCLE('',#1,2.);";

#[test]
fn an_arc_whose_axis_points_down_runs_clockwise() {
    let data =
        format!("{UPSIDE_DOWN}{}{}", trim(3, 2, 0.0, 180.0, 'T'), trim(4, 3, 0.0, 90.0, 'T'));
    assert_shape(&listing(&data, "#4", 903), &[], 25.4 * PI, [0.0, -50.8, 50.8, 0.0]);
}

#[test]
fn a_3d_offset_goes_along_the_reference_crossed_with_the_tangent() {
    for (reference, r) in [(934, 3.0), (935, 1.0)] {
        let data = format!("{UPSIDE_DOWN}#3=OFFSET_CURVE_3D('',#2,1.,.F.,#{reference});");
        assert_shape(&listing(&data, "#3", 902), &[], 2.0 * PI * r, [-r, -r, r, r]);
    }
}

/// The lower half of a disc, twice over, on the surface #20.
fn half_disc(surface: &str) -> String {
    file(&format!(
        "{UPSIDE_DOWN}{}#5=VERTEX_POINT('',#3);#6=VERTEX_POINT('',#4);#7=VECTOR('',#932,1.);#8=LINE('',#930,#7);\
         #9=SURFACE_CURVE('',#2,(#20),.CURVE_3D.);#10=EDGE_CURVE('',#5,#6,#9,.T.);#11=EDGE_CURVE('',#5,#6,#8,.F.);\
         #12=ORIENTED_EDGE('',*,*,#10,.T.);#13=ORIENTED_EDGE('',*,*,#11,.F.);#14=EDGE_LOOP('',(#12,#13));\
         #15=FACE_OUTER_BOUND('',#14,.T.);#16=ADVANCED_FACE('',(#15),#20,.T.);#17=ADVANCED_FACE('',(#15),#20,.F.);\
         #18=OPEN_SHELL('',(#16,#17));#19=SHELL_BASED_SURFACE_MODEL('',(#18));#20={surface};\
         #21=MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',(#19),#902);",
        points(3, &[[2, 0, 0], [-2, 0, 0]])
    ))
}

#[test]
fn a_flat_face_gives_each_edge_once() {
    let text = half_disc("PLANE('',#931)");
    assert_shape(&text, &[], 2.0 * PI + 4.0, [-2.0, -2.0, 2.0, 0.0]);
    assert!(check(&text).is_empty());
}

#[test]
fn a_face_singled_out_of_a_solid_is_no_drawing() {
    let face_alone = half_disc("PLANE('',#931)").replace("('',(#19),#902);", "('',(#16),#902);");
    assert_eq!(curves(&read(&face_alone)).len(), 2);
    assert!(
        refusal(&face_alone.replace("#19=", "#22=MANIFOLD_SOLID_BREP('',$);#19="))
            .contains("solid")
    );
}

#[test]
fn a_curved_face_with_a_flat_rim_is_not_flat() {
    assert!(
        refusal(&half_disc("SPHERICAL_SURFACE('',#931,2.)")).contains("do not lie in one plane")
    );
}

#[test]
fn curves_that_leave_the_plane_are_refused() {
    let data = polyline(&[[0, 0, 0], [900, 0, 0], [900, 900, 0]])
        + &points(5, &[[0, 900, 1]])
        + "#6=POLYLINE('',(#3,#5));";
    assert!(refusal(&listing(&data, "#4,#6", 902)).contains("do not lie in one plane"));
    // The line's own vector is short enough to pass for flat.
    let data = polyline(&[[0, 0, 0], [900, 0, 0], [900, 900, 0]])
        + "#5=DIRECTION('',(1.,0.,0.0001));#6=VECTOR('',#5,1.);#7=LINE('',#930,#6);"
        + &trim(8, 7, 0.0, 900.0, 'T');
    assert!(refusal(&listing(&data, "#4,#8", 902)).contains("do not lie in one plane"));
}

#[test]
fn sketches_in_different_planes_are_different_models() {
    let data = polyline(&[[0, 0, 0], [0, 30, 0], [0, 30, 40]])
        + "#5=GEOMETRIC_CURVE_SET('side',(#4));#6=CIRCLE('',#931,1.);#7=GEOMETRIC_CURVE_SET('top',(#6,#3));\
           #8=SHAPE_REPRESENTATION('part',(#7,#5),#902);";
    let reading = assert_shape(&file(&data), &["not-drawn"], 70.0, [0.0, 0.0, 30.0, 40.0]);
    assert_eq!(ids(&reading), ["#8 part", "#8.2 part"]);
    assert_eq!(reading.diagnostics[0].message(), "not drawn: 1 cartesian_point");
}

#[test]
fn a_solids_axis_is_no_drawing() {
    let data = points(1, &[[0, 0, 5]]) + "#2=POLYLINE('',(#930,#1));";
    assert_shape(&listing(&data, "#2", 902), &[], 5.0, [0.0, 0.0, 0.0, 5.0]);
    assert!(
        refusal(&listing(&(data + "#3=MANIFOLD_SOLID_BREP('',$);"), "#2", 902)).contains("solid")
    );
}

/// The part #999 is an L from the origin, in inches. #6 is a frame at x = 100, turned over.
fn assembly(rest: &str) -> String {
    let data = polyline(&[[0, 0, 0], [2, 0, 0], [2, 1, 0]])
        + &points(5, &[[100, 0, 0]])
        + "#6=AXIS2_PLACEMENT_3D('',#5,#935,#932);";
    listing(&(data + rest), "#4", 903)
}

#[test]
fn mapped_items_place_a_sketch_as_often_as_they_occur() {
    let text = assembly(
        "#7=REPRESENTATION_MAP(#931,#999);#8=MAPPED_ITEM('',#7,#6);#9=MAPPED_ITEM('',#7,#10);\
         #10=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,#930,2.,$);#11=SHAPE_REPRESENTATION('',(#8,#9),#902);",
    );
    assert_shape(&text, &[], 9.0 * 25.4, [0.0, -25.4, 150.8, 50.8]);
}

#[test]
fn a_relationship_places_the_component_whichever_way_round_it_is_written() {
    for (representations, items) in [("#7,#8", "#931,#6"), ("#8,#7", "#6,#931")] {
        let text = assembly(&format!(
            "#7=SHAPE_REPRESENTATION('',(#931),#903);#8=SHAPE_REPRESENTATION('',(#6),#902);\
             #9=SHAPE_REPRESENTATION_RELATIONSHIP('','',#7,#999);#10=ITEM_DEFINED_TRANSFORMATION('','',{items});\
             #11=(REPRESENTATION_RELATIONSHIP('','',{representations})\
             REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#10)SHAPE_REPRESENTATION_RELATIONSHIP());\
             #12=PRODUCT_DEFINITION('whole','',$,$);#13=PRODUCT_DEFINITION('part','',$,$);\
             #14=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#12,#13,$);#15=PRODUCT_DEFINITION_SHAPE('','',#14);\
             #16=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#11,#15);#17=PRODUCT_DEFINITION_SHAPE('','',#13);\
             #18=SHAPE_DEFINITION_REPRESENTATION(#17,#7);"
        ));
        assert_shape(&text, &[], 76.2, [100.0, -25.4, 150.8, 0.0]);
    }
}

#[test]
fn a_3d_assembly_that_contains_itself_is_reported() {
    let text = assembly("#7=REPRESENTATION_MAP(#931,#999);#8=MAPPED_ITEM('',#7,#6);")
        .replace("(#998)", "(#998,#8)");
    assert_shape(&text, &["mapped_item.WR1"], 76.2, [0.0, 0.0, 50.8, 25.4]);
}
