//! Files whose stored document has been edited: what is understood opens, and the rest is reported.

mod collections;
mod dangling_anchors;
mod lost_callouts;
mod picked;
mod projected_views;
mod stale_dimensions;
mod unknown_fields;

use serde_json::Value;
use wiredraft::{Diagnostic, Document, Export, Opened, OutputFormat, Result};
use wiredraft_draughting::internal::StoredDocument;

/// A STEP file, and the JSON in it.
struct Saved {
    text: String,
    json: Value,
}

impl Saved {
    fn new(document: &Document) -> Result<Self> {
        let mut bytes = Vec::new();
        Export::new().write(document, OutputFormat::Step, &mut bytes)?;
        Ok(Self { text: String::from_utf8(bytes).unwrap(), json: json_of(document)? })
    }

    fn edited(&self, edit: impl FnOnce(&mut Value)) -> String {
        let mut json = self.json.clone();
        edit(&mut json);
        self.with_json(&json.to_string())
    }

    fn open_edited(&self, edit: impl FnOnce(&mut Value)) -> Result<Opened> {
        wiredraft::read(self.edited(edit).as_bytes())
    }

    /// The first part takes all of the JSON, and the others are emptied.
    fn with_json(&self, json: &str) -> String {
        let escaped = json.chars().map(|letter| match letter {
            '\'' | '\\' => format!("{letter}{letter}"),
            ' '..='~' => letter.into(),
            _ => format!("\\X2\\{:04X}\\X0\\", u32::from(letter)),
        });
        let mut rest: String = escaped.collect();
        let lines = self.text.lines().map(|line| match line.split_once("','") {
            Some((head, _)) if head.contains("_ITEM('json ") => {
                format!("{head}','{}');\n", std::mem::take(&mut rest))
            }
            _ => format!("{line}\n"),
        });
        lines.collect()
    }
}

fn json_of(document: &Document) -> Result<Value> {
    Ok(serde_json::from_str(&StoredDocument::of(document)?.json).unwrap())
}

/// The messages, which must all be warnings of this code with a place in the file.
fn messages<'a>(diagnostics: &'a [Diagnostic], code: &str) -> Vec<&'a str> {
    for found in diagnostics {
        assert_eq!(
            (found.code(), found.severity()),
            (code, wiredraft::Severity::Warning),
            "{found}"
        );
        assert!(found.instance().is_some(), "{found}");
    }
    diagnostics.iter().map(Diagnostic::message).collect()
}

/// The golden file, which has every record.
fn everything() -> Saved {
    let json = include_str!("../../compat/format-1/everything.json");
    let text = include_str!("../../compat/format-1/everything.stp");
    Saved { text: text.to_owned(), json: serde_json::from_str(json).unwrap() }
}
