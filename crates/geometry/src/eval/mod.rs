//! Points and derivatives, one at a time and in batches.
//!
//! The formulas are written once, over [`Real`], and serve both `f64` and vectors of it. Whatever
//! runs on vectors is `#[inline(always)]`: only then is it compiled for the CPU chosen at run time.
//! Loops there use plain half-open ranges, which the compiler unrolls where it gives up on others.

mod batch;
mod brief;
mod de_boor;
mod dispatch;
mod functions;
mod jet;
mod real;
mod run;
mod scatter;
mod series;
mod single;
mod spline_batch;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use dispatch::dispatch;
pub(crate) use jet::Jet;
pub(crate) use real::{Lanes, Real};
pub(crate) use table::Table;

/// The most lanes that any CPU has.
const WIDEST: usize = 8;
