//! Dimensions: what is measured, and what is said about it.

mod angular;
mod curve_length;
mod layout;
mod line;
pub(crate) mod linear;
mod measure;
pub(crate) mod ordinate;
mod radial;
pub(crate) mod rows;
pub(crate) mod size;
pub(crate) mod text;
mod track;
mod wording;

use wiredraft_geometry::{Point, Vector};

pub(crate) use wording::{Sign, Tolerance, Wording};

use crate::Anchor;
use crate::position::{Position, positioned};

/// A size that is measured from the geometry at every layout, so it follows edits.
///
/// Tolerances are given in millimetres or radians, whatever unit the drawing shows.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// # let texts = |model: Model| -> Result<Vec<String>> {
/// #     let page = Document::single_sheet(model, Standard::iso()).default_drawing().unwrap().layout()?;
/// #     Ok(page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect())
/// # };
/// # let mut plate = Model::new("Plate");
/// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
/// # let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
/// plate.annotate(Dimension::horizontal(edge.left(), hole).plus_minus(0.1).below());
/// plate.annotate(Dimension::diameter(hole).fit("H7")?);
/// assert_eq!(texts(plate)?, ["30", "±0,1", "⌀10", "H7"]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Dimension {
    pub(crate) measure: Measure,
    pub(crate) wording: Wording,
    pub(crate) position: Position,
    /// The side of the part, as a direction in the model.
    pub(crate) side: Option<Vector>,
    pub(crate) row: Option<u8>,
    /// What a leader points at, if the value stands on one instead of a dimension line.
    pub(crate) leader: Option<Anchor>,
    pub(crate) id: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Measure {
    /// Along a direction of the model, or else the true distance.
    Linear([Anchor; 2], Option<Vector>),
    Radius(Anchor, RadiusLine),
    Diameter(Anchor),
    /// The diameter of the circle through the centres of these.
    BoltCircle(Vec<Anchor>),
    /// Between two straight edges.
    Angle([Anchor; 2]),
    /// At the first point, from the second anticlockwise to the third.
    Corner([Anchor; 3]),
    Curve(Anchor),
    /// From the first place to the second, along a direction of the model.
    Ordinate([Anchor; 2], Vector),
    Chamfer(Anchor),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RadiusLine {
    Usual,
    Shortened,
    /// To a false centre.
    Jogged(Point),
}

positioned!(Dimension, "the value, or the bend of its leader,");

impl Dimension {
    fn new(measure: Measure, sign: Sign) -> Self {
        Self {
            measure,
            wording: Wording { sign, ..Wording::default() },
            position: Position::Open,
            side: None,
            row: None,
            leader: None,
            id: None,
        }
    }

    /// Gives it the id by which other programs and inspection reports know it. The id is not drawn.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// let width = Dimension::horizontal([0.0, 0.0], [40.0, 0.0]).with_id("D7");
    /// assert_eq!(width.id(), Some("D7"));
    /// ```
    #[must_use]
    pub fn with_id(self, id: impl Into<String>) -> Self {
        Self { id: Some(id.into()), ..self }
    }

    /// Its id, if it was given one.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The distance along x.
    pub fn horizontal(from: impl Into<Anchor>, to: impl Into<Anchor>) -> Self {
        Self::along([1.0, 0.0], from, to)
    }

    /// The distance along y.
    pub fn vertical(from: impl Into<Anchor>, to: impl Into<Anchor>) -> Self {
        Self::along([0.0, 1.0], from, to)
    }

    /// The distance along any direction.
    pub fn along(
        direction: impl Into<Vector>,
        from: impl Into<Anchor>,
        to: impl Into<Anchor>,
    ) -> Self {
        Self::new(Measure::Linear([from.into(), to.into()], Some(direction.into())), Sign::None)
    }

    /// The true distance between two points, or square to a straight edge.
    pub fn aligned(from: impl Into<Anchor>, to: impl Into<Anchor>) -> Self {
        Self::new(Measure::Linear([from.into(), to.into()], None), Sign::None)
    }

    /// The length of a straight edge.
    pub fn length(edge: impl Into<Anchor>) -> Self {
        let edge = edge.into();
        Self::aligned(edge.start(), edge.end())
    }

    /// The radius of an arc.
    pub fn radius(arc: impl Into<Anchor>) -> Self {
        Self::new(Measure::Radius(arc.into(), RadiusLine::Usual), Sign::Radius)
    }

    /// A radius whose line stops short of the centre. Large radii get this unasked.
    pub fn shortened_radius(arc: impl Into<Anchor>) -> Self {
        Self::new(Measure::Radius(arc.into(), RadiusLine::Shortened), Sign::Radius)
    }

    /// A radius whose line zigzags to a false centre, a point of the model that is nearer than the true one.
    pub fn jogged_radius(arc: impl Into<Anchor>, false_center: impl Into<Point>) -> Self {
        Self::new(
            Measure::Radius(arc.into(), RadiusLine::Jogged(false_center.into())),
            Sign::Radius,
        )
    }

    /// The diameter of a circle or an arc: through its centre if the value fits inside, else on a
    /// leader. For a diameter in a side view see [`diametral`](Self::diametral).
    pub fn diameter(circle: impl Into<Anchor>) -> Self {
        Self::new(Measure::Diameter(circle.into()), Sign::Diameter)
    }

    /// The diameter of the circle through the centres of three or more holes.
    pub fn bolt_circle(holes: impl IntoIterator<Item = impl Into<Anchor>>) -> Self {
        Self::new(Measure::BoltCircle(holes.into_iter().map(Into::into).collect()), Sign::Diameter)
    }

    /// The angle between two straight edges: the one that they enclose, unless a position picks
    /// another of the four at their crossing.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// # let texts = |model: Model| -> Result<Vec<String>> {
    /// #     let page = Document::single_sheet(model, Standard::iso()).default_drawing().unwrap().layout()?;
    /// #     Ok(page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect())
    /// # };
    /// # let mut plate = Model::new("Plate");
    /// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    /// plate.annotate(Dimension::angle(edge.bottom(), edge.left()));
    /// assert_eq!(texts(plate)?, ["90°"]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn angle(first: impl Into<Anchor>, second: impl Into<Anchor>) -> Self {
        Self::new(Measure::Angle([first.into(), second.into()]), Sign::None)
    }

    /// The angle at `vertex`, from one point anticlockwise to another. It may exceed 180°.
    pub fn angle_at(
        vertex: impl Into<Anchor>,
        from: impl Into<Anchor>,
        to: impl Into<Anchor>,
    ) -> Self {
        Self::new(Measure::Corner([vertex.into(), from.into(), to.into()]), Sign::None)
    }

    /// The length along any curve.
    pub fn curve_length(curve: impl Into<Anchor>) -> Self {
        Self::new(Measure::Curve(curve.into()), Sign::None)
    }

    /// The size of a 45° chamfer, on a leader: `2×45°`.
    pub fn chamfer(edge: impl Into<Anchor>) -> Self {
        let edge = edge.into();
        Self::new(Measure::Chamfer(edge.clone()), Sign::None).leader_to(edge)
    }

    /// The distance of one place from an origin along `direction`, as an ordinate.
    pub fn ordinate(
        direction: impl Into<Vector>,
        origin: impl Into<Anchor>,
        place: impl Into<Anchor>,
    ) -> Self {
        Self::new(Measure::Ordinate([origin.into(), place.into()], direction.into()), Sign::None)
    }

    /// The ordinates along x of an origin, which reads 0, and of some places.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// # let texts = |model: Model| -> Result<Vec<String>> {
    /// #     let page = Document::single_sheet(model, Standard::iso()).default_drawing().unwrap().layout()?;
    /// #     Ok(page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect())
    /// # };
    /// # let mut plate = Model::new("Plate");
    /// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    /// # let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
    /// plate.annotate_all(Dimension::ordinates_x(edge.left(), [hole.center(), edge.right()]));
    /// assert_eq!(texts(plate)?, ["0", "30", "100"]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn ordinates_x(
        origin: impl Into<Anchor>,
        places: impl IntoIterator<Item = impl Into<Anchor>>,
    ) -> impl Iterator<Item = Self> {
        Self::ordinates(Vector::x(), origin.into(), places)
    }

    /// The same along y.
    pub fn ordinates_y(
        origin: impl Into<Anchor>,
        places: impl IntoIterator<Item = impl Into<Anchor>>,
    ) -> impl Iterator<Item = Self> {
        Self::ordinates(Vector::y(), origin.into(), places)
    }

    fn ordinates(
        direction: Vector,
        origin: Anchor,
        places: impl IntoIterator<Item = impl Into<Anchor>>,
    ) -> impl Iterator<Item = Self> {
        let places = [origin.clone()].into_iter().chain(places.into_iter().map(Into::into));
        places.map(move |place| Self::ordinate(direction, &origin, place))
    }

    /// Dimensions along `direction` from each place to the next. They stay in one line.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// # let texts = |model: Model| -> Result<Vec<String>> {
    /// #     let page = Document::single_sheet(model, Standard::iso()).default_drawing().unwrap().layout()?;
    /// #     Ok(page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect())
    /// # };
    /// # let mut plate = Model::new("Plate");
    /// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    /// # let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
    /// plate.annotate_all(Dimension::chain([1.0, 0.0], [edge.left(), hole.center(), edge.right()]));
    /// assert_eq!(texts(plate)?, ["30", "70"]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn chain(
        direction: impl Into<Vector>,
        places: impl IntoIterator<Item = impl Into<Anchor>>,
    ) -> impl Iterator<Item = Self> {
        let (direction, places): (_, Vec<Anchor>) =
            (direction.into(), places.into_iter().map(Into::into).collect());
        (1..places.len())
            .map(move |index| Self::along(direction, &places[index - 1], &places[index]))
    }

    /// Dimensions along `direction` from one base to each place, in parallel rows.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// # let texts = |model: Model| -> Result<Vec<String>> {
    /// #     let page = Document::single_sheet(model, Standard::iso()).default_drawing().unwrap().layout()?;
    /// #     Ok(page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect())
    /// # };
    /// # let mut plate = Model::new("Plate");
    /// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    /// # let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
    /// plate.annotate_all(Dimension::baseline([0.0, 1.0], edge.bottom(), [hole.center(), edge.top()]));
    /// assert_eq!(texts(plate)?, ["20", "60"]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn baseline(
        direction: impl Into<Vector>,
        base: impl Into<Anchor>,
        places: impl IntoIterator<Item = impl Into<Anchor>>,
    ) -> impl Iterator<Item = Self> {
        let direction = direction.into();
        let base = base.into();
        places.into_iter().map(move |place| Self::along(direction, &base, place))
    }

    /// Makes it leader-directed: the value stands on a leader that points at `target`, with no
    /// dimension line.
    #[must_use]
    pub fn leader_to(self, target: impl Into<Anchor>) -> Self {
        Self { leader: Some(target.into()), ..self }
    }

    /// Puts the dimension above the part.
    #[must_use]
    pub fn above(self) -> Self {
        self.towards([0.0, 1.0])
    }

    /// Puts the dimension below the part.
    #[must_use]
    pub fn below(self) -> Self {
        self.towards([0.0, -1.0])
    }

    /// Puts the dimension to the left of the part.
    #[must_use]
    pub fn left(self) -> Self {
        self.towards([-1.0, 0.0])
    }

    /// Puts the dimension to the right of the part.
    #[must_use]
    pub fn right(self) -> Self {
        self.towards([1.0, 0.0])
    }

    /// Puts the dimension on the side of the part that lies in `direction`. A radius or a diameter
    /// points that way from its centre.
    #[must_use]
    pub fn towards(self, direction: impl Into<Vector>) -> Self {
        Self { side: Some(direction.into()), ..self }
    }

    /// Puts a linear dimension in a given row, counting from 1 at the part. Otherwise the shortest
    /// go innermost.
    #[must_use]
    pub fn row(self, row: u8) -> Self {
        Self { row: Some(row), ..self }
    }

    pub(crate) fn is_diameter_of(&self, circle: &Anchor) -> bool {
        matches!(&self.measure, Measure::Diameter(measured) if measured == circle)
    }
}
