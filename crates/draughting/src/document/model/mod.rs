//! A model: geometry in millimetres, with the callouts that are anchored to it.

mod annotation;
mod binding;
mod copy;
mod element;
mod explode;
mod feature;
mod flat;
mod hatch;
mod pairing;
mod paper;
mod ranks;
mod slots;
pub(crate) mod stale;
mod summary;
mod swap;
mod tally;

mod walk;
mod wireframe;

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use wiredraft_geometry::{Curve, Point, Transform};
use wiredraft_product::{Part, PropertyValues};

pub(crate) use annotation::Annotations;
pub use element::{Element, Instance, Shape};
pub use feature::FeatureUse;
pub(crate) use hatch::Pattern;
pub use hatch::{Hatch, Ruling};
pub use pairing::Pairing;
pub(crate) use slots::Slots;
pub use summary::Summary;
pub use walk::PlacedCurve;

use crate::handle::Serial;
use crate::{CurveId, ElementId, Error, InstanceId, Pen, Result, Text, limits};
use tally::Tally;

/// Curves, points and placed copies of other models, in millimetres, and callouts on them.
///
/// Adding gives a handle that survives every other edit, and also holds in clones of the model.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// let mut plate = Model::new("Plate");
/// let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
/// let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
/// plate.annotate(Dimension::horizontal(edge.left(), hole));
///
/// // The dimension follows the hole.
/// plate.replace(hole, Curve::circle([45.0, 20.0], 5.0)?)?;
/// assert_eq!((plate.summary().curves, plate.summary().dimensions), (2, 1));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Model {
    /// The same in every edited version of the model.
    pub(crate) lineage: Serial,
    pub(crate) name: String,
    pub(crate) id: Option<String>,
    pub(crate) elements: Slots<Element>,
    /// The places of the hatches among the elements, so that an edit need not look through all.
    pub(crate) hatch_slots: Vec<usize>,
    pub(crate) values: Vec<PropertyValues>,
    pub(crate) part: Option<Arc<Part>>,
    pub(crate) annotations: Annotations,
    pub(crate) loosened: Vec<stale::Loosened>,
    /// The instances that have given way to what they drew.
    pub(crate) exploded: BTreeSet<Serial>,
    pub(crate) pairs: Vec<Pairing>,
    /// Whether it has texts or hatches, or places a model that is annotated in any way.
    pub(crate) holds_annotation: bool,
    pub(crate) tally: Tally,
    pub(crate) depth: usize,
    pub(crate) summary: OnceLock<Summary>,
}

