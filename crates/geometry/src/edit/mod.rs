//! New curves from old ones.

mod affine;
mod corner;
mod from_kurbo;
mod interpolate;
mod join;
mod nurbs;
mod parts;
mod refine;

pub use interpolate::Ends;
pub(crate) use parts::Run;
