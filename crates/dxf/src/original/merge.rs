//! Writes the changes to a document into the file that it came from.

use foldhash::{HashMap, HashSet};
use wiredraft_draughting::{
    DefinitionPoints, Diagnostic, DiagnosticKind, Document, Model, Page, Pen,
};
use wiredraft_geometry::Point;

use super::changes::{Changes, Edit, SpaceChanges};
use super::file::{File, key};
use super::import::{self, Import};
use super::losses::Counts;
use super::older::Older;
use super::record::{Record, Section, tag};
use super::{Original, Target, patch, units};
use crate::Error;
use crate::read::Unit;
use crate::write::additions::{self, Addition, KnownBlocks};
use crate::write::{Adapt, NOT_KEPT, NumberFormat, Refusal};

/// What becomes of the entities that our writer makes of an addition.
enum Use<'a> {
    Append {
        block: &'a str,
    },
    /// In the place of the record with this handle.
    Replace {
        block: &'a str,
        handle: u64,
        keeps_pen: bool,
    },
    Restyle {
        handle: u64,
    },
    /// With which of its colour, visibility, width and line type have changed.
    Layer(&'a str, [bool; 4]),
}

pub(super) fn merge(
    original: &Original,
    document: &Document,
    target: Target,
) -> Result<(Vec<u8>, Vec<Diagnostic>), Error> {
    let mut file = File::parse(&original.bytes)?;
    let mut diagnostics = Vec::new();
    let malformed = patch::mend(&mut file, &original.damage.places);
    if !malformed.is_empty() {
        diagnostics.push(Diagnostic::warning(
            NOT_KEPT,
            format!("left out, for being malformed: {malformed}"),
        ));
    }

    let models = original.document.models().iter().zip(document.models());
    let edited = models.clone().filter(|(old, new)| !std::sync::Arc::ptr_eq(old, new));
    let edited = Vec::from_iter(edited.map(|(_, new)| &**new));
    let movable = if edited.is_empty() { HashSet::default() } else { patch::movable(&file) };
    let mut changes = Changes::new(&original.spaces, movable);
    for (old, new) in models {
        changes.compare(old, new);
    }
    let pages = edited.into_iter().map(|model| page(document, model));
    let pages = pages.collect::<Result<Vec<_>, Refusal>>().map_err(|Refusal(error)| error)?;
    for (_, page) in &pages {
        let is_news = |found: &&Diagnostic| {
            matches!(
                found.kind(),
                Some(
                    DiagnosticKind::Crowded
                        | DiagnosticKind::StaleDimension
                        | DiagnosticKind::StaleHatch
                )
            )
        };
        diagnostics.extend(page.diagnostics().iter().filter(is_news).cloned());
    }

    let (additions, uses): (Vec<_>, Vec<_>) =
        additions(original, document, &changes, &pages).into_iter().unzip();
    diagnostics.extend(mixed_units(&additions, original.unit));
    if !additions.is_empty() {
        import::prepare(&mut file);
    }
    if target.size != original.unit {
        file.require_sections(&[Section::Header]);
    }
    let indices =
        if changes.spaces.is_empty() { HashMap::default() } else { file.entities_by_handle() };
    let known = known_blocks(&file, &changes, original.unit);
    let rewritten = drop_and_move(&mut file, &changes, &indices, original.unit)?;
    if !rewritten.is_empty() {
        let message = format!(
            "the edits leave these only as the lines and texts that they draw: {rewritten}"
        );
        diagnostics.push(Diagnostic::warning(NOT_KEPT, message));
    }
    if target.size != original.unit {
        diagnostics.extend(convert(&mut file, original.unit, target));
    }
    if !additions.is_empty() {
        let header = header_format(&file, target);
        let mut older = Older::new(file.version);
        let adapt: Adapt = &mut |entity, block| older.entities(entity, block);
        let written = additions::write(document, &additions, known, header, adapt)
            .map_err(|Refusal(error)| error)?;
        diagnostics.extend(written.diagnostics);
        diagnostics.extend(older.diagnostics());
        let mut ours = File::parse(&written.bytes)?;
        if target.size != 1.0 {
            units::convert(&mut ours, 1.0 / target.size, target.code);
        }
        let entities = &ours.records[ours.section(Section::Entities).unwrap_or_default()][1..];
        let mut import = Import::new(&mut file, &ours);
        for (range, purpose) in written.entities.into_iter().zip(uses) {
            bring(&mut import, &entities[range], purpose, &indices);
        }
        import.finish();
    }
    patch::drop_orphans(&mut file);
    Ok((file.to_bytes(), diagnostics))
}

