//! From the standard form's points, proofs and bases back to the original's.

use super::{ColumnOrigin, RowOrigin, StandardForm};
use crate::solution::Outcome;
use crate::{
    Basis, BasisStatus, Infeasibility, ModelError, Optimum, Problem, Scalar, Sense, Solution,
    Unboundedness,
};

impl<S: Scalar> StandardForm<S> {
    /// The original variables at a point of the standard form. Missing values count as zero.
    pub fn point(&self, values: &[S]) -> Vec<S> {
        self.moved(self.offsets.clone(), values)
    }

    /// How the original variables move along a direction of the standard form.
    #[doc(hidden)]
    pub fn direction(&self, rates: &[S]) -> Vec<S> {
        self.moved(vec![S::zero(); self.offsets.len()], rates)
    }

    /// The solution of `original` that a solution of the standard form stands for.
    ///
    /// # Errors
    /// `original` is not the problem that this form was made from, or `solution` is not this form's.
    pub fn restore(
        &self,
        original: &Problem<S>,
        solution: &Solution<S>,
    ) -> Result<Solution<S>, ModelError> {
        let columns = original.column_count();
        ModelError::require_length("variables in the original", columns, self.offsets.len())?;
        let restored = match &solution.outcome {
            Outcome::Optimal(optimum) => {
                let duals = self.multipliers(original, optimum.duals())?;
                let optimum = Optimum::new(original, self.point(optimum.values()), duals)?;
                let restore = |basis| self.basis(original, basis, &optimum);
                match solution.basis().map(restore) {
                    Some(basis) => Solution::optimal(optimum).with_basis(basis?),
                    None => Solution::optimal(optimum),
                }
            }
            Outcome::Unbounded(proof) => {
                let ray = self.direction(proof.ray());
                Solution::unbounded(Unboundedness::new(self.point(proof.point()), ray))
            }
            Outcome::Infeasible(proof) => {
                Solution::infeasible(match (Infeasibility::find_crossed(original), proof) {
                    (Some(crossed), _) => crossed,
                    (None, Infeasibility::Farkas(weights)) => {
                        Infeasibility::Farkas(self.multipliers(original, weights)?)
                    }
                    (None, _) => {
                        let cause = "a standard form has no bounds that cross";
                        return Err(ModelError::shape(cause));
                    }
                })
            }
            Outcome::Stopped(stop) => Solution::stopped(*stop),
        };
        Ok(restored.with_iterations(solution.iterations()))
    }

    fn moved(&self, mut start: Vec<S>, values: &[S]) -> Vec<S> {
        for (origin, value) in self.columns.iter().zip(values) {
            match origin {
                ColumnOrigin::AboveLower(column) | ColumnOrigin::PositivePart(column) => {
                    start[column.index()] += value
                }
                ColumnOrigin::BelowUpper(column) | ColumnOrigin::NegativePart(column) => {
                    start[column.index()] -= value
                }
                ColumnOrigin::Slack(_) => {}
            }
        }
        start
    }

    /// A bound's multiplier is left out: it comes back as part of its variable's reduced cost.
    fn multipliers(&self, original: &Problem<S>, standard: &[S]) -> Result<Vec<S>, ModelError> {
        ModelError::require_length("multipliers", standard.len(), self.rows.len())?;
        let mut sums = vec![S::zero(); original.row_count()];
        for ((origin, &negated), multiplier) in self.rows.iter().zip(&self.negated).zip(standard) {
            if let RowOrigin::Equation(row) | RowOrigin::AtMost(row) | RowOrigin::AtLeast(row) =
                origin
            {
                let foreign = || ModelError::foreign("a row of the standard form");
                let sum = sums.get_mut(row.index()).ok_or_else(foreign)?;
                let multiplier = multiplier.clone();
                *sum += if negated { -multiplier } else { multiplier };
            }
        }
        Ok(sums)
    }

    fn basis(
        &self,
        original: &Problem<S>,
        standard: &Basis,
        optimum: &Optimum<S>,
    ) -> Result<Basis, ModelError> {
        use BasisStatus::{Basic, Lower, Upper};
        standard.require_fit(&self.problem)?;
        // What is fixed stands at both its bounds; name the one that its multiplier leans on.
        let side = |multiplier: &S| {
            let is_upper = (*multiplier > S::zero()) == (original.sense() == Sense::Maximize);
            if is_upper { Upper } else { Lower }
        };
        let mut columns: Vec<_> = (original.column_bounds().iter().zip(optimum.reduced_costs()))
            .map(|(bounds, cost)| match bounds.is_fixed() {
                true => side(cost),
                false => Lower.fitted_to(bounds),
            })
            .collect();
        let mut binding: Vec<_> = standard.rows().iter().map(|&row| row != Basic).collect();
        let statuses = self.columns.iter().zip(standard.columns());
        for (origin, _) in statuses.filter(|(_, status)| **status == Basic) {
            match origin {
                ColumnOrigin::Slack(row) => binding[row.index()] = false,
                ColumnOrigin::AboveLower(column)
                | ColumnOrigin::BelowUpper(column)
                | ColumnOrigin::PositivePart(column)
                | ColumnOrigin::NegativePart(column) => columns[column.index()] = Basic,
            }
        }
        let mut rows = vec![Basic; original.row_count()];
        let equations = self.rows.iter().zip(binding);
        for (origin, _) in equations.filter(|(_, binding)| *binding) {
            match origin {
                RowOrigin::Equation(row) => rows[row.index()] = side(&optimum.duals()[row.index()]),
                RowOrigin::AtMost(row) => rows[row.index()] = Upper,
                RowOrigin::AtLeast(row) => rows[row.index()] = Lower,
                RowOrigin::UpperBound(column) => columns[column.index()] = Upper,
            }
        }
        Ok(Basis::new(columns, rows))
    }
}
