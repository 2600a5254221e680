//! Exact answers: floats find a basis, and integers solve it.
//!
//! 1. The float method runs on the nearest floats.
//! 2. Its last basis is solved exactly ([`basis`]), for an optimum or a [`certificate`].
//! 3. If that is not a proof, floats go on from it on magnified residuals ([`refine`]).
//! 4. If they cannot, two auxiliary programs decide whether there is an optimum, and the primal
//!    method in exact numbers, which always ends, finds what floats could not.
//!
//! Floats only ever suggest. Each status rests on exact arithmetic and passes the checker.

mod basis;
mod blocks;
mod certificate;
mod fraction;
mod lifting;
mod lines;
mod modular;
mod prime;
mod quotient;
mod reconstruct;
mod refine;
mod tableau;
mod vertex;

use lp_model::internal::Units;
use lp_model::{
    Basis, Infeasibility, Optimum, Problem, Scalar, Sense, Solution, Stop, Unboundedness, Watch,
};

use crate::float::{self, Settings};
use crate::sparse::number::Number;
use crate::sparse::program::{Answer, Claim};
use certificate::Vector;
pub(crate) use fraction::Fraction;
pub(crate) use quotient::{Cores, Quotient};
pub(crate) use refine::ExactProgram;
use refine::Refined;
pub(crate) use tableau::ExactTableau;
pub(crate) use vertex::{Item, Vertex};

/// Solves a problem whose bounds do not cross. Any answer returned has passed the checker.
pub(crate) fn solve<S: Scalar>(
    problem: &Problem<S>,
    start: Option<&Basis>,
    settings: &mut Settings,
    watch: &mut Watch,
) -> Solution<S> {
    let exact = ExactProgram::of(problem);
    let answer = float::attempt(&exact.image(), start, settings, watch);
    let solution = conclude(problem, &exact, answer, watch);
    let (Some(basis), None) = (solution.basis().cloned(), solution.stop()) else {
        return solution;
    };
    let grade = |()| solution.graded(problem).or(Err(Stop::NumericalFailure));
    (watch.poll().and_then(grade)).unwrap_or_else(|stop| Solution::stopped(stop).with_basis(basis))
}

/// Solves a float problem exactly from `basis`, reading each float as its shortest decimal, and
/// rounds the answer, which is not yet checked.
pub(crate) fn solve_rounded<S: Scalar>(
    problem: &Problem<S>,
    basis: &Basis,
    watch: &mut Watch,
) -> Solution<S> {
    let exact = ExactProgram::of(problem);
    let (claim, basis) = (Claim::Stopped(Stop::NumericalFailure), basis.clone());
    conclude(problem, &exact, Answer { claim, basis }, watch)
}

/// A status, shown in exact arithmetic.
enum Proof<'a> {
    Optimal(Box<Vertex<'a>>),
    Infeasible(Vector),
    Unbounded { point: Vector, ray: Vector },
}

fn conclude<S: Scalar>(
    problem: &Problem<S>,
    exact: &ExactProgram,
    answer: Answer,
    watch: &mut Watch,
) -> Solution<S> {
    let Answer { claim, mut basis } = answer;
    watch.set_units(Units::UNKNOWN);
    let stated = prove(exact, claim, &mut basis, watch).and_then(|proof| {
        watch.set_stage("exact check");
        state(problem, proof, watch)
    });
    stated.unwrap_or_else(Solution::stopped).with_basis(basis)
}

/// Finds the true status, given what floats claim of `basis`, which ends as the last one used.
fn prove<'a>(
    exact: &'a ExactProgram,
    claim: Claim,
    basis: &mut Basis,
    watch: &mut Watch,
) -> Result<Proof<'a>, Stop> {
    let claim = match refine::unless_stopped(claim)? {
        Claim::Optimal { .. } | Claim::Stopped(_) => match exact.refine(basis, watch)? {
            Refined::Optimal(vertex) => return Ok(Proof::Optimal(vertex)),
            Refined::Stuck(claim) => claim,
        },
        claim => claim,
    };
    if let Some(proof) = confirm(exact, &claim, basis, watch)? {
        return Ok(proof);
    }
    if let Some(farkas) = certificate::farkas_or_feasible(&exact.program, basis, watch)? {
        return Ok(Proof::Infeasible(farkas));
    }
    if let Some(ray) = certificate::best_ray(&exact.program, basis, watch)? {
        let point = point_of(exact.vertex(basis, watch)?);
        return Ok(Proof::Unbounded { point, ray });
    }
    Ok(Proof::Optimal(match exact.refine(basis, watch)? {
        Refined::Optimal(vertex) => vertex,
        Refined::Stuck(_) => Box::new(exact.pivot(basis, watch)?),
    }))
}

