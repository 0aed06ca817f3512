//! Reads `glyphs.txt`, whose head describes the format.

use std::collections::HashMap;
use std::sync::LazyLock;

use kurbo::{Affine, BezPath, Circle, Point, Rect, Shape, Vec2};

use super::outline::{Corner, rounded};
use super::{HEIGHT, STROKE, is_combining};

pub(super) static FONT: LazyLock<Font> = LazyLock::new(|| {
    Font::parse(include_str!("glyphs.txt")).expect("the embedded font is well formed")
});

/// The centre lines of the tops of small letters and capitals, as the file counts them.
const SMALL_TOP: f64 = 6.0;
const CAPITAL_TOP: f64 = HEIGHT - STROKE;
/// No glyph comes near these: a coordinate, and the number of its segments.
const LARGEST: f64 = 1000.0;
const SEGMENTS: usize = 1000;

pub(super) struct Glyph {
    pub strokes: BezPath,
    pub width: f64,
    /// Lowest and highest ink, if there is any.
    pub reach: Option<[f64; 2]>,
}

#[derive(Default)]
pub(super) struct Font {
    /// Indexed by code point, since layout measures text in its inner loops.
    glyphs: Vec<Option<Box<Glyph>>>,
    compositions: HashMap<[char; 2], char>,
}

impl Font {
    pub(super) fn glyph(&self, character: char) -> Option<&Glyph> {
        let character = if character.is_whitespace() { ' ' } else { character };
        self.glyphs.get(character as usize)?.as_deref()
    }

    /// The single character for `base` followed by `mark`.
    pub(super) fn compose(&self, base: char, mark: char) -> Option<char> {
        is_combining(mark).then(|| self.compositions.get(&[base, mark]).copied())?
    }

    pub(super) fn parse(source: &str) -> Result<Self, String> {
        let mut reader = Reader::default();
        for (index, line) in source.lines().enumerate() {
            reader.line(line).map_err(|fault| format!("line {}: {fault}", index + 1))?;
        }
        Ok(reader.font)
    }
}

/// A glyph or a part of one, in the coordinates of the file.
#[derive(Clone, Default)]
struct Sketch {
    path: BezPath,
    cell: Option<f64>,
    /// The x on which accents are centred, if not the middle.
    axis: Option<f64>,
    /// The combining character that an accent stands for.
    mark: Option<char>,
}

impl Sketch {
    fn bounds(&self) -> Rect {
        self.path.bounding_box()
    }

    fn add(&mut self, path: &BezPath, placement: Affine) {
        self.path.extend(path.iter().map(|element| placement * element));
    }

    /// Accents are drawn about x = 0 for a small letter; those above it rise over a tall one.
    fn add_accent(&mut self, accent: &Self) {
        let bounds = self.bounds();
        let axis = *self.axis.get_or_insert(bounds.center().x);
        let rises = accent.bounds().y0 > SMALL_TOP && bounds.y1 > SMALL_TOP + STROKE;
        let rise = if rises { bounds.y1.max(CAPITAL_TOP) - SMALL_TOP } else { 0.0 };
        self.add(&accent.path, Affine::translate((axis, rise)));
    }

    /// Centres the ink in its cell and stands it on the baseline.
    fn glyph(&self, character: char) -> Glyph {
        let bounds = self.bounds();
        let rises = is_combining(character) && bounds.y0 > SMALL_TOP;
        let lift = STROKE / 2.0 + if rises { CAPITAL_TOP - SMALL_TOP } else { 0.0 };
        let width = self.cell.unwrap_or(tidy(bounds.width() + STROKE));
        let shift = Vec2::new(width / 2.0 - bounds.center().x, lift);
        let reach = [bounds.y0 + lift - STROKE / 2.0, bounds.y1 + lift + STROKE / 2.0];
        Glyph {
            strokes: Affine::translate(shift) * &self.path,
            width,
            reach: (!self.path.is_empty()).then_some(reach.map(tidy)),
        }
    }
}

/// Drops the noise of trigonometry, so that metrics are the same on every machine.
fn tidy(length: f64) -> f64 {
    (length * 1e6).round() / 1e6
}

