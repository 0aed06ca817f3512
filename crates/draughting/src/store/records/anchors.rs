//! Handles, and what callouts hold on to.

use serde::{Deserialize, Serialize};

use super::plain::{Point, Vector};
use crate::handle::Serial;
use crate::record::{Handles, Stored, record};
use crate::{Result, anchor, callout};

/// An object of its own, so that it can be found, and renumbered, anywhere in the text.
#[derive(Serialize, Deserialize)]
pub(crate) struct Handle {
    handle: u64,
}

impl Stored for Serial {
    type Record = Handle;

    fn to_record(&self) -> Handle {
        Handle { handle: self.0 }
    }

    fn from_record(record: Handle, handles: Handles) -> Result<Self> {
        handles.serial(record.handle)
    }
}

record! { struct CurveId for crate::CurveId = (serial: Handle); }
record! { struct InstanceId for crate::InstanceId = (serial: Handle); }

#[derive(Serialize, Deserialize)]
pub(crate) struct CalloutId(Handle);

impl Stored for crate::CalloutId {
    type Record = CalloutId;

    fn to_record(&self) -> CalloutId {
        CalloutId(self.0.to_record())
    }

    fn from_record(CalloutId(handle): CalloutId, handles: Handles) -> Result<Self> {
        let serial = Serial::from_record(handle, handles)?;
        handles.carrier.inspect(|carrier| carrier.set(Some(serial)));
        Ok(Self(serial))
    }
}

record! { struct Anchor for crate::Anchor = (node: Node); }

record! {
    enum Node for anchor::Node {
        Fixed(point: Point),
        Curve(curve: CurveId),
        Within(instance: InstanceId, inner: Box<Anchor>),
        Segment { whole: Box<Anchor>, index: usize, count: Option<usize> },
        Place(curve: Box<Anchor>, place: Place),
        Crossing(curves: Box<[Anchor; 2]>, near: Option<Point>),
        SegmentNear(whole: Box<Anchor>, point: Point),
        VertexNear(whole: Box<Anchor>, point: Point),
    }
}

record! { enum Place for anchor::Place { Along(share: f64), Center, Extreme(direction: Vector) } }

record! { struct Subject for crate::Subject = (hold: Hold); }
record! { enum Hold for callout::subject::Hold { Surface(surface: Anchor), Callout(host: CalloutId) } }
record! { enum Position for crate::position::Position { Open, At(point: Point), Shifted(by: Vector) } }
