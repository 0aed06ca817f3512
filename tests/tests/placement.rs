//! Callouts that are given no position, judged by the SVG.

use wiredraft::{
    Balloon, CalloutId, Curve, CurveId, Dimension, Document, Export, Model, Note, OutputFormat,
    Point, Standard, SurfaceTexture, Text, ToleranceFrame,
};
use wiredraft_tests::rendered::Rendered;

fn bare(model: &Model) -> Document {
    let mut document = Document::new();
    document.add_model(model.clone());
    document
}

fn svg(model: &Model) -> (String, Vec<String>) {
    let mut bytes = Vec::new();
    let found = Export::new().write(&bare(model), OutputFormat::Svg, &mut bytes).unwrap();
    (String::from_utf8(bytes).unwrap(), found.iter().map(|own| own.code().to_owned()).collect())
}

#[track_caller]
fn assert_clean(model: &Model) {
    let (text, codes) = svg(model);
    assert_eq!([Rendered::new(&text).unwrap().collisions(), codes].concat(), [""; 0]);
    assert_eq!(bare(model).check(), []);
}

/// The middle of each callout's first text, in the model.
fn places(model: &Model, ids: &[CalloutId]) -> Vec<Point> {
    let page = bare(model).default_drawing().unwrap().layout().unwrap();
    let place = |id: &CalloutId| {
        let corners =
            page.callouts().find(|own| own.id == *id).unwrap().labels().next().unwrap().corners();
        page.views[0].transform.inverse().point(corners[0].lerp(&corners[2], 0.5))
    };
    ids.iter().map(place).collect()
}

fn plate(holes: &[[f64; 2]]) -> (Model, CurveId, Vec<CurveId>) {
    let mut model = Model::new("Plate");
    let edge = model.add(Curve::rectangle([0.0, 0.0], [120.0, 70.0]).unwrap());
    let holes = holes.iter().map(|&at| model.add(Curve::circle(at, 1.5).unwrap())).collect();
    (model, edge, holes)
}

#[test]
fn short_baselines_and_a_leader_keep_clear_of_each_other() {
    let (mut model, edge, holes) = plate(&[[4.0, 8.0], [8.0, 8.0], [12.0, 8.0], [60.0, 8.0]]);
    let ids = model.annotate_all(Dimension::baseline([1.0, 0.0], edge.left(), holes.clone()));
    model.annotate(Dimension::diameter(holes[1]).count(4));
    assert_clean(&model);
    let rows: Vec<f64> = places(&model, &ids).iter().map(|at| at.y).collect();
    let pitch = Standard::iso().dimensions.row_pitch;
    assert!(
        rows[0] < 0.0 && rows.windows(2).all(|pair| (pair[0] - pair[1] - pitch).abs() < 1e-6),
        "{rows:?}"
    );
}

#[test]
fn many_callouts_on_one_spot_fan_out() {
    let (mut model, edge, holes) = plate(&[[20.0, 50.0]]);
    model.annotate(Dimension::diameter(holes[0]));
    model.annotate_all(["Ream", "Deburr", "Mask"].map(|text| Note::new(text, holes[0])));
    model.annotate_all([
        SurfaceTexture::ra(1.6).on(edge.top()),
        SurfaceTexture::rz(6.3).on(edge.top()),
    ]);
    assert_clean(&model);
}

#[test]
fn a_given_position_is_kept_and_others_give_way() {
    let (mut model, _, holes) = plate(&[[20.0, 50.0], [100.0, 20.0]]);
    let free = model.annotate(Note::new("Free", holes[0]));
    let wanted = places(&model, &[free])[0];
    let fixed = model.annotate(Note::new("Kept", holes[1]).at(wanted));
    let [moved, kept] = places(&model, &[free, fixed])[..] else { unreachable!() };
    assert!(
        (kept - wanted).norm() < 9.0 && (moved - wanted).norm() > 4.0,
        "{kept} {moved} {wanted}"
    );
    model.remove_callout(free).unwrap();
    assert!((places(&model, &[fixed])[0] - kept).norm() < 1e-9);
}

#[test]
fn a_small_edit_moves_nothing_else() {
    let at = [[15.0, 15.0], [40.0, 55.0], [70.0, 20.0], [100.0, 50.0], [105.0, 12.0]];
    let (mut model, edge, holes) = plate(&at);
    let mut ids = model.annotate_all(Dimension::baseline([1.0, 0.0], edge.left(), holes.clone()));
    ids.extend(model.annotate_all(holes.iter().map(|&hole| Dimension::diameter(hole))));
    assert_eq!(svg(&model), svg(&model.clone()));
    let before = places(&model, &ids);
    model.replace(holes[1], Curve::circle([41.0, 55.0], 1.6).unwrap()).unwrap();
    for (index, (old, new)) in before.iter().zip(places(&model, &ids)).enumerate() {
        assert!(
            (old - new).norm() < if index % 5 == 1 { 6.0 } else { 1e-6 },
            "{index}: {old} {new}"
        );
    }
}

#[test]
fn balloons_line_up_outside_the_part() {
    let (mut model, _, holes) = plate(&[[20.0, 60.0], [45.0, 55.0], [70.0, 62.0], [95.0, 58.0]]);
    let ids =
        model.annotate_all(holes.iter().zip(1..).map(|(&hole, item)| Balloon::new(item, hole)));
    let found = places(&model, &ids);
    assert!(found.iter().all(|at| at.y > 70.0 && (at.y - found[0].y).abs() < 1e-6), "{found:?}");
    assert_clean(&model);
}

#[test]
fn with_no_clean_place_it_says_so_and_still_draws() {
    let (mut model, ..) = plate(&[]);
    for row in 0..15 {
        model.add_text(Text::new(
            "WALL OF WORDS, WALL OF WORDS",
            [20.0, 8.0 + 3.7 * f64::from(row)],
        ));
    }
    model.annotate(Note::new("Here", [55.0, 35.0]));
    let (text, codes) = svg(&model);
    assert_eq!(codes, ["crowded"]);
    assert!(text.contains("aria-label=\"Here\""));
}

#[test]
fn a_size_with_a_frame_takes_a_longer_leader_to_get_off_the_part() {
    let (mut model, _, holes) = plate(&[[60.0, 35.0]]);
    let size = model.annotate(Dimension::diameter(holes[0]));
    let frame = model.annotate(ToleranceFrame::straightness(0.1).diametral().on(size));
    // It takes the usual way out, so that the placer has to choose another.
    model.add_text(Text::new("KEEP THIS CORNER FREE OF LEADERS", [70.0, 74.0]));
    for at in places(&model, &[size, frame]) {
        assert!(!(0.0..120.0).contains(&at.x) || !(0.0..70.0).contains(&at.y), "{at}");
    }
    assert_clean(&model);
}

#[test]
fn a_sign_leaves_a_chamfer_its_way_in() {
    let mut model = Model::new("Hub");
    let hub = [[0.0, 0.0], [30.0, 0.0], [30.0, 70.0], [17.0, 70.0], [17.0, 40.0], [1.5, 40.0]];
    let edge = model.add(Curve::polygon(&[&hub[..], &[[0.0, 38.5]]].concat()).unwrap());
    model.annotate(Dimension::vertical(edge.bottom(), edge.segment(4)).left());
    model.annotate(SurfaceTexture::ra(1.6).on(edge.segment(4)));
    let chamfer = model.annotate(Dimension::chamfer(edge.segment(5)));
    // Lower down, its leader would cross the dimension line or the part.
    let at = places(&model, &[chamfer])[0];
    assert!(at.x < 0.0 && at.y > 40.0, "{at}");
    assert_clean(&model);
}
