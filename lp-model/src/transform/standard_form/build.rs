//! From a problem to its standard form.

use super::{ColumnOrigin, RowOrigin, StandardForm};
use crate::transform::namer::Namer;
use crate::{Bounds, Column, Constraint, Problem, Row, Scalar, SolveError, precompiled};

struct Builder<'a, S> {
    original: &'a Problem<S>,
    form: StandardForm<S>,
    equations: Vec<Constraint>,
    /// The equations made from each original row, and from each original variable's bound.
    of_row: Vec<Vec<Row>>,
    of_bound: Vec<Option<Row>>,
}

impl<S: Scalar> Problem<S> {
    /// This problem with equations only, and with nonnegative variables and right sides.
    ///
    /// # Errors
    /// The problem is faulty or has integer variables, or a shifted number overflows.
    pub fn standard_form(&self) -> Result<StandardForm<S>, SolveError> {
        self.standard_form_in(&self.columns().collect::<Vec<_>>())
    }

    /// The same with the variables in `order`, which lists each of them once.
    #[doc(hidden)]
    pub fn standard_form_in(&self, order: &[Column]) -> Result<StandardForm<S>, SolveError> {
        precompiled!(
            Problem::standardize(self: &Problem<S>, order: &[Column])
                -> Result<StandardForm<S>, SolveError>
        )
    }

    fn standardize(&self, order: &[Column]) -> Result<StandardForm<S>, SolveError> {
        self.require_solvable()?;
        let offset = |bounds: &Bounds<S>| {
            let end = bounds.lower().or(bounds.upper());
            end.cloned().unwrap_or_else(S::zero)
        };
        let mut builder = Builder {
            original: self,
            form: StandardForm {
                problem: Self::new(self.sense()),
                columns: Vec::new(),
                rows: Vec::new(),
                negated: Vec::new(),
                offsets: self.column_bounds().iter().map(offset).collect(),
            },
            equations: Vec::new(),
            of_row: vec![Vec::new(); self.row_count()],
            of_bound: vec![None; self.column_count()],
        };
        builder.add_equations();
        builder.add_variables(order);

        let mut form = builder.form;
        let shifts = self.costs().iter().zip(&form.offsets);
        let constant = shifts.fold(self.objective_constant().clone(), |sum, (cost, offset)| {
            sum + cost.clone() * offset
        });
        form.problem.set_objective_constant(constant)?;
        form.problem.set_name(self.name());
        form.problem.set_objective_name(self.objective_name());
        form.problem.validate()?;
        Ok(form)
    }
}

