//! What is reported of a part.

use std::fmt;

use wiredraft_geometry::Point;

/// One feature, or a group of equal ones.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FoundFeature {
    /// What it is, which says what its sizes are.
    pub kind: FeatureKind,
    /// In millimetres.
    pub sizes: Vec<f64>,
    /// The middle of each of the group, in the coordinates that the part came in.
    pub places: Vec<Point>,
    /// Whether the sheet defines it. If not, a note refers to the file.
    pub is_dimensioned: bool,
}

/// The kinds of [`FoundFeature`]. It displays in kebab case: `bolt-circle`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FeatureKind {
    /// The part's width and height.
    Outline,
    /// A diameter, or those of concentric circles, smallest first.
    Hole,
    /// The diameter of the circle on which some of the holes are evenly spaced.
    BoltCircle,
    /// The pitch of some of the holes in a level or upright row.
    Row,
    /// A width and an overall length.
    Slot,
    /// The width and height of any other opening.
    CutOut,
    /// The radius of a rounded corner.
    Fillet,
    /// The leg of a corner that is cut at 45°.
    Chamfer,
    /// The radius of any other arc.
    Arc,
    /// The angle of a mirror axis from the part's x, in degrees: 0 or 90.
    Symmetry,
    /// The length of a stretch that no few numbers describe.
    FreeForm,
    /// The length of lines that enclose nothing.
    Open,
}

impl fmt::Display for FeatureKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Outline => "outline",
            Self::Hole => "hole",
            Self::BoltCircle => "bolt-circle",
            Self::Row => "row",
            Self::Slot => "slot",
            Self::CutOut => "cut-out",
            Self::Fillet => "fillet",
            Self::Chamfer => "chamfer",
            Self::Arc => "arc",
            Self::Symmetry => "symmetry",
            Self::FreeForm => "free-form",
            Self::Open => "open",
        })
    }
}
