//! The clamped cubic spline on given knots that is nearest to samples, by least squares.

use super::survey::Sample;
use crate::{Point, Vector};

pub(super) struct Cubic {
    /// Each end is there four times.
    pub(super) knots: Vec<f64>,
    /// The control points, from `origin`.
    pub(super) controls: Vec<Vector>,
    pub(super) origin: Point,
}

impl Cubic {
    /// `breaks` are the distinct knots. The control points are yet to be fitted.
    pub(super) fn new(breaks: &[f64], origin: Point) -> Self {
        let knots = [&[breaks[0]; 3], breaks, &[breaks[breaks.len() - 1]; 3]].concat();
        Self { knots, controls: vec![Vector::zeros(); breaks.len() + 2], origin }
    }

    /// The weights of the control points `span..span + 4` at `t`, by Cox and de Boor's recurrence.
    fn basis(&self, span: usize, t: f64) -> [f64; 4] {
        let mut weights = [1.0, 0.0, 0.0, 0.0];
        for degree in 1..4 {
            let mut carried = 0.0;
            for index in 0..degree {
                let low = self.knots[span + 4 + index - degree];
                let high = self.knots[span + 4 + index];
                let share = (t - low) / (high - low);
                let weight = weights[index];
                weights[index] = carried + weight * (1.0 - share);
                carried = weight * share;
            }
            weights[degree] = carried;
        }
        weights
    }

    /// From the spline to a sample that lies in `span`, at the same parameter.
    pub(super) fn miss(&self, span: usize, (t, point): Sample) -> Vector {
        let weighted = self.basis(span, t).into_iter().zip(&self.controls[span..]);
        point - self.origin - weighted.map(|(weight, control)| control * weight).sum::<Vector>()
    }

    /// Fits the control points to the samples of each span, but for some at either end that are `held`.
    pub(super) fn fit(&mut self, samples: &[Vec<Sample>], held: [usize; 2]) {
        let count = self.controls.len();
        let free = held[0]..count - held[1];
        // The normal equations of the correction: each row from its diagonal on, and its right side.
        let mut rows = vec![([0.0; 4], Vector::zeros()); count];
        for (span, samples) in samples.iter().enumerate() {
            for &sample in samples {
                let weights = self.basis(span, sample.0);
                let miss = self.miss(span, sample);
                for (index, (row, right)) in rows[span..span + 4].iter_mut().enumerate() {
                    *right += miss * weights[index];
                    for other in index..4 {
                        row[other - index] += weights[index] * weights[other];
                    }
                }
            }
        }
        let band = |index: usize| 1..4.min(free.end - index);
        for index in free.clone() {
            let (row, right) = rows[index];
            for below in band(index) {
                let factor = row[below] / row[0];
                rows[index + below].1 -= right * factor;
                for column in below..4 {
                    rows[index + below].0[column - below] -= row[column] * factor;
                }
            }
        }
        for index in free.clone().rev() {
            let (row, right) = rows[index];
            let known: Vector =
                band(index).map(|column| rows[index + column].1 * row[column]).sum();
            rows[index].1 = (right - known) / row[0];
            self.controls[index] += rows[index].1;
        }
    }
}
