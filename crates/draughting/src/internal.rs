//! What only the other crates of wiredraft need. It may change in any release.

mod looks;

pub use looks::*;

pub use crate::check::coverage::{Strays, inked_layers, strays};
pub use crate::document::origin::{
    Origin, callout_serial, element_serial, lineage, origin, serial_now, set_origin, swap_parts,
};
pub use crate::error::tag::{tagged, untagged};
pub use crate::store::{LoadedDocument, Plot, PlottedView, StoredDocument};
use crate::{
    Diagnostic, DiagnosticKind, Document, DrawnCallout, Error, ErrorKind, InputFormat, InstanceId,
    Model, Opened, Page, Pen, Result, Role, Shape,
};
use crate::{Drawing, Severity};

/// An [`Error::Unsuitable`] of some kind.
pub fn unsuitable(kind: ErrorKind, message: impl std::fmt::Display) -> Error {
    Error::unsuitable(kind, message)
}

/// What a reader gives.
pub fn opened(
    document: Document,
    diagnostics: Vec<Diagnostic>,
    format: InputFormat,
    unit_mm: f64,
) -> Opened {
    Opened { document, diagnostics, left_behind: Vec::new(), format, unit_mm }
}

/// A measure of how much a model draws, with instances expanded. It is 0 only if there is nothing.
pub fn complexity(model: &Model) -> usize {
    model.complexity()
}

/// Whether any text, hatch or callout of a model keeps its size on paper at any scale.
pub fn has_size_on_paper(model: &Model) -> bool {
    model.has_size_on_paper()
}

/// Makes an instance the placement of a feature. Files may give one name to several.
///
/// # Errors
///
/// The instance is not one of the model's.
pub fn name_usage(model: &mut Model, id: InstanceId, usage: impl Into<String>) -> Result<()> {
    model.name_usage(id, usage)
}

/// Adds the curves, texts and filled regions of a model, and of those that it places, to a callout.
///
/// `role` is asked about each, and told whether it lies in a placed model. Returns how many patterned
/// hatches and callouts were left out.
///
/// # Errors
///
/// The model cannot be [stretched](Model::stretched) by `affine`.
pub fn add_to_callout(
    callout: &mut DrawnCallout,
    model: &Model,
    affine: kurbo::Affine,
    pen: &Pen,
    role: &dyn Fn(&Shape, bool) -> Role,
) -> Result<usize> {
    Ok(model.stretched(affine)?.add_to_callout(callout, pen, false, role))
}

/// For a writer that draws hatch lines. Other users of a layout need none.
///
/// # Errors
///
/// The page ran out of them.
pub fn require_hatch_lines(page: &Page) -> Result<()> {
    let mut diagnostics = page.diagnostics().iter();
    match diagnostics.find(|found| found.kind() == Some(DiagnosticKind::HatchTooDense)) {
        Some(found) => Err(Error::unsuitable(ErrorKind::HatchTooDense, found.message())),
        None => Ok(()),
    }
}

/// A copy whose layout leaves out what has lost its geometry, and warnings of what is missing from its sheets.
pub fn without_dangling(document: &Document) -> (Document, Vec<Diagnostic>) {
    document.without_dangling()
}

/// A diagnostic of some kind.
pub fn finding(severity: Severity, kind: DiagnosticKind, message: impl Into<String>) -> Diagnostic {
    Diagnostic::of(severity, kind, message)
}

/// Where the lower left corner of the picture lies on a page.
pub fn corner(page: &Page) -> wiredraft_geometry::Point {
    page.corner
}

/// Shows only what lies within a box: in a model, or on the paper of a sheet.
pub fn cropped(drawing: Drawing, window: kurbo::Rect) -> Drawing {
    drawing.cropped(window)
}

/// Lets the text of a dimension state its value to the nearest multiple of a positive step.
pub fn set_rounding(callout: &mut DrawnCallout, step: f64) {
    callout.rounding = Some(step).filter(|step| step.is_normal() && *step > 0.0);
}

/// All that an element draws, as a model without instances, and how many anchored callouts that lacks.
///
/// # Errors
///
/// A curve would lie too far out, or nest too deeply, once it is placed.
pub fn flat(document: &Document, element: &crate::Element) -> Result<(Model, usize)> {
    let mut flat = Model::new("");
    let layers = |name: &str| document.layer(name).cloned();
    let left_out =
        flat.add_flat(element, &wiredraft_geometry::Transform::identity(), &Pen::new(), &layers)?;
    Ok((flat, left_out))
}

/// Puts the contents of a [`flat`] model in the place of an instance.
///
/// # Errors
///
/// The instance is not one of the model's.
pub fn explode(model: &mut Model, id: InstanceId, flat: &Model) -> Result<()> {
    model.explode(id, flat)
}

/// Whether an element that is gone from a model was [exploded](explode), rather than removed.
pub fn is_exploded(model: &Model, id: crate::ElementId) -> bool {
    model.exploded.contains(&id.0)
}

/// Puts an edited copy of a model in every place where the document uses that.
///
/// # Errors
///
/// A model that places this one would grow past its limits.
pub fn replace_model(document: &mut Document, edited: Model) -> Result<()> {
    document.edit_model(&edited, |_| Ok(()))
}

/// Leaves a document only its models, and makes the one with this id its default drawing.
pub fn remove_sheets(document: &mut Document, default: &str) {
    document.sheets.clear();
    document.default = Some(default.to_owned());
}

/// How an element of an outermost model looks, with all that it takes from its layer.
pub fn look(document: &Document, pen: Option<&Pen>) -> Pen {
    let name =
        pen.and_then(|pen| pen.layer.clone()).unwrap_or_else(|| crate::pen::DEFAULT_LAYER.into());
    let layer = document.layer(&name);
    let mut look = pen.cloned().unwrap_or_default().layer(name).completed(layer, &Pen::new());
    look.invisible |= layer.is_some_and(|layer| layer.invisible);
    look
}

/// The stretches of parallel lines, one of them through `origin`, that lie within boundaries. Each runs along `angle`.
/// There are none if there would be more than `room`.
pub fn ruled_lines(
    boundaries: &[wiredraft_geometry::Curve],
    origin: wiredraft_geometry::Point,
    angle: f64,
    pitch: f64,
    room: usize,
) -> Option<Vec<[wiredraft_geometry::Point; 2]>> {
    use crate::draw::hatching::{Family, hatch_lines};
    hatch_lines(boundaries, &Family { origin, angle, pitch }, &[], room).ok()?
}
