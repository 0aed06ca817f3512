//! The public API against closed forms and brute force.

mod brute;
mod entities;
mod queries;
mod refusals;
mod validity;
mod zoo;
