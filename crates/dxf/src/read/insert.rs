//! Blocks, and the entities that place them.

use std::sync::Arc;

use acadrust::entities::{EntityCommon, Insert, Table};
use acadrust::objects::{ObjectType, SpatialFilter, XRecordValue};
use acadrust::{BlockRecord, Handle, Vector3};
use kurbo::Affine;
use wiredraft_draughting::{DrawnCallout, Fallback, Model, Pen, Role, internal};
use wiredraft_geometry::{Curve, Point, Region, Transform, Vector, limits};

use super::plane::{Plane, Unit, angle_of};
use super::report::{Fault, Outcome};
use super::tilt::Tilt;
use super::{Reader, Sink, is_empty};
use crate::extension;

/// The most curves and points in all the copies of blocks that cannot be shared.
const COPIED: usize = 1 << 21;

impl<'a> Reader<'a> {
    pub(super) fn block_record(&self, handle: Option<Handle>) -> Option<&'a BlockRecord> {
        self.cad.block_records.get(self.block_names.get(&handle?)?)
    }

    /// A block's model as it is seen from above, and the move that takes its base point to the origin.
    pub(super) fn block(&mut self, record: &BlockRecord) -> Outcome<(Arc<Model>, Affine)> {
        let base = self.unit.in_plane(record.base_point);
        let model = match self.blocks.get(&record.handle) {
            Some(known) => known.clone(),
            None => {
                let model = self.read_block(record, self.unit.seen_from_above())?;
                self.blocks.insert(record.handle, model.clone());
                model
            }
        };
        Ok((model, Affine::translate((-base.x, -base.y))))
    }

    pub(super) fn read_block(&mut self, record: &BlockRecord, sight: Unit) -> Outcome<Arc<Model>> {
        if self.depth >= limits::DEPTH {
            return Err(Fault::Limit(format!(
                "blocks are nested more than {} deep",
                limits::DEPTH
            )));
        }
        if !self.open_blocks.insert(record.handle) {
            return Err(Fault::Invalid(format!("block {:?} holds itself", record.name)));
        }
        self.depth += 1;
        let model =
            self.looking(sight, |reader| reader.space(&record.name, Model::new(&record.name)));
        self.depth -= 1;
        self.open_blocks.remove(&record.handle);
        Ok(model?.into())
    }

    fn named_block(&self, name: &str) -> Outcome<&'a BlockRecord> {
        let record = self
            .cad
            .block_records
            .get(name)
            .ok_or_else(|| Fault::Invalid(format!("the file has no block named {name:?}")))?;
        if record.flags.is_xref && record.entity_handles.is_empty() {
            return Err(Fault::Undrawn("not drawn, as it refers to another file"));
        }
        Ok(record)
    }

    pub(super) fn insert(&mut self, own: &Insert, sink: &mut Sink) -> Outcome {
        if extension::has(&own.common, extension::STAND_IN) {
            return Ok(());
        }
        let record = self.named_block(&own.block_name)?;
        let at = self.unit.in_plane(own.insert_point);
        let mut frame = self.unit.plane(own.normal, own.insert_point.z).0
            * Affine::translate((at.x, at.y))
            * Affine::rotate(own.rotation);
        let mut steps = [
            (own.column_count, Vector::x() * own.column_spacing),
            (own.row_count, Vector::y() * own.row_spacing),
        ];
        let (block, cell, sight) = match Tilt::of(own, self.unit) {
            Some(tilt) => {
                let (block, to_base) = self.tilted_block(record, &tilt)?;
                // The insert's plane may be seen edge on, so an array is built in the drawing's.
                steps = steps.map(|(count, step)| (count, Plane(frame).vector(step)));
                frame = Affine::translate(frame.translation());
                (block, tilt.shape * to_base, tilt.sight)
            }
            None => {
                let (block, to_base) = self.block(record)?;
                let scale = Affine::scale_non_uniform(own.x_scale(), own.y_scale());
                (block, scale * to_base, self.unit.seen_from_above())
            }
        };
        if let Some(kind) = extension::kind(&own.common).filter(|kind| !kind.is_dimension()) {
            let mut callout = DrawnCallout::new(kind);
            self.absorb(&mut callout, &block, frame * cell, sink, &|_, _| Role::Plain)?;
            sink.model.annotate_with(callout, sink.pen);
            return Ok(());
        }
        let (mut block, mut inner) = (block, cell);
        let floor = sight.plane(Vector3::UNIT_Z, 0.0);
        if let Some(filter) = self.clip_of(own).filter(|_| !floor.is_edge_on()) {
            block = self.cropped(&block, filter, floor)?.into();
        }
        for (count, step) in
            steps.into_iter().filter(|&(count, step)| count > 1 && step != Vector::zeros())
        {
            let mut line = Model::new(format!("{} array", own.block_name));
            for index in 0..count {
                let shift = step * self.unit.0 * f64::from(index);
                self.place(
                    &block,
                    Affine::translate((shift.x, shift.y)) * inner,
                    &mut Sink { model: &mut line, pen: &Default::default() },
                )?;
            }
            (block, inner) = (line.into(), Affine::IDENTITY);
        }
        self.place(&block, frame * inner, sink)
    }

    /// They lie over the block, and each is a record of its own.
    pub(super) fn attributes(&mut self, insert: &Insert, model: &mut Model) -> Outcome {
        let shown = insert.attributes.iter().filter(|attribute| !attribute.flags.invisible);
        for attribute in shown {
            let of_insert = self.pen(&insert.common);
            let pen = self.attribute_pen(&attribute.common, &of_insert);
            let outcome = self.attribute(attribute, &mut Sink { model, pen: &pen });
            self.sources.credit(attribute.common.handle, Some(insert.common.handle));
            match outcome {
                Ok(()) | Err(Fault::Degenerate) => {}
                fault => return fault,
            }
        }
        Ok(())
    }

    /// An attribute is drawn beside its insert, but looks and hides as if it were in the block.
    fn attribute_pen(&mut self, attribute: &EntityCommon, insert: &Pen) -> Pen {
        let mut pen = self.pens.of(attribute, true);
        pen.layer = pen.layer.or(insert.layer.clone());
        if pen.color_from == Fallback::Instance {
            pen.color = insert.color;
            pen.color_from = insert.color_from;
        }
        if pen.transparency_from == Fallback::Instance {
            pen.transparency = insert.transparency;
            pen.transparency_from = insert.transparency_from;
        }
        // On the insert's layer it comes back when that layer is switched on.
        pen.invisible |= if pen.layer == insert.layer {
            insert.invisible
        } else {
            self.pens.hides_insert(insert)
        };
        pen
    }

    pub(super) fn table(&mut self, own: &Table, sink: &mut Sink) -> Outcome {
        let record = self
            .block_record(own.block_record_handle)
            .or(self.cad.block_records.get(&own.block_name));
        let (block, to_base) =
            self.block(record.ok_or(Fault::Undrawn("not drawn, as it has no block"))?)?;
        let at = self.unit.point(own.insertion_point);
        let along = self.unit.in_plane(own.horizontal_direction);
        let frame = Affine::translate((at.x, at.y))
            * self.unit.plane(Vector3::UNIT_Z, 0.0).0
            * Affine::rotate(angle_of(along.coords));
        self.place(
            &block,
            frame * to_base,
            &mut Sink { model: sink.model, pen: &sink.pen.clone().decorative() },
        )
    }

    /// Shares the block, or if it is scaled unevenly, one copy for each shape that it takes.
    fn place(&mut self, block: &Arc<Model>, affine: Affine, sink: &mut Sink) -> Outcome {
        if is_empty(block) {
            return Ok(());
        }
        if Plane(affine).is_edge_on() {
            return Err(Fault::Degenerate);
        }
        let [a, b, c, d, x, y] = affine.as_coeffs();
        let first = Vector::new(a, b);
        let second = Vector::new(c, d);
        let transform = Transform::from_axes([x, y], Some(first), Some(second), first.norm())?;
        let shape =
            [first.dot(&second), first.perp(&second).abs()].map(|part| part / first.norm_squared());
        let key = (
            Arc::as_ptr(block),
            [shape[0], shape[1].ln()].map(|part| (part * 1e10).round() as i64),
        );
        if key.1 != [0, 0] && !self.copies.contains_key(&key) {
            self.spend(block)?;
            let copy = block.stretched(Affine::new([1.0, 0.0, shape[0], shape[1], 0.0, 0.0]))?;
            // The source is kept so that no other model can take its address.
            self.copies.insert(key, [copy.into(), block.clone()]);
        }
        let id = sink
            .model
            .place(self.copies.get(&key).map_or(block, |[copy, _]| copy).clone(), transform)?;
        sink.styled(|_| id)
    }

    /// Copies a block into a callout.
    pub(super) fn absorb(
        &mut self,
        callout: &mut DrawnCallout,
        block: &Model,
        affine: Affine,
        sink: &Sink,
        role: &dyn Fn(&wiredraft_draughting::Shape, bool) -> Role,
    ) -> Outcome<usize> {
        if block.instances().next().is_some() || internal::complexity(block) > 1000 {
            self.spend(block)?;
        }
        Ok(internal::add_to_callout(callout, block, affine, sink.pen, role)?)
    }

    pub(super) fn spend(&mut self, block: &Model) -> Outcome {
        self.copied += internal::complexity(block);
        match self.copied > COPIED {
            true => Err(Fault::Limit(format!(
                "unevenly scaled, tilted and clipped blocks expand to more than {COPIED} curves and points"
            ))),
            false => Ok(()),
        }
    }

    fn clip_of(&self, own: &Insert) -> Option<&'a SpatialFilter> {
        let entry = |dictionary: Handle, name: &str| match self.cad.objects.get(&dictionary)? {
            ObjectType::Dictionary(own) => own
                .entries
                .iter()
                .find(|(key, _)| key.eq_ignore_ascii_case(name))
                .map(|(_, handle)| *handle),
            _ => None,
        };
        match self
            .cad
            .objects
            .get(&entry(entry(own.common.xdictionary_handle?, "ACAD_FILTER")?, "SPATIAL")?)?
        {
            ObjectType::SpatialFilter(filter) => Some(filter)
                .filter(|filter| filter.display_enabled && filter.boundary_points.len() > 1),
            _ => None,
        }
    }

    /// A model that shows the part of a block within a boundary, and measures as the whole. The boundary lies on the
    /// block's `floor`.
    fn cropped(
        &mut self,
        block: &Arc<Model>,
        filter: &SpatialFilter,
        floor: Plane,
    ) -> Outcome<Model> {
        let mut corners: Vec<[f64; 2]> =
            filter.boundary_points.iter().map(|point| [point.x, point.y]).collect();
        // For an inverted clip those points only approximate what is kept. The hole itself is recorded beside them.
        let hole = self
            .cad
            .xrecord(filter.handle, "ACAD_XREC_ROUNDTRIP")
            .into_iter()
            .flat_map(|record| &record.entries);
        let hole = hole.skip_while(|entry| entry.code != 10).take_while(|entry| entry.code == 10);
        let hole: Vec<[f64; 2]> = hole
            .filter_map(|entry| {
                if let XRecordValue::Point3D(x, y, _) = entry.value { Some([x, y]) } else { None }
            })
            .collect();
        let is_inverted = hole.len() > 1;
        if is_inverted {
            corners = hole;
        }
        if let [[x0, y0], [x1, y1]] = corners[..] {
            corners = vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
        }
        let rows = &filter.inverse_block_transform.m;
        let in_block = |&[x, y]: &[f64; 2]| {
            floor.point(Point::from(
                [0, 1]
                    .map(|row| (rows[row][0] * x + rows[row][1] * y + rows[row][3]) * self.unit.0),
            ))
        };
        let around: Curve =
            super::plane::polyline(corners.iter().chain(corners.first()).map(in_block).collect())?;
        let all =
            around.bounds().unwrap_or_default().union(block.summary().bounds.unwrap_or_default());
        let all = all.inflate(all.width(), all.height());
        let outside = is_inverted
            .then(|| Curve::rectangle([all.x0, all.y0], [all.x1, all.y1]))
            .transpose()?;
        let region = Region::nest(outside.into_iter().chain([around.clone()]), 0.0)?
            .pop()
            .ok_or(Fault::Degenerate)?;
        self.spend(block)?;
        let mut both = Model::new(format!("{} clipped", block.name()));
        let whole = both.place(block.clone(), Transform::identity())?;
        let part = both.place(block.clipped(&region)?, Transform::identity())?;
        both.set_pen(whole, &Pen::new().invisible())?;
        both.set_pen(part, &Pen::new().decorative())?;
        if self.cad.header.xclip_frame == 1 {
            both.add_with(around, &Pen::new().decorative());
        }
        Ok(both)
    }
}
