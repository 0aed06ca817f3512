//! One record of a DXF file, as the groups that it came with.

use std::borrow::Cow;

use crate::records::tags::Tag;
use crate::records::values::{handle, word};

/// Those that entities refer to, in the order of the format.
pub(super) const TABLES: [&str; 6] =
    ["LTYPE", "LAYER", "STYLE", "APPID", "DIMSTYLE", "BLOCK_RECORD"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Header,
    Classes,
    Tables,
    Blocks,
    Entities,
    Objects,
    Other,
}

impl Section {
    pub(super) const ORDER: [(Self, &str); 6] = [
        (Self::Header, "HEADER"),
        (Self::Classes, "CLASSES"),
        (Self::Tables, "TABLES"),
        (Self::Blocks, "BLOCKS"),
        (Self::Entities, "ENTITIES"),
        (Self::Objects, "OBJECTS"),
    ];
}

/// From a group 0 up to the next. The header's variables are all in the record that opens it.
#[derive(Clone)]
pub(super) struct Record<'a> {
    /// Never empty.
    pub(super) tags: Vec<Tag<'a>>,
    pub(super) section: Section,
    pub(super) is_dropped: bool,
    /// New records that go in front of it, which leaves every index as it is.
    pub(super) before: Vec<Record<'static>>,
}

pub(super) fn tag(code: i32, value: impl ToString) -> Tag<'static> {
    Tag { code, value: value.to_string().into_bytes().into(), place: 0 }
}

/// To 15 digits, which hides the noise of a conversion.
pub(super) fn real_tag(code: i32, value: f64) -> Tag<'static> {
    let rounded: f64 = format!("{value:.14e}").parse().unwrap_or(value);
    tag(code, format_args!("{:?}", rounded + 0.0))
}

pub(super) fn real(tag: &Tag) -> Option<f64> {
    word(tag).replacen(',', ".", 1).parse().ok().filter(|number: &f64| number.is_finite())
}

pub(super) fn owned<'a>(tag: &Tag) -> Tag<'a> {
    Tag { code: tag.code, value: tag.value.to_vec().into(), place: 0 }
}

impl<'a> Record<'a> {
    pub(super) fn new(
        section: Section,
        name: &str,
        tags: impl IntoIterator<Item = Tag<'a>>,
    ) -> Self {
        let tags = [tag(0, name)].into_iter().chain(tags).collect();
        Self { tags, section, is_dropped: false, before: Vec::new() }
    }

    pub(super) fn to_owned(&self) -> Record<'static> {
        Record {
            tags: self.tags.iter().map(owned).collect(),
            section: self.section,
            is_dropped: false,
            before: Vec::new(),
        }
    }

    /// Its type, in capitals.
    pub(super) fn name(&self) -> Cow<'_, str> {
        word(&self.tags[0])
    }

    pub(super) fn is(&self, name: &str) -> bool {
        self.tags[0].value.trim_ascii().eq_ignore_ascii_case(name.as_bytes())
    }

    /// Whether it belongs to the polyline or the insert before it.
    pub(super) fn is_part(&self) -> bool {
        self.is("VERTEX") || self.is("ATTRIB") || self.is("SEQEND")
    }

    pub(super) fn is_entity(&self) -> bool {
        matches!(self.section, Section::Blocks | Section::Entities)
            && !["SECTION", "ENDSEC", "BLOCK", "ENDBLK"].iter().any(|name| self.is(name))
    }

    pub(super) fn is_dimension(&self) -> bool {
        self.is_entity() && self.name().ends_with("DIMENSION")
    }

    /// The table whose record a group of this one refers to by name, if it does.
    pub(super) fn table_named_in(&self, code: i32) -> Option<&'static str> {
        match code {
            8 => Some("LAYER"),
            6 if !self.is("DIMSTYLE") => Some("LTYPE"),
            7 if !self.is("DIMSTYLE") => Some("STYLE"),
            3 if self.is_dimension() => Some("DIMSTYLE"),
            2 if self.is("INSERT") || self.is_dimension() => Some("BLOCK_RECORD"),
            1001 => Some("APPID"),
            _ => None,
        }
    }

    /// The position of each group that holds a name, its own or another's, and the table that the name is of.
    pub(super) fn names(&self) -> Vec<(usize, &'static str)> {
        let table = |position: usize| match self.tags[position].code {
            2 | 3 if self.is("BLOCK") => Some("BLOCK_RECORD"),
            2 if self.section == Section::Header => {
                (word(&self.tags[position - 1]) == "$DIMSTYLE").then_some("DIMSTYLE")
            }
            2 if self.section == Section::Tables => TABLES.into_iter().find(|table| self.is(table)),
            code => self.table_named_in(code),
        };
        (1..self.tags.len()).filter_map(|position| Some((position, table(position)?))).collect()
    }

    /// Where its extended data start.
    pub(super) fn extended_start(&self) -> usize {
        self.tags.iter().position(|tag| tag.code == 1001).unwrap_or(self.tags.len())
    }

    /// The first of a group, outside any braces of an application.
    pub(super) fn position(&self, code: i32) -> Option<usize> {
        let mut is_braced = false;
        self.tags.iter().position(|tag| {
            if tag.code == 102 {
                is_braced = tag.value.trim_ascii().starts_with(b"{");
            }
            tag.code == code && !is_braced
        })
    }

    pub(super) fn get(&self, code: i32) -> Option<&Tag<'a>> {
        self.position(code).map(|position| &self.tags[position])
    }

    pub(super) fn real(&self, code: i32) -> Option<f64> {
        real(self.get(code)?)
    }

    pub(super) fn integer(&self, code: i32) -> i64 {
        self.real(code).map_or(0, |number| number as i64)
    }

    pub(super) fn handle(&self) -> Option<u64> {
        self.pointer(if self.is("DIMSTYLE") { 105 } else { 5 })
    }

    pub(super) fn pointer(&self, code: i32) -> Option<u64> {
        handle(self.get(code)?)
    }

    /// Replaces the first of its group. A new one goes after the last of the groups `after`, or else at the end.
    pub(super) fn set(&mut self, new: Tag<'a>, after: &[i32]) {
        if let Some(position) = self.position(new.code) {
            self.tags[position] = new;
        } else {
            let end = self.extended_start();
            let last = after.iter().filter_map(|&code| self.position(code)).max();
            self.tags.insert(last.map_or(end, |last| last + 1), new);
        }
    }

    pub(super) fn remove(&mut self, codes: &[i32]) {
        self.tags.retain(|tag| !codes.contains(&tag.code));
    }
}
