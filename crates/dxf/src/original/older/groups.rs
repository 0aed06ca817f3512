//! Names and groups as an older version has them.

use acadrust::Color;

use crate::original::file::version::{R13, R2000, R2004, R2007, R2010};
use crate::original::record::{Record, tag};
use crate::records::tags::Tag;

/// A name that the version allows.
pub(in crate::original) fn name(name: &str, version: u32) -> String {
    if version >= R2000 {
        return name.to_owned();
    }
    let allowed = |character: char| match character {
        '*' | '$' | '-' => character,
        _ if character.is_alphanumeric() => character,
        _ => '_',
    };
    // That leaves room for a number within 31 characters.
    name.to_uppercase().chars().map(allowed).take(25).collect()
}

/// Without the groups that came later. A light polyline becomes a heavy one with its vertices.
pub(in crate::original) fn records(
    mut record: Record<'static>,
    version: u32,
) -> Vec<Record<'static>> {
    let is_style = record.is("DIMSTYLE");
    let is_dimension = record.is_dimension();
    if is_style && version < R2007 {
        // Its flags share a group with a later variable.
        let mut is_first = true;
        record.tags.retain(|tag| tag.code != 70 || std::mem::take(&mut is_first));
    }
    if version < R2004 && record.get(420).is_some() {
        let nearest = numbered_color(record.integer(420));
        // A layer is off if the number is negative.
        record.set(tag(62, if record.integer(62) < 0 { -nearest } else { nearest }), &[8, 6]);
    }
    let is_light_polyline = record.is("LWPOLYLINE");
    let is_line_type = record.is("LTYPE");
    let is_entity = record.is_entity();
    let is_window = record.is("VPORT");
    let is_block_record = record.is("BLOCK_RECORD");
    let is_class = record.is("CLASS");
    let is_hatch = record.is("HATCH");
    record.tags.retain(|tag| {
        let since = match tag.code {
            280 if is_dimension => R2010,
            49 | 50 | 69 | 90 | 290 | 345..=347 if is_style => R2007,
            60..=63 | 141 | 142 | 282 | 292 if is_window => R2007,
            70 | 280 | 281 if is_block_record => R2007,
            347 | 348 => R2007,
            91 if is_class => R2004,
            450..=470 if is_hatch => R2004,
            65 | 79 | 110..=146 if is_window => R2000,
            420..=440 => R2004,
            79 | 148 | 179 | 276..=279 | 289 | 341..=344 if is_style => R2000,
            41 | 42 | 71 | 72 if is_dimension => R2000,
            290 | 330 | 370..=390 => R2000,
            9 | 44..=46 | 50 | 74 | 75 if is_line_type => R13,
            48 | 60 if is_entity => R13,
            100 | 102 | 270..=288 | 340..=369 => R13,
            _ => 0,
        };
        version >= since
    });
    if version >= R13 {
        return vec![record];
    }
    if is_dimension {
        const OWNS_ITS_BLOCK: i64 = 32;
        record.set(tag(70, record.integer(70) & !OWNS_ITS_BLOCK), &[]);
    }
    if is_light_polyline { heavy(&record) } else { vec![record] }
}

/// The nearest to a true colour. Number 7 is listed as white, but is black on paper.
fn numbered_color(true_color: i64) -> i16 {
    let wanted = [16, 8, 0].map(|shift| true_color >> shift & 0xFF);
    let miss = |&number: &i16| {
        let (red, green, blue) =
            Color::from_index(number).rgb().filter(|_| number != 7).unwrap_or_default();
        [red, green, blue]
            .into_iter()
            .zip(wanted)
            .map(|(has, wanted)| (i64::from(has) - wanted).pow(2))
            .sum::<i64>()
    };
    (1..=255).min_by_key(miss).unwrap_or(7)
}

fn heavy(light: &Record<'static>) -> Vec<Record<'static>> {
    let (groups, extended) = light.tags.split_at(light.extended_start());
    let copies = |tags: &[Tag<'static>], codes: &[i32]| {
        Vec::from_iter(tags.iter().filter(|tag| codes.contains(&tag.code)).cloned())
    };
    let layer = copies(groups, &[8]);
    let mut head = copies(groups, &[5, 67, 8, 6, 62]);
    head.extend([
        tag(66, 1),
        tag(10, "0.0"),
        tag(20, "0.0"),
        tag(30, "0.0"),
        tag(70, light.integer(70) & 1),
    ]);
    head.extend(
        light
            .get(43)
            .into_iter()
            .flat_map(|width| [40, 41].map(|code| Tag { code, ..width.clone() })),
    );
    head.extend_from_slice(extended);

    let mut records = vec![Record::new(light.section, "POLYLINE", head)];
    for vertex in groups.chunk_by(|_, next| next.code != 10).skip(1) {
        records.push(Record::new(
            light.section,
            "VERTEX",
            [layer.clone(), copies(vertex, &[10, 20, 42])].concat(),
        ));
    }
    records.push(Record::new(light.section, "SEQEND", layer));
    records
}
