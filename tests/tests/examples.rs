//! The examples against their accepted pictures, and against the rules of ISO 10303-1312.
//!
//! With `UPDATE_PICTURES=1` the pictures are redrawn. The test then still fails: look at them first.

#![allow(dead_code, reason = "each example brings its `main`")]

#[path = "../../examples/examples/annotated.rs"]
mod annotated;
#[path = "../../examples/examples/block.rs"]
mod block;
#[path = "../../examples/examples/bracket.rs"]
mod bracket;
#[path = "../../examples/examples/flange.rs"]
mod flange;
#[path = "../../examples/examples/gallery.rs"]
mod gallery;
#[path = "../../examples/examples/kit.rs"]
mod kit;
#[path = "../../examples/examples/shaft.rs"]
mod shaft;
#[path = "../../examples/examples/tutorial.rs"]
mod tutorial;

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use wiredraft::marks::{CalloutMarks, Figure, Page, Role};
use wiredraft::{CalloutKind, Document, Export, OutputFormat, Point, Standard};
use wiredraft_examples::{figures, specimens};

fn shop_drawings() -> Vec<(String, Document)> {
    let drawings = [
        ("annotated", annotated::drawing()),
        ("block", block::drawing()),
        ("bracket", bracket::drawing()),
        ("flange", flange::drawing()),
        ("kit", kit::drawing()),
        ("shaft", shaft::drawing()),
        ("tutorial", tutorial::drawing()),
    ];
    drawings.map(|(name, document)| (name.to_owned(), document.unwrap())).into()
}

fn pages() -> impl Iterator<Item = (String, Page)> {
    let all = shop_drawings().into_iter().chain(gallery::drawings().unwrap());
    all.map(|(name, document)| (name, document.default_drawing().unwrap().layout().unwrap()))
}

/// The same but for the last digit of a number, which may differ between CPUs.
fn looks_the_same(a: &str, b: &str) -> bool {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.' || c == '-';
    let tokens = |text: &str| {
        text.as_bytes()
            .chunk_by(|&a, &b| is_numeric(a.into()) == is_numeric(b.into()))
            .map(<[u8]>::to_vec)
            .collect::<Vec<_>>()
    };
    let number = |token: &[u8]| std::str::from_utf8(token).ok()?.parse::<f64>().ok();
    let (a, b) = (tokens(a), tokens(b));
    a.len() == b.len()
        && a.iter().zip(&b).all(|(a, b)| {
            a == b || number(a).zip(number(b)).is_some_and(|(a, b)| (a - b).abs() < 2e-4)
        })
}

#[test]
fn the_pictures_in_assets_are_current() {
    let in_iso = |(name, fill): &(&str, _)| {
        (format!("callouts/{name}"), specimens::document(name, *fill, &Standard::iso()).unwrap())
    };
    let drawn = |(name, draw): &(&str, figures::Draw)| {
        (format!("operations/{name}"), draw().unwrap().document(name).unwrap())
    };
    let of_manual = specimens::ALL.iter().map(in_iso).chain(figures::ALL.iter().map(drawn));
    let mut stale = Vec::new();
    for (name, document) in shop_drawings().into_iter().chain(of_manual) {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../assets/{name}.svg"));
        let mut svg = Vec::new();
        Export::new().write(&document, OutputFormat::Svg, &mut svg).unwrap();
        if !looks_the_same(
            &fs::read_to_string(&path).unwrap_or_default(),
            std::str::from_utf8(&svg).unwrap(),
        ) {
            if std::env::var_os("UPDATE_PICTURES").is_some() {
                fs::write(&path, svg).unwrap();
            }
            stale.push(name);
        }
    }
    assert!(stale.is_empty(), "these pictures changed: {stale:?}");
}

#[test]
fn the_manual_quotes_the_code_of_each_picture() {
    let (manual, source) =
        (include_str!("../../docs/callouts.md"), include_str!("../../examples/src/specimens.rs"));
    for (name, _) in specimens::ALL {
        let function = source.split(&format!("\nfn {name}(")).nth(1).unwrap();
        let body: Vec<&str> = function
            .lines()
            .skip(1)
            .take_while(|&line| line != "    Ok(())")
            .map(|line| &line[4..])
            .collect();
        assert!(
            manual.contains(&format!("callouts/{name}.svg)\n\n```rust\n{}\n```", body.join("\n"))),
            "{name}"
        );
    }
}

