//! `wiredraft render`.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use wiredraft::{Error, Export, OutputFormat};

use crate::arguments::Render;
use crate::source::{Source, is_stream};
use crate::{Status, messages};

pub(crate) fn run(arguments: &Render) -> Status {
    let mut export = Export::new().polylines(arguments.polylines);
    if let Some(id) = &arguments.model {
        export = export.drawing(id);
    }
    if let Some(tolerance) = arguments.tolerance {
        export = export.tolerance(tolerance);
    }
    match destinations(&arguments.inputs, &arguments.output) {
        Ok(outputs) => {
            let outcomes = arguments
                .inputs
                .iter()
                .zip(&outputs)
                .map(|(input, output)| render(&export, input, output));
            outcomes
                .map(|done| done.map_or(Status::Failed, |()| Status::Done))
                .fold(Status::Done, Status::max)
        }
        Err(cause) => messages::fail(cause),
    }
}

fn render(export: &Export, input: &Path, output: &Path) -> Option<()> {
    let source = Source::load(input)?;
    let opened = source.open()?;
    messages::tell(&source, &opened.diagnostics);
    let written = match is_stream(output) {
        true => export.write(&opened.document, OutputFormat::Svg, io::stdout().lock()),
        false => export.save(&opened.document, output),
    };
    if !matches!(&written, Err(Error::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe) {
        messages::tell(&source, &source.or_explain(written)?);
    }
    Some(())
}

/// Where each input goes. In a folder, inputs of one name are numbered.
fn destinations(inputs: &[PathBuf], output: &Path) -> Result<Vec<PathBuf>, String> {
    let is_folder = output.is_dir() || output.as_os_str().as_encoded_bytes().ends_with(b"/");
    if inputs.len() == 1 && !is_folder {
        if !is_stream(output) {
            OutputFormat::of_path(output).map_err(|error| error.to_string())?;
        }
        return Ok(vec![output.to_owned()]);
    }
    if !is_folder && (is_stream(output) || OutputFormat::of_path(output).is_ok()) {
        return Err(format!(
            "several inputs need a folder to go to, not {}",
            output.display()
        ));
    }
    std::fs::create_dir_all(output).map_err(|error| format!("{}: {error}", output.display()))?;
    let mut taken = HashSet::new();
    let free_name = |input: &PathBuf| {
        let stem = input
            .file_stem()
            .filter(|_| !is_stream(input))
            .unwrap_or("drawing".as_ref());
        let named = |number: u32| {
            let mut name = stem.to_owned();
            name.push(if number == 1 {
                ".svg".to_owned()
            } else {
                format!("-{number}.svg")
            });
            name
        };
        output.join(
            (1..)
                .map(named)
                .find(|name| taken.insert(name.to_ascii_lowercase()))
                .unwrap_or_default(),
        )
    };
    Ok(inputs.iter().map(free_name).collect())
}
