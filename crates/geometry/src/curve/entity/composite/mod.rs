//! `composite_curve` and its segments.

mod contour;

use std::fmt;
use std::sync::OnceLock;

use super::{Curve, CurveKind, Sense};
use crate::error::{at_least, finite, positive};
use crate::plane::turn;
use crate::span::Place;
use crate::spline::Side;
use crate::{Domain, Result};
use contour::Contour;

/// How a segment joins the next, or the last segment the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Transition {
    /// They do not meet. On the last segment this marks an open curve.
    Discontinuous,
    /// They meet.
    Continuous,
    /// They meet with the same tangent.
    SameGradient,
    /// They meet with the same tangent and curvature.
    SameCurvature,
}

/// One part of a [`Composite`].
#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    parent: Curve,
    pub(crate) transition: Transition,
    sense: Sense,
    parameter_length: Option<f64>,
}

impl Segment {
    /// A segment that runs along the whole of `parent`, at its pace.
    pub fn new(parent: Curve, transition: Transition) -> Self {
        Self { parent, transition, sense: Sense::Same, parameter_length: None }
    }

    /// Runs the segment with or against its parent.
    #[must_use]
    pub fn with_sense(self, sense: Sense) -> Self {
        Self { sense, ..self }
    }

    /// Reparametrises the segment, so that it takes up `length` of the composite's parameter.
    #[must_use]
    pub fn with_parameter_length(self, length: f64) -> Self {
        Self { parameter_length: Some(length), ..self }
    }

    /// The curve that the segment runs along.
    pub fn parent(&self) -> &Curve {
        &self.parent
    }

    /// How it claims to join the next segment.
    pub fn transition(&self) -> Transition {
        self.transition
    }

    /// Whether it runs with its parent.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// Its share of the composite's parameter, if it is reparametrised.
    pub fn parameter_length(&self) -> Option<f64> {
        self.parameter_length
    }

    pub(crate) fn width(&self) -> f64 {
        self.parameter_length.unwrap_or(self.parent.domain().width())
    }

    /// The segment at its start (`Side::After`) or its end (`Side::Before`), as it is travelled.
    fn terminal(&self, side: Side) -> Place {
        let domain = self.parent.domain();
        let place = match (side == Side::After) == (self.sense == Sense::Same) {
            true => self.parent.place(domain.start, Side::After),
            false => self.parent.place(domain.end, Side::Before),
        };
        place.travelled(self.sense.sign())
    }
}

/// Bounded curves end to end. The parameter runs from 0 and adds up those of the segments.
#[derive(Clone)]
pub struct Composite {
    /// Made from the contour when first asked for, if there is one.
    segments: OnceLock<Box<[Segment]>>,
    contour: Option<Contour>,
}

impl Composite {
    /// The segments, in order.
    pub fn segments(&self) -> &[Segment] {
        self.segments.get_or_init(|| {
            let segments = self.contour.as_ref().and_then(|contour| contour.to_segments().ok());
            segments.expect("a contour holds only edges that make sound curves")
        })
    }

    pub(crate) fn is_closed(&self) -> bool {
        match &self.contour {
            Some(contour) => contour.is_closed,
            None => self
                .segments()
                .last()
                .is_some_and(|last| last.transition != Transition::Discontinuous),
        }
    }
}

impl fmt::Debug for Composite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composite").field("segments", &self.segments()).finish()
    }
}

impl PartialEq for Composite {
    fn eq(&self, other: &Self) -> bool {
        self.segments() == other.segments()
    }
}

/// How the end of one segment really meets the start of the next.
pub(crate) struct Joint {
    pub(crate) gap: f64,
    /// In radians, from 0 to π.
    pub(crate) kink: f64,
    pub(crate) curvatures: [f64; 2],
}

impl Joint {
    /// The joint after segment `index`; the last leads back to the first.
    pub(crate) fn after(segments: &[Segment], index: usize) -> Self {
        let before = segments[index].terminal(Side::Before);
        let after = segments[(index + 1) % segments.len()].terminal(Side::After);
        Self {
            gap: (after.point - before.point).norm(),
            kink: before.tangent.zip(after.tangent).map_or(0.0, |(a, b)| turn(a, b).abs()),
            curvatures: [before, after].map(|place| place.curvature.unwrap_or(f64::INFINITY)),
        }
    }

