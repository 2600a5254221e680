//! Steps as data: exact numbers and all that hold M are strings, and floats are numbers.

use lp_model::Scalar;
use lp_model::saved::Number;
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::{Cost, Step};

impl<S: Scalar> Serialize for Cost<S> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        if self.multiple_of_m().is_zero() {
            Number::new(self.constant()).serialize(writer)
        } else {
            writer.collect_str(self)
        }
    }
}

fn numbers<S: Scalar>(values: &[S]) -> Vec<Number<'_, S>> {
    values.iter().map(Number::new).collect()
}

fn some_numbers<S: Scalar>(values: &[Option<S>]) -> Vec<Option<Number<'_, S>>> {
    let values = values.iter().map(Option::as_ref);
    values.map(|value| value.map(Number::new)).collect()
}

impl<S: Scalar> Serialize for Step<S> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let mut step =
            writer.serialize_struct("Step", 13 + 2 * usize::from(self.inverse.is_some()))?;
        step.serialize_field("phase", &self.phase())?;
        step.serialize_field("columns", self.columns())?;
        step.serialize_field("basis", &self.basis())?;
        let rows: Vec<_> = self.rows().iter().map(|row| numbers(row)).collect();
        step.serialize_field("rows", &rows)?;
        step.serialize_field("rhs", &numbers(self.rhs()))?;
        step.serialize_field("objective_row", self.objective_row())?;
        step.serialize_field("objective_value", self.objective_value())?;
        step.serialize_field("ratios", &some_numbers(&self.ratios()))?;
        step.serialize_field("entering", &self.entering())?;
        step.serialize_field("leaving", &self.leaving())?;
        let dual = self.stage.is_dual().then(|| self.column_ratios());
        step.serialize_field("column_ratios", &dual.as_deref().map(some_numbers))?;
        step.serialize_field("unbounded_column", &self.unbounded_column())?;
        step.serialize_field("repeats", &self.repeats())?;
        if let Some(inverse) = &self.inverse {
            let rows: Vec<_> = inverse.rows.iter().map(|row| numbers(row)).collect();
            step.serialize_field("inverse", &rows)?;
            step.serialize_field("multipliers", &inverse.multipliers)?;
        }
        step.end()
    }
}
