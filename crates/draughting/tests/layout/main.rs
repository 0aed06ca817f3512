//! Layout, judged by where its tips, lines and labels land.

mod anchors;
mod frames;
mod linear;
mod models;
mod numbers;
mod radial;
mod support;
