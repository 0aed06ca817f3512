//! `wiredraft render`.

use std::io;
use std::path::Path;

use wiredraft::{Document, Error, Export, OutputFormat};

use crate::arguments::Render;
use crate::source::{Source, is_stream};
use crate::{Status, destination, messages};

pub(crate) fn run(arguments: &Render) -> Status {
    let inputs = &arguments.inputs;
    let outputs = match destination::plan(inputs, &arguments.output) {
        Ok(outputs) => outputs,
        Err(cause) => return messages::fail(cause),
    };
    let drawn = inputs
        .iter()
        .zip(&outputs)
        .filter_map(|(input, output)| render(arguments, input, output))
        .count();
    if drawn == inputs.len() {
        return Status::Done;
    }
    if inputs.len() > 1 {
        messages::note(&format!("drew {drawn} of {} files", inputs.len()));
    }
    Status::Failed
}

fn render(arguments: &Render, input: &Path, output: &Path) -> Option<()> {
    let source = Source::load(input)?;
    let opened = source.open()?;
    messages::tell(&source, &opened.diagnostics);
    let export = export(arguments, &opened.document);
    let written = match is_stream(output) {
        true => export.write(&opened.document, OutputFormat::Svg, io::stdout().lock()),
        false => export.save(&opened.document, output),
    };
    if !matches!(&written, Err(Error::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe) {
        messages::tell(&source, &source.or_explain(written)?);
    }
    Some(())
}

fn export(arguments: &Render, document: &Document) -> Export {
    let mut export = Export::new().polylines(arguments.polylines);
    if let Some(tolerance) = arguments.tolerance {
        export = export.tolerance(tolerance);
    }
    if let Some(dpi) = arguments.dpi {
        export = export.dpi(dpi.into());
    }
    if let Some(pixels) = arguments.width {
        export = export.width(pixels);
    }
    if let Some(id) = &arguments.model {
        // A shell takes an unquoted #120 for a comment, so 120 will do.
        let drawing = document.drawing(id).or_else(|| document.drawing(&format!("#{id}")));
        export = export.drawing(drawing.map_or(id.as_str(), |drawing| drawing.id()));
    }
    export
}
