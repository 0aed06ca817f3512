//! `wiredraft convert`.

use wiredraft::{Cutting, DiagnosticKind, Export, OutputFormat, Schema};

use crate::Status;
use crate::arguments::{Convert, OutputUnit};
use crate::files::destination;
use crate::files::source::Source;
use crate::terminal::messages;

pub(crate) fn run(arguments: &Convert) -> Status {
    if let Err(cause) = destination::single(&arguments.input, &arguments.output) {
        return messages::fail(cause);
    }
    let is_dxf =
        OutputFormat::of_path(&arguments.output).is_ok_and(|format| format == OutputFormat::Dxf);
    if arguments.units == OutputUnit::File && !is_dxf {
        return messages::fail(
            "`--units file` needs a .dxf output: STEP is written in millimetres",
        );
    }
    if arguments.dxf_version.is_some() && !is_dxf {
        return messages::fail("`--dxf-version` needs a .dxf output");
    }
    convert(arguments).map_or(Status::Failed, |()| Status::Done)
}

fn convert(arguments: &Convert) -> Option<()> {
    let source = Source::load(&arguments.input)?;
    let mut opened = source.open()?;
    source.tell(&opened.diagnostics);
    if opened.diagnostics.iter().any(|found| found.kind() == Some(DiagnosticKind::CutOff)) {
        // A copy would end as a whole file does, and nothing would tell that a part is missing.
        messages::fail(format_args!(
            "{}: the file is cut off, so it is not converted; `render` draws what is left",
            source.name
        ));
        return None;
    }
    source.tell(&opened.left_behind);
    source.tell(&source.or_explain(cutting(arguments).apply(&mut opened.document))?);
    let export = Export::new().schema(if arguments.ap210 { Schema::Ap210 } else { Schema::Ap242 });
    let unit = if arguments.units == OutputUnit::File { opened.unit_mm } else { 1.0 };
    let export = export.dxf_unit(unit).dxf_anew(arguments.anew);
    let export =
        arguments.dxf_version.into_iter().map(Into::into).fold(export, Export::dxf_version);
    destination::write(&source, &export, &opened.document, (&arguments.output, OutputFormat::Step))
}

fn cutting(arguments: &Convert) -> Cutting {
    let cutting = Cutting::new().cut_layers(&arguments.cut_layers);
    let cutting = arguments.join.into_iter().fold(cutting, Cutting::join);
    let cutting = arguments.arcs.into_iter().fold(cutting, Cutting::arcs);
    arguments.offset.into_iter().fold(cutting, Cutting::offset)
}
