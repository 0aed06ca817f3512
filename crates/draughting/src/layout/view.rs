//! One model at one place on paper.

use std::sync::Arc;

use kurbo::Rect;
use wiredraft_geometry::{Curve, Point, Transform};

use super::extent::extent;
use super::inks::Inks;
use super::outline::Outline;
use super::overlay::Overlay;
use super::scene::Stage;
use super::{callouts, entry, tidy};
use crate::model::Annotations;
use crate::{Diagnostic, Mark, Model, Result, Standard, ViewMarks};

/// A view, ready to be laid out anywhere at any scale.
pub(super) struct Subject<'a> {
    pub(super) standard: &'a Standard,
    pub(super) inks: &'a Inks<'a>,
    pub(super) model: &'a Model,
    pub(super) geometry: Arc<[Mark]>,
    /// Of what is shown, in the model.
    pub(super) bounds: Rect,
    /// The callouts of the view itself.
    pub(super) own: Option<&'a Annotations>,
    /// The centre and the radius of a detail, in the model.
    pub(super) detail: Option<(Point, f64)>,
}

pub(super) struct Laid {
    pub(super) marks: ViewMarks,
    /// Around the geometry, and around each mark of the annotation.
    pub(super) extents: Vec<Rect>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Laid {
    pub(super) fn reach(&self) -> Rect {
        self.extents.iter().fold(self.extents[0], |all, one| all.union(*one))
    }
}

impl Subject<'_> {
    pub(super) fn lay_out(&self, to_paper: Transform) -> Result<Laid> {
        let Self { standard, inks, model, .. } = *self;
        let is_whole = self.detail.is_none();
        let lists: Vec<&Annotations> =
            is_whole.then_some(&model.annotations).into_iter().chain(self.own).collect();
        let mut entries = Vec::new();
        entry::add(inks, model, &lists, to_paper, &mut entries)?;
        if is_whole {
            entry::add_placed(inks, model, to_paper, &mut entries)?;
        }
        let bounds = to_paper.to_affine().transform_rect_bbox(self.bounds);
        let outline = Outline::new(&self.geometry, to_paper, bounds, standard.lines.thin);
        let stage = Stage {
            standard,
            inks,
            outline,
            scale: to_paper.scale(),
            window: self
                .detail
                .map(|(center, radius)| (to_paper.point(center), radius * to_paper.scale())),
            center_lines: Vec::new(),
            taken: Vec::new(),
        };
        let clip =
            stage.window.map(|(center, radius)| Curve::circle(center, radius)).transpose()?;
        let (mut callouts, pairs) = callouts::lay_out(stage, &entries)?;

        let (mut overlay, mut diagnostics) = (Overlay::default(), Vec::new());
        overlay.collect(standard, inks, model, to_paper, &inks.root())?;
        let clearings = tidy::clearings(&callouts, &overlay.texts, standard.text.clearance);
        tidy::break_center_lines(&mut callouts, &clearings);
        tidy::share_projection_lines(&mut callouts, &pairs);
        let overlay = overlay.finish(standard, inks, &to_paper, &clearings, &mut diagnostics)?;

        let annotation = callouts
            .iter()
            .flat_map(|callout| &callout.marks)
            .chain(overlay.iter().filter(|_| is_whole));
        let extents = [bounds].into_iter().chain(
            annotation
                .filter_map(|mark| extent(std::slice::from_ref(mark), &Transform::identity())),
        );
        let extents = extents.collect();

        Ok(Laid {
            marks: ViewMarks {
                transform: to_paper,
                geometry: self.geometry.clone(),
                overlay,
                clip,
                callouts,
                pairs,
            },
            extents,
            diagnostics,
        })
    }
}
