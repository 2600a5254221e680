//! A triangular starting basis, with columns in the places of some logicals.
//!
//! Rows are taken shortest first. Each gets the freest column that has a large entry in it, and
//! all its other columns are ruled out, so the basis is triangular and needs no elimination. Small
//! pivots are harmless one by one, but along a chain of rows they multiply. So a few random right
//! sides are solved for as the basis grows, and a pivot that would make them huge is refused.

use lp_model::{Column, Row};
use ordered_float::OrderedFloat;

use super::Simplex;
use crate::sparse::indexed::{ByColumn, ByRow};
use crate::sparse::tolerance::{ACCEPTABLE_PIVOT, CRASH_GROWTH};

/// Rows at least this long are not told apart.
const LONGEST: usize = 16;
/// With fewer right sides, refusals come to favour the pivots for which those happen to cancel.
const PROBES: usize = 4;

/// How likely a variable is to end up basic: two if free, down to minus one if fixed.
fn freedom(simplex: &Simplex, column: Column) -> i32 {
    let (lower, upper) = simplex.variables.original_bounds()[column];
    i32::from(lower.is_infinite()) + i32::from(upper.is_infinite()) - i32::from(lower == upper)
}

/// Replaces logicals of equations in an all-logical basis, and says whether it replaced any.
pub(crate) fn crash(simplex: &mut Simplex, only_costless: bool) -> bool {
    let is_wanted = |column: Column| {
        freedom(simplex, column) >= 0 && (!only_costless || simplex.costs.original()[column] == 0.0)
    };
    let has_equations = !simplex.variables.basic().iter().all(|&own| is_wanted(own));
    has_equations && crash_among(simplex, simplex.variables.all().map(is_wanted).collect())
}

/// The same for the logicals that are not `wanted`, by columns that are.
pub(crate) fn crash_among(simplex: &mut Simplex, wanted: ByColumn<bool>) -> bool {
    let (mut open, mut counts) = (wanted, ByRow::filled(simplex.row_count(), 0usize));
    // Rows by their count of open columns. A row is listed anew whenever its count falls.
    let mut buckets: Vec<Vec<Row>> = vec![Vec::new(); LONGEST + 1];
    for row in counts
        .positions()
        .rev()
        .filter(|&row| !open[simplex.logical(row)])
    {
        let entries = simplex.matrix.rows().line(row);
        counts[row] = entries.filter(|entry| open[entry.0]).count();
        buckets[counts[row].min(LONGEST)].push(row);
    }
    let mut random = simplex.random.clone();
    let probe = |_| std::array::from_fn(|_| random.fraction() - 0.5);
    let mut probes: ByRow<[f64; PROBES]> = counts.positions().map(probe).collect();
    let mut replaced = false;
    while let Some(row) = buckets[1..].iter_mut().find_map(Vec::pop) {
        if std::mem::take(&mut counts[row]) == 0 {
            continue;
        }
        let least_pivot = probes[row].map(f64::abs).into_iter().fold(0.0, f64::max) / CRASH_GROWTH;
        let Some((entering, pivot)) = best_column(simplex, row, &open, least_pivot) else {
            continue;
        };
        let solved = probes[row].map(|side| side / pivot);
        for (other, entry) in simplex.matrix.column(entering) {
            probes[other] = std::array::from_fn(|own| probes[other][own] - entry * solved[own]);
        }
        for (column, _) in simplex.matrix.rows().line(row) {
            if !std::mem::take(&mut open[column]) {
                continue;
            }
            for (other, _) in simplex.matrix.column(column) {
                counts[other] = counts[other].saturating_sub(1);
                if (1..LONGEST).contains(&counts[other]) {
                    buckets[counts[other]].push(other);
                }
            }
        }
        simplex.variables.replace(row, entering);
        (simplex.is_factored, replaced) = (false, true);
    }
    replaced
}

fn best_column(
    simplex: &Simplex,
    row: Row,
    open: &ByColumn<bool>,
    least_pivot: f64,
) -> Option<(Column, f64)> {
    let is_stable = |column: Column, entry: f64| {
        let mut entries = simplex.matrix.column(column);
        entry.abs() > least_pivot
            && entries.all(|(_, other)| entry.abs() >= ACCEPTABLE_PIVOT * other.abs())
    };
    let rank = |&(column, _): &(Column, f64)| {
        let cost = OrderedFloat(simplex.costs.original()[column]);
        let length = simplex.matrix.columns().length(column);
        (-freedom(simplex, column), length, cost)
    };
    let entries = (simplex.matrix.rows().line(row)).map(|(column, &entry)| (column, entry));
    let candidates = entries.filter(|&(column, entry)| open[column] && is_stable(column, entry));
    candidates.min_by_key(rank)
}
