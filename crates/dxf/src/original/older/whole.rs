//! A whole file of ours in an older version.

use foldhash::{HashMap, HashSet};
use wiredraft_draughting::Diagnostic;

use super::groups;
use crate::original::file::version::{R12, R13};
use crate::original::file::{File, key};
use crate::original::record::{Record, Section, tag};
use crate::records::tags::{Kind, Tag, kind};
use crate::records::values::{handle, word};
use crate::write::NOT_KEPT;

const R12_ENTITIES: &str = "3DFACE ARC ATTDEF ATTRIB CIRCLE DIMENSION INSERT LINE POINT POLYLINE SEQEND SHAPE SOLID \
    TEXT TRACE VERTEX VIEWPORT";
/// The variables of our header that came after R12. So did the unit, and the places, decimal sign and font of
/// dimensions. Those stay: old readers pass over them, and new ones have no other way to learn them.
const AFTER_R12: &str = "ACADMAINTVER CELTSCALE CELWEIGHT CMLSTYLE DIMADEC DIMALTTD DIMALTTZ DIMALTU DIMALTZ DIMATFIT \
    DIMAUNIT DIMFRAC DIMJUST DIMLUNIT DIMLWD DIMLWE DIMSD1 DIMSD2 DIMTDEC DIMTMOVE DIMTOLJ DIMTZIN DISPSILH HANDSEED \
    LWDISPLAY PSTYLEMODE TDUCREATE TDUUPDATE";
const AFTER_2000: &str = "3DDWFPREC DGNFRAME DIMARCSYM DIMFXL DIMFXLON DIMJOGANG DIMLTEX1 DIMLTEX2 DIMLTYPE DIMTFILL \
    DIMTFILLCLR DWFFRAME INTERFERECOLOR LIGHTGLYPHDISPLAY PSOLHEIGHT PSOLWIDTH REALWORLDSCALE SHOWHIST SOLIDHIST \
    TILEMODELIGHTSYNCH XCLIPFRAME";
const OBJECTS_AFTER_2000: &str = "MATERIAL MLEADERSTYLE SCALE TABLESTYLE VISUALSTYLE";

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

/// Whether a file is of a version. Many that call themselves R12 hold later entities.
pub(in crate::original) fn is_true_to(file: &File, version: u32) -> bool {
    let is_known = |record: &Record| !record.is_entity() || lists(R12_ENTITIES, &record.name());
    file.version == version && (version >= R13 || file.records.iter().all(is_known))
}

/// Into R12 or 2000, for a file whose entities are of that version already. Returns what its layers lose.
pub(in crate::original) fn rewrite(file: &mut File, version: u32) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::from_iter(true_colored_layers(file));
    drop_later_variables(file, version);
    file.set_variable("$ACADVER", tag(1, format_args!("AC{version}")));
    file.version = version;
    if version < R13 {
        drop_what_r12_lacks(file);
        diagnostics.extend(rename(file));
    } else {
        drop_later_objects(file);
    }
    for mut record in std::mem::take(&mut file.records) {
        for text in record
            .tags
            .iter_mut()
            .filter(|tag| kind(tag.code) == Kind::Text && !tag.value.is_ascii())
        {
            text.value = file.encode(&String::from_utf8_lossy(&text.value)).into();
        }
        match record.section {
            Section::Header | Section::Objects => file.records.push(record),
            _ => file.records.extend(groups::records(record.to_owned(), version)),
        }
    }
    diagnostics
}

fn true_colored_layers(file: &File) -> Option<Diagnostic> {
    let layers =
        file.records.iter().filter(|record| record.is("LAYER") && record.get(420).is_some());
    let names = Vec::from_iter(
        layers.filter_map(|layer| Some(format!("{:?}", file.decode(&layer.get(2)?.value)))),
    );
    (!names.is_empty()).then(|| {
        let message = format!(
            "this version of DXF holds the true colour of a layer as the nearest numbered one: {}",
            names.join(", ")
        );
        Diagnostic::warning(NOT_KEPT, message)
    })
}

fn drop_later_variables(file: &mut File, version: u32) {
    let Some(header) = file.section(Section::Header) else { return };
    let mut is_later = false;
    file.records[header.start].tags.retain(|tag| {
        if tag.code == 9 {
            let name = word(tag);
            let name = name.trim_start_matches('$');
            is_later = lists(AFTER_2000, name) || version < R13 && lists(AFTER_R12, name);
        }
        !is_later
    });
}

/// With their classes, and their entries in dictionaries.
fn drop_later_objects(file: &mut File) {
    let is_later = |record: &Record| {
        record.section == Section::Objects && lists(OBJECTS_AFTER_2000, &record.name())
    };
    let gone: HashSet<u64> =
        file.records.iter().filter(|record| is_later(record)).filter_map(Record::handle).collect();
    file.records.retain(|record| !is_later(record));
    let used: HashSet<String> =
        file.records.iter().map(|record| record.name().into_owned()).collect();
    file.records.retain(|record| {
        !record.is("CLASS") || record.get(1).is_some_and(|name| used.contains(&*word(name)))
    });
    let is_gone = |tag: &Tag| {
        matches!(tag.code, 350 | 360) && handle(tag).is_some_and(|it| gone.contains(&it))
    };
    for dictionary in file.records.iter_mut().filter(|record| record.is("DICTIONARY")) {
        while let Some(entry) = dictionary.tags.iter().position(is_gone) {
            dictionary.tags.drain(entry - 1..=entry);
        }
    }
}

/// Handles are among that. R12 allows them, but the simplest readers do not.
fn drop_what_r12_lacks(file: &mut File) {
    let spaces = file
        .blocks()
        .into_iter()
        .filter(|(name, _)| name.contains("_SPACE") && name.starts_with('*'));
    let ranges = Vec::from_iter(spaces.map(|(_, block)| block).chain(file.table("BLOCK_RECORD")));
    for index in ranges.into_iter().flat_map(|range| range.start..=range.end) {
        file.records[index].is_dropped = true;
    }
    let is_implied = |record: &Record| {
        record.is("LTYPE")
            && record.get(2).is_some_and(|name| lists("BYLAYER BYBLOCK", &word(name)))
    };
    file.records.retain(|record| {
        !record.is_dropped
            && !matches!(record.section, Section::Classes | Section::Objects)
            && !is_implied(record)
    });
    for record in file.records.iter_mut().filter(|record| record.section != Section::Header) {
        record.remove(&[5, 105, 1005]);
        if record.is("TABLE") {
            record.remove(&[71]);
        }
    }
}

/// Gives everything a name that R12 allows. Returns the layers that change by more than their case.
fn rename(file: &mut File) -> Option<Diagnostic> {
    let mut names = HashMap::<(&str, String), String>::default();
    let mut taken = HashSet::default();
    let mut layers = Vec::new();
    for record in &mut file.records {
        for (position, table) in record.names() {
            let group = &mut record.tags[position];
            let old = String::from_utf8_lossy(&group.value).into_owned();
            let new = names.entry((table, key(&old))).or_insert_with(|| {
                let wanted = groups::name(&old, R12);
                let mut new = wanted.clone();
                for number in 2.. {
                    if taken.insert((table, new.clone())) {
                        break;
                    }
                    new = format!("{wanted}_{number}");
                }
                if table == "LAYER" && new != key(&old) {
                    layers.push(format!("{old:?} as {new:?}"));
                }
                new
            });
            *group = tag(group.code, new);
        }
    }
    (!layers.is_empty()).then(|| {
        Diagnostic::warning(
            NOT_KEPT,
            format!("this version of DXF holds the layer {}", layers.join(", ")),
        )
    })
}
