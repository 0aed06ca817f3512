//! The rules of styles, symbols, views and sheets (parts 46, 101 and 504).

use super::{Judge, may_be, number};
use crate::part21::Value;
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
    judge.every(
        draughting_pre_defined_text_font,
        1,
        "has a name that does not start with 'ISO 3098'",
        |own| own.name().starts_with("ISO 3098"),
    );
    judge.every(
        pre_defined_surface_condition_symbol,
        1,
        "has a name that the standard does not define",
        |own| matches!(own.name().as_bytes(), [b'0'..=b'2', b'0'..=b'7', b'0'..=b'1']),
    );
    globals(judge);
    styles(judge);
    views(judge);
    symbols(judge);
}

fn globals(judge: &Judge<'_>) {
    for own in judge
        .graph
        .all(styled_item)
        .filter(|own| own.link("item").is_some_and(|item| item.is(curve)))
    {
        let has_style = |one: &Instance<'_>| {
            one.links("styles").any(|style| may_be(Some(style), &[curve_style]))
        };
        if own.links("styles").filter(has_style).count() != 1 {
            judge.broken(
                "styled_curve.WR1",
                own,
                "styles a curve, but not with exactly one curve style",
            );
        }
    }
    for font in
        judge.graph.all(pre_defined_text_font).filter(|&font| judge.users(font).next().is_none())
    {
        judge.broken("text_font_usage.WR1", font, "is used by no text");
    }
    // Later editions and other protocols dropped this rule.
    let file = judge.graph.file();
    let schema = file
        .header()
        .iter()
        .flat_map(|&record| file.parts(record))
        .filter(|part| file.spelling(part.keyword) == "FILE_SCHEMA");
    let mut names = schema
        .flat_map(|part| part.parameters)
        .filter_map(|value| if let Value::List(names) = value { Some(names) } else { None })
        .flatten();
    if names.any(|name| matches!(name, Value::String(at) if file.string(at).contains(" 442 1 "))) {
        for item in judge.graph.all(draughting_model).flat_map(|model| judge.links(model, "items"))
        {
            for (number, kind, wanted) in [
                (1, annotation_occurrence, draughting_annotation_occurrence),
                (2, draughting_callout, draughting_elements),
            ] {
                if item.is(kind) && !may_be(Some(item), &[wanted]) {
                    judge.broken(
                        &format!("draughting_model_items_constraint.WR{number}"),
                        item,
                        &format!("is in a draughting model, but is no {}", wanted.name()),
                    );
                }
            }
        }
    }
}

fn symbols<'g>(judge: &Judge<'g>) {
    let holds = |own, kinds: &[Entity]| {
        judge.links(own, "items").into_iter().any(|item| may_be(Some(item), kinds))
    };
    let is_alone = |own: Instance<'g>| {
        let sharers = own.link("context_of_items").map_or(1, |context| {
            judge.users(context).filter(|user| user.is(representation)).count()
        });
        (sharers == 1, "shares its context with another representation")
    };
    let maps = |own| judge.users_as(own, representation_map, "mapped_representation");
    judge.rules(annotation_symbol, |own| {
        [(
            may_be(Some(own), &[geometric_representation_item]),
            "is not also a geometric_representation_item",
        )]
    });
    judge.rules(draughting_symbol_representation, |own| {
        [
            (holds(own, &[annotation_occurrence]), "holds no annotation"),
            (
                !judge
                    .links(own, "items")
                    .iter()
                    .any(|item| item.is(annotation_subfigure_occurrence)),
                "holds a subfigure",
            ),
            (
                maps(own).all(|map| may_be(Some(map), &[symbol_representation_map])),
                "is mapped by something other than a symbol_representation_map",
            ),
            is_alone(own),
        ]
    });
    judge.rules(draughting_subfigure_representation, |own| {
        // As published, WR2 says the opposite of its text.
        let mut uses = maps(own)
            .flat_map(|map| judge.users(map))
            .flat_map(|symbol| judge.users_as(symbol, styled_item, "item"));
        [
            (holds(own, &[annotation_occurrence, draughting_callout]), "holds no annotation"),
            (
                uses.all(|user| may_be(Some(user), &[annotation_subfigure_occurrence])),
                "is used by something other than a subfigure occurrence",
            ),
            is_alone(own),
        ]
    });
    judge.every(
        annotation_fill_area,
        1,
        "has a boundary that is not a closed circle, ellipse, spline, composite or polyline",
        |own| judge.links(own, "boundaries").into_iter().all(|boundary| is_closed(judge, boundary)),
    );
    // As published, this rule can never fail.
    for literal in judge
        .graph
        .all(text_literal)
        .filter(|own| own.text("literal").is_some_and(|text| text.contains(['\t', '\n', '\r'])))
    {
        judge.broken("presentable_text.WR1", literal, "holds a tab or a line break");
    }
}

