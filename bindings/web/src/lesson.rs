//! The lesson for a problem and the user's choices, if it is small enough for a page.

use lp_model::{BigRational, Limits, Problem, SolveError, rules};
use lp_tableau::front::{self, Named};
use lp_tableau::{Format, Lesson, Method, PivotError, Stepper, Style};
use serde::Deserialize;

/// A page is laid out on the browser's main thread, and would freeze it if it were much larger.
/// These are the entries of a tableau and of all tableaus, and the bytes of the page.
const MOST_ENTRIES: usize = 2_000;
const MOST_KEPT_ENTRIES: usize = 40_000;
const MOST_BYTES: usize = 4 << 20;
const MOST_CORNERS: usize = 100;

/// A pivot by its places, which are the same in every style: the step, the column, and the row
/// unless the ratio test is to find it.
type Pivot = (usize, usize, Option<usize>);

#[derive(Deserialize)]
pub(crate) struct Choices {
    method: String,
    rule: String,
    style: String,
    lesson: String,
    point: String,
    pivots: Vec<Pivot>,
    format: String,
    title: String,
}

pub(crate) struct Explained {
    pub(crate) text: String,
    pub(crate) refusal: Option<String>,
}

impl Choices {
    pub(crate) fn explain(
        &self,
        problem: &Problem<BigRational>,
    ) -> Result<Option<Explained>, SolveError> {
        let unknown = || SolveError::Unsuitable(format!("there is no rule {:?}", self.rule));
        let tableau = front::tableau()
            .max_entries(MOST_ENTRIES)
            .method(Method::named(&self.method)?)
            .style(Style::named(&self.style)?)
            .pivot_rule(rules::named(&self.rule).ok_or_else(unknown)?);
        let tableau = match self.lesson.as_str() {
            "dual" => tableau.lesson(Lesson::Dual),
            "ranging" => tableau.lesson(Lesson::Ranging),
            "corners" => tableau.lesson(Lesson::Corners(MOST_CORNERS)),
            "point" if !self.point.trim().is_empty() => tableau.lesson(Lesson::point(&self.point)?),
            _ => tableau,
        };
        let mut stepper = match tableau.start(problem) {
            Err(SolveError::TooLarge(_)) => return Ok(None),
            started => started?,
        };
        let entries = stepper.step().rows().len() * stepper.step().columns().len();
        let most = front::most_pivots(&stepper).min((MOST_KEPT_ENTRIES / entries.max(1)) as u64);
        let refusal = match self
            .pivots
            .iter()
            .try_for_each(|&own| take(&mut stepper, own, most))
        {
            Err(PivotError::Solve(error)) => return Err(error),
            taken => taken.err().map(|cause| cause.to_string()),
        };
        if !stepper
            .finish(&Limits::new().iterations(most))?
            .status()
            .is_answer()
        {
            return Ok(None);
        }
        let text = match self.format.as_str() {
            "latex" => stepper.explain(Format::Latex),
            "markdown" => stepper.explain(Format::Markdown),
            _ => stepper.page(&self.title),
        };
        Ok((text.len() <= MOST_BYTES).then_some(Explained { text, refusal }))
    }
}

/// Lets the rule go on to the pivot's step, and makes the pivot there.
fn take(
    stepper: &mut Stepper<BigRational>,
    (step, column, row): Pivot,
    most: u64,
) -> Result<(), PivotError> {
    while stepper.steps().len() <= step.min(most as usize) && stepper.advance()? {}
    let absent = || PivotError::Illegal("this problem has no such tableau or entry".to_owned());
    let present = Some(stepper.step())
        .filter(|_| stepper.steps().len() - 1 == step)
        .ok_or_else(absent)?;
    let entering = present.columns().get(column).ok_or_else(absent)?.clone();
    match row {
        None => stepper.propose(&entering),
        Some(row) => {
            let leaving = (*present.basis().get(row).ok_or_else(absent)?).to_owned();
            stepper.pivot(&entering, &leaving)
        }
    }
}
