//! Warm starts: a problem kept open between edits and solves.

use std::collections::HashMap;
use std::hash::Hash;

use lp_model::internal::precompiled;
use lp_model::{
    Basis, BasisStatus, Constraint, Limits, Problem, Scalar, Solution, SolveError, Variable,
};

use super::{Outcome, Revised};
use crate::certification;
use crate::float::engine::Engine;

/// A problem whose every solve goes on from the basis of the last.
///
/// Edit it freely through [`problem_mut`](Self::problem_mut). While only costs and bounds change,
/// the factorization is kept too. New variables start nonbasic, and new constraints basic.
///
/// ```
/// use lp_model::Problem;
/// use lp_revised::Revised;
///
/// let mut problem = Problem::<f64>::maximize();
/// let x = problem.add_variable("x", 0.0..);
/// problem.set_objective(3.0 * x);
/// let wood = problem.add_constraint("wood", (2.0 * x).leq(120.0));
///
/// let mut open = Revised::new().open(problem);
/// open.solve()?;
/// open.problem_mut().set_constraint_bounds(wood, ..=100.0)?;
/// let solution = open.solve()?;
/// assert_eq!(solution.optimum().map(|best| *best.objective()), Some(150.0));
/// assert_eq!(solution.iterations(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct OpenProblem<S> {
    problem: Problem<S>,
    solver: Revised,
    warm: WarmStart<S>,
}

/// What one solve leaves for the next, for a front end that keeps the problem itself.
#[derive(Debug)]
#[doc(hidden)]
pub struct WarmStart<S> {
    last: Option<LastSolve<S>>,
    engine: Option<Engine>,
    /// The version of the matrix that the engine has.
    matrix_version: u64,
}

#[derive(Debug)]
struct LastSolve<S> {
    variables: Vec<Variable<S>>,
    constraints: Vec<Constraint>,
    matrix_version: u64,
    basis: Basis,
}

impl Revised {
    /// Keeps a problem open for edits and warm solves, with this solver's settings.
    pub fn open<S: Scalar>(self, problem: Problem<S>) -> OpenProblem<S> {
        OpenProblem {
            problem,
            solver: self,
            warm: WarmStart::default(),
        }
    }
}

impl<S> Default for WarmStart<S> {
    fn default() -> Self {
        Self {
            last: None,
            engine: None,
            matrix_version: 0,
        }
    }
}

impl<S: Scalar> OpenProblem<S> {
    /// The problem as it now stands.
    pub fn problem(&self) -> &Problem<S> {
        &self.problem
    }

    /// The problem, to be edited.
    pub fn problem_mut(&mut self) -> &mut Problem<S> {
        &mut self.problem
    }

    /// Gives the problem back.
    pub fn into_problem(self) -> Problem<S> {
        self.problem
    }

    /// Solves the problem as it now stands, however long it takes.
    ///
    /// # Errors
    /// As for [`Solver::solve`](lp_model::Solver::solve).
    pub fn solve(&mut self) -> Result<Solution<S>, SolveError> {
        self.solve_within(&Limits::new())
    }

    /// Solves the problem as it now stands. After a stop at a limit, the next solve goes on from there.
    ///
    /// # Errors
    /// As for [`Solver::solve`](lp_model::Solver::solve).
    pub fn solve_within(&mut self, limits: &Limits) -> Result<Solution<S>, SolveError> {
        self.warm.solve(&mut self.solver, &self.problem, limits)
    }
}

impl<S: Scalar> WarmStart<S> {
    /// Solves a problem that has come from the last one by edits.
    ///
    /// # Errors
    /// As for [`Solver::solve`](lp_model::Solver::solve).
    pub fn solve(
        &mut self,
        solver: &mut Revised,
        problem: &Problem<S>,
        limits: &Limits,
    ) -> Outcome<S> {
        precompiled!(WarmStart::go_on(
            self: &mut WarmStart<S>, solver: &mut Revised, problem: &Problem<S>, limits: &Limits
        ) -> Outcome<S>)
    }

    fn go_on(&mut self, solver: &mut Revised, problem: &Problem<S>, limits: &Limits) -> Outcome<S> {
        let version = std::mem::replace(&mut self.matrix_version, problem.matrix_version());
        self.engine.take_if(|_| version != self.matrix_version);
        let solution = solver.solve_by(problem, limits, |solver, watch| {
            let last = || self.last.as_ref().map(|last| last.carry_over(problem));
            let (start, settings) = (solver.start.take().or_else(last), &mut solver.settings);
            match start {
                Some(start) if !S::EXACT => {
                    certification::solve_warm(problem, &start, &mut self.engine, settings, watch)
                }
                start => certification::solve(problem, start.as_ref(), settings, watch),
            }
        })?;
        if let Some(basis) = solution.basis() {
            match &mut self.last {
                Some(last) if last.matrix_version == self.matrix_version => {
                    last.basis.clone_from(basis)
                }
                last => {
                    *last = Some(LastSolve {
                        variables: problem.variables().collect(),
                        constraints: problem.constraints().collect(),
                        matrix_version: self.matrix_version,
                        basis: basis.clone(),
                    })
                }
            }
        }
        Ok(solution)
    }
}

impl<S: Scalar> LastSolve<S> {
    /// The last basis for what is still in the problem. It may have too few or too many basic entries.
    fn carry_over(&self, problem: &Problem<S>) -> Basis {
        use BasisStatus::{Basic, Lower};
        if self.matrix_version == problem.matrix_version() {
            return self.basis.clone();
        }
        let (columns, rows) = (self.basis.columns(), self.basis.rows());
        Basis::new(
            follow(&self.variables, columns, problem.variables(), Lower),
            follow(&self.constraints, rows, problem.constraints(), Basic),
        )
    }
}

fn follow<Handle: Copy + Eq + Hash>(
    before: &[Handle],
    statuses: &[BasisStatus],
    now: impl ExactSizeIterator<Item = Handle> + Clone,
    fresh: BasisStatus,
) -> Vec<BasisStatus> {
    if now.clone().take(before.len()).eq(before.iter().copied()) {
        let mut statuses = statuses.to_vec();
        statuses.resize(now.len(), fresh);
        return statuses;
    }
    let known: HashMap<_, _> = before.iter().zip(statuses).collect();
    now.map(|handle| known.get(&handle).map_or(fresh, |&&status| status))
        .collect()
}
