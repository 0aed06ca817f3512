//! Brings entities from a file of ours into the original, with the blocks, layers and styles that they need.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::file::{File, key, version};
use super::older;
use super::record::{Record, Section, TABLES, real, real_tag, tag};
use crate::records::tags::{Kind, Tag, kind};
use crate::records::values::{handle, word};

pub(super) struct Import<'f, 'a> {
    pub(super) file: &'f mut File<'a>,
    ours: &'f File<'f>,
    /// `None` if the file has no handles.
    next_handle: Option<u64>,
    /// For each table, the records of ours and those of the file.
    our_symbols: HashMap<&'static str, HashMap<String, usize>>,
    symbols: HashMap<&'static str, HashMap<String, usize>>,
    our_blocks: HashMap<String, Range<usize>>,
    blocks: HashMap<String, Range<usize>>,
    /// The name and the handle that each record of our tables has in the file.
    brought: HashMap<(&'static str, String), (Tag<'static>, Option<u64>)>,
    /// The new names.
    taken: HashSet<(&'static str, String)>,
    anonymous_blocks: usize,
    /// On the lengths of our line types.
    dash_factor: f64,
}

/// Adds the sections and tables that additions need, if the file lacks them. This moves records.
pub(super) fn prepare(file: &mut File) {
    file.require_sections(&[Section::Tables, Section::Blocks, Section::Entities]);
    let is_r12 = file.version < version::R13;
    for (rank, name) in TABLES.into_iter().enumerate() {
        if file.table(name).is_none() && !(is_r12 && name == "BLOCK_RECORD") {
            let later = TABLES[rank..].iter().find_map(|later| file.table(later));
            let at = later
                .map_or(file.section(Section::Tables).unwrap_or_default().end, |later| later.start);
            let marker = (!is_r12).then(|| tag(100, "AcDbSymbolTable"));
            let head = [tag(2, name)].into_iter().chain(marker).chain([tag(70, 0)]);
            let new = [
                Record::new(Section::Tables, "TABLE", head),
                Record::new(Section::Tables, "ENDTAB", []),
            ];
            file.records.splice(at..at, new);
        }
    }
}

impl<'f, 'a> Import<'f, 'a> {
    /// Both files must be in one unit.
    pub(super) fn new(file: &'f mut File<'a>, ours: &'f File<'f>) -> Self {
        let seed = file.variable("$HANDSEED").and_then(handle);
        let highest = file
            .records
            .iter()
            .filter(|record| record.section != Section::Header)
            .filter_map(Record::handle)
            .max();
        let dash_scale = |file: &File| {
            file.real_variable("$LTSCALE").filter(|&scale| scale > 0.0).unwrap_or(1.0)
        };
        Self {
            next_handle: highest
                .map(|highest| highest.saturating_add(1).max(seed.unwrap_or(0)))
                .or((file.version >= version::R13).then_some(seed.unwrap_or(0x100))),
            our_symbols: TABLES.into_iter().map(|table| (table, ours.symbols(table))).collect(),
            symbols: TABLES.into_iter().map(|table| (table, file.symbols(table))).collect(),
            our_blocks: ours.blocks(),
            blocks: file.blocks(),
            brought: HashMap::default(),
            taken: HashSet::default(),
            anonymous_blocks: 0,
            dash_factor: dash_scale(ours) / dash_scale(file),
            file,
            ours,
        }
    }

    pub(super) fn finish(self) {
        if let Some(next) = self.next_handle {
            self.file.set_variable("$HANDSEED", tag(5, format_args!("{next:X}")));
        }
    }

    /// The record in front of which new entities of a block go, and the handle of their owner.
    pub(super) fn end_of(&self, block: &str) -> Option<(usize, Option<u64>)> {
        let block = key(block);
        let owner = self.symbols["BLOCK_RECORD"]
            .get(&block)
            .and_then(|&index| self.file.records[index].handle());
        let end = match block.as_str() {
            "*MODEL_SPACE" | "*PAPER_SPACE" => self.file.section(Section::Entities)?.end,
            _ => self.blocks.get(&block)?.end,
        };
        Some((end, owner))
    }

    /// Our layer of this name and the file's, if it has one already.
    pub(super) fn layers(&mut self, name: &str) -> Option<(Record<'static>, usize)> {
        let Some(&index) = self.symbols["LAYER"].get(&key(name)) else {
            self.symbol("LAYER", &tag(2, name));
            return None;
        };
        let ours = &self.ours.records[*self.our_symbols["LAYER"].get(&key(name))?];
        Some((self.adapted(ours, None).swap_remove(0), index))
    }

    /// One of our records as the file would have it, with all that it refers to brought in.
    pub(super) fn adapted(&mut self, ours: &Record, owner: Option<u64>) -> Vec<Record<'static>> {
        let mut record = ours.to_owned();
        let is_style = record.is("DIMSTYLE");
        let is_line_type = record.is("LTYPE");
        for group in &mut record.tags {
            let code = group.code;
            if let Some(table) = ours.table_named_in(code) {
                *group = Tag { code, ..self.symbol(table, group).0 };
                continue;
            }
            match code {
                330 => *group = pointer(code, owner),
                340..=347 | 1005 => {
                    *group = pointer(code, handle(group).and_then(|ours| self.by_handle(ours)))
                }
                40 | 49 if is_line_type => {
                    *group = real_tag(code, real(group).unwrap_or(0.0) * self.dash_factor)
                }
                _ if kind(code) == Kind::Text => {
                    group.value = self.file.encode(&self.ours.decode(&group.value)).into()
                }
                _ => {}
            }
        }
        // A layer must name a plot style, and the file's own layers know one.
        if let Some(position) = record.position(390) {
            let known = self.symbols["LAYER"]
                .get("0")
                .and_then(|&layer| self.file.records[layer].pointer(390));
            record.tags[position] = pointer(390, known);
        }
        record.tags.retain(|tag| !matches!(tag.code, 340..=369) || handle(tag).is_some());

