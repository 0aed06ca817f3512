//! Pages as drawing sheets. Each view is a draughting model in paper millimetres, seen by a camera.

use foldhash::HashSet;
use wiredraft_draughting::{
    Cover, Diagnostic, Document, Figure, Mark, Page, View, ViewMarks, internal,
};
use wiredraft_geometry::kurbo::Rect;
use wiredraft_geometry::{Curve, Placement, Region, Transform, from_kurbo};

use super::callouts::can_be_paired;
use super::losses::Loss;
use super::text::{Id, Quoted, Real, set};
use super::{Result, Writer};

impl Writer {
    /// Writes the sheets, and a page for each annotated model that nothing else shows.
    pub(super) fn sheets(&mut self, document: &Document) -> Result<Vec<Diagnostic>> {
        // The stored document has all the intent, so one lost anchor must not cost the file.
        let (document, mut diagnostics) = internal::without_dangling(document);
        let viewed = document.sheets().iter().flat_map(|sheet| sheet.views()).map(View::model);
        let placed = document
            .models()
            .iter()
            .flat_map(|model| model.instances())
            .map(|(_, instance)| instance.model());
        let shown: HashSet<_> = viewed.chain(placed).map(std::sync::Arc::as_ptr).collect();
        let own_views = document.sheets().iter().map(|sheet| Some(sheet.views().to_vec()));
        let loose_views = document.models().iter().map(|model| {
            (!shown.contains(&std::sync::Arc::as_ptr(model)))
                .then(|| vec![View::new(model.clone())])
        });
        let mut number = 0;
        let title =
            document.sheets().first().map(|sheet| sheet.title_block().clone()).unwrap_or_default();
        for (drawing, views) in document.drawings().zip(own_views.chain(loose_views)) {
            let Some(views) = views.filter(|_| drawing.kind() != "wireframe") else { continue };
            let page = drawing.layout()?;
            let revision = Quoted(&title.revision);
            internal::require_hatch_lines(&page)?;
            let sheet = self.sheet(&page, &views, &revision)?;
            let definition =
                self.out.share(format!("DRAWING_DEFINITION({},$)", Quoted(&title.number)));
            let drawing = self.out.share(format!("DRAWING_REVISION({revision},{definition},$)"));
            number += 1;
            self.out.add(format!("DRAWING_SHEET_REVISION_USAGE({sheet},{drawing},'{number}')"));
            diagnostics.extend_from_slice(page.diagnostics());
        }
        for (name, items) in std::mem::take(&mut self.layers) {
            self.out.add(format!(
                "PRESENTATION_LAYER_ASSIGNMENT({},'',{})",
                Quoted(&name),
                set(items)
            ));
        }
        Ok(diagnostics)
    }

    fn planar_box(&mut self, rect: Rect) -> Result<Id> {
        let corner = self.placement(Placement::at(from_kurbo(rect.origin()))?);
        Ok(self.out.add(format!(
            "PLANAR_BOX('',{},{},{corner})",
            Real(rect.width()),
            Real(rect.height())
        )))
    }

    fn sheet(&mut self, page: &Page, views: &[View], revision: &Quoted) -> Result<Id> {
        self.blocks.clear();
        let paper = Rect::new(0.0, 0.0, page.size.x, page.size.y);
        let size = self.planar_box(paper)?;
        let mut items = vec![size];
        for (marks, view) in page.views.iter().zip(views) {
            let window = self.planar_box(paper)?;
            let camera = self.out.add(format!("CAMERA_MODEL_D2('',{window},.T.)"));
            let usage =
                format!("CAMERA_USAGE({camera},{})", self.draughting_model(marks, view, camera)?);
            let usage = self.out.add(usage);
            let origin = self.placement(Placement::default());
            let context = self.context();
            let image = self.out.add(format!("(CAMERA_IMAGE()CAMERA_IMAGE_2D_WITH_SCALE()GEOMETRIC_REPRESENTATION_ITEM()MAPPED_ITEM({usage},{window})REPRESENTATION_ITEM(''))"));
            let shown = self.out.add(format!(
                "PRESENTATION_VIEW({},({origin},{image}),{context})",
                Quoted(view.model().name())
            ));
            let map = self.out.add(format!("REPRESENTATION_MAP({origin},{shown})"));
            let target = self.placement(Placement::default());
            items.extend([target, self.out.add(format!("MAPPED_ITEM('',{map},{target})"))]);
        }
        for mark in &page.furniture {
            items.extend(self.plain(mark, true)?);
        }
        let context = self.context();
        let sheet = self.out.add(format!(
            "DRAWING_SHEET_REVISION({},{},{context},{revision})",
            Quoted(&page.name),
            set(items)
        ));
        self.out.add(format!("PRESENTATION_SIZE({sheet},{size})"));
        Ok(sheet)
    }

