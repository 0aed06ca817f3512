//! Layout: a pure function from a drawing's intent to its marks.

// Pages and views.
mod callouts;
mod entry;
mod geometry;
mod loose;
mod overlay;
mod placer;
mod sheet;
mod single;
mod tidy;
mod turn;
mod view;

// One kind of callout each.
mod angular;
mod center;
mod curve_length;
mod cutting_plane;
mod datum_feature;
mod datum_target;
mod drawn;
mod frame;
mod frame_symbols;
mod linear;
mod ordinate;
mod pointer;
mod radial;
mod rows;
mod texture;

// What they share.
mod canvas;
mod dimension_line;
mod extension;
pub(crate) mod extent;
mod footing;
mod gauging;
mod hatching;
mod inks;
mod leader;
mod outline;
mod plane;
mod scene;
mod seat;
mod sketch;
mod track;

pub(crate) use drawn::marker_name;
pub(crate) use loose::{Wishes, loose_page};
pub(crate) use overlay::labels;
pub(crate) use sheet::{sheet_page, view_transforms};
