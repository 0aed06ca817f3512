//! ISO 286 and ISO 2768-1.

use wiredraft_draughting::{Fit, GeneralTolerance, ToleranceClass};

fn micrometres(class: &str, size: f64) -> wiredraft_draughting::Result<[f64; 2]> {
    Ok(class
        .parse::<ToleranceClass>()?
        .deviations(size)?
        .map(|deviation| (deviation * 1e4).round() / 10.0))
}

#[test]
fn published_deviations_hold() {
    let mut count = 0;
    for line in include_str!("fit_values.txt").lines().filter(|line| !line.starts_with('#')) {
        let (class, cases) = line.split_once(' ').unwrap();
        for case in cases.split(' ') {
            let numbers: Vec<f64> =
                case.split([':', '/']).map(|number| number.parse().unwrap()).collect();
            assert_eq!(
                micrometres(class, numbers[0]).unwrap(),
                numbers[1..],
                "{class} at {}",
                numbers[0]
            );
            count += 1;
        }
    }
    assert_eq!(count, 405);
}

#[test]
fn the_special_cases_hold() {
    let cases = [
        ("K7", 25.0, [6.0, -15.0]),
        ("N9", 25.0, [0.0, -52.0]),
        ("N9", 2.0, [-4.0, -29.0]),
        ("M6", 300.0, [-9.0, -41.0]),
        ("js7", 25.0, [10.5, -10.5]),
        ("H7", 30.0, [21.0, 0.0]),
        ("H7", 30.001, [25.0, 0.0]),
    ];
    for (class, size, deviations) in cases {
        assert_eq!(micrometres(class, size).unwrap(), deviations, "{class} at {size}");
    }
    assert_eq!("H7/g6".parse::<Fit>().unwrap().clearance(25.0).unwrap(), [0.007, 0.041]);
}

#[test]
fn classes_that_do_not_exist_are_refused() {
    for (class, size) in [
        ("t6", 10.0),
        ("K9", 10.0),
        ("j9", 10.0),
        ("a11", 1.0),
        ("H14", 0.8),
        ("H7", 501.0),
        ("H7", f64::NAN),
        ("Js7", 9.0),
        ("H19", 9.0),
        ("7", 9.0),
        ("", 9.0),
        ("Н7", 9.0),
    ] {
        assert!(micrometres(class, size).is_err(), "{class} at {size}");
    }
    assert!("g6/H7".parse::<Fit>().is_err());
}

#[test]
fn general_tolerances_follow_their_ranges() {
    use GeneralTolerance::{Coarse, Fine, Medium, VeryCoarse};
    assert_eq!(
        [0.4, 0.5, 30.0, 30.1, 4001.0].map(|size| Medium.length(size)),
        [None, Some(0.1), Some(0.2), Some(0.3), None]
    );
    assert_eq!(
        [Fine.length(3000.0), VeryCoarse.length(2.0), Coarse.broken_edge(4.0)],
        [None, None, Some(1.0)]
    );
    assert_eq!(Fine.angle(100.0), Some((1.0_f64 / 3.0).to_radians()));
}
