//! What a workload asks of a library.

use crate::data::{Parameters, Spline};
use crate::kinds::Kind;
use crate::regions::Job;

/// What is to be done, whichever library does it.
pub(crate) enum Task {
    /// Points in a batch.
    Points(Shape, Parameters),
    /// Points and first derivatives in a batch.
    Derivatives(Spline, Parameters),
    /// One point a call.
    Singles(Spline, Parameters),
    /// The same few points on each of more curves than the CPU's caches hold.
    Crowd(Vec<Spline>, Parameters),
    /// A polyline within [`FLATNESS`], with its allocation.
    Flatten(Spline, Start),
    /// The closest point to each query, on a new curve, so that building any index counts.
    Closest(Spline, Vec<[f64; 2]>),
    /// The length within [`ACCURACY`].
    Length(Spline, Start),
    /// A curve from slices, and dropping it.
    Construct(Spline),
    /// The text of a STEP file into a table of instances.
    Parse,
    /// An offset, an intersection or a boolean.
    Region(Job),
}

pub(crate) const FLATNESS: f64 = 1e-3;
pub(crate) const ACCURACY: f64 = 1e-9;

/// Whether a curve has been asked before, or is constructed for each run.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    Warm,
    Cold,
}

pub(crate) enum Shape {
    Spline(Spline),
    Bezier,
    Ellipse,
    /// One that no peer has, or that none is measured on.
    Unrivalled(Kind),
}
