//! The rules of `draughting_annotation_occurrence` (part 504), numbered as in AP242.

use super::{Judge, count, may_be};
use crate::schema::Entity::{self, *};
use crate::schema::Instance;

const ALIGNMENTS: [&str; 3] = ["baseline left", "baseline centre", "baseline right"];

pub(super) fn check<'g>(judge: &Judge<'g>) {
    let assignments = |own| judge.links(own, "styles").into_iter();
    let styles = |own, kind| {
        assignments(own)
            .flat_map(|assignment| judge.links(assignment, "styles"))
            .filter(move |style: &Instance<'g>| style.is(kind))
    };
    let is_styled_by = |own: Instance<'g>, kind: Entity, style: Entity| {
        let suits = |one: Instance<'g>| {
            count(one, "styles").is_none_or(|count| count == 1)
                && one.links("styles").all(|found| may_be(Some(found), &[style]))
        };
        !own.is(kind) || assignments(own).all(suits)
    };
    let are_drawn = |owner: Option<Instance<'g>>, attribute| {
        let curves = owner.map(|owner| judge.links(owner, attribute)).unwrap_or_default();
        curves
            .into_iter()
            .all(|drawn| judge.users(drawn).any(|user| user.is(annotation_curve_occurrence)))
    };
    let is_aligned = |literal: &Instance<'g>| {
        literal.text("alignment").is_none_or(|alignment| ALIGNMENTS.contains(&alignment.as_str()))
    };
    judge.rules(draughting_annotation_occurrence, |own| {
        let item = own.link("item");
        let of = |kind| item.filter(|item| item.is(kind));
        let parts =
            of(composite_text).map(|text| judge.links(text, "collected_text")).unwrap_or_default();
        let shown = of(annotation_symbol)
            .and_then(|symbol| symbol.link("mapping_source")?.link("mapped_representation"));
        let fills = || styles(own, fill_area_style).map(|style| judge.links(style, "fill_styles"));
        let is_tiled = |fill: &&Instance<'g>| fill.is(fill_area_style_tiles);
        let has_unit = |style: Instance<'g>| {
            let value = style
                .link("curve_width")
                .filter(|width| width.is(length_measure_with_unit))
                .and_then(|width| width.get("value_component").ok()?.typed());
            value.is_some_and(|value| value.0 == "POSITIVE_LENGTH_MEASURE")
        };
        [
            (
                is_styled_by(own, annotation_curve_occurrence, curve_style),
                "is a curve, so each assignment must be one curve style",
            ),
            (
                is_styled_by(own, annotation_fill_area_occurrence, fill_area_style),
                "is a fill, so each assignment must be one fill style",
            ),
            (
                are_drawn(of(annotation_fill_area), "boundaries"),
                "has a boundary that is not also a curve occurrence",
            ),
            (
                is_styled_by(own, annotation_symbol_occurrence, symbol_style),
                "is a symbol, so each assignment must be one symbol style or the null style",
            ),
            (
                may_be(
                    shown,
                    &[draughting_symbol_representation, draughting_subfigure_representation],
                ),
                "maps neither a draughting symbol nor a subfigure",
            ),
            (
                is_styled_by(own, annotation_text_occurrence, text_style),
                "is a text, so each assignment must be one text style",
            ),
            (
                !own.is(annotation_text_occurrence)
                    || may_be(item, &[text_literal, composite_text]),
                "shows neither a literal nor a composite text",
            ),
            (
                parts.iter().all(|part| may_be(Some(*part), &[text_literal])),
                "has a composite text with something other than literals",
            ),
            (
                of(text_literal).iter().all(is_aligned),
                "is aligned neither left, centre nor right on the baseline",
            ),
            (
                parts.iter().all(is_aligned),
                "has a literal that is aligned neither left, centre nor right on the baseline",
            ),
            (
                parts.windows(2).all(|pair| pair[0].text("alignment") == pair[1].text("alignment")),
                "has literals of different alignments",
            ),
            (
                parts.windows(2).all(|pair| pair[0].link("font") == pair[1].link("font")),
                "has literals in different fonts",
            ),
            (
                !parts.iter().any(|part| {
                    part.is_any(&[
                        text_literal_with_blanking_box,
                        text_literal_with_associated_curves,
                    ])
                }),
                "has a composite text whose literal has a blanking box or curves",
            ),
            (
                are_drawn(of(text_literal_with_associated_curves), "associated_curves"),
                "has an associated curve that is not also a curve occurrence",
            ),
            (
                are_drawn(of(composite_text_with_associated_curves), "associated_curves"),
                "has an associated curve that is not also a curve occurrence",
            ),
            (
                styles(own, curve_style).all(has_unit),
                "has a line width that is no positive length with a unit",
            ),
            (
                fills().all(|fills| {
                    fills
                        .iter()
                        .filter(is_tiled)
                        .map(|tiled| count(*tiled, "tiles").unwrap_or(1))
                        .sum::<usize>()
                        <= 1
                }),
                "has more than one tile",
            ),
            (
                fills().flatten().all(|fill| {
                    fill.link("point_of_reference_hatch_line") == fill.link("pattern_start")
                }),
                "has a hatching whose reference point is not its pattern's start",
            ),
            (
                styles(own, text_style)
                    .all(|style| may_be(Some(style), &[text_style_with_box_characteristics])),
                "has a text style without box characteristics",
            ),
            (
                styles(own, text_style)
                    .all(|style| count(style, "characteristics").is_none_or(|count| count == 4)),
                "has a text style without all four box characteristics",
            ),
        ]
    });
}
