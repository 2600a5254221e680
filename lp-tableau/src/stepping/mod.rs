//! The method one pivot at a time, with every tableau kept.

mod cost;
mod face;
mod inverse;
#[cfg(feature = "serde")]
mod json;
mod legality;
mod optima;
mod step;

use std::fmt;

use lp_model::internal::{AnyScalar, precompiled};
use lp_model::{Limits, PivotRule, Problem, Scalar, Solution, SolveError};

use crate::certification::checked;
use crate::engine::{Action, Engine, Stage};
use crate::names::Names;
use crate::request::Requests;
use crate::start::Start;
use crate::{Method, Style, Tableau};
pub use cost::Cost;
pub(crate) use cost::{cost_text, number_text};
pub(crate) use face::Face;
pub(crate) use inverse::Inverse;
pub(crate) use optima::Optima;
pub use step::Step;
pub(crate) use step::{Chooser, LastTableau};

/// Why a pivot was not made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PivotError {
    /// The method does not allow it. The text says what it would break.
    #[error("{0}")]
    Illegal(String),
    /// The pivot rule failed.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

/// A solve that waits at each tableau. [`Tableau::start`] makes one.
///
/// The present [`Step`] holds the pivot that the rule proposes. [`advance`](Self::advance) takes
/// it, and [`pivot`](Self::pivot) takes another.
///
/// ```
/// use lp_model::{BigRational, Limits, Problem};
/// use lp_tableau::Tableau;
///
/// let mut problem = Problem::<BigRational>::maximize();
/// let x = problem.add_variable("x", 0..);
/// let y = problem.add_variable("y", 0..);
/// problem.set_objective(3 * x + 4 * y);
/// problem.add_constraint("wood", (2 * x + 4 * y).leq(120));
/// problem.add_constraint("labour", (2 * x + 2 * y).leq(80));
///
/// let mut stepper = Tableau::new().start(&problem)?;
/// assert_eq!(stepper.step().legal_pivots(), [("x", "s2"), ("y", "s1")]);
/// assert!(stepper.pivot("x", "s1").is_err());
/// stepper.pivot("x", "s2")?;
/// assert_eq!(stepper.step().objective_value().to_string(), "120");
/// stepper.undo()?;
///
/// let solution = stepper.finish(&Limits::new())?;
/// assert_eq!(solution.optimum().unwrap().objective().to_string(), "140");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Stepper<S: Scalar> {
    pub(crate) problem: Problem<S>,
    pub(crate) names: Names,
    pub(crate) style: Style,
    #[cfg_attr(
        not(feature = "serde"),
        expect(dead_code, reason = "only the page names it")
    )]
    pub(crate) method: Method,
    pub(crate) rule: Box<dyn PivotRule<S>>,
    pub(crate) has_given_basis: bool,
    pub(crate) requests: Requests,
    /// The point that a lesson asks about, from left to right.
    pub(crate) point: Option<Vec<AnyScalar>>,
    pub(crate) engine: Engine<S>,
    first: Engine<S>,
    /// Never empty; the last is the engine's tableau.
    steps: Vec<Step<S>>,
    pub(crate) solution: Option<Solution<S>>,
}

impl<S: Scalar> Tableau<S> {
    /// Sets up the first tableau and waits there. Unlike a solve, this keeps every tableau.
    ///
    /// # Errors
    /// The problem is faulty or too large, the basis asked for is none, or a lesson's
    /// point does not give each variable one value.
    pub fn start(self, problem: &Problem<S>) -> Result<Stepper<S>, SolveError> {
        precompiled!(
            Tableau::first_step(self: Tableau<S>, problem: &Problem<S>)
                -> Result<Stepper<S>, SolveError>
        )
    }

    fn first_step(mut self, problem: &Problem<S>) -> Result<Stepper<S>, SolveError> {
        let engine = self.engine(problem)?;
        let names = Names::new(problem, &engine.grid.layout, &self.notation);
        let mut stepper = Stepper {
            problem: problem.clone(),
            point: (self.requests).point(&problem.to_any(AnyScalar::shown), &names.order)?,
            requests: self.requests,
            names,
            style: self.notation.style,
            method: self.method,
            rule: self.rule,
            has_given_basis: !matches!(self.start, Start::Slacks),
            first: engine.clone(),
            engine,
            steps: Vec::new(),
            solution: None,
        };
        stepper.look()?;
        Ok(stepper)
    }
}

impl<S: Scalar> Stepper<S> {
    /// The present tableau, with the pivot proposed in it.
    pub fn step(&self) -> &Step<S> {
        &self.steps[self.steps.len() - 1]
    }

    /// Every tableau so far, ending with the present one.
    pub fn steps(&self) -> &[Step<S>] {
        &self.steps
    }

    /// Does what the present step proposes: a pivot, the dropping of a redundant row, or the start
    /// of a phase. Returns `false`, having done nothing, at the last tableau.
    ///
    /// # Errors
    /// The pivot rule picks something that it was not offered.
    pub fn advance(&mut self) -> Result<bool, SolveError> {
        precompiled!(Stepper::step_on(self: &mut Stepper<S>) -> Result<bool, SolveError>)
    }

