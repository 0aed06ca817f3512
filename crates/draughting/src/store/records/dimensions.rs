//! Dimensions and their tolerances.

use super::anchors::{Anchor, CalloutId, Position};
use super::plain::{Point, Vector};
use super::product::Unit;
use super::standard::FitForm;
use crate::callout::dimension;
use crate::record::{Handles, Stored, record};
use crate::{Result, ToleranceClass};

record! {
    struct Dimension for crate::Dimension {
        measure: Measure,
        wording: Wording,
        position: Position,
        side: Option<Vector>,
        row: Option<u8>,
        leader: Option<Anchor>,
    }
    added { id: Option<String> }
}

record! { struct Pairing for crate::Pairing { chained: bool, predecessor: CalloutId, successor: CalloutId } }

record! {
    enum Measure for dimension::Measure {
        Linear(ends: [Anchor; 2], direction: Option<Vector>),
        Radius(arc: Anchor, form: RadiusForm),
        Diameter(circle: Anchor),
        BoltCircle(holes: Vec<Anchor>),
        Angle(edges: [Anchor; 2]),
        Corner(vertex_and_legs: [Anchor; 3]),
        Curve(curve: Anchor),
        Ordinate(origin_and_place: [Anchor; 2], direction: Vector),
        Chamfer(edge: Anchor),
    }
}

record! { enum RadiusForm for dimension::RadiusLine { Usual, Shortened, Jogged(false_center: Point) } }

record! {
    struct Wording for dimension::Wording {
        count: Option<u32>,
        prefix: String,
        sign: Sign,
        spherical: bool,
        places: Option<u8>,
        tolerance: Tolerance,
        suffix: String,
        unit: Option<Unit>,
        secondary_unit: Option<Unit>,
        fit_form: Option<FitForm>,
        sexagesimal: bool,
        stated: Option<String>,
    }
    added { is_not_to_scale: bool }
}

record! { enum Sign for dimension::Sign { None, Diameter, Radius, Square, Thread } }

record! {
    enum Tolerance for dimension::Tolerance {
        General,
        Symmetric(deviation: f64),
        Deviations(upper_and_lower: [f64; 2]),
        Limits(upper_and_lower: [f64; 2]),
        Class(class: String),
        Fit(fit: Fit),
        Basic,
        Reference,
        Minimum,
        Maximum,
    }
}

record! { struct Fit for crate::Fit { hole: String, shaft: String } }

impl Stored for ToleranceClass {
    type Record = String;

    fn to_record(&self) -> String {
        self.to_string()
    }

    fn from_record(record: String, _: Handles) -> Result<Self> {
        record.parse()
    }
}

record! {
    enum Gauge for crate::DefinitionPoints {
        Linear { feet: [Point; 2], tips: [Point; 2] },
        Radius { center: Point, tip: Point },
        Diameter { tips: [Point; 2] },
        Angle { vertex: Point, feet: [Point; 2], through: Point },
        Arc { center: Point, feet: [Point; 2], through: Point },
        Ordinate { axis: [Point; 2], foot: Point, tip: Point },
    }
}
