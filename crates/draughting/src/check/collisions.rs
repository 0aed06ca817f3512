//! Labels on labels, labels across lines, and leaders that cross.

use std::collections::HashSet;

use kurbo::Rect;
use wiredraft_geometry::{Point, Region, Transform};

use super::Findings;
use super::masks::{Depth, Masks};
use crate::limits::INSPECTED;
use crate::marks::extent::walk_ranked;
use crate::obstacles::{
    LineUse, Obstacle, Obstacles, chords, core, crossed_text, crossing, footprint,
};
use crate::{CalloutKind, CalloutMarks, DiagnosticKind, Figure, Mark, Page};

/// What a line or a label belongs to.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Owner {
    Geometry,
    Hatching,
    Sheet,
    /// By its number among the page's callouts.
    Callout(usize),
    /// By its number among the free texts.
    Text(usize),
}

/// Returns the index of all that is on the page.
pub(super) fn check(page: &Page, findings: &mut Findings) -> Obstacles<Owner> {
    let (callouts, mut texts): (Vec<&CalloutMarks>, Vec<&str>) =
        (page.callouts().collect(), Vec::new());
    let mut inspected = Vec::new();
    let mut number = 0;
    let flatness = page.size.max() * 1e-4;
    let mut room = INSPECTED;
    let masks = Masks::of(page, flatness);
    add(
        &page.furniture,
        &Transform::identity(),
        flatness,
        Owner::Sheet,
        (&mut inspected, &mut room),
        None,
    );
    for (view_number, view) in page.views.iter().enumerate() {
        let first = inspected.len();
        let window =
            Region::nest(view.clip.clone(), 0.0).ok().and_then(|mut regions| regions.pop());
        add(
            &view.geometry,
            &view.transform,
            flatness,
            Owner::Geometry,
            (&mut inspected, &mut room),
            Some((&masks, view_number)),
        );
        for mark in &view.overlay {
            match &mark.figure {
                Figure::Text(label) => {
                    let known = inspected.len();
                    inspected.push((Obstacle::Label(label.corners()), Owner::Text(texts.len())));
                    masks.cut(&mut inspected, known, Depth::of_mark(view_number, mark.rank));
                    texts.push(&label.text);
                }
                _ => add(
                    std::slice::from_ref(mark),
                    &Transform::identity(),
                    flatness,
                    Owner::Hatching,
                    (&mut inspected, &mut room),
                    Some((&masks, view_number)),
                ),
            }
        }
        let unclipped = inspected.len();
        for (index, callout) in view.callouts.iter().enumerate() {
            let known = inspected.len();
            inspected.extend(
                footprint(callout.kind, &callout.marks)
                    .into_iter()
                    .map(|obstacle| (obstacle, Owner::Callout(number))),
            );
            masks.cut(&mut inspected, known, Depth::of_callout(page, view_number, index));
            number += 1;
        }
        if let Some(window) = window {
            let clipped: Vec<_> = inspected
                .drain(first..if view.clips_callouts { inspected.len() } else { unclipped })
                .collect();
            inspected.extend(clipped.into_iter().flat_map(|(obstacle, owner)| {
                shown(obstacle, &window).into_iter().map(move |part| (part, owner))
            }));
        }
    }
    if room == 0 {
        findings.add(DiagnosticKind::NotChecked, Point::origin(), || {
            format!("labels are compared with only the first {INSPECTED} lines")
        });
    }
    for (obstacle, _) in &mut inspected {
        if let Obstacle::Label(corners) = obstacle {
            *corners = core(*corners);
        }
    }
    let mut obstacles = Obstacles::new(
        Rect::new(0.0, 0.0, page.size.x, page.size.y),
        page.size.max() / (inspected.len() as f64).sqrt().max(30.0),
    );
    inspected.iter().for_each(|&(obstacle, owner)| obstacles.add(obstacle, owner));
    let name = |owner: Owner| match owner {
        Owner::Geometry => "a line of the part".to_owned(),
        Owner::Hatching => "hatching".to_owned(),
        Owner::Sheet => "the sheet's form".to_owned(),
        Owner::Callout(number) if callouts[number].kind == CalloutKind::Center => {
            "a centre line".to_owned()
        }
        Owner::Callout(number) => callouts[number].described(),
        Owner::Text(number) => format!("the text {:?}", texts[number]),
    };
    let mut seen = HashSet::new();
    for (obstacle, owner) in inspected.iter().filter(|(obstacle, _)| {
        matches!(obstacle, Obstacle::Label(_) | Obstacle::Line(_, LineUse::Leader))
    }) {
        let mut met = 0;
        obstacles.near(obstacle, |other, other_owner| {
            let found = match (*obstacle, *other) {
                (Obstacle::Label(_), Obstacle::Line(..)) if owner == other_owner => match *owner {
                    Owner::Callout(number) if obstacle.covers(other) => {
                        crossed_text(&callouts[number].marks, other)
                            .map(|at| (DiagnosticKind::LabelOnLine, at, "is crossed by"))
                    }
                    _ => None,
                },
                _ if owner == other_owner => None,
                (Obstacle::Label(_), Obstacle::Label(_))
                    if owner < other_owner && obstacle.covers(other) =>
                {
                    Some((DiagnosticKind::LabelOverlap, obstacle.middle(), "overlaps"))
                }
                (Obstacle::Label(_), Obstacle::Line(..)) if obstacle.covers(other) => {
                    Some((DiagnosticKind::LabelOnLine, obstacle.middle(), "is crossed by"))
                }
                (Obstacle::Line(leader, _), Obstacle::Line(ends, LineUse::Leader))
                    if owner < other_owner =>
                {
                    let slack = 1e-3 * page.size.max();
                    crossing(leader, ends, slack)
                        .filter(|_| crossing(ends, leader, slack).is_some())
                        .map(|at| {
                            (DiagnosticKind::LeadersCross, at, "has a leader that crosses that of")
                        })
                }
                _ => None,
            };
            if let Some((kind, at, verb)) = found {
                met += 1;
                if seen.insert((kind, *owner, *other_owner)) {
                    findings.add(kind, at, || {
                        let other = match owner == other_owner {
                            true => "a line of its own".to_owned(),
                            false => name(*other_owner),
                        };
                        format!("{} {verb} {other}", name(*owner))
                    });
                }
            }
            // A heap of labels would otherwise take the square of its size.
            met < 50
        });
    }
    obstacles
}

