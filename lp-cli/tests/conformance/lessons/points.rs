//! The verdict on a given point.

use super::*;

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
