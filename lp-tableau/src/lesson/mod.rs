//! The steps in words: what each tableau says, and why the method does what it does there.

mod answer;
mod corners;
mod dual;
mod dual_setup;
mod model;
mod optimal_set;
mod phrases;
mod point;
mod ranging;
mod reasons;
mod revised;
mod setup;
mod situation;
mod tables;

use lp_model::internal::{AnyScalar, precompiled};
use lp_model::{Scalar, Solution};

use crate::analysis::Analysis;
use crate::engine::{Gauge, Layout, Stage};
use crate::names::Names;
use crate::render::{Line, Section};
use crate::{Format, Stepper, Style};
pub(crate) use model::Model;
use phrases::{either, equation, negated, number};

type Step = crate::Step<AnyScalar>;

/// A piece of an explanation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// The problem, and its conversion to standard form.
    Setup,
    /// The present tableau, with nothing that gives its pivot away.
    Question,
    /// The pivot proposed in the present tableau, and why.
    Hint,
    /// The step with this index, in full.
    Step(usize),
    /// The answer and why it holds, once [`Stepper::finish`] has found it.
    Answer,
    /// The [lessons](crate::Lesson) that were asked for, which follow the answer.
    Lessons,
}

impl<S: Scalar> Stepper<S> {
    /// The whole explanation so far: the standard form, each step, and, after
    /// [`finish`](Self::finish), the answer and the lessons.
    ///
    /// ```
    /// use lp_model::{BigRational, Limits, Problem};
    /// use lp_tableau::{Format, Style, Tableau};
    ///
    /// let mut problem = Problem::<BigRational>::maximize();
    /// let x = problem.add_variable("x1", 0..);
    /// problem.set_objective(3 * x);
    /// problem.add_constraint("wood", (2 * x).leq(5));
    ///
    /// let mut stepper = Tableau::new().style(Style::Dictionary).start(&problem)?;
    /// stepper.finish(&Limits::new())?;
    /// assert!(stepper.explain(Format::Text).contains("x2 = 5 - 2x1"));
    /// # Ok::<(), lp_model::SolveError>(())
    /// ```
    pub fn explain(&self, format: Format) -> String {
        self.narrator().explain(format)
    }

    /// One piece of the explanation, which is empty if there is no such piece yet.
    pub fn explain_part(&self, part: Part, format: Format) -> String {
        format.sections(&mut self.narrator().sections(part).into_iter())
    }

    pub(crate) fn narrator(&self) -> Narrator<'_> {
        precompiled!(Narrator::new(self: &Stepper<S>) -> Narrator)
    }
}

/// Puts a stepper's steps into words, in its style. It knows nothing of the scalar.
pub(crate) struct Narrator<'a> {
    pub(crate) model: Model,
    pub(crate) analysis: Analysis<'a>,
    names: &'a Names,
    style: Style,
    rule: &'a str,
    has_given_basis: bool,
    is_exact: bool,
    /// The share of its terms within which a sum counts as zero.
    cancelled: f64,
    /// Each step's stage, and whether a column was set aside in it.
    history: Vec<(Stage, bool)>,
    /// A step is converted only when it is needed.
    step: Box<dyn Fn(usize) -> Step + 'a>,
    /// The pivots that lead on among the optima.
    onward: Box<dyn Fn() -> Vec<(&'a str, &'a str)> + 'a>,
}