#[test]
fn every_callout_keeps_the_rules_of_part_1312() {
    let mut seen = HashSet::new();
    for (name, page) in pages() {
        assert_eq!(page.diagnostics(), [], "{name}");
        for callout in page.callouts() {
            let texts: Vec<_> = callout.labels().map(|label| &label.text).collect();
            assert_eq!(broken_rules(callout), [""; 0], "{name}: {texts:?}");
            seen.extend(callout.entities());
        }
    }
    // The seven dimensions, four other callouts, three directed callouts, and `draughting_elements`.
    assert_eq!(seen.len(), 15, "{seen:?}");
}

#[test]
fn a_callout_that_loses_its_leader_breaks_a_rule() {
    let callouts: Vec<_> =
        pages().flat_map(|(_, page)| page.callouts().cloned().collect::<Vec<_>>()).collect();
    // The first leaves only a text, and the second an arrowhead that points from nowhere.
    for (kind, lost) in [
        (CalloutKind::LeaderDirected, &[Role::LeaderLine, Role::LeaderTerminator][..]),
        (CalloutKind::Note, &[Role::LeaderLine]),
    ] {
        let has_arrow =
            |callout: &CalloutMarks| callout.with_role(Role::LeaderTerminator).count() > 0;
        let mut callout = callouts
            .iter()
            .find(|callout| callout.kind == kind && has_arrow(callout))
            .unwrap()
            .clone();
        callout.marks.retain(|mark| !lost.contains(&mark.role));
        assert!(broken_rules(&callout).contains(&"leader_directed_callout.WR1"), "{kind:?}");
    }
}

fn broken_rules(callout: &CalloutMarks) -> Vec<&'static str> {
    let (entities, count) = (callout.entities(), |role| callout.with_role(role).count());
    let is = |entity| entities.contains(&entity);
    let [lines, projections, leaders] =
        [Role::DimensionLine, Role::ProjectionLine, Role::LeaderLine].map(count);
    let [measured, projected, led] = [
        "dimension_curve_directed_callout",
        "projection_directed_callout",
        "leader_directed_callout",
    ]
    .map(is);
    // `entities` goes by the curves that are there, so a missing leader shows only in the kind or in its arrowhead.
    let needs_leader =
        callout.kind == CalloutKind::LeaderDirected || count(Role::LeaderTerminator) > 0;
    let rules = [
        (
            "draughting_callout.WR1",
            leaders == 0 || (led && projections == 0) || (projected && lines == 0) || measured,
        ),
        ("dimension_curve_directed_callout.WR1", !measured || (1..=2).contains(&lines)),
        ("projection_directed_callout.WR1", !projected || (1..=2).contains(&projections)),
        ("leader_directed_callout.WR1", !(led || needs_leader) || leaders >= 1),
        ("directed callouts' WR2", !(measured || projected || led) || callout.marks.len() >= 2),
        ("draughting_elements.WR2", !measured || projections <= 2),
        ("radius_dimension.WR1", !is("radius_dimension") || projections <= 1),
        ("leader_directed_dimension.WR1", !is("leader_directed_dimension") || leaders == 1),
        (
            "dimension_curve.WR3",
            count(Role::OriginTerminator) <= 1 && count(Role::TargetTerminator) <= 1,
        ),
        ("leader_terminator.WR1", count(Role::LeaderTerminator) <= leaders),
        (
            "structured_dimension_callout.WR3",
            !callout.kind.is_dimension() || count(Role::Value) >= 1,
        ),
        (
            "a dimension is of one of the seven kinds",
            callout.kind.is_dimension() == entities.iter().any(|name| name.ends_with("_dimension")),
        ),
    ];
    rules.into_iter().filter(|(_, holds)| !holds).map(|(rule, _)| rule).collect()
}

/// Every drawn line on a page, as chords.
fn chords(page: &Page) -> Vec<[Point; 2]> {
    let identity = wiredraft::Transform::identity();
    let geometry = page
        .views
        .iter()
        .filter(|view| view.clip.is_none())
        .flat_map(|view| view.geometry.iter().map(|mark| (mark, view.transform)));
    let on_paper = page
        .views
        .iter()
        .flat_map(|view| &view.overlay)
        .chain(page.callouts().flat_map(|callout| &callout.marks))
        .chain(&page.furniture);
    let mut chords = Vec::new();
    for (mark, transform) in geometry.chain(on_paper.map(|mark| (mark, identity))) {
        let curves = match &mark.figure {
            Figure::Curve(curve) => vec![curve.clone()],
            Figure::Symbol(symbol) => [&symbol.strokes[..], &symbol.fills].concat(),
            Figure::Lines(lines) => {
                chords.extend(lines);
                continue;
            }
            _ => continue,
        };
        for run in
            curves.iter().flat_map(|curve| curve.replica(transform).unwrap().flatten(0.02).unwrap())
        {
            chords.extend(run.windows(2).map(|pair| [pair[0], pair[1]]));
        }
    }
    chords
}

