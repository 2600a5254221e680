//! Whether an optimal tableau has another optimal point.
//!
//! Another optimum is reached by raising nonbasic variables of zero cost. At a degenerate vertex a
//! basic variable at zero may block each of them alone and yet let some mixture pass, so the test
//! is a small linear program: is there a mixture `d >= 0`, `d != 0`, that lowers no such variable?
//!
//! `lp-revised` lists all optima, but neither solver depends on the other.

use lp_model::internal::{AnyScalar, precompiled};
use lp_model::{Problem, Scalar, Solver};

use super::{Step, Stepper};
use crate::Tableau;
use crate::engine::{Action, Gauge, shown};

pub(crate) enum Optima {
    /// Every nonbasic variable costs something.
    Unique,
    /// These columns cost nothing, but the point cannot move.
    Blocked(Vec<usize>),
    /// Raising this column, perhaps with others, reaches this point of the original problem.
    Another(usize, Vec<AnyScalar>),
    /// Rounding left the question open.
    Unknown,
}

impl<S: Scalar> Stepper<S> {
    /// The pivots that lead on from the present tableau, as entering and leaving variable, if it is
    /// optimal and the optimum is not unique. They leave the objective as it is.
    pub fn pivots_among_optima(&self) -> Vec<(&str, &str)> {
        let places =
            precompiled!(Stepper::costless_pivots(self: &Stepper<S>) -> Vec<(usize, usize)>);
        let name = |column: usize| self.step().columns()[column].as_str();
        let names = |(entering, leaving)| (name(entering), name(leaving));
        places.into_iter().map(names).collect()
    }

    fn costless_pivots(&self) -> Vec<(usize, usize)> {
        let step = self.step();
        if step.action != Action::Optimal || !matches!(self.optima(), Optima::Another(..)) {
            return Vec::new();
        }
        let in_column = |column: usize| {
            let rows = self.engine.grid.blocking_rows(step.shown_columns[column]);
            rows.into_iter()
                .map(move |row| (column, step.basic[step.row_place(row)]))
        };
        self.costless().into_iter().flat_map(in_column).collect()
    }

    /// The place of the other part of a free variable.
    fn twin(&self, column: usize) -> Option<usize> {
        let twin = self
            .engine
            .grid
            .layout
            .twin(self.step().shown_columns[column])?;
        Some(self.step().column_place(twin))
    }

    /// The nonbasic columns that cost nothing and would move the point.
    fn costless(&self) -> Vec<usize> {
        let (step, layout) = (self.step(), &self.engine.grid.layout);
        // Raising both parts of a free variable moves nothing.
        let moves = |&column: &usize| {
            !layout.is_artificial(step.shown_columns[column])
                && self
                    .twin(column)
                    .is_none_or(|twin| !step.basic.contains(&twin))
        };
        let is_costless = |&column: &usize| step.objective_row()[column].is_zero();
        step.nonbasic().filter(is_costless).filter(moves).collect()
    }

    /// For the present tableau, which is optimal.
    pub(crate) fn optima(&self) -> Optima {
        let (step, layout) = (self.step(), &self.engine.grid.layout);
        let (costless, twin) = (self.costless(), |column| self.twin(column));
        // A part of a free variable may fall below zero: its twin takes over.
        let bounded = (0..step.basic.len()).filter(|&row| twin(step.basic[row]).is_none());
        let (at_zero, with_room): (Vec<_>, Vec<_>) =
            bounded.partition(|&row| step.rhs()[row].is_zero());

        for &column in &costless {
            let mut others = costless.clone();
            others.retain(|&other| other != column && Some(other) != twin(column));
            let Some(found) = mixture(step, column, &others, &at_zero) else {
                return Optima::Unknown;
            };
            let Some(mixture) = found else { continue };
            let fall = |row: usize| {
                mixture.iter().fold(S::zero(), |fall, (column, share)| {
                    fall + share.clone() * &step.rows()[row][*column]
                })
            };
            let limits = with_room
                .iter()
                .map(|&row| (row, fall(row)))
                .filter(|(_, fall)| *fall > S::zero());
            let length = limits
                .map(|(row, fall)| step.rhs()[row].clone() / fall)
                .reduce(|a, b| if b < a { b } else { a });
            let length = length.unwrap_or_else(S::one);

            let mut values = vec![S::zero(); layout.columns.len()];
            for (column, share) in &mixture {
                values[step.shown_columns[*column].index()] = share.clone() * &length;
            }
            for (row, &basic) in step.basic.iter().enumerate() {
                let value = &mut values[step.shown_columns[basic].index()];
                *value = step.rhs()[row].clone() - fall(row) * &length;
                Gauge::flush(value, || step.rhs()[row].to_float().abs());
            }
            return Optima::Another(column, shown(&layout.form.point(&values)));
        }
        if costless.is_empty() {
            Optima::Unique
        } else {
            Optima::Blocked(costless)
        }
    }
}

/// One unit of `column` with the least of `others` that lowers no row of `at_zero`, if there is
/// such a mixture. The outer `None` means that the solver could not tell.
fn mixture<S: Scalar>(
    step: &Step<S>,
    column: usize,
    others: &[usize],
    at_zero: &[usize],
) -> Option<Option<Vec<(usize, S)>>> {
    let mut problem = Problem::<S>::minimize();
    let rows: Vec<_> = at_zero
        .iter()
        .map(|&row| problem.add_row("", ..=-step.rows()[row][column].clone()))
        .collect();
    for &other in others {
        let entries = rows
            .iter()
            .zip(at_zero)
            .map(|(&constraint, &row)| (constraint, step.rows()[row][other].clone()));
        problem.add_column("", S::zero().., S::one(), entries);
    }
    let solution = Tableau::new().solve(&problem).ok()?;
    let mixture = solution.optimum().map(|best| {
        let shares = others.iter().copied().zip(best.values().iter().cloned());
        shares.chain([(column, S::one())]).collect()
    });
    solution.status().is_answer().then_some(mixture)
}
