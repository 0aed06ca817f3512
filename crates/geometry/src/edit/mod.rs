//! New curves from old ones.

mod affine;
mod bridge;
mod corner;
mod from_kurbo;
mod interpolate;
mod join;
mod nurbs;
mod parts;
mod refine;

pub(crate) use bridge::{Bridge, Legs};
pub use interpolate::Ends;
