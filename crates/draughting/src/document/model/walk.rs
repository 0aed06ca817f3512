//! Every curve of a model, through all its instances.

use wiredraft_geometry::{Curve, Transform};

use super::{Element, Model, Shape};
use crate::pen::DEFAULT_LAYER;
use crate::{Anchor, CurveId, ElementId, InstanceId, Result};

/// A curve of a model, or of one that is placed in it at any depth.
#[derive(Clone, Debug)]
pub struct PlacedCurve<'a> {
    id: CurveId,
    curve: &'a Curve,
    place: Place<'a>,
}

#[derive(Clone, Debug)]
struct Place<'a> {
    /// Outermost first.
    path: Vec<InstanceId>,
    transform: Transform,
    layer: &'a str,
    is_invisible: bool,
}

impl<'a> PlacedCurve<'a> {
    /// Its layer: the one that its pen names, or else that of the instance around it.
    pub fn layer(&self) -> &'a str {
        self.place.layer
    }

    /// The curve where it lies in the outermost model.
    ///
    /// # Errors
    ///
    /// It would lie too far out, or nest too deeply, once it is placed.
    pub fn curve(&self) -> Result<Curve> {
        match self.place.path[..] {
            [] => Ok(self.curve.clone()),
            _ => Ok(self.curve.replica(self.place.transform)?),
        }
    }

    /// An anchor to it, for a callout of the outermost model.
    pub fn anchor(&self) -> Anchor {
        self.place.path.iter().rev().fold(self.id.into(), |anchor, instance| instance.of(anchor))
    }

    /// Its handle in the model that holds it.
    pub fn id(&self) -> CurveId {
        self.id
    }

    /// The instances that lead to that model, outermost first. There are none for a curve of the outermost model.
    pub fn instances(&self) -> &[InstanceId] {
        &self.place.path
    }

    /// Whether its pen says so, or that of an instance around it.
    pub(crate) fn is_invisible(&self) -> bool {
        self.place.is_invisible
    }
}

impl Model {
    /// Its curves and those of all that it places, each with its layer, in the order of adding. Hidden ones are
    /// among them, and [decorative](crate::Pen::decorative) ones are not.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::{Curve, Placement};
    /// let mut hole = Model::new("Hole");
    /// hole.add(Curve::circle([0.0, 0.0], 4.0)?);
    /// let mut plate = Model::new("Plate");
    /// plate.add_with(Curve::segment([0.0, 30.0], [90.0, 30.0])?, &Pen::new().layer("bend"));
    /// let placed = plate.place(hole, Placement::at([20.0, 10.0])?)?;
    /// plate.set_pen(placed, &Pen::new().layer("cut"))?;
    ///
    /// let cuts: Vec<_> = plate.all_curves().filter(|curve| curve.layer() == "cut").collect();
    /// assert_eq!(cuts[0].curve()?.as_arc().unwrap().center.x, 20.0);
    /// # assert_eq!(cuts.len(), 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn all_curves(&self) -> impl Iterator<Item = PlacedCurve<'_>> {
        let outermost = Place {
            path: Vec::new(),
            transform: Transform::identity(),
            layer: DEFAULT_LAYER,
            is_invisible: false,
        };
        let mut open = vec![(self.elements(), outermost)];
        std::iter::from_fn(move || {
            loop {
                let (elements, around) = open.last_mut()?;
                let Some((ElementId(serial), element)) = elements.next() else {
                    open.pop();
                    continue;
                };
                let Some(mut place) = around.of(element) else { continue };
                match element.shape() {
                    Shape::Curve(curve) => {
                        return Some(PlacedCurve { id: CurveId(serial), curve, place });
                    }
                    Shape::Instance(instance) => {
                        place.path.push(InstanceId(serial));
                        place.transform = instance.transform.then(&place.transform);
                        open.push((instance.model.elements(), place));
                    }
                    _ => {}
                }
            }
        })
    }
}

impl<'a> Place<'a> {
    /// That of an element that lies here, unless it is decorative.
    fn of(&self, element: &'a Element) -> Option<Self> {
        let pen = element.pen();
        let layer = pen.and_then(|pen| pen.layer.as_deref()).unwrap_or(self.layer);
        let is_invisible = self.is_invisible || pen.is_some_and(|pen| pen.invisible);
        (!pen.is_some_and(|pen| pen.decorative)).then(|| Self {
            layer,
            is_invisible,
            ..self.clone()
        })
    }
}
