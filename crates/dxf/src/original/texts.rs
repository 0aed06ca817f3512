//! The texts and attributes of an opened file, as the file has them.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use wiredraft_draughting::{Document, ErrorKind, InputFormat, Model, internal};
use wiredraft_geometry::Point;

use super::Original;
use super::file::{File, key};
use super::record::Record;
use crate::read::{self, Space, plain_text};
use crate::records::tags::Tag;
use crate::records::values::word;
use crate::write::{escaped, escaped_in_mtext};
use crate::{Error, records};

/// The most bytes in one group of an MTEXT.
const CHUNK: usize = 250;
/// The most bytes in a text that is one group, from R2000 on.
const LONGEST_LINE: usize = 2049;

/// A text, a leader's text or the value of an attribute in an opened DXF or DWG file.
#[derive(Clone, Debug)]
pub struct FileText {
    record: usize,
    formatted: String,
    has_paragraphs: bool,
    is_changed: bool,
    tag: Option<String>,
    insert: Option<(usize, String)>,
    layer: String,
    block: String,
    point: Point,
}

impl FileText {
    /// What it reads, without its formatting. Paragraphs are parted by line breaks.
    pub fn value(&self) -> String {
        plain_text(&self.formatted, self.has_paragraphs)
    }

    /// The same with the file's formatting codes, such as `\P` and `%%c`.
    pub fn formatted(&self) -> &str {
        &self.formatted
    }

    /// The tag of an attribute, such as `DRAWING_NO`. Other texts have none.
    pub fn tag(&self) -> Option<&str> {
        self.tag.as_deref()
    }

    /// For an attribute: a number that it shares with the others of its insert, and the name of the inserted block.
    pub fn insert(&self) -> Option<(usize, &str)> {
        self.insert.as_ref().map(|(number, block)| (*number, block.as_str()))
    }

    /// The name of its layer.
    pub fn layer(&self) -> &str {
        &self.layer
    }

    /// The name of the block that it lies in. Model space is `*Model_Space`, and the name of a paper space starts
    /// with `*Paper_Space`.
    pub fn block(&self) -> &str {
        &self.block
    }

    /// Its point in that block, in millimetres.
    pub fn point(&self) -> Point {
        self.point
    }

    /// Makes it read `value`, of which nothing is taken for a code. It keeps its style, size and alignment. In a text
    /// of one line, a line break becomes a space.
    pub fn set_value(&mut self, value: &str) {
        self.set_formatted(self.literal(value));
    }

    /// Replaces some words wherever they stand between its formatting codes, which it keeps.
    pub fn replace(&mut self, from: &str, to: &str) {
        self.set_formatted(read::replace_words(
            &self.formatted,
            self.has_paragraphs,
            from,
            &self.literal(to),
        ));
    }

    /// Sets it with formatting codes.
    pub fn set_formatted(&mut self, formatted: impl Into<String>) {
        let formatted = formatted.into().replace(char::is_control, " ");
        self.is_changed |= formatted != self.formatted;
        self.formatted = formatted;
    }

    fn literal(&self, words: &str) -> String {
        if !self.has_paragraphs {
            return escaped(words);
        }
        Vec::from_iter(words.lines().map(escaped_in_mtext)).join("\\P")
    }
}

/// The texts and attributes of the DXF or DWG file that a document was opened from, in the file's order. Hidden
/// attributes are among them. Another document has none.
pub fn texts(document: &Document) -> Vec<FileText> {
    let original = Original::of(document).and_then(|original| original.as_dxf().ok());
    let listed =
        |original: &Original| Some(list(&File::parse(&original.bytes).ok()?, original, document));
    original.as_deref().and_then(listed).unwrap_or_default()
}

