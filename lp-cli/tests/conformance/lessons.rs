//! The numbers of the tableau's lessons, held against the revised solver on seeded problems.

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

fn written_dual(dual: &Value) -> Problem<Exact> {
    let within = |relation: &Value, side: Exact| match relation.as_str().unwrap() {
        "<=" => Bounds::from(..=side),
        ">=" => Bounds::from(side..),
        "=" => Bounds::fixed(side),
        _ => Bounds::free(),
    };
    let mut problem = Problem::new(if dual["sense"] == "maximize" {
        Sense::Maximize
    } else {
        Sense::Minimize
    });
    problem
        .set_objective_constant(number(&dual["constant"]))
        .unwrap();
    let name = |own: &Value| own["name"].as_str().unwrap().to_owned();
    let mut add_row =
        |own: &Value| problem.add_row(name(own), within(&own["relation"], number(&own["rhs"])));
    let rows: Vec<_> = list(&dual["constraints"])
        .iter()
        .map(|own| (add_row(own), own))
        .collect();
    for (place, own) in list(&dual["variables"]).iter().enumerate() {
        let entries = rows
            .iter()
            .map(|(row, own)| (*row, number(&own["coefficients"][place])));
        problem.add_column(
            name(own),
            within(&own["sign"], Exact::zero()),
            number(&own["cost"]),
            entries,
        );
    }
    problem
}

#[test]
fn the_dual_is_the_revised_solvers() {
    let mut census = Census::default();
    for case in cases(600) {
        let (problem, text) = (&case.problem, &case.text);
        let Taught {
            solution,
            findings,
            words,
        } = case.teach(Lesson::Dual);
        let (found, dual) = (&findings["dual"], written_dual(&findings["dual"]));
        let expected = revised(&problem.dual().unwrap());
        assert_eq!(found["status"], expected.status().as_str(), "{text}");
        census.count((solution.status(), expected.status()));
        let proof = match expected.optimum() {
            Some(best) => {
                assert_eq!(number(&found["objective"]), *best.objective(), "{text}");
                let claim = words
                    .split("mum is ")
                    .nth(1)
                    .unwrap()
                    .split([',', '.'])
                    .next();
                assert!(
                    claim
                        .unwrap()
                        .ends_with(&format!(" = {}", best.objective())),
                    "{words}"
                );
                let basis = solution.basis().unwrap().clone();
                let same = Revised::new().starting_basis(basis).solve(problem).unwrap();
                let duals = case.row_duals(&found["variables"], &found["values"]);
                assert_eq!(duals, same.optimum().unwrap().duals(), "{text}");
                let prices = dual
                    .rows()
                    .map(|row| problem.variable(dual.row_name(row)).unwrap());
                let prices = prices.map(|own| same.optimum().unwrap().value(own).unwrap().clone());
                let values = point(&dual, &found["values"]);
                Solution::optimal(Optimum::new(&dual, values, prices.collect()).unwrap())
            }
            None if expected.status() == Status::Unbounded => {
                let [start, ray] = ["values", "ray"].map(|key| point(&dual, &found[key]));
                Solution::unbounded(Unboundedness::new(start, ray))
            }
            None => {
                let rates = dual
                    .rows()
                    .map(|row| number(&found["direction"][dual.row_name(row)]));
                let signed = |rate: Exact| {
                    if problem.sense() == Sense::Maximize {
                        rate
                    } else {
                        -rate
                    }
                };
                assert!(words.contains(" 0 <= -"), "{words}");
                Solution::infeasible(Infeasibility::Farkas(rates.map(signed).collect()))
            }
        };
        assert_eq!(proof.verify(&dual), Ok(()), "{text}");
    }
    census.require(4);
}

