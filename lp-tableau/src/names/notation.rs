//! What a course chooses about the way the method is written down.

use std::collections::HashMap;

use lp_model::{Column, Problem, Scalar, SolveError};

use super::order;

/// A textbook's way of writing the method down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// The objective row comes last, and its most negative entry enters. Slacks are `s1, s2, …`
    /// and artificial variables `y1, y2, …`.
    #[default]
    Tableau,
    /// The basic variable comes first, and the last row holds the costs; the most positive enters.
    CostRow,
    /// The problem is a minimum, with the cost row on top. Added variables go on from the last `x`.
    TopRow,
    /// Each basic variable is written in terms of the others. Added variables go on from the last `x`.
    Dictionary,
    /// The revised method: `B`, its inverse, the multipliers, the pricing and the entering column,
    /// in the problem's own sense. Artificial variables are `a1, a2, …`.
    Revised,
}

/// A kind of variable that an explanation adds to the problem's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Added {
    /// What is left over in a `<=` row.
    Slack,
    /// The excess in a `>=` row. Unless it is given a letter, it has the slacks'.
    Surplus,
    /// What starts the basis in a row that has nothing else to.
    Artificial,
    /// A variable of the dual problem.
    Dual,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Notation {
    pub(crate) style: Style,
    pub(crate) letters: HashMap<Added, char>,
    pub(crate) sorts: bool,
    /// Whether the dual's variables will be named, and so need a letter to themselves.
    pub(crate) has_duals: bool,
}

impl Notation {
    pub(crate) fn require_letters(&self) -> Result<(), SolveError> {
        match self.letters.values().filter(|c| !c.is_alphabetic()).min() {
            None => Ok(()),
            Some(other) => Err(SolveError::Unsuitable(format!(
                "added variables are named by a letter, and {other:?} is none"
            ))),
        }
    }

    /// The problem's variables, as they stand from left to right.
    pub(crate) fn order<S: Scalar>(&self, problem: &Problem<S>) -> Vec<Column> {
        if !self.sorts {
            return problem.columns().collect();
        }
        let names = problem.columns().map(|id| problem.column_name(id));
        let places = order::numbered(&names.collect::<Vec<_>>());
        places.into_iter().map(Column::new).collect()
    }
}
