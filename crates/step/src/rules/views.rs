//! The rules of views, cameras and sheets (parts 46 and 101).

use super::{Judge, may_be, number};

use crate::schema::Entity::*;
use crate::schema::Instance;

pub(super) fn mapped(item: Instance<'_>) -> Option<Instance<'_>> {
    item.link("mapping_source")?.link("mapped_representation")
}

pub(super) fn check(judge: &Judge<'_>) {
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
