//! From a drawing's curves to edges that are known to be straight, round or neither.

mod overlap;
mod simplify;
mod smooth;

use std::f64::consts::TAU;

use kurbo::Rect;
use wiredraft_draughting::{Diagnostic, Drawing, Error, ErrorKind, Figure, Mark, Result};
pub(crate) use wiredraft_geometry::internal::{angle_of, heading};
use wiredraft_geometry::{
    CircularArc, Curve, CurveKind, PathSegment, Point, Sense, Transform, Vector, from_kurbo,
};

pub(crate) use overlap::{alike, clusters};
pub(crate) use simplify::simplified;

use crate::EDGES;
use wiredraft_draughting::internal::unsuitable;

/// How far a drawn circle may be out of round, as a share of its radius: four cubics stray 0.00027.
const ROUNDNESS: f64 = 6e-4;

#[derive(Clone, Debug)]
pub(crate) enum Edge {
    Line([Point; 2]),
    Arc(Arc),
    Free(Curve),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub(crate) center: Point,
    pub(crate) radius: f64,
    pub(crate) start: f64,
    /// Anticlockwise if positive.
    pub(crate) sweep: f64,
}

impl From<CircularArc> for Arc {
    fn from(arc: CircularArc) -> Self {
        Self { center: arc.center, radius: arc.radius, start: arc.start_angle, sweep: arc.sweep }
    }
}

impl Arc {
    pub(crate) fn is_whole(&self) -> bool {
        self.sweep.abs() > TAU - 1e-6
    }
}

impl Edge {
    /// The point at a share of the way along it.
    pub(crate) fn at(&self, share: f64) -> Point {
        match self {
            Self::Line([start, end]) => start.lerp(end, share),
            Self::Arc(arc) => arc.center + heading(arc.start + arc.sweep * share) * arc.radius,
            Self::Free(curve) => curve.point(curve.domain().at(share)),
        }
    }

    pub(crate) fn direction(&self, share: f64) -> Vector {
        match self {
            Self::Line([start, end]) => (end - start).normalize(),
            Self::Arc(arc) => {
                heading(arc.start + arc.sweep * share + (TAU / 4.0).copysign(arc.sweep))
            }
            Self::Free(curve) => curve
                .tangent(curve.domain().at(share.clamp(1e-6, 1.0 - 1e-6)))
                .unwrap_or(Vector::x()),
        }
    }

    pub(crate) fn length(&self) -> f64 {
        match self {
            Self::Line([start, end]) => (end - start).norm(),
            Self::Arc(arc) => arc.radius * arc.sweep.abs(),
            Self::Free(curve) => curve.length(1e-5),
        }
    }

    pub(crate) fn reversed(&self) -> Self {
        match self {
            Self::Line([start, end]) => Self::Line([*end, *start]),
            Self::Arc(arc) => {
                Self::Arc(Arc { start: arc.start + arc.sweep, sweep: -arc.sweep, ..*arc })
            }
            Self::Free(curve) => Self::Free(curve.reversed().unwrap_or_else(|_| curve.clone())),
        }
    }

    pub(crate) fn curve(&self) -> Result<Curve> {
        Ok(match self {
            Self::Line(ends) => Curve::polyline(ends)?,
            Self::Arc(arc) if arc.is_whole() => Curve::circle(arc.center, arc.radius)?,
            Self::Arc(arc) => Curve::arc(arc.center, arc.radius, arc.start, arc.sweep)?,
            Self::Free(curve) => curve.clone(),
        })
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.curve().ok().and_then(|curve| curve.bounds()).unwrap_or_default()
    }

    /// Points along it, without its end.
    pub(crate) fn samples(&self) -> impl Iterator<Item = Point> {
        let count = match self {
            Self::Line(_) => 1,
            Self::Arc(arc) => (arc.sweep.abs() * 10.0).ceil() as usize + 1,
            Self::Free(curve) => (4 * curve.complexity()).clamp(16, 2000),
        };
        (0..count).map(move |step| self.at(step as f64 / count as f64))
    }
}

pub(crate) fn bounds_of<'a>(edges: impl IntoIterator<Item = &'a Edge>) -> Rect {
    edges.into_iter().map(Edge::bounds).reduce(|a, b| a.union(b)).unwrap_or_default()
}

pub(crate) struct Source {
    pub(crate) curves: Vec<Curve>,
    pub(crate) texts: Vec<String>,
}

