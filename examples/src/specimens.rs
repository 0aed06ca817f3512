//! One small model for each kind of callout. The gallery shows them all, and the manual quotes their code.

use std::f64::consts::{FRAC_PI_2, TAU};

use wiredraft::geometry::Knots;
use wiredraft::{
    Balloon, CenterLine, Characteristic, Curve, CuttingPlane, DatumFeature, DatumTarget, Dimension,
    Document, FitForm, Hatch, INCH, Lay, Model, Note, Pen, Result, Standard, SurfaceTexture, Text,
    ToleranceFrame, Transform, Unit,
};

/// Fills a model, which may depend on the standard.
pub type Specimen = fn(&mut Model, &Standard) -> Result<()>;

/// Each with the name of its function.
pub const ALL: &[(&str, Specimen)] = &[
    ("linear", linear),
    ("chains", chains),
    ("tight", tight),
    ("angles", angles),
    ("radii", radii),
    ("long_radii", long_radii),
    ("diameters", diameters),
    ("curve_lengths", curve_lengths),
    ("ordinates", ordinates),
    ("leaders", leaders),
    ("tolerances", tolerances),
    ("fits", fits),
    ("units", units),
    ("directions", directions),
    ("datums", datums),
    ("targets", targets),
    ("characteristics", characteristics),
    ("modifiers", modifiers),
    ("textures", textures),
    ("centers", centers),
    ("sections", sections),
];

fn linear(part: &mut Model, _: &Standard) -> Result<()> {
    let corners = [
        ([0.0, 0.0], 0.0),
        ([70.0, 0.0], 0.0),
        ([70.0, 16.0], 0.0),
        ([38.0, 40.0], 16.0),
        ([0.0, 40.0], 0.0),
    ];
    let edge = part.add(Curve::rounded_polygon(&corners)?);
    let slope = edge.segment_near([54.0, 28.0]);
    let sharp = slope.crossing(edge.top());
    part.annotate(Dimension::horizontal(edge.left(), edge.right()));
    part.annotate(Dimension::vertical(edge.bottom(), edge.top()).left());
    part.annotate(Dimension::horizontal(edge.left(), &sharp).above());
    part.annotate(Dimension::aligned(&sharp, slope.start()));
    Ok(())
}

fn chains(part: &mut Model, _: &Standard) -> Result<()> {
    let edge = part.add(Curve::rectangle([0.0, 0.0], [90.0, 20.0])?);
    let mut holes = Vec::new();
    for x in [18.0, 42.0, 70.0] {
        holes.push(part.add(Curve::circle([x, 10.0], 3.0)?));
    }
    part.annotate_all(holes.iter().map(CenterLine::mark));
    part.annotate_all(Dimension::chain([1.0, 0.0], &holes).map(Dimension::above));
    part.annotate_all(Dimension::baseline(
        [1.0, 0.0],
        edge.left(),
        [holes[0].center(), edge.right()],
    ));
    Ok(())
}

fn tight(part: &mut Model, _: &Standard) -> Result<()> {
    let steps = [
        [0.0, 0.0],
        [0.0, 14.0],
        [4.0, 14.0],
        [4.0, 12.0],
        [7.0, 12.0],
        [7.0, 14.0],
        [12.0, 14.0],
        [12.0, 11.0],
    ];
    let rest = [
        [50.0, 11.0],
        [50.0, 14.0],
        [61.0, 14.0],
        [61.0, 1.0],
        [40.0, 1.0],
        [40.0, 0.0],
        [0.0, 0.0],
    ];
    let edge = part.add(Curve::polyline(&[&steps[..], &rest].concat())?);
    let walls = [0.0, 4.0, 7.0, 12.0].map(|x| edge.segment_near([x, 13.0]));
    part.annotate_all(Dimension::chain([1.0, 0.0], &walls).map(Dimension::above));
    part.annotate(Dimension::length(edge.segment_near([55.0, 14.0])).plus_minus(0.1).above());
    part.annotate(Dimension::vertical(edge.bottom(), edge.segment_near([50.0, 1.0])).right());
    part.annotate(Dimension::horizontal(&walls[1], &walls[3]).reference().below());
    Ok(())
}

fn angles(part: &mut Model, _: &Standard) -> Result<()> {
    let corners = [
        [0.0, 0.0],
        [80.0, 0.0],
        [80.0, 10.0],
        [50.0, 27.0],
        [36.0, 13.0],
        [14.0, 13.0],
        [0.0, 27.0],
        [0.0, 0.0],
    ];
    let edge = part.add(Curve::polyline(&corners)?);
    let notch = Dimension::angle(edge.segment_near([43.0, 20.0]), edge.segment_near([7.0, 20.0]));
    let corner = Dimension::angle(edge.segment_near([80.0, 5.0]), edge.segment_near([65.0, 18.0]));
    part.annotate(notch.plus_minus(0.5_f64.to_radians()).at([25.0, 34.0]));
    part.annotate(corner.sexagesimal().places(1).at([66.0, 36.0]));
    Ok(())
}

