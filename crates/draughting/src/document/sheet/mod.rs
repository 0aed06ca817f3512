//! Sheets: views of models on paper, with a border and a title block.

mod holes;
mod projection;
mod title;
mod view;

use std::sync::Arc;

use wiredraft_product::Part;

pub use holes::HoleTable;

pub use title::TitleBlock;
pub(crate) use view::Framing;
pub use view::View;

use crate::{Model, PaperSize, SurfaceTexture};

/// One sheet of a drawing. Its size, and each view's scale and place, are chosen unless given.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// # let mut plate = Model::new("Plate");
/// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
/// let sheet = Sheet::new(TitleBlock::new("Plate").number("100-01"))
///     .size(PaperSize::A3)
///     .view(View::new(plate).scale((2, 1)))
///     .note("Break all edges.");
/// let page = Document::single_sheet(sheet, Standard::iso()).default_drawing().unwrap().layout()?;
/// assert_eq!(page.size.x, 420.0);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sheet {
    pub(crate) id: Option<String>,
    pub(crate) size: Option<PaperSize>,
    pub(crate) title: TitleBlock,
    pub(crate) views: Vec<View>,
    pub(crate) notes: Vec<String>,
    pub(crate) texture: Option<SurfaceTexture>,
    pub(crate) bordered: bool,
    pub(crate) listed: Option<Arc<Part>>,
    pub(crate) holes: Option<HoleTable>,
}

impl Sheet {
    /// An empty sheet.
    pub fn new(title: impl Into<TitleBlock>) -> Self {
        Self {
            id: None,
            size: None,
            title: title.into(),
            views: Vec::new(),
            notes: Vec::new(),
            texture: None,
            bordered: true,
            listed: None,
            holes: None,
        }
    }

    /// Sets the id by which a document knows it. Without one it is `sheet 1`, `sheet 2` and so on.
    #[must_use]
    pub fn with_id(self, id: impl Into<String>) -> Self {
        Self { id: Some(id.into()), ..self }
    }

    /// Sets the size of the paper.
    #[must_use]
    pub fn size(self, size: PaperSize) -> Self {
        Self { size: Some(size), ..self }
    }

    /// Adds a [`View`], or a [`Model`] as one.
    #[must_use]
    pub fn view(mut self, view: impl Into<View>) -> Self {
        self.views.push(view.into());
        self
    }

    /// Adds a general note. Notes are numbered, and wrapped to the width of the title block.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// States the texture of every surface that has no symbol of its own.
    #[must_use]
    pub fn general_texture(self, texture: SurfaceTexture) -> Self {
        Self { texture: Some(texture), ..self }
    }

    /// Lists the members of a collection above the title block, under their
    /// [item numbers](Part::item_number).
    #[must_use]
    pub fn parts_list(self, collection: impl Into<Arc<Part>>) -> Self {
        Self { listed: Some(collection.into()), ..self }
    }

    /// Lists holes in the upper right corner.
    #[must_use]
    pub fn hole_table(self, table: HoleTable) -> Self {
        Self { holes: Some(table), ..self }
    }

    /// Leaves out the border and the title block.
    #[must_use]
    pub fn without_border(self) -> Self {
        Self { bordered: false, ..self }
    }

    /// Its views, in the order of adding.
    pub fn views(&self) -> &[View] {
        &self.views
    }

    /// Its title block.
    pub fn title_block(&self) -> &TitleBlock {
        &self.title
    }

    pub(crate) fn models_mut(&mut self) -> impl Iterator<Item = &mut Arc<Model>> {
        self.views.iter_mut().map(|view| &mut view.model)
    }
}

/// A sheet with one view, titled with the model's name.
impl From<Model> for Sheet {
    fn from(model: Model) -> Self {
        Self::new(model.name()).view(model)
    }
}
