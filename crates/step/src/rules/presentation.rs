//! The rules of styles, symbols, views and sheets (parts 46, 101 and 504).

use super::{Judge, may_be, number};
use crate::schema::Entity::{self, *};
use crate::schema::Instance;

const TERMINATORS: &str = "blanked arrow,blanked box,blanked dot,blanked triangle,dimension origin,filled arrow,filled box,\
    filled dot,filled triangle,integral symbol,open arrow,slash,unfilled arrow,unfilled triangle";
const DIMENSION_SYMBOLS: &str = "arc length,conical taper,counterbore,countersink,depth,diameter,plus minus,radius,slope,\
    spherical diameter,spherical radius,square";
const TOLERANCE_SYMBOLS: &str = "angularity,basic dimension,blanked datum reference,circular runout,circularity,concentricity,\
    cylindricity,datum target identification,diameter,filled datum reference,flatness,least material condition,\
    maximum material condition,parallelism,perpendicularity,position,profile of a line,profile of a surface,\
    projected tolerance zone,regardless of feature size,straightness,symmetry,total runout";

const NAMES: [(Entity, &str); 6] = [
    (draughting_pre_defined_colour, "red,green,blue,yellow,magenta,cyan,black,white"),
    (draughting_pre_defined_curve_font, "continuous,dashed,chain,chain double dash,dotted"),
    (pre_defined_terminator_symbol, TERMINATORS),
    (pre_defined_dimension_symbol, DIMENSION_SYMBOLS),
    (pre_defined_geometrical_tolerance_symbol, TOLERANCE_SYMBOLS),
    (pre_defined_point_marker_symbol, "asterisk,circle,dot,plus,square,triangle,x"),
];

pub(super) fn check(judge: &Judge<'_>) {
    for (entity, names) in NAMES {
        judge.rules(entity, |own| {
            [(
                names.split(',').any(|name| name == own.name()),
                "has a name that the standard does not define",
            )]
        });
    }
    styles(judge);
    views(judge);
}

fn styles(judge: &Judge<'_>) {
    judge.rules(styled_item, |own| {
        let (assignments, item) = (judge.links(own, "styles"), own.link("item"));
        [
            (
                assignments.len() <= 1
                    || assignments
                        .iter()
                        .all(|one| may_be(Some(*one), &[presentation_style_by_context])),
                "has several style assignments that are not all by context",
            ),
            (!item.is_some_and(|item| item.is(styled_item)), "styles another styled item"),
        ]
    });
    judge.rules(presentation_style_assignment, |own| {
        let all = judge.links(own, "styles");
        let is_single = |kind| all.iter().filter(|style| style.is(kind)).count() <= 1;
        [(
            [curve_style, text_style, symbol_style, fill_area_style, point_style]
                .into_iter()
                .all(is_single),
            "has two styles of one type",
        )]
    });
    judge.rules(annotation_occurrence, |own| {
        [(
            may_be(Some(own), &[geometric_representation_item]),
            "is not also a geometric_representation_item",
        )]
    });
    judge.rules(colour_rgb, |own| {
        ["red", "green", "blue"].map(|name| {
            (
                number(own, name).is_none_or(|share| (0.0..=1.0).contains(&share)),
                "has a component outside 0 to 1",
            )
        })
    });
    judge.rules(curve_style, |own| {
        [(
            ["curve_font", "curve_width", "curve_colour"]
                .iter()
                .any(|name| own.get(name).ok().is_none_or(|value| value.given().is_some())),
            "has neither font, width nor colour",
        )]
    });
    judge.rules(fill_area_style, |own| {
        [(
            judge
                .links(own, "fill_styles")
                .iter()
                .filter(|fill| fill.is(fill_area_style_colour))
                .count()
                <= 1,
            "has several colours",
        )]
    });
    judge.rules(text_style_with_box_characteristics, |own| {
        let members =
            own.get("characteristics").and_then(|list| list.members()).into_iter().flatten();
        let kinds: Vec<&str> = members.filter_map(|member| Some(member.typed()?.0)).collect();
        [(
            (1..kinds.len()).all(|at| !kinds[..at].contains(&kinds[at])),
            "gives one characteristic twice",
        )]
    });
    judge.rules(draughting_text_literal_with_delineation, |own| {
        [(
            own.text("delineation").is_none_or(|kind| kind == "underline" || kind == "overline"),
            "is neither underlined nor overlined",
        )]
    });
    judge.rules(annotation_subfigure_occurrence, |own| {
        let assignments = judge.links(own, "styles");
        let mapped = own.link("item").and_then(mapped);
        [
            (
                assignments
                    .iter()
                    .all(|one| super::count(*one, "styles").is_none_or(|count| count == 1)),
                "has an assignment of several styles",
            ),
            (
                assignments.iter().all(|one| one.links("styles").next().is_none()),
                "has a style other than the null style",
            ),
            (
                may_be(own.link("item"), &[annotation_symbol]),
                "styles something other than an annotation_symbol",
            ),
            (
                may_be(mapped, &[draughting_subfigure_representation]),
                "maps something other than a subfigure",
            ),
        ]
    });
}

fn mapped(item: Instance<'_>) -> Option<Instance<'_>> {
    item.link("mapping_source")?.link("mapped_representation")
}

fn views(judge: &Judge<'_>) {
    judge.rules(presentation_representation, |own| {
        [(
            own.dimension().is_none_or(|dimension| dimension == 2),
            "has a context that is not two-dimensional",
        )]
    });
    judge.rules(presentation_area, |own| {
        let is_sized = |owner| judge.users_as(owner, presentation_size, "unit").next().is_some();
        [(
            is_sized(own) || judge.users_as(own, area_in_set, "area").any(is_sized),
            "has no presentation_size",
        )]
    });
    judge.rules(drawing_sheet_revision, |own| {
        [(
            !judge
                .links(own, "items")
                .into_iter()
                .filter_map(mapped)
                .any(|shown| shown.is(drawing_sheet_revision)),
            "maps another sheet",
        )]
    });
    judge.rules(draughting_model, |own| {
        let mut shown = judge.links(own, "items").into_iter().map(mapped);
        [(
            shown.all(|shown| may_be(shown, &[shape_representation, draughting_model])),
            "maps something other than a shape or a draughting model",
        )]
    });
    judge.rules(camera_usage, |own| {
        [(
            !own.link("mapped_representation")
                .is_some_and(|shown| shown.is(presentation_representation)),
            "maps a sheet or a view",
        )]
    });
    judge.rules(camera_image, |own| {
        [(
            may_be(Some(own), &[geometric_representation_item]),
            "is not also a geometric_representation_item",
        )]
    });
    judge.rules(camera_image_2d_with_scale, |own| {
        let camera = own.link("mapping_source").and_then(|usage| usage.link("mapping_origin"));
        let aspect = |frame: Option<Instance<'_>>| {
            Some(number(frame?, "size_in_x")? / number(frame?, "size_in_y")?)
        };
        let clips = camera.and_then(|camera| {
            camera.get("view_window_clipping").and_then(|flag| flag.boolean()).ok()
        });
        [
            (may_be(camera, &[camera_model_d2]), "does not use a 2D camera"),
            (
                super::agree(
                    aspect(camera.and_then(|camera| camera.link("view_window"))),
                    aspect(own.link("mapping_target")),
                ),
                "has a box of another shape than its camera's window",
            ),
            (clips != Some(false), "uses a camera that does not clip"),
        ]
    });
}
