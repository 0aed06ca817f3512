//! One model at one place on paper.

mod geometry;
mod overlay;
mod rulings;
mod tidy;

use std::sync::Arc;

use kurbo::Rect;
use wiredraft_geometry::{Curve, Point, Transform};

use super::placer::{Occurrences, PlacedCallouts, place_all};
use crate::document::model::Annotations;
use crate::draw::{Inks, Outline, Surroundings};
use crate::error::require;
use crate::marks::Area;
use crate::marks::extent::{extent, reaches_into};
use crate::obstacles::{LineUse, Obstacle, Obstacles, chords, footprint};
use crate::{
    CalloutKind, CalloutMarks, Diagnostic, DimensionPair, Document, ErrorKind, Mark, Model, Pen,
    Result, Standard, View, ViewMarks,
};
use geometry::Geometry;
use overlay::Overlay;

/// How far around the geometry most annotation lies, on paper.
const AROUND: f64 = 80.0;

/// A view, ready to be laid out anywhere at any scale.
pub(super) struct PreparedView<'a> {
    pub(super) standard: &'a Standard,
    pub(super) inks: Inks<'a>,
    model: &'a Model,
    view: Option<&'a View>,
    leaves_out_dangling: bool,
    /// For asking what is where. Its inks are not the final ones.
    geometry: Arc<[Mark]>,
    /// Of what is shown, in the model.
    pub(super) bounds: Rect,
    /// The centre and the radius of a detail, in the model.
    pub(super) detail: Option<(Point, f64)>,
    /// The least and greatest y of the views that stand level with it, so that their balloons can line up.
    pub(super) row_reach: Option<[f64; 2]>,
    /// The circles in the model that details of it show.
    pub(super) marked: Vec<(Point, f64)>,
}

pub(super) struct LaidOutView {
    pub(super) marks: ViewMarks,
    /// Around the geometry, and around each mark of the annotation.
    pub(super) extents: Vec<Rect>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl LaidOutView {
    pub(super) fn reach(&self) -> Rect {
        union(&self.extents)
    }
}

fn union(extents: &[Rect]) -> Rect {
    extents.iter().copied().reduce(|all, one| all.union(one)).unwrap_or_default()
}

/// A view with its callouts and texts in place, but no hatch lines yet.
struct Draft<'a> {
    inks: Inks<'a>,
    callouts: Vec<CalloutMarks>,
    pairs: Vec<DimensionPair>,
    overlay: Overlay<'a>,
    clip: Option<Curve>,
    sections: Vec<Area>,
    extents: Vec<Rect>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> PreparedView<'a> {
    pub(super) fn new(
        document: &'a Document,
        model: &'a Model,
        view: Option<&'a View>,
        is_revealed: bool,
    ) -> Result<Self> {
        let hidden_layers = view.map_or(&[][..], View::hidden_layers);
        let mut inks = Inks::new(&document.standard, &document.layers);
        (inks.hidden_layers, inks.is_revealed) = (hidden_layers, is_revealed);
        inks.ornaments = Some(&document.ornaments);
        let geometry = Geometry::new(&inks).marks(model, &inks.root());
        let mut prepared = Self {
            standard: document.standard(),
            inks,
            model,
            view,
            leaves_out_dangling: document.leaves_out_dangling,
            geometry,
            bounds: Rect::ZERO,
            detail: None,
            row_reach: None,
            marked: Vec::new(),
        };
        if let Some((center, radius)) = view.and_then(|view| view.detail.as_ref()) {
            require(
                *radius > 0.0 && radius.is_finite(),
                ErrorKind::BadNumber,
                "the radius of a detail must be greater than zero",
            )?;
            let points = center.resolve(model)?.points()?;
            let center = points[0].lerp(&points[points.len() - 1], 0.5);
            prepared.bounds =
                Rect::from_center_size((center.x, center.y), (2.0 * radius, 2.0 * radius));
            prepared.detail = Some((center, *radius));
        } else if let Some(window) = prepared.window() {
            require(
                window.is_closed(),
                ErrorKind::OpenBoundary,
                "a view can be cropped only to a closed curve",
            )?;
            prepared.bounds = window.bounds().unwrap_or_default();
        } else {
            prepared.bounds =
                extent(&prepared.geometry, &Transform::identity()).unwrap_or_default();
        }
        Ok(prepared)
    }