fn radii(part: &mut Model, _: &Standard) -> Result<()> {
    let corners = [
        ([0.0, 0.0], 0.0),
        ([75.0, 0.0], 3.0),
        ([75.0, 18.0], 0.0),
        ([45.0, 18.0], 6.0),
        ([45.0, 45.0], 0.0),
        ([0.0, 45.0], 30.0),
    ];
    let edge = part.add(Curve::rounded_polygon(&corners)?);
    part.annotate(Dimension::radius(edge.segment_near([75.0, 0.0])).maximum());
    part.annotate(Dimension::radius(edge.segment_near([45.0, 18.0])));
    part.annotate(Dimension::radius(edge.segment_near([0.0, 45.0])));
    Ok(())
}

fn long_radii(part: &mut Model, _: &Standard) -> Result<()> {
    let outer = part.add(Curve::arc([0.0, -200.0], 240.0, FRAC_PI_2 - 0.17, 0.15)?);
    let inner = part.add(Curve::arc([-50.0, -150.0], 190.0, FRAC_PI_2 - 0.2, 0.2)?);
    part.annotate(Dimension::shortened_radius(outer));
    part.annotate(Dimension::jogged_radius(inner, [-48.0, -8.0]));
    Ok(())
}

fn diameters(part: &mut Model, _: &Standard) -> Result<()> {
    let large = part.add(Curve::circle([0.0, 0.0], 22.0)?);
    let small = part.add(Curve::circle([34.0, 14.0], 3.0)?);
    let pin = part.add(Curve::rectangle([36.0, -22.0], [56.0, -4.0])?);
    part.annotate_all([
        CenterLine::mark(large),
        CenterLine::mark(small),
        CenterLine::axis(pin.left(), pin.right()),
    ]);
    part.annotate(Dimension::diameter(large));
    part.annotate(Dimension::diameter(small).count(4).suffix("\n⌴⌀10 ↧4"));
    part.annotate(Dimension::vertical(pin.bottom(), pin.top()).diametral());
    Ok(())
}

fn curve_lengths(part: &mut Model, _: &Standard) -> Result<()> {
    let short = part.add(Curve::arc([0.0, 0.0], 30.0, 1.0, 1.1)?);
    let long = part.add(Curve::arc([52.0, 18.0], 10.0, -0.3, 3.0)?);
    let free = part.add(Curve::b_spline(
        3,
        &[[-15.0, -5.0], [10.0, 20.0], [35.0, -30.0], [65.0, -2.0]],
        Knots::Bezier,
    )?);
    part.annotate_all([short, long].map(|arc| Dimension::curve_length(arc).above()));
    part.annotate(Dimension::curve_length(free).below());
    Ok(())
}

fn ordinates(part: &mut Model, _: &Standard) -> Result<()> {
    let edge = part.add(Curve::rectangle([0.0, 0.0], [80.0, 36.0])?);
    let mut places = Vec::new();
    for center in [[20.0, 9.0], [47.0, 28.0], [50.0, 18.0]] {
        let hole = part.add(Curve::circle(center, 1.5)?);
        part.annotate(CenterLine::mark(hole));
        places.push(hole.center());
    }
    part.annotate_all(Dimension::ordinates_x(edge.left(), places.iter().chain([&edge.right()])));
    part.annotate_all(Dimension::ordinates_y(edge.bottom(), places.iter().chain([&edge.top()])));
    Ok(())
}

fn leaders(part: &mut Model, _: &Standard) -> Result<()> {
    let edge = part.add(Curve::polyline(&[
        [0.0, 0.0],
        [60.0, 0.0],
        [60.0, 21.0],
        [56.0, 25.0],
        [0.0, 25.0],
        [0.0, 0.0],
    ])?);
    part.annotate(Dimension::chamfer(edge.segment_near([58.0, 23.0])));
    let side = Dimension::length(edge.segment_near([0.0, 12.0]));
    part.annotate(side.square().leader_to(edge.left()).shifted([-8.0, 10.0]));
    part.annotate(Note::new("HARDEN\n55 HRC", edge.bottom()).shifted([8.0, -12.0]));
    part.annotate(Balloon::new(7, edge.center()).shifted([-12.0, 26.0]));
    Ok(())
}

