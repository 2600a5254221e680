//! The dual method, and a first-order start if that proves slow.
//!
//! No feature of a matrix tells how many pivots it takes, so the dual method gets a trial. If the
//! outlook is bad, a first-order method finds a point near the optimum, crossover a basis near that,
//! and the simplex method cleans up. Should that be slow too, it takes turns with the paused dual
//! method, so neither's weakness decides the time. All of this goes by counted work, not by a clock.

use lp_model::{Stop, Watch};

use crate::first_order::{FirstOrder, Point, iteration_work};
use crate::float::Settings;
use crate::float::engine::Engine;
use crate::sparse::program::{Answer, Program};

// Work is given here in *units* of one first-order iteration on the whole program.

/// What the first-order route usually costs in all. Any other is given up once it looks dearer.
pub(super) const PATIENCE: u64 = 3000;
/// The pivots that the dual method has yet to make for each violated row, at their present cost.
const PIVOTS_PER_VIOLATION: u64 = 3;
/// The work before the first look at the outlook, and the least in cycles, a few milliseconds.
const FIRST_LOOK: (u64, u64) = (50, 10_000_000);

/// The first-order method stops at this error, or after this much work.
const CONVERGED: f64 = 1e-8;
const LONGEST_APPROACH: f64 = 5000.0;
/// From this error on, it also stops once cleaning up looks cheaper than its own work so far.
const NEAR: f64 = 1e-3;
/// Each line that has lately met or left a bound makes for this many of the trial's pivots, which
/// were cheap ones, and this much work besides.
const CLEAN_UP: (f64, f64) = (20.0, 2.0);
/// A point with a larger error is no better a start than none. The program may have no optimum.
const USEFUL: f64 = 0.03;

pub(super) fn solve(program: &Program, watch: &mut Watch) -> Answer {
    let (mut dual, start) = (Engine::new(program.clone(), None), watch.work());
    let pivot_work = match try_dual(&mut dual, iteration_work(program), watch) {
        Trial::Ended(answer) => return answer,
        Trial::Slow { pivot_work } => pivot_work,
    };
    match start_near_optimum(program, pivot_work, watch) {
        Ok(Some(near)) => alternate(near, dual, watch.work() - start, watch),
        Ok(None) => dual.run(&mut Settings::default(), watch),
        Err(stop) => dual.stopped(stop),
    }
}

enum Trial {
    Ended(Answer),
    Slow { pivot_work: u64 },
}

fn try_dual(dual: &mut Engine, unit: u64, watch: &mut Watch) -> Trial {
    let start = watch.work();
    loop {
        let (work, iterations) = (watch.work(), watch.iterations());
        let ration = (FIRST_LOOK.0 * unit)
            .max(FIRST_LOOK.1)
            .max((work - start) / 4);
        if let Some(answer) = dual.run_for(ration, watch) {
            return Trial::Ended(answer);
        }
        let pivot_work = (watch.work() - work) / (watch.iterations() - iterations).max(1);
        let outlook = pivot_work.saturating_mul(PIVOTS_PER_VIOLATION * dual.violations() as u64);
        if outlook > (PATIENCE * unit).saturating_sub(watch.work() - start) {
            return Trial::Slow { pivot_work };
        }
    }
}

/// An engine that is paused at a basis near the optimum, if one is found.
pub(super) fn start_near_optimum(
    program: &Program,
    pivot_work: u64,
    watch: &mut Watch,
) -> Result<Option<Engine>, Stop> {
    let point = approach(program, pivot_work, watch)?;
    (point.map(|point| Engine::near(program, &point, watch))).transpose()
}

fn approach(program: &Program, pivot_work: u64, watch: &mut Watch) -> Result<Option<Point>, Stop> {
    watch.set_stage("first-order start");
    let (unit, start) = (iteration_work(program) as f64, watch.work());
    let (mut method, mut spent, mut unsettled) = (FirstOrder::new(program), 0.0, 0.0);
    while method.error() > CONVERGED && spent < LONGEST_APPROACH * unit {
        let changes = method.advance(watch)?;
        let before = std::mem::replace(&mut spent, (watch.work() - start) as f64);
        // Epochs differ in length, so changes are summed over about the last eighth of the work.
        unsettled = changes as f64 + unsettled * (before / spent).powi(8);
        let clean_up = unsettled * (CLEAN_UP.0 * pivot_work as f64 + CLEAN_UP.1 * unit);
        if method.error() < NEAR && clean_up < spent {
            break;
        }
    }
    Ok((method.error() < USEFUL).then(|| method.into_point()))
}

/// Runs two engines in turns that grow, the favourite's first and twice as long, until one ends.
fn alternate(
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
