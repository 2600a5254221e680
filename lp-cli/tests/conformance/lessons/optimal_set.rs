//! The vertices and rays of the optimal set.

use super::*;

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
