//! Whether a surface sign stands where it should. The placer and the checker both ask, so they agree.

use wiredraft_geometry::{Point, Vector};

use super::material::{BESIDE, Material, Matter};
use crate::obstacles::{LineUse, Obstacle, footprint};
use crate::{CalloutKind, Figure, Mark, Role, Symbol};

/// The names of the symbol: for any process, with material removed, and with none removed.
pub(crate) const SIGN_NAMES: [&str; 3] = ["any process", "material removed", "no material removed"];

/// How far before and behind the tip of an arrow its two sides are looked at. It may arrive at a slant.
const ALONG_AN_ARROW: f64 = 3.0 * BESIDE;
/// The shares of a stroke that are looked at. Its very end may touch the surface.
const STROKE_ENDS: [f64; 2] = [0.05, 0.95];

/// A surface sign as it is drawn.
pub(crate) struct SurfaceSign<'a> {
    marks: &'a [Mark],
    vee: &'a Symbol,
    arrow: Option<&'a Symbol>,
    /// The direction of the extension line that it stands on or points at.
    extension: Option<Vector>,
}

impl<'a> SurfaceSign<'a> {
    /// `None` for other callouts, and for a file's sign that is only loose lines.
    pub(crate) fn of(kind: CalloutKind, marks: &'a [Mark]) -> Option<Self> {
        if kind != CalloutKind::Surface {
            return None;
        }
        let symbol = |role| {
            marks.iter().find_map(|mark| match &mark.figure {
                Figure::Symbol(symbol) if mark.role == role => Some(&**symbol),
                _ => None,
            })
        };
        let extension = marks.iter().find_map(|mark| match &mark.figure {
            Figure::Curve(line) if mark.role == Role::ProjectionLine => {
                (line.end()? - line.start()?).try_normalize(0.0)
            }
            _ => None,
        });
        let vee = symbol(Role::Plain).filter(|symbol| SIGN_NAMES.contains(&symbol.name))?;
        Some(Self { marks, vee, arrow: symbol(Role::LeaderTerminator), extension })
    }

    /// Where it touches the surface, or the extension of that.
    pub(crate) fn tip(&self) -> Point {
        self.arrow.unwrap_or(self.vee).placement.location()
    }

    /// Whether it has left its surface along an extension line, and touches another that is in line.
    pub(crate) fn is_on_another_face(&self, material: &Material) -> bool {
        self.extension.is_some_and(|along| {
            material.outline.has_edge_along([self.tip(), self.tip() + along * BESIDE])
        })
    }

    /// Whether some of it lies in the material, or its arrow comes from there.
    pub(crate) fn is_in(&self, material: &Material) -> bool {
        let (back, distance) = match self.arrow {
            Some(arrow) => (-arrow.placement.x_axis(), ALONG_AN_ARROW),
            None => (self.vee.placement.y_axis(), BESIDE),
        };
        match [back, -back].map(|side| material.at(self.tip() + side * distance)) {
            [Matter::Face | Matter::Hatched, Matter::Air] => return true,
            [Matter::Face | Matter::Hatched, _] if self.extension.is_some() => return true,
            // One view does not tell which of two faces is the higher.
            [Matter::Face, _] if self.arrow.is_none() => return false,
            _ => {}
        }
        footprint(CalloutKind::Surface, self.marks).iter().any(|part| match *part {
            Obstacle::Label(corners) => corners.iter().any(|&corner| material.contains(corner)),
            Obstacle::Line([start, end], LineUse::Sign) => {
                STROKE_ENDS.iter().any(|&share| material.contains(start.lerp(&end, share)))
            }
            Obstacle::Line(..) => false,
        })
    }
}
