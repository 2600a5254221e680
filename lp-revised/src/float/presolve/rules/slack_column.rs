//! A costless column whose one entry is in an equation is that row's slack, and the row becomes an
//! inequality.
//!
//! A slack with a cost stays. Its cost would have to move to the row's other columns, as if it were
//! basic. It is often a huge penalty on a slack that ends at zero, and would drown their own costs.

use lp_model::Row;

use crate::float::presolve::{model::Model, sparse::Entry, tolerance::LONE_PIVOT};

pub(in crate::float::presolve) fn apply(model: &mut Model, row: Row) -> bool {
    if !model.row_bounds[row].is_point() {
        return false;
    }
    let is_slack = |entry: &&Entry<_>| {
        model.matrix.columns.length(entry.index) == 1 && model.costs[entry.index] == 0.0
    };
    let Some(&slack) = model.matrix.rows.line(row).iter().find(is_slack) else {
        return false;
    };
    if slack.value.abs() < LONE_PIVOT * model.matrix.rows.largest(row) {
        return false;
    }
    let bounds = model.column_bounds[slack.index];
    model.substitute(row, slack.index, slack.value, bounds);
    true
}
