//! The dual, and what is read of it from the tableau.

use super::*;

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