fn tolerances(part: &mut Model, _: &Standard) -> Result<()> {
    let forms: [fn(Dimension) -> Dimension; 8] = [
        |size| size.plus_minus(0.1),
        |size| size.deviations(0.25, -0.1),
        |size| size.deviations(0.0, -0.25),
        |size| size.limits(0.25, -0.25),
        Dimension::basic,
        Dimension::reference,
        Dimension::minimum,
        Dimension::maximum,
    ];
    for (index, form) in (0..).zip(forms) {
        let (x, y) = (f64::from(index % 2) * 56.0, f64::from(index / 2) * -25.0);
        let edge = part.add(Curve::segment([x, y], [x + 50.0, y])?);
        part.annotate(form(Dimension::length(edge)).shifted([0.0, 10.0]));
    }
    Ok(())
}

fn fits(part: &mut Model, _: &Standard) -> Result<()> {
    let forms = [
        ("H7", FitForm::Class),
        ("f7", FitForm::ClassAndDeviations),
        ("g6", FitForm::LimitsAndClass),
        ("H7/g6", FitForm::Class),
    ];
    for (index, (class, form)) in (0..).zip(forms) {
        let y = f64::from(index) * -25.0;
        let edge = part.add(Curve::segment([0.0, y], [70.0, y])?);
        part.annotate(
            Dimension::length(edge).diametral().fit(class)?.fit_form(form).shifted([0.0, 10.0]),
        );
    }
    Ok(())
}

fn units(part: &mut Model, _: &Standard) -> Result<()> {
    let edge = part.add(Curve::rectangle([0.0, 0.0], [88.9, 50.8])?);
    part.annotate(Dimension::length(edge.top()).plus_minus(0.1).dual(Unit::inch()));
    part.annotate(
        Dimension::length(edge.right()).deviations(0.0, -0.005 * INCH).unit(Unit::inch()),
    );
    part.annotate(
        Dimension::horizontal(edge.left(), edge.bottom().middle()).prefix("L=").suffix(" TYP"),
    );
    Ok(())
}

fn directions(part: &mut Model, _: &Standard) -> Result<()> {
    let corners = (0..=10).map(|step| {
        Transform::rotation(TAU * f64::from(step) / 10.0 + 0.1).map(|turn| turn.point([36.0, 0.0]))
    });
    let edge = part.add(Curve::polyline(&corners.collect::<std::result::Result<Vec<_>, _>>()?)?);
    part.annotate_all((0..10).map(|side| Dimension::length(edge.segment(side)).places(1)));
    for degrees in [-60.0_f64, -30.0, 0.0, 30.0, 60.0, 90.0] {
        let at = Transform::rotation(degrees.to_radians())?.point([14.0, -1.5]);
        part.add_text(Text::new(format!("{degrees}°"), at).angle(degrees.to_radians()));
    }
    Ok(())
}

fn datums(part: &mut Model, _: &Standard) -> Result<()> {
    let edge = part.add(Curve::polyline(&[
        [0.0, 0.0],
        [60.0, 0.0],
        [60.0, 14.0],
        [36.0, 30.0],
        [0.0, 30.0],
        [0.0, 0.0],
    ])?);
    let width = part.annotate(Dimension::horizontal(edge.left(), edge.right()));
    let flat = part.annotate(ToleranceFrame::flatness(0.1).on(edge.top()).at([8.0, 50.0]));
    part.annotate(DatumFeature::new("A", flat));
    part.annotate(DatumFeature::new("B", edge.left()));
    part.annotate(DatumFeature::new("C", width));
    part.annotate(DatumFeature::new("E", edge.segment_near([48.0, 22.0])));
    Ok(())
}

fn targets(part: &mut Model, _: &Standard) -> Result<()> {
    part.add(Curve::rectangle([0.0, 0.0], [90.0, 36.0])?);
    part.annotate(DatumTarget::point("A1", [14.0, 26.0]));
    part.annotate(DatumTarget::point("A2", [14.0, 10.0]).far_side());
    part.annotate(DatumTarget::circle("A3", [72.0, 26.0], 8.0));
    part.annotate(DatumTarget::rectangle("B1", [70.0, 10.0], 12.0, 8.0));
    part.annotate(DatumTarget::line("C1", [32.0, 18.0], [54.0, 18.0]).at([32.0, 54.0]));
    Ok(())
}

fn characteristics(part: &mut Model, standard: &Standard) -> Result<()> {
    for (column, kinds) in (0..).zip(Characteristic::ALL.chunks(7)) {
        let x = f64::from(column) * 58.0;
        let edge = part.add(Curve::segment([x, 5.0], [x, -71.0])?);
        for (row, &kind) in (0..).zip(kinds) {
            let bare =
                ToleranceFrame::new(kind, 0.1).on(edge).at([x + 9.0, f64::from(row) * -11.0]);
            part.annotate(if bare.validate(standard).is_ok() { bare } else { bare.datums(["A"]) });
        }
    }
    Ok(())
}

