//! More pivots on the magnified residuals of a basic solution (Gleixner, Steffy and Wolter's
//! iterative refinement for linear programs).
//!
//! Let `x` and `d` be the values and reduced costs of a basis, known better than the method's
//! tolerance. The program with bounds `P·(l - x)` and `P·(u - x)` and costs `Q·d` has the same
//! optimal bases for any positive `P` and `Q`. These are chosen to make the worst violations large,
//! so that the method sees what it had missed.
//!
//! What magnifying makes huge would drown the violations in rounding errors, so a far bound is
//! dropped, and a variable with a far cost is held where it is. If the program then has no optimum,
//! a long step is needed, and that side is looked at again plainly.

use lp_model::refinement::{Depth, Estimate, Residual};
use lp_model::{Column, Stop, Watch};

use super::Engine;
use crate::basic::{Ending, NonbasicMove, Simplex};
use crate::float::{Method, Settings};
use crate::sparse::indexed::ByColumn;
use crate::sparse::program::Answer;
use crate::sparse::tolerance::{FLOAT_RANGE, SUM_ROUNDING};

/// The binary logarithm of the size that the worst violation is magnified to.
const VIOLATION_BITS: f64 = 4.0;
/// The same in the first round. What is barely beyond the tolerance is mostly all there is, and is
/// removed in far fewer pivots while perturbing and Harris's tolerance still have an effect.
const FIRST_VIOLATION_BITS: f64 = -10.0;
/// The rounding error of a number beyond this is above the feasibility tolerance.
const FAR: f64 = 1e8;

/// The pivots allowed for each variable when correcting a basis that is nearly optimal. A run that
/// goes in circles must not use up the budget that an exact solve would need.
const CORRECTING_PIVOTS: u64 = 2;

/// A number as its sign and the binary logarithm of its size, which no float might hold.
#[derive(Clone, Copy)]
pub(crate) struct Logarithmic {
    pub(crate) sign: f64,
    pub(crate) bits: f64,
}

impl Logarithmic {
    pub(crate) fn of(number: f64) -> Self {
        Self {
            sign: if number == 0.0 { 0.0 } else { number.signum() },
            bits: number.abs().log2(),
        }
    }

    fn times(self, factor: f64) -> Self {
        let factor = Self::of(factor);
        Self {
            sign: self.sign * factor.sign,
            bits: self.bits + factor.bits,
        }
    }
}

/// `l - x`, `u - x` and `d` of one variable.
#[derive(Clone, Copy)]
pub(crate) struct Residuals {
    pub(crate) lower: Logarithmic,
    pub(crate) upper: Logarithmic,
    pub(crate) reduced_cost: Logarithmic,
}

impl Residuals {
    /// The same for the variable multiplied by `factor`, and the costs by `cost_factor`.
    fn scaled(self, factor: f64, cost_factor: f64) -> Self {
        let [lower, upper] = [self.lower, self.upper].map(|bound| bound.times(factor));
        Self {
            lower: if factor > 0.0 { lower } else { upper },
            upper: if factor > 0.0 { upper } else { lower },
            reduced_cost: self.reduced_cost.times(cost_factor / factor),
        }
    }
}

/// How bounds, or costs, are seen.
#[derive(Clone, Copy, Debug, Default)]
struct Side {
    /// The binary logarithm of the magnification.
    bits: f64,
    /// Whether nothing is enlarged and nothing left out.
    is_plain: bool,
}

impl Side {
    /// Magnifies the worst of the violations, and says whether there is one.
    fn focus(&mut self, violations: impl Iterator<Item = Logarithmic>, wanted: f64) -> bool {
        let worst = violations.map(|number| number.bits).reduce(f64::max);
        self.bits = worst.map_or(self.bits, |worst| (wanted - worst).round());
        worst.is_some()
    }

    /// The number as it is seen, with its sign however small it is, and infinite if it is far.
    fn see(self, number: Logarithmic) -> f64 {
        let Self { bits, is_plain } = self;
        let bits = if is_plain { bits.min(0.0) } else { bits };
        let size = match (number.bits + bits).exp2() {
            _ if number.bits == f64::INFINITY => f64::INFINITY,
            far if far > FAR && !is_plain => f64::INFINITY,
            size => size.clamp(1.0 / FLOAT_RANGE, FLOAT_RANGE),
        };
        number.sign * size
    }
}

/// A side with no violation keeps its last magnification, so that one round does not undo what
/// the round before saw.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Magnification {
    primal: Side,
    dual: Side,
    has_run: bool,
}

impl Engine {
    /// Pivots on the violations that refinement shows to be more than noise, if there are any.
    pub(crate) fn correct(
        &mut self,
        depth: Depth,
        magnification: &mut Magnification,
        watch: &mut Watch,
    ) -> Option<Answer> {
        let residuals = self.residuals(depth);
        let ending = self.pivot_on(&residuals, magnification, watch)?;
        Some(self.answer(ending, depth))
    }

    /// The same for residuals found elsewhere: those of the program's columns, then of its rows.
    pub(crate) fn correct_by(
        &mut self,
        residuals: impl Iterator<Item = Residuals>,
        magnification: &mut Magnification,
        watch: &mut Watch,
    ) -> Option<Answer> {
        let scaling = &self.scaling;
        let columns = scaling.columns.iter().map(|factor| 1.0 / factor);
        let factors = columns.chain(scaling.rows.iter().map(|factor| -factor));
        let scaled = (residuals.zip(factors)).map(|(own, factor)| own.scaled(factor, scaling.cost));
        let ending = self.pivot_on(&scaled.collect(), magnification, watch)?;
        Some(self.answer(ending, Depth::Quick))
    }

