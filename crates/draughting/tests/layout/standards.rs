//! Where ASME and ESKD differ from ISO, and units.

use approx::assert_abs_diff_eq;
use wiredraft_draughting::{Dimension, FitForm, Role, Standard, ToleranceFrame};
use wiredraft_geometry::Vector;
use wiredraft_product::{INCH, Unit};

use crate::numbers::{says, size};
use crate::support::{assert_near, plate, try_page, with};

#[test]
fn each_standard_writes_numbers_its_own_way() {
    let (iso, inch, metric, eskd) =
        (Standard::iso(), Standard::asme(), Standard::asme_metric(), Standard::eskd());
    let cases = [
        (size(0.5 * INCH), &inch, ".500"),
        (size(1.25 * INCH).deviations(0.0, -0.005 * INCH), &inch, "1.250 +.000 −.005"),
        (size(0.75 * INCH).limits(0.0, -0.002 * INCH), &inch, ".750 .748"),
        (size(1.25 * INCH).plus_minus(0.0005 * INCH), &inch, "1.2500 ±.0005"),
        (size(INCH).fit("H7").unwrap(), &inch, "1.0008 1.0000"),
        (size(12.5).deviations(0.25, -0.1).count(2), &metric, "2X 12.5 +0.25 −0.10"),
        (
            size(30.0).fit("f7").unwrap().fit_form(FitForm::LimitsAndClass),
            &metric,
            "29.980 29.959 ( 30 f7 )",
        ),
        (
            size(30.0).fit("f7").unwrap().fit_form(FitForm::ClassAndDeviations),
            &iso,
            "30 f7 ( −0,020 −0,041 )",
        ),
        (size(32.0).deviations(0.0, -0.2), &eskd, "32 −0,2"),
        (size(8.0).diametral().count(4), &eskd, "4 отв. ⌀8"),
        (size(32.0).reference(), &eskd, "32*"),
        (size(1500.0).unit(Unit::si(wiredraft_product::SiName::Metre)), &iso, "1,5 m"),
    ];
    for (dimension, standard, text) in cases {
        assert_eq!(says(dimension, standard), text);
    }
}

#[test]
fn a_second_unit_keeps_its_own_zeros_and_rounds_limits_inward() {
    let mut standard = Standard::iso();
    standard.numbers.secondary_unit = Some(Unit::inch());
    assert_eq!(says(size(12.7), &standard), "12,7 [ .500 ]");
    // 30.1 mm is 1.18504 in, and 29.9 mm is 1.17717 in.
    assert_eq!(says(size(30.0).limits(0.1, -0.1), &standard), "30,1 29,9 [ 1.1850 1.1772 ]");
    assert_eq!(says(size(20.0).thread(), &standard), "M20");
    assert_eq!(
        says(size(INCH).plus_minus(0.005 * INCH).dual(Unit::millimetre()), &Standard::asme()),
        "1.000 ±.005 [ 25.4 ±0.127 ]"
    );
}

#[test]
fn asme_text_is_level_in_a_gap_and_extension_lines_stand_off() {
    let (model, edge) = plate(100.0);
    let height =
        with(&model, Dimension::vertical(edge.bottom(), edge.top()), Standard::asme_metric());
    assert_eq!(height.label("40").placement.x_axis(), Vector::x());
    assert_near(height.foot("40"), [110.0, 18.5]);
    let [[_, below], [above, _]] = height.lines(Role::DimensionLine)[..] else {
        panic!("two pieces")
    };
    assert_near([below.y, above.y], [17.5, 22.5]);
    let [start, end] = height.lines(Role::ProjectionLine)[0];
    assert_near([start.x, end.x], [101.5, 113.0]);
}

#[test]
fn eskd_puts_a_backward_leaning_value_on_a_shelf() {
    let (model, _) = plate(100.0);
    let steep = with(&model, Dimension::aligned([0.0, 0.0], [-14.0, 48.0]), Standard::eskd());
    assert_eq!(
        (steep.label("50").placement.x_axis(), steep.lines(Role::LeaderLine).len()),
        (Vector::x(), 1)
    );
    assert_abs_diff_eq!(steep.label("50").slant, 15_f64.to_radians());
}

#[test]
fn a_composite_frame_has_one_symbol_for_both_rows() {
    let (model, edge) = plate(100.0);
    let composite = || ToleranceFrame::position(0.5).diametral().datums(["A", "B"]).refined(0.1);
    let frame = with(&model, composite().datums(["A"]).on(edge.top()), Standard::asme_metric());
    assert_eq!(frame.texts(), ["⌀0.5", "A", "B", "⌀0.1", "A"]);
    assert_abs_diff_eq!(frame.boxes()[0].height(), 12.0, epsilon = 1e-9);
    assert!(
        composite()
            .datums(["B"])
            .validate(&Standard::asme())
            .unwrap_err()
            .to_string()
            .contains("repeat the datums")
    );
    assert!(
        composite()
            .refined(0.2)
            .validate(&Standard::asme())
            .unwrap_err()
            .to_string()
            .contains("finer")
    );
}

#[test]
fn a_useless_standard_is_refused_by_field() {
    let mut standard = Standard::iso();
    standard.text.height = f64::NAN;
    assert!(
        try_page(&plate(1.0).0, standard).unwrap_err().to_string().contains("text.height is NaN")
    );
}
