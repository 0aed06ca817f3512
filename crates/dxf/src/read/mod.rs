//! From records to a document.

mod arrowheads;
mod curves;
mod dimension;
mod draw_order;
mod hatch;
mod insert;
mod layout;
mod leader;
mod library;
mod line_types;
mod markers;
mod masks;
mod multiline;
mod pens;
mod plane;
mod polyline;
mod report;
mod sources;
mod spatial;
mod text;
mod tilt;
mod tolerance;

use std::sync::Arc;

use acadrust::entities::EntityType;
use acadrust::{CadDocument, Handle};
use foldhash::{HashMap, HashSet};
use wiredraft_draughting::{
    Diagnostic, Document, ElementId, ErrorKind, InputFormat, Model, Opened, Pen, Standard, internal,
};
use wiredraft_geometry::Curve;

use crate::Error;
use crate::records::Records;
pub(crate) use curves::free_curves;
use draw_order::DrawOrder;
use pens::Pens;
pub(crate) use plane::Unit;
use report::{Fault, Outcome, Report};
use sources::Sources;
pub(crate) use sources::{Source, Space};
pub(crate) use text::{plain_text, replace_words};

const MODEL_SPACE: &str = "*Model_Space";

struct Reader<'a> {
    cad: &'a CadDocument,
    unit: Unit,
    pens: Pens,
    draw_order: DrawOrder<'a>,
    has_wipeout_frames: bool,
    /// When each viewport came, among the elements of its paper space.
    viewports: HashMap<Handle, internal::Moment>,
    decimal_signs: dimension::DecimalSigns,
    report: Report,
    sources: Sources,
    /// Whether the file neither has a unit nor says that it is metric.
    may_be_inches: bool,
    blocks: HashMap<Handle, Arc<Model>>,
    /// Blocks by the direction from which they are seen.
    tilted: HashMap<(Handle, [i64; 3]), Arc<Model>>,
    /// The blocks that are being read.
    open_blocks: HashSet<Handle>,
    block_names: HashMap<Handle, &'a str>,
    /// Unevenly scaled blocks, by their source and its shear and ratio.
    copies: HashMap<(*const Model, [i64; 2]), [Arc<Model>; 2]>,
    copied: usize,
    /// Texts that their leaders draw.
    led: HashSet<Handle>,
    depth: usize,
}

pub(crate) fn document(
    records: &Records,
    format: InputFormat,
) -> Result<(Opened, Vec<Space>), Error> {
    let cad = &records.cad;
    let unit = Unit::of_code(records.units.unwrap_or(0));
    let assumed = unit.is_none().then(|| {
        Diagnostic::warning(
            "unit-assumed",
            "$INSUNITS names no known unit, so millimetres are assumed",
        )
    });
    let unit = unit.unwrap_or(Unit::MILLIMETRE);
    let mut reader = Reader {
        cad,
        unit,
        pens: Pens::new(cad, unit, |word| text::unformatted(word, text::Face::default())),
        draw_order: DrawOrder::new(cad),
        has_wipeout_frames: masks::has_frames(cad),
        viewports: HashMap::default(),
        decimal_signs: Default::default(),
        report: Report::default(),
        sources: Sources::default(),
        may_be_inches: records.units.unwrap_or(0) == 0 && !records.is_stated_metric,
        blocks: HashMap::default(),
        tilted: HashMap::default(),
        open_blocks: HashSet::default(),
        block_names: cad
            .block_records
            .iter()
            .map(|block| (block.handle, block.name.as_str()))
            .collect(),
        copies: HashMap::default(),
        copied: 0,
        led: cad
            .entities()
            .filter_map(|entity| leader::text_of(cad, entity))
            .map(|text| text.common.handle)
            .collect(),
        depth: 0,
    };
    let outcome = reader.document();
    let diagnostics = assumed.into_iter().chain(reader.report.diagnostics(records)).collect();
    match outcome {
        Ok(document) => {
            Ok((internal::opened(document, diagnostics, format, unit.0), reader.sources.finished))
        }
        Err(Fault::Limit(reason)) => {
            Err(Error::unreadable(ErrorKind::TooLarge, reason, diagnostics))
        }
        Err(Fault::Invalid(reason)) => {
            Err(Error::unreadable(ErrorKind::Damaged, reason, diagnostics))
        }
        Err(_) => {
            let holds = Some(reader.report.undrawn())
                .filter(|list| !list.is_empty())
                .map_or("no entities".into(), |list| format!("only {list}"));
            let reason = format!("nothing to draw: the file holds {holds}");
            Err(Error::unreadable(ErrorKind::Empty, reason, diagnostics))
        }
    }
}

fn is_empty(model: &Model) -> bool {
    internal::complexity(model) == 0
}

impl<'a> Reader<'a> {
    fn document(&mut self) -> Outcome<Document> {
        let mut document = Document::new();
        let model = document.add_model(self.space(MODEL_SPACE, Model::new("Model"))?);
        let sheets = self.layouts(&model)?;
        let library = self.library(&model)?;
        if is_empty(&model) && sheets.is_empty() && library.is_empty() {
            return Err(Fault::Degenerate);
        }
        let mut standard = Standard::iso();
        standard.lines.darken_colors = true;
        standard.numbers.decimal_sign =
            self.decimal_signs.usual().unwrap_or(standard.numbers.decimal_sign);
        document.set_standard(standard);
        sheets.into_iter().for_each(|sheet| document.add_sheet(sheet));
        self.pens.set_layers(&mut document);
        library.iter().for_each(|block| _ = document.add_model(block.clone()));
        if let Some(default) = library.first().or(Some(&model).filter(|model| !is_empty(model))) {
            document.set_default(default.id())?;
        }
        Ok(document)
    }

