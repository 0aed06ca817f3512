//! What a dimension says.

use wiredraft_draughting::{Dimension, Model, Rounding, Standard};

use crate::support::{refusal, with};

pub(crate) fn size(length: f64) -> Dimension {
    Dimension::horizontal([0.0, 0.0], [length, 0.0])
}

pub(crate) fn says(dimension: Dimension, standard: &Standard) -> String {
    with(&Model::new("bare"), dimension, standard.clone()).texts().join(" ")
}

#[test]
fn values_are_rounded_once_in_decimal() {
    let mut standard = Standard::iso();
    assert_eq!(
        says(
            Dimension::aligned([300_000.1, 50_000.0], [300_000.100_000_000_06, 50_060.0]),
            &standard
        ),
        "60"
    );
    assert_eq!(says(size(200.0).places(0), &standard), "200");
    assert_eq!(
        [1.425, 1.435, 0.5, 9.999].map(|length| says(size(length), &standard)),
        ["1,42", "1,44", "0,5", "10"]
    );
    standard.numbers.rounding = Rounding::HalfAwayFromZero;
    assert_eq!(says(size(1.425), &standard), "1,43");
}

#[test]
fn tolerances_keep_their_digits_and_signs() {
    let cases = [
        (size(12.0).deviations(0.02, -0.08), "12 +0,02 −0,08"),
        (size(32.0).deviations(0.25, -0.1), "32 +0,25 −0,10"),
        (size(32.0).deviations(-0.041, -0.02), "32 −0,020 −0,041"),
        (size(32.0).deviations(-0.0, -0.2), "32 0 −0,2"),
        (size(25.1234).plus_minus(0.0065), "25,1234 ±0,0065"),
        (size(25.0).plus_minus(0.0065).places(1), "25 ±0,0065"),
        (size(32.0).limits(0.2, -0.2), "32,2 31,8"),
        (size(25.0).limits(0.45, 0.0).diametral(), "⌀ 25,45 25,00"),
        (size(32.0).reference(), "(32)"),
        (size(32.0).plus_minus(1.0).basic(), "32"),
        (size(32.0).maximum(), "32 max."),
        (size(20.0).thread().count(2).suffix("×1,5"), "2× M20 ×1,5"),
    ];
    for (dimension, text) in cases {
        assert_eq!(says(dimension, &Standard::iso()), text);
    }
}

#[test]
fn a_bare_zero_stands_in_the_units_column() {
    let stack = with(&Model::new("bare"), size(32.0).deviations(0.0, -0.2), Standard::iso());
    let sign = wiredraft_draughting::lettering::width("−0", 3.5);
    approx::assert_abs_diff_eq!(
        stack.text_box("0").x1,
        stack.text_box("−0,2").x0 + sign,
        epsilon = 1e-9
    );
    assert!(stack.text_box("0").y0 > stack.text_box("−0,2").y1);
}

#[test]
fn useless_tolerances_are_refused() {
    let model = Model::new("bare");
    assert!(refusal(&model, size(5.0).plus_minus(-0.1)).contains("positive"));
    assert!(refusal(&model, size(5.0).deviations(0.1, 0.1)).contains("no width"));
    assert!(refusal(&model, size(5.0).limits(f64::NAN, 0.1)).contains("NaN"));
}