    fn residuals(&mut self, depth: Depth) -> ByColumn<Residuals> {
        let simplex = &mut self.simplex;
        let (values, duals) = (simplex.refined_values(depth), simplex.refined_duals(depth));

        let residuals = |column: Column| {
            let (lower, upper) = simplex.variables.original_bounds()[column];
            let (mut sum, mut noise) = (Residual::new(simplex.costs.original()[column]), 0.0);
            for (row, &entry) in simplex.matrix.column(column) {
                sum.subtract_product(entry, duals[row].value);
                noise += entry.abs() * duals[row].noise;
            }
            let is_basic = simplex.variables.is_basic(column);
            let reduced_cost = Estimate {
                value: if is_basic { 0.0 } else { sum.value() },
                noise: noise + SUM_ROUNDING * sum.size(),
            };
            let terms = (simplex.row_of(column).into_iter())
                .flat_map(|row| simplex.matrix.rows().line(row));
            let sizes = terms.map(|(other, entry)| (entry * values[other]).abs());
            let value = Estimate {
                value: values[column],
                noise: SUM_ROUNDING * sizes.sum::<f64>(),
            };
            let value = value.cleaned((lower, upper));
            Residuals {
                lower: Logarithmic::of(lower - value),
                upper: Logarithmic::of(upper - value),
                reduced_cost: Logarithmic::of(reduced_cost.without_noise()),
            }
        };
        values.positions().map(residuals).collect()
    }

    fn pivot_on(
        &mut self,
        residuals: &ByColumn<Residuals>,
        magnification: &mut Magnification,
        watch: &mut Watch,
    ) -> Option<Result<Ending, Stop>> {
        let excesses = residuals.iter().flat_map(|own| {
            let (below, above) = (own.lower.sign > 0.0, own.upper.sign < 0.0);
            below.then_some(own.lower).or(above.then_some(own.upper))
        });
        let gains = residuals.iter().filter(|own| {
            let sign = own.reduced_cost.sign;
            (sign < 0.0 && own.upper.sign > 0.0) || (sign > 0.0 && own.lower.sign < 0.0)
        });
        let wanted = match std::mem::replace(&mut magnification.has_run, true) {
            true => VIOLATION_BITS,
            false => FIRST_VIOLATION_BITS,
        };
        let is_infeasible = magnification.primal.focus(excesses, wanted);
        let can_gain = (magnification.dual).focus(gains.map(|own| own.reduced_cost), wanted);
        let method = match (is_infeasible, can_gain) {
            (true, _) => Method::Dual,
            (false, true) => Method::Primal,
            (false, false) => return None,
        };
        let (mut seen, start) = (*magnification, self.simplex.basis());
        let ending = loop {
            match self.solve_magnified(residuals, seen, method, watch) {
                Ok(Ending::Unbounded { .. }) if !seen.primal.is_plain => {
                    seen.primal.is_plain = true
                }
                Ok(Ending::Infeasible { .. }) if !seen.dual.is_plain => seen.dual.is_plain = true,
                ending => break ending,
            }
            self.simplex.set_basis(&start);
        };
        Some(ending)
    }

    /// Leaves the original program at the basis that the magnified one ends in.
    fn solve_magnified(
        &mut self,
        residuals: &ByColumn<Residuals>,
        Magnification { primal, dual, .. }: Magnification,
        method: Method,
        watch: &mut Watch,
    ) -> Result<Ending, Stop> {
        let simplex = &mut self.simplex;
        let bounds = simplex.variables.original_bounds().clone();
        let (costs, mut held) = (simplex.costs.original().clone(), Vec::new());
        for (column, own) in residuals.positions().zip(residuals.iter()) {
            let (lower, cost) = (primal.see(own.lower), dual.see(own.reduced_cost));
            let way = simplex.variables.moves()[column];
            let is_held = !simplex.variables.is_basic(column)
                && (cost.is_infinite() || way == NonbasicMove::None);
            let (bounds, cost) = match is_held {
                true => ((0.0, 0.0), 0.0),
                false => ((lower, primal.see(own.upper).max(lower)), cost),
            };
            held.extend(is_held.then_some((column, way == NonbasicMove::Down)));
            simplex.variables.set_original_bounds(column, bounds);
            simplex.costs.set_original(column, cost);
        }
        simplex.restore_data();
        simplex.set_stall_limit(CORRECTING_PIVOTS);
        let ending = self.take_turns(&mut Settings::with_method(method), watch);
        self.paused = None;

        let simplex = &mut self.simplex;
        simplex.set_stall_limit(<Simplex>::USUAL_PIVOTS);
        for column in residuals.positions() {
            (simplex.variables).set_original_bounds(column, bounds[column]);
            simplex.costs.set_original(column, costs[column]);
        }
        simplex.restore_data();
        for (column, at_upper) in held {
            if !simplex.variables.is_basic(column) {
                simplex.variables.rest(column, at_upper);
            }
        }
        simplex.ensure_factored();
        simplex.compute_values();
        simplex.compute_duals();
        ending
    }
}
