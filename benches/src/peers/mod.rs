//! The tasks, done by other libraries.

mod cubics;
mod geomcore;
mod others;
mod regions;

use crate::Contender;
use crate::data::Parameters;
use crate::task::Task;

pub(crate) fn contenders(task: &Task) -> Vec<Contender> {
    if let Task::Region(job) = task {
        return regions::contenders(job);
    }
    geomcore::contenders(task)
        .into_iter()
        .chain(cubics::contender(task))
        .chain(others::contender(task))
        .collect()
}

/// Fills a buffer, one inlined evaluation at a time.
fn pointwise<const N: usize>(
    name: &'static str,
    parameters: &Parameters,
    evaluate: impl Fn(f64) -> [f64; N] + 'static,
) -> Contender {
    let parameters = parameters.clone();
    Contender::new(
        name,
        vec![[0.0; N]; parameters.count()],
        move |results, round| {
            for (out, &t) in results.iter_mut().zip(parameters.of_round(round)) {
                *out = evaluate(t);
            }
        },
        |results| results.concat(),
    )
}
