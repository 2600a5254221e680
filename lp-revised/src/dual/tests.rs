use lp_model::{Basis, Column, Limits, Problem, Sense, Solver};

use crate::basic::Simplex;
use crate::float::engine::Engine;
use crate::sparse::program::Program;
use crate::sparse::tolerance::PERTURBATION;
use crate::{Method, Revised};
use lp_model::internal::SplitMix64;

/// A partitioning problem that is too narrow for sifting.
fn wide_problem(seed: u64) -> Problem<f64> {
    let (mut random, mut problem) = (SplitMix64::new(seed), Problem::minimize());
    let rows: Vec<_> = (0..60).map(|_| problem.add_row("", 1.0..=1.0)).collect();
    for _ in 0..1500 {
        let entries: Vec<_> = (0..5)
            .map(|_| (rows[(random.fraction() * 60.0) as usize], 1.0))
            .collect();
        problem.add_column("", 0.0.., 1.0 + random.fraction(), entries);
    }
    problem
}

/// Solves with this much work at a time. Returns the pivots, the basis and how often it paused.
fn solve_in_rations(problem: &Problem<f64>, work: u64) -> (u64, Basis, usize) {
    let (mut engine, mut watch) = (
        Engine::new(Program::from_problem(problem), None),
        Limits::new().start(),
    );
    let mut pauses = 0;
    loop {
        match engine.run_for(work, &mut watch) {
            Some(answer) => return (watch.iterations(), answer.basis, pauses),
            None => pauses += 1,
        }
    }
}

#[test]
fn pauses_change_no_pivot_in_either_phase() {
    for seed in 0..4 {
        let mut problem = wide_problem(seed);
        if seed % 2 == 1 {
            problem.set_sense(Sense::Maximize);
        }
        let (whole, paused) = (
            solve_in_rations(&problem, u64::MAX),
            solve_in_rations(&problem, 0),
        );
        assert_eq!((whole.0, whole.1), (paused.0, paused.1));
        assert!(whole.2 == 0 && paused.2 > 2);
    }
}

#[test]
fn an_optimal_start_takes_no_pivots() {
    let problem = wide_problem(0);
    let basis = Revised::new()
        .solve(&problem)
        .unwrap()
        .basis()
        .unwrap()
        .clone();
    for method in [Method::Dual, Method::Primal] {
        let again = Revised::new()
            .method(method)
            .starting_basis(basis.clone())
            .solve(&problem)
            .unwrap();
        assert_eq!(again.iterations(), 0);
    }
}

/// Phase 1 would trade the start for the optimum of another problem, however slight the wrong sign.
#[test]
fn a_slightly_wrong_sign_does_not_throw_a_warm_start_away() {
    let mut problem = wide_problem(0);
    let solution = Revised::new().solve(&problem).unwrap();
    let reduced_costs = solution.optimum().unwrap().reduced_costs();
    let column = problem
        .columns()
        .find(|column| reduced_costs[column.index()] > 0.1)
        .unwrap();
    let cost = problem.costs()[column.index()] - reduced_costs[column.index()] - 1e-6;
    problem
        .set_cost(problem.variable_at(column).unwrap(), cost)
        .unwrap();
    let mut solver = Revised::new()
        .method(Method::Dual)
        .starting_basis(solution.basis().unwrap().clone());
    let warm = solver.solve(&problem).unwrap();
    assert_eq!(warm.iterations(), 1);
    assert!(warm.optimum().unwrap().objective() < solution.optimum().unwrap().objective());
}

/// Flipping every such variable would throw a warm start on a degenerate problem away.
#[test]
fn perturbing_keeps_a_variable_whose_sign_is_wrong_by_noise_where_it_is() {
    let mut problem = Problem::<f64>::minimize();
    let [x, y] = ["x", "y"].map(|name| problem.add_variable(name, 0.0..=1.0));
    problem.set_objective(-1e-12 * x - y);
    let mut simplex = Simplex::new(Program::from_problem(&problem));
    simplex.refactor();
    simplex.compute_duals();
    super::feasibility::perturb_costs(&mut simplex, PERTURBATION);
    assert!(simplex.improving().map(Column::index).eq([1]));
}
