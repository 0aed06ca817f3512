//! What our writer makes, in the terms of an older version of DXF.
//!
//! It serves the additions to an old file and a `whole` new one alike. Entities are exchanged before they are written,
//! and `groups` are left out afterwards.

mod groups;
mod hatches;
mod whole;

use std::collections::BTreeMap;

use acadrust::entities::{Dimension, EntityType, Insert};
use acadrust::{Transparency, Vector3};
use wiredraft_draughting::Diagnostic;
use wiredraft_geometry::{Curve, Point};

pub(super) use groups::{name, records};
pub(super) use whole::{is_true_to, rewrite};

use super::chords::{FLATNESS, straightened};
use super::file::version::{R13, R2004};
use crate::extension;
use crate::read::free_curves;
use crate::write::NOT_KEPT;

/// The most lines and SOLIDs that stand for all the hatches of a file.
const HATCH_PARTS: usize = 1 << 18;

/// A version to write in, and what has been simplified for it.
pub(super) struct Older {
    version: u32,
    /// By what became of them.
    simplified: BTreeMap<&'static str, Tally>,
    hatch_parts_left: usize,
}

/// A count, and where the first one is.
struct Tally {
    count: usize,
    block: Option<String>,
    position: Point,
}

impl Older {
    pub(super) fn new(version: u32) -> Self {
        Self { version, simplified: BTreeMap::new(), hatch_parts_left: HATCH_PARTS }
    }

    /// The entities that stand for one, which lies in `block` or else in model space.
    pub(super) fn entities(
        &mut self,
        mut entity: EntityType,
        block: Option<&str>,
    ) -> Vec<EntityType> {
        if self.version >= R2004 {
            return vec![entity];
        }
        if entity.common().color.is_true_color() {
            self.note("true colour(s) as the nearest numbered one", &entity, block);
        }
        if entity.common().transparency.is_explicit()
            && entity.common().transparency.as_percent() > 0.0
        {
            self.note("transparent thing(s) as opaque", &entity, block);
            entity.common_mut().transparency = Transparency::ByLayer;
        }
        let mut common = entity.common().clone();
        let (mut others, fate) = match &entity {
            EntityType::Dimension(dimension) if self.lacks(dimension) => {
                extension::add(&mut common, extension::DECORATIVE);
                let picture = Insert::new(&dimension.base().block_name, Vector3::ZERO);
                (vec![EntityType::Insert(picture)], Some("dimension(s) as a plain block"))
            }
            _ if self.version >= R13 => return vec![entity],
            // Nothing can be made invisible, and a cutter would follow what was meant to be.
            _ if extension::has(&common, extension::STAND_IN) => (Vec::new(), None),
            _ if common.invisible => (Vec::new(), Some("invisible thing(s) not at all")),
            EntityType::Wipeout(_) => (Vec::new(), Some("WIPEOUT not at all")),
            EntityType::Ellipse(_) | EntityType::Spline(_) => match straightened(&entity, FLATNESS)
            {
                Ok(Some(chords)) if matches!(entity, EntityType::Ellipse(_)) => {
                    (chords, Some("ELLIPSE as chords"))
                }
                Ok(Some(chords)) => (chords, Some("SPLINE as chords")),
                _ => (Vec::new(), Some("curve(s) too large for chords not at all")),
            },
            EntityType::Hatch(hatch) => {
                extension::add(&mut common, extension::DECORATIVE);
                let room = &mut self.hatch_parts_left;
                let parts = match hatches::fill(hatch) {
                    Some(fill) => Some((vec![fill], None)),
                    None if hatch.is_solid => {
                        hatches::solids(hatch, room).map(|all| (all, Some("HATCH as SOLIDs")))
                    }
                    None => {
                        hatches::pattern(hatch, room).map(|all| (all, Some("HATCH as its lines")))
                    }
                };
                parts.unwrap_or((Vec::new(), Some("very dense HATCH not at all")))
            }
            _ => return vec![entity],
        };
        if let Some(fate) = fate {
            self.note(fate, &entity, block);
        }
        for other in &mut others {
            *other.common_mut() = common.clone();
        }
        others
    }

    /// Without their stand-ins, which R12 cannot hide, LibreCAD would show nothing of angles and ordinates.
    fn lacks(&self, dimension: &Dimension) -> bool {
        match dimension {
            Dimension::Arc(_) => true,
            Dimension::Angular2Ln(_) | Dimension::Angular3Pt(_) | Dimension::Ordinate(_) => {
                self.version < R13
            }
            _ => false,
        }
    }

    fn note(&mut self, fate: &'static str, entity: &EntityType, block: Option<&str>) {
        let first = || Tally {
            count: 0,
            // Our anonymous blocks lie where they are drawn.
            block: block
                .filter(|name| !name.starts_with('*') || name.contains("Paper"))
                .map(str::to_owned),
            position: position(entity),
        };
        self.simplified.entry(fate).or_insert_with(first).count += 1;
    }

    /// One for each way in which entities were simplified, at the first of them.
    pub(super) fn diagnostics(self) -> impl Iterator<Item = Diagnostic> {
        self.simplified.into_iter().map(|(fate, Tally { count, block, position })| {
            let message = format!("this version of DXF holds {count} {fate}");
            match block {
                Some(block) => Diagnostic::warning(
                    NOT_KEPT,
                    format!("{message}, the first in block {block:?}"),
                ),
                None => Diagnostic::warning(NOT_KEPT, message).with_position(position),
            }
        })
    }
}

fn position(entity: &EntityType) -> Point {
    let on_it = match entity {
        EntityType::Hatch(hatch) => {
            hatches::outlines(hatch).flatten().next().map(|corner| Point::new(corner.x, corner.y))
        }
        _ => free_curves(entity).first().and_then(Curve::start),
    };
    on_it.unwrap_or_else(|| {
        let middle = entity.as_entity().bounding_box().center();
        Point::new(middle.x, middle.y)
    })
}
