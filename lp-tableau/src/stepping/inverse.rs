//! What the revised method keeps in place of a tableau: `B⁻¹` and the multipliers `c_B B⁻¹`.
//!
//! Both stand under the unit columns. A dropped row leaves `B` together with the constraint whose
//! artificial variable is basic in it, and what remains of `B⁻¹` is the inverse of what remains.

use lp_model::internal::AnyScalar;
use lp_model::{Column, Row, Scalar};

use super::Cost;
use crate::engine::{Engine, shown};

#[derive(Clone, Debug)]
pub(crate) struct Inverse<S> {
    /// The constraints that are left, which are the rows of `B` and the columns of its inverse.
    pub(crate) constraints: Vec<Row>,
    pub(crate) rows: Vec<Vec<S>>,
    /// These and the costs are for the stage's objective as a maximum.
    pub(crate) multipliers: Vec<Cost<S>>,
    /// By column of the layout.
    pub(crate) costs: Vec<Cost<S>>,
}

impl<S: Scalar> Inverse<S> {
    pub(super) fn new(engine: &Engine<S>) -> Self {
        let grid = &engine.grid;
        let unit = |constraint: &Row| grid.layout.units[constraint.index()];
        let dropped: Vec<Column> = engine.dropped_rows().map(|row| grid.basic(row)).collect();
        let constraints = grid.rows().filter(|row| !dropped.contains(&unit(row)));
        let constraints: Vec<_> = constraints.collect();
        let units = || constraints.iter().map(unit);
        let row = |row| units().map(|unit| engine.clean_entry(row, unit)).collect();
        // The objective row still counts the cost of a dropped row's artificial variable.
        let multiplier = |unit| {
            let whole = Cost::entry(engine, unit).plus(&Cost::given(engine, unit));
            engine.dropped_rows().fold(whole, |sum, row| {
                let share = -engine.clean_entry(row, unit);
                sum.plus(&Cost::given(engine, grid.basic(row)).times(&share))
            })
        };
        Self {
            rows: engine.live_rows().map(row).collect(),
            multipliers: units().map(multiplier).collect(),
            costs: grid.columns().map(|id| Cost::given(engine, id)).collect(),
            constraints,
        }
    }

    pub(super) fn shown(&self) -> Inverse<AnyScalar> {
        Inverse {
            constraints: self.constraints.clone(),
            rows: self.rows.iter().map(|row| shown(row)).collect(),
            multipliers: self.multipliers.iter().map(Cost::shown).collect(),
            costs: self.costs.iter().map(Cost::shown).collect(),
        }
    }
}
