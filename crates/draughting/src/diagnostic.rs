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

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident $code:literal,)*) => {
        /// What was found, for a program to match on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum DiagnosticKind {
            $($(#[$doc])* $kind,)*
        }

        impl DiagnosticKind {
            fn code(self) -> &'static str {
                match self {
                    $(Self::$kind => $code,)*
                }
            }
        }
    };
}

kinds! {
    /// A view runs into the border or the title block, or a model off its paper.
    OffSheet "off-sheet",
    /// The placer found no clear place for a callout.
    Crowded "crowded",
    /// A view has more hatch lines than the limit.
    HatchTooDense "hatch-too-dense",
    /// An endless curve is not drawn.
    UnboundedCurve "unbounded-curve",
    /// A dimension from a file no longer meets the geometry, which has been edited.
    StaleDimension "stale-dimension",
    /// The drawing cannot be laid out at all.
    NoLayout "no-layout",
    /// The page has more lines than the checker inspects.
    NotChecked "not-checked",
    /// Two texts overlap.
    LabelOverlap "label-overlap",
    /// A line crosses a text.
    LabelOnLine "label-on-line",
    /// Two leaders cross.
    LeadersCross "leaders-cross",
    /// A dimension's text disagrees with what it measures.
    WrongValue "wrong-value",
    /// A size is given twice.
    DuplicateDimension "duplicate-dimension",
    /// Toleranced dimensions close a chain.
    ClosedChain "closed-chain",
    /// A tolerance frame breaks the rules.
    IllegalFrame "illegal-frame",
    /// A frame names a datum that is not shown.
    MissingDatum "missing-datum",
    /// The file ends too soon, so the document may lack a part of it.
    CutOff "cut-off",
    /// A few far-off entities shrink the drawing in its picture.
    Strays "strays",
    /// An automatic crop has left them out.
    Cropped "cropped",
    /// One of several pages would be blank, and is left out.
    BlankPage "blank-page",
    /// Edges that lie on others are left out of a cut file.
    DuplicateEdges "duplicate-edges",
    /// A contour does not close.
    OpenContour "open-contour",
    /// A contour holds splines or ellipses, and so cannot be one polyline.
    FreeContour "free-contour",
    /// Chords are too far from the arcs that they seem to stand for.
    CoarseChords "coarse-chords",
    /// There is no contour to offset.
    NoContours "no-contours",
    /// Closed curves are not offset, for their layer or their dashes.
    NotOffset "not-offset",
    /// A circle in a round hole is offset as a part, though it may be a countersunk hole.
    ConcentricIsland "concentric-island",
    /// An offset leaves nothing of a contour.
    ContourVanishes "contour-vanishes",
    /// An offset parts a contour at a neck.
    ContourSplits "contour-splits",
    /// An offset makes one contour of several.
    ContoursMerge "contours-merge",
    /// An offset does not reach into a slit or a sharp notch.
    TooNarrow "too-narrow",
    /// A surface sign lies in the material, or its arrow comes from there.
    SignInMaterial "sign-in-material",
    /// A surface sign touches another face, which is in line with its own.
    SignOnOtherFace "sign-on-other-face",
    /// A hatch runs along a curve that has since been replaced or removed.
    StaleHatch "stale-hatch",
    /// A callout, a detail or a hole table has lost its geometry, so it is saved but not drawn.
    DanglingAnchor "dangling-anchor",
    /// A detail or a cropped view shows nothing.
    EmptyView "empty-view",
    /// A projected view is not in line with its front view.
    ViewOutOfLine "view-out-of-line",
    /// A projected view stands where the sheet's projection puts another.
    ViewOnWrongSide "view-on-wrong-side",
    /// A projected view has another scale than its front view.
    ViewScaleDiffers "view-scale-differs",
}

/// One finding, with its place in the file if it has one.
///
/// A reader of your own can make them too:
///
/// ```
/// use wiredraft_draughting::Diagnostic;
///
/// let found = Diagnostic::warning("unknown-pen", "pen 9 is drawn black").at(12, 1);
/// assert_eq!(found.to_string(), "warning[unknown-pen]: pen 9 is drawn black (line 12, column 1)");
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    severity: Severity,
    kind: Option<DiagnosticKind>,
    code: Cow<'static, str>,
    message: String,
    instance: Option<String>,
    place: Option<(usize, usize)>,
    position: Option<Point>,
    drawing: Option<String>,
}

impl Diagnostic {
    /// An error. See [`code`](Self::code) for the form of codes.
    pub fn error(code: impl Into<Cow<'static, str>>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, ..Self::warning(code, message) }
    }

    /// A warning.
    pub fn warning(code: impl Into<Cow<'static, str>>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            kind: None,
            code: code.into(),
            message: message.into(),
            instance: None,
            place: None,
            position: None,
            drawing: None,
        }
    }

    pub(crate) fn of(severity: Severity, kind: DiagnosticKind, message: impl Into<String>) -> Self {
        Self { severity, kind: Some(kind), ..Self::warning(kind.code(), message) }
    }

    /// Names the record that it is about, as the file does: `#120`.
    #[must_use]
    pub fn with_instance(self, instance: impl Into<String>) -> Self {
        Self { instance: Some(instance.into()), ..self }
    }

    /// Gives it a place in the file. Both count from 1.
    #[must_use]
    pub fn at(self, line: usize, column: usize) -> Self {
        Self { place: Some((line, column)), ..self }
    }

    /// Gives it a place in a drawing.
    #[must_use]
    pub fn with_position(self, position: Point) -> Self {
        Self { position: Some(position), ..self }
    }

    pub(crate) fn in_drawing(self, id: &str, to_drawing: &Transform) -> Self {
        Self {
            drawing: Some(id.to_owned()),
            position: self.position.map(|position| to_drawing.point(position)),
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

    /// What was found. Most findings of readers and writers have only a [code](Self::code).
    pub fn kind(&self) -> Option<DiagnosticKind> {
        self.kind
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
