//! The rules of callouts (parts 101, 506 and 1312), as AP242 has them.

use foldhash::HashSet;

use super::{Judge, may_be};
use crate::schema::Entity::{self, *};
use crate::schema::Instance;

const DIRECTED: [Entity; 3] =
    [leader_directed_callout, projection_directed_callout, dimension_curve_directed_callout];
const PAIRABLE: [Entity; 6] = [
    angular_dimension,
    curve_dimension,
    diameter_dimension,
    linear_dimension,
    ordinate_dimension,
    radius_dimension,
];
const TEXT_NAMES: [&str; 5] =
    ["dimension value", "tolerance value", "unit text", "prefix text", "suffix text"];

impl<'g> Judge<'g> {
    fn held(&self, callout: Instance<'g>, entity: Entity) -> usize {
        self.links(callout, "contents").into_iter().filter(|content| content.is(entity)).count()
    }

    fn text_names(&self, callout: Option<Instance<'g>>) -> Vec<String> {
        let contents = callout.map(|callout| self.links(callout, "contents")).unwrap_or_default();
        contents
            .into_iter()
            .filter(|content| content.is(annotation_text_occurrence))
            .map(Instance::name)
            .collect()
    }

    /// How many relationships of this type and name lead from the callout.
    fn relations(&self, callout: Instance<'g>, entity: Entity, name: &str) -> usize {
        self.users_as(callout, entity, "relating_draughting_callout")
            .filter(|relation| relation.name() == name)
            .count()
    }

    fn is_subset(&self, [whole, part]: [Option<Instance<'g>>; 2]) -> bool {
        whole.zip(part).is_none_or(|(whole, part)| {
            let whole: HashSet<_> = self.links(whole, "contents").into_iter().collect();
            self.links(part, "contents").iter().all(|content| whole.contains(content))
        })
    }
}

pub(super) fn check(judge: &Judge<'_>) {
    directed(judge);
    curves(judge);
    dimensions(judge);
    relationships(judge);
}

fn directed(judge: &Judge<'_>) {
    let several = |callout| {
        (
            super::count(callout, "contents").is_none_or(|count| count >= 2),
            "has fewer than two contents",
        )
    };
    judge.rules(draughting_callout, |own| {
        let [leaders, projections, lines] =
            [leader_curve, projection_curve, dimension_curve].map(|kind| judge.held(own, kind));
        let [led, projected, measured] = DIRECTED.map(|kind| may_be(Some(own), &[kind]));
        [(
            leaders == 0 || (led && projections == 0) || (projected && lines == 0) || measured,
            "has a leader, but is not the kind of directed callout that its curves call for",
        )]
    });
    judge.rules(dimension_curve_directed_callout, |own| {
        [
            (judge.held(own, dimension_curve) <= 2, "has more than two dimension curves"),
            several(own),
        ]
    });
    judge.rules(leader_directed_callout, |own| {
        [(judge.held(own, leader_curve) >= 1, "has no leader curve"), several(own)]
    });
    judge.rules(projection_directed_callout, |own| {
        [
            (judge.held(own, projection_curve) <= 2, "has more than two projection curves"),
            several(own),
        ]
    });
    judge.rules(radius_dimension, |own| {
        [(judge.held(own, projection_curve) <= 1, "has more than one projection curve")]
    });
    judge.rules(leader_directed_dimension, |own| {
        [(judge.held(own, leader_curve) == 1, "does not have exactly one leader curve")]
    });
    judge.rules(dimension_callout, |own| {
        [0, 1, 2].map(|at| {
            let has_curves = judge.held(own, [leader_curve, projection_curve, dimension_curve][at]) > 0;
            (has_curves == own.is(DIRECTED[at]), "is directed by a kind of curve that it lacks, or has one that it is not directed by")
        })
    });
    judge.rules(surface_condition_callout, |own| {
        let kinds =
            [annotation_curve_occurrence, annotation_symbol_occurrence, annotation_text_occurrence];
        [(
            judge.links(own, "contents").into_iter().all(|content| may_be(Some(content), &kinds)),
            "holds something other than curves, symbols and texts",
        )]
    });
}

fn curves<'g>(judge: &Judge<'g>) {
    let is_in = |own: Instance<'g>, kind| judge.users(own).any(|user| may_be(Some(user), &[kind]));
    judge.rules(dimension_curve, |own| {
        let ends = judge.users_as(own, dimension_curve_terminator, "annotated_curve");
        let roles: Vec<_> =
            ends.map(|end| end.get("role").and_then(|role| role.enumeration()).ok()).collect();
        [
            (roles.len() <= 2, "has more than two terminators"),
            (
                is_in(own, dimension_curve_directed_callout),
                "is in no dimension_curve_directed_callout",
            ),
            (
                ["ORIGIN", "TARGET"]
                    .iter()
                    .all(|&role| roles.iter().filter(|&&own| own == Some(role)).count() <= 1),
                "has two terminators of one role",
            ),
        ]
    });
    judge.rules(leader_curve, |own| {
        [(is_in(own, leader_directed_callout), "is in no leader_directed_callout")]
    });
    judge.rules(dimension_curve_terminator, |own| {
        [(
            may_be(own.link("annotated_curve"), &[dimension_curve]),
            "ends a curve that is no dimension_curve",
        )]
    });
    judge.rules(leader_terminator, |own| {
        [(
            may_be(own.link("annotated_curve"), &[leader_curve]),
            "ends a curve that is no leader_curve",
        )]
    });
}