fn page<'a>(document: &Document, model: &'a Model) -> Result<(&'a Model, Page), Refusal> {
    let is_it = |other: &Model| std::ptr::eq(other, model);
    let drawing = document.drawings().find(|drawing| drawing.model().is_some_and(is_it));
    let drawing = drawing.ok_or_else(|| Refusal::encoding("a space is missing"))?;
    Ok((model, drawing.revealed().layout()?))
}

/// All that our writer must write, each with its use.
fn additions<'a>(
    original: &Original,
    document: &'a Document,
    changes: &Changes<'a>,
    pages: &'a [(&Model, Page)],
) -> Vec<(Addition<'a>, Use<'a>)> {
    let mut all = Vec::new();
    for &SpaceChanges { space, model, ref edits, ref added } in &changes.spaces {
        let block = space.block.as_str();
        let page =
            pages.iter().find(|(other, _)| std::ptr::eq(*other, model)).map(|(_, page)| page);
        let is_in_block = !is_space(block);
        let scale = page.map_or(1.0, |page| page.views[0].transform.scale());
        let of = |element| Addition::Element { model, element, scale, is_in_block };
        for &(handle, ref edit) in edits {
            match *edit {
                Edit::Reshape { element, keeps_pen } => {
                    all.push((of(element), Use::Replace { block, handle, keeps_pen }))
                }
                Edit::Restyle(ref pen) => all.push((
                    Addition::Pen { pen: pen.clone(), is_in_block },
                    Use::Restyle { handle },
                )),
                Edit::Drop | Edit::Rewrite | Edit::Move(_) => {}
            }
        }
        all.extend(added.iter().map(|element| (of(element), Use::Append { block })));
        // The callouts of blocks are written at each of their places, and so come with the page of a space.
        if let Some(page) = page.filter(|_| !is_in_block) {
            let new =
                page.callouts().filter(|callout| !changes.kept_callouts.contains(&callout.id));
            all.extend(
                new.map(|callout| (Addition::Callout(callout, page), Use::Append { block })),
            );
        }
    }
    for (name, new) in document.layers() {
        let old = original.document.layer(name);
        if old != Some(new) {
            let old = old.cloned().unwrap_or_default();
            let differs = [
                old.color != new.color,
                old.invisible != new.invisible,
                old.width != new.width,
                old.line_type != new.line_type,
            ];
            all.push((
                Addition::Pen { pen: Pen::new().layer(name), is_in_block: false },
                Use::Layer(name, differs),
            ));
        }
    }
    all
}

/// How a reader that goes by the header writes lengths, if as decimals. It takes the places from the current style.
fn header_format(file: &File, target: Target) -> Option<NumberFormat> {
    let variable = |name, unstated| file.real_variable(name).unwrap_or(unstated);
    let current = file.variable("$DIMSTYLE").map_or("STANDARD".to_owned(), |name| file.key(name));
    let style = file.symbols("DIMSTYLE").get(&current).map(|&index| &file.records[index]);
    let places = style.map_or(variable("$DIMDEC", 4.0), |style| style.real(271).unwrap_or(4.0));
    (variable("$DIMLUNIT", 2.0) == 2.0).then(|| NumberFormat {
        factor: variable("$DIMLFAC", 1.0) / target.size,
        places: places as usize,
        zeros: variable("$DIMZIN", 0.0) as i16,
        has_comma: variable("$DIMDSEP", 0.0) == f64::from(b','),
    })
}

/// Two units on one drawing, with nothing to tell them apart, would be misread.
fn mixed_units(additions: &[Addition], unit: f64) -> Option<Diagnostic> {
    let reads_in_another_unit = |addition: &&Addition| {
        let Addition::Callout(callout, page) = addition else { return false };
        let (Some(points), Some(value)) = (callout.definition_points, callout.value) else {
            return false;
        };
        let in_file_units = points.size() / page.views[0].transform.scale() / unit;
        !matches!(points, DefinitionPoints::Angle { .. })
            && (value - in_file_units).abs() > 0.5 * value.min(in_file_units)
    };
    let count = additions.iter().filter(reads_in_another_unit).count();
    let name = Unit::of_size(unit).name();
    (count > 0).then(|| {
        let message = format!(
            "the file was drawn in {name}, but {count} added dimension(s) read in another unit: \
             give them or the document's standard the file's unit"
        );
        Diagnostic::warning("mixed-units", message)
    })
}