/// What a picture of the drawing shows in unbroken lines, at full size. Of a sheet, that is its largest view.
pub(crate) fn gather(
    drawing: Drawing,
    scaling: f64,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Source> {
    fn add(
        marks: &[Mark],
        transform: Transform,
        curves: &mut Vec<Curve>,
        dashed: &mut usize,
    ) -> Result<()> {
        for mark in marks {
            match &mark.figure {
                _ if curves.len() > EDGES => return Err(too_many()),
                Figure::Curve(curve) if mark.ink.dashes.is_empty() => {
                    curves.push(curve.replica(transform)?)
                }
                Figure::Curve(_) => *dashed += 1,
                Figure::Block(block) => add(&block.0, block.1.then(&transform), curves, dashed)?,
                _ => {}
            }
        }
        Ok(())
    }
    let page = drawing.layout()?;
    let mut curves = Vec::new();
    let mut dashed = 0;
    let sizes = drawing
        .sheet()
        .into_iter()
        .flat_map(|sheet| sheet.views())
        .map(|view| view.model().summary().bounds.unwrap_or_default().area());
    let largest = sizes
        .enumerate()
        .reduce(|a, b| if b.1 > a.1 { b } else { a })
        .map_or(0, |(index, _)| index);
    let view = page.views.get(largest).ok_or_else(no_part)?;
    add(&view.geometry, Transform::scaling(scaling)?, &mut curves, &mut dashed)?;
    let texts: Vec<String> = view
        .overlay
        .iter()
        .filter_map(|mark| {
            if let Figure::Text(label) = &mark.figure { Some(label.text.clone()) } else { None }
        })
        .collect();
    let others = [
        (dashed, "dashed line(s)"),
        (view.callouts.len(), "callout(s)"),
        (texts.len(), "text(s)"),
        (view.overlay.len() - texts.len() + view.tints.len(), "hatch(es)"),
        (page.views.len() - 1, "other view(s)"),
    ];
    let others: Vec<String> = others
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, what)| format!("{count} {what}"))
        .collect();
    diagnostics.extend((!others.is_empty()).then(|| {
        Diagnostic::warning(
            "not-carried-over",
            format!("the new view leaves out {}", others.join(", ")),
        )
    }));
    Ok(Source { curves, texts })
}

fn too_many() -> Error {
    unsuitable(ErrorKind::TooLarge, format!("a part may have at most {EDGES} edges"))
}

fn no_part() -> Error {
    unsuitable(
        ErrorKind::Empty,
        "there is no part to annotate: the drawing has no visible, unbroken lines",
    )
}

/// Edges, and how far apart two of their points may be and still be one.
pub(crate) struct Edges {
    pub(crate) all: Vec<Edge>,
    pub(crate) tolerance: f64,
}

/// Each stretch once, however often and in however many pieces the curves draw it.
pub(crate) fn cleaned(curves: &[Curve]) -> Result<Edges> {
    let size = curves
        .iter()
        .filter_map(Curve::bounds)
        .reduce(|a, b| a.union(b))
        .ok_or_else(no_part)?
        .size()
        .max_side();
    let tolerance = (3e-5 * size).clamp(1e-4, 5e-3);
    let mut all = Vec::new();
    if !(1e-2..1e8).contains(&size) {
        return Err(unsuitable(
            ErrorKind::TooLarge,
            format!(
                "the part is {size:e} mm across, but must be from 0.01 mm to 100 km: check its unit"
            ),
        ));
    }
    for curve in curves {
        explode(curve, &Transform::identity(), tolerance, &mut all)?;
        if all.len() > EDGES {
            return Err(too_many());
        }
    }
    all.retain(|edge| edge.length() > tolerance / 10.0);
    Some(Edges { all: overlap::merged(all, tolerance), tolerance })
        .filter(|edges| !edges.all.is_empty())
        .ok_or_else(no_part)
}

fn explode(
    curve: &Curve,
    transform: &Transform,
    tolerance: f64,
    edges: &mut Vec<Edge>,
) -> Result<()> {
    match curve.kind() {
        CurveKind::Replica(replica) => {
            return explode(
                replica.parent(),
                &replica.transform().then(transform),
                tolerance,
                edges,
            );
        }
        CurveKind::Composite(composite) => {
            return composite
                .segments()
                .iter()
                .try_for_each(|segment| explode(segment.parent(), transform, tolerance, edges));
        }
        _ => {}
    }
    let curve = if *transform == Transform::identity() {
        curve.clone()
    } else {
        curve.replica(*transform)?
    };
    let exact = |segment: PathSegment| match segment {
        PathSegment::Line(line) => Some(Edge::Line([line.p0, line.p1].map(from_kurbo))),
        PathSegment::Arc(arc) if arc.radii.x == arc.radii.y => Some(Edge::Arc(Arc {
            center: from_kurbo(arc.center),
            radius: arc.radii.x,
            start: arc.start_angle + arc.x_rotation,
            sweep: arc.sweep_angle,
        })),
        _ => None,
    };
    if let Some(simple) =
        curve.to_path_segments(tolerance)?.into_iter().map(exact).collect::<Option<Vec<Edge>>>()
    {
        edges.extend(simple);
        return Ok(());
    }
    let domain = curve.domain();
    let corners = curve
        .corners()
        .into_iter()
        .map(|corner| corner.parameter)
        .filter(|&at| at > domain.start && at < domain.end);
    let cuts: Vec<f64> = [domain.start].into_iter().chain(corners).chain([domain.end]).collect();
    for pair in cuts.windows(2).filter(|pair| pair[1] > pair[0]) {
        edges.extend(smooth::of_smooth(
            if cuts.len() == 2 {
                curve.clone()
            } else {
                curve.trimmed(pair[0], pair[1], Sense::Same)?
            },
            tolerance,
        ));
    }
    Ok(())
}
