//! Engineering drawings from intent.

mod diagnostic;
mod document;
mod error;
pub mod lettering;
pub mod limits;
mod model;
mod pen;

pub use diagnostic::{Diagnostic, Severity};
pub use document::{Document, Drawing};
pub use error::{Error, Result};
pub use model::{CurveId, Element, ElementId, Instance, InstanceId, Model, Shape, Summary};
pub use pen::{Color, LineType, LineWidth, Pen};
