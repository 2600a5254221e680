//! The sums of a proof: `Ax`, `c - Aᵀy` and `c·x`.
//!
//! Variables and constraints are treated alike, as *items*: first the columns, then the rows.
//! Each has bounds, a level (value or activity) and a multiplier (reduced cost or dual).
//!
//! Rounded sums are compensated, so that one of any length is off by about one rounding of its terms.

use super::arithmetic::Arithmetic;
use crate::{Problem, Scalar};

/// A sum, and the sizes that its error is measured against. Exact sums have no size.
#[derive(Clone)]
pub(super) struct Sum<N> {
    pub(super) value: N,
    /// What rounding has left out of `value`, until the sum is closed.
    carry: N,
    /// The total of the terms' sizes, and the least of them.
    pub(super) size: f64,
    pub(super) least: f64,
}

impl<N: Arithmetic> Sum<N> {
    /// A sum of one term, or of none if it is zero.
    #[inline]
    pub(super) fn of(value: N) -> Self {
        let size = value.size();
        Self {
            least: if value.is_zero() { f64::INFINITY } else { size },
            carry: N::zero(),
            value,
            size,
        }
    }

    /// Adds a product of nonzero numbers, which may have underflowed.
    #[inline(always)]
    pub(super) fn add(&mut self, term: N) {
        let size = term.size();
        self.size += size;
        self.least = if size < self.least { size } else { self.least };
        if N::ROUNDS {
            // Knuth's two-sum.
            let sum = self.value.clone() + term.clone();
            let part = sum.clone() - &self.value;
            self.carry += (self.value.clone() - (sum.clone() - &part)) + (term - part);
            self.value = sum;
        } else {
            self.value += term;
        }
    }

    #[inline]
    pub(super) fn close(&mut self) {
        self.value += std::mem::replace(&mut self.carry, N::zero());
    }

    /// How far the sum may be off because a term was too small for floats.
    #[inline]
    pub(super) fn underflow(&self) -> f64 {
        if self.least < f64::MIN_POSITIVE {
            f64::MIN_POSITIVE
        } else {
            0.0
        }
    }
}

/// `x` followed by `Ax`.
pub(super) fn levels<S: Scalar, N: Arithmetic>(problem: &Problem<S>, x: &[N]) -> Vec<Sum<N>> {
    let mut levels = Vec::with_capacity(x.len() + problem.row_count());
    levels.extend(x.iter().cloned().map(Sum::of));
    levels.resize(x.len() + problem.row_count(), Sum::of(N::zero()));
    let rows = &mut levels[x.len()..];
    for (column, value) in problem.columns().zip(x).filter(|pair| !pair.1.is_zero()) {
        for (row, entry) in problem.entries(column) {
            rows[row.index()].add(N::datum(entry) * value);
        }
    }
    rows.iter_mut().for_each(Sum::close);
    levels
}

/// `cost_factor * c - Aᵀy` followed by `y`.
pub(super) fn multipliers<S: Scalar, N: Arithmetic>(
    problem: &Problem<S>,
    y: &[N],
    cost_factor: &N,
) -> Vec<Sum<N>> {
    let reduced_costs = (problem.columns().zip(problem.costs())).map(|(column, cost)| {
        let mut sum = Sum::of(N::datum(cost) * cost_factor);
        for (row, entry) in problem.entries(column) {
            let dual = &y[row.index()];
            if !dual.is_zero() {
                sum.add(-N::datum(entry) * dual);
            }
        }
        sum.close();
        sum
    });
    let mut multipliers = Vec::with_capacity(problem.column_count() + y.len());
    multipliers.extend(reduced_costs);
    multipliers.extend(y.iter().cloned().map(Sum::of));
    multipliers
}

/// `c·x`
pub(super) fn cost<S: Scalar, N: Arithmetic>(problem: &Problem<S>, x: &[N]) -> Sum<N> {
    let mut sum = Sum::of(N::zero());
    for (cost, value) in problem.costs().iter().zip(x) {
        if !value.is_zero() && !cost.is_zero() {
            sum.add(N::datum(cost) * value);
        }
    }
    sum.close();
    sum
}
