//! The numbers of the lessons, in exact fractions. `lesson` puts them into words.

mod corners;
mod duality;
mod echelon;
#[cfg(feature = "serde")]
mod json;
mod point;
mod program;
mod ranging;

use std::cell::OnceCell;
use std::rc::Rc;

use lp_model::internal::{AnyScalar, precompiled};
use lp_model::{Problem, Scalar, Solution};

use crate::engine::Layout;
use crate::names::Names;
use crate::request::Requests;
use crate::stepping::{Face, LastTableau, Optima, Stepper};
pub(crate) use corners::{Choice, Corner, Corners};
pub(crate) use duality::{DualEnding, Duality, Reading, Source};
#[cfg(feature = "serde")]
pub use json::Findings;
pub(crate) use point::{Candidates, Improvement, PointReport, Standing};
pub(crate) use program::{Condition, Program, Relation, Unknown};
pub(crate) use ranging::{Range, Ranging};

/// What a stepper has found, whatever its scalar. Each part is worked out when it is first needed.
pub(crate) struct Analysis<'a> {
    pub(crate) problem: Rc<Problem<AnyScalar>>,
    pub(crate) solution: Option<Solution<AnyScalar>>,
    pub(crate) layout: Layout<AnyScalar>,
    pub(crate) names: &'a Names,
    pub(crate) requests: &'a Requests,
    point: Option<&'a [AnyScalar]>,
    stepper: &'a dyn Finished,
    optima: OnceCell<(Optima, Option<Face>)>,
    last: OnceCell<LastTableau>,
    duality: OnceCell<Duality>,
    report: OnceCell<PointReport>,
    corners: OnceCell<Corners>,
}

/// What only the stepper can work out, once it is at an optimal tableau.
trait Finished {
    fn optima(&self) -> (Optima, Option<Face>);
    fn last_tableau(&self) -> LastTableau;
}

impl<S: Scalar> Finished for Stepper<S> {
    fn optima(&self) -> (Optima, Option<Face>) {
        let optima = Self::optima(self);
        let face = matches!(optima, Optima::Another(..)).then(|| self.face());
        (optima, face)
    }

    fn last_tableau(&self) -> LastTableau {
        LastTableau::new(&self.engine, &self.names)
    }
}

impl<S: Scalar> Stepper<S> {
    pub(crate) fn analysis(&self) -> Analysis<'_> {
        precompiled!(Analysis::new(self: &Stepper<S>) -> Analysis)
    }
}

impl Analysis<'_> {
    fn new<S: Scalar>(stepper: &Stepper<S>) -> Analysis<'_> {
        Analysis {
            problem: Rc::new(stepper.problem.to_any(AnyScalar::shown)),
            solution: (stepper.solution.as_ref()).map(Solution::shown),
            layout: stepper.engine.grid.layout.shown(),
            names: &stepper.names,
            requests: &stepper.requests,
            point: stepper.point.as_deref(),
            stepper,
            optima: OnceCell::new(),
            last: OnceCell::new(),
            duality: OnceCell::new(),
            report: OnceCell::new(),
            corners: OnceCell::new(),
        }
    }

    fn is_optimal(&self) -> bool {
        self.solution.as_ref().and_then(Solution::optimum).is_some()
    }

    /// For an optimal tableau.
    pub(crate) fn optima(&self) -> &Optima {
        &self.optima.get_or_init(|| self.stepper.optima()).0
    }

    /// The optimal set, if it has more than one point.
    pub(crate) fn face(&self) -> Option<&Face> {
        let optima = || self.optima.get_or_init(|| self.stepper.optima());
        self.is_optimal().then(optima)?.1.as_ref()
    }

    /// The last tableau, if it is optimal.
    pub(crate) fn last(&self) -> Option<&LastTableau> {
        let last = || self.last.get_or_init(|| self.stepper.last_tableau());
        self.is_optimal().then(last)
    }

    pub(crate) fn duality(&self) -> &Duality {
        (self.duality).get_or_init(|| Duality::new(&self.problem, self.names))
    }

    /// How the dual ends, if that was asked for and the method has found an answer.
    pub(crate) fn dual_ending(&self) -> Option<DualEnding> {
        let solution = self.solution.as_ref().filter(|_| self.requests.dual)?;
        match self.last() {
            Some(last) => Some(self.duality().read(&self.layout, &last.step)),
            None => self.duality().without_optimum(solution),
        }
    }

    pub(crate) fn point_report(&self) -> Option<&PointReport> {
        let values = self.point?;
        Some((self.report).get_or_init(|| PointReport::new(self.duality(), values)))
    }

    pub(crate) fn corners(&self) -> Option<&Corners> {
        let most = self.requests.corners?;
        Some((self.corners).get_or_init(|| Corners::new(&self.layout, most)))
    }

    /// The ranges, if they were asked for and there is an optimum.
    pub(crate) fn ranging(&self) -> Option<Ranging> {
        let optimum = self.solution.as_ref()?.optimum()?;
        let last = self.last().filter(|_| self.requests.ranging)?;
        Some(Ranging::new(self, last, optimum))
    }
}

fn dot(left: &[AnyScalar], right: &[AnyScalar]) -> AnyScalar {
    let products = left.iter().zip(right).map(|(a, b)| a.clone() * b);
    products.fold(num_traits::zero(), |sum, product| sum + product)
}
