//! Each kind of curve against its closed form, with units converted.

use std::f64::consts::{PI, SQRT_2};

use wiredraft_geometry::CurveKind;

use crate::support::*;

const CIRCLE: &str = "#1=CIRCLE('',#921,2.);";

#[test]
fn arcs_in_degrees_and_inches_run_either_way_across_the_seam() {
    let r = 50.8;
    let arc = |sense| listing(&format!("{CIRCLE}{}", trim(2, 1, 270.0, 90.0, sense)), "#2", 901);
    let reading = assert_shape(&arc('T'), &[], PI * r, [0.0, -r, r, r]);
    assert_eq!(reading.unit_mm, 25.4);
    assert_shape(&arc('F'), &[], PI * r, [-r, -r, 0.0, r]);
}

#[test]
fn a_rounded_degree_still_makes_a_full_turn() {
    let text = listing(&format!("{CIRCLE}{}", trim(2, 1, 0.0, 360.0, 'T')), "#2", 901);
    assert_shape(&text, &[], 101.6 * PI, [-50.8, -50.8, 50.8, 50.8]);
}

#[test]
fn a_lines_parameter_has_no_unit() {
    let data = format!("#1=VECTOR('',#922,2.);#2=LINE('',#920,#1);{}", trim(3, 2, 1.0, 3.0, 'T'));
    assert_shape(&listing(&data, "#3", 901), &[], 101.6, [50.8, 0.0, 152.4, 0.0]);
}

#[test]
fn open_conics_keep_their_parameters_under_degrees() {
    let parabola = format!("#1=PARABOLA('',#921,1.);{}", trim(2, 1, 0.0, 1.0, 'T'));
    assert_shape(
        &listing(&parabola, "#2", 901),
        &[],
        25.4 * (SQRT_2 + 1_f64.asinh()),
        [0.0, 0.0, 25.4, 50.8],
    );
    let hyperbola = format!("#1=HYPERBOLA('',#921,1.,2.);{}", trim(2, 1, 0.0, 1.0, 'T'));
    let (_, bounds) = measure(&read(&listing(&hyperbola, "#2", 901)));
    approx::assert_abs_diff_eq!(
        bounds[..],
        [25.4, 0.0, 25.4 * 1_f64.cosh(), 50.8 * 1_f64.sinh()][..],
        epsilon = 1e-9
    );
}

#[test]
fn a_composite_sums_its_spans_in_the_files_angle_unit() {
    // A line of span 2, then a quarter circle of span 90. From 1 to 47 is half of each.
    let data = format!(
        "{CIRCLE}{}{}#4=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#2);#5=COMPOSITE_CURVE_SEGMENT(.DISCONTINUOUS.,.F.,#3);\
         #6=COMPOSITE_CURVE('',(#4,#5),.F.);{}",
        trim(2, 923, 0.0, 2.0, 'T'),
        trim(3, 1, 90.0, 0.0, 'F'),
        trim(7, 6, 1.0, 47.0, 'T'),
    );
    assert_shape(
        &listing(&data, "#7", 901),
        &[],
        25.4 * (1.0 + PI / 2.0),
        [25.4, 0.0, 50.8, 25.4 * SQRT_2],
    );
}

#[test]
fn a_rational_spline_in_a_complex_instance_is_an_exact_arc() {
    let data = points(1, &[[1, 0], [1, 1], [0, 1]])
        + "#4=(BOUNDED_CURVE()B_SPLINE_CURVE(2,(#1,#2,#3),.UNSPECIFIED.,.F.,.F.)\
           B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()\
           RATIONAL_B_SPLINE_CURVE((1.,0.7071067811865476,1.))REPRESENTATION_ITEM(''));";
    assert_shape(&listing(&data, "#4", 900), &[], PI / 2.0, [0.0, 0.0, 1.0, 1.0]);
}

#[test]
fn only_a_uniform_spline_stops_short_of_its_end_points() {
    for (form, from, to) in
        [("UNIFORM", 1.0, 3.0), ("QUASI_UNIFORM", 0.0, 4.0), ("BEZIER", 0.0, 4.0)]
    {
        let data = points(1, &[[0, 0], [2, 0], [4, 0]])
            + &format!("#4={form}_CURVE('',2,(#1,#2,#3),.UNSPECIFIED.,.F.,.F.);");
        assert_shape(&listing(&data, "#4", 900), &[], to - from, [from, 0.0, to, 0.0]);
    }
}

#[test]
fn an_offset_goes_left_and_a_mirror_swaps_the_side() {
    let data = format!(
        "{CIRCLE}#2=OFFSET_CURVE_2D('',#1,1.,.F.);#3=DIRECTION('',(0.,-1.));\
         #4=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,#922,#3,#920,2.);#5=CURVE_REPLICA('',#1,#4);\
         #6=OFFSET_CURVE_2D('',#5,1.,.F.);"
    );
    assert_shape(&listing(&data, "#2", 901), &[], 50.8 * PI, [-25.4, -25.4, 25.4, 25.4]);
    assert_shape(&listing(&data, "#6", 900), &[], 10.0 * PI, [-5.0, -5.0, 5.0, 5.0]);
}

