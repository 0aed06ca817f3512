//! The file that a document came from, kept so that what was not edited can be given back as it came.
//!
//! Modelling all of DXF would never end, so this works on the bytes. `changes` compares the document with what was
//! read. `merge` then drops or `patch`es the records concerned, converts the `units`, and `import`s what our own writer
//! makes of the additions, in the terms of an `older` version if need be.

mod changes;
mod chords;
mod file;
mod import;
mod losses;
mod merge;
mod older;
mod patch;
mod record;
mod texts;
mod units;

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use wiredraft_draughting::{Diagnostic, Document, ErrorKind, InputFormat, Opened, internal};
use wiredraft_geometry::CurveIdentity;

pub use texts::{FileText, edit_texts, texts};

use crate::Error;
use crate::read::{Source, Space, Unit};
use crate::records::{self, Damage};
use crate::write::{self, NOT_KEPT, Refusal};
pub use chords::FLATNESS;
use file::{File, key, version};
use older::Older;

#[derive(Clone)]
struct Original {
    bytes: Arc<[u8]>,
    is_dwg: bool,
    /// The size of its unit, in millimetres.
    unit: f64,
    damage: Damage,
    /// As it was read.
    document: Document,
    spaces: Vec<Space>,
}

impl internal::Origin for Original {}

impl std::fmt::Debug for Original {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "a file of {} bytes", self.bytes.len())
    }
}

/// The unit to write in: its size in millimetres, and its code in `$INSUNITS`.
#[derive(Clone, Copy)]
struct Target {
    size: f64,
    code: i16,
}

/// A version of DXF to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Version {
    /// AutoCAD R12, which the oldest machines read. It has no splines, ellipses, hatches, layouts or line weights.
    R12,
    /// AutoCAD 2000, which has no true colours or transparency.
    R2000,
    /// AutoCAD 2010, which holds all that a document draws.
    R2010,
}

impl Version {
    fn number(self) -> u32 {
        match self {
            Self::R12 => version::R12,
            Self::R2000 => version::R2000,
            Self::R2010 => version::R2010,
        }
    }
}

/// Leaves a file with the document that was read from it.
pub(crate) fn keep(opened: &mut Opened, bytes: &[u8], spaces: Vec<Space>, damage: Damage) {
    let original = Original {
        bytes: bytes.into(),
        is_dwg: opened.format == InputFormat::Dwg,
        unit: opened.unit_mm,
        damage,
        document: opened.document.clone(),
        spaces,
    };
    internal::set_origin(&mut opened.document, Some(Arc::new(original)));
}

/// The document within the file that it came from, or else in a new one, in the unit of `unit_mm` millimetres.
/// With a `flatness`, all curves are chords within that.
///
/// # Errors
///
/// DXF has no such unit, or [`write`](crate::write) would fail.
pub fn write(
    document: &Document,
    unit_mm: f64,
    is_anew: bool,
    version: Option<Version>,
    flatness: Option<f64>,
) -> Result<(Vec<u8>, Vec<Diagnostic>), Error> {
    let code = Unit::of_size(unit_mm).code().ok_or_else(|| {
        Error::unwritable(ErrorKind::BadUnit, format!("DXF has no unit of {unit_mm} mm"))
    })?;
    let target = Target { size: Unit::of_code(code).map_or(unit_mm, |unit| unit.0), code };
    let original = Original::of(document);
    let mut obstacle = original.and_then(|original| original.obstacle(document));
    obstacle = obstacle.or(original.and(flatness).map(|_| "its curves are to be chords"));
    if let Some(original) = original.filter(|_| !is_anew && obstacle.is_none()) {
        let original = original.as_dxf()?;
        if let Some(version) = version
            && !older::is_true_to(&File::parse(&original.bytes)?, version.number())
        {
            obstacle = Some("it is to be of another version");
        } else {
            let (bytes, mut diagnostics) = merge::merge(&original, document, target)?;
            diagnostics.extend(write::losses(document));
            return Ok((bytes, diagnostics));
        }
    }

    let (bytes, mut diagnostics) =
        anew(document, target, version.unwrap_or(Version::R2010), flatness)?;
    if let Some(obstacle) = obstacle.filter(|_| !is_anew) {
        diagnostics.push(Diagnostic::warning(
            "written-anew",
            format!("the file is written anew, since {obstacle}"),
        ));
    }
    diagnostics.extend(
        original
            .filter(|original| original.unit != target.size)
            .map(|original| converted(original.unit, target)),
    );
    diagnostics.extend(losses(document));
    diagnostics.extend(write::losses(document));
    Ok((bytes, diagnostics))
}

