//! `wiredraft render`.

use std::io;
use std::path::Path;

use wiredraft::{Document, Error, Export, OutputFormat};

use crate::arguments::{Pixels, Render};
use crate::fonts::Fonts;
use crate::source::{Source, is_stream};
use crate::{Status, batch, destination, messages};

pub(crate) fn run(arguments: &Render) -> Status {
    let (inputs, extension) = (&arguments.inputs, arguments.format.as_deref().unwrap_or("svg"));
    let plan = export(arguments)
        .and_then(|export| Ok((export, destination::plan(inputs, &arguments.output, extension)?)));
    let (export, outputs) = match plan {
        Ok(plan) => plan,
        Err(cause) => return messages::fail(cause),
    };
    let streamed =
        OutputFormat::of_path(format!("picture.{extension}")).unwrap_or(OutputFormat::Svg);
    let drawn = batch::run(inputs.len(), |index| {
        let source = Source::load(&inputs[index])?;
        let opened = source.open()?;
        messages::tell(&source, &opened.diagnostics);
        let export = match &arguments.model {
            Some(id) => export.clone().drawing(source.or_explain(find(&opened.document, id))?),
            None => export.clone(),
        };
        write(&source, &export, &opened.document, (&outputs[index], streamed))
    });
    if drawn == inputs.len() {
        return Status::Done;
    }
    if inputs.len() > 1 {
        messages::note(&format!("drew {drawn} of {} files", inputs.len()));
    }
    Status::Failed
}

/// To a file, or in the format `streamed` to standard output. A reader that has seen enough is no failure.
pub(crate) fn write(
    source: &Source,
    export: &Export,
    document: &Document,
    (output, streamed): (&Path, OutputFormat),
) -> Option<()> {
    let written = match is_stream(output) {
        true => export.write(document, streamed, io::stdout().lock()),
        false => export.save(document, output),
    };
    if !matches!(&written, Err(Error::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe) {
        messages::tell(source, &source.or_explain(written)?);
    }
    Some(())
}

/// A shell takes an unquoted #120 for a comment, so 120 will do.
pub(crate) fn find<'a>(document: &'a Document, id: &str) -> wiredraft::Result<&'a str> {
    const LISTED: usize = 12;
    let found = document.drawing(id).or_else(|| document.drawing(&format!("#{id}")));
    found.map(|drawing| drawing.id()).ok_or_else(|| {
        let ids: Vec<&str> = document.drawings().map(|drawing| drawing.id()).collect();
        let more = if ids.len() > LISTED { " and more, which `info` lists" } else { "" };
        Error::Unwritable(format!(
            "there is no model or sheet with the id {id:?}; there are {:?}{more}",
            &ids[..ids.len().min(LISTED)]
        ))
    })
}

fn export(arguments: &Render) -> Result<Export, String> {
    let mut export = arguments
        .pixels
        .export()?
        .polylines(arguments.polylines)
        .monochrome(arguments.monochrome)
        .background(arguments.background.0);
    if let Some(tolerance) = arguments.tolerance {
        export = export.tolerance(tolerance);
    }
    if let Some(paper) = arguments.paper {
        export = export.paper(paper);
    }
    if let Some(scale) = arguments.scale {
        export = export.scale(scale);
    }
    Ok(export.only_layers(&arguments.layers).without_layers(&arguments.hide_layers))
}

impl Pixels {
    pub(crate) fn export(&self) -> Result<Export, String> {
        let fonts = Fonts::new(self.font.as_deref())?;
        let export = Export::new().fonts(move |character| fonts.find(character));
        Ok(match (self.dpi, self.width) {
            (Some(dpi), _) => export.dpi(dpi.into()),
            (_, Some(pixels)) => export.width(pixels),
            _ => export,
        })
    }
}
