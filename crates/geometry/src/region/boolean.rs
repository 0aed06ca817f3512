//! Adding and cutting regions, and filling loops that cross.

use super::Region;
use crate::arrangement::{Key, Loops, Step};
use crate::{Curve, Error, Result};

/// Which points [`Region::combine`] keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boolean {
    /// Those in any operand.
    Union,
    /// Those in every operand.
    Intersection,
    /// Those in the first operand and in no other.
    Difference,
    /// Those in an odd number of operands.
    Xor,
}

/// Which points [`Region::fill`] keeps, by how often the loops go anticlockwise round them in all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FillRule {
    /// An odd number of times.
    EvenOdd,
    /// Any number but zero.
    NonZero,
    /// More than zero.
    Positive,
    /// Less than zero.
    Negative,
}

impl Region {
    /// A boolean operation on any number of operands. Each is one region, or several that count as
    /// their union.
    ///
    /// Nothing is approximated: lines stay lines, arcs stay arcs, and other curves give stretches of
    /// themselves. Neighbouring parts of one line or circle are merged. The results come largest first,
    /// and may touch each other at points. Each tells its [origins](Self::origins).
    ///
    /// ```
    /// # use wiredraft_geometry::{Boolean, Curve, Region};
    /// let tile = |x| Region::new(Curve::rectangle([x, 0.0], [x + 10.0, 10.0])?);
    /// let strip = Region::combine(Boolean::Union, [tile(0.0)?, tile(10.0)?, tile(15.0)?])?;
    /// assert_eq!((strip.len(), strip[0].area()), (1, 250.0));
    /// assert_eq!(strip[0].outer().corners().len(), 4);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are [too many contacts](Error::TooManyContacts), or some are
    /// [unresolved](Error::Unresolved).
    pub fn combine(
        operation: Boolean,
        operands: impl IntoIterator<Item = impl AsRef<[Self]>>,
    ) -> Result<Vec<Self>> {
        let mut loops = Loops::default();
        let mut count = 0;
        for (operand, regions) in operands.into_iter().enumerate() {
            for (region, one) in regions.as_ref().iter().enumerate() {
                for (boundary, curve) in one.loops.iter().enumerate() {
                    loops.add(curve, Key { operand, region, boundary });
                }
            }
            count += 1;
        }
        loops.arranged(|arrangement| {
            let mut windings = vec![0; count];
            let mut covering = 0;
            let mut is_inside = Vec::new();
            arrangement.tour(|step| match step {
                Step::Across(source, change) => {
                    let winding = &mut windings[loops.list[source.owner as usize].key.operand];
                    covering -= usize::from(*winding > 0);
                    *winding += change;
                    covering += usize::from(*winding > 0);
                }
                Step::Into(_) => is_inside.push(match operation {
                    _ if covering == 0 => false,
                    Boolean::Union => true,
                    Boolean::Intersection => covering == count,
                    Boolean::Difference => covering == 1 && windings[0] > 0,
                    Boolean::Xor => covering % 2 == 1,
                }),
            });
            Self::traced(arrangement, &is_inside, true)
        })
    }

    /// What lies in this region or in `other`, which is one region or several.
    ///
    /// # Errors
    ///
    /// As for [`combine`](Self::combine).
    pub fn union(&self, other: impl AsRef<[Self]>) -> Result<Vec<Self>> {
        Self::combine(Boolean::Union, [self.as_ref(), other.as_ref()])
    }

    /// What lies both in this region and in `other`.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Region};
    /// let disc = |x| Region::new(Curve::circle([x, 0.0], 1.0)?);
    /// let lens = disc(0.0)?.intersection(disc(1.0)?)?;
    /// assert!((lens[0].area() - 1.228370).abs() < 1e-6);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`combine`](Self::combine).
    pub fn intersection(&self, other: impl AsRef<[Self]>) -> Result<Vec<Self>> {
        Self::combine(Boolean::Intersection, [self.as_ref(), other.as_ref()])
    }

    /// What is left of this region when `other` is cut out of it.
    ///
    /// # Errors
    ///
    /// As for [`combine`](Self::combine).
    pub fn difference(&self, other: impl AsRef<[Self]>) -> Result<Vec<Self>> {
        Self::combine(Boolean::Difference, [self.as_ref(), other.as_ref()])
    }

    /// What lies in this region or in `other`, but not in both.
    ///
    /// # Errors
    ///
    /// As for [`combine`](Self::combine).
    pub fn xor(&self, other: impl AsRef<[Self]>) -> Result<Vec<Self>> {
        Self::combine(Boolean::Xor, [self.as_ref(), other.as_ref()])
    }

    /// The regions inside closed curves that may cross themselves and each other. In their
    /// [origins](Self::origins) each curve is an operand.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, FillRule, Region};
    /// let bow_tie = Curve::polygon(&[[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]])?;
    /// let wings = Region::fill([bow_tie], FillRule::NonZero)?;
    /// assert_eq!([wings[0].area(), wings[1].area()], [4.0, 4.0]);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a curve is [open](Error::Open), and as for [`combine`](Self::combine).
    pub fn fill(loops: impl IntoIterator<Item = Curve>, rule: FillRule) -> Result<Vec<Self>> {
        let curves: Vec<Curve> = loops.into_iter().collect();
        Loops::of_closed(&curves)?.arranged(|arrangement| {
            let is_inside = arrangement.faces_where(|winding| match rule {
                FillRule::EvenOdd => winding % 2 != 0,
                FillRule::NonZero => winding != 0,
                FillRule::Positive => winding > 0,
                FillRule::Negative => winding < 0,
            });
            Self::traced(arrangement, &is_inside, true)
        })
    }
}

impl Loops {
    /// Each curve is an operand.
    pub(super) fn of_closed(curves: &[Curve]) -> Result<Self> {
        let mut loops = Self::default();
        for (index, curve) in curves.iter().enumerate() {
            if !curve.is_closed() {
                return Err(Error::Open { index });
            }
            loops.add(curve, Key { operand: index, ..Key::default() });
        }
        Ok(loops)
    }
}
