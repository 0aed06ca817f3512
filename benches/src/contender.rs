//! One library's way to do a workload.

use std::hint::black_box;
use std::time::Instant;

trait Work {
    fn run(&mut self);
    fn answer(&self) -> Vec<f64>;
}

struct Closures<State, Run, Answer> {
    state: State,
    round: usize,
    run: Run,
    answer: Answer,
}

impl<State, Run, Answer> Work for Closures<State, Run, Answer>
where
    Run: FnMut(&mut State, usize),
    Answer: Fn(&State) -> Vec<f64>,
{
    fn run(&mut self) {
        (self.run)(black_box(&mut self.state), self.round);
        black_box(&self.state);
        self.round += 1;
    }

    fn answer(&self) -> Vec<f64> {
        (self.answer)(&self.state)
    }
}

/// A library, ready to do a workload over and over.
pub struct Contender {
    /// The library's name.
    pub name: &'static str,
    work: Box<dyn Work>,
}

impl Contender {
    /// `run` gets the number of the round, and leaves its results in `state` for `answer` to list.
    pub(crate) fn new<State: 'static>(
        name: &'static str,
        state: State,
        run: impl FnMut(&mut State, usize) + 'static,
        answer: impl Fn(&State) -> Vec<f64> + 'static,
    ) -> Self {
        Self { name, work: Box::new(Closures { state, round: 0, run, answer }) }
    }

    /// Does the workload once.
    pub fn run(&mut self) {
        self.work.run();
    }

    /// The results of the last run, in a form that all contenders share.
    pub fn answer(&self) -> Vec<f64> {
        self.work.answer()
    }

    /// The mean seconds a run over `runs` runs.
    pub fn time(&mut self, runs: u32) -> f64 {
        let start = Instant::now();
        (0..runs).for_each(|_| self.run());
        start.elapsed().as_secs_f64() / f64::from(runs)
    }
}
