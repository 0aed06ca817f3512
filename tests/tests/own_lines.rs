//! A callout's own line through its own text.

use wiredraft::marks::{CalloutMarks, Figure, Role};
use wiredraft::{
    Curve, DiagnosticKind, Dimension, Document, Model, Note, Region, Standard, ToleranceFrame,
};
use wiredraft_tests::plates::Random;

/// Whether a line of the callout enters the middle of one of its texts, by clipping it to that.
fn is_struck_through(callout: &CalloutMarks) -> bool {
    let roles = [Role::DimensionLine, Role::ProjectionLine, Role::LeaderLine];
    callout.labels().any(|label| {
        let corners = label.corners();
        let middle = corners[0].lerp(&corners[2], 0.5);
        let inner = Curve::polygon(&corners.map(|corner| corner.lerp(&middle, 0.3))).unwrap();
        let inner = Region::new(inner).unwrap();
        callout.marks.iter().any(|mark| match &mark.figure {
            Figure::Curve(line) if roles.contains(&mark.role) => {
                !inner.clip(line).unwrap().is_empty()
            }
            _ => false,
        })
    })
}

/// Whether any text is struck through, and whether the checker says so.
fn judged(part: Model, standard: Standard) -> [bool; 2] {
    let mut document = Document::new();
    document.set_standard(standard);
    document.add_model(part);
    let page = document.default_drawing().unwrap().layout().unwrap();
    let is_reported = document.check().iter().any(|found| {
        found.kind() == Some(DiagnosticKind::LabelOnLine) && found.message().contains("its own")
    });
    [page.callouts().any(is_struck_through), is_reported]
}

/// One callout of a seeded kind on a small wedge, with a long text, and perhaps a position.
fn wedge(seed: u64, is_placed_by_hand: bool) -> Model {
    let mut random = Random(seed);
    let mut part = Model::new("Wedge");
    let mut size = |low, high| random.whole(low, high) as f64;
    let corners = [[0.0, 0.0], [size(3, 40), 0.0], [size(2, 30), size(2, 30)]];
    let edge = part.add(Curve::polygon(&corners).unwrap());
    let hole = part.add(Curve::circle([-40.0, 0.0], size(1, 20)).unwrap());
    let at = [size(0, 80) - 40.0, size(0, 80) - 40.0];
    let [base, slope, back] = [0, 1, 2].map(|index| edge.segment(index));
    let dimension = match seed % 7 {
        0 => Dimension::horizontal(edge.left(), edge.right()),
        1 => Dimension::vertical(edge.bottom(), edge.top()),
        2 => Dimension::length(slope),
        3 => Dimension::angle(base, back),
        4 => Dimension::diameter(hole),
        5 => Dimension::radius(hole),
        _ => {
            let note = Note::new("Harden\nand grind\nall over", slope);
            part.annotate(if is_placed_by_hand { note.at(at) } else { note });
            return part;
        }
    };
    let dimension = dimension.suffix(random.pick(&["", " typical", " typical\nboth sides"]));
    let id = part.annotate(if is_placed_by_hand { dimension.at(at) } else { dimension });
    if seed % 7 == 4 {
        part.annotate(ToleranceFrame::straightness(0.1).diametral().on(id));
    }
    part
}

fn standard(seed: u64) -> Standard {
    [Standard::iso, Standard::asme, Standard::eskd][seed as usize % 3]()
}

#[test]
fn the_placer_keeps_a_text_off_its_own_lines() {
    let faulty = (0..420).filter(|&seed| judged(wedge(seed, false), standard(seed)) != [false; 2]);
    assert_eq!(Vec::from_iter(faulty), [0; 0]);
}

#[test]
fn the_checker_finds_every_text_that_a_given_position_puts_on_its_own_line() {
    let verdicts = (0..420).map(|seed| (seed, judged(wedge(seed, true), standard(seed))));
    let struck = Vec::from_iter(verdicts.filter(|(_, [is_struck, _])| *is_struck));
    assert!(!struck.is_empty() && struck.iter().all(|(_, [_, found])| *found), "{struck:?}");
}
