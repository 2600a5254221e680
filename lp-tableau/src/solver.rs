//! The solver's settings, and its run from a problem to a checked answer.

use std::fmt;

use lp_model::internal::precompiled;
use lp_model::rules::Dantzig;
use lp_model::{
    Basis, BigRational, Limits, ModelError, PivotRule, Problem, Scalar, Solution, SolveError,
    Solver, Stop,
};

use crate::certification::{certify, checked};
use crate::engine::{Engine, Grid, Layout};
use crate::names::{Names, Notation};
use crate::request::{Lesson, Requests};
use crate::start::{self, Start};
use crate::{Added, Method, Style};

type Outcome<S> = Result<Solution<S>, SolveError>;

/// The dense tableau method, over any [`Scalar`].
///
/// ```
/// use lp_model::{BigRational, Problem, Solver, rules::Bland};
/// use lp_tableau::{Method, Tableau};
///
/// let mut problem = Problem::<BigRational>::minimize();
/// let x = problem.add_variable("x", 0..);
/// problem.set_objective(2 * x);
/// problem.add_constraint("demand", (3 * x).geq(1));
///
/// let solution = Tableau::new().method(Method::BigM).pivot_rule(Bland).solve(&problem)?;
/// assert_eq!(solution.optimum().unwrap().objective().to_string(), "2/3");
/// # Ok::<(), lp_model::SolveError>(())
/// ```
#[must_use]
pub struct Tableau<S: Scalar> {
    pub(crate) method: Method,
    pub(crate) rule: Box<dyn PivotRule<S>>,
    pub(crate) notation: Notation,
    pub(crate) start: Start,
    pub(crate) requests: Requests,
    max_entries: usize,
}

impl<S: Scalar> Tableau<S> {
    /// The two-phase method with Dantzig's rule.
    pub fn new() -> Self {
        Self {
            method: Method::default(),
            rule: Box::new(Dantzig),
            notation: Notation::default(),
            start: Start::Slacks,
            requests: Requests::default(),
            max_entries: 2_000_000,
        }
    }

    /// Sets the method.
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Sets the rule for primal pivots. Dual pivots take the most negative right side, unless the
    /// rule is [`Bland`](lp_model::rules::Bland).
    pub fn pivot_rule(mut self, rule: impl PivotRule<S> + 'static) -> Self {
        self.rule = Box::new(rule);
        self
    }

    /// Sets how steps are laid out and added variables are named. The pivots stay the same.
    pub fn style(mut self, style: Style) -> Self {
        self.notation.style = style;
        self
    }

    /// Sets the letter of one kind of added variable. If other names have that letter and a number,
    /// the numbers go on from their last.
    ///
    /// ```
    /// use lp_model::Problem;
    /// use lp_tableau::{Added, Tableau};
    ///
    /// let mut problem = Problem::<f64>::minimize();
    /// let x = problem.add_variable("x", 0.0..);
    /// problem.add_constraint("demand", (2.0 * x).geq(1.0));
    ///
    /// let tableau = Tableau::new().letter(Added::Surplus, 'e').letter(Added::Artificial, 'a');
    /// assert_eq!(tableau.start(&problem)?.step().columns(), ["x", "e1", "a1"]);
    /// # Ok::<(), lp_model::SolveError>(())
    /// ```
    pub fn letter(mut self, kind: Added, letter: char) -> Self {
        self.notation.letters.insert(kind, letter);
        self
    }

    /// Sets whether numbered names that the problem has out of order, as in `u1 u4 u2`, are put in
    /// order. At first they are not. Ties go to the leftmost column, so the pivots may change.
    pub fn sort_columns(mut self, sort: bool) -> Self {
        self.notation.sorts = sort;
        self
    }

    /// Starts from these basic variables, one for each row, named as the style names them. If they
    /// give no feasible point, the dual method goes on from there.
    pub fn basic_variables(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.start = Start::Named(names.into_iter().map(Into::into).collect());
        self
    }

    /// Starts from the basis of an earlier solution. One that is singular is repaired.
    pub fn starting_basis(mut self, basis: Basis) -> Self {
        self.start = Start::Statuses(basis);
        self
    }

    /// Sets the most entries, rows times columns, that the tableau may have: 2,000,000 at first.
    pub fn max_entries(mut self, entries: usize) -> Self {
        self.max_entries = entries;
        self
    }

    fn require_room(&self, rows: usize, columns: usize) -> Result<(), SolveError> {
        if rows.max(1).saturating_mul(columns) <= self.max_entries {
            return Ok(());
        }
        Err(SolveError::TooLarge(format!(
            "the tableau would have at least {rows} rows and {columns} columns, past the limit of \
             {} entries",
            self.max_entries
        )))
    }