        let mut records = older::records(record, self.file.version);
        for record in &mut records {
            let code = if is_style { 105 } else { 5 };
            record.remove(&[code]);
            if let Some(next) = &mut self.next_handle {
                record.tags.insert(1, pointer(code, Some(*next)));
                *next = next.saturating_add(1);
            }
        }
        records
    }

    fn by_handle(&mut self, ours: u64) -> Option<u64> {
        let (table, index) = self.our_symbols.iter().find_map(|(&table, symbols)| {
            Some((
                table,
                *symbols
                    .values()
                    .find(|&&index| self.ours.records[index].handle() == Some(ours))?,
            ))
        })?;
        self.symbol(table, self.ours.records[index].get(2)?).1
    }

    /// The name and the handle in the file of what we know by this name.
    fn symbol(&mut self, table: &'static str, name: &Tag) -> (Tag<'static>, Option<u64>) {
        let ours = self.ours.key(name);
        if let Some(known) = self.brought.get(&(table, ours.clone())) {
            return known.clone();
        }
        let wanted = older::name(&self.ours.decode(&name.value), self.file.version);
        let definition = self.our_symbols[table].get(&ours).map(|&index| &self.ours.records[index]);
        let is_usual = matches!(ours.as_str(), "BYLAYER" | "BYBLOCK" | "CONTINUOUS");
        // A layer, a text style or an application is what its name says. The others could look different in the file.
        let is_shared =
            is_usual || definition.is_none() || matches!(table, "LAYER" | "STYLE" | "APPID");
        let found = [&ours, &key(&wanted)].into_iter().find_map(|name| match table {
            "BLOCK_RECORD" if !self.symbols[table].contains_key(name) => {
                self.blocks.get(name).map(|block| block.start)
            }
            _ => self.symbols[table].get(name).copied(),
        });
        let entry = match (found.filter(|_| is_shared), definition) {
            (Some(index), _) => {
                let record = &self.file.records[index];
                (super::record::owned(record.get(2).unwrap_or(name)), record.handle())
            }
            (None, Some(definition)) if !ours.starts_with("BY") || !is_usual => {
                let name = self.free_name(table, &wanted);
                (name.clone(), self.define(table, definition, &name))
            }
            (None, _) => (super::record::owned(name), None),
        };
        self.brought.insert((table, ours), entry.clone());
        entry
    }

    fn free_name(&mut self, table: &'static str, wanted: &str) -> Tag<'static> {
        let anonymous = wanted.get(..2).filter(|start| start.starts_with('*'));
        for number in 1.. {
            let name = match anonymous {
                Some(start) => {
                    self.anonymous_blocks += 1;
                    format!("{start}{}", self.anonymous_blocks)
                }
                None if number == 1 => wanted.to_owned(),
                None => format!("{wanted}_{number}"),
            };
            let name_key = key(&name);
            let is_block = table == "BLOCK_RECORD" && self.blocks.contains_key(&name_key);
            if !is_block
                && !self.symbols[table].contains_key(&name_key)
                && self.taken.insert((table, name_key))
            {
                return Tag { value: self.file.encode(&name).into(), ..tag(2, "") };
            }
        }
        unreachable!("a file has fewer names than there are numbers")
    }

    /// Adds a record to its table, and a block's entities too. Returns its handle.
    fn define(&mut self, table: &'static str, ours: &Record, name: &Tag<'static>) -> Option<u64> {
        let mut new_handle = None;
        if let Some(range) = self.file.table(table) {
            let mut record =
                self.adapted(ours, self.file.records[range.start].handle()).swap_remove(0);
            record.set(name.clone(), &[]);
            new_handle = record.handle();
            self.file.records[range.end].before.push(record);
            let head = &mut self.file.records[range.start];
            head.set(tag(70, (head.integer(70) + 1).min(i16::MAX.into())), &[]);
        }
        let block = ours
            .get(2)
            .filter(|_| table == "BLOCK_RECORD")
            .and_then(|name| self.our_blocks.get(&self.ours.key(name)));
        if let Some(block) = block.cloned() {
            let ours = self.ours;
            let mut records = Vec::from_iter(
                ours.records[block.start..=block.end]
                    .iter()
                    .flat_map(|record| self.adapted(record, new_handle)),
            );
            for code in [2, 3] {
                records[0].set(Tag { code, ..name.clone() }, &[2, 30]);
            }
            let end = self.file.section(Section::Blocks)?.end;
            self.file.records[end].before.extend(records);
        }
        new_handle
    }

    /// Declares the class of an entity that is not built into the format, unless the file has.
    pub(super) fn declare(&mut self, entity: &Record) {
        let declares = |class: &Record| {
            class.is("CLASS") && class.get(1).is_some_and(|name| word(name) == entity.name())
        };
        let (Some(ours), Some(classes)) =
            (self.ours.section(Section::Classes), self.file.section(Section::Classes))
        else {
            return;
        };
        let Some(class) = self.ours.records[ours].iter().find(|class| declares(class)) else {
            return;
        };
        let known =
            self.file.records[classes.clone()].iter().chain(&self.file.records[classes.end].before);
        if !known.into_iter().any(declares) {
            self.file.records[classes.end].before.push(class.to_owned());
        }
    }
}

fn pointer(code: i32, handle: Option<u64>) -> Tag<'static> {
    tag(code, format_args!("{:X}", handle.unwrap_or(0)))
}