fn is_space(block: &str) -> bool {
    let block = key(block);
    block == "*MODEL_SPACE" || block.starts_with("*PAPER_SPACE")
}

fn known_blocks(file: &File, changes: &Changes, unit: f64) -> KnownBlocks {
    let blocks = file.blocks();
    let known = changes.blocks.iter().filter(|(_, space)| !is_space(&space.block)).filter_map(
        |&(model, space)| {
            let head = &file.records[blocks.get(&key(&space.block))?.start];
            let base = Point::from([10, 20].map(|code| head.real(code).unwrap_or(0.0) * unit));
            Some((std::ptr::from_ref(model), (space.block.clone(), base)))
        },
    );
    known.collect()
}

/// Returns the records that are to be rewritten.
fn drop_and_move(
    file: &mut File,
    changes: &Changes,
    indices: &HashMap<u64, usize>,
    unit: f64,
) -> Result<Counts, Error> {
    let mut rewritten = Counts::default();
    for (handle, edit) in changes.spaces.iter().flat_map(|space| &space.edits) {
        let index = *indices
            .get(handle)
            .ok_or_else(|| Refusal::encoding("an edited record is missing").0)?;
        let record = &mut file.records[index];
        match edit {
            Edit::Drop | Edit::Rewrite => {
                rewritten.add(record.name(), matches!(edit, Edit::Rewrite).into());
                let text = record
                    .pointer(340)
                    .filter(|_| record.is("LEADER"))
                    .and_then(|text| indices.get(&text).copied());
                let text = text.filter(|&text| file.records[text].is("MTEXT"));
                patch::drop_entity(file, index, text);
            }
            Edit::Move(by) => patch::move_insert(record, by, unit),
            Edit::Reshape { .. } | Edit::Restyle(_) => {}
        }
    }
    Ok(rewritten)
}

fn convert(file: &mut File, from: f64, target: Target) -> Vec<Diagnostic> {
    let unconverted = units::convert(file, from / target.size, target.code);
    let to = Unit::of_size(target.size).name();
    let mut diagnostics = vec![super::converted(from, target)];
    if !unconverted.is_empty() {
        let message = format!(
            "these could not be converted to {to}, and keep their old numbers: {unconverted}; keep the file's unit to avoid that"
        );
        diagnostics.push(Diagnostic::warning("not-converted", message));
    }
    diagnostics
}

fn bring(import: &mut Import, ours: &[Record], purpose: Use, indices: &HashMap<u64, usize>) {
    let mut in_block = |block: &str| {
        let (end, owner) = import.end_of(block)?;
        ours.iter().for_each(|entity| import.declare(entity));
        let mut records =
            Vec::from_iter(ours.iter().flat_map(|entity| import.adapted(entity, owner)));
        if key(block).starts_with("*PAPER_SPACE") {
            records.iter_mut().for_each(|record| record.set(tag(67, 1), &[0, 5, 330, 100]));
        }
        Some((end, records))
    };
    match purpose {
        Use::Append { block } => {
            if let Some((end, records)) = in_block(block) {
                import.file.records[end].before.extend(records);
            }
        }
        Use::Replace { block, handle, keeps_pen } => {
            let mut records = in_block(block).unwrap_or_default().1;
            let index = indices[&handle];
            let old = &import.file.records[index];
            if let Some((first, rest)) = records.split_first_mut() {
                patch::inherit(first, old, keeps_pen);
                rest.iter_mut()
                    .filter(|_| keeps_pen)
                    .for_each(|record| patch::restyle(record, old));
            }
            patch::drop_entity(import.file, index, None);
            import.file.records[index].before.extend(records);
        }
        Use::Restyle { handle } => {
            let model = import.adapted(&ours[0], None).swap_remove(0);
            patch::restyle(&mut import.file.records[indices[&handle]], &model);
        }
        Use::Layer(name, differs) => {
            if let Some((model, index)) = import.layers(name) {
                patch::restyle_layer(&mut import.file.records[index], &model, differs);
            }
        }
    }
}