/// Each line under `says` is an equation in one dual variable, which its value must satisfy.
#[test]
fn what_a_column_says_of_a_dual_is_true() {
    let mut census = Census::default();
    // M may stand for any number.
    let term = |text: &str, y: &Exact| {
        let (size, factor) = match text.find(['y', 'M']) {
            Some(at) if text[at..].starts_with('y') => (&text[..at], y.clone()),
            Some(at) => (&text[..at], Exact::from_integer(1009.into())),
            None => (text, Exact::one()),
        };
        let size = size.replace(['(', ')'], "");
        size.parse::<Exact>()
            .unwrap_or_else(|_| format!("{size}1").parse().unwrap())
            * factor
    };
    let total = |sum: &str, y: &Exact| -> Exact {
        let sum = sum.replace(' ', "").replace('-', "+-");
        sum.split('+')
            .filter(|own| !own.is_empty())
            .map(|own| term(own, y))
            .sum()
    };
    for case in cases(1200).filter(|case| case.text.contains(" = ")) {
        let words = case.teach(Lesson::Dual).words;
        let cells: Vec<_> = words
            .split(" | ")
            .skip_while(|cell| *cell != "says")
            .collect();
        for pair in cells
            .windows(2)
            .filter(|pair| pair[1].starts_with('y') && pair[1].contains(" = "))
        {
            let Some((left, right)) = pair[0].split_once(" = ").filter(|own| own.0.contains('y'))
            else {
                continue;
            };
            let y = pair[1].split(' ').nth(2).unwrap().parse().unwrap();
            assert_eq!(total(left, &y), total(right, &y), "{words}");
            census.count((left.contains('M'), left.contains(' ')));
        }
    }
    census.require(3);
}

#[test]
fn the_ranges_are_the_revised_solvers() {
    let mut census = Census::default();
    for case in cases(900) {
        let (problem, text) = (&case.problem, &case.text);
        let Taught {
            solution,
            findings,
            words,
        } = case.teach(Lesson::Ranging);
        let Some(best) = solution.optimum() else {
            assert!(findings["ranging"].is_null() && words.contains("there is none here"));
            continue;
        };
        let expected = Ranges::find(problem, &solution, &Limits::new()).unwrap();
        let named = |key: &str, name: &str| {
            let found = list(&findings["ranging"][key])
                .iter()
                .find(|own| own["name"] == name)
                .unwrap();
            (
                found,
                Bounds::new(end(&found["lower"]), end(&found["upper"])),
            )
        };
        for column in problem.columns() {
            let (_, range) = named("costs", problem.column_name(column));
            assert_eq!(
                range,
                expected.costs()[column.index()],
                "{column:?} in {text}"
            );
        }
        for row in problem.rows() {
            let (found, range) = named("right_sides", problem.row_name(row));
            assert_eq!(
                range,
                expected.right_sides()[row.index()],
                "{row:?} in {text}"
            );
            assert_eq!(
                end(&found["rhs"]),
                expected.present_right_sides()[row.index()]
            );
            assert_eq!(number(&found["dual"]), best.duals()[row.index()], "{text}");
            if let (Some(low), Some(high), false) = (range.lower(), range.upper(), range.is_fixed())
            {
                assert!(words.contains(&format!("from {low} to {high}.")), "{words}");
            }
        }
        census.count(words.contains("is degenerate"));
        census.count(words.contains("already fix").then_some("dependent"));
    }
    census.require(4);
}

#[test]
fn the_feasible_corners_are_the_vertices() {
    let mut census = Census::default();
    for case in cases(300) {
        let (problem, text) = (&case.problem, &case.text);
        let Taught {
            solution,
            findings,
            words,
        } = case.teach(Lesson::Corners(400));
        let choices = list(&findings["corners"]["choices"]);
        if findings["corners"]["complete"] == false {
            assert!(choices.len() == 400 && words.contains("The table has the first 400."));
            continue;
        }
        assert_eq!(findings["corners"]["total"], choices.len().to_string());
        let mut feasible = BTreeSet::new();
        for choice in choices.iter().filter(|own| !own["point"].is_null()) {
            let values = point(problem, &choice["point"]);
            assert_eq!(choice["feasible"], is_feasible(problem, &values), "{text}");
            assert_eq!(number(&choice["objective"]), measure(problem, &values).0);
            feasible.extend((choice["feasible"] == true).then_some(values));
        }
        assert_eq!(feasible, case.vertices(), "{text}");
        let has_best = solution.optimum().is_some() && !feasible.is_empty();
        assert_eq!(words.contains("That is the optimum"), has_best, "{words}");
        census.count((solution.status() == Status::Infeasible, feasible.is_empty()));
    }
    census.require(3);
}

