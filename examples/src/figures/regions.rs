//! The pictures of `docs/regions.md` and `docs/operations.md`.

use std::f64::consts::TAU;

use wiredraft::geometry::{Ends, Intersection};
use wiredraft::{Boolean, Cap, Corner, Curve, FillRule, Placement, Point, Region, Result};

use super::{Figure, Panel};

const MITRE: Corner = Corner::Mitre { limit: 4.0 };

fn blob() -> Result<Curve> {
    let points = [[22.0, 8.0], [40.0, 4.0], [52.0, 18.0], [40.0, 34.0], [31.0, 22.0], [18.0, 24.0]];
    Ok(Curve::interpolate(&points, Ends::Closed)?)
}

fn plate() -> Result<Region> {
    let outline = Curve::rounded_rectangle([0.0, 0.0], [36.0, 28.0], 5.0)?;
    Ok(Region::nest([outline, Curve::circle([18.0, 12.0], 6.0)?], 0.0)?.remove(0))
}

pub(super) fn booleans() -> Result<Figure> {
    let operands = [plate()?, Region::new(blob()?)?];
    let panel = |caption: &str, operation| -> Result<Panel> {
        let given = operands.iter().flat_map(Region::loops);
        Ok(Panel::new(caption).given(given).result_regions(&Region::combine(operation, &operands)?))
    };
    Ok(Figure::row([
        panel("union", Boolean::Union)?,
        panel("intersection", Boolean::Intersection)?,
        panel("difference", Boolean::Difference)?,
        panel("xor", Boolean::Xor)?,
    ]))
}

pub(super) fn fill_rules() -> Result<Figure> {
    let curl = |step: u32| {
        let angle = f64::from(step) * TAU / 24.0;
        let radius = 20.0 * (0.45 + angle.cos());
        Point::new(radius * angle.cos(), radius * angle.sin())
    };
    let snail = Curve::interpolate(&(0..24).map(curl).collect::<Vec<_>>(), Ends::Closed)?;
    let loops = [snail, Curve::circle([29.0, 0.0], 8.0)?.reversed()?];
    let panel = |caption: &str, rule| -> Result<Panel> {
        Ok(Panel::new(caption).given(&loops).result_regions(&Region::fill(loops.clone(), rule)?))
    };
    Ok(Figure::row([
        panel("EvenOdd", FillRule::EvenOdd)?,
        panel("NonZero", FillRule::NonZero)?,
        panel("Positive", FillRule::Positive)?,
        panel("Negative", FillRule::Negative)?,
    ]))
}

pub(super) fn offsets() -> Result<Figure> {
    let bar = Region::new(Curve::rectangle([0.0, 0.0], [44.0, 24.0])?)?;
    let notch = Curve::polygon(&[[22.0, 6.0], [30.0, 26.0], [14.0, 26.0]])?;
    let hole = Curve::ellipse(Placement::rotated([9.0, 11.0], 1.2)?, 4.5, 2.0)?;
    let part = bar.difference([Region::new(notch)?, Region::new(hole)?])?;
    let offset = |distance, corner| Region::offset_all(&part, distance, corner);
    let edges = || part.iter().flat_map(Region::loops);
    let wave =
        Curve::interpolate(&[[0.0, 0.0], [10.0, 18.0], [20.0, 2.0], [36.0, 14.0]], Ends::Free)?;
    let sides = [wave.clean_offset(4.0, Corner::Round)?, wave.clean_offset(-4.0, Corner::Round)?];
    Ok(Figure::row([
        Panel::new("grown, round").result_regions(&offset(2.5, Corner::Round)?).given(edges()),
        Panel::new("grown, mitred").result_regions(&offset(1.2, MITRE)?).given(edges()),
        Panel::new("shrunk").result_regions(&offset(-3.2, Corner::Round)?).given(edges()),
        Panel::new("clean_offset").given([&wave]).result(&sides[0]).accent(&sides[1]),
    ]))
}

pub(super) fn strokes() -> Result<Figure> {
    let corners = [
        ([0.0, 0.0], 0.0),
        ([26.0, 8.0], 0.9),
        ([18.0, 24.0], 0.0),
        ([12.0, 24.0], 0.0),
        ([20.0, -6.0], 0.0),
    ];
    let path = Curve::bulged_polyline(&corners, false)?;
    let panel = |caption: &str, corner, cap| -> Result<Panel> {
        Ok(Panel::new(caption)
            .result_regions(&Region::stroke(&path, 5.0, corner, cap)?)
            .given([&path]))
    };
    Ok(Figure::row([
        panel("Butt", MITRE, Cap::Butt)?,
        panel("Round", Corner::Round, Cap::Round)?,
        panel("Square", MITRE, Cap::Square)?,
    ]))
}

pub(super) fn nesting() -> Result<Figure> {
    let plate = plate()?;
    let loops =
        [plate.loops(), &[Curve::circle([18.0, 12.0], 3.0)?, Curve::circle([30.0, 22.0], 2.0)?]]
            .concat();
    let blob = blob()?;
    Ok(Figure::row([
        Panel::new("nest").result_regions(&Region::nest(loops, 0.0)?),
        Panel::new("clip").given_regions([&plate]).given([&blob]).result(&plate.clip(&blob)?),
    ]))
}

pub(super) fn intersections() -> Result<Figure> {
    let arch = Curve::arc([20.0, 0.0], 16.0, 0.0, TAU / 2.0)?;
    let panel = |caption: &str, other: Curve| -> Result<Panel> {
        let meetings = arch.intersections(&other, 0.0)?.into_iter().flat_map(|found| match found {
            Intersection::Overlap(start, end) => vec![start.point, end.point],
            found => vec![found.meeting().point],
        });
        Ok(Panel::new(caption).result([&other]).given([&arch]).dots(meetings))
    };
    Ok(Figure::row([
        panel("Crossing", blob()?)?,
        panel("Tangent", Curve::circle([20.0, 24.0], 8.0)?)?,
        panel("Touch", Curve::polyline(&[[8.0, 30.0], [20.0, 16.0], [30.0, 28.0]])?)?,
        panel("Overlap", Curve::arc([20.0, 0.0], 16.0, -1.0, 2.2)?)?,
    ]))
}