/// Lets `change` change each of the [`texts`]. They are lettered anew in the document, and saved in place in a DXF.
/// Returns how many were changed. One call reads the file once more, so make all changes in one.
///
/// # Errors
///
/// The document was not opened from DXF or DWG, or a text of one line is longer than the format allows. The
/// document then stays as it was.
pub fn edit_texts(
    document: &mut Document,
    mut change: impl FnMut(&mut FileText),
) -> Result<usize, Error> {
    let original = Original::of(document).ok_or_else(|| {
        Error::unwritable(
            ErrorKind::Empty,
            "the document was not opened from DXF or DWG, so it has no such texts",
        )
    })?;
    let original = original.as_dxf()?.into_owned();
    let mut file = File::parse(&original.bytes)?;
    let mut texts = list(&file, &original, document);
    texts.iter_mut().for_each(&mut change);
    texts.retain(|text| text.is_changed);
    if texts.is_empty() {
        return Ok(0);
    }

    let old_indices = file.entities_by_handle();
    let mut changed: HashSet<usize> = texts.iter().map(|text| text.record).collect();
    for text in &texts {
        put(&mut file, text)?;
    }
    let leads_to_changed = |record: &Record| {
        record.is("LEADER")
            && record
                .pointer(340)
                .and_then(|text| old_indices.get(&text))
                .is_some_and(|text| changed.contains(text))
    };
    let leaders = Vec::from_iter(
        (0..file.records.len()).filter(|&index| leads_to_changed(&file.records[index])),
    );
    changed.extend(leaders);

    let mut edited = document.clone();
    let renewed = reletter(&original, file.to_bytes(), &old_indices, &changed, &mut edited)?;
    internal::set_origin(&mut edited, Some(Arc::new(renewed)));
    *document = edited;
    Ok(texts.len())
}

fn list(file: &File, original: &Original, document: &Document) -> Vec<FileText> {
    let removed = removed(file, original, document);
    let text_of = |record: &Record, code| {
        record.get(code).map(|tag| file.decode(tag.value.trim_ascii()).into_owned())
    };
    let mut texts = Vec::new();
    let mut block = None;
    let mut insert = None;
    for (index, record) in file.records.iter().enumerate() {
        match &*record.name() {
            "BLOCK" => block = text_of(record, 2),
            "ENDBLK" => block = None,
            "INSERT" => insert = text_of(record, 2).map(|name| (index, name)),
            _ => {}
        }
        // The blocks of dimensions and tables are only their pictures.
        let is_picture = || {
            block
                .as_deref()
                .map(key)
                .is_some_and(|block| block.starts_with("*D") || block.starts_with("*T"))
        };
        let Some(groups) = groups(record).filter(|_| !removed.contains(&index) && !is_picture())
        else {
            continue;
        };
        let bytes = Vec::from_iter(
            groups.iter().flat_map(|&position| record.tags[position].value.iter().copied()),
        );
        let is_attribute = record.is("ATTRIB");
        let space = if record.integer(67) == 1 { "*Paper_Space" } else { "*Model_Space" };
        texts.push(FileText {
            record: index,
            formatted: file.decode(&bytes).into_owned(),
            has_paragraphs: has_paragraphs(record),
            is_changed: false,
            tag: text_of(record, 2).filter(|_| is_attribute),
            insert: insert.clone().filter(|_| is_attribute),
            layer: text_of(record, 8).unwrap_or_else(|| "0".into()),
            block: block.clone().unwrap_or_else(|| space.into()),
            point: Point::from(
                [10, 20].map(|code| record.real(code).unwrap_or(0.0) * original.unit),
            ),
        });
    }
    texts
}

fn has_paragraphs(record: &Record) -> bool {
    if record.is("ATTRIB") { record.position(101).is_some() } else { !record.is("TEXT") }
}

/// Where the groups of its text are, if it is a text.
fn groups(record: &Record) -> Option<Vec<usize>> {
    let is_text: fn(&Tag) -> bool = match &*record.name() {
        _ if !record.is_entity() => return None,
        "TEXT" | "ATTRIB" | "MTEXT" => |tag| matches!(tag.code, 1 | 3),
        "MULTILEADER" | "MLEADER" => |tag| tag.code == 304 && word(tag) != "LEADER_LINE{",
        _ => return None,
    };
    // An attribute of several lines holds an MTEXT, which is what counts.
    let start = record.position(101).filter(|_| record.is("ATTRIB")).unwrap_or(0);
    let groups = Vec::from_iter(
        (start..record.extended_start()).filter(|&position| is_text(&record.tags[position])),
    );
    (!groups.is_empty()).then_some(groups)
}

