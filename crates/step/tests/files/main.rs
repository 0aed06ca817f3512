//! Small exchange files, read through the public API.

mod bad_input;
mod curves;
mod flat;
mod models;
mod rules;
mod sheets;
mod support;
