//! Copies of a model that an instance cannot express: clipped, or stretched unevenly.
//!
//! They keep its drawn callouts. Anchored ones would lose their curves, so a model with any is refused.

use std::collections::HashMap;

use kurbo::Affine;
use wiredraft_geometry::{
    Curve, Placement, Point, Region, Transform, Vector, from_kurbo, to_kurbo,
};

use super::{Hatch, Model, Pairing, Pattern, Ruling, Shape};
use crate::callout::drawn::Part;
use crate::handle::Serial;
use crate::{Callout, DrawnCallout, Error, ErrorKind, Result, Text, lettering};

/// For offsets of free curves, as a share of their size.
const TOLERANCE: f64 = 1e-6;

/// What is done to each thing on its way into the copy.
#[derive(Clone, Copy)]
pub(super) enum Change<'a> {
    Stretch(Affine),
    Clip(&'a Region),
}

impl Model {
    /// A copy under any invertible affine map, with what it places copied too.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// let mut ring = Model::new("Ring");
    /// ring.add(Curve::circle([0.0, 0.0], 5.0)?);
    /// let oval = ring.stretched(kurbo::Affine::scale_non_uniform(2.0, 1.0))?;
    /// assert_eq!(oval.summary().bounds.unwrap().width().round(), 20.0);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The model, or one that it places, has a callout with anchors, or the map squashes a curve flat.
    pub fn stretched(&self, affine: Affine) -> Result<Self> {
        self.copy(Change::Stretch(affine))
    }

    /// A copy with its curves cut to a region. A text, symbol or hatch is kept whole if its point or any of
    /// its boundary is inside.
    ///
    /// # Errors
    ///
    /// The model, or one that it places, has a callout with anchors, or a curve cannot be cut.
    pub fn clipped(&self, region: &Region) -> Result<Self> {
        self.copy(Change::Clip(region))
    }

    fn copy(&self, change: Change) -> Result<Self> {
        let mut copy = Self::new(self.name()).with_id(self.id());
        copy.depth = self.depth;
        // Elements and callouts keep their order among each other, since covers show it.
        let mut elements = self.elements.iter().peekable();
        let mut copy_before = |copy: &mut Self, limit: Serial| {
            while let Some((_, element)) = elements.next_if(|(serial, _)| *serial < limit) {
                for shape in change.shapes(element.shape())? {
                    copy.push(shape, element.pen.clone());
                }
            }
            Ok::<_, Error>(())
        };
        let mut new_ids = HashMap::new();
        for (id, callout, pen) in self.annotations.iter() {
            copy_before(&mut copy, id.0)?;
            let Callout::DrawnCallout(drawn) = callout else {
                return Err(Error::unsuitable(
                    ErrorKind::AnchoredCallouts,
                    "a model with anchored callouts can be neither stretched nor clipped",
                ));
            };
            let changed = change.callout(drawn)?;
            if !changed.is_empty() {
                new_ids.insert(id, copy.annotate_with(changed, &pen.cloned().unwrap_or_default()));
            }
        }
        copy.pairs.extend(self.pairs.iter().filter_map(|pair| {
            let predecessor = *new_ids.get(&pair.predecessor)?;
            Some(Pairing { predecessor, successor: *new_ids.get(&pair.successor)?, ..*pair })
        }));
        copy_before(&mut copy, Serial(u64::MAX))?;
        Ok(copy)
    }
}

