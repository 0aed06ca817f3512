//! Preparing a drawing for a laser, a router or a water jet.
//!
//! `stock` gathers a model's curves as paths, through its instances, and puts the result back. In between, `join` makes
//! contours of them, they become `arcs`, and `kerf` offsets those that are cut.

mod arcs;
mod edge;
mod join;
mod kerf;
mod network;
mod overlap;
mod path;
mod stock;
mod weld;

use std::collections::HashSet;
use std::sync::Arc;

use wiredraft_draughting::internal::{remove_sheets, replace_model, unsuitable};

use crate::{Diagnostic, DiagnosticKind, Document, ErrorKind, Model, Result, limits};
use path::{Path, Purpose, warning};
use stock::Stock;

/// In millimetres: how far apart points may be and still be one, where no tolerance is given.
const TOUCH: f64 = 1e-3;

/// What to do to a drawing before a machine follows its lines: join them, make arcs of them, and offset them, in that order.
///
/// ```
/// use wiredraft::{Curve, Cutting, Document, Model};
///
/// let mut plate = Model::new("Plate");
/// plate.add(Curve::polyline(&[[0.0, 0.0], [40.0, 0.0], [40.0, 30.0]])?);
/// plate.add(Curve::polyline(&[[0.0, 0.004], [0.0, 30.0], [40.0, 30.0]])?);
/// plate.add(Curve::circle([20.0, 15.0], 5.0)?);
/// let mut document = Document::new();
/// document.add_model(plate);
///
/// let warnings = Cutting::new().join(0.01).offset(0.25).apply(&mut document)?;
/// let cuts: Vec<_> = document.models()[0].curves().map(|(_, curve)| curve).collect();
/// assert!(warnings.is_empty() && cuts.len() == 2 && cuts[0].is_closed());
/// assert_eq!(cuts[1].as_arc().unwrap().radius, 4.75);
/// # Ok::<(), wiredraft::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cutting {
    join: Option<f64>,
    arcs: Option<f64>,
    offset: Option<f64>,
    cut_layers: Vec<String>,
}

impl Cutting {
    /// Nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Joins the curves of each layer and colour whose ends are within `tolerance` millimetres, closes those gaps, and
    /// leaves out what is drawn twice.
    #[must_use]
    pub fn join(self, tolerance: f64) -> Self {
        Self { join: Some(tolerance), ..self }
    }

    /// Replaces splines, ellipses and runs of short chords by lines and arcs within `tolerance` millimetres.
    #[must_use]
    pub fn arcs(self, tolerance: f64) -> Self {
        Self { arcs: Some(tolerance), ..self }
    }

    /// Moves each closed contour `distance` millimetres away from the material, so that outlines grow and holes shrink.
    /// To allow for a kerf, give half of its width. A negative distance goes into the material.
    #[must_use]
    pub fn offset(self, distance: f64) -> Self {
        Self { offset: Some(distance), ..self }
    }

