//! One suite of problems, put to both solvers in every scalar, by every method and rule.

mod exercises;
mod generated;
mod lessons;
mod long_float;
mod promises;
mod textbook;
mod tolerance;

use lp_model::rules;
use lp_model::{BigRational, Grade, PivotRule, Problem, Scalar, Solution, Solver, Status};
use lp_revised::Revised;
use lp_tableau::{Method, Tableau};

/// Makes a test of a generic function for each scalar.
macro_rules! in_every_scalar {
    ($($check:ident),*) => {$(
        mod $check {
            #[test]
            fn in_f32() {
                super::$check::<f32>();
            }

            #[test]
            fn in_f64() {
                super::$check::<f64>();
            }

            #[test]
            fn in_fractions() {
                super::$check::<lp_model::BigRational>();
            }
        }
    )*};
}
use in_every_scalar;

type Entrant<S> = (String, Box<dyn Solver<S>>);

fn rules<S: Scalar>() -> impl Iterator<Item = Box<dyn PivotRule<S>>> {
    rules::names().filter_map(|(name, _)| rules::named(name))
}

/// Each solver by each method, with its own choice of rule.
fn by_method<S: Scalar>() -> Vec<Entrant<S>> {
    let mut entrants: Vec<Entrant<S>> = vec![("revised".to_owned(), Box::new(Revised::new()))];
    for method in [lp_revised::Method::Dual, lp_revised::Method::Primal] {
        entrants.push((
            format!("revised {method:?}"),
            Box::new(Revised::new().presolve(false).method(method)),
        ));
    }
    for method in [Method::TwoPhase, Method::BigM, Method::Dual] {
        entrants.push((
            format!("tableau {method:?}"),
            Box::new(Tableau::new().method(method)),
        ));
    }
    entrants
}

/// Those, and every method that takes a rule with every rule.
fn by_rule<S: Scalar>() -> Vec<Entrant<S>> {
    let mut entrants = by_method();
    for rule in rules() {
        entrants.push((
            format!("revised {}", rule.name()),
            Box::new(Revised::new().presolve(false).pivot_rule(rule)),
        ));
    }
    for method in [Method::TwoPhase, Method::BigM, Method::Dual] {
        for rule in rules() {
            entrants.push((
                format!("tableau {method:?} {}", rule.name()),
                Box::new(Tableau::new().method(method).pivot_rule(rule)),
            ));
        }
    }
    entrants
}

fn read<S: Scalar>(text: &str) -> Problem<S> {
    lp_parse::read_str(text)
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
        .into_problem()
}

/// A status, with the objective if it is optimal.
type Answer = (Status, Option<BigRational>);

/// Holds each entrant to the answer, and to a proof of it.
fn require<S: Scalar>(entrants: &mut [Entrant<S>], text: &str, (status, objective): &Answer) {
    let problem = read::<S>(text);
    for (name, solver) in entrants {
        let solution: Solution<S> = solver
            .solve(&problem)
            .unwrap_or_else(|error| panic!("{name}: {error}\n{text}"));
        assert_eq!(solution.status(), *status, "{name}\n{text}");
        let accuracy = solution.grade(&problem);
        assert_eq!(accuracy.clone().ok(), solution.accuracy(), "{name}\n{text}");
        let grade = if S::EXACT { Grade::Exact } else { Grade::Tight };
        assert_eq!(
            accuracy.map(|found| found.grade()),
            Ok(grade),
            "{name}\n{text}"
        );
        let Some(expected) = objective else { continue };
        assert!(solution.basis().is_some(), "{name}\n{text}");
        let found = solution.optimum().unwrap().objective();
        if S::EXACT {
            assert_eq!(
                found.to_rational().as_ref(),
                Some(expected),
                "{name}\n{text}"
            );
        } else {
            let error =
                (found.to_float() - expected.to_float()).abs() / (1.0 + expected.to_float().abs());
            assert!(
                error <= S::TOLERANCES.proof(),
                "{name}: {found} is not {expected}\n{text}"
            );
        }
    }
}
