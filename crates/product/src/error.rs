//! Why product data was refused.

/// The result of anything in this crate that can refuse its input.
pub type Result<T> = std::result::Result<T, Error>;

/// What was wrong. Each message says what to change.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A part does not have what was asked for.
    #[error("{owner} has no {what}")]
    Lacks {
        /// The part's id.
        owner: String,
        /// What was asked for.
        what: String,
    },
    /// NaN, an infinity, or a conversion factor that is not positive.
    #[error("{what} cannot be {value}")]
    BadNumber {
        /// What the number is for.
        what: &'static str,
        /// The number.
        value: f64,
    },
    /// Units that measure different things.
    #[error("{from} cannot be converted to {to}: they measure different things")]
    Incompatible {
        /// The unit that a value has.
        from: String,
        /// The unit that was asked for.
        to: String,
    },
    /// Something that would break a rule of the standard.
    #[error("{demand} ({rule})")]
    Rule {
        /// The rule, as `entity.WRn`.
        rule: &'static str,
        /// What it asks for here.
        demand: String,
    },
}

pub(crate) fn finite(what: &'static str, value: f64) -> Result<f64> {
    if value.is_finite() { Ok(value) } else { Err(Error::BadNumber { what, value }) }
}

pub(crate) fn rule(holds: bool, rule: &'static str, demand: impl Into<String>) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Rule { rule, demand: demand.into() }) }
}
