//! The public API against closed forms and brute force.

mod brute;
mod edits;
mod entities;
mod figures;
mod fit_arcs;
mod intersections;
mod offsets;
mod queries;
mod refusals;
mod regions;
mod splines;
mod validity;
mod zoo;
