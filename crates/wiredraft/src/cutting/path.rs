//! A curve that a machine may follow, and what it is for.

use std::sync::Arc;

use wiredraft_draughting::internal::finding;

use crate::{Color, Curve, Diagnostic, DiagnosticKind, Pen, Point, Severity, Standard};

/// In the name of a layer, these say that its lines are not cut through.
const MARKING_WORDS: &str = "annotation bend border center centre construction crease dim dimension engrave etch fold hatch \
    hidden mark note score scribe tangent text title";
const ENDINGS: [&str; 6] = ["", "s", "ed", "ing", "line", "lines"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Purpose {
    Cut,
    /// Etched or scored: it is joined, but has no material to one side.
    Mark,
    /// Dashed or hidden: it is not even joined.
    Guide,
}

/// What tells a machine how to treat a line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Tool {
    pub(super) layer: Arc<str>,
    color: Color,
    pub(super) purpose: Purpose,
    pub(super) is_shown: bool,
}

impl Tool {
    /// `look` is a pen with all that it takes from its layer.
    pub(super) fn of(look: &Pen, standard: &Standard, cut_layers: &[String]) -> Self {
        let layer = look.layer.clone().unwrap_or_default();
        let name = layer.to_lowercase();
        let is_dashed =
            look.line_type.as_ref().is_some_and(|kind| !kind.dashes(&standard.lines).is_empty());
        let is_cut = match cut_layers {
            [] => !names_marking(&name),
            named => named.iter().any(|cut| cut.to_lowercase() == name),
        };
        let purpose = match is_cut {
            _ if look.invisible || is_dashed => Purpose::Guide,
            true => Purpose::Cut,
            false => Purpose::Mark,
        };
        Self {
            layer,
            color: look.color.unwrap_or(Color::BLACK),
            purpose,
            is_shown: !look.invisible,
        }
    }
}

fn names_marking(name: &str) -> bool {
    let words = || name.split(|character: char| !character.is_alphabetic());
    let is_form_of = |word: &str, base: &str| {
        let mut stems = [base, base.trim_end_matches('e')].into_iter();
        stems.any(|stem| word.strip_prefix(stem).is_some_and(|ending| ENDINGS.contains(&ending)))
    };
    !words().any(|word| word == "cut")
        && words().any(|word| MARKING_WORDS.split(' ').any(|base| is_form_of(word, base)))
}

#[derive(Clone, Debug)]
pub(super) struct Path {
    pub(super) curve: Curve,
    pub(super) tool: Tool,
    /// The number of the model's curve whose place and pen it takes.
    pub(super) source: usize,
    /// Whether it differs from that.
    pub(super) is_new: bool,
    /// Whether it ends where it starts, but is not stated to be closed.
    pub(super) is_unclosed: bool,
}

impl Path {
    pub(super) fn reshaped(&self, curve: Curve) -> Self {
        Self { curve, is_new: true, is_unclosed: false, ..self.clone() }
    }

    pub(super) fn is_contour(&self) -> bool {
        self.tool.purpose == Purpose::Cut && self.curve.is_closed()
    }

    pub(super) fn start(&self) -> Point {
        self.curve.start().unwrap_or_default()
    }
}

pub(super) fn warning(
    kind: DiagnosticKind,
    message: impl Into<String>,
    position: Point,
) -> Diagnostic {
    finding(Severity::Warning, kind, message).with_position(position)
}
