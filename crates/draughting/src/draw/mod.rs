//! What the types of callout share in order to draw themselves and to suggest their places.

pub(crate) mod arcs;
mod attachment;
pub(crate) mod candidates;
mod canvas;
mod drawn_sheet;
mod extension;
mod free_text;
pub(crate) mod hatching;
mod inks;
mod leader;
mod material;
mod outline;
mod scene;
mod sketch;
mod surface;
mod surface_sign;
mod target;

pub(crate) use attachment::AttachmentPoint;
pub(crate) use candidates::{Candidates, Ray};
pub(crate) use canvas::{Canvas, lift};
pub(crate) use extension::{extension_line, extension_start};
pub(crate) use free_text::letter;
pub(crate) use hatching::{Clearing, Family, hatch_lines};
pub(crate) use inks::Inks;
pub(crate) use leader::Leader;
pub(crate) use material::Material;
pub(crate) use outline::Outline;
pub(crate) use scene::{Candidate, Scene, Surroundings};
pub(crate) use sketch::Sketch;
pub(crate) use surface::Surface;
pub(crate) use surface_sign::{SIGN_NAMES, SurfaceSign};
pub(crate) use target::{Target, slanted};