    fn step_on(&mut self) -> Result<bool, SolveError> {
        let action = self.step().action;
        if action.is_final() {
            return Ok(false);
        }
        self.solution = None;
        let before = self.engine.clone();
        self.engine.apply(action, &mut self.rule);
        self.look().inspect_err(|_| self.engine = before)?;
        Ok(true)
    }

    /// Proposes that `entering` enter, and lets the ratio test pick the row. If no row limits it,
    /// the present tableau becomes the last.
    ///
    /// # Errors
    /// No legal pivot has this column.
    pub fn propose(&mut self, entering: &str) -> Result<(), PivotError> {
        self.choose(entering, None)
    }

    /// Makes a pivot of your choice, after any change of phase that is due.
    ///
    /// Besides the [legal pivots](Step::legal_pivots), the primal method accepts one that leaves
    /// the objective as it is, such as the pivot to another optimum.
    ///
    /// # Errors
    /// The method does not allow this pivot.
    pub fn pivot(&mut self, entering: &str, leaving: &str) -> Result<(), PivotError> {
        self.choose(entering, Some(leaving))?;
        self.advance()?;
        Ok(())
    }

    /// Goes back to the tableau in which the last pivot was made. Returns whether there was one.
    ///
    /// # Errors
    /// The pivot rule picks something that it was not offered.
    pub fn undo(&mut self) -> Result<bool, SolveError> {
        precompiled!(Stepper::step_back(self: &mut Stepper<S>) -> Result<bool, SolveError>)
    }

    fn step_back(&mut self) -> Result<bool, SolveError> {
        let past = &self.steps[..self.steps.len() - 1];
        let Some(target) = past.iter().rposition(|step| step.action.pivot().is_some()) else {
            return Ok(false);
        };
        // A rule's memory cannot be wound back, so the rule hears the earlier steps again.
        let mut engine = self.first.clone();
        engine.introduce(&mut self.rule);
        for step in &past[..target] {
            engine.decide(&mut self.rule)?;
            engine.apply(step.action, &mut self.rule);
        }
        let action = engine.decide(&mut self.rule)?;
        self.steps.truncate(target);
        self.steps
            .push(Step::new(&engine, &self.names, self.style, action));
        (self.engine, self.solution) = (engine, None);
        Ok(true)
    }

    /// Lets the rule make the remaining pivots, and returns the checked answer. The limits count
    /// from this call.
    ///
    /// # Errors
    /// The pivot rule picks something that it was not offered.
    pub fn finish(&mut self, limits: &Limits) -> Result<Solution<S>, SolveError> {
        let mut watch = limits.start();
        let solution = loop {
            let action = self.step().action;
            if action.is_final() {
                break precompiled!(Stepper::answer(self: &Stepper<S>) -> Solution<S>);
            }
            let allowed = match action.pivot() {
                Some(_) => watch.iterate(),
                None => watch.poll(),
            };
            if let Err(stop) = allowed {
                break Solution::stopped(stop);
            }
            self.advance()?;
        };
        let past = &self.steps[..self.steps.len() - 1];
        let pivots = past.iter().filter_map(|step| step.action.pivot()).count();
        let solution = solution.with_iterations(pivots as u64);
        self.solution = Some(solution.clone());
        Ok(solution)
    }

    fn look(&mut self) -> Result<(), SolveError> {
        let action = self.engine.decide(&mut self.rule)?;
        self.steps
            .push(Step::new(&self.engine, &self.names, self.style, action));
        Ok(())
    }

    fn answer(&self) -> Solution<S> {
        let crossed = Solution::of_crossed_bounds(&self.problem);
        crossed.unwrap_or_else(|| checked(&self.engine, self.step().action, &self.problem))
    }

    /// Puts the user's pivot in place of the rule's, after any change of phase that is due.
    fn choose(&mut self, entering: &str, leaving: Option<&str>) -> Result<(), PivotError> {
        while matches!(self.step().action, Action::Drop(_) | Action::Begin(_)) {
            self.advance()?;
        }
        let action = precompiled!(
            Stepper::judge(self: &mut Stepper<S>, entering: &str, leaving: Option<&str>)
                -> Result<Action, PivotError>
        )?;
        if self.step().action == Action::Optimal && self.step().stage.is_dual() {
            // The way to another optimum is a primal pivot.
            self.overrule(Action::Begin(Stage::Primal));
            self.advance()?;
        }
        self.overrule(action);
        Ok(())
    }

    fn overrule(&mut self, action: Action) {
        if let Some(step) = self.steps.last_mut().filter(|step| step.action != action) {
            (step.action, step.chooser, self.solution) = (action, Chooser::User, None);
        }
    }

    fn judge(&mut self, entering: &str, leaving: Option<&str>) -> Result<Action, PivotError> {
        let step = self.step().shown();
        let mut ratio_test = |column, is_asked: bool| {
            let action = is_asked.then(|| self.engine.enter(column, &mut self.rule));
            let action = action.transpose()?.flatten();
            Ok((self.engine.grid.blocking_rows(column), action))
        };
        legality::judge(&step, &self.names, &mut ratio_test, entering, leaving)
    }
}

impl<S: Scalar> fmt::Debug for Stepper<S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Stepper"))
            .field("rule", &self.rule.name())
            .field("steps", &self.steps)
            .finish_non_exhaustive()
    }
}