impl Model {
    /// An empty model.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            lineage: Serial::next(),
            name: name.into(),
            id: None,
            values: Vec::new(),
            part: None,
            pairs: Vec::new(),
            elements: Slots::default(),
            hatch_slots: Vec::new(),
            annotations: Annotations::default(),
            loosened: Vec::new(),
            exploded: BTreeSet::new(),
            holds_annotation: false,
            tally: Tally::default(),
            depth: 0,
            summary: OnceLock::new(),
        }
    }

    /// Sets the id by which a document knows the model. Without one, its name serves.
    #[must_use]
    pub fn with_id(self, id: impl Into<String>) -> Self {
        Self { id: Some(id.into()), ..self }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its id, such as the instance name `#120` that it had in a STEP file.
    pub fn id(&self) -> &str {
        self.id.as_deref().unwrap_or(&self.name)
    }

    /// A measure of how much it draws, with instances expanded. It is 0 only if there is nothing.
    pub(crate) fn complexity(&self) -> usize {
        self.tally.complexity
    }

    /// Adds a curve as a visible edge.
    pub fn add(&mut self, curve: Curve) -> CurveId {
        CurveId(self.push(Shape::Curve(curve), None))
    }

    /// Adds a curve that is drawn with `pen`.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// let mut shaft = Model::new("Shaft");
    /// shaft.add_with(Curve::segment([0.0, 4.0], [50.0, 4.0])?, &Pen::hidden());
    /// let (_, bore) = shaft.elements().next().unwrap();
    /// assert_eq!(bore.pen(), Some(&Pen::hidden()));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn add_with(&mut self, curve: Curve, pen: &Pen) -> CurveId {
        let pen = self.shared(pen);
        CurveId(self.push(Shape::Curve(curve), pen))
    }

    /// Adds a point.
    pub fn add_point(&mut self, point: impl Into<Point>) -> ElementId {
        ElementId(self.push(Shape::Point(point.into()), None))
    }

    /// Adds free text.
    pub fn add_text(&mut self, text: Text) -> ElementId {
        ElementId(self.push(Shape::Text(Box::new(text)), None))
    }

    /// Adds a hatched or filled region. Its boundary is not drawn.
    pub fn add_hatch(&mut self, hatch: Hatch) -> ElementId {
        let hatch = self.followed(hatch);
        ElementId(self.push(Shape::Hatch(Box::new(hatch)), None))
    }

    /// Places another model at a [`Placement`](wiredraft_geometry::Placement), or by a
    /// [`Transform`] to scale or mirror it. Pass clones of one `Arc` to share a model.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::{Curve, Placement};
    /// let mut washer = Model::new("Washer");
    /// let bore = washer.add(Curve::circle([0.0, 0.0], 4.0)?);
    /// let washer = std::sync::Arc::new(washer);
    ///
    /// let mut pair = Model::new("Pair");
    /// let left = pair.place(washer.clone(), Placement::at([0.0, 0.0])?)?;
    /// let right = pair.place(washer, Placement::at([30.0, 0.0])?)?;
    /// pair.annotate(Dimension::horizontal(left.of(bore), right.of(bore)));
    /// assert_eq!(pair.summary().curves, 2);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The models would nest deeper than [`DEPTH`](wiredraft_geometry::limits::DEPTH), or expand past
    /// [`EXPANSION`](limits::EXPANSION).
    pub fn place(
        &mut self,
        model: impl Into<Arc<Self>>,
        at: impl Into<Transform>,
    ) -> Result<InstanceId> {
        let model = model.into();
        if model.depth >= wiredraft_geometry::limits::DEPTH {
            return Err(wiredraft_geometry::Error::TooDeep.into());
        }
        if self.tally.placed + model.tally.when_placed().placed > limits::EXPANSION {
            return Err(Error::TooLarge);
        }
        self.depth = self.depth.max(model.depth + 1);
        let instance = Instance { model, transform: at.into(), usage: None };
        Ok(InstanceId(self.push(Shape::Instance(Box::new(instance)), None)))
    }

    /// Gives an element a pen.
    ///
    /// # Errors
    ///
    /// The handle belongs to another model, or what it names has been removed.
    pub fn set_pen(&mut self, element: impl Into<ElementId>, pen: &Pen) -> Result<()> {
        self.elements.get_mut(element.into().0, "element")?.pen = self.shared(pen);
        self.summary.take();
        Ok(())
    }

    /// Every element but the [decorative](Pen::decorative) ones.
    pub(crate) fn geometry(&self) -> impl Iterator<Item = &Element> {
        self.elements()
            .map(|(_, element)| element)
            .filter(|element| !element.pen().is_some_and(|pen| pen.decorative))
    }

    /// The curve behind a handle.
    ///
    /// # Errors
    ///
    /// The handle belongs to another model, or what it names has been removed.
    pub fn curve(&self, id: CurveId) -> Result<&Curve> {
        match &self.elements.get(id.0, "curve")?.shape {
            Shape::Curve(curve) => Ok(curve),
            _ => Err(Error::Foreign("curve")),
        }
    }

    /// The instance behind a handle.
    ///
    /// # Errors
    ///
    /// The handle belongs to another model, or what it names has been removed.
    pub fn instance(&self, id: InstanceId) -> Result<&Instance> {
        match &self.elements.get(id.0, "instance")?.shape {
            Shape::Instance(instance) => Ok(instance),
            _ => Err(Error::Foreign("instance")),
        }
    }

    /// Puts another curve in the place of one. Callouts that are anchored to it follow, and so do
    /// [bound](Hatch::bound_to) hatches.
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
    /// plate.annotate(Dimension::diameter(hole));
    /// plate.replace(hole, Curve::circle([30.0, 20.0], 6.0)?)?;
    /// assert_eq!(texts(plate)?, ["⌀12"]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The handle belongs to another model, or what it names has been removed.
    pub fn replace(&mut self, id: CurveId, curve: Curve) -> Result<()> {
        self.reshape(id.0, "curve", Shape::Curve(curve))
    }

    /// Moves an instance. Callouts that are anchored in it follow.
    ///
    /// # Errors
    ///
    /// The handle belongs to another model, or what it names has been removed.
    pub fn move_instance(&mut self, id: InstanceId, to: impl Into<Transform>) -> Result<()> {
        let instance = Instance { transform: to.into(), ..self.instance(id)?.clone() };
        self.reshape(id.0, "instance", Shape::Instance(Box::new(instance)))
    }

    /// Removes an element. A callout that is still anchored to it makes layout fail, by name.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// # let mut plate = Model::new("Plate");
    /// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    /// plate.remove(edge)?;
    /// assert_eq!(plate.curve(edge).unwrap_err().kind(), ErrorKind::Removed);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The handle belongs to another model, or what it names has been removed.
    pub fn remove(&mut self, element: impl Into<ElementId>) -> Result<()> {
        let serial = element.into().0;
        let removed = self.elements.remove(serial, "element")?;
        self.tally -= Tally::of(&removed.shape);
        self.note_loosened(&removed.shape, false);
        self.summary.take();
        self.update_hatches(serial, &removed.shape)
    }

    /// Every element, in the order of adding.
    pub fn elements(&self) -> impl Iterator<Item = (ElementId, &Element)> {
        self.elements.iter().map(|(serial, element)| (ElementId(serial), element))
    }

    /// The model's own curves, in the order of adding.
    pub fn curves(&self) -> impl Iterator<Item = (CurveId, &Curve)> {
        self.elements.iter().filter_map(|(serial, element)| match &element.shape {
            Shape::Curve(curve) => Some((CurveId(serial), curve)),
            _ => None,
        })
    }

    /// The model's own instances, in the order of adding.
    pub fn instances(&self) -> impl Iterator<Item = (InstanceId, &Instance)> {
        self.elements.iter().filter_map(|(serial, element)| match &element.shape {
            Shape::Instance(instance) => Some((InstanceId(serial), &**instance)),
            _ => None,
        })
    }

    /// Swaps each placed model for what `renew` makes of it, and checks the limits again.
    pub(crate) fn renew_instances(
        &mut self,
        renew: &mut dyn FnMut(&Arc<Self>) -> Result<Arc<Self>>,
    ) -> Result<()> {
        let mut replaced = Vec::new();
        for element in self.elements.values_mut() {
            if let Shape::Instance(instance) = &mut element.shape {
                let renewed = renew(&instance.model)?;
                self.tally -= instance.model.tally.when_placed();
                self.tally += renewed.tally.when_placed();
                self.depth = self.depth.max(renewed.depth + 1);
                self.holds_annotation |= renewed.is_annotated();
                if !Arc::ptr_eq(&instance.model, &renewed) {
                    replaced.push(Shape::Instance(instance.clone()));
                }
                instance.model = renewed;
            }
        }
        replaced.iter().for_each(|old| self.note_loosened(old, true));
        self.summary.take();
        match (
            self.depth > wiredraft_geometry::limits::DEPTH,
            self.tally.placed > limits::EXPANSION,
        ) {
            (true, _) => Err(wiredraft_geometry::Error::TooDeep.into()),
            (_, true) => Err(Error::TooLarge),
            _ => Ok(()),
        }
    }

    fn push(&mut self, shape: Shape, pen: Option<Arc<Pen>>) -> Serial {
        self.tally += Tally::of(&shape);
        self.holds_annotation |= match &shape {
            Shape::Instance(instance) => instance.model.is_annotated(),
            other => matches!(other, Shape::Text(_) | Shape::Hatch(_)),
        };
        self.summary.take();
        self.hatch_slots.extend(matches!(shape, Shape::Hatch(_)).then_some(self.elements.len()));
        self.elements.add(Element { shape, pen })
    }

    pub(super) fn reshape(
        &mut self,
        serial: Serial,
        what: &'static str,
        shape: Shape,
    ) -> Result<()> {
        let element = self.elements.get_mut(serial, what)?;
        self.tally -= Tally::of(&element.shape);
        self.tally += Tally::of(&shape);
        let old = std::mem::replace(&mut element.shape, shape);
        self.note_loosened(&old, true);
        self.summary.take();
        self.update_hatches(serial, &old)
    }

    /// Neighbours mostly look alike, so a glance at the last few elements saves most copies.
    fn shared(&self, pen: &Pen) -> Option<Arc<Pen>> {
        let mut recent =
            self.elements.iter().rev().take(16).filter_map(|(_, element)| element.pen.as_ref());
        (*pen != Pen::new()).then(|| {
            recent.find(|known| ***known == *pen).cloned().unwrap_or_else(|| pen.clone().into())
        })
    }
}
