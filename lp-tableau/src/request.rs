//! The lessons that an explanation can end with, as they are asked for.

use lp_model::internal::AnyScalar;
use lp_model::text::parse_fraction;
use lp_model::{BigRational, Column, Problem, SolveError};

use crate::names::listed;

/// A question that the explanation goes on to after its answer. See
/// [`Tableau::lesson`](crate::Tableau::lesson).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lesson {
    /// The dual problem, its solution, and complementary slackness.
    Dual,
    /// Whether a point is feasible, a vertex, degenerate and optimal. Every variable needs a value.
    /// If all names are empty, the values are for the variables from left to right.
    Point(Vec<(String, BigRational)>),
    /// The shadow prices, and the ranges of the right sides and the costs.
    Ranging,
    /// The basic solutions, feasible or not, up to this many.
    Corners(usize),
}

fn refuse(cause: String) -> SolveError {
    SolveError::Unsuitable(format!("cannot take this point: {cause}"))
}

impl Lesson {
    /// The lesson on a point written as `a=4, b=3/2` or as `(4, 1.5)`.
    ///
    /// # Errors
    /// A value is missing, or is no number.
    pub fn point(text: &str) -> Result<Self, SolveError> {
        let text = text.trim();
        let inside = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let pieces = inside.unwrap_or(text).split(',');
        if !text.contains('=') {
            let unnamed = pieces.map(|piece| Ok((String::new(), fraction(piece)?)));
            return unnamed.collect::<Result<_, _>>().map(Self::Point);
        }
        // A name such as `x_{1,2}` holds a comma.
        let (mut values, mut pending) = (Vec::new(), Vec::new());
        for piece in pieces {
            pending.push(piece);
            if let Some((name, value)) = pending.join(",").rsplit_once('=') {
                values.push((name.trim().to_owned(), fraction(value)?));
                pending.clear();
            }
        }
        match pending.join(",").trim() {
            "" => Ok(Self::Point(values)),
            rest => Err(refuse(format!(
                "{rest:?} should be a name, `=` and a number"
            ))),
        }
    }
}

fn fraction(text: &str) -> Result<BigRational, SolveError> {
    parse_fraction(text).map_err(refuse)
}

/// The lessons asked for, each at most once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Requests {
    pub(crate) dual: bool,
    point: Option<Vec<(String, BigRational)>>,
    pub(crate) ranging: bool,
    pub(crate) corners: Option<usize>,
}

impl Requests {
    pub(crate) fn add(&mut self, lesson: Lesson) {
        match lesson {
            Lesson::Dual => self.dual = true,
            Lesson::Point(values) => self.point = Some(values),
            Lesson::Ranging => self.ranging = true,
            Lesson::Corners(most) => self.corners = Some(most),
        }
    }

    /// Whether a lesson writes the dual problem.
    pub(crate) fn has_duals(&self) -> bool {
        self.dual || self.point.is_some()
    }

    /// The point's values for the variables in `order`, if there is a point.
    pub(crate) fn point(
        &self,
        problem: &Problem<AnyScalar>,
        order: &[Column],
    ) -> Result<Option<Vec<AnyScalar>>, SolveError> {
        let Some(given) = &self.point else {
            return Ok(None);
        };
        let names: Vec<_> = order.iter().map(|&id| problem.column_name(id)).collect();
        let known = listed(names.iter().copied());
        let is_unnamed = given.iter().all(|(name, _)| name.is_empty());
        if is_unnamed && given.len() != names.len() {
            let count = given.len();
            return Err(refuse(format!(
                "it needs one value for each of {known}, and has {count}"
            )));
        }
        let mut values = vec![None; names.len()];
        for (count, (name, value)) in given.iter().enumerate() {
            let place = is_unnamed.then_some(count).or_else(|| find(name, &names));
            let unknown = || {
                refuse(format!(
                    "the problem has no variable {name:?}; it has {known}"
                ))
            };
            let old = values[place.ok_or_else(unknown)?].replace(value.clone().into());
            if old.is_some() {
                return Err(refuse(format!("it gives {name:?} twice")));
            }
        }
        let missing = names.iter().zip(&values).filter(|pair| pair.1.is_none());
        let missing = listed(missing.map(|pair| *pair.0));
        let values = values.into_iter().collect::<Option<_>>();
        (values.map(Some)).ok_or_else(|| refuse(format!("it gives no value for {missing}")))
    }
}

/// The place of `name`, or else of the only name that differs from it as `x_{1}` does from `x1`.
fn find(name: &str, names: &[&str]) -> Option<usize> {
    let bare = |name: &str| name.replace(['_', '{', '}'], "");
    names.iter().position(|own| *own == name).or_else(|| {
        let mut alike = (0..names.len()).filter(|&place| bare(names[place]) == bare(name));
        alike.next().filter(|_| alike.next().is_none())
    })
}
