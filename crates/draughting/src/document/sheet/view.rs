//! One model as it appears on a sheet.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use wiredraft_geometry::{Curve, Point};

use crate::document::model::Annotations;
use crate::handle::Serial;
use crate::{Anchor, Callout, CalloutId, ElementId, Model, Scale, Viewpoint};

/// A model at a scale and a place on a sheet. Annotation keeps its size on paper at any scale.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// # let mut plate = Model::new("Plate");
/// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
/// # let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
/// let plate = std::sync::Arc::new(plate);
/// let mut detail = View::detail("A", plate.clone(), hole, 12.0).scale((5, 1));
/// detail.annotate(Dimension::diameter(hole));
/// let sheet = Sheet::new("Plate").view(plate).view(detail);
/// assert!(sheet.views()[1].is_detail());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct View {
    pub(crate) model: Arc<Model>,
    pub(crate) scale: Option<Scale>,
    pub(crate) at: Option<Point>,
    pub(crate) label: Option<String>,
    /// The centre and the radius of a detail.
    pub(crate) detail: Option<(Anchor, f64)>,
    /// Set for a projected view.
    pub(crate) viewpoint: Option<Viewpoint>,
    pub(crate) annotations: Annotations,
    pub(crate) framing: Framing,
}

/// How a view differs from the plain picture of its model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Framing {
    pub(crate) angle: f64,
    pub(crate) window: Option<Curve>,
    pub(crate) hidden_layers: Vec<Arc<str>>,
    pub(crate) dash_scale: Option<f64>,
    /// For a viewport, its place among the handles of its paper space.
    pub(crate) opened_at: Option<Serial>,
}

impl View {
    /// The whole model with its callouts. Pass clones of one `Arc` to show a model twice.
    pub fn new(model: impl Into<Arc<Model>>) -> Self {
        Self {
            model: model.into(),
            scale: None,
            at: None,
            label: None,
            detail: None,
            viewpoint: None,
            annotations: Annotations::default(),
            framing: Framing::default(),
        }
    }

    /// The part of a model within `radius` of a place, without the model's callouts. A view of the
    /// whole model on the same sheet gets a circle there, with the letter.
    pub fn detail(
        letter: impl Into<String>,
        model: impl Into<Arc<Model>>,
        center: impl Into<Anchor>,
        radius: f64,
    ) -> Self {
        let whole = Self::new(model);
        let mut center = center.into();
        center.pin(&*whole.model);
        Self { label: Some(letter.into()), detail: Some((center, radius)), ..whole }
    }

    /// Makes it a projected view: the same part as in its front view, seen from another side. The front view is
    /// the last one before it on the sheet that is neither projected nor a detail.
    ///
    /// The two share a scale, and stand as the standard's [projection](crate::Projection) wants, with the origins
    /// of their models in line. [Layout](crate::Drawing::layout) fails if there is no front view, or if this is a detail.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// let mut front = Model::new("Front");
    /// front.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    /// let mut side = Model::new("Side");
    /// side.add(Curve::rectangle([0.0, 0.0], [12.0, 60.0])?);
    /// let sheet = Sheet::new("Plate").view(front).view(View::new(side).seen_from(Viewpoint::Left));
    ///
    /// let page = Document::single_sheet(sheet, Standard::iso()).default_drawing().unwrap().layout()?;
    /// let [front, side] = [0, 1].map(|index| page.views[index].transform.origin());
    /// assert!(side.x > front.x && side.y == front.y);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn seen_from(self, viewpoint: Viewpoint) -> Self {
        Self { viewpoint: Some(viewpoint), ..self }
    }

    /// Sets the scale, such as `(2, 1)`.
    #[must_use]
    pub fn scale(self, scale: impl Into<Scale>) -> Self {
        Self { scale: Some(scale.into()), ..self }
    }

    /// Puts the model's origin, or a detail's centre, at a point on the paper. Views at the same x or
    /// y therefore line up.
    #[must_use]
    pub fn at(self, point: impl Into<Point>) -> Self {
        Self { at: Some(point.into()), ..self }
    }

    /// Turns the model anticlockwise about its origin, in radians.
    #[must_use]
    pub fn turned(mut self, angle: f64) -> Self {
        self.framing.angle = angle;
        self
    }

    /// Shows only what lies inside a closed curve of the model, callouts included.
    #[must_use]
    pub fn cropped(mut self, window: Curve) -> Self {
        self.framing.window = Some(window);
        self
    }

    /// Hides some layers in this view alone.
    #[must_use]
    pub fn without_layers(mut self, names: impl IntoIterator<Item = impl Into<Arc<str>>>) -> Self {
        self.framing.hidden_layers.extend(names.into_iter().map(Into::into));
        self
    }

    /// Draws [sized](crate::LineType::Sized) dashes at this scale rather than at the view's.
    #[must_use]
    pub fn dash_scale(mut self, factor: f64) -> Self {
        self.framing.dash_scale = Some(factor);
        self
    }

    /// The layers that are hidden in this view alone.
    pub fn hidden_layers(&self) -> &[Arc<str>] {
        &self.framing.hidden_layers
    }

    /// Whether it is a [detail](Self::detail).
    pub fn is_detail(&self) -> bool {
        self.detail.is_some()
    }

    /// Names the view, as `"A-A"`. Its scale is added if that is not the sheet's.
    #[must_use]
    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// Adds a callout that appears in this view alone. Its anchors are those of the view's model.
    pub fn annotate(&mut self, callout: impl Into<Callout>) -> CalloutId {
        self.annotations.add(&self.model, callout.into(), None)
    }

    /// For each callout of the view and of its model, those of the model's own curves and instances that
    /// it is anchored to. A writer needs this to keep the two associated.
    pub fn anchorages(&self) -> HashMap<CalloutId, Vec<ElementId>> {
        let callouts = self.model.annotations.iter().chain(self.annotations.iter());
        let elements = |callout: &Callout| {
            let mut handles = BTreeSet::new();
            // A drawn callout has no anchors, and is large to clone.
            if !matches!(callout, Callout::DrawnCallout(_)) {
                for anchor in callout.clone().anchors_mut() {
                    anchor.for_each_handle(&mut |handle| _ = handles.insert(handle));
                }
            }
            handles
                .into_iter()
                .filter(|&handle| self.model.elements.get(handle, "element").is_ok())
                .map(ElementId)
                .collect()
        };
        callouts.map(|(id, callout, _)| (id, elements(callout))).collect()
    }

    /// The model that it shows.
    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }
}

impl From<Model> for View {
    fn from(model: Model) -> Self {
        Self::new(model)
    }
}

impl From<Arc<Model>> for View {
    fn from(model: Arc<Model>) -> Self {
        Self::new(model)
    }
}