#[derive(Default)]
struct Reader<'a> {
    sketches: HashMap<&'a str, Sketch>,
    font: Font,
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: &'a str) -> Result<(), String> {
        let words: Vec<&str> = line.split_whitespace().collect();
        let (name, body) = match words.as_slice() {
            [] | ["//", ..] => return Ok(()),
            [name, body @ ..] => (*name, body),
        };
        let mut sketch = Sketch::default();
        for clause in body.split(|&word| word == "|") {
            self.clause(clause, &mut sketch)?;
            if sketch.path.elements().len() > SEGMENTS {
                return Err(format!("`{name}` has more than {SEGMENTS} segments"));
            }
        }
        if let Some(character) = character(name).or(sketch.mark) {
            self.define(character, &sketch, body);
        }
        match self.sketches.insert(name, sketch) {
            Some(_) => Err(format!("`{name}` is defined twice")),
            None => Ok(()),
        }
    }

    fn define(&mut self, defined: char, sketch: &Sketch, body: &[&str]) {
        let Font { glyphs, compositions } = &mut self.font;
        let index = defined as usize;
        glyphs.resize_with(glyphs.len().max(index + 1), || None);
        glyphs[index] = Some(Box::new(sketch.glyph(defined)));
        if let [base, "+", accent, ..] = body
            && let Some(base) = character(base)
            && let Some(mark) = self.sketches.get(accent).and_then(|accent| accent.mark)
        {
            compositions.insert([base, mark], defined);
        }
    }

    fn clause(&self, words: &[&str], sketch: &mut Sketch) -> Result<(), String> {
        match words {
            ["=", name] => *sketch = Sketch { mark: None, ..self.sketch(name)?.clone() },
            [base, "+", accent] => {
                // An accent above replaces the dot of an i or a j.
                let accent = self.sketch(accent)?;
                let dotless = self.sketches.get(format!("dotless-{base}").as_str());
                let base = match dotless {
                    Some(dotless) if accent.bounds().y0 > SMALL_TOP => dotless,
                    _ => self.sketch(base)?,
                };
                *sketch = base.clone();
                sketch.add_accent(accent);
            }
            [base, "+", accent, "as", shape, placement @ ..] => {
                self.sketch(accent)?;
                *sketch = self.sketch(base)?.clone();
                sketch.add(&self.sketch(shape)?.path, place(placement)?);
            }
            ["use", name, placement @ ..] => {
                sketch.add(&self.sketch(name)?.path, place(placement)?)
            }
            ["cell", width] => sketch.cell = Some(number(width)?),
            ["axis", x] => sketch.axis = Some(number(x)?),
            ["mark", code] => sketch.mark = character(code),
            ["circle", circle] => {
                let Corner { at, radius } = corner(circle)?;
                sketch.path.extend(Circle::new(at, radius).path_elements(0.01));
            }
            ["loop", corners @ ..] => sketch.path.extend(polyline(corners, true)?),
            corners => sketch.path.extend(polyline(corners, false)?),
        }
        Ok(())
    }

    fn sketch(&self, name: &str) -> Result<&Sketch, String> {
        self.sketches.get(name).ok_or_else(|| format!("`{name}` is not defined above"))
    }
}

/// The character that a name stands for: itself, or `U+` and its code.
fn character(name: &str) -> Option<char> {
    match name.strip_prefix("U+") {
        Some(code) => char::from_u32(u32::from_str_radix(code, 16).ok()?),
        None => name.parse().ok(),
    }
}

fn number(word: &str) -> Result<f64, String> {
    match word.parse::<f64>() {
        Ok(number) if number.abs() <= LARGEST => Ok(number),
        Ok(_) => Err(format!("`{word}` is not within ±{LARGEST}")),
        Err(_) => Err(format!("`{word}` is not a number")),
    }
}

fn corner(word: &str) -> Result<Corner, String> {
    let (point, radius) = word.split_once('r').unwrap_or((word, "0"));
    let (x, y) = point.split_once(',').ok_or_else(|| format!("`{word}` is not a point"))?;
    Ok(Corner { at: Point::new(number(x)?, number(y)?), radius: number(radius)?.abs() })
}

fn polyline(words: &[&str], closed: bool) -> Result<BezPath, String> {
    if words.len() < 2 {
        return Err("a stroke needs two points".into());
    }
    let corners: Result<Vec<_>, _> = words.iter().map(|word| corner(word)).collect();
    Ok(rounded(&corners?, closed))
}

/// An optional shift, then an optional scale.
fn place(words: &[&str]) -> Result<Affine, String> {
    let (shift, scale) = match *words {
        [] => ("0,0", "1"),
        [shift] => (shift, "1"),
        [shift, scale] => (shift, scale),
        _ => return Err("`use` takes a name, a shift and a scale".into()),
    };
    Ok(Affine::translate(corner(shift)?.at.to_vec2()) * Affine::scale(number(scale)?))
}
