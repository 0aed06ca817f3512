//! A generated wireframe file for the parsers.

use std::fmt::Write;
use std::sync::LazyLock;

use crate::data::uniform;

/// Twenty megabytes of points, placements, lines, arcs and splines.
pub(crate) fn text() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| wireframe_file(20_000_000));
    &TEXT
}

/// A conforming wireframe of about this many bytes.
pub fn wireframe_file(size: usize) -> String {
    generate(size).expect("a string takes any text")
}

fn generate(size: usize) -> Result<String, std::fmt::Error> {
    let mut text = String::from(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n",
    );
    let mut numbers = uniform(3).map(|share| 2000.0 * share - 1000.0);
    let mut number = || numbers.next().unwrap_or_default();
    let mut elements = String::new();
    for first in (10_usize..).step_by(12) {
        if text.len() + elements.len() >= size {
            break;
        }
        let [a, b, c, d, direction, vector, line, edge, place, circle, arc, spline] =
            std::array::from_fn(|i| first + i);
        write!(elements, ",#{edge},#{arc},#{spline}")?;
        for point in [a, b, c, d] {
            writeln!(text, "#{point}=CARTESIAN_POINT('',({:.9},{:.9}));", number(), number())?;
        }
        writeln!(text, "#{direction}=DIRECTION('',({:.9},{:.9}));", number(), number())?;
        writeln!(text, "#{vector}=VECTOR('',#{direction},1.);\n#{line}=LINE('',#{a},#{vector});")?;
        writeln!(
            text,
            "#{place}=AXIS2_PLACEMENT_2D('',#{b},$);\n#{circle}=CIRCLE('',#{place},{:.6});",
            number().abs() + 1.0
        )?;
        for (id, basis) in [(edge, line), (arc, circle)] {
            writeln!(
                text,
                "#{id}=TRIMMED_CURVE('',#{basis},(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(2.5)),.T.,.PARAMETER.);"
            )?;
        }
        writeln!(
            text,
            "#{spline}=BEZIER_CURVE('',3,(#{a},#{b},#{c},#{d}),.UNSPECIFIED.,.F.,.F.);"
        )?;
    }
    writeln!(text, "#1=GEOMETRIC_CURVE_SET('',({}));", elements.trim_start_matches(','))?;
    Ok(text
        + "#2=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n#3=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));\n\
        #4=(GEOMETRIC_REPRESENTATION_CONTEXT(2)GLOBAL_UNIT_ASSIGNED_CONTEXT((#2,#3))REPRESENTATION_CONTEXT('',''));\n\
        #5=GEOMETRICALLY_BOUNDED_2D_WIREFRAME_REPRESENTATION('',(#1),#4);\nENDSEC;\nEND-ISO-10303-21;\n")
}