#[test]
fn no_line_runs_through_a_callouts_text() {
    for (name, page) in pages() {
        let chords = chords(&page);
        for label in page.callouts().flat_map(CalloutMarks::labels) {
            let corners = label.corners();
            // Two convex shapes are apart if a side of one has all of the other beyond it.
            let beyond = |[a, b]: [Point; 2], points: &[Point]| {
                points.iter().all(|point| (b - a).perp(&(point - a)) <= 0.0)
            };
            let misses = |&[a, b]: &[Point; 2]| {
                beyond([a, b], &corners)
                    || beyond([b, a], &corners)
                    || (0..4).any(|side| beyond([corners[side], corners[(side + 1) % 4]], &[a, b]))
            };
            assert!(chords.iter().all(misses), "{name}: {:?} at {}", label.text, corners[0]);
        }
    }
}

fn written(document: &Document, format: OutputFormat) -> String {
    let mut bytes = Vec::new();
    let diagnostics = Export::new().write(document, format, &mut bytes).unwrap();
    assert!(format == OutputFormat::Svg || diagnostics.is_empty(), "{diagnostics:?}");
    String::from_utf8(bytes).unwrap()
}

#[test]
fn every_example_comes_back_from_step_whole_and_other_readers_see_its_callouts() {
    for (name, document) in shop_drawings().into_iter().chain(gallery::drawings().unwrap()) {
        let step = written(&document, OutputFormat::Step);
        let again = written(&document, OutputFormat::Step);
        // Only the line with the time stamp may differ.
        let [first, second] =
            [&step, &again].map(|text| text.lines().filter(|line| !line.starts_with("FILE_NAME(")));
        assert!(first.eq(second), "{name}");
        let opened = wiredraft::read(step.as_bytes()).unwrap().document;
        assert!(
            looks_the_same(
                &written(&opened, OutputFormat::Svg),
                &written(&document, OutputFormat::Svg)
            ),
            "{name}"
        );
        assert_eq!(
            (opened.standard(), opened.collections()),
            (document.standard(), document.collections()),
            "{name}"
        );

        let foreign = wiredraft::read(step.replace("'wiredraft document'", "'other'").as_bytes())
            .unwrap()
            .document;
        let [theirs, ours] = [&foreign, &document].map(|document| {
            let page = document.default_drawing().unwrap().layout().unwrap();
            let mut texts: Vec<_> = page
                .callouts()
                .flat_map(|callout| {
                    callout.labels().map(|label| (callout.kind.is_dimension(), label.text.clone()))
                })
                .collect();
            texts.sort();
            texts
        });
        assert_eq!(theirs, ours, "{name}");
        assert_eq!(foreign.collections(), document.collections(), "{name}");
    }
}

#[test]
#[ignore = "needs ezdxf; .ci/run installs it"]
fn ezdxf_finds_nothing_wrong_with_any_example() {
    for (name, document) in shop_drawings().into_iter().chain(gallery::drawings().unwrap()) {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.dxf"));
        wiredraft::save(&document, &path).unwrap();
        let audit = std::process::Command::new("python3")
            .args(["-m", "ezdxf", "audit"])
            .arg(&path)
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&audit.stdout);
        assert!(report.contains("No errors found"), "{name}: {report}");
    }
}

#[test]
fn the_checker_is_quiet_on_every_example() {
    for (name, document) in shop_drawings().into_iter().chain(gallery::drawings().unwrap()) {
        assert_eq!(document.check(), [], "{name}");
    }
}

#[test]
fn the_tutorial_quotes_its_program() {
    let program = include_str!("../../examples/examples/tutorial.rs").replace("\n    ", "\n");
    let blocks = include_str!("../../docs/tutorial.md").split("```rust,ignore\n").skip(1);
    let quoted = blocks.map(|rest| rest.split("```").next().unwrap());
    assert!(quoted.map(|code| program.contains(code)).eq([true; 5]));
}
