//! The causes of errors, each with its code.

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident $code:literal,)*) => {
        /// Why something was refused, for a program to match on. Each kind has a [code](Self::code).
        ///
        /// ```
        /// use wiredraft_draughting::{ErrorKind, Scale};
        ///
        /// let error = "one to two".parse::<Scale>().unwrap_err();
        /// assert_eq!(error.kind(), ErrorKind::BadScale);
        /// assert_eq!(error.code(), "bad-scale");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ErrorKind {
            $($(#[$doc])* $kind,)*
        }

        impl ErrorKind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            /// Its name in kebab case, which stays the same in every release.
            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$kind => $code,)*
                }
            }
        }
    };
}

kinds! {
    /// A curve or a placement cannot be made. The error's own code is that of the geometry error.
    Geometry "geometry",
    /// A unit, a value or a part is not sound. The error's own code is that of the product error.
    Product "product",
    /// A handle names something that was removed.
    Removed "removed",
    /// A handle belongs to another model.
    Foreign "foreign",
    /// No model or sheet has the id.
    UnknownId "unknown-id",
    /// Several models have the id.
    AmbiguousId "ambiguous-id",
    /// A model already has a usage of that name.
    DuplicateUsage "duplicate-usage",
    /// Something is past one of the stated limits.
    TooLarge "too-large",
    /// A view needs more hatch lines than the limit.
    HatchTooDense "hatch-too-dense",

    /// An anchor names a whole curve where a point is needed.
    PointNeeded "point-needed",
    /// An anchor names a point where a curve is needed.
    CurveNeeded "curve-needed",
    /// An anchor names no circle or arc.
    ArcNeeded "arc-needed",
    /// An anchor names no straight edge.
    EdgeNeeded "edge-needed",
    /// A curve has no ends, and must be trimmed.
    EndlessCurve "endless-curve",
    /// A curve that must enclose an area does not.
    OpenBoundary "open-boundary",
    /// A curve has no such segment, centre, extreme or share.
    NoSuchPlace "no-such-place",
    /// A curve has more or fewer segments than when the anchor was made.
    SegmentsChanged "segments-changed",
    /// Two curves do not meet, or two edges are parallel.
    NoCrossing "no-crossing",
    /// Two curves meet more than once.
    AmbiguousCrossing "ambiguous-crossing",

    /// A distance or an angle is zero.
    NothingToMeasure "nothing-to-measure",
    /// An edge is not square to the dimension.
    EdgeNotSquare "edge-not-square",
    /// The edge of a chamfer is not at 45°.
    NotAChamfer "not-a-chamfer",
    /// There are fewer than three holes, or they do not lie on one circle.
    NotABoltCircle "not-a-bolt-circle",
    /// A dimension cannot stand on the side or in the row that it was given.
    BadPosition "bad-position",
    /// A callout applies to nothing.
    NoSubject "no-subject",
    /// A frame or a datum is attached to a callout that cannot carry it, or that is full.
    CannotAttach "cannot-attach",
    /// A tolerance frame breaks the standard's rules.
    IllegalFrame "illegal-frame",
    /// A datum or a datum target has a name that the standards do not allow.
    BadDatumName "bad-datum-name",
    /// A note or a balloon has no text.
    EmptyText "empty-text",
    /// No symbol has the name.
    UnknownSymbol "unknown-symbol",
    /// A model with anchored callouts was to be stretched or clipped.
    AnchoredCallouts "anchored-callouts",

    /// A size, an angle or a count is out of its range.
    BadNumber "bad-number",
    /// A unit does not suit what it is to measure.
    BadUnit "bad-unit",
    /// A tolerance is negative or has no width.
    BadTolerance "bad-tolerance",
    /// A text is no ISO 286 class or fit.
    BadFit "bad-fit",
    /// ISO 286 has no such class for this size.
    NoSuchFit "no-such-fit",
    /// A text is no scale.
    BadScale "bad-scale",
    /// A text is no paper size, or the paper is too small or too large.
    BadPaper "bad-paper",
    /// A field of the standard is out of its range, or one of its lists is empty.
    BadStandard "bad-standard",

    /// There is nothing to draw, to list or to annotate.
    Empty "empty",
    /// An annotated sheet cannot be laid out.
    NoLayout "no-layout",
    /// The stored document of a file is not sound.
    BadStoredDocument "bad-stored-document",

    /// A file or a stream cannot be read or written.
    Io "io",
    /// The input is in no format that can be read.
    UnknownFormat "unknown-format",
    /// The input is damaged or cut off.
    Damaged "damaged",
    /// An archive holds several drawings, or several are to go into one SVG or PNG.
    SeveralDrawings "several-drawings",
    /// A file's extension names no format that can be written.
    UnknownExtension "unknown-extension",
    /// The output format needs a Cargo feature that is switched off.
    MissingFeature "missing-feature",
    /// A sheet was to be drawn at a scale, though it has its own.
    SheetHasScale "sheet-has-scale",
    /// The chosen STEP schema cannot hold a curve.
    NotInSchema "not-in-schema",
    /// A line repeats its dashes more often than the limit.
    TooManyDashes "too-many-dashes",
    /// The library that encodes a file or cuts a mesh has failed.
    EncodingFailed "encoding-failed",

    /// The error was made by the caller's own code.
    Other "other",

    /// Limits, a fit or a second unit were to be worked out from a stated text that is no number.
    NumberNeeded "number-needed",
    /// A projected view has no front view, or is a detail.
    BadProjection "bad-projection",
}