    fn window(&self) -> Option<&'a Curve> {
        self.view?.framing.window.as_ref().filter(|_| self.detail.is_none())
    }

    /// The box on paper around all that it would draw.
    pub(super) fn reach(&self, to_paper: Transform) -> Result<Rect> {
        Ok(union(&self.draft(to_paper)?.extents))
    }

    fn draft(&self, to_paper: Transform) -> Result<Draft<'a>> {
        let standard = self.standard;
        let model = self.model;
        let is_whole = self.detail.is_none();
        let mut inks = self.inks;
        inks.dash_scale =
            self.view.and_then(|view| view.framing.dash_scale).unwrap_or(to_paper.scale());
        let of_view = self.view.map(|view| &view.annotations);
        let lists: Vec<&Annotations> =
            is_whole.then_some(&model.annotations).into_iter().chain(of_view).collect();
        let mut occurrences = Occurrences::new(standard, inks);
        occurrences.add(model, &lists, to_paper, (&Pen::new(), 0));
        if is_whole {
            occurrences.add_placed(model, to_paper, (&Pen::new(), 0));
        }
        let circle =
            self.detail.map(|(center, radius)| (to_paper.point(center), radius * to_paper.scale()));
        let clip = match (circle, self.window()) {
            (Some((center, radius)), _) => Some(Curve::circle(center, radius)?),
            (_, window) => window.map(|window| window.replica(to_paper)).transpose()?,
        };
        let bounds = match &clip {
            _ if to_paper.x_axis().amin() == 0.0 => {
                Some(to_paper.to_affine().transform_rect_bbox(self.bounds))
            }
            Some(clip) => clip.bounds(),
            None => extent(&self.geometry, &to_paper),
        };
        let bounds = bounds.unwrap_or_default();
        let outline = Outline::new(&self.geometry, to_paper, bounds, standard.lines.thin);
        let mut overlay = Overlay::default();
        overlay.collect(standard, &inks, model, to_paper, (&inks.root(), 0))?;
        let outline = match clip {
            None => outline.with_annotation(&overlay.texts, occurrences.has_drawn_dimensions()),
            Some(_) => outline,
        };
        let mut obstacles =
            Obstacles::new(bounds.inflate(AROUND, AROUND), 2.0 * standard.text.height);
        if occurrences.need_obstacles() {
            let marked = self.marked.iter().filter_map(|&(center, radius)| {
                Curve::circle(to_paper.point(center), radius * to_paper.scale()).ok()
            });
            let rim = clip
                .clone()
                .filter(|_| !is_whole)
                .into_iter()
                .chain(marked)
                .flat_map(|circle| chords(&circle, 0.05));
            let shown = outline
                .lines()
                .filter_map(|ends| circle.map_or(Some(ends), |circle| within(ends, circle)));
            shown
                .chain(rim)
                .for_each(|ends| obstacles.add(Obstacle::Line(ends, LineUse::Edge), ()));
            footprint(CalloutKind::Note, &overlay.texts)
                .into_iter()
                .for_each(|obstacle| obstacles.add(obstacle, ()));
        }
        let rails = self.row_reach.map_or(bounds, |[low, high]| {
            bounds.union(to_paper.to_affine().transform_rect_bbox(Rect {
                y0: low,
                y1: high,
                ..self.bounds
            }))
        });
        let has_signs = occurrences.has(CalloutKind::Surface);
        let sections = if has_signs { overlay.sections()? } else { Vec::new() };
        let surroundings = Surroundings {
            standard,
            inks: &inks,
            outline,
            sections: &sections,
            shown: clip.as_ref().filter(|_| has_signs).map(|clip| Area::inside([clip])),
            scale: to_paper.scale(),
            window: circle,
            obstacles,
            rails,
            ordinate_sides: Vec::new(),
            taken: Vec::new(),
        };
        let left_out =
            self.leaves_out_dangling.then(|| occurrences.leave_out_dangling(&surroundings));
        let PlacedCallouts { marks: mut callouts, mut pairs, mut diagnostics } =
            place_all(surroundings, &occurrences)?;
        diagnostics.extend(left_out.into_iter().flatten());

        let on_paper = Transform::identity();
        let mut extents = vec![bounds];
        if self.window().is_some() {
            let count = callouts.len();
            callouts.retain(|callout| {
                callout.marks.iter().any(|mark| reaches_into(mark, &on_paper, bounds))
            });
            pairs.retain(|_| callouts.len() == count);
            overlay.crop(bounds);
        } else {
            let marks = callouts
                .iter()
                .flat_map(|callout| &callout.marks)
                .chain(overlay.texts.iter().filter(|_| is_whole));
            extents.extend(marks.filter_map(|mark| extent(std::slice::from_ref(mark), &on_paper)));
            extents.extend(overlay.hatch_extents().filter(|_| is_whole));
        }
        if self.geometry.is_empty() && clip.is_none() && extents.len() > 1 {
            // Without any curves, the model's origin is nothing to show.
            extents[0] = extents[1];
        }
        Ok(Draft { inks, callouts, pairs, overlay, clip, sections, extents, diagnostics })
    }

    pub(super) fn lay_out(&self, to_paper: Transform) -> Result<LaidOutView> {
        let Draft { inks, mut callouts, pairs, overlay, clip, sections, extents, mut diagnostics } =
            self.draft(to_paper)?;
        let mut source = Geometry::new(&inks);
        let mut geometry = source.marks(self.model, &inks.root());
        if self.window().is_some() {
            geometry = geometry
                .iter()
                .filter(|mark| reaches_into(mark, &to_paper, extents[0]))
                .cloned()
                .collect();
        }
        diagnostics.extend(source.diagnostic());
        let clearings = tidy::clearings(&callouts, &overlay.texts, self.standard.text.clearance);
        tidy::break_center_lines(&mut callouts, &clearings, union(&extents));
        tidy::share_projection_lines(&mut callouts, &pairs);
        let [tints, overlay] =
            overlay.finish(self.standard, &inks, &to_paper, &clearings, &mut diagnostics)?;
        let clips_callouts = self.window().is_some();
        Ok(LaidOutView {
            marks: ViewMarks {
                transform: to_paper,
                geometry,
                tints,
                overlay,
                clip,
                clips_callouts,
                callouts,
                pairs,
                rank: None,
                sections,
                projected_from: None,
            },
            extents,
            diagnostics,
        })
    }
}

/// The part of a line that lies in a circle.
fn within([start, end]: [Point; 2], (center, radius): (Point, f64)) -> Option<[Point; 2]> {
    let along = (end - start).try_normalize(0.0)?;
    let middle = center.coords.dot(&along);
    let half = (radius * radius - along.perp(&(center - start)).powi(2)).sqrt();
    crate::plane::clip([start, end], along, [middle - half, middle + half]).filter(|_| half > 0.0)
}
