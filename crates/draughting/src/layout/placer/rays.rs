//! Finds the promising lengths of leaders without drawing each.

use kurbo::Rect;
use wiredraft_geometry::nalgebra::Rotation2;
use wiredraft_geometry::{Point, Vector};

use super::choices::Ray;
use super::cost::{CLASH, Cost};
use super::{ON_THE_PART, Search};
use crate::field::{Body, Stroke};
use crate::layout::plane::around;
use crate::layout::scene::Found;

/// In text heights.
const LENGTHS: [f64; 22] = [
    2.6, 3.4, 4.3, 5.3, 6.5, 7.8, 9.2, 11.0, 13.0, 15.0, 17.5, 20.0, 23.0, 26.5, 30.0, 35.0, 40.0,
    46.0, 54.0, 64.0, 80.0, 100.0,
];
/// How many of the best are handed on to be drawn.
const SHORTLIST: usize = 5;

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

impl Search<'_> {
    /// The places on the rays that seem free and cheaper than `limit`, best first, each with its ray's penalty.
    pub(super) fn shortlist(&self, rays: &[Ray], mut limit: f64) -> Vec<(Found, f64)> {
        let (stage, height) = (self.stage, self.stage.standard.text.height);
        // The labels look alike wherever the leader ends, as long as it runs the same way.
        let (mut templates, mut found) = ([None; 4], Vec::<(f64, Found, f64)>::new());
        let mut open: Vec<(&Ray, Point, Cost)> = rays
            .iter()
            .map(|ray| (ray, ray.tip, Cost { total: ray.penalty, clash: None }))
            .collect();
        for length in LENGTHS.map(|heights| heights * height) {
            open.retain_mut(|(ray, reached, way)| {
                let spot =
                    Found { share: ray.share, ..Found::at(ray.tip + ray.direction * length) };
                if way.total + length >= limit {
                    return false;
                }
                // The pieces overlap by what a line may touch at its ends.
                let start =
                    if *reached == ray.tip { ray.tip } else { *reached - ray.direction * 0.6 };
                way.count(stage, &Body::Line([start, spot.point], Stroke::Leader), limit);
                *reached = spot.point;
                let template = &mut templates
                    [usize::from(ray.direction.x < 0.0) + 2 * usize::from(ray.direction.y < 0.0)];
                let Some(labels) = *template.get_or_insert_with(|| self.template(spot)) else {
                    return false;
                };
                let labels = Body::of_rect(labels + kurbo::Vec2::new(spot.point.x, spot.point.y));
                let mut cost = Cost {
                    total: way.total
                        + length
                        + if stage.outline.surrounds(labels.middle()) {
                            ON_THE_PART * height
                        } else {
                            0.0
                        },
                    ..*way
                };
                if cost.total < limit {
                    cost.count(stage, &labels, limit);
                }
                if cost.total < limit && cost.clash.is_none() {
                    found.insert(
                        found.partition_point(|other| other.0 <= cost.total + 1e-6),
                        (cost.total, spot, ray.penalty),
                    );
                    found.truncate(SHORTLIST);
                    limit = found
                        .get(SHORTLIST - 1)
                        .map_or(limit, |last| last.0)
                        .min(found[0].0 + 6.0 * height);
                }
                way.clash.is_none()
            });
        }
        found.into_iter().map(|(_, spot, penalty)| (spot, penalty)).collect()
    }

    /// The box around the callout's labels and signs, from the point that it is placed by.
    fn template(&self, spot: Found) -> Option<Rect> {
        let bodies = self.bodies(&self.draw(Some(spot)).ok()?.0);
        let solid = bodies
            .iter()
            .filter(|body| matches!(body, Body::Label(_) | Body::Line(_, Stroke::Sign)));
        let near = |body: &&Body| {
            matches!(body, Body::Label(_))
                || self.entries[self.index].callout.kind() == crate::CalloutKind::Surface
        };
        around(
            solid.filter(near).flat_map(Body::points).map(|point| Point::from(point - spot.point)),
        )
    }

    /// Where the rays meet the lines on which balloons stand: a row above is best.
    pub(super) fn on_rails(&self, rays: &[Ray]) -> Vec<(Found, f64)> {
        let (standard, mut spots) = (self.stage.standard, Vec::new());
        let (height, size) = (
            standard.text.height,
            standard.symbols.balloon_diameter.unwrap_or(standard.symbols.item_height),
        );
        for ring in [0.0, 1.0] {
            let reach = 3.0 * height + size * (0.5 + 1.3 * ring);
            let rails = self.stage.rails.inflate(reach, reach);
            for ray in rays {
                let sides = [
                    (Vector::y(), rails.y1, 0.0),
                    (Vector::x(), rails.x1, 12.0),
                    (-Vector::x(), -rails.x0, 13.0),
                    (-Vector::y(), -rails.y0, 14.0),
                ];
                let meetings =
                    sides.into_iter().filter(|(outward, ..)| ray.direction.dot(outward) > 0.0);
                spots.extend(meetings.map(|(outward, level, penalty)| {
                    let length =
                        (level - ray.tip.coords.dot(&outward)) / ray.direction.dot(&outward);
                    (
                        Found { share: ray.share, ..Found::at(ray.tip + ray.direction * length) },
                        ray.penalty + (penalty + 16.0 * ring) * height,
                        length,
                    )
                }));
            }
        }
        spots.sort_by(|a, b| (a.1 + a.2).total_cmp(&(b.1 + b.2)));
        spots
            .into_iter()
            .take(80)
            .filter(|spot| spot.1 < CLASH)
            .map(|(spot, penalty, _)| (spot, penalty))
            .collect()
    }
}