impl Narrator<'_> {
    fn new<S: Scalar>(stepper: &Stepper<S>) -> Narrator<'_> {
        let (steps, analysis) = (stepper.steps(), stepper.analysis());
        Narrator {
            model: Model {
                problem: std::rc::Rc::clone(&analysis.problem),
                order: stepper.names.order.clone(),
                objective: stepper.names.objective.clone(),
            },
            analysis,
            names: &stepper.names,
            style: stepper.style,
            rule: stepper.rule.name(),
            has_given_basis: stepper.has_given_basis,
            is_exact: S::EXACT,
            cancelled: Gauge::<S>::CANCELLED,
            history: (steps.iter())
                .map(|step| (step.stage, step.set_aside.is_some()))
                .collect(),
            step: Box::new(|index| steps[index].shown()),
            onward: Box::new(|| stepper.pivots_among_optima()),
        }
    }

    pub(crate) fn solution(&self) -> Option<&Solution<AnyScalar>> {
        self.analysis.solution.as_ref()
    }

    fn layout(&self) -> &Layout<AnyScalar> {
        &self.analysis.layout
    }

    fn present(&self) -> Step {
        (self.step)(self.history.len() - 1)
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = Step> {
        (0..self.history.len()).map(&self.step)
    }

    pub(crate) fn explain(&self, format: Format) -> String {
        let steps = (0..self.history.len()).map(Part::Step);
        let parts = [Part::Setup]
            .into_iter()
            .chain(steps)
            .chain([Part::Answer, Part::Lessons]);
        format.document(&mut parts.flat_map(|part| self.sections(part)))
    }

    fn sections(&self, part: Part) -> Vec<Section> {
        match (part, self.solution()) {
            (Part::Setup, _) => vec![self.statement(), self.standard_form()],
            (Part::Question, _) => vec![self.question(&self.present())],
            (Part::Hint, _) => vec![self.hint(&self.present())],
            (Part::Step(index), _) if index < self.history.len() => {
                vec![self.in_full(&(self.step)(index))]
            }
            (Part::Answer, Some(solution)) => vec![self.answer(&self.present(), solution)],
            (Part::Lessons, Some(_)) => self.lessons(),
            _ => Vec::new(),
        }
    }

    fn lessons(&self) -> Vec<Section> {
        let analysis = &self.analysis;
        let mut sections = Vec::from_iter(analysis.corners().map(|own| self.corners_lesson(own)));
        if analysis.requests.dual {
            sections.extend(self.dual_lesson());
        }
        if let Some(report) = analysis.point_report() {
            sections.extend(self.point_lesson(report));
        }
        if analysis.requests.ranging {
            sections.extend(self.ranging_lesson());
        }
        sections
    }

    fn first_stage(&self) -> Stage {
        self.history[0].0
    }

    fn is_dictionary(&self) -> bool {
        self.style == Style::Dictionary
    }

    fn is_revised(&self) -> bool {
        self.style == Style::Revised
    }

    /// Whether the style shows the objective row with the opposite sign to a step's.
    fn shows_costs(&self, step: &Step) -> bool {
        match self.style {
            Style::CostRow | Style::Dictionary => true,
            Style::Revised => !self.objective(step.stage).1,
            Style::Tableau | Style::TopRow => false,
        }
    }

    /// What a step is called.
    fn noun(&self) -> &'static str {
        match self.style {
            Style::Dictionary => "dictionary",
            Style::Revised => "basis",
            _ => "tableau",
        }
    }

    fn objective_row(&self) -> &'static str {
        either(self.is_revised(), "pricing", "objective row")
    }

    /// A letter for how far a point has moved.
    fn parameter(&self) -> String {
        self.names.spare(&["t", "k", "r", "step"])
    }

    /// The name of the objective that a stage works on, and whether it is to be minimised.
    fn objective(&self, stage: Stage) -> (&str, bool) {
        if stage.is_preliminary() {
            (&self.names.auxiliary, true)
        } else {
            (&self.names.objective, self.model.minimises())
        }
    }

    /// The quantity that a stage maximises, or its negative: `z` or `-z`.
    fn maximised(&self, stage: Stage, negate: bool) -> Line {
        let (name, minimise) = self.objective(stage);
        negated(Line::variable(name), minimise != negate)
    }

    /// As in `z = 140`, in the model's own sense.
    pub(crate) fn objective_value(&self, step: &Step) -> Line {
        let (name, minimise) = self.objective(step.stage);
        let value = step.objective_value().signed(minimise);
        equation(Line::variable(name), phrases::cost(&value))
    }

    fn is_artificial(&self, step: &Step, column: usize) -> bool {
        self.layout().is_artificial(step.shown_columns[column])
    }
}

fn name(step: &Step, column: usize) -> Line {
    Line::variable(&step.columns()[column])
}

fn basic_name(step: &Step, row: usize) -> Line {
    name(step, step.basic[row])
}

/// A row's basic variable with its value: `s1 = 40`.
fn basic_value(step: &Step, row: usize) -> Line {
    equation(basic_name(step, row), number(&step.rhs()[row]))
}
