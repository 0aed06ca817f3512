//! Exact 2D curves after ISO 10303-42, and the wireframes of ISO 10303-503.
//!
//! Every curve is a [`Curve`]: immutable, cheap to clone, and parameterised as the standard says.
//! Trimmed, composite, offset and replica curves wrap others and nest freely.
//! A number that is not finite, or is past [`limits::MAGNITUDE`], is *out of range* and gets an [`Error`].
//!
//! ```
//! use wiredraft_geometry::{Curve, Knots, Point};
//!
//! let points = [[0.0, 0.0], [30.0, 80.0], [70.0, -40.0], [100.0, 20.0]];
//! let edge = Curve::b_spline(3, &points, Knots::Bezier)?.offset(2.0)?;
//!
//! let parameters: Vec<f64> = (0..=100).map(|i| f64::from(i) / 100.0).collect();
//! let mut samples = vec![Point::origin(); parameters.len()];
//! edge.points(&parameters, &mut samples)?;
//!
//! let foot = edge.closest([50.0, 50.0])?;
//! assert!(foot.point.y < 50.0 && edge.length(1e-9) > 100.0);
//! # Ok::<(), wiredraft_geometry::Error>(())
//! ```

#![allow(clippy::needless_range_loop, reason = "numerical kernels index several arrays by axis")]

// Each layer uses only those before it:
// - `plane`, `domain`, `error`, `placement`, `transform` and other small tools.
// - `simd` and `jet` are the arithmetic, in which `conic` and `spline` evaluate plain curves.
// - `span` is a stretch of one of those. `batch` evaluates it at many parameters, and `piece` cuts
//   it into shapes that can be searched.
// - `curve` holds what the user gave, and resolves its nested entities into spans and pieces.
// - `strand` cuts pieces further and finds where they meet. `query` and `intersect` answer questions
//   about curves, and `arrangement` cuts the plane into faces along them.
// - `edit`, `construct`, `fit`, `outline` and `region` build new ones; `wireframe` lists them and `validity` judges them.
// - `measure` gives the figures of curves and regions.
mod arrangement;
mod batch;
mod boxes;
mod conic;
mod construct;
mod curve;
mod domain;
mod edit;
mod error;
mod fit;
mod groups;
#[doc(hidden)]
pub mod internal;
mod intersect;
mod jet;
pub mod limits;
mod measure;
mod outline;
mod piece;
mod placement;
mod plane;
mod query;
mod region;
mod simd;
mod solve;
mod span;
mod spline;
mod strand;
mod transform;
pub mod validity;
mod wireframe;

pub use kurbo;
pub use nalgebra;

pub use construct::{Connection, PointOrCurve, TangentCircle};
pub use curve::{
    BSpline, Circle, Composite, Curve, CurveClass, CurveIdentity, CurveKind, Ellipse, Hyperbola,
    KnotForm, Knots, Line, Master, Offset, Parabola, Polyline, Replica, Segment, Sense, Transition,
    Trim, Trimmed,
};
pub use domain::Domain;
pub use edit::Ends;
pub use error::{Error, Result};
pub use intersect::{Intersection, Meeting};
pub use measure::{Moments, Rectangle, Separation};
pub use outline::{Cap, Corner};
pub use piece::{CircularArc, CurvePoint};
pub use placement::Placement;
pub use plane::{Point, Vector, from_kurbo, to_kurbo};
pub use query::PathSegment;
pub use region::{Boolean, FillRule, Origin, Region};
pub use transform::Transform;
pub use wireframe::{CurveSet, Element, Item, MappedItem, PointOnCurve, Wireframe};