impl<S: Scalar> Builder<'_, S> {
    fn add_equations(&mut self) {
        let original = self.original;
        let mut shifts = vec![S::zero(); original.row_count()];
        let offsets = original.columns().zip(&self.form.offsets);
        for (column, offset) in offsets.filter(|(_, offset)| !offset.is_zero()) {
            for (row, entry) in original.entries(column) {
                shifts[row.index()] += entry.clone() * offset;
            }
        }
        let names = original.rows().map(|row| original.row_name(row));
        let names = names.chain([original.objective_name()]);
        let mut namer = Namer(names.map(str::to_owned).collect());

        for ((row, bounds), shift) in original.rows().zip(original.row_bounds()).zip(&shifts) {
            let name = original.row_name(row);
            let mut add = |origin, name: &str, side: &S| {
                let equation = self.add_equation(origin, name, side.clone() - shift);
                self.of_row[row.index()].push(equation);
            };
            match (bounds.lower(), bounds.upper()) {
                (Some(side), _) if bounds.is_fixed() => add(RowOrigin::Equation(row), name, side),
                (Some(lower), Some(upper)) => {
                    let [min, max] = ["min", "max"].map(|end| namer.fresh(format!("{name}_{end}")));
                    add(RowOrigin::AtLeast(row), &min, lower);
                    add(RowOrigin::AtMost(row), &max, upper);
                }
                (Some(lower), None) => add(RowOrigin::AtLeast(row), name, lower),
                (None, Some(upper)) => add(RowOrigin::AtMost(row), name, upper),
                (None, None) => {}
            }
        }
        for (column, bounds) in original.columns().zip(original.column_bounds()) {
            if let (Some(lower), Some(upper), false) =
                (bounds.lower(), bounds.upper(), bounds.is_fixed())
            {
                let name = namer.fresh(format!("{}_max", original.column_name(column)));
                let equation =
                    self.add_equation(RowOrigin::UpperBound(column), &name, upper.clone() - lower);
                self.of_bound[column.index()] = Some(equation);
            }
        }
    }

    fn add_equation(&mut self, origin: RowOrigin, name: &str, side: S) -> Row {
        let negated =
            side < S::zero() || (side.is_zero() && matches!(origin, RowOrigin::AtLeast(_)));
        self.equations
            .push(self.form.problem.add_row(name, Bounds::fixed(side.abs())));
        self.form.rows.push(origin);
        self.form.negated.push(negated);
        Row::new(self.equations.len() - 1)
    }

    fn add_variables(&mut self, order: &[Column]) {
        let original = self.original;
        let name = |column| original.column_name(column).to_owned();
        let mut namer = Namer(original.columns().map(name).collect());
        for &column in order {
            let bounds = &original.column_bounds()[column.index()];
            let name = original.column_name(column);
            let mut add = |origin, suffix: &str, sign| {
                let name = match suffix {
                    "" => name.to_owned(),
                    _ => namer.fresh(format!("{name}{suffix}")),
                };
                self.add_part(column, origin, &name, &sign);
            };
            match (bounds.lower(), bounds.upper()) {
                _ if bounds.is_fixed() => {}
                (Some(lower), _) if lower.is_zero() => {
                    add(ColumnOrigin::AboveLower(column), "", S::one())
                }
                (Some(_), _) => add(ColumnOrigin::AboveLower(column), "'", S::one()),
                (None, Some(_)) => add(ColumnOrigin::BelowUpper(column), "'", -S::one()),
                (None, None) => {
                    add(ColumnOrigin::PositivePart(column), "_pos", S::one());
                    add(ColumnOrigin::NegativePart(column), "_neg", -S::one());
                }
            }
        }

        let (letter, mut count) = (namer.slack_letter(), 0);
        for row in self.form.problem.rows() {
            let entry = match self.form.rows[row.index()] {
                RowOrigin::Equation(_) => continue,
                RowOrigin::AtLeast(_) => -S::one(),
                RowOrigin::AtMost(_) | RowOrigin::UpperBound(_) => S::one(),
            };
            count += 1;
            let name = namer.fresh(format!("{letter}{count}"));
            let entries = vec![(row, entry)];
            self.add_column(ColumnOrigin::Slack(row), &name, S::zero(), entries);
        }
    }

    /// Adds the variable whose rise moves the original `column` by `sign`.
    fn add_part(&mut self, column: Column, origin: ColumnOrigin, name: &str, sign: &S) {
        let mut entries = Vec::new();
        for (row, entry) in self.original.entries(column) {
            for &equation in &self.of_row[row.index()] {
                entries.push((equation, entry.clone() * sign));
            }
        }
        entries.extend(self.of_bound[column.index()].map(|row| (row, S::one())));
        let cost = self.original.costs()[column.index()].clone() * sign;
        self.add_column(origin, name, cost, entries);
    }

    fn add_column(&mut self, origin: ColumnOrigin, name: &str, cost: S, entries: Vec<(Row, S)>) {
        let entries = entries.into_iter().map(|(row, entry)| {
            let negated = self.form.negated[row.index()];
            let entry = if negated { -entry } else { entry };
            (self.equations[row.index()], entry)
        });
        let bounds = Bounds::new(Some(S::zero()), None);
        self.form.problem.add_column(name, bounds, cost, entries);
        self.form.columns.push(origin);
    }
}