#[test]
fn the_master_representation_decides_between_trims_that_disagree() {
    for (master, end) in [("PARAMETER", 3.0), ("UNSPECIFIED", 3.0), ("CARTESIAN", 5.0)] {
        let data = points(1, &[[5, 0]])
            + &format!("#2=TRMCRV('',#923,(#920),(#1,PARAMETER_VALUE((3.))),.T.,.{master}.);");
        let expected: &[&str] = if end == 3.0 { &["trim-point-off-curve"] } else { &[] };
        assert_shape(&listing(&data, "#2", 900), expected, end, [0.0, 0.0, end, 0.0]);
    }
}

#[test]
fn doubtful_trims_are_read_and_reported() {
    assert_shape(
        &listing(&trim(2, 923, 4.0, 1.0, 'T'), "#2", 900),
        &["trim-sense"],
        3.0,
        [1.0, 0.0, 4.0, 0.0],
    );
    let no_master = listing(&trim(2, 923, 1.0, 4.0, 'T').replace(".PARAMETER.", "$"), "#2", 900);
    assert_shape(&no_master, &["trimmed_curve.MISSING"], 3.0, [1.0, 0.0, 4.0, 0.0]);
    let equal = format!("{CIRCLE}{}", trim(2, 1, 1.0, 1.0, 'T'));
    assert_shape(&listing(&equal, "#2", 900), &["equal-trims"], 4.0 * PI, [-2.0, -2.0, 2.0, 2.0]);
    let beyond = points(1, &[[7, 0]])
        + "#2=POLYLINE('',(#920,#1));#3=TRIMMED_CURVE('',#2,(#920),(#1,PARAMETER_VALUE(7.)),.T.,.PARAMETER.);";
    assert_shape(&listing(&beyond, "#3", 900), &["trim-by-points"], 7.0, [0.0, 0.0, 7.0, 0.0]);
}

#[test]
fn a_shared_basis_is_built_once_and_noted_if_listed() {
    let data = format!("{CIRCLE}{}{}", trim(2, 1, 0.0, 1.0, 'T'), trim(3, 1, 2.0, 3.0, 'T'));
    let reading = read(&listing(&data, "#2,#3,#1", 900));
    let curves = curves(&reading);
    for arc in &curves[..2] {
        assert!(
            matches!(arc.kind(), CurveKind::Trimmed(trimmed) if trimmed.basis().id() == curves[2].id())
        );
    }
    assert_eq!(codes(&reading.diagnostics), ["defining-curve-listed"]);
    assert_eq!(reading.diagnostics[0].instance(), Some("#1"));
}

#[test]
fn a_gap_counts_only_beyond_the_files_uncertainty() {
    let text = |uncertainty: f64| {
        let data = format!(
            "{}{}#3=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#1);#4=COMPOSITE_CURVE_SEGMENT(.DISCONTINUOUS.,.T.,#2);\n\
             #5=COMPOSITE_CURVE('',(#3,#4),.F.);#6=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({uncertainty:?}),#912,'',$);\
             #7=(GEOMETRIC_REPRESENTATION_CONTEXT(2)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#6))\
             GLOBAL_UNIT_ASSIGNED_CONTEXT((#910,#911))REPRESENTATION_CONTEXT('',''));",
            trim(1, 923, 0.0, 1.0, 'T'),
            trim(2, 923, 1.1, 2.0, 'T'),
        );
        read(&listing(&data, "#5", 7)).diagnostics
    };
    assert!(text(0.004).is_empty());
    let found = text(0.003);
    assert_eq!(codes(&found), ["composite-gap"]);
    assert_eq!((found[0].instance(), found[0].line()), (Some("#5"), Some(FIRST_LINE + 1)));
}

#[test]
fn points_of_every_kind_are_placed() {
    let data = format!(
        "{CIRCLE}#2=POINT_ON_CURVE('',#1,450.);{}#4=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,$,$,#3,2.);\
         #5=POINT_REPLICA('',#2,#4);",
        points(3, &[[1, 0]])
    );
    let found = model_points(&read(&listing(&data, "#3,#2,#5", 901)));
    approx::assert_abs_diff_eq!(
        found.concat()[..],
        [25.4, 0.0, 0.0, 50.8, 25.4, 101.6][..],
        epsilon = 1e-9
    );
}

#[test]
fn a_styled_occurrence_stands_for_its_curve() {
    let data = format!(
        "{CIRCLE}#2=(ANNOTATION_CURVE_OCCURRENCE()ANNOTATION_OCCURRENCE()CURVE()GEOMETRIC_REPRESENTATION_ITEM()\
         REPRESENTATION_ITEM('')STYLED_ITEM((),#1));"
    );
    assert_shape(&listing(&data, "#2", 900), &[], 4.0 * PI, [-2.0, -2.0, 2.0, 2.0]);
}

#[test]
fn units_that_are_missing_or_contradict_their_names_are_reported() {
    let quarter = listing(&format!("{CIRCLE}{}", trim(2, 1, 0.0, 90.0, 'T')), "#2", 901);
    let shape =
        |text: String, code, r: f64| assert_shape(&text, &[code], r * PI / 2.0, [0.0, 0.0, r, r]);
    shape(quarter.replace("0.0174533", "57.2958"), "unit-contradiction", 50.8);
    shape(quarter.replace("25.4", "10."), "unit-contradiction", 20.0);
    shape(quarter.replace("(#912,#914)", "(#914)"), "unit-assumed", 2.0);
    let circular = read(&quarter.replace("(25.4),#910", "(25.4),#912").replace("'inch'", "'odd'"));
    assert_eq!(codes(&circular.diagnostics), ["unit-assumed", "invalid-unit"]);
}
