//! Faults cost only what depends on them, and nothing panics or runs away.

use crate::support::*;

#[test]
fn a_refused_curve_is_reported_under_the_standards_name() {
    let spline = |knots: &str| {
        format!(
            "#1=B_SPLINE_CURVE_WITH_KNOTS('',1,(#920,#8),.UNSPECIFIED.,.F.,.F.,{knots},.UNSPECIFIED.);"
        )
    };
    let rational = |weights: &str| {
        format!(
            "#1=(BEZIER_CURVE()B_SPLINE_CURVE(1,(#920,#8),.UNSPECIFIED.,.F.,.F.)RATIONAL_B_SPLINE_CURVE({weights}));"
        )
    };
    let composite = "#1=COMPOSITE_CURVE('',(#2),.F.);#3=POLYLINE('',(#920,#8));";
    let replica = |parent, scale| {
        format!(
            "#1=CURVE_REPLICA('',#{parent},#2);#2=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,$,$,#920,{scale});"
        )
    };
    for (data, code, instance) in [
        ("#1=CIRCLE('',#921);", "circle.COUNT", "#1"),
        ("#1=CIRCLE('',#921,1.,2.);", "circle.COUNT", "#1"),
        ("#1=CIRCLE('',#921,'1');", "circle.TYPE", "#1"),
        ("#1=CIRCLE('',#920,1.);", "conic.TYPE", "#1"),
        ("#1=CIRCLE('',#921,$);", "circle.MISSING", "#1"),
        ("#1=(CIRCLE(1.)CURVE());", "conic.MISSING", "#1"),
        ("#1=CIRCLE('',#77,1.);", "conic.DANGLING", "#1"),
        ("#1=POLYLINE('',(#920));", "polyline.BOUNDS", "#1"),
        (
            "#1=POLYLINE('',(#920,#2));#2=CARTESIAN_POINT('',(1.,2.,3.,4.));",
            "cartesian_point.BOUNDS",
            "#2",
        ),
        ("#1=CIRCLE('',#921,1.;", "syntax", "#1"),
        ("#1=CIRCLE('',#921,0.);", "positive_length_measure.WR1", "#1"),
        ("#1=CIRCLE('',#921,1.E200);", "invalid-geometry", "#1"),
        ("#1=PARABOLA('',#921,0.);", "parabola.WR1", "#1"),
        ("#1=LINE('',#920,#2);#2=VECTOR('',#922,-1.);", "vector.WR1", "#2"),
        (
            "#1=LINE('',#920,#2);#2=VECTOR('',#3,1.);#3=DIRECTION('',(0.,0.));",
            "direction.WR1",
            "#3",
        ),
        ("#1=B_SPLINE_CURVE('',1,(#920,#8),.UNSPECIFIED.,.F.,.F.);", "b_spline_curve.WR1", "#1"),
        (&spline("(2,2),(1.,0.)"), "b_spline_curve_with_knots.WR1", "#1"),
        (&spline("(2,-2),(0.,1.)"), "b_spline_curve_with_knots.WR1", "#1"),
        (&spline("(2,2),(0.,1.,2.)"), "b_spline_curve_with_knots.WR2", "#1"),
        (&rational("(1.,1.,1.)"), "rational_b_spline_curve.WR1", "#1"),
        (&rational("(1.,0.)"), "rational_b_spline_curve.WR2", "#1"),
        ("#1=TRIMMED_CURVE('',#923,(#920),(#920,#8),.T.,.CARTESIAN.);", "trimmed_curve.WR2", "#1"),
        (&trim(1, 1, 0.0, 1.0, 'T'), "reference-cycle", "#1"),
        (&replica(1, "$"), "curve_replica.WR2", "#1"),
        (&replica(9, "-1."), "cartesian_transformation_operator.WR1", "#2"),
        (
            &format!("{composite}#2=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#923);"),
            "composite_curve_segment.WR1",
            "#2",
        ),
        (
            &format!(
                "{composite}#2=REPARAMETRISED_COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#3,0.);"
            ),
            "reparametrised_composite_curve_segment.WR1",
            "#2",
        ),
    ] {
        let reading = read(&listing(
            &format!("{data}\n{}#9=CIRCLE('',#921,1.);", points(8, &[[1, 0]])),
            "#1,#9",
            900,
        ));
        assert_eq!(curves(&reading).len(), 1, "{data}");
        assert!(codes(&reading.diagnostics).contains(&"not-drawn"), "{data}");
        let found = errors(reading.diagnostics);
        assert_eq!(codes(&found), [code], "{data}");
        assert_eq!(
            (found[0].instance(), found[0].line()),
            (Some(instance), Some(FIRST_LINE)),
            "{data}"
        );
    }
}

