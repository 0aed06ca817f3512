//! The document: everything that one file holds.

pub(crate) mod dangling;
mod edit;
mod layers;
pub(crate) mod model;
pub(crate) mod origin;
pub(crate) mod sheet;

use std::collections::BTreeMap;
use std::sync::Arc;

use wiredraft_product::{Part, PropertyValues};

use crate::ornament::Ornaments;
use crate::{Model, Pen, Sheet, Standard};

/// Sheets and models, the layers that they use, and the standard that they are drawn in.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// let mut plate = Model::new("Plate");
/// plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
///
/// let mut document = Document::new();
/// document.set_standard(Standard::asme());
/// document.add_sheet(Sheet::new("Plate").view(plate));
/// let ids: Vec<_> = document.drawings().map(|drawing| drawing.id()).collect();
/// assert_eq!(ids, ["sheet 1", "Plate"]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) standard: Standard,
    pub(crate) models: Vec<Arc<Model>>,
    pub(crate) sheets: Vec<Sheet>,
    pub(crate) layers: BTreeMap<Arc<str>, Pen>,
    pub(crate) ornaments: Ornaments,
    pub(crate) default: Option<String>,
    pub(crate) collections: Vec<Arc<Part>>,
    pub(crate) values: Vec<PropertyValues>,
    pub(crate) origin: Option<Arc<dyn origin::Origin>>,
    pub(crate) parts: Vec<Arc<Part>>,
    /// Whether layout warns of a callout that has lost its geometry, rather than fails. Only for saving.
    pub(crate) leaves_out_dangling: bool,
}

impl Document {
    /// An empty document in the ISO standard.
    pub fn new() -> Self {
        Self::default()
    }

    /// A document of one [`Sheet`]. Pass a [`Model`] to have a sheet made for it.
    pub fn single_sheet(sheet: impl Into<Sheet>, standard: Standard) -> Self {
        let mut document = Self { standard, ..Self::default() };
        document.add_sheet(sheet.into());
        document
    }

    /// Adds a sheet, and those of its models that the document does not have yet.
    pub fn add_sheet(&mut self, mut sheet: Sheet) {
        for view in &sheet.views {
            if !self.models.iter().any(|known| Arc::ptr_eq(known, &view.model)) {
                self.models.push(view.model.clone());
            }
        }
        self.collections
            .extend(sheet.listed.clone().filter(|listed| !self.collections.contains(listed)));
        sheet.id.get_or_insert_with(|| format!("sheet {}", self.sheets.len() + 1));
        self.sheets.push(sheet);
    }

    /// Adds a collection that no sheet lists.
    pub fn add_collection(&mut self, collection: impl Into<Arc<Part>>) {
        self.collections.push(collection.into());
    }

    /// The collections that were added, or that sheets list.
    pub fn collections(&self) -> &[Arc<Part>] {
        &self.collections
    }

    /// Adds a part that is in no collection and has no model, for the sake of its values.
    pub fn add_part(&mut self, part: impl Into<Arc<Part>>) {
        self.parts.push(part.into());
    }

    /// The parts that were added by themselves.
    pub fn parts(&self) -> &[Arc<Part>] {
        &self.parts
    }

    /// Adds measures that belong to none of its models and parts.
    pub fn add_values(&mut self, values: PropertyValues) {
        self.values.push(values);
    }

    /// The measures that belong to none of its models and parts.
    pub fn values(&self) -> &[PropertyValues] {
        &self.values
    }

    /// The sheets, in order.
    pub fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    /// The standard that everything is drawn in.
    pub fn standard(&self) -> &Standard {
        &self.standard
    }

    /// Draws everything in another standard.
    pub fn set_standard(&mut self, standard: Standard) {
        self.standard = standard;
    }

    /// Adds a model, and returns it ready to be shared.
    pub fn add_model(&mut self, model: impl Into<Arc<Model>>) -> Arc<Model> {
        let model = model.into();
        self.models.push(model.clone());
        model
    }

    /// The models that were added, in order.
    pub fn models(&self) -> &[Arc<Model>] {
        &self.models
    }

    /// Gives a layer the look of `pen`, for the elements on it whose own pens leave that open.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// let mut document = Document::new();
    /// document.set_layer("bend", Pen::phantom().color(Color(200, 0, 0)));
    /// assert_eq!(document.layer("bend").unwrap().color, Some(Color(200, 0, 0)));
    /// ```
    pub fn set_layer(&mut self, name: impl Into<Arc<str>>, pen: Pen) {
        self.layers.insert(name.into(), pen);
    }

    /// The look of a layer, if it was given one.
    pub fn layer(&self, name: &str) -> Option<&Pen> {
        self.layers.get(name)
    }

    /// The layers that were given a look, by name.
    pub fn layers(&self) -> impl Iterator<Item = (&str, &Pen)> {
        self.layers.iter().map(|(name, pen)| (&**name, pen))
    }
}
