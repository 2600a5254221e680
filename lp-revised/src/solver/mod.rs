//! The solver as its users see it.

mod open;

use lp_model::internal::{Units, precompiled};
use lp_model::{Basis, Limits, PivotRule, Problem, Scalar, Solution, SolveError, Solver, Watch};

use crate::certification;
use crate::float::{Method, Settings};
use crate::primal::UserRule;
use crate::sparse::program::sign_of;
pub use open::{OpenProblem, WarmStart};

type Outcome<S> = Result<Solution<S>, SolveError>;

/// Indices are 32 bits wide, and factors need room to fill in.
const LARGEST_SIZE: usize = 1 << 30;

/// The sparse revised simplex solver, for every [`Scalar`].
///
/// Rounded scalars are solved in `f64`. For exact ones floats find the basis, which is then
/// solved, and if need be improved, exactly.
///
/// ```
/// use lp_model::{Problem, Solver};
/// use lp_revised::{Method, Revised};
///
/// let mut problem = Problem::<f64>::minimize();
/// let x = problem.add_variable("x", 0.0..);
/// problem.set_objective(2.0 * x);
/// problem.add_constraint("need", x.geq(3.0));
///
/// let solution = Revised::new().method(Method::Primal).presolve(false).solve(&problem)?;
/// assert_eq!(solution.optimum().map(|best| *best.objective()), Some(6.0));
/// # Ok::<(), lp_model::SolveError>(())
/// ```
#[derive(Debug, Default)]
#[must_use]
pub struct Revised {
    settings: Settings,
    start: Option<Basis>,
}

impl Revised {
    /// The solver with presolve, on one thread, choosing its method by the problem's shape.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this method, whatever the problem's shape.
    pub fn method(mut self, method: Method) -> Self {
        self.settings.method = Some(method);
        self
    }

    /// Uses the primal method with this rule.
    ///
    /// The rule sees the presolved and scaled problem in floats, with one more variable for each
    /// row after the problem's own. Asking for [`Method::Dual`] as well is an error.
    pub fn pivot_rule(mut self, rule: impl PivotRule<f64> + 'static) -> Self {
        self.settings.rule = Some(UserRule::new(rule));
        self
    }

    /// Turns presolve on or off. A solve from a starting basis never presolves.
    pub fn presolve(mut self, presolve: bool) -> Self {
        self.settings.presolve = presolve;
        self
    }

    /// With two or more threads, and no method or rule chosen, runs the dual method and a first-order
    /// start at once and takes the first to finish. Which optimum is found may then vary between runs.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Starts from this basis. One of the wrong shape is an error, and a singular one is repaired.
    pub fn starting_basis(mut self, basis: Basis) -> Self {
        self.start = Some(basis);
        self
    }

    fn admit<S: Scalar>(&self, problem: &Problem<S>) -> Result<(), SolveError> {
        problem.require_solvable()?;
        if let Some(basis) = &self.start {
            basis.require_fit(problem)?;
        }
        if self.settings.rule.is_some() && self.settings.method == Some(Method::Dual) {
            let cause = "a pivot rule is for the primal method, but the dual method was asked for";
            return Err(SolveError::Unsuitable(cause.to_owned()));
        }
        if problem.nonzero_count() + problem.row_count() + problem.column_count() > LARGEST_SIZE {
            return Err(SolveError::TooLarge(format!(
                "rows, columns and nonzeros together may number at most {LARGEST_SIZE}"
            )));
        }
        Ok(())
    }

    fn solve_once<S: Scalar>(&mut self, problem: &Problem<S>, limits: &Limits) -> Outcome<S> {
        self.solve_by(problem, limits, |solver, watch| {
            certification::solve(problem, solver.start.as_ref(), &mut solver.settings, watch)
        })
    }

    /// The steps around every solve. `route` finds the answer to a problem whose bounds do not cross.
    fn solve_by<S: Scalar>(
        &mut self,
        problem: &Problem<S>,
        limits: &Limits,
        route: impl FnOnce(&mut Self, &mut Watch) -> Solution<S>,
    ) -> Outcome<S> {
        self.admit(problem)?;
        if let Some(crossed) = Solution::of_crossed_bounds(problem) {
            return Ok(crossed);
        }
        let mut watch = limits.start();
        watch.set_stage("start");
        watch.set_units(Units {
            factor: sign_of(problem.sense()),
            constant: problem.objective_constant().to_float(),
        });
        let solution = route(self, &mut watch);
        match self.settings.rule.as_mut().and_then(UserRule::take_fault) {
            Some(fault) => Err(fault),
            None => Ok(solution.with_iterations(watch.iterations())),
        }
    }
}

impl<S: Scalar> Solver<S> for Revised {
    fn solve_within(&mut self, problem: &Problem<S>, limits: &Limits) -> Outcome<S> {
        precompiled!(
            Revised::solve_once(self: &mut Revised, problem: &Problem<S>, limits: &Limits)
                -> Outcome<S>
        )
    }
}