    /// The first tableau.
    pub(crate) fn engine(&mut self, problem: &Problem<S>) -> Result<Engine<S>, SolveError> {
        problem.require_solvable()?;
        let (rows, columns) = (problem.row_bounds().iter(), problem.column_bounds().iter());
        let rows = rows.filter(|bounds| !bounds.is_free()).count();
        let columns = columns.filter(|bounds| !bounds.is_fixed()).count();
        self.require_room(rows, columns)?;
        if self.requests.has_duals() {
            // The dual is written in full, with a variable for each bound that is no sign.
            let ends = problem
                .column_bounds()
                .iter()
                .flat_map(|own| [own.lower(), own.upper()]);
            let bounds = ends.flatten().filter(|end| !end.is_zero()).count();
            let fixed = problem.column_count() - columns;
            self.require_room(rows + bounds.max(fixed), problem.column_count())?;
        }
        self.notation.require_letters()?;
        let form = problem.standard_form_in(&self.notation.order(problem))?;
        let layout = Layout::new(form, self.method);
        self.require_room(layout.units.len(), layout.columns.len())?;

        let mut dropped = vec![false; layout.units.len()];
        let mut grid = Grid::new(layout);
        match &self.start {
            Start::Slacks => {}
            Start::Named(names) => {
                let known = Names::new(problem, &grid.layout, &self.notation);
                start::install_named(&mut grid, &known, names)?;
                dropped[names.len()..].fill(true);
            }
            Start::Statuses(basis) => {
                basis.require_fit(problem)?;
                grid.rebuild(&start::columns_of(&grid, basis));
            }
        }
        Ok(Engine::new(grid, self.method, dropped, &mut self.rule))
    }

    fn run(&mut self, problem: &Problem<S>, limits: &Limits) -> Outcome<S> {
        problem.require_solvable()?;
        let mut watch = limits.start();
        let engine = match self.engine(problem) {
            // The model is sound, so a shift by a bound has overflowed.
            Err(SolveError::Model(ModelError::NotFinite { .. })) => None,
            engine => Some(engine?),
        };
        if let Some(crossed) = Solution::of_crossed_bounds(problem) {
            return Ok(crossed);
        }
        let last = match engine {
            Some(mut engine) => {
                (engine.run(&mut self.rule, &mut watch)?).map(|action| Some((engine, action)))
            }
            None => Ok(None),
        };
        let solution = match last {
            Ok(last) if !S::EXACT => certify(last, problem, self.method, &mut watch),
            Ok(Some((engine, action))) => checked(&engine, action, problem),
            Ok(None) => Solution::stopped(Stop::NumericalFailure),
            Err(stop) => Solution::stopped(stop),
        };
        Ok(solution.with_iterations(watch.iterations()))
    }
}

impl Tableau<BigRational> {
    /// Adds a lesson to the explanation of a [`Stepper`](crate::Stepper), after its answer. Lessons
    /// are worked in exact fractions. One that writes the dual keeps `y1, y2, …` for its variables,
    /// so that artificial ones become `a1, a2, …`.
    ///
    /// ```
    /// use lp_model::{Limits, Problem};
    /// use lp_tableau::{Format, Lesson, Tableau};
    ///
    /// let mut problem = Problem::maximize();
    /// let x = problem.add_variable("x", 0..);
    /// problem.set_objective(x * 3);
    /// problem.add_constraint("wood", (x * 2).leq(5));
    ///
    /// let tableau = Tableau::new().lesson(Lesson::Dual).lesson(Lesson::point("x = 1")?);
    /// let mut stepper = tableau.start(&problem)?;
    /// stepper.finish(&Limits::new())?;
    /// let text = stepper.explain(Format::Text);
    /// assert!(text.contains("y1 = 3/2") && text.contains("Not optimal"));
    /// # Ok::<(), lp_model::SolveError>(())
    /// ```
    pub fn lesson(mut self, lesson: Lesson) -> Self {
        self.requests.add(lesson);
        self.notation.has_duals = self.requests.has_duals();
        self
    }
}

impl<S: Scalar> Solver<S> for Tableau<S> {
    fn solve_within(&mut self, problem: &Problem<S>, limits: &Limits) -> Outcome<S> {
        precompiled!(
            Tableau::run(self: &mut Tableau<S>, problem: &Problem<S>, limits: &Limits) -> Outcome<S>
        )
    }
}

impl<S: Scalar> Default for Tableau<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Scalar> fmt::Debug for Tableau<S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Tableau"))
            .field("method", &self.method)
            .field("rule", &self.rule.name())
            .field("style", &self.notation.style)
            .finish_non_exhaustive()
    }
}
