//! A DXF file as its records, which can be changed one by one and written out again.

use std::borrow::Cow;
use std::io::Write;
use std::ops::Range;

use acadrust::io::dxf::code_page::{LegacyEncoding, try_encoding_from_code_page};
use foldhash::HashMap;

use super::record::{Record, Section, real, tag};
use crate::Error;
use crate::records::MADE_UP_HANDLES;
use crate::records::tags::{Kind, Tag, Tags, kind};
use crate::records::values::word;

/// The number in `$ACADVER`.
pub(super) mod version {
    pub(in crate::original) const R12: u32 = 1009;
    pub(in crate::original) const R13: u32 = 1012;
    pub(in crate::original) const R2000: u32 = 1015;
    pub(in crate::original) const R2004: u32 = 1018;
    pub(in crate::original) const R2007: u32 = 1021;
    pub(in crate::original) const R2010: u32 = 1024;
}

pub(super) struct File<'a> {
    /// The comments before the first section.
    comments: Vec<Tag<'a>>,
    /// Without the EOF.
    pub(super) records: Vec<Record<'a>>,
    pub(super) version: u32,
    line_end: &'static [u8],
    /// To how many characters its group codes are padded.
    code_width: usize,
    is_utf8: bool,
    code_page: Option<LegacyEncoding>,
}

impl<'a> File<'a> {
    /// Binary values are spelt as a text file would.
    pub(super) fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut tags = Tags::new(bytes).ok_or_else(|| Error::damaged("the file has no SECTION"))?;
        let is_text = tags.is_text();
        let start = &bytes[..bytes.len().min(1 << 12)];
        let mut file = Self {
            comments: comments(tags.preamble()),
            records: Vec::new(),
            version: 0,
            line_end: if !is_text || start.contains(&b'\r') { b"\r\n" } else { b"\n" },
            code_width: if !is_text || bytes[tags.preamble().len()..].starts_with(b" ") {
                3
            } else {
                0
            },
            is_utf8: is_text && str::from_utf8(bytes).is_ok(),
            code_page: None,
        };
        let mut section = Section::Other;
        while let Some(tag) = tags.next().transpose().map_err(Error::damaged)? {
            let tag = if is_text { tag } else { spelt(tag) };
            if tag.code == 0 {
                if word(&tag).starts_with("EOF") {
                    break;
                }
                file.records.push(Record {
                    tags: vec![tag],
                    section,
                    is_dropped: false,
                    before: Vec::new(),
                });
            } else if let Some(record) = file.records.last_mut() {
                if tag.code == 2 && record.is("SECTION") && record.get(2).is_none() {
                    let known = Section::ORDER.iter().find(|(_, name)| *name == word(&tag));
                    section = known.map_or(Section::Other, |&(section, _)| section);
                    record.section = section;
                }
                record.tags.push(tag);
            }
        }
        let version = file.variable("$ACADVER").and_then(|tag| word(tag).get(2..)?.parse().ok());
        file.version = version.unwrap_or(0);
        let page =
            file.variable("$DWGCODEPAGE").and_then(|tag| try_encoding_from_code_page(&word(tag)));
        file.code_page = page.or_else(|| try_encoding_from_code_page("ANSI_1252"));
        Ok(file)
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let records = self
            .records
            .iter()
            .flat_map(|record| record.before.iter().chain((!record.is_dropped).then_some(record)));
        let end = [tag(0, "EOF")];
        let mut bytes = Vec::new();
        for tag in self.comments.iter().chain(records.flat_map(|record| &record.tags)).chain(&end) {
            write!(bytes, "{:1$}", tag.code, self.code_width).ok();
            bytes.extend_from_slice(self.line_end);
            bytes.extend_from_slice(&tag.value);
            bytes.extend_from_slice(self.line_end);
        }
        bytes
    }

    /// The first value of a header variable.
    pub(super) fn variable(&self, name: &str) -> Option<&Tag<'a>> {
        let tags = &self.records[self.section(Section::Header)?.start].tags;
        tags.get(tags.iter().position(|tag| tag.code == 9 && word(tag) == name)? + 1)
    }

    pub(super) fn real_variable(&self, name: &str) -> Option<f64> {
        real(self.variable(name)?)
    }

    /// The file must have a header.
    pub(super) fn set_variable(&mut self, name: &str, value: Tag<'a>) {
        let Some(header) = self.section(Section::Header) else { return };
        let tags = &mut self.records[header.start].tags;
        match tags.iter().position(|tag| tag.code == 9 && word(tag) == name) {
            Some(at) if tags.get(at + 1).is_some_and(|old| old.code != 9) => tags[at + 1] = value,
            Some(at) => tags.insert(at + 1, value),
            None => tags.extend([tag(9, name), value]),
        }
    }

    /// From its SECTION up to its ENDSEC.
    pub(super) fn section(&self, section: Section) -> Option<Range<usize>> {
        let start = self.records.iter().position(|record| record.section == section)?;
        let length = self.records[start..].iter().position(|record| record.is("ENDSEC"))?;
        Some(start..start + length)
    }

    /// From its TABLE up to its ENDTAB.
    pub(super) fn table(&self, name: &str) -> Option<Range<usize>> {
        let mut tables = self.section(Section::Tables)?;
        let opens = |record: &Record| {
            record.is("TABLE") && record.get(2).is_some_and(|tag| word(tag) == name)
        };
        let start = tables.find(|&index| opens(&self.records[index]))?;
        Some(start..tables.find(|&index| self.records[index].is("ENDTAB"))?)
    }

    /// The records of a table, by their names as [`Self::key`] spells them.
    pub(super) fn symbols(&self, table: &str) -> HashMap<String, usize> {
        let indices = self.table(table).unwrap_or_default().skip(1).rev();
        indices.filter_map(|index| Some((self.key(self.records[index].get(2)?), index))).collect()
    }

    /// From the BLOCK of each up to its ENDBLK, by name.
    pub(super) fn blocks(&self) -> HashMap<String, Range<usize>> {
        let mut blocks = HashMap::default();
        let mut open = None;
        for index in self.section(Section::Blocks).into_iter().flatten() {
            let record = &self.records[index];
            if record.is("BLOCK") {
                open = record.get(2).map(|name| (self.key(name), index));
            } else if let Some((name, start)) = open.take_if(|_| record.is("ENDBLK")) {
                blocks.entry(name).or_insert(start..index);
            }
        }
        blocks
    }

    /// Each entity by the handle that the reader knew it under.
    pub(super) fn entities_by_handle(&self) -> HashMap<u64, usize> {
        let mut indices = HashMap::default();
        for (index, record) in
            self.records.iter().enumerate().filter(|(_, record)| record.is_entity())
        {
            indices.insert(MADE_UP_HANDLES + record.tags[0].place as u64, index);
            if let Some(handle) = record.handle() {
                indices.entry(handle).or_insert(index);
            }
        }
        indices
    }

    /// An entity with the vertices or attributes that follow it. One of those has none.
    pub(super) fn with_parts(&self, index: usize) -> Range<usize> {
        let parts = self.records[index + 1..].iter().take_while(|record| record.is_part());
        index..index + 1 + if self.records[index].is_part() { 0 } else { parts.count() }
    }

    /// Adds the sections that a minimal file lacks. This moves records.
    pub(super) fn require_sections(&mut self, wanted: &[Section]) {
        for (rank, &(section, name)) in Section::ORDER.iter().enumerate() {
            if wanted.contains(&section) && self.section(section).is_none() {
                let mut later =
                    Section::ORDER[rank..].iter().filter_map(|&(later, _)| self.section(later));
                let at = later.next().map_or(self.records.len(), |later| later.start);
                let new = [
                    Record::new(section, "SECTION", [tag(2, name)]),
                    Record::new(section, "ENDSEC", []),
                ];
                self.records.splice(at..at, new);
            }
        }
    }

    pub(super) fn decode<'t>(&self, value: &'t [u8]) -> Cow<'t, str> {
        match (str::from_utf8(value), self.code_page) {
            (Ok(text), _) if self.is_utf8 || self.version >= version::R2007 || text.is_ascii() => {
                text.into()
            }
            (_, Some(page)) => page.decode_without_bom_handling(value).0.into_owned().into(),
            (_, None) => String::from_utf8_lossy(value),
        }
    }

    /// Before UTF-8 came, characters outside ASCII had an escape that holds in every code page.
    pub(super) fn encode(&self, text: &str) -> Vec<u8> {
        if self.version >= version::R2007 {
            return text.into();
        }
        let mut bytes = Vec::new();
        for unit in text.encode_utf16() {
            match u8::try_from(unit) {
                Ok(byte) if byte.is_ascii() => bytes.push(byte),
                _ => _ = write!(bytes, "\\U+{unit:04X}"),
            }
        }
        bytes
    }

    /// A name as it is compared.
    pub(super) fn key(&self, name: &Tag) -> String {
        key(&self.decode(name.value.trim_ascii()))
    }
}

