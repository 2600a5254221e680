//! The numbers of the tableau's lessons, held against the revised solver on seeded problems.

mod corners;
mod dual;
mod optimal_set;
mod points;
mod ranging;
mod revised_style;

use std::collections::{BTreeMap, BTreeSet};

use lp_model::{BigRational, Bounds, Column, Expression, Limits, Problem, Scalar, Sense};
use lp_model::{Infeasibility, Optimum, Solution, Solver, Status, Unboundedness};
use lp_revised::{Optima, Ranges, Revised};
use lp_tableau::{Format, Lesson, Method, Part, Style, Tableau};
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;

use crate::generated::small_problem;
use crate::read;

type Exact = BigRational;

/// A problem, and the turn that picks its method and style.
struct Case {
    turn: usize,
    text: String,
    problem: Problem<Exact>,
}

/// Every kind of bound occurs, degeneracy is common, and in half the names are out of order.
fn cases(count: usize) -> impl Iterator<Item = Case> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(move |turn| {
        let text = small_problem().new_tree(&mut runner).unwrap().current();
        let text = text.replace("x0", ["x0", "x9"][turn % 2]);
        let problem = read(&text);
        Case {
            turn,
            text,
            problem,
        }
    })
}

/// What an explanation found, and the words of its lessons.
struct Taught {
    solution: Solution<Exact>,
    findings: Value,
    words: String,
}

impl Case {
    fn tableau<S: Scalar>(&self) -> Tableau<S> {
        use Style::{CostRow, Dictionary, Revised, TopRow};
        Tableau::new()
            .method([Method::TwoPhase, Method::BigM, Method::Dual][self.turn % 3])
            .style([Style::Tableau, CostRow, TopRow, Dictionary, Revised][self.turn % 5])
            .sort_columns(true)
    }

    fn teach(&self, lesson: Lesson) -> Taught {
        let mut stepper = self.tableau().lesson(lesson).start(&self.problem).unwrap();
        let solution = stepper.finish(&Limits::new()).unwrap();
        let words = stepper.explain_part(Part::Lessons, Format::Text);
        assert!(!self.turn.is_multiple_of(7) || !stepper.page("").contains("NaN"));
        Taught {
            solution,
            findings: serde_json::to_value(stepper.findings()).unwrap(),
            words: words.split_whitespace().collect::<Vec<_>>().join(" "),
        }
    }

    /// The dual values of the rows, from those of the sides that they are split into.
    fn row_duals(&self, variables: &Value, values: &Value) -> Vec<Exact> {
        let of_row = |name: &str| {
            let prices =
                |own: &&Value| own["prices"].as_str().unwrap().split('_').next() == Some(name);
            let sides = list(variables).iter().filter(prices);
            sides
                .map(|own| number(&values[own["name"].as_str().unwrap()]))
                .sum()
        };
        self.problem
            .rows()
            .map(|row| of_row(self.problem.row_name(row)))
            .collect()
    }

    /// The vertices of the feasible region, which has none if it is empty or holds a line.
    fn vertices(&self) -> BTreeSet<Vec<Exact>> {
        let mut region = self.problem.clone();
        region.set_objective(Expression::from(Exact::zero()));
        let found = Optima::find(&region, &revised(&region), 1000, &Limits::new());
        found
            .ok()
            .filter(|own| !has_line(own))
            .map_or(BTreeSet::new(), |own| {
                assert!(own.is_complete());
                own.vertices().iter().cloned().collect()
            })
    }
}

fn revised(problem: &Problem<Exact>) -> Solution<Exact> {
    Revised::new().solve(problem).unwrap()
}

fn has_line(optima: &Optima<Exact>) -> bool {
    let rays = scaled(optima.rays().to_vec());
    rays.iter()
        .any(|ray| rays.contains(&ray.iter().map(|rate| -rate).collect::<Vec<_>>()))
}

/// Directions, each with a first entry of size one.
fn scaled(rays: Vec<Vec<Exact>>) -> BTreeSet<Vec<Exact>> {
    let scale = |ray: Vec<Exact>| {
        let first = ray.iter().find(|rate| !rate.is_zero()).unwrap().abs();
        ray.iter().map(|rate| rate / &first).collect()
    };
    rays.into_iter().map(scale).collect()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> Exact {
    value.as_str().unwrap().parse().unwrap()
}

fn end(value: &Value) -> Option<Exact> {
    (!value.is_null()).then(|| number(value))
}

fn point(problem: &Problem<Exact>, named: &Value) -> Vec<Exact> {
    problem
        .columns()
        .map(|id| number(&named[problem.column_name(id)]))
        .collect()
}

/// A point's objective, and each variable and each row's activity with its bounds.
fn measure(problem: &Problem<Exact>, values: &[Exact]) -> (Exact, Vec<(Exact, Bounds<Exact>)>) {
    let no_duals = vec![Exact::zero(); problem.row_count()];
    let at = Optimum::new(problem, values.to_vec(), no_duals).unwrap();
    let bounds = problem.column_bounds().iter().chain(problem.row_bounds());
    let levels = values.iter().chain(at.activities()).cloned();
    (
        at.objective().clone(),
        levels.zip(bounds.cloned()).collect(),
    )
}

fn is_feasible(problem: &Problem<Exact>, values: &[Exact]) -> bool {
    let fits = |(level, bounds): &(Exact, Bounds<Exact>)| {
        bounds.lower().is_none_or(|end| end <= level)
            && bounds.upper().is_none_or(|end| end >= level)
    };
    measure(problem, values).1.iter().all(fits)
}

/// Counts the kinds of case that a test has met, so that it cannot pass by meeting none.
#[derive(Default)]
struct Census(BTreeMap<String, usize>);

impl Census {
    fn count(&mut self, kind: impl std::fmt::Debug) {
        *self.0.entry(format!("{kind:?}")).or_default() += 1;
    }

    fn require(&self, kinds: usize) {
        assert!(
            self.0.len() == kinds && self.0.values().all(|&count| count >= 5),
            "{:?}",
            self.0
        );
    }
}
