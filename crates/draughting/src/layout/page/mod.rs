//! Pages: a sheet with its views and furniture, or a model by itself.

mod arrangement;
mod empty;
mod furniture;
mod group;
mod labels;
mod loose;
mod overflow;
mod packing;
mod sheet;
mod wrapped;

pub(crate) use loose::{PageOptions, loose_page};
pub(crate) use sheet::{sheet_page, view_transforms};