    /// The strongest true code. `precision` is in radians for tangents, and relative for curvature.
    pub(crate) fn transition(&self, tolerance: f64, precision: f64, size: f64) -> Transition {
        let [before, after] = self.curvatures;
        let typical = before.abs().min(after.abs()).max(size.recip());
        if self.gap > tolerance {
            Transition::Discontinuous
        } else if self.kink > precision {
            Transition::Continuous
        } else if (after - before).abs() <= precision * typical {
            Transition::SameCurvature
        } else {
            Transition::SameGradient
        }
    }
}

impl Curve {
    /// A [`Composite`] with the transition codes given.
    ///
    /// Gaps and false codes are accepted, as real files have them;
    /// [`validity::warnings`](crate::validity::warnings) finds them.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point, Segment, Sense, Transition};
    /// let bottom = Curve::segment([0.0, 0.0], [8.0, 0.0])?;
    /// let side = Curve::segment([8.0, 6.0], [8.0, 0.0])?;
    /// let corner = Curve::composite([
    ///     Segment::new(bottom, Transition::Continuous),
    ///     Segment::new(side, Transition::Discontinuous).with_sense(Sense::Reversed),
    /// ])?;
    /// assert_eq!(corner.end(), Some(Point::new(8.0, 6.0)));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no segment, or one is endless, or its parameter length is out of range or not
    /// positive.
    pub fn composite(segments: impl IntoIterator<Item = Segment>) -> Result<Self> {
        let segments: Box<[Segment]> = segments.into_iter().collect();
        at_least("segments", segments.len(), 1)?;
        let mut width = 0.0;
        let mut magnitude = 0.0_f64;
        for segment in &segments {
            segment.parent.bounded_domain("a segment's curve")?;
            width += positive("a segment's parameter length", segment.width())?;
            finite(
                "the pace of a segment's parameter",
                segment.parent.domain().width() / segment.width(),
            )?;
            magnitude = magnitude.max(segment.parent.magnitude());
        }
        let composite =
            CurveKind::Composite(Composite { segments: segments.into(), contour: None });
        Self::new(composite, Domain::new(0.0, width), 0, magnitude)
    }

    /// A [`Composite`] of bounded curves that follow on from each other, with its transition codes
    /// measured. It is closed if the last curve ends where the first starts.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::Curve;
    /// let chord = Curve::segment([-5.0, 0.0], [5.0, 0.0])?;
    /// let bow = Curve::arc([0.0, 0.0], 5.0, 0.0, PI)?;
    /// assert!(Curve::chain([chord, bow])?.is_closed());
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no curve, or one is endless. Gaps are accepted.
    pub fn chain(curves: impl IntoIterator<Item = Self>) -> Result<Self> {
        let curves: Vec<Self> = curves.into_iter().collect();
        let resolution = curves.iter().map(Self::resolution).fold(0.0, f64::max);
        Self::composite(Self::measured_segments(curves, resolution)?)
    }

    /// Ends within `tolerance` count as meeting.
    pub(crate) fn measured_segments(curves: Vec<Self>, tolerance: f64) -> Result<Vec<Segment>> {
        let mut segments = Vec::with_capacity(curves.len());
        for curve in curves {
            let domain = curve.bounded_domain("a segment's curve")?;
            // The standard admits circles, ellipses, offsets and replicas only when trimmed.
            let parent = match curve.class().is_bounded_curve() {
                true => curve,
                false => curve.stretch(domain.start, domain.end, 0.0)?,
            };
            segments.push(Segment::new(parent, Transition::Continuous));
        }
        for index in 0..segments.len() {
            let size = segments[index].parent.magnitude();
            segments[index].transition =
                Joint::after(&segments, index).transition(tolerance, 1e-8, size);
        }
        Ok(segments)
    }
}
