//! From a document to DXF.

pub(crate) mod additions;
mod annotation;
mod curves;
mod dimension;
mod escape;
mod letterforms;
mod librecad;
mod losses;
mod masks;
mod ornaments;
mod refusal;
mod sheet;
mod tables;

use acadrust::entities::{EntityType, Insert};
use acadrust::{AppId, BlockRecord, CadDocument, DxfVersion, DxfWriter, Handle, Vector3};
use foldhash::HashMap;
use wiredraft_draughting::{
    Cover, Diagnostic, Document, Element, Font, Instance, Model, Pen, Shape, internal,
};
use wiredraft_geometry::{Point, Transform};

use crate::extension;
pub(crate) use dimension::NumberFormat;
pub(crate) use escape::{escaped, escaped_in_mtext};
pub(crate) use losses::{NOT_KEPT, losses};
pub(crate) use refusal::Refusal;
use std::sync::Arc;
use tables::{Names, Tables};

type Result<T = ()> = std::result::Result<T, Refusal>;

/// Gives the entities that stand for one in the version that is written. It is told the name of the entity's block.
pub(crate) type Adapt<'a> = &'a mut dyn FnMut(EntityType, Option<&str>) -> Vec<EntityType>;

struct Writer<'a> {
    document: &'a Document,
    cad: CadDocument,
    tables: Tables,
    block_names: Names,
    /// By model, and by the scale and the mirrored orientation if those change what it holds.
    blocks: HashMap<(*const Model, u64, Option<i64>), String>,
    /// From the block that is being written to the paper.
    orientation: Transform,
    with_readable_text: HashMap<*const Model, bool>,
    font_styles: HashMap<Font, String>,
    style_names: Names,
    texts_in_several_fonts: usize,
    /// How many lines of callouts and cut views have lost the words and shapes of their line type.
    unornamented_lines: usize,
    known_blocks: additions::KnownBlocks,
    /// The highest number in the names of the anonymous ones.
    highest_known_block: usize,
    /// Whether each model's contents depend on the scale.
    on_paper: HashMap<*const Model, bool>,
    /// The entities of each space and block. acadrust would search for the block at each one.
    contents: Vec<(BlockRecord, Vec<EntityType>)>,
    dimension_styles: dimension::Styles,
    diagnostics: Vec<Diagnostic>,
}

/// The entities of one space or block so far.
struct Space {
    entities: Vec<EntityType>,
    is_block: bool,
}

impl Space {
    fn new(is_block: bool) -> Self {
        Self { entities: Vec::new(), is_block }
    }
}

fn spatial(point: Point) -> Vector3 {
    Vector3::new(point.x, point.y, 0.0)
}

pub(crate) fn file(
    document: &Document,
    has_layouts: bool,
    adapt: Adapt,
) -> Result<(Vec<u8>, Vec<Diagnostic>)> {
    let document = in_true_colors(document);
    let mut writer = Writer::new(&document)?;
    let paper = writer.drawings(has_layouts)?;
    writer.adapt(adapt);
    let (mut bytes, diagnostics) = writer.finish()?;
    paper.into_iter().for_each(|size| librecad::state_paper(&mut bytes, size));
    Ok((bytes, diagnostics))
}

/// Other programs adapt colours to their own background.
fn in_true_colors(document: &Document) -> Document {
    let mut standard = document.standard().clone();
    standard.lines.darken_colors = false;
    let mut document = document.clone();
    document.set_standard(standard);
    document
}

