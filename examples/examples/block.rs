//! An angle block in three projected views.

use wiredraft::{
    CenterLine, Curve, Dimension, Document, Model, Pen, Result, Sheet, Standard, View, Viewpoint,
};

fn main() -> Result<()> {
    wiredraft_examples::save(&drawing()?, "block")
}

pub(crate) fn drawing() -> Result<Document> {
    let sheet = Sheet::new("Angle block")
        .view(front()?)
        .view(View::new(side()?).seen_from(Viewpoint::Left))
        .view(View::new(top()?).seen_from(Viewpoint::Above));
    Ok(Document::single_sheet(sheet, Standard::iso()))
}

fn front() -> Result<Model> {
    let mut part = Model::new("Front");
    let corners =
        [[0.0, 0.0], [130.0, 0.0], [130.0, 70.0], [105.0, 70.0], [105.0, 20.0], [0.0, 20.0]];
    let edge = part.add(Curve::polygon(&corners)?);
    hidden_hole(&mut part, 40.0)?;
    part.annotate(Dimension::horizontal(edge.segment_near([105.0, 50.0]), edge.right()).above());
    part.annotate(Dimension::vertical(edge.bottom(), edge.segment_near([80.0, 20.0])).left());
    Ok(part)
}

/// Its heights are those of the front view.
fn side() -> Result<Model> {
    let mut part = Model::new("Side");
    let edge = part.add(Curve::rectangle([-30.0, 0.0], [30.0, 70.0])?);
    part.add(Curve::segment([-30.0, 20.0], [30.0, 20.0])?);
    hidden_hole(&mut part, 0.0)?;
    part.annotate(Dimension::vertical(edge.bottom(), edge.top()).right());
    part.annotate(Dimension::horizontal(edge.left(), edge.right()).above());
    Ok(part)
}

/// Its lengths are those of the front view.
fn top() -> Result<Model> {
    let mut part = Model::new("Top");
    let edge = part.add(Curve::rectangle([0.0, -30.0], [130.0, 30.0])?);
    part.add(Curve::segment([105.0, -30.0], [105.0, 30.0])?);
    let hole = part.add(Curve::circle([40.0, 0.0], 11.0)?);
    part.annotate(CenterLine::mark(hole));
    part.annotate(Dimension::horizontal(edge.left(), hole).below());
    part.annotate(Dimension::horizontal(edge.left(), edge.right()).below());
    part.annotate(Dimension::vertical(edge.bottom(), hole).left());
    part.annotate(Dimension::diameter(hole));
    Ok(part)
}

fn hidden_hole(part: &mut Model, center: f64) -> Result<()> {
    for x in [center - 11.0, center + 11.0] {
        part.add_with(Curve::segment([x, 0.0], [x, 20.0])?, &Pen::hidden());
    }
    part.annotate(CenterLine::axis([center, 0.0], [center, 20.0]));
    Ok(())
}
