//! The public API against closed forms and brute force.

mod booleans;
mod brute;
mod connections;
mod edits;
mod entities;
mod figures;
mod fit_arcs;
mod fit_chords;
mod fit_function;
mod intersections;
mod offsets;
mod queries;
mod refusals;
mod regions;
mod splines;
mod strokes;
mod tangent_circles;
mod tangent_lines;
mod validity;
mod workshop;
mod zoo;