fn modifiers(part: &mut Model, standard: &Standard) -> Result<()> {
    let edge = part.add(Curve::segment([0.0, 8.0], [0.0, -84.0])?);
    let pattern = ToleranceFrame::position(0.5)
        .diametral()
        .maximum_material()
        .datums(["A", "B(M)", "C"])
        .heading(format!("4{}", standard.numbers.times));
    let flat = ToleranceFrame::flatness(0.1).free_state();
    let frames = [
        (
            0.0,
            if standard.frames.composite {
                pattern.refined(0.1).datums(["A"])
            } else {
                pattern.stacked(ToleranceFrame::perpendicularity(0.1).diametral().datums(["A"]))
            },
        ),
        (-20.0, ToleranceFrame::position(0.25).spherical().least_material().datums(["A-B"])),
        (-32.0, ToleranceFrame::perpendicularity(0.25).diametral().projected(25.0).datums(["A"])),
        (-44.0, ToleranceFrame::straightness(0.1).per(100.0)),
        (-56.0, if standard.frames.combined_zone { flat.combined_zone() } else { flat }),
        (-72.0, ToleranceFrame::surface_profile(0.5).unequal(0.1).all_around().datums(["A", "B"])),
    ];
    part.annotate_all(frames.map(|(y, frame)| frame.on(edge).at([10.0, y])));
    Ok(())
}

fn textures(part: &mut Model, _: &Standard) -> Result<()> {
    let edge = part.add(Curve::rectangle([0.0, 0.0], [84.0, 32.0])?);
    let full = SurfaceTexture::ra(0.8)
        .and("Rz", 6.3)
        .machined()
        .process("ground")
        .lay(Lay::Perpendicular)
        .allowance(0.5);
    part.annotate(full.on(edge.top()).at([20.0, 32.0]));
    part.annotate(SurfaceTexture::new().unmachined().on(edge.top()).at([50.0, 32.0]));
    part.annotate(SurfaceTexture::rz(25.0).all_around().on(edge.top()).at([64.0, 32.0]));
    part.annotate(SurfaceTexture::ra(3.2).on(edge.left()).at([0.0, 8.0]));
    part.annotate(SurfaceTexture::ra(1.6).machined().on(edge.bottom()));
    part.annotate(SurfaceTexture::ra(6.3).on(edge.right()));
    Ok(())
}

fn centers(part: &mut Model, _: &Standard) -> Result<()> {
    let rim = part.add(Curve::circle([0.0, 0.0], 32.0)?);
    let mut holes = Vec::new();
    for step in 0..5 {
        holes.push(part.add(Curve::circle(
            Transform::rotation(TAU * f64::from(step) / 5.0)?.point([0.0, 23.0]),
            3.5,
        )?));
    }
    part.annotate(CenterLine::mark(rim));
    part.annotate(CenterLine::bolt_circle(&holes));
    part.annotate(Dimension::bolt_circle(&holes).at([26.0, 34.0]));
    part.add_with(Curve::rectangle([44.0, -30.0], [74.0, -8.0])?, &Pen::hidden());
    part.add_with(Curve::slot([54.0, 12.0], [66.0, 12.0], 18.0)?, &Pen::phantom());
    Ok(())
}

fn sections(part: &mut Model, _: &Standard) -> Result<()> {
    let (body, bore) = (
        Curve::rounded_rectangle([0.0, 0.0], [70.0, 44.0], 12.0)?,
        Curve::circle([20.0, 22.0], 13.0)?,
    );
    let (bush, shim) =
        (Curve::circle([20.0, 22.0], 7.0)?, Curve::rectangle([14.0, -2.5], [56.0, -1.0])?);
    part.add_hatch(Hatch::new([body.clone(), bore.clone()])?);
    part.add_hatch(Hatch::new([bore.clone(), bush.clone()])?.angle(-FRAC_PI_2 / 2.0).pitch(1.5));
    part.add_hatch(Hatch::new([shim])?.solid());
    let [body, bore, _] = [body, bore, bush].map(|curve| part.add(curve));
    part.annotate(CenterLine::mark(bore));
    part.annotate(Dimension::vertical(body.bottom(), body.top()).at([50.0, 22.0]));
    part.annotate(CuttingPlane::new("B", [20.0, 44.0], [20.0, -2.5]));
    Ok(())
}

/// One specimen as a document of its own, without a sheet.
///
/// # Errors
///
/// One of its curves cannot be made.
pub fn document(name: &str, fill: Specimen, standard: &Standard) -> Result<Document> {
    let (mut model, mut document) = (Model::new(name), Document::new());
    fill(&mut model, standard)?;
    document.add_model(model);
    document.set_standard(standard.clone());
    Ok(document)
}