pub(super) fn key(name: &str) -> String {
    let mut rest = name;
    let mut plain = String::new();
    while let Some((before, after)) = rest.split_once("\\U+") {
        let code = after.get(..4).and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let Some(character) = code.and_then(char::from_u32) else { break };
        plain.extend(before.chars().chain([character]));
        rest = &after[4..];
    }
    (plain + rest).to_uppercase()
}

fn comments(preamble: &[u8]) -> Vec<Tag<'_>> {
    let lines =
        preamble.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    let lines = Vec::from_iter(lines);
    let pairs = lines.as_chunks::<2>().0.iter().filter(|[code, _]| code.trim_ascii() == b"999");
    pairs.map(|&[_, text]| Tag { code: 999, value: text.into(), place: 0 }).collect()
}

fn spelt(mut tag: Tag) -> Tag {
    if kind(tag.code) == Kind::Bytes {
        tag.value = tag.value.iter().flat_map(|byte| format!("{byte:02X}").into_bytes()).collect();
    } else if memchr::memchr2(b'\n', b'\r', &tag.value).is_some() {
        let escaped = |byte| match byte {
            &b'\n' => &b"^J"[..],
            &b'\r' => &b"^M"[..],
            other => std::slice::from_ref(other),
        };
        tag.value = tag.value.iter().flat_map(escaped).copied().collect::<Vec<u8>>().into();
    }
    tag
}
