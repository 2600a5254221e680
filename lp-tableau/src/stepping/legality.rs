//! Whether a pivot that someone asks for is allowed, and if not, what it would break.

use lp_model::internal::AnyScalar;
use lp_model::{Column, Row, SolveError};
use num_traits::{Signed, Zero};

use super::{PivotError, Step, cost_text, number_text};
use crate::engine::Action;
use crate::names::Names;
use crate::render::printable;

/// The ratio test for a column: the rows that block it, and if asked for, the action in which it enters.
pub(super) type RatioTest<'a> =
    dyn FnMut(Column, bool) -> Result<(Vec<Row>, Option<Action>), SolveError> + 'a;

fn refuse<T>(cause: String) -> Result<T, PivotError> {
    Err(PivotError::Illegal(printable(&cause)))
}

/// The action in which `entering` enters and `leaving`, or else the ratio test's choice, leaves.
pub(super) fn judge(
    step: &Step<AnyScalar>,
    names: &Names,
    ratio_test: &mut RatioTest,
    entering: &str,
    leaving: Option<&str>,
) -> Result<Action, PivotError> {
    let find = |name| {
        let column = names.find(name, step.shown_columns.iter().copied());
        column.map(|id| step.column_place(id)).or_else(refuse)
    };
    let column = find(entering)?;
    if step.basic.contains(&column) {
        return refuse(format!("{entering} is basic already, so it cannot enter"));
    }
    let leaving_row = |name| {
        let place = find(name)?;
        let Some(row) = step.basic.iter().position(|&basic| basic == place) else {
            let basis = step.basis().join(", ");
            return refuse(format!(
                "{name} is not basic, so it cannot leave; the basic variables are {basis}"
            ));
        };
        if step.rows()[row][column].is_zero() {
            return refuse(format!(
                "the entry under {entering} in the row of {name} is 0, and a pivot divides by its \
                 entry"
            ));
        }
        Ok(row)
    };
    let row = leaving.map(leaving_row).transpose()?;

    let is_clearing = matches!(step.action, Action::DriveOut(..));
    if step.action == Action::Optimal || !(is_clearing || step.stage.is_dual()) {
        return judge_primal(step, ratio_test, row, column);
    }
    let is_asked =
        |legal: &&(usize, usize)| legal.1 == column && row.is_none_or(|row| row == legal.0);
    let legal = step.legal.iter().find(is_asked);
    let legal = legal.map(|&(row, column)| (step.shown_rows[row], step.shown_columns[column]));
    match (legal, row) {
        (Some((row, column)), _) if is_clearing => Ok(Action::DriveOut(row, column)),
        (Some((row, column)), _) => Ok(Action::Pivot(row, column)),
        (None, Some(row)) if !is_clearing => refuse(dual_objection(step, row, column)),
        (None, _) => {
            let pair = |(entering, leaving)| format!("{entering}:{leaving}");
            let mut pairs: Vec<_> = step.legal_pivots().into_iter().map(pair).collect();
            if pairs.is_empty() {
                pairs.push("none".to_owned());
            }
            let duty = if is_clearing {
                "an artificial variable is still basic at zero and must leave first"
            } else {
                "the dual method picks the row first"
            };
            refuse(format!("{duty}; the legal pivots are {}", pairs.join(", ")))
        }
    }
}

fn judge_primal(
    step: &Step<AnyScalar>,
    ratio_test: &mut RatioTest,
    row: Option<usize>,
    column: usize,
) -> Result<Action, PivotError> {
    let (name, cost) = (&step.columns()[column], &step.objective_row()[column]);
    let id = step.shown_columns[column];
    if !cost.is_negative() && !cost.is_zero() {
        return refuse(format!(
            "each unit of {name} would make the objective worse by {}",
            cost_text(cost)
        ));
    }
    let (blocking, action) = ratio_test(id, row.is_none())?;
    let Some(row) = row else {
        return match action {
            _ if blocking.is_empty() && cost.is_zero() => refuse(format!(
                "no row limits {name}, and raising it leaves the objective as it is"
            )),
            _ if step.pivot().is_some_and(|pivot| pivot.1 == column) => Ok(step.action),
            Some(action) => Ok(action),
            None => refuse(format!(
                "no row limits {name}, but while an artificial variable is positive that does \
                     not show the problem to be unbounded"
            )),
        };
    };
    if blocking.contains(&step.shown_rows[row]) {
        return Ok(Action::Pivot(step.shown_rows[row], id));
    }
    let (entry, basis) = (&step.rows()[row][column], step.basis());
    let level = step.rhs()[row].clone() / entry;
    refuse(match blocking.first().map(|&first| step.row_place(first)) {
        Some(first) if entry.is_positive() => {
            let limit = step.rhs()[first].clone() / &step.rows()[first][column];
            let fall = level.clone() * &step.rows()[first][column];
            format!(
                "raising {name} to {} would make {} = {}, which is negative; the smallest \
                     ratio is {}, in the row of {1}",
                number_text(&level),
                basis[first],
                number_text(&(step.rhs()[first].clone() - fall)),
                number_text(&limit),
            )
        }
        _ if level.is_zero() => format!(
            "the entry {} is negative, so {} rises with {name} and puts no limit on it",
            number_text(entry),
            basis[row]
        ),
        _ => format!(
            "the entry {} is negative, so this pivot would make {name} = {}, which is negative",
            number_text(entry),
            number_text(&level)
        ),
    })
}

fn dual_objection(step: &Step<AnyScalar>, row: usize, column: usize) -> String {
    let (name, leaving, value) = (&step.columns()[column], step.basis()[row], &step.rhs()[row]);
    let level = value.clone() / &step.rows()[row][column];
    match step.legal.iter().find(|legal| legal.0 == row) {
        None if !value.is_negative() => {
            format!(
                "{leaving} = {} is not negative, and the dual method pivots only in a row that is \
                 infeasible",
                number_text(value)
            )
        }
        Some(&(_, better)) if level.is_positive() => format!(
            "{} has a smaller ratio than {name}, so this pivot would leave the objective row no \
             longer optimal",
            step.columns()[better]
        ),
        _ => format!(
            "this pivot would make {name} = {}, which is negative",
            number_text(&level)
        ),
    }
}
