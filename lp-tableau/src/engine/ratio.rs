//! The ratio tests of the primal and the dual method, and the tableau as a pivot rule sees it.
//!
//! Both tests take the smallest `room / |entry|`. In floats, every ratio that would overshoot no
//! other's room by more than its tolerance ties with the smallest (Harris).

use lp_model::{Column, PivotView, Row, Scalar};

use super::Grid;
use super::gauge::TIE_SHARE;

/// One limit on a step: `room / rate`, where `room` may be overdrawn by `tolerance`.
struct Limit<P, S> {
    place: P,
    ratio: S,
    tolerance: f64,
}

impl<P, S: Scalar> Limit<P, S> {
    fn new(place: P, room: &S, entry: &S, tolerance: f64) -> Self {
        let ratio = if *room > S::zero() {
            room.clone() / entry.abs()
        } else {
            S::zero()
        };
        let tolerance = if S::EXACT {
            0.0
        } else {
            tolerance / entry.to_float().abs()
        };
        Self {
            place,
            ratio,
            tolerance,
        }
    }
}

fn tightest<P: Copy, S: Scalar>(limits: Vec<Limit<P, S>>) -> Vec<P> {
    let ratios = limits.iter().map(|limit| &limit.ratio);
    let Some(least) = ratios.reduce(|a, b| if b < a { b } else { a }) else {
        return Vec::new();
    };
    let reaches = limits
        .iter()
        .filter(|_| !S::EXACT)
        .map(|limit| limit.ratio.to_float() + limit.tolerance);
    let reach = reaches.fold(f64::INFINITY, f64::min);
    let ties = limits
        .iter()
        .filter(|limit| limit.ratio == *least || (!S::EXACT && limit.ratio.to_float() <= reach));
    ties.map(|limit| limit.place).collect()
}

/// Drops the ties whose pivot is far smaller than another's.
pub(crate) fn keep_stable<P: Copy>(ties: &mut Vec<P>, size: impl Fn(P) -> f64) {
    let largest = ties.iter().map(|&place| size(place)).fold(0.0, f64::max);
    ties.retain(|&place| size(place) >= TIE_SHARE * largest);
}

impl<S: Scalar> Grid<S> {
    fn limits(&self, column: Column) -> impl Iterator<Item = Limit<Row, S>> {
        let rows = self
            .rows()
            .filter(move |&row| self.entry_sign(row, column) > 0);
        rows.map(move |row| {
            let tolerance = self.gauge.value_tolerance(self.basic(row));
            Limit::new(row, self.value(row), self.entry(row, column), tolerance)
        })
    }

    /// The rows that first stop `column` from rising; none if nothing does.
    pub(crate) fn blocking_rows(&self, column: Column) -> Vec<Row> {
        self.blocking_among(column, |_| true)
    }

    /// The same if only some rows count.
    pub(crate) fn blocking_among(&self, column: Column, counts: impl Fn(Row) -> bool) -> Vec<Row> {
        tightest(
            self.limits(column)
                .filter(|own| counts(own.place))
                .collect(),
        )
    }

    /// The columns with an entry of `sign` in `row` that can enter and leave `costs` optimal.
    pub(crate) fn blocking_columns(&self, row: Row, sign: i8, costs: &[S]) -> Vec<Column> {
        let columns = self.layout.standard().columns();
        let open = columns.filter(|&column| self.entry_sign(row, column) == sign);
        let limit = |column: Column| {
            let (cost, entry) = (&costs[column.index()], self.entry(row, column));
            Limit::new(column, cost, entry, self.gauge.cost_tolerance(column))
        };
        tightest(open.map(limit).collect())
    }

    pub(crate) fn pivot_size(&self, row: Row, column: Column) -> f64 {
        self.gauge
            .size(self.entry(row, column), column, self.basic(row))
    }
}

/// A tableau that a rule can read and not change.
pub(crate) struct View<'a, S>(pub(crate) &'a Grid<S>);

impl<S: Scalar> PivotView<S> for View<'_, S> {
    fn column_count(&self) -> usize {
        self.0.width()
    }

    fn basic_variables(&self) -> &[Column] {
        &self.0.basis
    }

    fn column(&mut self, column: Column) -> Vec<(Row, S)> {
        let grid = self.0;
        let rows = grid
            .rows()
            .filter(|&row| column.index() < grid.width() && grid.entry_sign(row, column) != 0);
        rows.map(|row| (row, grid.entry(row, column).clone()))
            .collect()
    }

    fn row(&mut self, row: Row) -> Vec<(Column, S)> {
        let grid = self.0;
        let Some(&basic) = grid.basis.get(row.index()) else {
            return Vec::new();
        };
        let columns = grid
            .columns()
            .filter(|&column| column != basic && grid.entry_sign(row, column) != 0);
        columns
            .map(|column| (column, grid.entry(row, column).clone()))
            .collect()
    }

    fn step(&mut self, column: Column) -> Option<S> {
        let limits = (column.index() < self.0.width()).then(|| self.0.limits(column))?;
        limits
            .map(|limit| limit.ratio)
            .reduce(|a, b| if b < a { b } else { a })
    }
}
