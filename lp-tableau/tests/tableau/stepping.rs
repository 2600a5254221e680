//! Stepping, and the explanations made from the steps.

use lp_model::rules::{Devex, Random};
use lp_model::{Bounds, Limits, Problem, Scalar, Sense, Solver, Status};
use lp_tableau::{Format, Part, PivotError, Stepper, Style, Tableau};

use crate::{Exact, METHODS, packing, samples};

const STYLES: [Style; 5] = [
    Style::Tableau,
    Style::CostRow,
    Style::TopRow,
    Style::Dictionary,
    Style::Revised,
];

fn finished<S: Scalar>(tableau: Tableau<S>, problem: &Problem<S>) -> Stepper<S> {
    let mut stepper = tableau.start(problem).unwrap();
    assert!(
        stepper.finish(&Limits::new()).unwrap().status().is_answer(),
        "{problem:?}"
    );
    stepper
}

fn answer(problem: &Problem<Exact>) -> String {
    finished(Tableau::new(), problem).explain_part(Part::Answer, Format::Markdown)
}

#[test]
fn any_walk_by_legal_pivots_ends_in_the_same_answer() {
    for (turn, problem) in samples::<Exact>(600).enumerate() {
        let expected = Tableau::new().solve(&problem).unwrap();
        let mut stepper = Tableau::new()
            .method(METHODS[turn % 3])
            .start(&problem)
            .unwrap();
        for round in 0..6 {
            let legal = stepper.step().legal_pivots();
            match legal
                .get((turn + round) % legal.len().max(1))
                .map(|&(a, b)| (a.to_owned(), b.to_owned()))
            {
                Some((entering, leaving)) => stepper.pivot(&entering, &leaving).unwrap(),
                None => _ = stepper.advance().unwrap(),
            }
        }
        let found = stepper.finish(&Limits::new()).unwrap();
        assert_eq!(found.status(), expected.status(), "{problem:?}");
        assert_eq!(
            found.optimum().map(|best| best.objective()),
            expected.optimum().map(|best| best.objective())
        );
    }
}

#[test]
fn a_pivot_is_refused_unless_it_is_legal_or_costs_nothing() {
    for (turn, problem) in samples::<Exact>(150).enumerate() {
        let start = || {
            Tableau::new()
                .method(METHODS[turn % 3])
                .start(&problem)
                .unwrap()
        };
        let first = start().step().clone();
        if first.entering().is_none() {
            continue;
        }
        for (entering, cost) in first.columns().iter().zip(first.objective_row()) {
            for leaving in first.basis() {
                let is_legal = first.legal_pivots().contains(&(entering, leaving));
                match start().pivot(entering, leaving) {
                    Ok(()) => assert!(is_legal || cost.to_string() == "0"),
                    Err(error) => assert!(!is_legal && matches!(error, PivotError::Illegal(_))),
                }
            }
        }
    }
}

#[test]
fn undoing_restores_the_rules_memory_too() {
    for (turn, problem) in samples::<Exact>(200).enumerate() {
        let tableau = if turn % 2 == 0 {
            Tableau::new().pivot_rule(Devex::new())
        } else {
            Tableau::new().pivot_rule(Random::new(3))
        };
        let mut stepper = finished(tableau.method(METHODS[turn % 3]), &problem);
        let before = stepper.explain(Format::Text);
        let undone = (0..2).take_while(|_| stepper.undo().unwrap()).count();
        assert_eq!(
            stepper.explain_part(Part::Answer, Format::Text).is_empty(),
            undone > 0
        );
        stepper.finish(&Limits::new()).unwrap();
        assert_eq!(stepper.explain(Format::Text), before);
    }
}

#[test]
fn floats_take_the_pivots_that_fractions_take() {
    for (turn, (exact, float)) in samples::<Exact>(600).zip(samples::<f64>(600)).enumerate() {
        let exact = finished(Tableau::new().method(METHODS[turn % 3]), &exact);
        let float = finished(Tableau::new().method(METHODS[turn % 3]), &float);
        assert_eq!(float.step().basis(), exact.step().basis());
        assert_eq!(float.steps().len(), exact.steps().len());
    }
}

#[test]
fn every_problem_is_explained_in_every_style_and_format() {
    for (turn, problem) in samples::<Exact>(360).enumerate() {
        let stepper = finished(
            Tableau::new()
                .method(METHODS[turn % 3])
                .style(STYLES[turn % 5]),
            &problem,
        );
        for format in [Format::Text, Format::Markdown, Format::Latex, Format::Html] {
            let text = stepper.explain(format);
            assert!(text.contains("Why:") && !text.contains("$$"), "{text}");
        }
    }
}

/// The optimum is unique just when no variable can vary among the optimal points.
#[test]
fn other_optima_are_reported_just_when_there_are_some() {
    let mut counts = [0, 0];
    for problem in samples::<Exact>(900) {
        let solution = Tableau::new().solve(&problem).unwrap();
        let Some(best) = solution.optimum() else {
            continue;
        };
        let mut face = problem.clone();
        let objective: lp_model::Expression<Exact> = problem
            .variables()
            .zip(problem.costs().iter().cloned())
            .collect();
        face.add_constraint(
            "",
            objective.within(Bounds::fixed(best.objective().clone())),
        );
        let varies = problem.variables().any(|variable| {
            [Sense::Minimize, Sense::Maximize].into_iter().any(|sense| {
                face.set_sense(sense);
                face.set_objective(variable);
                let extreme = Tableau::new().solve(&face).unwrap();
                extreme.status() == Status::Unbounded
                    || extreme.optimum().unwrap().objective() != best.value(variable).unwrap()
            })
        });
        let text = answer(&problem);
        assert_eq!(
            (text.contains("other optima"), text.contains("is unique")),
            (varies, !varies),
            "{text}"
        );
        counts[usize::from(varies)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn two_columns_may_move_together_where_neither_can_alone() {
    let problem = packing(&[0, 0], &[&[1, -1, 0], &[-1, 1, 0], &[1, 1, 4]]);
    assert!(answer(&problem).contains("x1 = 2, x2 = 2, which is optimal too"));
}

#[test]
fn added_names_avoid_the_models() {
    let mut problem = Problem::<Exact>::minimize();
    let variables = ["s1", "y1", "z", "z", "x7"].map(|name| problem.add_variable(name, 0..));
    problem.add_constraint(
        "",
        variables
            .into_iter()
            .sum::<lp_model::Expression<Exact>>()
            .geq(1),
    );
    let columns = |style| {
        Tableau::new()
            .style(style)
            .start(&problem)
            .unwrap()
            .step()
            .columns()
            .join(" ")
    };
    assert_eq!(columns(Style::Tableau), "s1 y1 z z_ x7 t1 a1");
    assert_eq!(columns(Style::Dictionary), "s1 y1 z z_ x7 x8 x9");
    assert!(answer(&problem).contains("P = 0"));
}

#[test]
fn control_characters_never_reach_the_output() {
    let mut problem = Problem::<Exact>::maximize();
    let x = problem.add_variable("a\u{1b}[2J\n\u{202e}", 0..);
    problem.set_objective(x);
    problem.add_constraint("b\u{7}", x.leq(1));
    for format in [Format::Text, Format::Markdown, Format::Latex, Format::Html] {
        let text = finished(Tableau::new(), &problem).explain(format);
        assert!(
            !text.contains(['\u{1b}', '\u{7}', '\u{202e}']) && !text.contains("2J\n"),
            "{text}"
        );
    }
}
