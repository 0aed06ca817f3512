//! 200 seeded plates in each standard, judged by their SVG and by their generator's numbers.

use wiredraft::{Annotator, Export, FeatureKind, OutputFormat, Standard};
use wiredraft_tests::plates::Plate;
use wiredraft_tests::rendered::Rendered;

/// The numbers in a text, in hundredths.
fn numbers(text: &str) -> Vec<i64> {
    let words = text.split(|own: char| !own.is_ascii_digit() && !matches!(own, '.' | ','));
    words.filter_map(|word| word.replace(',', ".").parse().ok()).map(hundredths).collect()
}

fn hundredths(value: f64) -> i64 {
    (value * 100.0).round() as i64
}

fn sorted(values: impl IntoIterator<Item = i64>) -> Vec<i64> {
    let mut values = Vec::from_iter(values);
    values.sort_unstable();
    values
}

/// Each size as often as its callout counts it.
fn counted(texts: impl IntoIterator<Item = String>) -> Vec<i64> {
    sorted(texts.into_iter().flat_map(|text| match numbers(&text)[..] {
        [size] => vec![size],
        [count, size] => vec![size; count as usize / 100],
        _ => panic!("{text}"),
    }))
}

fn judge(seed: u64, standard: &Standard) {
    let (plate, mut svg) = (Plate::new(seed).unwrap(), Vec::new());
    let done =
        Annotator::new().standard(standard.clone()).annotate(&plate.document().unwrap()).unwrap();
    let written = Export::new().write(&done.document, OutputFormat::Svg, &mut svg).unwrap();
    let picture = Rendered::new(str::from_utf8(&svg).unwrap()).unwrap();
    assert_eq!(picture.collisions(), [""; 0], "seed {seed}");
    assert_eq!([written, done.diagnostics, done.document.check()].concat(), [], "seed {seed}");
    assert!(done.features.iter().all(|feature| feature.is_dimensioned), "seed {seed}");

    let cells: Vec<&str> = picture
        .texts
        .iter()
        .filter(|own| own.class == "sheet")
        .map(|own| own.text.as_str())
        .collect();
    let tags: Vec<String> = picture
        .callouts("leader")
        .into_iter()
        .filter(|text| {
            text.starts_with(|own: char| own.is_ascii_uppercase()) && !text.contains(' ')
        })
        .collect();
    let table: Vec<Vec<i64>> = cells
        .windows(4)
        .filter(|row| row[3].starts_with('⌀') && tags.iter().any(|tag| tag == row[0]))
        .map(|row| numbers(&row[1..].join(" ")))
        .collect();
    let holes: Vec<Vec<i64>> = plate
        .holes
        .iter()
        .map(|(at, sizes)| [at.x, at.y].iter().chain(sizes).copied().map(hundredths).collect())
        .collect();
    assert!(
        table.len() == tags.len() && table.iter().all(|row| holes.contains(row)),
        "seed {seed}: {table:?}"
    );

    let all = |values: &[f64]| sorted(values.iter().copied().map(hundredths));
    let diameters = counted(picture.callouts("diameter"))
        .into_iter()
        .chain(table.iter().flat_map(|row| row[2..].to_vec()));
    assert_eq!(
        sorted(diameters),
        sorted(holes.iter().flat_map(|row| row[2..].to_vec()).chain(all(&plate.pitch_diameters))),
        "seed {seed}"
    );
    assert_eq!(counted(picture.callouts("radius")), all(&plate.radii), "seed {seed}");
    let (chamfers, slots): (Vec<String>, _) = picture
        .callouts("leader")
        .into_iter()
        .filter(|text| !tags.contains(text))
        .partition(|text| text.ends_with("45°"));
    assert_eq!(
        counted(chamfers.iter().map(|text| text.replace("45°", ""))),
        all(&plate.chamfers),
        "seed {seed}"
    );
    assert_eq!(counted(slots), all(&plate.slot_widths), "seed {seed}");

    let (pitches, positions): (Vec<_>, Vec<_>) =
        [picture.callouts("linear"), picture.callouts("ordinate")]
            .concat()
            .iter()
            .map(|text| numbers(text))
            .partition(|own| own.len() > 1);
    assert!(
        pitches.iter().all(|own| own[0] == 400 && all(&plate.pitches).contains(&own[1])),
        "seed {seed}: {pitches:?}"
    );
    let untabled = plate
        .single
        .iter()
        .filter(|at| !table.iter().any(|row| row[..2] == [at.x, at.y].map(hundredths)));
    let expected = (0..2).flat_map(|axis| {
        let mut own = sorted(
            plate.positions[axis]
                .iter()
                .copied()
                .chain(untabled.clone().map(|at| at[axis]))
                .map(hundredths),
        );
        own.dedup();
        own
    });
    assert_eq!(
        sorted(positions.concat().into_iter().filter(|&own| own != 0)),
        sorted(expected),
        "seed {seed}"
    );
    assert_eq!(
        done.features.iter().filter(|own| own.kind == FeatureKind::Row).count(),
        plate.pitches.len(),
        "seed {seed}"
    );
}

fn judge_all(standard: Standard) {
    let failed: Vec<u64> = (0..200)
        .filter(|&seed| {
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| judge(seed, &standard)))
                .is_err()
        })
        .collect();
    assert_eq!(failed, [0; 0]);
}

#[test]
fn in_iso() {
    judge_all(Standard::iso());
}

#[test]
fn in_asme() {
    judge_all(Standard::asme_metric());
}

#[test]
fn in_eskd() {
    judge_all(Standard::eskd());
}
