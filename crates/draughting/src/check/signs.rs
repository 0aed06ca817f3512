//! Surface signs that stand in the material, or on a face that they are not meant for.

use super::Findings;
use crate::draw::{Material, Outline, SurfaceSign};
use crate::marks::Area;
use crate::marks::extent::extent;
use crate::{DiagnosticKind, Standard, ViewMarks};

pub(super) fn check(view: &ViewMarks, standard: &Standard, findings: &mut Findings) {
    let signs = Vec::from_iter(view.callouts.iter().filter_map(|callout| {
        SurfaceSign::of(callout.kind, &callout.marks).map(|sign| (callout, sign))
    }));
    if signs.is_empty() {
        return;
    }
    let bounds = extent(&view.geometry, &view.transform).unwrap_or_default();
    let outline = Outline::new(&view.geometry, view.transform, bounds, standard.lines.thin);
    let window = view.clip.as_ref().map(|clip| Area::inside([clip]));
    let material =
        Material { outline: &outline, sections: &view.sections, window: window.as_ref() };
    for (callout, sign) in signs {
        if sign.is_on_another_face(&material) {
            findings.add(DiagnosticKind::SignOnOtherFace, sign.tip(), || {
                format!("{} touches another face, in line with its own", callout.described())
            });
        }
        if sign.is_in(&material) {
            findings.add(DiagnosticKind::SignInMaterial, sign.tip(), || {
                format!("{} lies in the material, or points from there", callout.described())
            });
        }
    }
}