fn anew(
    document: &Document,
    target: Target,
    version: Version,
    flatness: Option<f64>,
) -> Result<(Vec<u8>, Vec<Diagnostic>), Error> {
    let mut older = Older::new(version.number());
    let mut refusal = None;
    let written = write::file(document, version != Version::R12, &mut |entity, block| {
        let chords = flatness.and_then(|flatness| {
            chords::straightened(&entity, flatness).map_err(|error| refusal = Some(error)).ok()?
        });
        let entities = chords.unwrap_or_else(|| vec![entity]).into_iter();
        entities.flat_map(|entity| older.entities(entity, block)).collect()
    });
    let written = refusal.map_or(written, |error| Err(error.into()));
    let (bytes, mut diagnostics) = written.map_err(|Refusal(error)| error)?;
    diagnostics.extend(older.diagnostics());
    if target.size == 1.0 && version == Version::R2010 {
        return Ok((bytes, diagnostics));
    }
    let mut file = File::parse(&bytes)?;
    if target.size != 1.0 {
        units::convert(&mut file, 1.0 / target.size, target.code);
    }
    if version != Version::R2010 {
        diagnostics.extend(older::rewrite(&mut file, version.number()));
    }
    Ok((file.to_bytes(), diagnostics))
}

fn converted(from: f64, target: Target) -> Diagnostic {
    let [from, to] = [from, target.size].map(|size| Unit::of_size(size).name());
    let message = format!(
        "lengths are converted from {from} to {to}, and dimensions read as before; `--units file` or `Export::dxf_unit` keeps the unit"
    );
    Diagnostic::warning("unit-converted", message)
}

/// What the file of a document holds beyond it, for a writer that has only the document.
pub fn losses(document: &Document) -> Vec<Diagnostic> {
    let Some(original) = Original::of(document) else { return Vec::new() };
    let counts = original.as_dxf().and_then(|original| {
        let blocks = original.spaces.iter().map(|space| key(&space.block)).collect();
        Ok(losses::beyond_the_document(&File::parse(&original.bytes)?, &blocks, document))
    });
    let counts = match counts {
        Ok(counts) => counts,
        Err(cause) => {
            return vec![Diagnostic::warning(
                NOT_KEPT,
                format!("only what is drawn is kept, and the rest cannot be counted: {cause}"),
            )];
        }
    };
    let has_lines =
        records::Tags::new(&original.bytes).is_some_and(|tags| tags.is_text() && !original.is_dwg);
    let losses =
        counts.into_iter().zip(["kept only as the lines and texts that they draw", "left out"]);
    let losses = losses.filter(|(counts, _)| !counts.is_empty());
    losses
        .map(|(counts, fate)| {
            let found = Diagnostic::warning(NOT_KEPT, format!("{fate}: {counts}"));
            match counts.first_entity.filter(|_| has_lines) {
                Some(line) => found.at(line, 1),
                None => found,
            }
        })
        .collect()
}

/// The curves that the file of a document has as polylines without the flag that closes them.
pub fn open_polylines(document: &Document) -> HashSet<CurveIdentity> {
    let Some(Ok(original)) = Original::of(document).map(Original::as_dxf) else {
        return HashSet::new();
    };
    let Ok(file) = File::parse(&original.bytes) else { return HashSet::new() };
    let indices = file.entities_by_handle();
    let is_open = |source: &&Source| {
        let record = indices.get(&source.handle).map(|&index| &file.records[index]);
        record.is_some_and(|record| {
            record.name().ends_with("POLYLINE") && record.integer(70) & 1 == 0
        })
    };
    let sources = original.spaces.iter().flat_map(|space| &space.sources).filter(is_open);
    let serials: HashSet<u64> = sources.flat_map(|source| source.serials.clone()).collect();
    let models = original.document.models().iter().chain(original.document.blocks());
    let curves = models.flat_map(|model| model.curves());
    let open = curves.filter(|&(id, _)| serials.contains(&internal::element_serial(id.into())));
    open.map(|(_, curve)| curve.id()).collect()
}

impl Original {
    fn of(document: &Document) -> Option<&Self> {
        internal::origin(document)
    }

    /// A DWG file is first told as DXF, record by record and with the same handles.
    fn as_dxf(&self) -> Result<Cow<'_, Self>, Error> {
        if !self.is_dwg {
            return Ok(Cow::Borrowed(self));
        }
        let bytes = records::dwg_as_dxf(&self.bytes)?.into();
        Ok(Cow::Owned(Self { bytes, is_dwg: false, ..self.clone() }))
    }

    /// Why the document cannot be written into this file, if so.
    fn obstacle(&self, document: &Document) -> Option<&'static str> {
        let main = |document| Document::default_drawing(document).map(|drawing| drawing.id());
        if self.damage.is_unclosed {
            Some("one of its blocks or tables has no end")
        } else if document.sheets().len() != self.document.sheets().len()
            || document.models().len() != self.document.models().len()
        {
            Some("a sheet or a model was added to the document")
        } else if main(document) != main(&self.document) {
            Some("another drawing is to be its model space")
        } else {
            None
        }
    }
}
