//! The order in which callouts give way to each other.

use super::entry::Entry;
use crate::Callout;
use crate::callout::Position;
use crate::callout::dimension::Measure;

/// In order.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turn {
    /// Extension lines continue them.
    CenterLines,
    /// What was given a position, or cannot move.
    Fixed,
    /// Signs on a surface, which can only slide along it. The rows make room for them.
    Standing,
    Ordinates,
    /// Linear dimensions. Those that have their place go before the signs.
    Rows,
    /// Angles and lengths along curves.
    Arcs,
    Leaders,
    /// They line up outside everything else.
    Balloons,
    /// Frames and datums on another callout go when that does.
    Guests,
}

pub(super) fn turn(entry: &Entry) -> Turn {
    let is_open = entry.callout.position() == Some(Position::Open);
    match (entry.callout, entry.lined_dimension().map(|dimension| &dimension.measure)) {
        (Callout::CenterLine(_), _) => Turn::CenterLines,
        (_, Some(Measure::Linear(..))) => Turn::Rows,
        (_, Some(Measure::Ordinate(..))) => Turn::Ordinates,
        _ if entry.host.is_some() => Turn::Guests,
        _ if !is_open => Turn::Fixed,
        (Callout::DatumFeature(_) | Callout::ToleranceFrame(_) | Callout::SurfaceTexture(_), _) => {
            Turn::Standing
        }
        (_, Some(Measure::Angle(_) | Measure::Corner(_) | Measure::Curve(_))) => Turn::Arcs,
        (Callout::Balloon(_), _) => Turn::Balloons,
        _ => Turn::Leaders,
    }
}
