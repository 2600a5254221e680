//! An engine that starts from a point, and not from a basis.

use lp_model::{Stop, Watch};

use super::{Engine, Scaling, Turn};
use crate::crossover;
use crate::dual::Start;
use crate::first_order::Point;
use crate::float::Method;
use crate::sparse::program::Program;

/// The primal method keeps more of a point that is only roughly optimal. The dual method leads if
/// violated bounds outnumber wrong signs this many times.
const MOSTLY_VIOLATIONS: usize = 4;

impl Engine {
    /// An engine that is paused at a basis near a point of the `scaled` program.
    pub(crate) fn near(
        point: Point,
        scaling: Scaling,
        scaled: Program,
        watch: &mut Watch,
    ) -> Result<Self, Stop> {
        let columns = (scaled.columns())
            .map(|own| (point.values[own], point.complementary_cost(&scaled, own)));
        let logicals = (point.duals.positions()).map(|own| {
            (
                -point.complementary_activity(&scaled, own),
                -point.duals[own],
            )
        });
        let (values, reduced_costs): (Vec<_>, Vec<_>) = columns.chain(logicals).unzip();
        let mut engine = Self::of_scaled(scaling, scaled, None);
        crossover::cross(
            &mut engine.simplex,
            values.into(),
            reduced_costs.into(),
            watch,
        )?;
        engine.paused = Some(Turn {
            number: 0,
            method: engine.clean_up_method(),
            start: Start::Warm,
        });
        Ok(engine)
    }

    /// Readies the basis for the method that it returns.
    fn clean_up_method(&mut self) -> Method {
        self.simplex.compute_values();
        self.simplex.compute_duals();
        let improving: Vec<_> = self.simplex.improving().collect();
        if self.violations() <= MOSTLY_VIOLATIONS * improving.len() {
            return Method::Primal;
        }
        // The dual method would flip these to their other bounds, far from the point.
        (improving.into_iter()).for_each(|column| self.simplex.costs.shift_to(column, 0.0));
        Method::Dual
    }
}
