//! What reading, checking and drawing have to say besides their result.

use std::borrow::Cow;
use std::fmt;

use wiredraft_geometry::{Point, Transform};

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The drawing still stands.
    Warning,
    /// A rule is broken, or something could not be understood.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// One finding, with its place in the file if it has one.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    severity: Severity,
    code: Cow<'static, str>,
    message: String,
    instance: Option<String>,
    place: Option<(usize, usize)>,
    position: Option<Point>,
    drawing: Option<String>,
}

impl Diagnostic {
    /// An error. See [`code`](Self::code) for the form of codes.
    #[doc(hidden)]
    pub fn error(code: impl Into<Cow<'static, str>>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, ..Self::warning(code, message) }
    }

    /// A warning.
    #[doc(hidden)]
    pub fn warning(code: impl Into<Cow<'static, str>>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            code: code.into(),
            message: message.into(),
            instance: None,
            place: None,
            position: None,
            drawing: None,
        }
    }

    /// Names the record that it is about, as the file does: `#120`.
    #[must_use]
    #[doc(hidden)]
    pub fn with_instance(self, instance: impl Into<String>) -> Self {
        Self { instance: Some(instance.into()), ..self }
    }

    /// Gives it a place in the file. Both count from 1.
    #[must_use]
    #[doc(hidden)]
    pub fn at(self, line: usize, column: usize) -> Self {
        Self { place: Some((line, column)), ..self }
    }

    /// Gives it a place in a drawing.
    #[must_use]
    #[doc(hidden)]
    pub fn with_position(self, position: Point) -> Self {
        Self { position: Some(position), ..self }
    }

    pub(crate) fn in_drawing(self, id: &str, to_drawing: &Transform) -> Self {
        Self {
            drawing: Some(id.to_owned()),
            position: self.position.map(|own| to_drawing.point(own)),
            ..self
        }
    }

    /// The id of the sheet or model that it is about.
    pub fn drawing(&self) -> Option<&str> {
        self.drawing.as_deref()
    }

    /// Its place in millimetres: on the paper of a sheet, or in the coordinates of a model.
    pub fn position(&self) -> Option<Point> {
        self.position
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// A standard's rule as `entity.WRn`, or a finding of ours in kebab case.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// What is wrong, for a person.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The record that it is about.
    pub fn instance(&self) -> Option<&str> {
        self.instance.as_deref()
    }

    /// The line in the file, from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|(line, _)| line)
    }

    /// The column in that line, from 1.
    pub fn column(&self) -> Option<usize> {
        self.place.map(|(_, column)| column)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)?;
        if let Some(at) = self.position {
            write!(f, " (at {:.1}, {:.1})", at.x, at.y)?;
        }
        match self.place {
            Some((line, column)) => write!(f, " (line {line}, column {column})"),
            None => Ok(()),
        }
    }
}