impl<'a> Writer<'a> {
    fn new(document: &'a Document) -> Result<Self> {
        let mut cad = CadDocument::with_version(DxfVersion::AC1024);
        (cad.header.insertion_units, cad.header.measurement, cad.header.lineweight_display) =
            (4, 1, true);
        let mut application = AppId::new(extension::APPLICATION);
        application.handle = cad.allocate_handle();
        cad.app_ids.add(application).map_err(Refusal::encoding)?;
        Ok(Self {
            document,
            tables: Tables::new(&mut cad)?,
            cad,
            block_names: Names::default(),
            blocks: HashMap::default(),
            orientation: Transform::identity(),
            with_readable_text: HashMap::default(),
            font_styles: HashMap::default(),
            style_names: Names::default(),
            texts_in_several_fonts: 0,
            unornamented_lines: 0,
            known_blocks: HashMap::default(),
            highest_known_block: 0,
            on_paper: HashMap::default(),
            contents: Vec::new(),
            dimension_styles: Default::default(),
            diagnostics: Vec::new(),
        })
    }

    fn adapt(&mut self, adapt: Adapt) {
        for (block, entities) in &mut self.contents {
            let written = std::mem::take(entities).into_iter();
            entities.extend(written.flat_map(|entity| adapt(entity, Some(&block.name))));
        }
    }

    fn finish(mut self) -> Result<(Vec<u8>, Vec<Diagnostic>)> {
        let mut records = Vec::new();
        for (mut record, entities) in self.contents {
            record.entity_handles = entities
                .into_iter()
                .map(|entity| self.cad.add_entity(entity))
                .collect::<acadrust::Result<_>>()?;
            records.push(record);
        }
        for record in records {
            for &handle in &record.entity_handles {
                self.cad
                    .get_entity_mut(handle)
                    .into_iter()
                    .for_each(|entity| entity.common_mut().owner_handle = record.handle);
            }
            match self.cad.block_records.get_mut(&record.name) {
                Some(space) => space.entity_handles = record.entity_handles,
                None => self.cad.block_records.add(record).map_err(Refusal::encoding)?,
            }
        }
        masks::hide_frames(&mut self.cad);
        let simplified = [
            (self.texts_in_several_fonts, "text(s) in several fonts are written in their first"),
            (
                self.unornamented_lines,
                "line(s) of callouts and cut views are written without the words and shapes of their line type",
            ),
        ];
        for (count, what) in simplified.into_iter().filter(|(count, _)| *count > 0) {
            self.diagnostics.push(Diagnostic::warning(NOT_KEPT, format!("{count} {what}")));
        }
        Ok((DxfWriter::new(&self.cad).write_to_vec()?, self.diagnostics))
    }

    /// `name` must be free.
    fn define(&mut self, name: String, space: Space) -> String {
        let mut record = BlockRecord::new(&name);
        [record.handle, record.block_entity_handle, record.block_end_handle] =
            [(); 3].map(|()| self.cad.allocate_handle());
        self.contents.push((record, space.entities));
        name
    }

    /// A block that no user sees by name. `letter` is `D` for a dimension's.
    fn anonymous(&mut self, letter: char, space: Space) -> String {
        // The blocks of an original file have such names too.
        let number = self.highest_known_block + self.contents.len() + 1;
        self.define(format!("*{letter}{number}"), space)
    }

    /// `scale` is the size on paper of a millimetre of the model.
    fn block(&mut self, model: &Model, scale: f64) -> Result<String> {
        let depends =
            *self.on_paper.entry(model).or_insert_with(|| internal::has_size_on_paper(model));
        let axis = self.orientation.x_axis();
        let is_mirrored = self.orientation.is_mirrored() && self.has_readable_text(model);
        let key = (
            std::ptr::from_ref(model),
            if depends { u64::from((scale as f32).to_bits()) } else { 0 },
            is_mirrored.then(|| (axis.y.atan2(axis.x) * 1e6).round() as i64),
        );
        if !self.blocks.contains_key(&key) {
            let mut space = Space::new(true);
            self.elements(model, &Transform::identity(), scale, &mut space)?;
            let name = self.block_names.unique(model.name().trim_start_matches('*'));
            let name = self.define(name, space);
            self.blocks.insert(key, name);
        }
        Ok(self.blocks[&key].clone())
    }