fn add(
    marks: &[Mark],
    transform: &Transform,
    flatness: f64,
    owner: Owner,
    (inspected, room): (&mut Vec<(Obstacle, Owner)>, &mut usize),
    in_view: Option<(&Masks, usize)>,
) {
    walk_ranked(marks, transform, 0, &mut |mark, transform, rank| {
        let line = |ends: [Point; 2]| {
            (Obstacle::Line(ends.map(|end| transform.point(end)), LineUse::Edge), owner)
        };
        let known = inspected.len();
        match &mark.figure {
            _ if *room == 0 => {}
            Figure::Curve(curve) => {
                inspected.extend(chords(curve, flatness / transform.scale()).into_iter().map(line))
            }
            Figure::Lines(lines) => inspected.extend(lines.iter().copied().map(line)),
            Figure::Text(label) => inspected.push((Obstacle::Label(label.corners()), owner)),
            _ => {}
        }
        *room = room.saturating_sub(inspected.len() - known);
        if let Some((masks, view)) = in_view {
            masks.cut(inspected, known, Depth::of_mark(view, rank));
        }
    });
}

fn shown(obstacle: Obstacle, window: &Region) -> Vec<Obstacle> {
    let bounds = window.outer().bounds().unwrap_or_default();
    match obstacle {
        _ if !Obstacle::of_rect(bounds).covers(&obstacle) => Vec::new(),
        Obstacle::Line(ends, line_use) => {
            let parts = wiredraft_geometry::Curve::polyline(&ends)
                .and_then(|line| window.clip(&line))
                .unwrap_or_default();
            parts
                .iter()
                .filter_map(|part| Some(Obstacle::Line([part.start()?, part.end()?], line_use)))
                .collect()
        }
        Obstacle::Label(_) => {
            window.contains(obstacle.middle()).then_some(obstacle).into_iter().collect()
        }
    }
}
