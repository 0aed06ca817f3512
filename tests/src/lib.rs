//! What the tests share. It also compiles and runs the code in the README and the manual.

pub mod plates;
pub mod rendered;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/tutorial.md")]
#[doc = include_str!("../../docs/curves.md")]
#[doc = include_str!("../../docs/operations.md")]
#[doc = include_str!("../../docs/regions.md")]
#[doc = include_str!("../../docs/constructions.md")]
#[doc = include_str!("../../docs/figures.md")]
#[doc = include_str!("../../docs/picking.md")]
#[doc = include_str!("../../docs/fitting.md")]
#[doc = include_str!("../../docs/dimensions-not-to-scale.md")]
#[doc = include_str!("../../docs/hatches.md")]
#[doc = include_str!("../../docs/sheets.md")]
#[doc = include_str!("../../docs/measures.md")]
#[doc = include_str!("../../docs/placement.md")]
#[doc = include_str!("../../docs/annotate.md")]
#[doc = include_str!("../../docs/products.md")]
#[doc = include_str!("../../docs/editing-dxf.md")]
#[doc = include_str!("../../docs/cut-files.md")]
#[doc = include_str!("../../docs/errors.md")]
struct Manual;
