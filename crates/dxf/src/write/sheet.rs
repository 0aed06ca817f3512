//! Model space and layouts.

use acadrust::Vector3;
use acadrust::entities::{EntityType, Viewport};
use acadrust::objects::ObjectType;
use wiredraft_draughting::{
    Diagnostic, DiagnosticKind, Drawing, ErrorKind, Model, Page, Pen, View, ViewMarks, internal,
};
use wiredraft_geometry::{Region, Transform, Vector, from_kurbo};

use super::annotation::Passage;
use super::{NOT_KEPT, Refusal, Result, Space, Writer, curves, insert, spatial};

impl Writer<'_> {
    /// Returns the size of the paper, if model space holds a sheet.
    pub(super) fn drawings(&mut self, has_layouts: bool) -> Result<Option<Vector>> {
        let document = self.document;
        let main = document.default_drawing().ok_or_else(|| {
            Refusal::new(ErrorKind::Empty, "the document has no model or sheet to write")
        })?;
        let page = self.page(main)?;
        self.model_space(main, &page)?;
        for (name, _) in document.layers() {
            self.tables.layer(&mut self.cad, document, name)?;
        }
        self.tables.scale = 1.0;
        let is_main = |other: &Drawing| {
            other.sheet().zip(main.sheet()).is_some_and(|(a, b)| std::ptr::eq(a, b))
        };
        let mut names = super::Names::default();
        names.unique("Model");
        for (index, sheet) in document
            .drawings()
            .filter(|other| other.sheet().is_some() && !is_main(other))
            .enumerate()
        {
            if has_layouts {
                self.layout(sheet, index, &names.unique(sheet.id()), main.model())?;
            } else {
                let message =
                    format!("this version of DXF has no layouts, so {:?} is left out", sheet.id());
                self.diagnostics.push(Diagnostic::warning(NOT_KEPT, message));
            }
        }
        // What nothing shows stays at hand as a block.
        let shown: foldhash::HashSet<*const Model> = document
            .sheets()
            .iter()
            .flat_map(|sheet| sheet.views())
            .map(|view| std::sync::Arc::as_ptr(view.model()))
            .collect();
        for model in
            document.models().iter().filter(|model| !shown.contains(&std::sync::Arc::as_ptr(model)))
        {
            if !main.model().is_some_and(|own| std::ptr::eq(own, &**model))
                && internal::complexity(model) > 0
            {
                self.block(model, 1.0)?;
            }
        }
        Ok(main.sheet().map(|_| page.size))
    }

    fn model_space(&mut self, drawing: Drawing, page: &Page) -> Result {
        let mut space = Space::new(false);
        let mut extent = kurbo::Rect::new(0.0, 0.0, page.size.x, page.size.y);
        match drawing.model() {
            Some(model) => {
                let view = &page.views[0];
                let to_model = page.views[0].transform.inverse();
                (self.tables.scale, extent) =
                    (view.transform.scale(), to_model.to_affine().transform_rect_bbox(extent));
                self.elements(model, &Transform::identity(), view.transform.scale(), &mut space)?;
                let passage = Passage { transform: to_model, zoom: page.pen_scale, window: None };
                self.set_header(page.callouts(), &to_model)?;
                view.callouts
                    .iter()
                    .try_for_each(|callout| self.callout(callout, passage, &mut space))?;
            }
            None => {
                self.set_header(page.callouts(), &Transform::identity())?;
                self.sheet(drawing, page, None, &mut space)?;
            }
        }
        let [low, high, middle] = [extent.origin(), (extent.x1, extent.y1).into(), extent.center()]
            .map(|point| spatial(from_kurbo(point)));
        (self.cad.header.model_space_extents_min, self.cad.header.model_space_extents_max) =
            (low, high);
        for port in self.cad.vports.iter_mut() {
            (port.view_center, port.view_height) = (
                acadrust::Vector2::new(middle.x, middle.y),
                extent.height().max(extent.width() / 1.5),
            );
        }
        self.fill("*Model_Space", space)
    }

    fn page(&mut self, drawing: Drawing) -> Result<Page> {
        let page = drawing.revealed().layout()?;
        self.diagnostics.extend(
            page.diagnostics()
                .iter()
                .filter(|found| {
                    !matches!(
                        found.kind(),
                        Some(DiagnosticKind::UnboundedCurve | DiagnosticKind::HatchTooDense)
                    )
                })
                .cloned(),
        );
        Ok(page)
    }

    pub(super) fn fill(&mut self, block: &str, space: Space) -> Result {
        self.contents.push((
            self.cad
                .block_records
                .get(block)
                .ok_or_else(|| Refusal::encoding("a space is missing"))?
                .clone(),
            space.entities,
        ));
        Ok(())
    }

    /// A new file comes with one layout.
    fn layout(
        &mut self,
        drawing: Drawing,
        index: usize,
        name: &str,
        model_space: Option<&Model>,
    ) -> Result {
        let page = self.page(drawing)?;
        let handle = match index {
            0 => {
                self.cad
                    .block_records
                    .get("*Paper_Space")
                    .ok_or_else(|| Refusal::encoding("paper space is missing"))?
                    .layout
            }
            _ => self.cad.add_layout(name)?,
        };
        let mut paper = Viewport::new();
        (paper.id, paper.width, paper.height, paper.view_height) =
            (1, page.size.x, page.size.y, page.size.y);
        (paper.center, paper.common.handle) = (spatial((page.size / 2.0).into()), self.handle());
        paper.view_center = paper.center;
        let Some(ObjectType::Layout(layout)) = self.cad.objects.get_mut(&handle) else {
            return Err(Refusal::encoding("a layout is missing"));
        };
        (layout.paper_width, layout.paper_height, layout.max_limits) =
            (page.size.x, page.size.y, (page.size.x, page.size.y));
        [
            layout.plot_margin_left,
            layout.plot_margin_right,
            layout.plot_margin_bottom,
            layout.plot_margin_top,
        ] = [0.0; 4];
        (
            layout.plot_paper_units,
            layout.plot_rotation,
            layout.plot_scale_numerator,
            layout.plot_scale_denominator,
        ) = (1, 0, 1.0, 1.0);
        (layout.name, layout.viewport, layout.viewports) =
            (name.to_owned(), paper.common.handle, vec![paper.common.handle]);
        let owner = layout.owner;
        let block = layout.block_record;
        if let Some(ObjectType::Dictionary(layouts)) = self.cad.objects.get_mut(&owner) {
            layouts
                .entries
                .iter_mut()
                .filter(|entry| entry.1 == handle)
                .for_each(|entry| name.clone_into(&mut entry.0));
        }
        let mut space =
            Space { entities: vec![EntityType::Viewport(paper.into())], is_block: false };
        self.sheet(drawing, &page, model_space, &mut space)?;
        let block = self
            .cad
            .block_records
            .iter()
            .find(|record| record.handle == block)
            .ok_or_else(|| Refusal::encoding("a layout has no block"))?
            .name
            .clone();
        self.fill(&block, space)
    }

    /// Everything as it lies on paper. Cropped views of what is in model space become viewports.
    fn sheet(
        &mut self,
        drawing: Drawing,
        page: &Page,
        model_space: Option<&Model>,
        space: &mut Space,
    ) -> Result {
        self.decoration(&[(&page.furniture, Passage::direct())], space)?;
        for (view, marks) in
            drawing.sheet().into_iter().flat_map(|sheet| sheet.views()).zip(&page.views)
        {
            let transform = marks.transform;
            let window = Region::nest(marks.clip.clone(), 0.0)?.pop();
            match &window {
                Some(window)
                    if marks.clips_callouts
                        && model_space.is_some_and(|own| std::ptr::eq(own, &**view.model())) =>
                {
                    self.viewport(view, marks, window, space)?;
                    continue;
                }
                Some(window) => {
                    internal::require_hatch_lines(page)?;
                    let cut = Passage { window: Some(window), ..Passage::direct() };
                    self.decoration(
                        &[
                            (&marks.tints, cut),
                            (&marks.overlay, cut),
                            (&marks.geometry, Passage { transform, ..cut }),
                        ],
                        space,
                    )?;
                }
                None if transform.vector([1.0, 0.0]) == Vector::x() => {
                    self.elements(view.model(), &transform, 1.0, space)?
                }
                None => {
                    let name = self.block(view.model(), transform.scale())?;
                    self.add(insert(name, &transform), &Pen::new(), space)?;
                }
            }
            let passage = Passage {
                window: window.as_ref().filter(|_| marks.clips_callouts),
                ..Passage::direct()
            };
            marks.callouts.iter().try_for_each(|callout| self.callout(callout, passage, space))?;
        }
        Ok(())
    }

    fn decoration(
        &mut self,
        parts: &[(&[wiredraft_draughting::Mark], Passage)],
        space: &mut Space,
    ) -> Result {
        let mut block = Space::new(true);
        parts.iter().try_for_each(|(marks, passage)| self.marks(marks, *passage, &mut block))?;
        if block.entities.is_empty() {
            return Ok(());
        }
        let name = self.anonymous('U', block);
        self.add(
            insert(name, &Transform::identity()),
            &Pen::new().layer("sheet").decorative(),
            space,
        )
    }

    fn viewport(
        &mut self,
        view: &View,
        marks: &ViewMarks,
        window: &Region,
        space: &mut Space,
    ) -> Result {
        let bounds = window.outer().bounds().unwrap_or_default();
        let transform = marks.transform;
        let mut own = Viewport::new();
        let center = from_kurbo(bounds.center());
        // Names are the same in any case, so the document's own spelling must serve.
        let mut names = self.document.layers().map(|(name, _)| name);
        let unplotted = names.find(|name| name.eq_ignore_ascii_case("Defpoints"));
        let unseen = Pen::new().layer(unplotted.unwrap_or("Defpoints")).decorative();
        (own.center, own.width, own.height, own.view_height) =
            (spatial(center), bounds.width(), bounds.height(), bounds.height() / transform.scale());
        own.view_center = spatial(((center - transform.origin()) / transform.scale()).into());
        (own.view_target, own.view_direction, own.twist_angle) =
            (Vector3::ZERO, Vector3::UNIT_Z, transform.x_axis().y.atan2(transform.x_axis().x));
        own.id = 1 + space
            .entities
            .iter()
            .filter(|entity| matches!(entity, EntityType::Viewport(_)))
            .count()
            .min(32000) as i16;
        for name in view.hidden_layers() {
            let name = self.tables.layer(&mut self.cad, self.document, name)?;
            own.frozen_layers.extend(self.cad.layers.get(&name).map(|layer| layer.handle));
        }
        if window.area() < (1.0 - 1e-9) * bounds.area()
            && let [boundary] = &mut curves::entities(window.outer(), &Transform::identity())?[..]
        {
            (own.clip_boundary_handle, own.status.non_rectangular_clipping) = (self.handle(), true);
            boundary.common_mut().handle = own.clip_boundary_handle;
            self.add(boundary.clone(), &unseen, space)?;
        }
        self.add(EntityType::Viewport(own.into()), &unseen, space)
    }
}