    /// Adds the entities of a block, or of model or paper space.
    fn space(&mut self, block: &str, mut model: Model) -> Outcome<Model> {
        self.sources.begin(block, &model);
        let mut endless = Vec::new();
        for entity in self.draw_order.entities(self.cad, block) {
            if matches!(entity, EntityType::Ray(_) | EntityType::XLine(_)) {
                endless.push(entity);
                continue;
            }
            if let Err(fault) = self.entity(entity, &mut model) {
                self.report.add(entity, fault)?;
            }
            self.sources.credit(entity.common().handle, None);
            if let EntityType::Insert(insert) = entity
                && let Err(fault) = self.attributes(insert, &mut model)
            {
                self.report.add(entity, fault)?;
            }
        }
        let around = endless.first().and_then(|_| model.summary().bounds);
        for entity in endless {
            match markers::endless(self.unit, entity, around) {
                Ok(curve) => _ = model.add_with(curve, &self.pen(entity.common()).decorative()),
                Err(fault) => self.report.add(entity, fault)?,
            }
            self.sources.credit(entity.common().handle, None);
        }
        self.sources.end();
        Ok(model)
    }

    fn pen(&mut self, common: &acadrust::entities::EntityCommon) -> Pen {
        self.pens.of(common, self.depth > 0)
    }

    fn entity(&mut self, entity: &'a EntityType, model: &mut Model) -> Outcome {
        let pen = &self.pen(entity.common());
        let unit = self.unit;
        let mut sink = Sink { model, pen };
        match entity {
            EntityType::Line(own) => sink.curve(curves::line(unit, own)?),
            EntityType::Circle(own) => sink.curve(curves::circle(unit, own)?),
            EntityType::Arc(own) => sink.curve(curves::arc(unit, own)?),
            EntityType::Ellipse(own) => sink.curve(curves::ellipse(unit, own)?),
            EntityType::Spline(own) => {
                curves::spline(unit, own)?.into_iter().try_for_each(|curve| sink.curve(curve))
            }
            EntityType::LwPolyline(own) => polyline::light(unit, own, &mut sink),
            EntityType::Polyline2D(own) => polyline::heavy(unit, own, &mut sink),
            EntityType::Point(own) => self.point(own, &mut sink),
            EntityType::Solid(own) => hatch::solid(unit, own, &mut sink),
            EntityType::Hatch(own) => {
                hatch::hatch(unit, self.cad.header.measurement != 0, own, &mut sink)
            }
            EntityType::Insert(own) => self.insert(own, &mut sink),
            EntityType::Table(own) => self.table(own, &mut sink),
            EntityType::Text(own) => self.text(own, &mut sink),
            EntityType::AttributeDefinition(own) => self.attribute_definition(own, &mut sink),
            EntityType::MText(own) if self.led.contains(&own.common.handle) => Ok(()),
            EntityType::MText(own) => self.mtext(own, &mut sink),
            EntityType::Dimension(own) => self.dimension(own, &mut sink),
            EntityType::Leader(own) => {
                self.leader(own, leader::text_of(self.cad, entity), &mut sink)
            }
            EntityType::MultiLeader(own) => self.multileader(own, &mut sink),
            EntityType::Tolerance(own) => self.tolerance(own, &mut sink),
            EntityType::MLine(own) => self.multiline(own, &mut sink),
            EntityType::Wipeout(wipeout) => {
                masks::wipeout(unit, wipeout, self.has_wipeout_frames, &mut sink)
            }
            EntityType::Viewport(viewport) => {
                self.viewports.insert(viewport.common.handle, internal::Moment::now());
                Ok(())
            }
            EntityType::Block(_) | EntityType::BlockEnd(_) | EntityType::Seqend(_) => Ok(()),
            _ => spatial::edges(unit, entity, &mut sink),
        }?;
        match is_line(entity) && self.pens.lacks_shapes(pen) {
            true => Err(Fault::Undrawn(
                "drawn without the shapes of its line type, which come from another file",
            )),
            false => Ok(()),
        }
    }
}

/// Whether its line type shows.
fn is_line(entity: &EntityType) -> bool {
    use EntityType::{
        Arc, Circle, Ellipse, Leader, Line, LwPolyline, Polyline2D, Polyline3D, Spline,
    };
    matches!(
        entity,
        Line(_)
            | Circle(_)
            | Arc(_)
            | Ellipse(_)
            | Spline(_)
            | LwPolyline(_)
            | Polyline2D(_)
            | Polyline3D(_)
            | Leader(_)
    )
}

/// Where the parts of one entity go.
struct Sink<'a> {
    model: &'a mut Model,
    pen: &'a Pen,
}

impl Sink<'_> {
    fn curve(&mut self, curve: Curve) -> Outcome {
        self.model.add_with(curve, self.pen);
        Ok(())
    }

    /// A curve that is drawn but not measured.
    fn decoration(&mut self, curve: Curve) {
        self.model.add_with(curve, &self.pen.clone().decorative());
    }

    fn styled<T: Into<ElementId>>(&mut self, add: impl FnOnce(&mut Model) -> T) -> Outcome {
        let id = add(self.model);
        Ok(self.model.set_pen(id, self.pen)?)
    }
}