fn dimensions(judge: &Judge<'_>) {
    judge.rules(draughting_elements, |own| {
        let mut leaders =
            judge.links(own, "contents").into_iter().filter(|content| content.is(leader_curve));
        let [primary, secondary] = ["primary", "secondary"]
            .map(|name| judge.relations(own, dimension_callout_relationship, name));
        [
            (
                leaders.all(|leader| {
                    judge.users(leader).filter(|user| user.is(leader_directed_callout)).count() <= 1
                }),
                "shares a leader with another callout",
            ),
            (
                !own.is(dimension_curve_directed_callout) || judge.held(own, projection_curve) <= 2,
                "has more than two projection curves",
            ),
            (primary <= 1, "has several primary values"),
            (secondary <= 1, "has several secondary values"),
            (secondary == 0 || primary == 1, "has a secondary value, but not exactly one primary"),
        ]
    });
    judge.rules(structured_dimension_callout, |own| {
        let names = judge.text_names(Some(own));
        let has = |wanted: &str| names.iter().any(|name| name == wanted);
        let [prefixes, suffixes] = ["prefix", "suffix"]
            .map(|name| judge.relations(own, dimension_callout_component_relationship, name));
        [
            (
                !own.is_any(&DIRECTED)
                    && !own.is_any(&[
                        datum_feature_callout,
                        datum_target_callout,
                        geometrical_tolerance_callout,
                    ]),
                "is also a directed, datum or tolerance callout: make it a callout of its own",
            ),
            (
                names.iter().all(|name| TEXT_NAMES.contains(&name.as_str())),
                "has a text that is not named as a value, tolerance, unit, prefix or suffix",
            ),
            (has("dimension value"), "has no text named 'dimension value'"),
            (prefixes <= 1, "has several prefixes"),
            (suffixes <= 1, "has several suffixes"),
            (
                !has("prefix text") || prefixes == 1,
                "has a prefix text, but not exactly one 'prefix' relationship",
            ),
            (
                !has("suffix text") || suffixes == 1,
                "has a suffix text, but not exactly one 'suffix' relationship",
            ),
        ]
    });
}

fn relationships<'g>(judge: &Judge<'g>) {
    let sides = |relation: Instance<'g>| {
        ["relating_draughting_callout", "related_draughting_callout"]
            .map(|side| relation.link(side))
    };
    let is_named =
        |relation: Instance<'_>, names: [&str; 2]| names.contains(&relation.name().as_str());
    let subset = |own| {
        (judge.is_subset(sides(own)), "relates a callout with contents that the relating one lacks")
    };
    judge.rules(dimension_callout_relationship, |own| {
        let [whole, part] = sides(own);
        [
            (is_named(own, ["primary", "secondary"]), "is named neither 'primary' nor 'secondary'"),
            (
                may_be(whole, &PAIRABLE) || may_be(whole, &[leader_directed_dimension]),
                "leads from a callout that is no dimension",
            ),
            (!part.is_some_and(|part| part.is_any(&DIRECTED)), "leads to a directed callout"),
            subset(own),
        ]
    });
    judge.rules(dimension_callout_component_relationship, |own| {
        let [whole, part] = sides(own);
        // As published, WR5 and WR6 each demand their name outright. The text makes it a condition.
        let names_suit = |name: &str, text: &str| {
            own.name() != name || judge.text_names(part).iter().all(|found| found == text)
        };
        [
            (is_named(own, ["prefix", "suffix"]), "is named neither 'prefix' nor 'suffix'"),
            (
                may_be(whole, &[structured_dimension_callout]),
                "leads from a callout that is not structured",
            ),
            (
                !part.is_some_and(|part| {
                    part.is_any(&DIRECTED) || part.is(structured_dimension_callout)
                }),
                "leads to a directed or structured callout",
            ),
            subset(own),
            (
                names_suit("prefix", "prefix text"),
                "leads to a prefix with a text not named 'prefix text'",
            ),
            (
                names_suit("suffix", "suffix text"),
                "leads to a suffix with a text not named 'suffix text'",
            ),
        ]
    });
    judge.rules(dimension_pair, |own| {
        let is_one_kind = |side: Option<Instance<'_>>| {
            side.is_none_or(|side| PAIRABLE.iter().filter(|&&kind| side.is(kind)).count() == 1)
        };
        let [first, second] = sides(own).map(is_one_kind);
        [
            (is_named(own, ["chained", "parallel"]), "is named neither 'chained' nor 'parallel'"),
            (
                first,
                "has a predecessor that is not one kind of dimension with a line or an ordinate",
            ),
            (
                second,
                "has a successor that is not one kind of dimension with a line or an ordinate",
            ),
        ]
    });
}
