//! The root of a function whose sign changes.

/// A place between two `(argument, value)` pairs where `function` is within `noise` of zero, or
/// changes sign. Without a change of sign, the end that is nearer to zero.
///
/// False position with the Anderson-Björck correction; every fourth step halves, which bounds the work.
pub(crate) fn root(
    [mut stale, mut latest]: [(f64, f64); 2],
    noise: f64,
    mut function: impl FnMut(f64) -> f64,
) -> f64 {
    if (stale.1 < 0.0) == (latest.1 < 0.0) || stale.1.abs().min(latest.1.abs()) <= noise {
        return if stale.1.abs() <= latest.1.abs() { stale.0 } else { latest.0 };
    }
    let finest = f64::EPSILON * stale.0.abs().max(latest.0.abs());
    for step in 1..=240 {
        let secant = latest.0 + (stale.0 - latest.0) * (latest.1 / (latest.1 - stale.1));
        let is_inside = (secant - stale.0) * (secant - latest.0) < 0.0;
        let halves = !is_inside || (step > 8 && step % 4 == 0);
        let next = if halves { stale.0.midpoint(latest.0) } else { secant };
        let value = function(next);
        if (value < 0.0) == (latest.1 < 0.0) {
            let damping = 1.0 - value / latest.1;
            stale.1 *= if damping > 0.0 { damping } else { 0.5 };
        } else {
            stale = latest;
        }
        latest = (next, value);
        if value.abs() <= noise || (latest.0 - stale.0).abs() <= finest {
            break;
        }
    }
    latest.0
}
