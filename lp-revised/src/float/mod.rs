//! The float route to an answer: presolve, the choice by shape, and the simplex method.

pub(crate) mod engine;
mod presolve;
mod settings;
mod shape;

use lp_model::internal::Units;
use lp_model::{Basis, Watch};

use crate::sparse::program::{Answer, Program};
use presolve::presolve;
pub use settings::Method;
pub(crate) use settings::Settings;

/// The quickest way to an answer, unchecked: with presolve, unless there is a basis to start from.
pub(crate) fn attempt(
    program: &Program,
    start: Option<&Basis>,
    settings: &mut Settings,
    watch: &mut Watch,
) -> Answer {
    if settings.presolve && start.is_none() {
        watch.set_stage("presolve");
        if let Some((reduced, postsolve)) = presolve(program, watch) {
            let entries = reduced.matrix.entry_count();
            watch.set_presolved([reduced.column_count(), reduced.row_count(), entries]);
            watch.set_stage("start");
            let (factor, constant) = (1.0, postsolve.objective_constant());
            let solve = |watch: &mut Watch| shape::solve(&reduced, settings, watch);
            let answer = watch.in_units(Units { factor, constant }, solve);
            watch.set_stage("postsolve");
            return postsolve.restore(program, &reduced, answer);
        }
        watch.set_stage("start");
    }
    match start {
        Some(_) => engine::solve(program, start, settings, watch),
        None => shape::solve(program, settings, watch),
    }
}
