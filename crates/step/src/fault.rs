//! A finding about one instance, before it is given a place in the file.

use std::borrow::Cow;
use std::rc::Rc;

use crate::schema::Instance;

pub(crate) type Outcome<T> = Result<T, Fault>;

const UNSUPPORTED: &str = "unsupported";
const TOO_DEEP: &str = "too-deep";

/// Cheap to clone, as every user of a bad instance meets its fault again.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fault(pub(crate) Rc<Details>);

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Details {
    pub(crate) is_error: bool,
    pub(crate) code: Cow<'static, str>,
    /// The instance's index.
    pub(crate) instance: u32,
    pub(crate) message: String,
}

impl Fault {
    pub(crate) fn error(
        code: impl Into<Cow<'static, str>>,
        about: Instance<'_>,
        message: impl Into<String>,
    ) -> Self {
        Self::new(true, code.into(), about, message.into())
    }

    pub(crate) fn warning(
        code: &'static str,
        about: Instance<'_>,
        message: impl Into<String>,
    ) -> Self {
        Self::new(false, code.into(), about, message.into())
    }

    /// An instance of a type that we cannot draw.
    pub(crate) fn unsupported(about: Instance<'_>) -> Self {
        Self::warning(
            UNSUPPORTED,
            about,
            format!("nothing can be drawn from the {}", about.label()),
        )
    }

    pub(crate) fn too_deep(about: Instance<'_>) -> Self {
        let levels = wiredraft_geometry::limits::DEPTH;
        Self::error(
            TOO_DEEP,
            about,
            format!("{} is nested more than {levels} levels deep", about.label()),
        )
    }

    /// `chain` leads from an instance round to the one that refers to it again.
    pub(crate) fn cycle(code: &'static str, chain: &[Instance<'_>]) -> Self {
        let steps: Vec<_> = chain.iter().chain(&chain[..1]).map(Instance::to_string).collect();
        let message =
            format!("{} is defined in terms of itself: {}", chain[0].label(), steps.join(" > "));
        Self::error(code, chain[0], message)
    }

    /// What the geometry crate refused to build.
    pub(crate) fn refused(about: Instance<'_>, error: &wiredraft_geometry::Error) -> Self {
        let described = |code| Self::error(code, about, format!("{}: {error}", about.label()));
        match error {
            wiredraft_geometry::Error::TooDeep => Self::too_deep(about),
            wiredraft_geometry::Error::TooComplex => described("too-complex"),
            _ => described("invalid-geometry"),
        }
    }

    pub(crate) fn is_unsupported(&self) -> bool {
        self.0.code == UNSUPPORTED
    }

    pub(crate) fn is_too_deep(&self) -> bool {
        self.0.code == TOO_DEEP
    }

    fn new(is_error: bool, code: Cow<'static, str>, about: Instance<'_>, message: String) -> Self {
        Self(Rc::new(Details { is_error, code, instance: about.index(), message }))
    }
}

/// Fails under the standard's name `rule` unless it `holds`.
pub(crate) fn require(
    holds: bool,
    rule: &'static str,
    about: Instance<'_>,
    demand: &str,
) -> Outcome<()> {
    if holds {
        Ok(())
    } else {
        Err(Fault::error(rule, about, format!("{}: {demand}", about.label())))
    }
}

/// Blames an instance for a refusal by the geometry crate.
pub(crate) trait Blame<T> {
    fn blame(self, instance: Instance<'_>) -> Outcome<T>;
}

impl<T> Blame<T> for wiredraft_geometry::Result<T> {
    fn blame(self, instance: Instance<'_>) -> Outcome<T> {
        self.map_err(|error| Fault::refused(instance, &error))
    }
}
