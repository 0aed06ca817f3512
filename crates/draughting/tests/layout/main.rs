//! Layout, judged by where its tips, lines and labels land.

mod anchors;
mod errors;
mod fits;
mod frames;
mod kinds;
mod linear;
mod models;
mod numbers;
mod overflow;
mod picking;
mod projection;
mod radial;
mod sheets;
mod standards;
mod support;
