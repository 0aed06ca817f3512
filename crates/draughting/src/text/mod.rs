//! From numbers and words to measured blocks of text.

mod block;
mod decimal;
mod dimension;

pub(crate) use block::Block;
pub(crate) use decimal::Decimal;
pub(crate) use dimension::dimension_lines;
