//! A stated number governs all that is worked out from the size, in every output.

use wiredraft::*;

/// A bar that is drawn 100 long.
fn bar(standard: Standard, finish: impl FnOnce(Dimension) -> Dimension) -> Document {
    let mut bar = Model::new("Bar");
    let edge = bar.add(Curve::rectangle([0.0, 0.0], [100.0, 20.0]).unwrap());
    bar.annotate(finish(Dimension::horizontal(edge.left(), edge.right())));
    Document::single_sheet(bar, standard)
}

fn words(document: &Document) -> Result<String> {
    let page = document.default_drawing().unwrap().layout()?;
    let labels = page.callouts().flat_map(|callout| callout.labels());
    Ok(Vec::from_iter(labels.map(|label| &*label.text)).join(" "))
}

fn h7(dimension: Dimension, form: FitForm) -> Dimension {
    dimension.fit("h7").unwrap().fit_form(form)
}

fn reopened(document: &Document, format: OutputFormat) -> Result<Document> {
    let mut bytes = Vec::new();
    Export::new().write(document, format, &mut bytes)?;
    Ok(read(&bytes)?.document)
}

fn is_wrong(document: &Document) -> bool {
    document.check().iter().any(|found| found.kind() == Some(DiagnosticKind::WrongValue))
}

type Finish = fn(Dimension) -> Dimension;

#[test]
fn tolerances_follow_the_stated_number_in_every_format() -> Result<()> {
    // IT7 is 57 µm from 315 to 400 mm, and 340 mm are 13.3858 inches.
    let cases: [(&str, Finish, &str); 7] = [
        ("340", |size| size.limits(0.0, -0.2), "340,0 339,8"),
        ("340,125", |size| size.limits(0.1, -0.2), "340,225 339,925"),
        ("⌀340.5", |size| size.limits(0.1, -0.2), "⌀ 340,6 340,3"),
        ("340", |size| h7(size, FitForm::Limits), "340,000 339,943"),
        ("340", |size| h7(size, FitForm::ClassAndDeviations), "340 h7 ( 0 −0,057 )"),
        ("340", |size| size.dual(Unit::inch()), "340 [ 13.386 ]"),
        ("12.5", |size| size.unit(Unit::inch()).dual(Unit::millimetre()), "12.5 in [ 317,5 ]"),
    ];
    for (text, finish, expected) in cases {
        let document = bar(Standard::iso(), |size| finish(size.stating(text)));
        assert_eq!(words(&document)?, expected);
        assert!(is_wrong(&document), "{expected}");
        let marked = bar(Standard::iso(), |size| finish(size.stating(text).not_to_scale()));
        assert_eq!(marked.check(), [], "{expected}");
        for format in [OutputFormat::Step, OutputFormat::Dxf] {
            // DXF has a hyphen for the minus sign.
            let read_back = words(&reopened(&document, format)?)?.replace('-', "−");
            assert_eq!(read_back, expected, "{format:?}");
            assert!(is_wrong(&reopened(&document, format)?), "{expected} in {format:?}");
            assert!(!is_wrong(&reopened(&marked, format)?), "{expected} in {format:?}");
        }
    }
    Ok(())
}

#[test]
fn a_stated_angle_has_its_own_limits() -> Result<()> {
    let mut wedge = Model::new("Wedge");
    let angle = Dimension::angle_at([0.0, 0.0], [50.0, 0.0], [50.0, 50.0]);
    wedge.annotate(angle.stating("30°30′").limits(1_f64.to_radians(), 0.0));
    assert_eq!(words(&Document::single_sheet(wedge, Standard::iso()))?, "31,5° 30,5°");
    Ok(())
}

#[test]
fn nothing_is_worked_out_from_a_text_that_is_no_number() -> Result<()> {
    let needy: [Finish; 3] = [
        |size| size.limits(0.0, -0.2),
        |size| h7(size, FitForm::ClassAndDeviations),
        |size| size.dual(Unit::inch()),
    ];
    for text in ["L", "340 TYP", "1.200", "1e3", "inf", "-5", ""] {
        for finish in needy {
            let error = words(&bar(Standard::iso(), |size| finish(size.stating(text))));
            assert_eq!(error.unwrap_err().kind(), ErrorKind::NumberNeeded, "{text}");
        }
    }
    let mut dual = Standard::iso();
    dual.numbers.secondary_unit = Some(Unit::inch());
    assert_eq!(words(&bar(dual.clone(), |size| size.stating("L").plus_minus(0.1)))?, "L ±0,1");
    assert_eq!(words(&bar(dual, |size| h7(size.stating("D"), FitForm::Class)))?, "D h7");
    Ok(())
}

#[test]
fn no_other_number_in_the_text_excuses_a_wrong_size() {
    let cases: [(Finish, bool); 5] = [
        (|size| size.stating("100,8").limits(0.0, -0.2), true),
        (|size| size.stating("2540").dual(Unit::inch()), true),
        (|size| size.stating("25").count(100), true),
        (|size| size.stating("100").limits(-0.1, -0.2), false),
        (|size| size.stating("340").suffix(" NTS"), false),
    ];
    for (index, (finish, expected)) in cases.into_iter().enumerate() {
        assert_eq!(is_wrong(&bar(Standard::iso(), finish)), expected, "case {index}");
    }
}

#[test]
fn only_an_underline_marks_a_size_and_not_a_shelf() {
    for standard in [Standard::iso(), Standard::asme_metric(), Standard::eskd()] {
        let led = |size: Dimension| size.stating("340").leader_to([50.0, 20.0]);
        assert!(is_wrong(&bar(standard.clone(), led)));
        assert_eq!(bar(standard, |size| led(size).not_to_scale()).check(), []);
    }
}
