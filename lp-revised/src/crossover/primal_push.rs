//! A primal push moves a nonbasic variable along its edge to its nearer bound, or a free one to zero.
//!
//! If a basic variable first reaches a bound, that one leaves instead. None of them has a reduced
//! cost, so the objective and the duals stay as they are.

use lp_model::{Column, Row, Stop, Watch};

use super::{Blocker, Crossover, Push, ratio_test};
use crate::sparse::tolerance::UPDATED_PIVOT;

impl Crossover<'_> {
    pub(super) fn push_primal(
        &mut self,
        entering: Column,
        watch: &mut Watch,
    ) -> Result<Push, Stop> {
        self.simplex
            .variables
            .rest_near(entering, &self.values[entering]);
        let wanted = self.simplex.variables.value(entering) - self.values[entering];
        let column = self.simplex.matrix.column(entering);
        self.simplex.factor.ftran_entering(column, &mut self.column);
        let blocker = ratio_test(&self.primal_blockers(wanted), wanted.abs());
        if let Some((row, _)) = blocker {
            let leaving = self.simplex.variables.basic()[row];
            let by_row = self.simplex.factor.prepare_update(row);
            if self.exchange(row, entering, by_row, watch)? == Push::Doubtful {
                return Ok(Push::Doubtful);
            }
            let (lower, upper) = *self.simplex.variables.bounds(leaving);
            self.values[leaving] = if by_row * wanted > 0.0 { lower } else { upper };
        }
        let (step, variables) = (
            blocker.map_or(wanted, |own| own.1.copysign(wanted)),
            &self.simplex.variables,
        );
        let end = match blocker {
            Some(_) => self.values[entering] + step,
            None => *variables.value(entering),
        };
        if step != 0.0 {
            for (row, &entry) in self.column.entries() {
                let (value, basic) = (
                    &mut self.values[variables.basic()[row]],
                    &variables.basic_values()[row],
                );
                *value = (*value - step * entry).clamp(basic.lower, basic.upper);
            }
        }
        self.values[entering] = end;
        Ok(Push::Done)
    }

    fn primal_blockers(&self, step: f64) -> Vec<Blocker<Row>> {
        let variables = &self.simplex.variables;
        let blockers = self.column.entries().filter_map(|(index, &entry)| {
            let (value, basic) = (
                self.values[variables.basic()[index]],
                &variables.basic_values()[index],
            );
            let (fall, rate) = (entry * step, entry.abs());
            let room = if fall > 0.0 {
                value - basic.lower
            } else {
                basic.upper - value
            };
            (room < fall.abs() && rate > UPDATED_PIVOT).then_some(Blocker { index, room, rate })
        });
        blockers.collect()
    }
}
