//! Models, instances and documents.

use std::f64::consts::{FRAC_PI_4, SQRT_2, TAU};
use std::sync::Arc;

use approx::assert_abs_diff_eq;
use wiredraft_draughting::{Color, Document, Error, Figure, Model, Pen, Standard};
use wiredraft_geometry::{Curve, Placement, Transform};

use crate::support::{assert_near, plate, try_page};

#[test]
fn a_summary_expands_instances_and_keeps_turned_bounds_tight() {
    let mut disc = Model::new("disc");
    disc.add(Curve::circle([10.0, 0.0], 1.0).unwrap());
    let mut host = Model::new("host");
    host.place(
        disc,
        Transform::rotation(FRAC_PI_4).unwrap().then(&Transform::scaling(2.0).unwrap()),
    )
    .unwrap();
    let summary = host.summary();
    assert_abs_diff_eq!(summary.length, 2.0 * TAU, epsilon = 1e-12);
    assert_near(
        [summary.bounds.unwrap().x0, summary.bounds.unwrap().y1],
        [10.0 * SQRT_2 - 2.0, 10.0 * SQRT_2 + 2.0],
    );
}

#[test]
fn runaway_sharing_is_refused() {
    let doubled = |inner: Arc<Model>, _| {
        let mut outer = Model::new("outer");
        outer.place(inner.clone(), Placement::default())?;
        outer.place(inner, Placement::default())?;
        Ok::<_, Error>(Arc::new(outer))
    };
    assert_eq!((0..40).try_fold(Arc::new(plate(1.0).0), doubled).unwrap_err(), Error::TooLarge);
}

#[test]
fn an_edit_reaches_every_model_that_places_the_edited_one() {
    let (part, edge) = plate(10.0);
    let mut document = Document::new();
    let part = document.add_model(part);
    let mut pair = Model::new("pair");
    for x in [0.0, 50.0] {
        pair.place(part.clone(), Placement::at([x, 0.0]).unwrap()).unwrap();
    }
    document.add_model(pair);
    document
        .edit("plate", |part| part.replace(edge, Curve::rectangle([0.0, 0.0], [20.0, 40.0])?))
        .unwrap();
    assert_eq!(document.drawing("pair").unwrap().summary().unwrap().length, 240.0);
    assert_eq!(document.edit("nothing", |_| Ok(())), Err(Error::UnknownId("nothing".into())));
}

#[test]
fn a_model_is_checked_as_a_wireframe_and_comes_back_the_same() {
    let (mut part, _) = plate(10.0);
    part.add(Curve::line([0.0, 0.0], [1.0, 0.0]).unwrap());
    let mut host = Model::new("host");
    host.place(part, Transform::scaling(3.0).unwrap()).unwrap();
    let wireframe = host.to_wireframe().unwrap();
    assert!(
        wireframe
            .check(1e-6)
            .iter()
            .map(|finding| &finding.code()[finding.code().len() - 3..])
            .eq(["WR5", "WR6"])
    );
    assert_eq!(Model::from_wireframe(&wireframe).unwrap().summary(), host.summary());
    assert_eq!(
        try_page(&host, Standard::iso()).unwrap().diagnostics()[0].code(),
        "unbounded-curve"
    );
}

#[test]
fn a_look_comes_from_the_pen_then_the_layer_then_the_instance() {
    let (red, blue, green) = (Color(255, 0, 0), Color(0, 0, 255), Color(0, 128, 0));
    let mut part = Model::new("part");
    for pen in [
        Pen::new().layer("holes").color(red),
        Pen::new().layer("holes"),
        Pen::thin(),
        Pen::new().layer("off"),
    ] {
        part.add_with(Curve::circle([0.0, 0.0], 60.0).unwrap(), &pen);
    }
    let mut host = Model::new("host");
    let instance = host.place(part, Placement::default()).unwrap();
    host.set_pen(instance, &Pen::new().color(green)).unwrap();
    let mut document = Document::new();
    document.add_model(host);
    document.set_layer("holes", Pen::new().color(blue));
    document.set_layer("off", Pen::new().invisible());
    let page = document.default_drawing().unwrap().layout().unwrap();
    let Figure::Block(block) = &page.views[0].geometry[0].figure else { panic!("a block") };
    assert!(block.0.iter().map(|mark| (mark.ink.color, mark.ink.width)).eq([
        (red, 0.5),
        (blue, 0.5),
        (green, 0.25)
    ]));
}

#[test]
fn a_bare_model_of_any_size_gets_a_page_and_lines_that_suit_it() {
    for (size, page_size, width) in
        [(2.0, 2.2, 0.01), (200.0, 210.0, 0.5), (2e6, 2000.0 * 307.0 / 297.0, 0.5 * 2000.0 / 297.0)]
    {
        let mut model = Model::new("disc");
        model.add(Curve::circle([1e6, 0.0], size / 2.0).unwrap());
        let page = try_page(&model, Standard::iso()).unwrap();
        assert_near([page.size.x, page.views[0].geometry[0].ink.width], [page_size, width]);
    }
}

#[test]
fn an_edit_never_picks_one_of_two_models_with_an_id() {
    let mut document = wiredraft_draughting::Document::new();
    document.add_model(plate(10.0).0);
    assert_eq!(document.edit("plate", |_| Ok(())), Ok(()));
    document.add_model(plate(20.0).0);
    assert!(document.edit("plate", |_| Ok(())).unwrap_err().to_string().contains("several models"));
}

#[test]
fn a_dimension_follows_an_instance_that_is_moved() {
    let (inner, edge) = plate(10.0);
    let mut host = Model::new("host");
    let placed = host.place(inner, Transform::identity()).unwrap();
    let id = host
        .annotate(wiredraft_draughting::Dimension::horizontal([0.0, 0.0], placed.of(edge.right())));
    host.move_instance(placed, Transform::translation([7.0, 0.0]).unwrap()).unwrap();
    assert_eq!(crate::support::drawn(&host, id).texts(), ["17"]);
}
