use lp_model::internal::SplitMix64;
use lp_model::{Limits, Problem};

use super::cross;
use crate::basic::Simplex;
use crate::sparse::program::Program;

/// A program built around an optimum that is no vertex, with its values and its reduced costs.
/// Some variables are inside their bounds, and some at a bound, with a reduced cost or without.
fn around_a_point(seed: u64) -> (Problem<f64>, Vec<f64>, Vec<f64>) {
    let (mut random, mut problem) = (SplitMix64::new(seed), Problem::minimize());
    let mut small = |count: u64| (random.fraction() * count as f64).floor();
    let inside = 1 + seed % 5;
    let rows: Vec<_> = (0..8).map(|_| problem.add_row("", ..)).collect();
    let duals: Vec<f64> = (0..8).map(|_| small(5) - 2.0).collect();
    let (mut values, mut reduced_costs, mut activities) = (Vec::new(), Vec::new(), [0.0; 8]);
    for _ in 0..20 {
        let entries = [(); 3].map(|()| (small(8) as usize, small(7) - 3.0));
        let (value, reduced_cost) = match small(inside + 2) {
            0.0 => (0.0, small(3)),
            1.0 => (4.0, -small(3)),
            _ => (1.0 + small(3), 0.0),
        };
        let worth: f64 = entries.iter().map(|&(row, entry)| entry * duals[row]).sum();
        entries
            .iter()
            .for_each(|&(row, entry)| activities[row] += entry * value);
        let entries = entries.map(|(row, entry)| (rows[row], entry));
        problem.add_column("", 0.0..=4.0, worth + reduced_cost, entries);
        values.push(value);
        reduced_costs.push(reduced_cost);
    }
    for ((row, dual), activity) in rows.into_iter().zip(duals).zip(activities) {
        let below = if dual > 0.0 { 0.0 } else { small(2) };
        let above = if dual < 0.0 { 0.0 } else { small(2) };
        problem
            .set_constraint_bounds(row, activity - below..=activity + above)
            .unwrap();
        values.push(-activity);
        reduced_costs.push(-dual);
    }
    (problem, values, reduced_costs)
}

#[test]
fn an_optimal_point_gives_an_optimal_basis_in_fewer_pivots_than_variables() {
    let mut pivots = 0;
    for seed in 0..500 {
        let (problem, values, reduced_costs) = around_a_point(seed);
        let best: f64 = problem
            .costs()
            .iter()
            .zip(&values)
            .map(|(c, x)| c * x)
            .sum();
        let mut simplex = Simplex::new(Program::from_problem(&problem));
        let mut watch = Limits::new().start();
        cross(
            &mut simplex,
            values.into(),
            reduced_costs.into(),
            &mut watch,
        )
        .unwrap();
        simplex.compute_values();
        simplex.compute_duals();
        assert!(
            simplex.is_primal_feasible() && simplex.is_dual_feasible(),
            "seed {seed}"
        );
        assert!((simplex.objective() - best).abs() < 1e-9, "seed {seed}");
        assert!(watch.iterations() < 28);
        pivots += watch.iterations();
    }
    assert!(pivots > 1000);
}
