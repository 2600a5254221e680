//! If one inequality is all that stops a column from moving the way its cost likes, some optimum
//! has that row tight. As an equation, the row is open to substitution.
//!
//! A bound on that side is no obstacle if the row always stops the column first. It is dropped, so that
//! no multiplier can lean on it in place of the row. That is done only in a row of two entries, which
//! then goes, since the dual method likes a column to keep both its bounds.

use lp_model::{Column, Row};

use super::dominated_column::Locks;
use crate::float::presolve::interval::{Side, Sides};
use crate::float::presolve::{items::Item, model::Model, sparse::Entry};

pub(in crate::float::presolve) fn apply(
    model: &mut Model,
    column: Column,
    locks: Sides<Locks>,
) -> bool {
    for side in Side::BOTH {
        if let Locks::Row(entry) = locks[side]
            && !model.row_bounds[entry.index].is_point()
            // Without a cost the row need not be tight, and making it so must buy something.
            && (model.costs[column] != 0.0 || model.matrix.rows.length(entry.index) == 2)
            && is_open_towards(model, column, side, entry)
        {
            model.tighten(entry.index, side.times(entry.value));
            return true;
        }
    }
    false
}

fn is_open_towards(model: &mut Model, column: Column, side: Side, lock: Entry<Row>) -> bool {
    let mut bounds = model.column_bounds[column];
    if bounds.has(side)
        && bounds.has(side.opposite())
        && model.matrix.rows.length(lock.index) == 2
        && model.is_implied_by(lock, column, side)
    {
        bounds.open(side);
        model.set_bounds(Item::Column(column), bounds);
    }
    !bounds.has(side)
}
