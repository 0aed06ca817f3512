//! Paper, scales, viewpoints, title blocks and hole tables.

use super::anchors::Anchor;
use super::product::Value;
use crate::record::record;

record! { struct PaperSize for crate::PaperSize { width: f64, height: f64 } }
record! { struct Scale for crate::Scale { paper: f64, model: f64 } }
record! { enum Viewpoint for crate::Viewpoint { Left, Right, Above, Below, Behind } }

record! {
    struct TitleBlock for crate::TitleBlock {
        title: String,
        number: String,
        revision: String,
        owner: String,
        owner_code: String,
        document_type: String,
        creator: String,
        checker: String,
        approver: String,
        date: String,
        material: String,
        tolerances: String,
        mass: Option<Value>,
    }
}

record! { struct HoleTable for crate::HoleTable { origin: [Anchor; 2], holes: Vec<(String, Vec<Anchor>)> } }
