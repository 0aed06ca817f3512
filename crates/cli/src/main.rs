//! The `wiredraft` command.

mod annotate;
mod arguments;
mod batch;
mod check;
mod convert;
mod destination;
mod excerpt;
mod fonts;
mod info;
mod json;
mod messages;
mod product;
mod render;
mod source;

use std::process::ExitCode;

use clap::Parser;

use arguments::Command;

/// How a command ended. Of several inputs, the worst counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done,
    RuleBroken,
    Failed,
}

fn main() -> ExitCode {
    let status = match Command::parse() {
        Command::Render(arguments) => render::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Info(arguments) => info::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Annotate(arguments) => annotate::run(&arguments),
    };
    ExitCode::from(status as u8)
}