    /// Adds what a window shows of some marks. Fills become their outlines.
    fn cut(
        &mut self,
        marks: &[Mark],
        to_paper: &Transform,
        window: &Region,
        items: &mut Vec<Id>,
    ) -> Result<()> {
        for mark in marks {
            let mut members = Vec::new();
            let mut curves = Vec::new();
            match &mark.figure {
                Figure::Block(block) => {
                    self.cut(&block.0, &block.1.then(to_paper), window, items)?
                }
                Figure::Curve(curve) => {
                    self.losses.add(
                        Loss::Ornaments,
                        usize::from(!internal::ornaments(&mark.ink).is_empty()),
                    );
                    curves.push(curve.clone())
                }
                Figure::Fill(_) if mark.ink.cover == Some(Cover::Mask) => {
                    self.losses.add(Loss::Mask, 1)
                }
                Figure::Fill(boundaries) => {
                    self.losses.add(Loss::CutFill, 1);
                    curves.extend_from_slice(boundaries);
                }
                Figure::Lines(lines) => curves.extend(
                    lines.iter().filter_map(|&[start, end]| Curve::segment(start, end).ok()),
                ),
                Figure::Point(point) if window.contains(to_paper.point(*point)) => {
                    members.push(self.point(to_paper.point(*point)))
                }
                Figure::Text(label) if window.contains(label.placement.location()) => {
                    items.extend(self.plain(mark, true)?)
                }
                Figure::Point(_) | Figure::Text(_) | Figure::Symbol(_) => {}
                _ => unreachable!("these crates are all of one version"),
            }
            for curve in curves {
                for part in window.clip(&curve.replica(*to_paper)?)? {
                    members.push(self.element(&part)?);
                }
            }
            items.extend(self.stroked_set(members, &mark.ink));
        }
        Ok(())
    }

    fn draughting_model(&mut self, marks: &ViewMarks, view: &View, camera: Id) -> Result<Id> {
        let own = self.out.reserve();
        let mut items = vec![camera];
        // A camera's window is a box, so a round detail is written already cut.
        if let Some(window) = Region::nest(marks.clip.clone(), 0.0)?.pop() {
            self.cut(&marks.geometry, &marks.transform, &window, &mut items)?;
            for on_paper in [&marks.tints, &marks.overlay] {
                self.cut(on_paper, &Transform::identity(), &window, &mut items)?;
            }
        } else {
            items.extend(self.mapped(&marks.geometry, &marks.transform)?);
            for mark in marks.tints.iter().chain(&marks.overlay) {
                items.extend(self.plain(mark, true)?);
            }
        }
        let anchorages = view.anchorages();
        let model = self.model(view.model())?;
        let mut callouts = Vec::new();
        for callout in &marks.callouts {
            let ids = self.callout(callout)?;
            if let (Some(id), Some((shape, _))) = (ids.first(), model.shape) {
                for &element in anchorages.get(&callout.id).into_iter().flatten() {
                    let Some(&item) =
                        self.elements.get(&(std::sync::Arc::as_ptr(view.model()), element))
                    else {
                        continue;
                    };
                    let aspect = self.aspect(item, shape, model.property);
                    self.out.add(format!(
                        "DRAUGHTING_MODEL_ITEM_ASSOCIATION('',$,{aspect},{own},{id})"
                    ));
                }
            }
            callouts.push(ids.first().copied().filter(|_| can_be_paired(callout)));
            self.drawn_callouts.insert(callout.id);
            items.extend(ids);
        }
        for pair in &marks.pairs {
            if let (Some(first), Some(second)) =
                (callouts[pair.predecessor], callouts[pair.successor])
            {
                self.out.add(format!(
                    "DIMENSION_PAIR('{}','',{first},{second})",
                    if pair.chained { "chained" } else { "parallel" }
                ));
            } else {
                self.losses.add(Loss::Pair, 1);
            }
        }
        let context = self.context();
        let name = self.unique(view.model().name());
        Ok(self
            .out
            .fill(own, format!("DRAUGHTING_MODEL({},{},{context})", Quoted(&name), set(items))))
    }
}
