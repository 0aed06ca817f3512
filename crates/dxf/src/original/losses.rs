//! What a file holds beyond its document, counted by kind.

use std::collections::BTreeMap;
use std::fmt;

use foldhash::HashSet;
use wiredraft_draughting::Document;

use super::file::File;
use super::record::{Record, Section};
use crate::extension::APPLICATION;
use crate::records::is_drawn;
use crate::records::values::word;

/// How many of each kind. It displays as `3 MTEXT, 1 LEADER`.
#[derive(Default)]
pub(super) struct Counts {
    kinds: BTreeMap<String, usize>,
    /// Where the first entity among them starts in its file.
    pub(super) first_entity: Option<usize>,
}

impl Counts {
    pub(super) fn add(&mut self, kind: impl Into<String>, count: usize) {
        if count > 0 {
            *self.kinds.entry(kind.into()).or_default() += count;
        }
    }

    fn add_entity(&mut self, entity: &Record) {
        self.add(entity.name(), 1);
        self.first_entity.get_or_insert(entity.tags[0].place);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts =
            Vec::from_iter(self.kinds.iter().map(|(kind, count)| format!("{count} {kind}")));
        f.write_str(&counts.join(", "))
    }
}

/// Entities that a document holds only as the lines and texts that they draw.
const FLATTENED: &[&str] = &[
    "ATTRIB",
    "MTEXT",
    "LEADER",
    "MULTILEADER",
    "MLEADER",
    "TOLERANCE",
    "MLINE",
    "ACAD_TABLE",
    "MESH",
    "3DFACE",
    "HELIX",
    "XLINE",
    "RAY",
    "IMAGE",
];
/// Objects that hold a user's work, rather than a program's settings.
const OBJECTS: &[&str] =
    &["GROUP", "FIELD", "DIMASSOC", "GEODATA", "MLEADERSTYLE", "MLINESTYLE", "TABLESTYLE"];

/// What is lost where the document is written without its file: things that keep only their looks, and things
/// that are left out. `blocks` are the names of those that the document has.
pub(super) fn beyond_the_document(
    file: &File,
    blocks: &HashSet<String>,
    document: &Document,
) -> [Counts; 2] {
    let mut flattened = Counts::default();
    let mut left_out = Counts::default();
    let mut is_in_unused_block = false;
    for record in &file.records {
        let name = record.name();
        let title = record.get(2).filter(|_| !record.is_entity()).map(|title| file.key(title));
        let is_usual = title
            .as_deref()
            .is_none_or(|title| title == "STANDARD" || title.starts_with(['*', '$']));
        match (record.section, &*name) {
            (Section::Blocks, "BLOCK") => {
                is_in_unused_block =
                    !is_usual && title.is_some_and(|title| !blocks.contains(&title));
                left_out.add("unused BLOCK", is_in_unused_block.into());
            }
            (Section::Blocks, _) if is_in_unused_block => continue,
            (Section::Tables, "STYLE" | "DIMSTYLE" | "VIEW" | "UCS") if !is_usual => {
                left_out.add(name, 1)
            }
            (Section::Objects, "LAYOUT") => {
                let title = record.tags.iter().rfind(|tag| tag.code == 1);
                let title = title.map(|title| file.decode(title.value.trim_ascii()));
                // Every new file has these.
                let is_lost = |title: &str| {
                    !matches!(title, "Model" | "Layout1" | "Layout2")
                        && document.drawing(title).is_none()
                };
                left_out.add("empty LAYOUT", title.as_deref().is_some_and(is_lost).into());
            }
            (Section::Objects, name) if OBJECTS.contains(&name) => left_out.add(name, 1),
            _ if !record.is_entity() || record.is("SEQEND") => {}
            (_, name) if name == "ATTDEF" || !is_drawn(name) => left_out.add_entity(record),
            (_, name) if FLATTENED.contains(&name) => flattened.add_entity(record),
            _ => {}
        }
        let has_extended_data =
            record.tags.iter().any(|tag| tag.code == 1001 && word(tag) != APPLICATION);
        left_out.add("sets of extended data", (record.is_entity() && has_extended_data).into());
    }
    [flattened, left_out]
}
