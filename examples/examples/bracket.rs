//! A bearing bracket in the ISO standard.

use wiredraft::{
    CenterLine, Curve, DatumFeature, Dimension, Document, Model, Standard, ToleranceFrame,
};

fn main() -> wiredraft::Result<()> {
    let mut part = Model::new("Bearing bracket");
    let quarter = std::f64::consts::FRAC_PI_8.tan();
    let vertices = [
        ([0.0, 0.0], 0.0),
        ([130.0, 0.0], 0.0),
        ([130.0, 20.0], quarter),
        ([120.0, 30.0], 0.0),
        ([68.0, 30.0], -quarter),
        ([56.0, 42.0], 0.0),
        ([56.0, 65.0], 1.0),
        ([0.0, 65.0], 0.0),
    ];
    let outline = part.add(Curve::bulged_polyline(&vertices, true)?);
    let bore = part.add(Curve::circle([28.0, 65.0], 15.0)?);
    let near = part.add(Curve::circle([75.0, 15.0], 4.5)?);
    let far = part.add(Curve::circle([112.0, 15.0], 4.5)?);
    for circle in [bore, near, far] {
        part.annotate(CenterLine::mark(circle));
    }

    part.annotate(Dimension::horizontal(outline.left(), near).below());
    part.annotate(Dimension::horizontal(near, far).plus_minus(0.1).below());
    part.annotate(Dimension::horizontal(outline.left(), outline.right()));
    part.annotate(Dimension::horizontal(outline.left(), bore).basic().above());
    part.annotate(Dimension::vertical(outline.bottom(), bore).basic());
    part.annotate(Dimension::vertical(outline.bottom(), far));
    part.annotate(Dimension::vertical(outline.bottom(), outline.segment(3)));
    part.annotate(Dimension::radius(outline.segment(2)));
    part.annotate(Dimension::radius(outline.segment(4)));
    part.annotate(Dimension::radius(outline.segment(6)).shifted([14.0, 22.0]));
    part.annotate(Dimension::diameter(near).count(2).shifted([16.0, 20.0]));
    part.annotate(
        Dimension::diameter(bore)
            .deviations(0.021, 0.0)
            .shifted([26.0, 13.0]),
    );

    part.annotate(DatumFeature::new("A", outline.bottom()).at([30.0, -10.0]));
    part.annotate(DatumFeature::new("B", outline.left()));
    part.annotate(
        ToleranceFrame::position(0.05)
            .diametral()
            .datums(["A", "B"])
            .on(bore),
    );

    wiredraft_examples::save(&Document::single_sheet(part, Standard::iso()), "bracket")
}