fn judge_point(
    case: &Case,
    values: &[Exact],
    vertices: &BTreeSet<Vec<Exact>>,
    census: &mut Census,
) {
    let (problem, best) = (&case.problem, revised(&case.problem));
    let context = format!("{values:?} in {}", case.text);
    let name = |id: Column| problem.column_name(id).to_owned();
    let named = problem.columns().map(name).zip(values.to_vec());
    let Taught {
        findings, words, ..
    } = case.teach(Lesson::Point(named.collect()));
    let (found, (objective, levels)) = (&findings["point"], measure(problem, values));

    let is_tight =
        |(level, own): &&(Exact, Bounds<Exact>)| [own.lower(), own.upper()].contains(&Some(level));
    let (feasible, vertex) = (is_feasible(problem, values), vertices.contains(values));
    let degenerate = vertex && levels.iter().filter(is_tight).count() > values.len();
    let optimal = feasible
        && best
            .optimum()
            .is_some_and(|own| *own.objective() == objective);
    let verdicts = ["feasible", "vertex", "degenerate", "optimal"].map(|key| found[key] == true);
    assert_eq!(
        verdicts,
        [feasible, vertex, degenerate, optimal],
        "{context}"
    );
    let said = [
        "It is feasible",
        "It is feasible, and a",
        "a degenerate vertex",
        "Optimal, with",
    ];
    assert_eq!(said.map(|own| words.contains(own)), verdicts, "{words}");
    census.count(verdicts);

    if optimal {
        let duals = case.row_duals(&found["dual_variables"], &found["duals"]);
        let proof = Solution::optimal(Optimum::new(problem, values.to_vec(), duals).unwrap());
        assert_eq!(proof.verify(problem), Ok(()), "{context}");
    } else if feasible {
        let (direction, step) = (point(problem, &found["direction"]), end(&found["step"]));
        let after = |length: Exact| -> Vec<_> {
            values
                .iter()
                .zip(&direction)
                .map(|(value, rate)| value + rate * &length)
                .collect()
        };
        let length = step
            .clone()
            .unwrap_or_else(|| Exact::from_integer(1_000_000.into()));
        let better = after(length.clone());
        let gain = measure(problem, &better).0 - objective;
        assert!(
            is_feasible(problem, &better) && !gain.is_zero(),
            "{context}"
        );
        assert_eq!(
            gain.is_positive(),
            problem.sense() == Sense::Maximize,
            "{context}"
        );
        let beyond = after(length + Exact::new(1.into(), 1000.into()));
        assert_eq!(is_feasible(problem, &beyond), step.is_none(), "{context}");
    }
}

#[test]
fn a_point_is_judged_as_the_revised_solver_would() {
    let mut census = Census::default();
    for case in cases(250) {
        let vertices = case.vertices();
        let mut points: Vec<_> = vertices.iter().take(2).cloned().collect();
        points.extend(
            revised(&case.problem)
                .optimum()
                .map(|best| best.values().to_vec()),
        );
        points.push(vec![Exact::one(); case.problem.column_count()]);
        let middle = |pair: &[Vec<Exact>]| -> Vec<_> {
            pair[0]
                .iter()
                .zip(&pair[1])
                .map(|(a, b)| (a + b) / Exact::from_integer(2.into()))
                .collect()
        };
        points.extend(points.windows(2).map(middle).collect::<Vec<_>>());
        for values in BTreeSet::from_iter(points) {
            judge_point(&case, &values, &vertices, &mut census);
        }
    }
    census.require(7);
}

