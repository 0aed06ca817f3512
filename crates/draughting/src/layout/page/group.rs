//! Views that move as one: a front view, and those that are projected from it.

use kurbo::{Rect, Vec2};
use wiredraft_geometry::{Point, Transform};

use super::labels;
use crate::layout::view::PreparedView;
use crate::plane::overlap;
use crate::{Projection, Result, Scale, Sheet, Viewpoint};

/// A view at its scale, with its origin or its detail's centre at the paper's origin.
pub(super) struct ScaledView {
    transform: Transform,
    at: Option<Vec2>,
    reach: Rect,
    /// The view that it stays in line with, and how it is projected from that.
    projected_from: Option<(usize, Viewpoint)>,
    is_detail: bool,
    is_named: bool,
    is_settled: bool,
}

impl ScaledView {
    pub(super) fn all(
        sheet: &Sheet,
        prepared_views: &[PreparedView],
        scales: &[Scale],
    ) -> Result<Vec<Self>> {
        let scaled = |(index, front): (usize, usize)| {
            let view = &sheet.views[index];
            let prepared = &prepared_views[index];
            let origin = prepared.detail.map_or(Point::origin(), |(center, _)| center);
            let transform = Transform::translation(-origin.coords)?
                .then(&Transform::scaling(scales[index].factor())?)
                .then(&Transform::rotation(view.framing.angle)?);
            let reach = prepared.reach(transform)?;
            let label = labels::room(view, prepared.standard);
            let is_removed = (view.label.is_some() && view.at.is_some())
                || !Scale::agree(scales[index].factor(), scales[front].factor());
            Ok(Self {
                transform,
                at: view.at.map(|at| Vec2::new(at.x, at.y)),
                reach: Rect::new(reach.x0, reach.y0 - label[0], reach.x1, reach.y1 + label[1]),
                projected_from: view.viewpoint.filter(|_| !is_removed).map(|from| (front, from)),
                is_detail: view.is_detail(),
                is_named: view.label.is_some(),
                is_settled: sheet.size.is_some() && view.at.is_some() && view.scale.is_some(),
            })
        };
        sheet.fronts()?.into_iter().enumerate().map(scaled).collect()
    }
}

/// Its coordinates have the origin of the front view as theirs. Most groups are a single view.
pub(super) struct Group {
    /// The front view first.
    pub(super) members: Vec<Member>,
    pub(super) reach: Rect,
    /// Its place on paper, if one of its views has been given one.
    pub(super) at: Option<Vec2>,
    /// Whether its origin stays level with those of its like.
    pub(super) is_level: bool,
    /// Whether it has a name, and so need not stand in line with the others.
    pub(super) is_named: bool,
}

pub(super) struct Member {
    /// Among the views of the sheet.
    index: usize,
    offset: Vec2,
    pub(super) reach: Rect,
    pub(super) has_given_place: bool,
    /// Whether its place, scale and sheet are given, so that no choice can help it fit.
    pub(super) is_settled: bool,
}

impl Group {
    /// The groups of a sheet, with `gap` between the views of each.
    pub(super) fn all(views: &[ScaledView], projection: Projection, gap: f64) -> Vec<Self> {
        let mut by_front = vec![Vec::new(); views.len()];
        for (index, view) in views.iter().enumerate() {
            by_front[view.projected_from.map_or(index, |(front, _)| front)].push(index);
        }
        by_front.retain(|indices| !indices.is_empty());
        by_front.iter().map(|indices| Self::new(views, indices, projection, gap)).collect()
    }

    fn new(views: &[ScaledView], indices: &[usize], projection: Projection, gap: f64) -> Self {
        let members = Vec::from_iter(indices.iter().map(|&index| &views[index]));
        let unbound = unfold(&members, None, projection, gap);
        let at = members.iter().zip(unbound).find_map(|(view, offset)| Some(view.at? - offset));
        let offsets = unfold(&members, at, projection, gap);
        let front = members[0];
        let members = Vec::from_iter(indices.iter().zip(offsets).map(|(&index, offset)| Member {
            index,
            offset,
            reach: views[index].reach + offset,
            has_given_place: views[index].at.is_some(),
            is_settled: views[index].is_settled,
        }));
        Self {
            reach: members.iter().fold(front.reach, |all, member| all.union(member.reach)),
            members,
            at,
            is_level: !front.is_detail,
            is_named: front.is_named,
        }
    }
}

/// Where each view lies from the first, which is the front view. If that has a place on paper, the places that
/// others were given are kept.
fn unfold(
    views: &[&ScaledView],
    front_at: Option<Vec2>,
    projection: Projection,
    gap: f64,
) -> Vec<Vec2> {
    let viewpoint = |index: usize| views[index].projected_from.map(|(_, viewpoint)| viewpoint);
    let has = |wanted| (1..views.len()).any(|index| viewpoint(index) == Some(wanted));
    // The rear view ends the row, beyond a side view if there is one.
    let before_rear = if has(Viewpoint::Right) && !has(Viewpoint::Left) {
        Viewpoint::Right
    } else {
        Viewpoint::Left
    };
    let given = |index: usize| Some(views[index].at? - front_at?);
    let mut order =
        Vec::from_iter((1..views.len()).filter_map(|index| Some((index, viewpoint(index)?))));
    order.sort_by_key(|&(index, from)| (given(index).is_none(), from == Viewpoint::Behind));

    let mut offsets = vec![Vec2::ZERO; views.len()];
    // The box around the views in each direction from the front view, and around that itself.
    let mut arms = vec![(Vec2::ZERO, views[0].reach)];
    for (index, from) in order {
        let direction =
            projection.direction(if from == Viewpoint::Behind { before_rear } else { from });
        let reach = views[index].reach;
        let across = direction.turn_90();
        let is_in_the_way = |&&(way, arm): &&(Vec2, Rect)| {
            way == Vec2::ZERO
                || way == direction
                || overlap(span(arm.inflate(gap / 2.0, gap / 2.0), across), span(reach, across))
        };
        let ends = arms.iter().filter(is_in_the_way).map(|&(_, arm)| span(arm, direction)[1]);
        let distance = ends.fold(f64::NEG_INFINITY, f64::max) + gap - span(reach, direction)[0];
        offsets[index] = given(index).unwrap_or(direction * distance);
        match arms.iter_mut().find(|(way, _)| *way == direction) {
            Some((_, arm)) => *arm = arm.union(reach + offsets[index]),
            None => arms.push((direction, reach + offsets[index])),
        }
    }
    offsets
}

/// The least and the greatest reach of a box along an axis.
fn span(rect: Rect, axis: Vec2) -> [f64; 2] {
    crate::plane::range([
        Vec2::new(rect.x0, rect.y0).dot(axis),
        Vec2::new(rect.x1, rect.y1).dot(axis),
    ])
}

/// From each view's model to the paper, once the groups have their places.
pub(super) fn transforms(
    views: &[ScaledView],
    groups: &[Group],
    places: &[Vec2],
) -> Result<Vec<Transform>> {
    let mut transforms = vec![Transform::identity(); views.len()];
    for (group, &place) in groups.iter().zip(places) {
        for member in &group.members {
            let view = &views[member.index];
            let at = view.at.unwrap_or(place + member.offset);
            transforms[member.index] = view.transform.then(&Transform::translation([at.x, at.y])?);
        }
    }
    Ok(transforms)
}