    /// Names the layers that are cut, in any case of letters. Otherwise all are, but those with names such as `etch` and `bend`.
    #[must_use]
    pub fn cut_layers(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { cut_layers: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Changes the document's models, but not the paper spaces of a DXF. If the default drawing is a sheet, only the
    /// models remain. Returns warnings, with their places, of what was
    /// left out and what will not come out as it is drawn.
    ///
    /// # Errors
    ///
    /// The document then stays as it was.
    ///
    /// - A number is not finite, a tolerance is negative, or that of the arcs is zero or too fine.
    /// - Contours that are to be offset [cross](crate::geometry::Error::LoopsCross), so that the material has no one side.
    /// - The work is past one of the [limits].
    pub fn apply(&self, document: &mut Document) -> Result<Vec<Diagnostic>> {
        self.check()?;
        if (self.join, self.arcs, self.offset) == (None, None, None) {
            return Ok(Vec::new());
        }
        let mut diagnostics = self.unknown_layers(document);
        let unclosed = unclosed_in_file(document);
        let mut prepared = document.clone();
        diagnostics.extend(off_the_sheet(&mut prepared));
        for model in models(document) {
            let (stock, paths) = Stock::of(document, model, &self.cut_layers, &unclosed)?;
            let paths = self.worked(paths, &mut diagnostics)?;
            if let Some(model) = stock.with(paths, &mut diagnostics)? {
                replace_model(&mut prepared, model)?;
            }
        }
        *document = prepared;
        Ok(diagnostics)
    }

    fn check(&self) -> Result<()> {
        let numbers = [
            (self.join, 0.0, "the tolerance of a join must be a finite number, and not negative"),
            (
                self.arcs,
                f64::MIN_POSITIVE,
                "the tolerance of arcs must be a finite number greater than zero",
            ),
            (self.offset, -limits::MAGNITUDE, "the offset must be a finite number"),
        ];
        for (number, least, rule) in numbers {
            if let Some(number) =
                number.filter(|number| !(least..=limits::MAGNITUDE).contains(number))
            {
                return Err(unsuitable(
                    ErrorKind::BadNumber,
                    format!("{rule}, but it is {number:?}"),
                )
                .into());
            }
        }
        Ok(())
    }

    fn unknown_layers(&self, document: &Document) -> Vec<Diagnostic> {
        let known = document.layer_names();
        let is_unknown =
            |name: &&String| !known.iter().any(|known| known.to_lowercase() == name.to_lowercase());
        let report = |name| {
            Diagnostic::warning("unknown-layer", format!("there is no layer {name:?} to cut"))
        };
        self.cut_layers.iter().filter(is_unknown).map(report).collect()
    }

    fn worked(&self, mut paths: Vec<Path>, diagnostics: &mut Vec<Diagnostic>) -> Result<Vec<Path>> {
        let offset = self.offset.filter(|&distance| distance != 0.0);
        if let Some(tolerance) = self.join {
            paths =
                join::joined(paths, tolerance, |tool| tool.purpose != Purpose::Guide, diagnostics)?;
        } else if offset.is_some() {
            paths = join::joined(paths, TOUCH, |tool| tool.purpose == Purpose::Cut, diagnostics)?;
        }
        if let Some(tolerance) = self.arcs {
            diagnostics.extend(arcs::make_arcs(&mut paths, tolerance)?);
        }
        if self.join.is_some() || offset.is_some() {
            diagnostics.extend(join::open_contours(&paths, offset.is_some()));
        }
        if let Some(distance) = offset {
            paths = kerf::offset(paths, distance, TOUCH, diagnostics)?;
        }
        diagnostics.extend(free_contours(&paths)?);
        Ok(paths)
    }
}

/// A machine needs the part at full size, without a border, so a default sheet gives way to the model of its first view.
fn off_the_sheet(document: &mut Document) -> Option<Diagnostic> {
    let id = document.default_drawing()?.sheet()?.views().first()?.model().id().to_owned();
    let message = format!(
        "{} sheet(s) are left out, and the model {id:?} stands in their place at full size",
        document.sheets().len()
    );
    remove_sheets(document, &id);
    Some(Diagnostic::warning("not-kept", message))
}

/// Those that no other places. Where the default drawing is a model, those that only sheets show are their paper.
fn models(document: &Document) -> Vec<&Model> {
    let main = document.default_drawing().and_then(|drawing| drawing.model());
    let views = document.sheets().iter().flat_map(|sheet| sheet.views());
    let paper = views.map(|view| view.model()).filter(|_| main.is_some());
    let others: HashSet<_> = document.blocks().into_iter().chain(paper).map(Arc::as_ptr).collect();
    let is_wanted = |model: &&Model| {
        !others.contains(&std::ptr::from_ref(*model))
            || main.is_some_and(|main| std::ptr::eq(main, *model))
    };
    document.models().iter().map(|model| &**model).filter(is_wanted).collect()
}

#[cfg(feature = "dxf")]
use wiredraft_dxf::internal::open_polylines as unclosed_in_file;
#[cfg(not(feature = "dxf"))]
fn unclosed_in_file(_: &Document) -> HashSet<wiredraft_geometry::CurveIdentity> {
    HashSet::new()
}

fn free_contours(paths: &[Path]) -> Result<Option<Diagnostic>> {
    let mut places = Vec::new();
    for path in paths.iter().filter(|path| path.is_new && path.is_contour()) {
        let edges = edge::edges(&path.curve)?;
        places.extend(edges.iter().find(|edge| edge::is_free(edge)).and_then(|free| free.start()));
    }
    Ok(places.first().map(|&first| {
        let message = format!(
            "{} contour(s) hold splines or ellipses, so they cannot be one polyline: `--arcs` or `Cutting::arcs` replaces those",
            places.len()
        );
        warning(DiagnosticKind::FreeContour, message, first)
    }))
}
