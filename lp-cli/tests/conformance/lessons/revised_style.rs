//! The inverse and the multipliers of the revised method.

use super::*;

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
