//! Generated problems. The exact tableau's checked answer is the one that all others must give.

use std::collections::HashSet;

use lp_model::{BigRational, Scalar, Solver, Status};
use lp_tableau::Tableau;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::{Answer, by_method, by_rule, in_every_scalar, read, require};

fn exact_answer(text: &str) -> Answer {
    let problem = read::<BigRational>(text);
    let solution = Tableau::new().solve(&problem).unwrap();
    solution.verify(&problem).unwrap();
    (
        solution.status(),
        solution.optimum().map(|best| best.objective().clone()),
    )
}

fn sum(coefficients: impl IntoIterator<Item = impl ToString>) -> String {
    let term = |(column, coefficient): (usize, String)| match coefficient.strip_prefix('-') {
        Some(size) => format!(" - {size} x{column}"),
        None => format!(" + {coefficient} x{column}"),
    };
    coefficients
        .into_iter()
        .map(|coefficient| coefficient.to_string())
        .enumerate()
        .map(term)
        .collect()
}

/// Small whole numbers, many of them zero, make ties, degeneracy and dependent rows common.
pub(crate) fn small_problem() -> impl Strategy<Value = String> {
    let entry = || prop_oneof![2 => Just(0), 3 => -3..=4];
    (1..6usize)
        .prop_flat_map(move |columns| {
            let rows = vec((vec(entry(), columns), 0..6, entry(), 0..4), 0..6);
            (
                any::<bool>(),
                vec(entry(), columns),
                rows,
                vec((0..9, entry(), 0..5), columns),
            )
        })
        .prop_map(|(maximize, costs, rows, bounds)| {
            let mut text = format!(
                "{}\n z: {} + 2\nSubject To\n",
                if maximize { "Maximize" } else { "Minimize" },
                sum(costs)
            );
            for (row, (entries, kind, side, width)) in rows.into_iter().enumerate() {
                let left = sum(entries);
                text += &match kind {
                    0 => format!(" c{row}: {left} = {side}\n"),
                    1 => format!(" c{row}: {left} >= {side}\n"),
                    2 => format!(" c{row}: {} <= {left} <= {}\n", side - width, side + width),
                    _ => format!(" c{row}: {left} <= {}\n", side + width),
                };
            }
            text += "Bounds\n";
            for (column, (kind, end, width)) in bounds.into_iter().enumerate() {
                text += &match kind {
                    0 => format!(" x{column} free\n"),
                    1 => format!(" -inf <= x{column} <= {end}\n"),
                    2 => format!(" x{column} >= {end}\n"),
                    3 | 4 => format!(" {} <= x{column} <= {end}\n", end - width),
                    _ => String::new(),
                };
            }
            text + "End\n"
        })
}

fn random_problems_agree<S: Scalar>() {
    let (mut runner, mut entrants, mut statuses) =
        (TestRunner::deterministic(), by_rule::<S>(), HashSet::new());
    for _ in 0..150 {
        let text = small_problem().new_tree(&mut runner).unwrap().current();
        let answer = exact_answer(&text);
        require(&mut entrants, &text, &answer);
        statuses.insert(answer.0);
    }
    assert_eq!(statuses.len(), 3);
}

in_every_scalar!(random_problems_agree);

/// With `H` the Hilbert matrix, maximise `1ᵀHx` subject to `Hx <= H1` or `Hx = H1`. The maximum is
/// `1ᵀH1`, and from order 12 on floats cannot tell `H` from a singular matrix.
#[test]
fn hilbert_problems_agree_exactly() {
    for (order, relation) in [4, 9, 14]
        .into_iter()
        .flat_map(|order| [(order, "<="), (order, "=")])
    {
        let row = |i: i32| (0..order).map(move |j| BigRational::new(1.into(), (i + j + 1).into()));
        let sums: Vec<BigRational> = (0..order).map(|i| row(i).sum()).collect();
        let rows: String = (0..order)
            .zip(&sums)
            .map(|(i, side)| format!(" c{i}: {} {relation} {side}\n", sum(row(i))))
            .collect();
        let text = format!("Maximize\n z: {}\nSubject To\n{rows}End\n", sum(&sums));
        require(
            &mut by_method::<BigRational>(),
            &text,
            &(Status::Optimal, Some(sums.iter().sum())),
        );
    }
}

#[test]
fn a_margin_of_1e_30_decides_the_status() {
    const ABOVE: &str = "1.000000000000000000000000000001";
    const BELOW: &str = "0.999999999999999999999999999999";
    let floor =
        |side| format!("Maximize\n z: x\nSubject To\n a: x + y <= 1\n b: x + y >= {side}\nEnd\n");
    let gain = |cost| format!("Maximize\n z: {cost} x - y\nSubject To\n a: x - y <= 0\nEnd\n");
    let wedge = |slope| {
        format!("Maximize\n z: y\nSubject To\n a: x - y <= 0\n b: {slope} y - x <= 1\nEnd\n")
    };
    let optimal = |objective: &str| (Status::Optimal, objective.parse().ok());
    let cases = [
        (floor(ABOVE), (Status::Infeasible, None)),
        (floor(BELOW), optimal("1")),
        (gain(ABOVE), (Status::Unbounded, None)),
        (gain(BELOW), optimal("0")),
        (wedge(BELOW), (Status::Unbounded, None)),
        (wedge(ABOVE), optimal("1000000000000000000000000000000")),
    ];
    for (text, answer) in cases {
        require(&mut by_rule::<BigRational>(), &text, &answer);
    }
}
