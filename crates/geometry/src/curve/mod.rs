//! A curve: its entity, and the spans and pieces that it keeps for work.
//!
//! Curves nest, so these parts recur into each other: a constructor in `entity` may evaluate the
//! curves that it builds on, and `spans` resolves an entity from the spans of those.

mod closest;
mod entity;
mod evaluate;
mod pieces;
mod shapes;
mod spans;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub(crate) use entity::Joint;
pub use entity::{
    BSpline, Circle, Composite, CurveClass, CurveKind, Ellipse, Hyperbola, KnotForm, Knots, Line,
    Master, Offset, Parabola, Polyline, Replica, Segment, Sense, Transition, Trim, Trimmed,
};
pub(crate) use pieces::Kink;

use crate::error::finite;
use crate::piece::Pieces;
use crate::span::Span;
use crate::spline::Side;
use crate::{Domain, Error, Point, Result, limits};

/// As a share of the largest coordinate: files give about twelve digits.
const RESOLUTION: f64 = 1e-11;

/// Any curve of ISO 10303-503, with the standard's parameterisation.
///
/// A curve never changes, and its clones share its data. Angles are radians.
///
/// Outside its [`domain`](Self::domain) a closed curve repeats and an open one stays at its
/// nearer end. At a corner the derivatives are those of one of the two sides.
///
/// ```
/// # use wiredraft_geometry::{Curve, Point};
/// let edge = Curve::segment([0.0, 0.0], [30.0, 40.0])?;
/// assert_eq!(edge.point(0.5), Point::new(15.0, 20.0));
/// assert_eq!(edge.length(0.0), 50.0);
/// # Ok::<(), wiredraft_geometry::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve(pub(crate) Arc<Node>);

pub(crate) struct Node {
    kind: CurveKind,
    domain: Domain,
    depth: u32,
    complexity: u32,
    /// About the largest coordinate, which sets the size of rounding errors.
    magnitude: f64,
    spans: OnceLock<Box<[Span]>>,
    pieces: OnceLock<Box<Pieces>>,
}

/// Tells one curve from another that merely looks the same. Clones have the same identity.
///
/// It means something only while the curve exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CurveIdentity(usize);

impl Curve {
    /// `point_count` counts the points that the entity itself holds.
    fn new(kind: CurveKind, domain: Domain, point_count: usize, magnitude: f64) -> Result<Self> {
        let mut depth = 0;
        let mut complexity = point_count;
        for parent in kind.parents() {
            depth = depth.max(parent.0.depth + 1);
            complexity = complexity.saturating_add(parent.complexity());
        }
        Self::with_size(kind, domain, depth, complexity, magnitude)
    }

    #[inline]
    fn with_size(
        kind: CurveKind,
        domain: Domain,
        depth: u32,
        complexity: usize,
        magnitude: f64,
    ) -> Result<Self> {
        if depth as usize > limits::DEPTH {
            return Err(Error::TooDeep);
        }
        if complexity > limits::COMPLEXITY {
            return Err(Error::TooComplex);
        }
        Ok(Self(Arc::new(Node {
            kind,
            domain,
            depth,
            complexity: complexity as u32,
            magnitude: finite("the curve's farthest coordinate", magnitude)?,
            spans: OnceLock::new(),
            pieces: OnceLock::new(),
        })))
    }

    /// Which entity the curve is, with its data.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, CurveClass, CurveKind};
    /// let arc = Curve::arc([0.0, 0.0], 5.0, 0.0, 1.5)?;
    /// let CurveKind::Trimmed(trimmed) = arc.kind() else { panic!("an arc is a trimmed circle") };
    /// assert_eq!(trimmed.basis().class(), CurveClass::Circle);
    /// assert_eq!(trimmed.parameters(), [0.0, 1.5]);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    #[inline]
    pub fn kind(&self) -> &CurveKind {
        &self.0.kind
    }

    /// Which entity the curve is.
    pub fn class(&self) -> CurveClass {
        self.kind().class()
    }

    /// A key for finding out which curves are shared.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let hole = Curve::circle([0.0, 0.0], 5.0)?;
    /// assert_eq!(hole.id(), hole.clone().id());
    /// assert_ne!(hole.id(), Curve::circle([0.0, 0.0], 5.0)?.id());
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn id(&self) -> CurveIdentity {
        CurveIdentity(Arc::as_ptr(&self.0).addr())
    }

    /// The range of the parameter.
    #[inline]
    pub fn domain(&self) -> Domain {
        self.0.domain
    }

    /// The number of points and elementary curves that the curve holds with all sharing expanded.
    /// The work of a query grows in step with it.
    pub fn complexity(&self) -> usize {
        self.0.complexity as usize
    }

    /// Whether the curve is finite: not a line, parabola or hyperbola, or a copy of one.
    pub fn is_bounded(&self) -> bool {
        self.domain().is_bounded()
    }

    /// Whether the curve ends where it starts. A composite is closed when its last transition
    /// code says so.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// assert!(Curve::circle([0.0, 0.0], 5.0)?.is_closed());
    /// assert!(!Curve::arc([0.0, 0.0], 5.0, 0.0, 3.0)?.is_closed());
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn is_closed(&self) -> bool {
        match self.kind() {
            CurveKind::Circle(_) | CurveKind::Ellipse(_) => true,
            CurveKind::Composite(composite) => composite.is_closed(),
            CurveKind::Offset(offset) => offset.basis().is_closed(),
            CurveKind::Replica(replica) => replica.parent().is_closed(),
            _ => self.ends().is_some_and(|[start, end]| (end - start).norm() <= self.resolution()),
        }
    }

    /// Where a bounded curve starts.
    pub fn start(&self) -> Option<Point> {
        self.ends().map(|[start, _]| start)
    }

    /// Where a bounded curve ends.
    pub fn end(&self) -> Option<Point> {
        self.ends().map(|[_, end]| end)
    }

    pub(crate) fn ends(&self) -> Option<[Point; 2]> {
        if let Some(contour) = self.contour() {
            return Some([contour.edges.first()?.ends[0], contour.edges.last()?.ends[1]]);
        }
        let spans = self.spans();
        let first = spans.first()?;
        let last = spans.last()?;
        self.is_bounded().then(|| {
            [
                first.place(first.domain.start, Side::After),
                last.place(last.domain.end, Side::Before),
            ]
            .map(|place| place.point)
        })
    }

    pub(crate) fn magnitude(&self) -> f64 {
        self.0.magnitude
    }

    /// Points nearer than this count as one.
    pub(crate) fn resolution(&self) -> f64 {
        self.magnitude() * RESOLUTION
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind().fmt(f)
    }
}

/// Whether two curves are the same entities with the same data, not whether they look alike.
impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id() || self.kind() == other.kind()
    }
}
