//! Loose curves into chains and loops.

use kurbo::Rect;

use crate::boxes::Boxes;
use crate::error::not_negative;
use crate::{Curve, Error, Point, Result, Vector, limits, to_kurbo};

/// An end of a curve. Number `2 i` is the start of curve `i`, and `2 i + 1` its end.
struct End {
    point: Point,
    outward: Vector,
}

impl Curve {
    /// Joins bounded curves whose ends are within `tolerance`, reversing them as needed.
    ///
    /// Every curve is in exactly one result, unchanged in shape, so small gaps remain. A chain that
    /// comes back to its start is closed. The nearest ends are joined first; where several coincide, the
    /// straightest way on is taken. A curve that is shorter than the tolerance becomes a link of the joint where it lies.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let loose = [
    ///     Curve::segment([0.0, 0.0], [4.0, 0.0])?,
    ///     Curve::segment([0.0, 3.0], [4.0, 0.001])?,
    ///     Curve::segment([0.0, 3.0], [0.0, 0.0])?,
    /// ];
    /// let chains = Curve::join(loose, 0.01)?;
    /// assert!(chains.len() == 1 && chains[0].is_closed());
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a curve is endless, `tolerance` is negative or out of range, or there are [too many
    /// contacts](Error::TooManyContacts).
    pub fn join(curves: impl IntoIterator<Item = Self>, tolerance: f64) -> Result<Vec<Self>> {
        let curves: Vec<Self> = curves.into_iter().collect();
        let partners = partners(&curves, not_negative("the tolerance", tolerance)?)?;
        let mut is_used = vec![false; curves.len()];
        let mut chains = Vec::new();
        for index in 0..curves.len() {
            if is_used[index] {
                continue;
            }
            let backward = std::iter::successors(Some(2 * index), |&entry| {
                partners[entry].map(|exit| exit ^ 1)
            });
            let head = backward
                .skip(1)
                .take_while(|&entry| entry != 2 * index)
                .last()
                .filter(|&entry| partners[entry].is_none());
            let first = head.unwrap_or(2 * index);
            let mut links = Vec::new();
            let mut next = Some(first);
            while let Some(entry) = next.filter(|&entry| !is_used[entry / 2]) {
                is_used[entry / 2] = true;
                links.push(if entry % 2 == 0 {
                    curves[entry / 2].clone()
                } else {
                    curves[entry / 2].reversed()?
                });
                next = partners[entry ^ 1];
            }
            chains.push(Self::connected(links, next.is_some())?);
        }
        Ok(chains)
    }
}

/// For each end, the one that it is joined to.
fn partners(curves: &[Curve], tolerance: f64) -> Result<Vec<Option<usize>>> {
    let mut ends = Vec::new();
    let mut partners = Vec::new();
    for curve in curves {
        let domain = curve.bounded_domain("a curve to join")?;
        let points = curve.ends().unwrap_or_default();
        for (point, (t, sign)) in points.into_iter().zip([(domain.start, -1.0), (domain.end, 1.0)])
        {
            partners.push(curve.is_closed().then_some(ends.len() ^ 1));
            ends.push(End { point, outward: curve.tangent(t).unwrap_or_default() * sign });
        }
    }
    let noise = curves.iter().map(Curve::resolution).fold(0.0, f64::max);
    let reach = tolerance.max(noise);
    let spot = |end: &End| Rect::from_origin_size(to_kurbo(end.point), (0.0, 0.0));
    let boxes = Boxes::new(ends.iter().map(spot));
    let mut pairs = Vec::new();
    for (first, end) in ends.iter().enumerate() {
        boxes.overlapping(spot(end).inflate(reach, reach), &mut |second| {
            let gap = (ends[second].point - end.point).norm();
            if first < second && gap <= reach {
                pairs.push((
                    [gap.max(noise), end.outward.dot(&ends[second].outward)],
                    first,
                    second,
                ));
            }
            if pairs.len() > limits::CONTACTS { Err(Error::TooManyContacts) } else { Ok(()) }
        })?;
    }
    pairs.sort_by(|(a, ..), (b, ..)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut joints = Joints::new(partners, curves.iter().map(|curve| curve.length(reach)), reach);
    let pairs = Vec::from_iter(pairs.into_iter().map(|(_, first, second)| [first, second]));
    joints.link(&pairs);
    joints.take_in_scraps(&pairs);
    Ok(joints.partners)
}

/// The chains so far.
struct Joints {
    partners: Vec<Option<usize>>,
    lengths: Vec<f64>,
    /// A chain that is no longer than this is a link, not a loop.
    scrap: f64,
}

impl Joints {
    fn new(partners: Vec<Option<usize>>, lengths: impl Iterator<Item = f64>, reach: f64) -> Self {
        Self { partners, lengths: lengths.collect(), scrap: 3.0 * reach }
    }

    fn pair(&mut self, first: usize, second: usize) {
        self.partners[first] = Some(second);
        self.partners[second] = Some(first);
    }

    /// The ends at which the curves of a chain are entered, from a free end on.
    fn walk(&self, free: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(free), |&entry| self.partners[entry ^ 1])
    }

    /// Joins each pair, in order, whose ends are both free.
    fn link(&mut self, pairs: &[[usize; 2]]) {
        // For a free end: the other end of its chain, and the length between them.
        let reach_of = |free: usize| {
            self.walk(free).fold((free, 0.0), |(_, length), entry| {
                (entry ^ 1, length + self.lengths[entry / 2])
            })
        };
        let ends = 0..self.partners.len();
        let mut chains = Vec::from_iter(
            ends.map(|end| if self.partners[end].is_none() { reach_of(end) } else { (end, 0.0) }),
        );
        for &[first, second] in pairs {
            let [(head, before), (tail, after)] = [chains[first], chains[second]];
            let is_free = self.partners[first].is_none() && self.partners[second].is_none();
            if is_free && (head != second || before > self.scrap) {
                self.pair(first, second);
                chains[head] = (tail, before + after);
                chains[tail] = (head, before + after);
            }
        }
    }

    /// The nearest ends may have passed short curves by, or entered one at its wrong end.
    fn take_in_scraps(&mut self, pairs: &[[usize; 2]]) {
        let count = self.partners.len();
        let mut near = vec![Vec::new(); count];
        for &[first, second] in pairs {
            near[first].push(second);
            near[second].push(first);
        }
        for end in 0..count {
            self.turn_to_reach(end, &near);
        }
        let mut scraps = Vec::new();
        for free in (0..count).filter(|&end| self.partners[end].is_none()) {
            let chain = Vec::from_iter(self.walk(free).map(|entry| entry / 2));
            if chain.iter().map(|&curve| self.lengths[curve]).sum::<f64>() <= self.scrap {
                scraps.extend(chain);
            }
        }
        let mut is_scrap = vec![false; count / 2];
        for &curve in &scraps {
            is_scrap[curve] = true;
            self.partners[2 * curve..][..2].fill(None);
        }
        // Each one that is taken in makes two new joints, where its neighbours may then fit.
        while let Some(curve) = scraps.pop() {
            let [start, end] = [2 * curve, 2 * curve + 1];
            let joint = near[start].iter().find_map(|&before| {
                let after = self.partners[before].filter(|after| near[end].contains(after))?;
                Some([before, after])
            });
            if let Some([before, after]) = joint.filter(|_| is_scrap[curve]) {
                self.pair(before, start);
                self.pair(end, after);
                is_scrap[curve] = false;
                scraps.extend(
                    near[start]
                        .iter()
                        .chain(&near[end])
                        .map(|end| end / 2)
                        .filter(|&other| is_scrap[other]),
                );
            }
        }
        self.link(pairs);
    }

    /// Turns round a short curve at the free end of a longer chain, if its other end then reaches another free one.
    fn turn_to_reach(&mut self, free: usize, near: &[Vec<usize>]) {
        let inner = free ^ 1;
        let Some(held) = self.partners[inner].filter(|held| near[free].contains(held)) else {
            return;
        };
        let is_free = |end: &&usize| **end != free && self.partners[**end].is_none();
        if self.partners[free].is_none()
            && self.lengths[free / 2] <= self.scrap
            && let Some(&beyond) = near[inner].iter().find(is_free)
            && self.walk(free).take(16).map(|entry| self.lengths[entry / 2]).sum::<f64>()
                > self.scrap
        {
            self.pair(held, free);
            self.pair(inner, beyond);
        }
    }
}
