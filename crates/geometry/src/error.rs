//! Why a constructor or a query refused, and the checks that say so.

use crate::plane::unit;
use crate::{Domain, Point, Vector, limits};

/// The result of anything in this crate that can refuse its input.
pub type Result<T> = std::result::Result<T, Error>;

/// What was wrong with the input. Each message says what to change.
///
/// Besides the causes that it lists, any function that builds a curve refuses one that would pass
/// the [`limits`] of magnitude, depth or complexity.
///
/// ```
/// # use wiredraft_geometry::{Curve, Error};
/// let refusal = Curve::circle([0.0, 0.0], 0.0).unwrap_err();
/// assert!(matches!(refusal, Error::NotPositive { value: 0.0, .. }));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of a variant explains its fields")]
pub enum Error {
    /// NaN, an infinity, or a number past [`limits::MAGNITUDE`].
    #[error("{what} is {value:?}: use a finite number no larger than {:e}", limits::MAGNITUDE)]
    NotFinite { what: &'static str, value: f64 },
    /// The same, for one entry of a list. The index counts from 0.
    #[error(
        "{what} {index} holds {value:?}: use finite numbers no larger than {:e}",
        limits::MAGNITUDE
    )]
    EntryNotFinite { what: &'static str, index: usize, value: f64 },
    /// A radius, scale, length or tolerance of zero or less.
    #[error("{what} is {value:?}: it must be greater than zero")]
    NotPositive { what: &'static str, value: f64 },
    /// A direction or size that may be negative but not zero.
    #[error("{what} is zero: give it a size")]
    Zero { what: &'static str },
    /// A list that is too short.
    #[error("too few {what}: found {found}, but at least {needed} are needed")]
    TooFew { what: &'static str, found: usize, needed: usize },
    /// A list whose length does not match another.
    #[error("wrong number of {what}: found {found}, but exactly {needed} are needed")]
    Count { what: &'static str, found: usize, needed: usize },
    /// A degree of 0, or past [`limits::DEGREE`].
    #[error("the degree is {degree}: use 1 to {}", limits::DEGREE)]
    Degree { degree: usize },
    /// A weight of zero or less.
    #[error("weight {index} is {value:?}: every weight must be greater than zero")]
    Weight { index: usize, value: f64 },
    /// Knots out of order.
    #[error(
        "knot {index} ({value:?}) does not follow the one before it ({previous:?}): knots must increase"
    )]
    KnotOrder { index: usize, value: f64, previous: f64 },
    /// A knot repeated too often, or not at all.
    #[error("the knot {value:?} has multiplicity {found}: use 1 to {most}")]
    KnotMultiplicity { value: f64, found: usize, most: usize },
    /// Control points that do not make whole Bézier segments.
    #[error(
        "{points} control points do not make whole Bézier segments of degree {degree}: \
         use one more than a multiple of the degree"
    )]
    BezierPoints { degree: usize, points: usize },
    /// Knots or trims that leave nothing of the curve.
    #[error("the curve starts and ends at the parameter {parameter:?}: move its {what} apart")]
    EmptyDomain { what: &'static str, parameter: f64 },
    /// A parameter that is not on the curve.
    #[error("the parameter {parameter:?} is off the curve: use one from {domain}")]
    OutsideDomain { parameter: f64, domain: Domain },
    /// Trims of an open curve that run against the stated sense.
    #[error(
        "trimming an open curve from {from:?} to {to:?} contradicts the sense: change it, or swap the trims"
    )]
    TrimSense { from: f64, to: f64 },
    /// An endless curve where a finite one is needed.
    #[error("{what} is endless: trim it first")]
    Unbounded { what: &'static str },
    /// A size that the surrounding geometry has no room for.
    #[error("{what} of {value:?} does not fit: use at most {most:?}")]
    DoesNotFit { what: &'static str, value: f64, most: f64 },
    /// Nesting past [`limits::DEPTH`].
    #[error("the nesting is deeper than {} levels: flatten the structure", limits::DEPTH)]
    TooDeep,
    /// A curve that expands past [`limits::COMPLEXITY`].
    #[error(
        "the curve expands to more than {} points and segments: split it up",
        limits::COMPLEXITY
    )]
    TooComplex,
    /// A tolerance below rounding error, or one that needs more than [`limits::OUTPUT`] parts.
    #[error(
        "a tolerance of {tolerance:?} is too fine for a curve of this size and position: use a larger one"
    )]
    ToleranceTooFine { tolerance: f64 },
    /// A number below the least that makes sense.
    #[error("{what} is {value:?}: use at least {least:?}")]
    TooSmall { what: &'static str, value: f64, least: f64 },
    /// A length that is not on the curve.
    #[error("the length {length:?} is off the curve: use one from 0 to {total:?}")]
    OutsideLength { length: f64, total: f64 },
    /// A gap in a curve that has to be in one piece.
    #[error("the curve has a gap of {width:?} at ({}, {}): narrow it to {most:?}", rounded(point.x), rounded(point.y))]
    Gap { point: Point, width: f64, most: f64 },
    /// An open curve among the loops of a region. The index counts from 0.
    #[error("loop {index} is not closed: join its ends")]
    Open { index: usize },
    /// Loops of a region that cross, or one that crosses itself.
    #[error("loop {first} crosses loop {second} at ({}, {}): trim them apart", rounded(point.x), rounded(point.y))]
    LoopsCross { first: usize, second: usize, point: Point },
    /// The same loop twice.
    #[error("loop {first} and loop {second} coincide: leave one out")]
    LoopsCoincide { first: usize, second: usize },
    /// A fillet or chamfer that would reach past the next corner or end.
    #[error("{what} of {size:?} does not fit the corner at ({}, {}): use a smaller one", rounded(point.x), rounded(point.y))]
    NoRoom { what: &'static str, size: f64, point: Point },
    /// Three points that no arc passes through.
    #[error("the three points are in line: move the second aside")]
    Collinear,
    /// More meetings than [`limits::CONTACTS`].
    #[error("the curves meet in more than {} places: work on fewer at a time", limits::CONTACTS)]
    TooManyContacts,
    /// A construction that the given things do not pin down.
    #[error("infinitely many {what} fit at ({}, {}): move or replace one of the given things", rounded(point.x), rounded(point.y))]
    InfinitelyMany { what: &'static str, point: Point },
    /// A curve that meets no other, however far it is extended.
    #[error("the curve at ({}, {}) meets no other, even when extended: pick another end or curve", rounded(point.x), rounded(point.y))]
    NoMeeting { point: Point },
    /// A function to fit that gives NaN, an infinity, or a number past [`limits::MAGNITUDE`].
    #[error("the function gives {value:?} at {parameter:?}: use a range in which it is finite")]
    FunctionNotFinite { parameter: f64, value: f64 },
    /// A function to fit that is not continuous.
    #[error("the function jumps by {width:?} at {parameter:?}: fit the two sides apart")]
    FunctionJumps { parameter: f64, width: f64 },
    /// Curves so tangled, at the scale of rounding errors, that no region can be told from them.
    #[error("the curves near ({}, {}) are too close to tell apart: simplify them there", rounded(point.x), rounded(point.y))]
    Unresolved { point: Point },
}

impl Error {
    /// A name for the cause, one for each variant. Unlike the message, it never changes.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// assert_eq!(Curve::circle([0.0, 0.0], -1.0).unwrap_err().code(), "not-positive");
    /// ```
    pub fn code(&self) -> &'static str {
        match self {
            Self::NotFinite { .. } => "not-finite",
            Self::EntryNotFinite { .. } => "entry-not-finite",
            Self::NotPositive { .. } => "not-positive",
            Self::Zero { .. } => "zero-size",
            Self::TooFew { .. } => "too-few",
            Self::Count { .. } => "wrong-count",
            Self::Degree { .. } => "bad-degree",
            Self::Weight { .. } => "bad-weight",
            Self::KnotOrder { .. } => "knot-order",
            Self::KnotMultiplicity { .. } => "knot-multiplicity",
            Self::BezierPoints { .. } => "bezier-points",
            Self::EmptyDomain { .. } => "empty-domain",
            Self::OutsideDomain { .. } => "outside-domain",
            Self::TrimSense { .. } => "trim-sense",
            Self::Unbounded { .. } => "unbounded-curve",
            Self::DoesNotFit { .. } => "does-not-fit",
            Self::TooDeep => "too-deep",
            Self::TooComplex => "too-complex",
            Self::ToleranceTooFine { .. } => "tolerance-too-fine",
            Self::TooSmall { .. } => "too-small",
            Self::OutsideLength { .. } => "outside-length",
            Self::Gap { .. } => "gap-in-curve",
            Self::Open { .. } => "loop-not-closed",
            Self::LoopsCross { .. } => "loops-cross",
            Self::LoopsCoincide { .. } => "loops-coincide",
            Self::NoRoom { .. } => "no-room-at-corner",
            Self::InfinitelyMany { .. } => "infinitely-many",
            Self::NoMeeting { .. } => "no-meeting",
            Self::FunctionNotFinite { .. } => "function-not-finite",
            Self::FunctionJumps { .. } => "function-jumps",
            Self::Collinear => "collinear-points",
            Self::TooManyContacts => "too-many-contacts",
            Self::Unresolved { .. } => "unresolved-contact",
        }
    }
}

/// To ten digits, which finds a place and hides the noise of rounding.
fn rounded(coordinate: f64) -> f64 {
    format!("{coordinate:.9e}").parse().unwrap_or(coordinate)
}

#[inline]
pub(crate) fn in_range(value: f64) -> bool {
    value.abs() <= limits::MAGNITUDE
}

pub(crate) fn finite(what: &'static str, value: f64) -> Result<f64> {
    if in_range(value) { Ok(value) } else { Err(Error::NotFinite { what, value }) }
}

pub(crate) fn positive(what: &'static str, value: f64) -> Result<f64> {
    if finite(what, value)? > 0.0 { Ok(value) } else { Err(Error::NotPositive { what, value }) }
}

pub(crate) fn not_negative(what: &'static str, value: f64) -> Result<f64> {
    if finite(what, value)? >= 0.0 {
        Ok(value)
    } else {
        Err(Error::TooSmall { what, value, least: 0.0 })
    }
}

pub(crate) fn finite_point(what: &'static str, point: impl Into<Point>) -> Result<Point> {
    let point = point.into();
    finite(what, point.x)?;
    finite(what, point.y)?;
    Ok(point)
}

/// The unit vector along `vector`.
pub(crate) fn direction(what: &'static str, vector: impl Into<Vector>) -> Result<Vector> {
    unit(finite_point(what, vector.into())?.coords).ok_or(Error::Zero { what })
}

/// Checks a list whose entries hold `width` numbers each.
pub(crate) fn all_finite(what: &'static str, values: &[f64], width: usize) -> Result<()> {
    // No early exit, so that the usual case is vectorised.
    if values.iter().fold(true, |all, &value| all & in_range(value)) {
        return Ok(());
    }
    let at = values.iter().position(|&value| !in_range(value)).unwrap_or_default();
    Err(Error::EntryNotFinite { what, index: at / width, value: values[at] })
}

pub(crate) fn at_least(what: &'static str, found: usize, needed: usize) -> Result<()> {
    if found >= needed { Ok(()) } else { Err(Error::TooFew { what, found, needed }) }
}

pub(crate) fn exactly(what: &'static str, found: usize, needed: usize) -> Result<()> {
    if found == needed { Ok(()) } else { Err(Error::Count { what, found, needed }) }
}
