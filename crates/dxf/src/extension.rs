//! What our files say in extended data, where DXF has no word for it. Other programs ignore it.

use acadrust::entities::EntityCommon;
use acadrust::xdata::{ExtendedDataRecord, XDataValue};
use wiredraft_draughting::CalloutKind;

pub(crate) const APPLICATION: &str = "WIREDRAFT";
/// On an entity that is no part of the geometry.
pub(crate) const DECORATIVE: &str = "decorative";
/// On a solid hatch that is drawn in ink, rather than as a ground.
pub(crate) const INKED: &str = "inked";

/// On the insert or the dimension that stands for a callout.
const KINDS: [(CalloutKind, &str); 15] = [
    (CalloutKind::Linear, "linear"),
    (CalloutKind::Radius, "radius"),
    (CalloutKind::Diameter, "diameter"),
    (CalloutKind::Angular, "angular"),
    (CalloutKind::Curve, "curve"),
    (CalloutKind::Ordinate, "ordinate"),
    (CalloutKind::LeaderDirected, "leader-directed"),
    (CalloutKind::DatumFeature, "datum-feature"),
    (CalloutKind::DatumTarget, "datum-target"),
    (CalloutKind::Surface, "surface"),
    (CalloutKind::Note, "note"),
    (CalloutKind::Balloon, "balloon"),
    (CalloutKind::Tolerance, "tolerance"),
    (CalloutKind::Center, "center"),
    (CalloutKind::CuttingPlane, "cutting-plane"),
];

pub(crate) fn has(common: &EntityCommon, word: &str) -> bool {
    let values =
        common.extended_data.get_record(APPLICATION).map_or(&[][..], |record| &record.values);
    values.iter().any(|value| matches!(value, XDataValue::String(own) if own == word))
}

pub(crate) fn kind(common: &EntityCommon) -> Option<CalloutKind> {
    KINDS.iter().find(|(_, word)| has(common, word)).map(|(kind, _)| *kind)
}

pub(crate) fn add(common: &mut EntityCommon, word: &str) {
    let mut record = common
        .extended_data
        .remove_record(APPLICATION)
        .unwrap_or_else(|| ExtendedDataRecord::new(APPLICATION));
    record.add_value(XDataValue::String(word.to_owned()));
    common.extended_data.add_record(record);
}

pub(crate) fn add_kind(common: &mut EntityCommon, kind: CalloutKind) {
    add(common, KINDS.iter().find(|known| known.0 == kind).map_or("note", |known| known.1));
}