/// The exact twin of a float certificate, if it holds.
fn confirm<'a>(
    exact: &ExactProgram,
    claim: &Claim,
    basis: &Basis,
    watch: &mut Watch,
) -> Result<Option<Proof<'a>>, Stop> {
    watch.set_stage("exact solve");
    Ok(match claim {
        Claim::Infeasible { farkas } => {
            let factors = exact.factor(basis, watch)?;
            certificate::farkas_like(farkas, &exact.image().matrix, factors, watch)?
                .map(Proof::Infeasible)
        }
        Claim::Unbounded { ray, .. } => {
            let mut vertex = exact.vertex(basis, watch)?;
            if !vertex.is_feasible() {
                return Ok(None);
            }
            certificate::ray_like(ray, &exact.image().matrix, &mut vertex, watch)?.map(|ray| {
                let point = point_of(vertex);
                let (entries, cores) = (ray.into_vec(), point.cores.clone());
                let ray = Vector { entries, cores };
                Proof::Unbounded { point, ray }
            })
        }
        Claim::Optimal { .. } | Claim::Stopped(_) => None,
    })
}

fn point_of(vertex: Vertex) -> Vector {
    Vector {
        entries: vertex.values.into_vec(),
        cores: vertex.factors.cores,
    }
}

/// A proof in the problem's own scalar and sense.
fn state<S: Scalar>(
    problem: &Problem<S>,
    proof: Proof,
    watch: &Watch,
) -> Result<Solution<S>, Stop> {
    Ok(match proof {
        Proof::Optimal(vertex) => Solution::optimal(optimum(problem, *vertex, watch)?),
        Proof::Infeasible(farkas) => {
            Solution::infeasible(Infeasibility::Farkas(direction(farkas, watch)?))
        }
        Proof::Unbounded { point, ray } => Solution::unbounded(Unboundedness::new(
            point.cores.scalars(&point.entries, watch)?,
            direction(ray, watch)?,
        )),
    })
}

fn optimum<S: Scalar>(
    problem: &Problem<S>,
    mut vertex: Vertex,
    watch: &Watch,
) -> Result<Optimum<S>, Stop> {
    let constant = Fraction::from_scalar(problem.objective_constant());
    let maximize = problem.sense() == Sense::Maximize;
    let constant = if maximize {
        constant.negated()
    } else {
        constant
    };
    let mut objective = [vertex.objective(&constant)];
    if maximize {
        let reduced_costs = vertex.reduced_costs.iter_mut();
        let prices = vertex.duals.iter_mut().chain(reduced_costs);
        prices.chain(&mut objective).for_each(Quotient::negate);
    }
    let scalars = |numbers: &[Quotient]| vertex.factors.cores.scalars(numbers, watch);
    let optimum = Optimum::from_parts(
        problem,
        scalars(&objective)?.remove(0),
        (scalars(&vertex.values)?, scalars(&vertex.reduced_costs)?),
        (scalars(&vertex.activities)?, scalars(&vertex.duals)?),
    );
    optimum.map_err(|_| Stop::NumericalFailure)
}

/// A certificate, of which any positive multiple will do: for floats, one that they can hold.
fn direction<S: Scalar>(
    Vector { mut entries, cores }: Vector,
    watch: &Watch,
) -> Result<Vec<S>, Stop> {
    if !S::EXACT {
        let logarithms = entries.iter().map(|entry| cores.logarithm(entry));
        let largest = logarithms.reduce(f64::max).filter(|bits| bits.is_finite());
        let exponent = largest.map_or(0, |bits| -bits.ceil() as isize);
        let shifted = entries.into_iter().map(|entry| entry.shifted(exponent));
        entries = shifted.collect();
    }
    cores.scalars(&entries, watch)
}
