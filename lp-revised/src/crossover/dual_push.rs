//! A dual push moves the duals along a row of `B⁻¹` until that row's variable has no reduced cost.
//!
//! If a nonbasic reduced cost would first take a sign that its value does not allow, that variable
//! enters instead. The one that leaves is at a bound, since it has a reduced cost. No value changes.

use lp_model::{Column, Row, Stop, Watch};

use super::{Blocker, Crossover, Push, ratio_test};
use crate::basic::NonbasicMove;
use crate::sparse::tolerance::UPDATED_PIVOT;

impl Crossover<'_> {
    pub(super) fn push_dual(&mut self, row: Row, watch: &mut Watch) -> Result<Push, Stop> {
        let leaving = self.simplex.variables.basic()[row];
        let wanted = self.reduced_costs[leaving];
        self.simplex.factor.btran_leaving(row, &mut self.rho);
        self.pivot_row.compute(self.simplex, &self.rho);
        let blocker = ratio_test(&self.dual_blockers(wanted), wanted.abs());
        if let Some((entering, _)) = blocker {
            let column = self.simplex.matrix.column(entering);
            self.simplex.factor.ftran_entering(column, &mut self.column);
            if self.exchange(row, entering, self.pivot_row.values()[entering], watch)?
                == Push::Doubtful
            {
                return Ok(Push::Doubtful);
            }
        }
        let step = blocker.map_or(wanted, |own| own.1.copysign(wanted));
        if step != 0.0 {
            let mut reduced_costs = std::mem::take(&mut self.reduced_costs);
            self.for_each_movable(|column, entry| {
                let new = reduced_costs[column] - step * entry;
                reduced_costs[column] = if self.allows(column, new) { new } else { 0.0 };
            });
            self.reduced_costs = reduced_costs;
        }
        self.reduced_costs[leaving] = wanted - step;
        self.reduced_costs[self.simplex.variables.basic()[row]] = 0.0;
        Ok(Push::Done)
    }

    fn dual_blockers(&self, step: f64) -> Vec<Blocker<Column>> {
        let mut blockers = Vec::new();
        self.for_each_movable(|index, entry| {
            let (fall, rate) = (entry * step, entry.abs());
            let room = (self.reduced_costs[index] * fall.signum()).max(0.0);
            if room < fall.abs() && rate > UPDATED_PIVOT && !self.allows(index, -fall) {
                blockers.push(Blocker { index, room, rate });
            }
        });
        blockers
    }

    /// Visits the pivot row's entries for the nonbasic variables that are not fixed.
    #[inline]
    fn for_each_movable(&self, mut visit: impl FnMut(Column, f64)) {
        self.pivot_row.for_each(|column, &entry| {
            if self.simplex.variables.moves()[column] != NonbasicMove::None {
                visit(column, entry);
            }
        });
    }

    /// Whether a variable is at the bound that this reduced cost leans on.
    #[inline]
    fn allows(&self, column: Column, reduced_cost: f64) -> bool {
        let (lower, upper) = *self.simplex.variables.bounds(column);
        self.values[column] == if reduced_cost > 0.0 { lower } else { upper }
    }
}
