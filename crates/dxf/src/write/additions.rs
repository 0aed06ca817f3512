//! What was added to a document from DXF, written as a file of its own for `original` to take from.

use std::ops::Range;

use acadrust::entities::EntityType;
use foldhash::HashMap;
use wiredraft_draughting::{CalloutMarks, Diagnostic, Document, Element, Model, Page, Pen};
use wiredraft_geometry::{Point, Transform};

use super::annotation::Passage;
use super::{Adapt, NumberFormat, Result, Space, Writer, in_true_colors, spatial};

pub(crate) enum Addition<'a> {
    /// With the size on paper of a millimetre of its model.
    Element { model: &'a Model, element: &'a Element, scale: f64, is_in_block: bool },
    /// With the page of its model alone.
    Callout(&'a CalloutMarks, &'a Page),
    /// A point that shows how a pen is written.
    Pen { pen: Pen, is_in_block: bool },
}

/// The blocks that the original file has already, each with its base point.
pub(crate) type KnownBlocks = HashMap<*const Model, (String, Point)>;

pub(crate) struct Written {
    pub(crate) bytes: Vec<u8>,
    /// Which entities of its model space each addition became.
    pub(crate) entities: Vec<Range<usize>>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// `header` is how the original has lengths written.
pub(crate) fn write(
    document: &Document,
    additions: &[Addition],
    known: KnownBlocks,
    header: Option<NumberFormat>,
    adapt: Adapt,
) -> Result<Written> {
    let document = in_true_colors(document);
    let mut writer = Writer::new(&document)?;
    known.values().for_each(|(name, _)| _ = writer.block_names.unique(name));
    let number = |name: &str| name.strip_prefix('*')?.get(1..)?.parse::<u32>().ok();
    writer.highest_known_block =
        known.values().filter_map(|(name, _)| number(name)).max().unwrap_or(0) as usize;
    writer.known_blocks = known;
    writer.dimension_styles.header = header;

    let mut all = Space::new(false);
    let mut entities = Vec::new();
    for addition in additions {
        let first = all.entities.len();
        let block = match addition {
            Addition::Element { model, is_in_block: true, .. } => Some(model.name()),
            _ => None,
        };
        let written = writer.addition(addition)?.entities.into_iter();
        all.entities.extend(written.flat_map(|entity| adapt(entity, block)));
        entities.push(first..all.entities.len());
    }
    writer.adapt(adapt);
    writer.fill("*Model_Space", all)?;
    let (bytes, diagnostics) = writer.finish()?;
    Ok(Written { bytes, entities, diagnostics })
}

impl Writer<'_> {
    fn addition(&mut self, addition: &Addition) -> Result<Space> {
        let mut space = Space::new(false);
        match *addition {
            Addition::Element { model, element, scale, is_in_block } => {
                space.is_block = is_in_block;
                self.tables.scale = scale;
                self.element(model, element, &Transform::identity(), scale, &mut space)?;
            }
            Addition::Callout(callout, page) => {
                let to_paper = page.views[0].transform;
                self.tables.scale = to_paper.scale();
                let passage =
                    Passage { transform: to_paper.inverse(), zoom: page.pen_scale, window: None };
                self.callout(callout, passage, &mut space)?;
            }
            Addition::Pen { ref pen, is_in_block } => {
                space.is_block = is_in_block;
                let point = acadrust::Point::at(spatial(Point::origin()));
                self.add(EntityType::Point(point), pen, &mut space)?;
            }
        }
        Ok(space)
    }
}