impl Change<'_> {
    pub(super) fn shapes(self, shape: &Shape) -> Result<Vec<Shape>> {
        Ok(match shape {
            Shape::Curve(curve) => self.curves(curve)?.into_iter().map(Shape::Curve).collect(),
            Shape::Point(point) => self.point(*point).map(Shape::Point).into_iter().collect(),
            Shape::Text(text) => {
                self.text(text).map(|text| Shape::Text(text.into())).into_iter().collect()
            }
            Shape::Hatch(hatch) => {
                let boundaries = self.boundaries(&hatch.boundaries)?;
                boundaries
                    .map(|boundaries| {
                        Shape::Hatch(
                            Hatch {
                                boundaries,
                                pattern: self.pattern(&hatch.pattern),
                                origin: hatch.origin,
                                covers: hatch.covers,
                                bound: Vec::new(),
                                loosened: hatch
                                    .loosened
                                    .iter()
                                    .filter_map(|&point| self.point(point))
                                    .collect(),
                            }
                            .into(),
                        )
                    })
                    .into_iter()
                    .collect()
            }
            Shape::Instance(instance) => {
                let (model, transform) = match self {
                    Self::Stretch(affine) => (
                        instance.model.stretched(affine * instance.transform.to_affine())?,
                        Transform::identity(),
                    ),
                    Self::Clip(region) => {
                        let loops = region
                            .loops()
                            .iter()
                            .map(|curve| Ok(curve.replica(instance.transform.inverse())?));
                        let inner = Region::nest(loops.collect::<Result<Vec<_>>>()?, 0.0)?;
                        let inner = inner.first().ok_or_else(|| {
                            Error::unsuitable(
                                ErrorKind::OpenBoundary,
                                "the clipping region has no area",
                            )
                        })?;
                        (instance.model.clipped(inner)?, instance.transform)
                    }
                };
                vec![Shape::Instance(
                    super::Instance {
                        model: model.into(),
                        transform,
                        usage: instance.usage.clone(),
                    }
                    .into(),
                )]
            }
        })
    }

    pub(super) fn callout(self, drawn: &DrawnCallout) -> Result<DrawnCallout> {
        let definition_points = drawn.definition_points.map(|definition_points| {
            definition_points.map(|point| self.point(point).unwrap_or(point))
        });
        let mut changed = DrawnCallout {
            definition_points,
            id: drawn.id.clone(),
            ..DrawnCallout::new(drawn.kind)
        };
        for (role, part, pen) in &drawn.parts {
            changed
                .parts
                .extend(self.parts(part)?.into_iter().map(|part| (*role, part, pen.clone())));
        }
        Ok(changed)
    }

    fn parts(self, part: &Part) -> Result<Vec<Part>> {
        Ok(match part {
            Part::Curve(curve) => self.curves(curve)?.into_iter().map(Part::Curve).collect(),
            Part::Fill(boundaries) => {
                self.boundaries(boundaries)?.map(Part::Fill).into_iter().collect()
            }
            Part::Cover(boundaries, cover) => {
                Vec::from_iter(self.boundaries(boundaries)?.map(|kept| Part::Cover(kept, *cover)))
            }
            Part::Text(text) => self.text(text).map(Part::Text).into_iter().collect(),
            Part::Symbol(name, at, size) => {
                let at = self
                    .point(at.location())
                    .map(|location| Placement::new(location, self.vector(at.x_axis())))
                    .transpose()?;
                at.map(|at| Part::Symbol(name, at, *size)).into_iter().collect()
            }
        })
    }

    fn pattern(self, pattern: &Pattern) -> Pattern {
        let Pattern::Ruled(rulings) = pattern else { return pattern.clone() };
        let changed = |ruling: &Ruling| {
            let along = self.vector(Vector::new(ruling.angle.cos(), ruling.angle.sin()));
            let dashes = ruling.dashes.iter().map(|length| length * along.norm()).collect();
            Ruling::new(
                self.point(ruling.origin).unwrap_or(ruling.origin),
                along.y.atan2(along.x),
                self.vector(ruling.step),
                dashes,
            )
        };
        Pattern::Ruled(rulings.iter().map(changed).collect())
    }

    fn point(self, point: Point) -> Option<Point> {
        match self {
            Self::Stretch(affine) => Some(from_kurbo(affine * to_kurbo(point))),
            Self::Clip(region) => region.contains(point).then_some(point),
        }
    }

    fn vector(self, vector: Vector) -> Vector {
        let Self::Stretch(affine) = self else { return vector };
        from_kurbo(affine.with_translation(kurbo::Vec2::ZERO) * to_kurbo(vector.into())).coords
    }

    fn curves(self, curve: &Curve) -> Result<Vec<Curve>> {
        Ok(match (self, curve.bounds()) {
            (_, None) => vec![curve.clone()],
            (Self::Clip(region), _) => region.clip(curve)?,
            (Self::Stretch(affine), Some(bounds)) => {
                let size = affine.transform_rect_bbox(bounds).size().max_side();
                vec![curve.transformed(affine, TOLERANCE * size.max(1.0))?]
            }
        })
    }

    fn boundaries(self, boundaries: &[Curve]) -> Result<Option<Vec<Curve>>> {
        let changed =
            boundaries.iter().map(|curve| self.curves(curve)).collect::<Result<Vec<_>>>()?.concat();
        Ok(match self {
            Self::Stretch(_) => Some(changed),
            Self::Clip(_) => (!changed.is_empty()).then(|| boundaries.to_vec()),
        })
    }

    fn text(self, text: &Text) -> Option<Text> {
        let (sin, cos) = text.angle.sin_cos();
        let along = self.vector(Vector::new(cos, sin));
        let up = self.vector(Vector::new(-sin, cos));
        let [width, height] = if text.is_in_model {
            [along.norm(), along.normalize().perp(&up).abs()]
        } else {
            [1.0; 2]
        };
        // Mirrored or readable, text runs the other way through the same box.
        let (along, changed) = match along.perp(&up) < 0.0 {
            true if text.follows_mirroring() => (-along, text.mirror_image(0.0)),
            true => (-along, Text { horizontal: text.horizontal.opposite(), ..text.clone() }),
            false => (along, text.clone()),
        };
        let natural = text.height.filter(|_| (width - height).abs() > 1e-9 * height).map(|size| {
            text.text.lines().map(|line| lettering::width(line, size)).fold(0.0, f64::max)
        });
        Some(Text {
            at: self.point(text.at)?,
            angle: along.y.atan2(along.x),
            width: text.width.or(natural.filter(|&size| size > 0.0)).map(|size| size * width),
            height: text.height.map(|size| size * height),
            ..changed
        })
    }
}
