use approx::assert_abs_diff_eq;
use kurbo::{ParamCurve, Point, Rect, Shape, Vec2};

use super::font::Font;
use super::outline::{Corner, rounded};
use super::*;

pub(super) fn repertoire() -> impl Iterator<Item = char> {
    (' '..='\u{FFFF}').filter(|&character| FONT.glyph(character).is_some())
}

/// The bounds of the ink, found by walking along every stroke.
fn traced(text: &str) -> Option<Rect> {
    let points = |letter: Letter| {
        letter.strokes.unwrap().segments().flat_map(move |segment| {
            (0..=64).map(move |i| segment.eval(f64::from(i) / 64.0) + Vec2::new(letter.x, 0.0))
        })
    };
    letters(text)
        .flat_map(points)
        .map(|point| Rect::from_center_size(point, (STROKE, STROKE)))
        .reduce(|a, b| a.union(b))
}

#[test]
fn the_promised_characters_are_there() {
    let ranges = [' '..='~', '\u{A0}'..='ſ', 'Ș'..='ț', 'Έ'..='Ί', 'Ύ'..='Ρ', 'Σ'..='ώ', 'Ѐ'..='џ'];
    let others = "ΆΌҐґ⌀±°′″×µ−□⌒⌴⌵↧℄²³№–—‘’“”„…•≤≥≠≈∞√∠⊥∥←→↑↓‰€™\u{2126}∅∆⌖ⓂⓁⓅ";
    let text: String = ranges.into_iter().flatten().chain(others.chars()).collect();
    let lacking = letters(&text).filter(|letter| letter.strokes.is_none());
    assert_eq!(lacking.map(|letter| letter.character).collect::<String>(), "");
}

#[test]
fn every_glyph_keeps_to_its_cell_and_its_metrics() {
    for character in repertoire().filter(|character| !character.is_whitespace()) {
        let text = character.to_string();
        let ink = traced(&text).unwrap();
        let [low, high] = reach(&text, HEIGHT);
        let margins = [ink.x0, width(&text, HEIGHT) - ink.x1];
        assert!(margins.iter().all(|m| (-1e-3..1.0).contains(m)), "{character}: {ink:?}");
        assert!((ink.y0 - low).abs() + (ink.y1 - high).abs() < 2e-3, "{character}: {ink:?}");
        assert!(low >= -3.0 && high <= 13.5, "{character}: {ink:?}");
    }
}

#[test]
fn letters_have_the_heights_of_type_b() {
    let capitals: String = ('A'..='Z').chain('0'..='9').chain('Α'..='Ρ').chain('Σ'..='Ω').collect();
    for (group, expected) in [
        (capitals.as_str(), [0.0, 10.0]),
        ("АБВГЕЖЗИКЛМНОПРСТУФХЧШЪЫЬЭЮЯЄЂЋЉЊbdfhikl", [0.0, 10.0]),
        ("acemnorsuvwxzвгжзиклмнптчшъыьэюяαεικπστω", [0.0, 7.0]),
        ("gpqyημρχ", [-3.0, 7.0]),
    ] {
        for character in group.chars() {
            assert_eq!(reach(&character.to_string(), HEIGHT), expected, "{character}");
        }
    }
}

#[test]
fn a_line_measures_as_it_is_drawn() {
    let text = "Ägypten ⌀25,4 Щ";
    let ink = traced(text).unwrap();
    assert_abs_diff_eq!(width(text, 3.5), ink.width() * 0.35, epsilon = 1e-3);
    assert_abs_diff_eq!(reach(text, 3.5)[..], [ink.y0 * 0.35, ink.y1 * 0.35][..], epsilon = 1e-3);
}

#[test]
fn letters_are_two_apart_and_words_six() {
    assert_eq!(width("II", HEIGHT), 1.0 + 2.0 + 1.0);
    for text in ["I I", "I\u{A0}I", "I\tI"] {
        assert_eq!(width(text, HEIGHT), 1.0 + 6.0 + 1.0);
    }
}

#[test]
fn digits_and_their_signs_line_up() {
    assert!(letters("0123456789+−±").all(|letter| letter.width == 5.0));
}

#[test]
fn blank_text_has_no_ink() {
    assert_eq!(width("", 3.5), 0.0);
    assert_eq!([reach("", 3.5), reach("  ", 3.5)], [[0.0; 2]; 2]);
    assert!(letters(" ").next().unwrap().strokes.unwrap().is_empty());
    assert!(letters("\u{FEFF}a\u{AD}\0b\u{200D}").eq(letters("ab")));
}

#[test]
fn a_missing_character_keeps_a_cell() {
    let cells: Vec<_> = letters("図אI").map(|l| (l.x, l.width, l.strokes.is_some())).collect();
    assert_eq!(cells, [(0.0, 10.0, false), (12.0, 6.0, false), (20.0, 1.0, true)]);
    assert_eq!(reach("図", 5.0), [0.0, 5.0]);
}

#[test]
fn decomposed_accents_give_the_precomposed_letter() {
    let decomposed = "E\u{301}i\u{308}d\u{30C}g\u{327}a\u{328}и\u{306}Α\u{301}ι\u{308}\u{301}";
    assert!(letters(decomposed).eq(letters("ÉïďģąйΆΐ")));
}

#[test]
fn any_other_accent_is_centred_over_its_letter() {
    let [base, mark, next] = letters("X\u{304}I").collect::<Vec<_>>()[..] else {
        panic!("three letters expected");
    };
    assert_abs_diff_eq!(mark.x + mark.width / 2.0, base.width / 2.0, epsilon = 1e-9);
    assert!(mark.strokes.unwrap().bounding_box().y0 > HEIGHT + STROKE);
    assert_eq!(next.x, base.width + GAP);
}

#[test]
fn a_square_rounded_to_the_limit_is_a_circle() {
    let corners = [(-2.0, -2.0), (2.0, -2.0), (2.0, 2.0), (-2.0, 2.0)];
    for radius in [2.0, 7.0] {
        let path = rounded(&corners.map(|at| Corner { at: at.into(), radius }), true);
        assert_abs_diff_eq!(path.area(), 4.0 * std::f64::consts::PI, epsilon = 0.01);
        for segment in path.segments() {
            assert_abs_diff_eq!(segment.eval(0.3).distance(Point::ZERO), 2.0, epsilon = 0.005);
        }
    }
}

#[test]
fn a_slip_in_the_font_file_is_named_with_its_line() {
    for (source, fault) in [
        ("a 0,0 1,x", "line 1: `x` is not a number"),
        ("// note\na 0,0", "line 2: a stroke needs two points"),
        ("a use b", "line 1: `b` is not defined above"),
        ("a cell 1\na cell 2", "line 2: `a` is defined twice"),
    ] {
        assert_eq!(Font::parse(source).err().as_deref(), Some(fault));
    }
}

#[test]
fn a_glyph_cannot_be_vast() {
    let refusal = |source: &str| super::font::Font::parse(source).err().unwrap();
    assert!(refusal("A 0,0 1e90,0r1e90 0,1e90").contains("within"));
    let doubling: String =
        (0..40).map(|step| format!("p{} use p{step} | use p{step}\n", step + 1)).collect();
    assert!(refusal(&format!("p0 0,0 1,1\n{doubling}")).contains("segments"));
}
