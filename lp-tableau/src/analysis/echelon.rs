//! Linear equations by Gauss-Jordan elimination, in fractions.
//!
//! Invariant: the column of a row's basic unknown is that row's unit vector.

use lp_model::internal::AnyScalar;
use lp_model::{BigRational, Scalar};
use num_traits::Zero;

pub(super) struct Echelon {
    /// Each row ends in its right side.
    rows: Vec<Vec<BigRational>>,
    basis: Vec<Option<usize>>,
    unknowns: usize,
}

impl Echelon {
    /// The equations reduced as far as they go. Each has `unknowns` coefficients, then a right side.
    pub(super) fn new(equations: Vec<Vec<AnyScalar>>, unknowns: usize) -> Self {
        let exact = |row: &Vec<AnyScalar>| row.iter().flat_map(AnyScalar::to_rational).collect();
        let mut echelon = Self {
            rows: equations.iter().map(exact).collect(),
            basis: vec![None; equations.len()],
            unknowns,
        };
        echelon.make_basic(&vec![true; unknowns]);
        echelon
    }

    /// Makes basic as many of the wanted unknowns as are independent. Returns whether all are.
    pub(super) fn make_basic(&mut self, is_wanted: &[bool]) -> bool {
        let mut are_independent = true;
        for column in (0..self.unknowns).filter(|&column| is_wanted[column]) {
            if self.basis.contains(&Some(column)) {
                continue;
            }
            let is_open = |&row: &usize| {
                !self.rows[row][column].is_zero() && self.basis[row].is_none_or(|id| !is_wanted[id])
            };
            match (0..self.rows.len()).find(is_open) {
                Some(row) => self.pivot(row, column),
                None => are_independent = false,
            }
        }
        are_independent
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut source = vec![BigRational::zero(); self.unknowns + 1];
        BigRational::subtract_multiple(
            &mut source,
            &-self.rows[row][column].recip(),
            &self.rows[row],
        );
        for target in self.rows.iter_mut().filter(|own| !own[column].is_zero()) {
            let factor = target[column].clone();
            BigRational::subtract_multiple(target, &factor, &source);
        }
        (self.rows[row], self.basis[row]) = (source, Some(column));
    }

    pub(super) fn rank(&self) -> usize {
        self.basis.iter().flatten().count()
    }

    /// The solution whose nonbasic unknowns are zero, unless the equations contradict each other.
    pub(super) fn solution(&self) -> Option<Vec<AnyScalar>> {
        let mut values = vec![AnyScalar::zero(); self.unknowns];
        for (row, basic) in self.rows.iter().zip(&self.basis) {
            match (basic, &row[self.unknowns]) {
                (Some(basic), side) => values[*basic] = side.clone().into(),
                (None, side) if side.is_zero() => {}
                (None, _) => return None,
            }
        }
        Some(values)
    }
}
