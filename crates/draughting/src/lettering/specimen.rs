//! Keeps `assets/specimen.svg` true to the font.

use std::collections::BTreeMap;
use std::path::Path;

use kurbo::{BezPath, PathEl, Point};

use super::tests::repertoire;
use super::{HEIGHT, STROKE, is_combining, letters, width};

/// The sheet is in grid units, and prints with capitals of this many millimetres.
const PRINTED_HEIGHT: f64 = 3.5;
const LINE_LENGTH: f64 = 505.0;
const LINE_PITCH: f64 = 19.0;
const MARGIN: f64 = 15.0;

const SAMPLES: [&str; 4] = [
    "4× ⌀6,6  ⌴⌀11 ↧6,5  ⌵⌀12×90°  25°30′45″  32 ±0,1  ⌀30 H7/g6  M12×1,5  □20",
    "BREAK ALL SHARP EDGES 0.2 MAX. Surface Ra 1,6 µm (Größe, épaisseur, łożysko)",
    "* Размеры для справок. Неуказанные радиусы 3 мм. Сталь 45, черт. № 608",
    "Γενικές ανοχές, κλίμακα 1:2.  α ≤ 15°, Δt ≈ 40 K, σ ≥ 235 N/mm².  Il1 O0 З3 б6",
];

/// Every glyph in the order of Unicode, then the samples upright and slanted: text and slant.
fn lines() -> Vec<(String, f64)> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for character in repertoire().filter(|&c| !c.is_whitespace() && !is_combining(c)) {
        if width(&format!("{line}{character}"), HEIGHT) > LINE_LENGTH {
            lines.push((std::mem::take(&mut line), 0.0));
        }
        line.push(character);
    }
    lines.push((line, 0.0));
    for slant in [0.0, 15.0] {
        lines.push((String::new(), slant));
        lines.extend(SAMPLES.map(|sample| (sample.to_owned(), slant)));
    }
    lines
}

/// Rounds off ties, which would fall either way with the platform's trigonometry.
fn rounded(length: f64) -> f64 {
    (length * 100.0 + 0.001).round() / 100.0 + 0.0
}

fn path_data(strokes: &BezPath) -> String {
    let at = |point: Point| format!("{} {}", rounded(point.x), rounded(point.y));
    let command = |element| match element {
        PathEl::MoveTo(p) => format!("M{}", at(p)),
        PathEl::LineTo(p) => format!("L{}", at(p)),
        PathEl::QuadTo(a, p) => format!("Q{} {}", at(a), at(p)),
        PathEl::CurveTo(a, b, p) => format!("C{} {} {}", at(a), at(b), at(p)),
        PathEl::ClosePath => "Z".to_owned(),
    };
    strokes.iter().map(command).collect()
}

fn specimen() -> String {
    let lines = lines();
    let mut glyphs = BTreeMap::new();
    let mut body = String::new();
    let mut baseline = MARGIN + HEIGHT - LINE_PITCH;
    for (text, slant) in &lines {
        assert!(width(text, HEIGHT) <= LINE_LENGTH, "too long: {text}");
        baseline += LINE_PITCH;
        body += &format!("<g transform='matrix(1 0 0 -1 {MARGIN} {baseline}) skewX({slant})'>");
        for letter in letters(text).filter(|letter| letter.character != ' ') {
            let code = u32::from(letter.character);
            let data = path_data(letter.strokes.expect("the font has the samples' letters"));
            glyphs.insert(code, format!("<path id='u{code:x}' d='{data}'/>\n"));
            body += &format!("<use href='#u{code:x}' x='{}'/>", rounded(letter.x));
        }
        body += "</g>\n";
    }
    let glyphs: String = glyphs.into_values().collect();
    let [across, down] = [LINE_LENGTH + 2.0 * MARGIN, baseline + MARGIN];
    let [across_mm, down_mm] = [across, down].map(|side| rounded(side * PRINTED_HEIGHT / HEIGHT));
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{across_mm}mm' height='{down_mm}mm' \
         viewBox='0 0 {across} {down}'>\n<title>Lettering specimen</title>\n\
         <rect width='{across}' height='{down}' fill='white'/>\n<defs>\n{glyphs}</defs>\n\
         <g fill='none' stroke='black' stroke-width='{STROKE}' stroke-linecap='round' \
         stroke-linejoin='round'>\n{body}</g>\n</svg>\n"
    )
}

#[test]
fn the_specimen_shows_the_present_font() {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../assets/specimen.svg");
    let fresh = specimen();
    if std::env::var_os("UPDATE_SPECIMEN").is_some() {
        std::fs::write(&file, &fresh).unwrap();
    }
    let stored = std::fs::read_to_string(&file).unwrap();
    assert!(
        stored.lines().eq(fresh.lines()),
        "the specimen is stale: run this test with UPDATE_SPECIMEN=1, then look at it"
    );
}
