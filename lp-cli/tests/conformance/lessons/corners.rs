//! The table of basic solutions.

use super::*;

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
