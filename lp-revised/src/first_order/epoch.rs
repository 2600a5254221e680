//! The iterations between two restarts, in single precision.
//!
//! They work on the *moves* `u = x - x₀` and `w = y - y₀` from the epoch's anchor, whose residuals
//! are computed in double precision. So rounding errors are relative to what is left to do, as in
//! iterative refinement. A step `T` of the primal-dual hybrid gradient method is
//!
//! ```text
//! ū = clamp(u + τ (Aᵀw - d₀), l - x₀, u - x₀)
//! w̄ = median(q + σ (L - A x₀), -y₀, q + σ (U - A x₀))    where q = w - σ A (2ū - u)
//! ```
//!
//! Halpern's iteration reflects it and draws it towards the anchor: `z ← (2 T z - z) k / (k + 1)`.
//! Only the reflected moves are stored, and they are drawn in as they are read.

use multiversion::multiversion;

use super::sliced::Sliced;

/// The matrix's norm is at most one, and its product with the step must stay below that.
const STEP: f64 = 0.998;

/// The variables, or the rows, in their sorted order.
#[derive(Default)]
pub(super) struct Side {
    pub(super) matrix: Sliced,
    product: Vec<f32>,
    reflected: Vec<f32>,
    /// Where the last measured step led, and that step.
    ends: Vec<f32>,
    steps: Vec<f32>,
    /// `l - x₀`, `d₀` and `u - x₀`; or `L - A x₀`, `-y₀` and `U - A x₀`.
    data: [Vec<f32>; 3],
}

impl Side {
    fn load(&mut self, data: impl ExactSizeIterator<Item = [f64; 3]>) {
        self.reflected.clear();
        self.reflected.resize(data.len(), 0.0);
        self.data
            .iter_mut()
            .for_each(|part| part.resize(data.len(), 0.0));
        for (place, own) in data.enumerate() {
            (0..3).for_each(|part| self.data[part][place] = own[part] as f32);
        }
    }

    /// Where the last measured step led, as a move from the anchor, and which of the data it equals.
    pub(super) fn moves(&self) -> impl Iterator<Item = (f64, [bool; 3])> {
        let ends = self.ends.iter().enumerate();
        ends.map(|(at, &end)| (end.into(), self.data.each_ref().map(|part| part[at] == end)))
    }

    /// Records the step that is about to be made, and returns its squared length.
    fn measure(&mut self, kernel: Kernel, pull: f32, size: f32) -> f64 {
        self.ends.clone_from(&self.reflected);
        kernel(&mut self.ends, &self.product, &self.data, [pull, size, 1.0]);
        let pairs = self.ends.iter().zip(&self.reflected);
        self.steps.clear();
        (self.steps).extend(pairs.map(|(end, reflected)| end - pull * reflected));
        dot(&self.steps, &self.steps)
    }
}

/// Takes moves, a product and the data. The numbers are the pull, the step size, and 2 to reflect or else 1.
type Kernel = fn(&mut [f32], &[f32], &[Vec<f32>; 3], [f32; 3]);

#[derive(Default)]
pub(super) struct Epoch {
    pub(super) columns: Side,
    pub(super) rows: Side,
    length: u64,
}

impl Epoch {
    /// Starts from a new anchor, given each side's data.
    pub(super) fn start(
        &mut self,
        columns: impl ExactSizeIterator<Item = [f64; 3]>,
        rows: impl ExactSizeIterator<Item = [f64; 3]>,
    ) {
        self.columns.load(columns);
        self.rows.load(rows);
        self.length = 0;
    }

    pub(super) fn length(&self) -> u64 {
        self.length
    }

    /// Makes some iterations with `σ / τ = weight²`. Returns the last one's `‖z - T z‖`, in the norm
    /// in which `T` expands nothing.
    pub(super) fn iterate(&mut self, count: u64, weight: f64) -> f64 {
        let (tau, sigma) = (STEP / weight, STEP * weight);
        let (columns, rows, mut squares) = (&mut self.columns, &mut self.rows, 0.0);
        for left in (0..count).rev() {
            let pull = self.length as f32 / (self.length + 1) as f32;
            let mut step = |side: &mut Side, other: &Side, kernel: Kernel, size: f64| {
                side.matrix.multiply(&other.reflected, &mut side.product);
                if left == 0 {
                    squares += side.measure(kernel, pull, size as f32) / size;
                }
                let numbers = [pull, size as f32, 2.0];
                kernel(&mut side.reflected, &side.product, &side.data, numbers);
            };
            step(columns, rows, primal_step, tau);
            step(rows, columns, dual_step, sigma);
            self.length += 1;
        }
        rows.matrix.multiply(&columns.steps, &mut rows.product);
        (squares + 2.0 * dot(&rows.steps, &rows.product))
            .abs()
            .sqrt()
    }

    /// What an iteration costs, in rough processor cycles.
    pub(super) fn work(&self) -> usize {
        let work = |side: &Side| 3 * side.matrix.size() / 2 + 2 * side.reflected.len() + 100;
        work(&self.columns) + work(&self.rows)
    }
}

#[inline(always)]
fn median(low: f32, middle: f32, high: f32) -> f32 {
    let capped = if middle < high { middle } else { high };
    if capped > low { capped } else { low }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn primal_step(moves: &mut [f32], product: &[f32], data: &[Vec<f32>; 3], numbers: [f32; 3]) {
    let ([pull, tau, reach], product) = (numbers, &product[..moves.len()]);
    let [lower, costs, upper] = data.each_ref().map(|part| &part[..moves.len()]);
    for at in 0..moves.len() {
        let old = pull * moves[at];
        let wanted = old + tau * (pull * product[at] - costs[at]);
        moves[at] = reach * median(lower[at], wanted, upper[at]) - (reach - 1.0) * old;
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn dual_step(moves: &mut [f32], product: &[f32], data: &[Vec<f32>; 3], numbers: [f32; 3]) {
    let ([pull, sigma, reach], product) = (numbers, &product[..moves.len()]);
    let [lower, zero, upper] = data.each_ref().map(|part| &part[..moves.len()]);
    for at in 0..moves.len() {
        let old = pull * moves[at];
        let [low, high] = [lower[at], upper[at]].map(|side| old + sigma * (side - product[at]));
        moves[at] = reach * median(low, zero[at], high) - (reach - 1.0) * old;
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn dot(first: &[f32], second: &[f32]) -> f64 {
    let mut sums = [0.0; 8];
    let product = |(&a, &b): (&f32, &f32)| f64::from(a) * f64::from(b);
    let (chunks, rest) = first.as_chunks::<8>();
    for (a, b) in chunks.iter().zip(second.as_chunks::<8>().0) {
        sums = std::array::from_fn(|lane| sums[lane] + product((&a[lane], &b[lane])));
    }
    let rest = rest.iter().zip(&second[8 * chunks.len()..]).map(product);
    sums.into_iter().chain(rest).sum()
}
