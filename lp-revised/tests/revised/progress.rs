//! What a solve reports of itself as it goes.

use std::sync::{Arc, Mutex};

use lp_model::{BigRational, Limits, Problem, Scalar, Solver};
use lp_revised::{Method, Revised};

use crate::model::Model;

/// The optimum, and each objective that was estimated with its infeasibility.
fn estimates<S: Scalar>(
    mut solver: Revised,
    problem: &Problem<S>,
) -> Option<(f64, Vec<(f64, f64)>)> {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let kept = Arc::clone(&seen);
    let limits = Limits::new().on_change(move |own| {
        (kept.lock().unwrap()).extend(own.objective().zip(own.infeasibility()))
    });
    let solution = solver.solve_within(problem, &limits).unwrap();
    let seen = seen.lock().unwrap().clone();
    Some((solution.optimum()?.objective().to_float(), seen))
}

#[test]
fn the_last_estimate_is_the_optimum_in_the_users_own_terms() {
    let (mut optima, mut began_infeasible) = (0, 0);
    for seed in 0..1500 {
        let mut model = Model::random(seed, 12, 12);
        if seed % 3 == 0 {
            // Costs this large are scaled.
            model.costs.iter_mut().for_each(|cost| *cost <<= 24);
        }
        let size = model
            .costs
            .iter()
            .map(|cost| cost.abs() as f64)
            .sum::<f64>();
        let runs = [
            estimates(Revised::new(), &model.problem::<f64>()),
            estimates(
                Revised::new().method(Method::Primal),
                &model.problem::<f64>(),
            ),
            estimates(
                Revised::new().presolve(false),
                &model.problem::<BigRational>(),
            ),
        ];
        for (optimum, seen) in runs.into_iter().flatten() {
            let &(objective, infeasibility) = seen.last().unwrap();
            // The primal method ends on perturbed bounds.
            assert!(
                (objective - optimum).abs() <= 1e-4 * (1.0 + size),
                "seed {seed}"
            );
            assert_eq!(infeasibility, 0.0, "seed {seed}");
            optima += 1;
            began_infeasible += usize::from(seen[0].1 > 0.0);
        }
    }
    assert!(optima > 1000 && began_infeasible > 300);
}

#[test]
fn the_callback_hears_of_estimates_once_enough_work_is_done() {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let kept = Arc::clone(&heard);
    let limits = Limits::new().on_progress(move |own| {
        kept.lock().unwrap().push(own.infeasibility());
        std::ops::ControlFlow::Continue(())
    });
    let mut watch = limits.start();
    for (work, infeasibility) in [(1, 3.0), (1 << 30, 2.0), (1, 1.0)] {
        watch.spend(work).unwrap();
        watch.estimate(|| (None, infeasibility));
    }
    watch.poll().unwrap();
    assert_eq!(*heard.lock().unwrap(), [None, None, Some(2.0), Some(2.0)]);
}
