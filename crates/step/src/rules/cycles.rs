//! The rules that nothing may be defined in terms of itself.

use foldhash::HashMap;

use super::Judge;
use crate::schema::Entity::*;
use crate::schema::Instance;

pub(super) fn check<'g>(judge: &Judge<'g>) {
    // Reading has named the items of these two that it met, with the whole cycle.
    if !judge.report.has("mapped_item.WR1") {
        find(judge, "mapped_item.WR1", judge.graph.all(mapped_item), |own| {
            match own.is(mapped_item) {
                true => own
                    .link("mapping_source")
                    .and_then(|map| map.link("mapped_representation"))
                    .into_iter()
                    .collect(),
                false => own.links("items").filter(|item| item.is(mapped_item)).collect(),
            }
        });
    }
    if !judge.report.has("curve_replica.WR2") {
        find(judge, "curve_replica.WR2", judge.graph.all(curve_replica), |own| {
            own.links("parent_curve").filter(|parent| parent.is(curve_replica)).collect()
        });
    }
    find(judge, "composite_text.WR1", judge.graph.all(composite_text), |own| {
        own.links("collected_text").collect()
    });
    find(judge, "founded_item.WR2", judge.graph.all(founded_item), |own| {
        own.references().filter(|used| used.is(founded_item)).collect()
    });
    find(judge, "product_definition_usage.WR1", judge.graph.all(product_definition_usage), |own| {
        match own.is(product_definition_usage) {
            true => own.links("related_product_definition").collect(),
            false => judge
                .users_as(own, product_definition_usage, "relating_product_definition")
                .collect(),
        }
    });
}

/// Depth first, without recursion. Each instance is left once, so the work is linear.
fn find<'g>(
    judge: &Judge<'g>,
    code: &str,
    roots: impl Iterator<Item = Instance<'g>>,
    next: impl Fn(Instance<'g>) -> Vec<Instance<'g>>,
) {
    let mut is_open: HashMap<Instance<'g>, bool> = HashMap::default();
    let mut stack: Vec<(Option<Instance<'g>>, Vec<Instance<'g>>)> = vec![(None, roots.collect())];
    while let Some((own, pending)) = stack.last_mut() {
        let Some(step) = pending.pop() else {
            is_open.extend(own.map(|own| (own, false)));
            stack.pop();
            continue;
        };
        match is_open.get(&step) {
            Some(true) => judge.broken(code, step, "is defined in terms of itself"),
            Some(false) => {}
            None => {
                is_open.insert(step, true);
                stack.push((Some(step), next(step)));
            }
        }
    }
}
