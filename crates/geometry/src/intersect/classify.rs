//! From the contacts of strands to the intersections of curves.

use std::collections::HashMap;
use std::f64::consts::TAU;

use super::contact::{Contact, for_each_contact};
use super::{Intersection, Meeting};
use crate::groups::Groups;
use crate::plane::turn;
use crate::strand::{Event, Path, Strand, Strands};
use crate::{Point, Result, Vector};

/// The strands of two curves, or twice those of one.
pub(super) struct Pairing<'a> {
    pub(super) strands: [&'a Strands<'a>; 2],
    pub(super) is_one_curve: bool,
    pub(super) tolerance: f64,
}

/// A stretch along which the curves run together.
struct Shared {
    ends: [Meeting; 2],
    /// Those that it ends on.
    strands: [usize; 2],
    is_opposed: bool,
}

impl Pairing<'_> {
    pub(super) fn intersections(&self) -> Result<Vec<Intersection>> {
        let others = (!self.is_one_curve).then_some(self.strands[1]);
        let mut found = Vec::new();
        let mut contacts = Vec::new();
        for_each_contact(self.strands[0], others, self.tolerance, |strands, events| {
            let pair = self.pair(strands);
            match events {
                // Most contacts need no look at their neighbours.
                [only] if only.end.is_none() && !self.is_tangent(pair, only) => {
                    found.push(Intersection::Crossing(meeting(pair, only)));
                }
                _ => contacts.push(Contact { strands, events: events.into() }),
            }
        })?;
        let mut groups = self.link(&contacts);
        let mut grouped: Vec<(usize, &Contact)> = contacts
            .iter()
            .enumerate()
            .map(|(index, contact)| (groups.find(index), contact))
            .collect();
        grouped.sort_by_key(|&(group, _)| group);
        for group in grouped.chunk_by(|a, b| a.0 == b.0) {
            let group: Vec<&Contact> = group.iter().map(|member| member.1).collect();
            let overlaps = self.overlaps(&group);
            if overlaps.is_empty() && !group.iter().any(|contact| self.is_joint(contact)) {
                found.extend(self.single(&group));
            }
            found.extend(overlaps);
        }
        Ok(found)
    }

    fn pair(&self, strands: [usize; 2]) -> [&Strand<'_>; 2] {
        [&self.strands[0].list[strands[0]], &self.strands[1].list[strands[1]]]
    }

    /// The strand that joins on at the start (0) or the end (1) of another.
    fn neighbour(&self, curve: usize, index: usize, end: usize) -> Option<usize> {
        let strands = &self.strands[curve].list;
        let other = (index + [strands.len() - 1, 1][end]) % strands.len();
        let gap = (strands[other].ends[1 - end] - strands[index].ends[end]).norm();
        (other != index && gap <= self.tolerance).then_some(other)
    }

    /// Groups contacts that go on over the end of a strand.
    fn link(&self, contacts: &[Contact]) -> Groups {
        let mut by_strands: HashMap<[usize; 2], Vec<usize>> = HashMap::new();
        let mut groups = Groups::new(contacts.len());
        for (index, contact) in contacts.iter().enumerate() {
            // Each strand nearby, with the joint that leads to it.
            let [firsts, seconds] = [0, 1].map(|curve| {
                let strand = contact.strands[curve];
                let beyond = move |end: usize| {
                    let joint = self.strands[curve].list[strand].ends[end];
                    Some((self.neighbour(curve, strand, end)?, Some(joint)))
                };
                [Some((strand, None)), beyond(0), beyond(1)].into_iter().flatten()
            });
            for ((i, first), (j, second)) in
                firsts.flat_map(|i| seconds.clone().map(move |j| (i, j)))
            {
                let key = if self.is_one_curve { [i.min(j), i.max(j)] } else { [i, j] };
                for &other in by_strands.get(&key).into_iter().flatten() {
                    if self.share_an_end([contact, &contacts[other]], [first, second]) {
                        groups.unite(index, other);
                    }
                }
            }
            by_strands.entry(contact.strands).or_default().push(index);
        }
        groups
    }

    /// The end must be at the joints, since two strands in a row can also meet at their far ends.
    fn share_an_end(&self, [first, second]: [&Contact; 2], joints: [Option<Point>; 2]) -> bool {
        let is_shared = |event: &Event| {
            let is_near = |point: &Point| (event.point - point).norm() <= 3.0 * self.tolerance;
            joints.iter().flatten().all(is_near)
                && second.events.iter().any(|other| is_near(&other.point))
        };
        first.events.iter().filter(|event| event.end.is_some()).any(is_shared)
    }

    /// Whether it is only where one strand of a curve leads into the next.
    fn is_joint(&self, contact: &Contact) -> bool {
        let [i, j] = contact.strands;
        let joins_at = |end: usize| {
            let joint = self.strands[0].list[i].ends[end];
            self.neighbour(0, i, end) == Some(j)
                && contact.events.iter().any(|event| (event.point - joint).norm() <= self.tolerance)
        };
        self.is_one_curve && (joins_at(0) || joins_at(1))
    }

    /// The shared stretches, merged as far as both curves run on without passing a seam.
    fn overlaps(&self, group: &[&Contact]) -> Vec<Intersection> {
        let stretch = |contact: &&Contact| {
            let pair = self.pair(contact.strands);
            let events = contact.overlap(pair, self.tolerance)?;
            let ends = events.map(|event| meeting(pair, &event));
            Some(Shared {
                ends,
                strands: contact.strands,
                is_opposed: events[1].s[1] < events[0].s[1],
            })
        };
        let mut stretches: Vec<Shared> = group.iter().filter_map(stretch).collect();
        stretches.sort_by(|a, b| a.ends[0].parameters[0].total_cmp(&b.ends[0].parameters[0]));
        let mut merged: Vec<Shared> = Vec::new();
        for next in stretches {
            match merged.iter_mut().rev().find(|last| self.leads_on(last, &next)) {
                Some(last) => (last.ends[1], last.strands) = (next.ends[1], next.strands),
                None => merged.push(next),
            }
        }
        merged.iter().map(|shared| Intersection::Overlap(shared.ends[0], shared.ends[1])).collect()
    }

    fn leads_on(&self, last: &Shared, next: &Shared) -> bool {
        let reach = 8.0 * self.tolerance;
        let follows = |curve: usize, from: &Shared, to: &Shared| {
            let from = from.strands[curve];
            let to = to.strands[curve];
            from <= to
                && (from + 1..to)
                    .all(|skipped| self.strands[curve].list[skipped].chord().norm() <= reach)
        };
        last.is_opposed == next.is_opposed
            && (next.ends[0].point - last.ends[1].point).norm() <= reach
            && follows(0, last, next)
            && if last.is_opposed { follows(1, next, last) } else { follows(1, last, next) }
    }

    fn single(&self, group: &[&Contact]) -> Option<Intersection> {
        let events = || {
            group
                .iter()
                .flat_map(|&contact| contact.events.iter().map(move |event| (contact, event)))
        };
        let least = |measure: fn(&Event, [&Strand; 2]) -> f64| {
            let of =
                |(contact, event): &(&Contact, &Event)| measure(event, self.pair(contact.strands));
            events().min_by(|a, b| of(a).total_cmp(&of(b)))
        };
        let (contact, flattest) = least(|event, pair| event.sine(pair).abs())?;
        if self.is_tangent(self.pair(contact.strands), flattest) {
            return Some(Intersection::Tangent(meeting(self.pair(contact.strands), flattest)));
        }
        let (contact, nearest) = least(Event::gap)?;
        let meeting = meeting(self.pair(contact.strands), nearest);
        let [Some([back, ahead]), Some(others)] =
            [0, 1].map(|curve| self.rays(curve, contact, nearest))
        else {
            return Some(Intersection::Touch(meeting));
        };
        let [one, other] =
            others.map(|ray| turn(ahead, ray).rem_euclid(TAU) < turn(ahead, back).rem_euclid(TAU));
        Some(if one == other {
            Intersection::Touch(meeting)
        } else {
            Intersection::Crossing(meeting)
        })
    }

    /// Whether moving a curve by the tolerance could make the two parallel here.
    fn is_tangent(&self, [a, b]: [&Strand; 2], event: &Event) -> bool {
        let tangents = [a.tangent(event.s[0]), b.tangent(event.s[1])];
        let sense = tangents[0].dot(&tangents[1]);
        let bend = |strand: &Strand| match strand.path {
            Path::Circline { curvature, .. } => curvature,
            Path::Free(_) => {
                turn(strand.tangents[0], strand.tangents[1])
                    / strand.chord().norm().max(self.tolerance)
            }
        };
        let slack = || 2.0 * self.tolerance * (bend(a) - bend(b) * sense).abs();
        sense.abs() > 0.99 && tangents[0].perp(&tangents[1]).abs() <= slack().sqrt().max(1e-10)
    }

    /// The directions in which a curve leaves the event, backward and forward, unless it ends there.
    fn rays(&self, curve: usize, contact: &Contact, event: &Event) -> Option<[Vector; 2]> {
        let index = contact.strands[curve];
        let strand = self.pair(contact.strands)[curve];
        let [back, ahead] = [0, 1].map(|end| {
            if (strand.ends[end] - event.point).norm() > self.tolerance {
                return Some(strand.tangent(event.s[curve]));
            }
            Some(self.strands[curve].list[self.neighbour(curve, index, end)?].tangents[1 - end])
        });
        Some([-back?, ahead?])
    }
}

fn meeting(pair: [&Strand; 2], event: &Event) -> Meeting {
    let parameters = [pair[0].parameter(event.s[0]), pair[1].parameter(event.s[1])];
    let is_on_second = event.end.is_some_and(|[strand, _]| strand == 1);
    Meeting {
        point: if is_on_second { pair[0].point(event.s[0]) } else { event.point },
        parameters,
    }
}