    fn placed_block(&mut self, instance: &Instance, scale: f64) -> Result<String> {
        let outer = self.orientation;
        self.orientation = instance.transform().then(&outer);
        let name = self.block(instance.model(), scale * instance.transform().scale());
        self.orientation = outer;
        name
    }

    /// All of a model but its callouts, moved but not scaled or turned by `shift`.
    fn elements(
        &mut self,
        model: &Model,
        shift: &Transform,
        scale: f64,
        space: &mut Space,
    ) -> Result {
        // DXF paints in order, so the tints that lie under everything come first.
        let is_ground = |element: &Element| matches!(element.shape(), Shape::Hatch(hatch) if hatch.is_tint() && hatch.cover().is_none());
        let grounds = model.elements().filter(|(_, element)| is_ground(element));
        let others = model.elements().filter(|(_, element)| !is_ground(element));
        grounds
            .chain(others)
            .try_for_each(|(_, element)| self.element(model, element, shift, scale, space))
    }

    fn element(
        &mut self,
        model: &Model,
        element: &Element,
        shift: &Transform,
        scale: f64,
        space: &mut Space,
    ) -> Result {
        let plain = Pen::new();
        let entities = match element.shape() {
            Shape::Curve(curve) if curve.is_bounded() => curves::entities(curve, shift)?,
            Shape::Point(point) => vec![EntityType::Point(acadrust::Point::at(spatial(
                wiredraft_geometry::Placement::at(shift.point(*point))?.location(),
            )))],
            Shape::Instance(instance) => {
                let (name, base) = match self.known_blocks.get(&Arc::as_ptr(instance.model())) {
                    Some(known) => known.clone(),
                    None => (self.placed_block(instance, scale)?, Point::origin()),
                };
                let transform = instance.transform().then(shift);
                vec![insert(
                    name,
                    &if base == Point::origin() {
                        transform
                    } else {
                        Transform::translation(base.coords)?.then(&transform)
                    },
                )]
            }
            Shape::Text(text) => self.free_text(text, shift, scale)?,
            Shape::Hatch(hatch) if hatch.cover() == Some(Cover::Mask) => {
                vec![masks::wipeout(hatch.boundaries(), shift)?]
            }
            Shape::Hatch(hatch) => vec![annotation::hatch(
                hatch.boundaries(),
                &hatch.rulings(self.document.standard(), scale),
                !hatch.is_tint(),
                shift,
            )?],
            _ => {
                self.diagnostics.push(Diagnostic::warning(
                    "unbounded-curve",
                    format!("an endless curve of {:?} is left out: trim it", model.name()),
                ));
                return Ok(());
            }
        };
        let pen = element.pen().unwrap_or(&plain);
        let is_thin = matches!(element.shape(), Shape::Hatch(_) | Shape::Text(_))
            && pen.width.is_none()
            && pen.width_from == Default::default();
        let pen =
            if is_thin { &pen.clone().width(wiredraft_draughting::LineWidth::Thin) } else { pen };
        entities.into_iter().try_for_each(|entity| self.add(entity, pen, space))
    }

    fn add(&mut self, mut entity: EntityType, pen: &Pen, space: &mut Space) -> Result {
        self.tables.apply(
            &mut self.cad,
            self.document,
            pen,
            space.is_block,
            entity.common_mut(),
        )?;
        space.entities.push(entity);
        Ok(())
    }

    fn handle(&mut self) -> Handle {
        self.cad.allocate_handle()
    }
}

fn insert(name: String, transform: &Transform) -> EntityType {
    let scale = transform.scale();
    let axis = transform.x_axis();
    let own = Insert::new(name, spatial(transform.origin())).with_rotation(axis.y.atan2(axis.x));
    EntityType::Insert(own.with_scale(
        scale,
        if transform.is_mirrored() { -scale } else { scale },
        scale,
    ))
}
