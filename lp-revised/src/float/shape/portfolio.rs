//! The dual method, and a first-order start if that proves slow.
//!
//! No feature of a matrix tells how many pivots it takes, so the dual method gets a trial. If the
//! outlook is bad, a first-order method finds a point near the optimum, crossover a basis near that,
//! and the simplex method cleans up. Should that be slow too, it takes turns with the paused dual
//! method, so neither's weakness decides the time. All of this goes by counted work, not by a clock.

use lp_model::{Stop, Watch};

use super::approach::start_near_optimum;
use crate::first_order::iteration_work;
use crate::float::Settings;
use crate::float::engine::Engine;
use crate::sparse::program::{Answer, Program};

/// What the first-order route usually costs in all, in its own iterations. Another route is paused
/// once it looks dearer by some cycles, about 50 ms: so small a gain is not worth the risk of a loss.
const PATIENCE: (u64, u64) = (3000, 150_000_000);
/// The work before the first look at the outlook, in the same terms.
const FIRST_LOOK: (u64, u64) = (50, 10_000_000);
/// The pivots that the dual method has yet to make for each violated row, at their present cost.
const PIVOTS_PER_VIOLATION: u64 = 3;

fn work_of((iterations, cycles): (u64, u64), program: &Program) -> u64 {
    iterations * iteration_work(program) + cycles
}

pub(super) fn patience(program: &Program) -> u64 {
    work_of(PATIENCE, program)
}

pub(super) fn solve(program: &Program, watch: &mut Watch) -> Answer {
    let (mut dual, start) = (Engine::new(program.clone(), None), watch.work());
    let pivot_work = loop {
        let (work, iterations) = (watch.work(), watch.iterations());
        let ration = work_of(FIRST_LOOK, program).max((work - start) / 4);
        if let Some(answer) = dual.run_for(ration, watch) {
            return answer;
        }
        let pivot_work = (watch.work() - work) / (watch.iterations() - iterations).max(1);
        let outlook = pivot_work.saturating_mul(PIVOTS_PER_VIOLATION * dual.violations() as u64);
        if outlook > patience(program).saturating_sub(watch.work() - start) {
            break pivot_work as f64 / iteration_work(program) as f64;
        }
    };
    match start_near_optimum(program, pivot_work, watch) {
        Ok(Some(near)) => alternate(near, dual, watch.work() - start, watch),
        Ok(None) => dual.run(&mut Settings::default(), watch),
        Err(stop) => dual.stopped(stop),
    }
}

/// Runs two engines in turns that grow, the favourite's first and twice as long, until one ends.
pub(super) fn alternate(
    mut favourite: Engine,
    mut other: Engine,
    mut ration: u64,
    watch: &mut Watch,
) -> Answer {
    loop {
        let (answer, rest) = if let Some(answer) = favourite.run_for(ration, watch) {
            (answer, &mut other)
        } else if let Some(answer) = other.run_for(ration / 2, watch) {
            (answer, &mut favourite)
        } else {
            ration = ration.saturating_add(ration / 2);
            continue;
        };
        return match answer.stop() {
            Some(Stop::NumericalFailure) => rest.run(&mut Settings::default(), watch),
            _ => answer,
        };
    }
}
