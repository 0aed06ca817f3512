//! Finds the promising lengths of leaders without drawing each.

use kurbo::{Rect, Vec2};
use wiredraft_geometry::nalgebra::Rotation2;
use wiredraft_geometry::{Point, Vector};

use super::cost::{Cost, TOUCH};
use super::weights::{BALLOON_SIDES, CLASH, NOTICEABLE, OUT_OF_THE_RUNNING, OUTER_BALLOONS};
use crate::draw::{Candidate, Ray, Surroundings};
use crate::obstacles::{LineUse, Obstacle};

/// In text heights.
const LENGTHS: [f64; 22] = [
    2.6, 3.4, 4.3, 5.3, 6.5, 7.8, 9.2, 11.0, 13.0, 15.0, 17.5, 20.0, 23.0, 26.5, 30.0, 35.0, 40.0,
    46.0, 54.0, 64.0, 80.0, 100.0,
];
/// How many of the best are handed on to be drawn, of leaders and of balloons in line.
const SHORTLIST: usize = 5;
const BALLOON_SHORTLIST: usize = 80;
/// From the annotation to the first line of balloons, in text heights.
const BALLOON_GAP: f64 = 3.0;
/// From that line to the second, in balloons.
const BALLOON_PITCH: f64 = 1.3;

/// The ways between the usual ones, for a callout that those leave no room.
pub(super) fn between(rays: &[Ray]) -> Vec<Ray> {
    let turned = |ray: &Ray, degrees: f64| Ray {
        direction: Rotation2::new(degrees.to_radians()) * ray.direction,
        ..*ray
    };
    rays.iter()
        .flat_map(|ray| [-10.0, -5.0, -2.5, 2.5, 5.0, 10.0].map(|degrees| turned(ray, degrees)))
        .collect()
}

/// The places on the rays that seem free and cheaper than `limit`, best first.
///
/// `ground` gives the cost of what lies under the middle of the texts.
/// `room` gives the box around the callout's texts and signs, from the point that it is placed by.
pub(super) fn shortlist(
    surroundings: &Surroundings,
    rays: &[Ray],
    mut limit: f64,
    ground: impl Fn(Point) -> f64,
    room: impl Fn(Candidate) -> Option<Rect>,
) -> Vec<Candidate> {
    let height = surroundings.standard.text.height;
    // That box is the same wherever the leader ends, as long as it runs into the same quadrant.
    let mut rooms = [None; 4];
    let mut best = Vec::<(f64, Candidate)>::new();
    let mut open: Vec<(&Ray, Point, Cost)> =
        rays.iter().map(|ray| (ray, ray.tip, Cost::new(ray.penalty))).collect();
    for length in LENGTHS.map(|heights| heights * height) {
        open.retain_mut(|(ray, reached, way)| {
            if way.total + length >= limit {
                return false;
            }
            let candidate = ray.candidate(length);
            let knee = candidate.point;
            // The pieces overlap by what a line may touch at its ends.
            let start = if *reached == ray.tip {
                ray.tip
            } else {
                *reached - ray.direction * (2.0 * TOUCH)
            };
            way.count(surroundings, &Obstacle::Line([start, knee], LineUse::Leader), limit);
            *reached = knee;

            let quadrant =
                usize::from(ray.direction.x < 0.0) + 2 * usize::from(ray.direction.y < 0.0);
            let Some(texts) = *rooms[quadrant].get_or_insert_with(|| room(candidate)) else {
                return false;
            };
            let texts = Obstacle::of_rect(texts + Vec2::new(knee.x, knee.y));
            let mut cost = Cost { total: way.total + length, ..*way };
            if cost.total < limit {
                cost.total += ground(texts.middle());
            }
            if cost.total < limit {
                cost.count(surroundings, &texts, limit);
            }
            if cost.total < limit && cost.clash.is_none() {
                let rank = best.partition_point(|other| other.0 <= cost.total + NOTICEABLE);
                best.insert(rank, (cost.total, candidate));
                best.truncate(SHORTLIST);
                let last = best.get(SHORTLIST - 1).map_or(limit, |last| last.0);
                limit = last.min(best[0].0 + OUT_OF_THE_RUNNING * height);
            }
            way.clash.is_none()
        });
    }
    best.into_iter().map(|(_, candidate)| candidate).collect()
}

/// Where the rays meet the lines along which balloons stand, best first.
pub(super) fn on_rails(surroundings: &Surroundings, rays: &[Ray]) -> Vec<Candidate> {
    let symbols = &surroundings.standard.symbols;
    let height = surroundings.standard.text.height;
    let size = symbols.balloon_diameter.unwrap_or(symbols.item_height);
    let mut places = Vec::new();
    for ring in [0.0, 1.0] {
        let reach = BALLOON_GAP * height + size * (0.5 + BALLOON_PITCH * ring);
        let rails = surroundings.rails.inflate(reach, reach);
        let sides = [
            (Vector::y(), rails.y1),
            (Vector::x(), rails.x1),
            (-Vector::x(), -rails.x0),
            (-Vector::y(), -rails.y0),
        ];
        for ray in rays {
            for ((outward, level), side) in sides.into_iter().zip(BALLOON_SIDES) {
                if ray.direction.dot(&outward) > 0.0 {
                    let length =
                        (level - ray.tip.coords.dot(&outward)) / ray.direction.dot(&outward);
                    let penalty = ray.penalty + (side + OUTER_BALLOONS * ring) * height;
                    places.push((penalty + length, Candidate { penalty, ..ray.candidate(length) }));
                }
            }
        }
    }
    places.sort_by(|a, b| a.0.total_cmp(&b.0));
    let best = places.into_iter().take(BALLOON_SHORTLIST).map(|(_, candidate)| candidate);
    best.filter(|candidate| candidate.penalty < CLASH).collect()
}
