//! The shadow prices and the ranges.

use super::*;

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