#[test]
fn check_finds_malformed_records_that_nothing_uses_and_repeats_none() {
    let data = "#1=CIRCLE('',#77,1.);#2=DIRECTION('',(1.));#3=PERSON('',(#78));#4=CARTESIAN_POINT($,(0.,0.));";
    let found = check(&listing(data, "#1", 900));
    assert_eq!(
        codes(&found),
        [
            "conic.DANGLING",
            "not-drawn",
            "direction.BOUNDS",
            "representation_item.WR1",
            "person.DANGLING",
            "lenient-syntax",
            "representation_item.WR1"
        ]
    );
}

#[test]
fn a_long_chain_of_curves_is_too_deep() {
    let mut data = "#1000=CIRCLE('',#921,1.);".to_owned();
    data.extend((1001..=30_000).map(|n| format!("#{n}=OFFSET_CURVE_2D('',#{},0.,.F.);", n - 1)));
    for context in [900, 902] {
        let text = listing(&data, "#30000,#1010", context);
        // The circle is 2D, which the 3D context does not allow.
        let mismatch = (context == 902).then_some("compatible_dimension.WR1");
        assert!(
            codes(&errors(check(&text))).into_iter().eq(["too-deep"].into_iter().chain(mismatch))
        );
        assert_eq!(curves(&read(&text)).len(), 1);
    }
}

#[test]
fn curves_that_double_at_each_level_are_refused() {
    let mut data = points(1, &[[1, 0]]) + "#1000=POLYLINE('',(#920,#1,#920));";
    for n in (1002..=1100).step_by(2) {
        let segment = n - 1;
        data += &format!(
            "#{segment}=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#{});#{n}=COMPOSITE_CURVE('',(#{segment},#{segment}),.F.);",
            n - 2
        );
    }
    let found = errors(check(&listing(&data, "#1100", 900)));
    assert_eq!(codes(&found), ["too-complex"]);
}

/// Each of `levels` representations maps the one before it `copies` times.
fn tower(levels: usize, copies: usize, context: u32) -> String {
    let (kind, frame) =
        if context == 900 { (WIREFRAME, 921) } else { ("SHAPE_REPRESENTATION", 931) };
    let mut data = format!("#1=CIRCLE('',#{frame},1.);");
    let mut below = 999;
    for n in (1..=levels).rev().map(|level| 1000 * level) {
        let items: Vec<_> = (0..copies).map(|copy| format!("#{}", n + 2 + copy)).collect();
        data.extend(
            items.iter().map(|item| format!("{item}=MAPPED_ITEM('',#{},#{frame});", n + 1)),
        );
        let level = format!(
            "#{n}={kind}('',({}),#{context});#{}=REPRESENTATION_MAP(#{frame},#{below});",
            items.join(","),
            n + 1
        );
        data.insert_str(0, &level);
        below = n;
    }
    listing(&data, "#1", context)
}

#[test]
fn runaway_assemblies_meet_a_limit() {
    for context in [900, 902] {
        assert!(codes(&check(&tower(3000, 1, context))).contains(&"too-deep"));
        assert!(codes(&check(&tower(50, 2, context))).contains(&"too-complex"));
        approx::assert_relative_eq!(
            measure(&read(&tower(5, 2, context))).0,
            32.0 * std::f64::consts::TAU,
            max_relative = 1e-9
        );
    }
}

fn sample(context: u32) -> String {
    let data = points(1, &[[0, 0], [2, 3], [5, 1]])
        + "#4=BSCWK('\\X2\\00C4\\X0\\',2,(#1,#2,#3),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.);#5=ELLIPSE('',#921,2.,1.);"
        + &trim(6, 5, 10.0, 80.0, 'F')
        + "#7=CMCRSG(.CONTINUOUS.,.T.,#4);#8=CMCRSG(.DISCONTINUOUS.,.F.,#6);#9=CMPCRV('',(#7,#8),.F.);\
           #10=OFCR2D('',#9,0.5,.F.);#11=RPRMP(#921,#999);#12=MPPITM('',#11,#921);";
    listing(&format!("{data}#13=GB2WR('',(#12),#{context});"), "#10,#2", context)
}

#[test]
fn a_file_cut_at_any_byte_says_so() {
    let text = sample(901);
    assert!(errors(check(&text)).is_empty());
    for length in "ISO-10303-21;".len()..text.len() {
        assert!(codes(&check(&text[..length])).contains(&"cut-off"), "{length}");
    }
}

#[test]
fn no_changed_digit_or_sign_gives_a_diagnostic_without_a_place() {
    for text in [sample(901), sample(903)] {
        let own = text.find("#1=").unwrap()..text.find("#900=").unwrap();
        for at in own.filter(|&at| !text.as_bytes()[at].is_ascii_uppercase()) {
            for byte in *b"09-$'(" {
                let mut bytes = text.clone().into_bytes();
                bytes[at] = byte;
                let found = wiredraft_step::check(&bytes).unwrap().0;
                assert!(
                    found.iter().all(|one| one.line().is_some() && !one.message().is_empty()),
                    "{found:?}"
                );
            }
        }
    }
}