fn is_closed<'g>(judge: &Judge<'g>, boundary: Instance<'g>) -> bool {
    let says = |owner: Instance<'_>, attribute, value| {
        owner.get(attribute).and_then(|flag| flag.enumeration()) == Ok(value)
    };
    match boundary.first_of(&[circle, ellipse, b_spline_curve, composite_curve, polyline]) {
        Some(b_spline_curve) => !says(boundary, "closed_curve", "F"),
        Some(composite_curve) => !judge
            .links(boundary, "segments")
            .last()
            .is_some_and(|last| says(*last, "transition", "DISCONTINUOUS")),
        Some(polyline) => {
            let points = judge.links(boundary, "points");
            let place = |end: Option<&Instance<'_>>| {
                end.and_then(|end| super::geometry::reals(*end, "coordinates"))
            };
            super::agree(place(points.first()), place(points.last()))
        }
        kind => kind.is_some() || !boundary.is_known(),
    }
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
    judge.every(
        styled_item,
        3,
        "styles something that is neither geometric nor a mapped item",
        |own| {
            may_be(
                own.link("item"),
                &[
                    geometric_representation_item,
                    mapped_item,
                    topological_representation_item,
                    styled_item,
                ],
            )
        },
    );
    judge.every(
        annotation_occurrence,
        2,
        "is used outside draughting models, sheets, views and symbols",
        |own| {
            judge.users_as(own, representation, "items").all(|owner| {
                may_be(
                    Some(owner),
                    &[draughting_model, presentation_representation, symbol_representation],
                )
            })
        },
    );
    judge.every(presentation_representation, 2, "is a view that no sheet or view shows", |own| {
        !own.is(presentation_view)
            || judge
                .users(own)
                .any(|user| may_be(Some(user), &[representation_map, representation_relationship]))
    });
    judge.rules(camera_model, |own| {
        [
            (
                judge.users(own).any(|user| {
                    may_be(Some(user), &[representation_map, item_defined_transformation])
                }),
                "is the origin of no map",
            ),
            (!judge.users(own).any(|user| user.is(styled_item)), "is styled"),
        ]
    });
    judge.every(draughting_model, 2, "styles a mapped item that does not map a shape", |own| {
        let styled = judge.links(own, "items").into_iter().filter_map(|item| item.link("item"));
        styled
            .filter(|item| item.is(mapped_item))
            .all(|item| may_be(mapped(item), &[shape_representation]))
    });
    judge.every(
        presentation_size,
        1,
        "has a box outside its sheet's context: list it in the sheet",
        |own| {
            let context = |owner: Instance<'_>| owner.link("context_of_items").map(Instance::index);
            let sheet = own.link("unit").map(|unit| unit.link("area").unwrap_or(unit));
            own.link("size").and_then(|size| judge.owners(size)).is_none_or(|owners| {
                owners.iter().any(|&owner| super::agree(context(owner), sheet.and_then(context)))
            })
        },
    );
    judge.every(
        drawing_sheet_revision_usage,
        1,
        "does not put a drawing sheet in a drawing revision",
        |own| {
            may_be(own.link("area"), &[drawing_sheet_revision])
                && may_be(own.link("in_set"), &[drawing_revision])
        },
    );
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
    judge.every(camera_model_d2, 1, "is not in two dimensions", |own| {
        super::agree(super::geometry::dimension(own), Some(2))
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
