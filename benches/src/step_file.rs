//! A generated wireframe file for the parsers.

use std::fmt::Write;
use std::sync::LazyLock;

use crate::data::uniform;

const SIZE: usize = 20_000_000;

/// Twenty megabytes of points, placements, lines, arcs and splines.
pub(crate) fn text() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| generate().expect("a string takes any text"));
    &TEXT
}

fn generate() -> Result<String, std::fmt::Error> {
    let mut text = String::from(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n",
    );
    let mut numbers = uniform(3).map(|share| 2000.0 * share - 1000.0);
    let mut number = || numbers.next().unwrap_or_default();
    for first in (1_usize..).step_by(12) {
        if text.len() >= SIZE {
            break;
        }
        let [a, b, c, d, direction, vector, line, edge, place, circle, arc, spline] =
            std::array::from_fn(|i| first + i);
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
    Ok(text + "ENDSEC;\nEND-ISO-10303-21;\n")
}