#[test]
fn the_optimal_set_is_the_revised_solvers() {
    let mut census = Census::default();
    for case in cases(900) {
        let (problem, text) = (&case.problem, &case.text);
        let Ok(expected) = Optima::find(problem, &revised(problem), 1000, &Limits::new()) else {
            continue;
        };
        let found = &case.teach(Lesson::Corners(1)).findings["optima"];
        assert_eq!(found.is_null(), expected.is_unique(), "{text}");
        if found["complete"] != true {
            continue;
        }
        let points = |key: &str| {
            list(&found[key])
                .iter()
                .map(|own| point(problem, own))
                .collect()
        };
        let [vertices, rays]: [Vec<_>; 2] = ["vertices", "rays"].map(points);
        let counts = [vertices.len(), rays.len()];
        assert_eq!(
            counts,
            [expected.vertices().len(), expected.rays().len()],
            "{text}"
        );
        census.count((has_line(&expected), rays.is_empty()));
        // Across a line, either solver may cut where it likes.
        if !has_line(&expected) {
            assert_eq!(
                BTreeSet::from_iter(&vertices),
                BTreeSet::from_iter(expected.vertices()),
                "{text}"
            );
            assert_eq!(scaled(rays), scaled(expected.rays().to_vec()), "{text}");
        }

        let mut floats = case.tableau::<f64>().start(&read(text)).unwrap();
        floats.finish(&Limits::new()).unwrap();
        let rounded = serde_json::to_value(floats.findings()).unwrap();
        assert_eq!(
            ["vertices", "rays"].map(|key| list(&rounded["optima"][key]).len()),
            counts,
            "{text}"
        );
    }
    census.require(3);
}

/// The value of a sum such as `0(1) - (1/2)(-2)`.
fn sum_of_products(sum: &str) -> Exact {
    let product = |term: &str| -> Exact {
        let factors = term.split(['(', ')']).filter(|own| !own.is_empty());
        factors
            .map(|own| {
                if own == "-" {
                    -Exact::one()
                } else {
                    own.parse().unwrap()
                }
            })
            .product()
    };
    sum.trim()
        .replace(" - ", " + -")
        .split(" + ")
        .map(product)
        .sum()
}

#[test]
fn the_revised_style_has_the_inverse_and_the_duals() {
    let mut census = Census::default();
    for case in cases(450) {
        let (problem, text) = (&case.problem, &case.text);
        let tableau = case
            .tableau()
            .method(Method::TwoPhase)
            .style(Style::Revised);
        let mut stepper = tableau.start(problem).unwrap();
        let solution = stepper.finish(&Limits::new()).unwrap();
        let (steps, first) = (stepper.steps(), &stepper.steps()[0]);
        let numbers = |values: &Value| list(values).iter().map(number).collect::<Vec<_>>();
        for step in steps
            .iter()
            .filter(|step| step.rhs().len() == first.rhs().len())
        {
            let saved = serde_json::to_value(step).unwrap();
            let times = |row: &[Exact], column: &str| -> Exact {
                let place = first
                    .columns()
                    .iter()
                    .position(|own| own == column)
                    .unwrap();
                row.iter()
                    .zip(first.rows())
                    .map(|(factor, given)| factor * &given[place])
                    .sum()
            };
            for (row, entries) in list(&saved["inverse"]).iter().map(numbers).zip(step.rows()) {
                let product: Vec<_> = step.columns().iter().map(|own| times(&row, own)).collect();
                assert_eq!(&product, entries, "{text}");
            }
        }
        for cell in stepper
            .explain(Format::Text)
            .lines()
            .flat_map(|line| line.split(" | ").nth(2))
        {
            if let Some((products, total)) =
                cell.split_once(") = ").filter(|own| !own.0.contains("/("))
            {
                assert_eq!(
                    sum_of_products(products),
                    total.trim().parse().unwrap(),
                    "{cell} in {text}"
                );
                census.count("pricing");
            }
        }
        let saved = serde_json::to_value(stepper.step()).unwrap();
        let has_all_rows = stepper.step().rhs().len() == first.rhs().len();
        if let Some(basis) = solution.basis().filter(|_| has_all_rows) {
            let form = problem.standard_form().unwrap();
            let same = Revised::new()
                .starting_basis(basis.clone())
                .solve(problem)
                .unwrap();
            let mut duals = vec![Exact::zero(); problem.row_count()];
            for (row, multiplier) in form.problem().rows().zip(numbers(&saved["multipliers"])) {
                let name = form.problem().row_name(row).split('_').next().unwrap();
                let Some(own) = problem.constraint(name) else {
                    continue;
                };
                let is_negated = form.is_negated(row) != (problem.sense() == Sense::Minimize);
                duals[problem.row_of(own).unwrap().index()] +=
                    if is_negated { -multiplier } else { multiplier };
            }
            assert_eq!(duals, same.optimum().unwrap().duals(), "{text}");
        }
        census.count((solution.basis().is_some(), has_all_rows));
    }
    census.require(5);
}