fn put(file: &mut File, text: &FileText) -> Result<(), Error> {
    let mut chunks = vec![Vec::new()];
    let record = &file.records[text.record];
    let is_chunked = text.has_paragraphs && !record.name().ends_with("LEADER");
    for character in text.formatted.chars() {
        let bytes = file.encode(character.encode_utf8(&mut [0; 4]));
        match chunks.last_mut() {
            // A caret and the character after it are one code.
            Some(last)
                if !is_chunked || last.len() + bytes.len() < CHUNK || last.ends_with(b"^") =>
            {
                last.extend(bytes)
            }
            _ => chunks.push(bytes),
        }
    }
    if chunks[0].len() > LONGEST_LINE {
        let message = format!(
            "a text on layer {:?} takes {} bytes, but DXF allows {LONGEST_LINE} there",
            text.layer,
            chunks[0].len()
        );
        return Err(Error::unwritable(ErrorKind::TooLarge, message));
    }
    let one_line = file.encode(&escaped(&text.value().chars().take(CHUNK).collect::<String>()));

    let record = &mut file.records[text.record];
    let groups = groups(record).unwrap_or_default();
    let last_code = if record.name().ends_with("LEADER") { 304 } else { 1 };
    let count = chunks.len();
    let new = chunks.into_iter().enumerate().map(|(number, chunk)| Tag {
        code: if number + 1 == count { last_code } else { 3 },
        value: chunk.into(),
        place: 0,
    });
    groups.iter().rev().for_each(|&position| _ = record.tags.remove(position));
    record.tags.splice(groups[0]..groups[0], new);
    if record.is("ATTRIB") && text.has_paragraphs {
        record.set(Tag { code: 1, value: one_line.into(), place: 0 }, &[40]);
    }
    Ok(())
}

fn models_by_lineage(document: &Document) -> HashMap<u64, Arc<Model>> {
    let models = document.blocks().into_iter().chain(document.models());
    models.map(|model| (internal::lineage(model), model.clone())).collect()
}

/// The records of which the user has removed all that they drew.
fn removed(file: &File, original: &Original, document: &Document) -> HashSet<usize> {
    let serials = |model: &Model| {
        let elements = model.elements().map(|(id, _)| internal::element_serial(id));
        let mut all = Vec::from_iter(
            elements.chain(model.callouts().map(|(id, _)| internal::callout_serial(id))),
        );
        all.sort_unstable();
        all
    };
    let [before, now] = [&original.document, document].map(models_by_lineage);
    let indices = file.entities_by_handle();
    let mut removed = HashSet::default();
    for space in &original.spaces {
        let (Some(old), Some(new)) = (before.get(&space.lineage), now.get(&space.lineage)) else {
            continue;
        };
        let [old, new] = [old, new].map(|model| serials(model));
        for source in &space.sources {
            let has_any = |serials: &[u64]| {
                let first = serials.partition_point(|&serial| serial < source.serials.start);
                serials.get(first).is_some_and(|serial| source.serials.contains(serial))
            };
            if has_any(&old) && !has_any(&new) {
                removed.extend(
                    indices
                        .get(&source.handle)
                        .into_iter()
                        .flat_map(|&index| file.with_parts(index)),
                );
            }
        }
    }
    removed
}

/// Reads the changed file, and takes from that the letters of the `changed` records. All else keeps its handles.
fn reletter(
    original: &Original,
    bytes: Vec<u8>,
    old_indices: &HashMap<u64, usize>,
    changed: &HashSet<usize>,
    document: &mut Document,
) -> Result<Original, Error> {
    let records = records::of_dxf(&bytes)?;
    let (fresh, mut spaces) = read::document(&records, InputFormat::Dxf)?;
    let new_indices = File::parse(&bytes)?.entities_by_handle();
    let donors = models_by_lineage(&fresh.document);
    let old_spaces: HashMap<String, &Space> =
        original.spaces.iter().map(|space| (key(&space.block), space)).collect();
    let mut snapshot = original.document.clone();

    spaces.retain(|space| old_spaces.contains_key(&key(&space.block)));
    for space in &mut spaces {
        let old_space = old_spaces[&key(&space.block)];
        let donor = donors.get(&space.lineage);
        let old_serials: HashMap<_, _> = old_space
            .sources
            .iter()
            .map(|source| (old_indices.get(&source.handle), &source.serials))
            .collect();
        let [mut old, mut new] = [Vec::new(), Vec::new()];
        for source in &mut space.sources {
            let index = new_indices.get(&source.handle);
            let before = old_serials.get(&index).map_or(0..0, |&serials| serials.clone());
            if donor.is_some() && index.is_some_and(|index| changed.contains(index)) {
                old.push(before);
                new.push(source.serials.clone());
            } else {
                source.serials = before;
            }
        }
        space.lineage = old_space.lineage;
        let Some(donor) = donor.filter(|_| !new.is_empty()) else { continue };
        for document in [&mut snapshot, &mut *document] {
            if let Some(model) = models_by_lineage(document).get(&space.lineage) {
                internal::swap_parts(document, model, &old, donor, &new)
                    .map_err(|error| Error::unwritable(error.kind(), error))?;
            }
        }
    }
    Ok(Original {
        bytes: bytes.into(),
        document: snapshot,
        spaces,
        damage: records.damage,
        ..original.clone()
    })
}
