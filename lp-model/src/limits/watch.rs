//! A running solve's count of iterations and work, and what it reports of itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use super::{Limits, Stop};
use crate::clock::Clock;

/// The work between two estimates, a few milliseconds. Each takes a pass over the variables.
const ESTIMATE_INTERVAL: u64 = 10_000_000;

/// How far a solve has come.
#[derive(Clone, Debug)]
pub struct Progress {
    stage: &'static str,
    iterations: u64,
    objective: Option<f64>,
    infeasibility: Option<f64>,
    presolved: Option<[usize; 3]>,
    work: Work,
    clock: Clock,
}

impl Progress {
    /// A few words on what the solver is doing, for people to read.
    pub fn stage(&self) -> &'static str {
        self.stage
    }

    /// The iterations made so far.
    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// A recent estimate of the objective, where the stage has one.
    pub fn objective(&self) -> Option<f64> {
        self.objective
    }

    /// A recent sum of the violations that the stage is removing, where it has one. It is in the
    /// solver's own scaling, and need not fall steadily.
    pub fn infeasibility(&self) -> Option<f64> {
        self.infeasibility
    }

    /// The columns, rows and nonzeros that presolve left, once it has removed any.
    #[doc(hidden)]
    pub fn presolved(&self) -> Option<[usize; 3]> {
        self.presolved
    }

    /// The time since the solve began.
    pub fn elapsed(&self) -> Duration {
        self.clock.elapsed(self.work.get())
    }
}

/// A running solve's count and clock, for those who implement [`Solver`](crate::Solver).
#[derive(Clone, Debug)]
pub struct Watch {
    limits: Limits,
    cancelled: Option<Arc<AtomicBool>>,
    budget: u64,
    units: Units,
    estimate_due: u64,
    progress: Progress,
}

/// The user's objective is `factor` times that of the problem at hand, plus `constant`.
#[derive(Clone, Copy, Debug)]
pub struct Units {
    /// Negative for a maximum.
    pub factor: f64,
    /// In the user's terms.
    pub constant: f64,
}

impl Units {
    /// For a problem whose objective says nothing of the user's.
    pub const UNKNOWN: Self = Self {
        factor: f64::NAN,
        constant: f64::NAN,
    };

    fn apply(self, objective: f64) -> f64 {
        self.factor * objective + self.constant
    }
}

/// A count of rough processor cycles: a measure of time that every machine agrees on.
#[derive(Debug, Default)]
struct Work(AtomicU64);

impl Work {
    fn get(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }
}

impl Clone for Work {
    fn clone(&self) -> Self {
        Self(self.get().into())
    }
}

impl Watch {
    pub(super) fn new(limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            cancelled: None,
            budget: u64::MAX,
            units: Units::UNKNOWN,
            estimate_due: ESTIMATE_INTERVAL,
            progress: Progress {
                stage: "start",
                iterations: 0,
                objective: None,
                infeasibility: None,
                presolved: None,
                work: Work::default(),
                clock: Clock::start(limits.clock),
            },
        }
    }

    /// Names the stage that begins, and forgets the last stage's estimates.
    pub fn set_stage(&mut self, stage: &'static str) {
        self.progress.stage = stage;
        (self.progress.objective, self.progress.infeasibility) = (None, None);
        self.announce();
    }

    fn announce(&self) {
        if let Some(observer) = &self.limits.observer {
            observer(&self.progress);
        }
    }

    /// Records an estimate of the objective for the next report.
    pub fn set_objective(&mut self, objective: f64) {
        self.progress.objective = Some(objective);
    }

    /// Records the objective and the infeasibility of the problem at hand, if anyone is listening.
    #[doc(hidden)]
    pub fn estimate(&mut self, measure: impl FnOnce() -> (Option<f64>, f64)) {
        let (work, limits) = (self.progress.work.get(), &self.limits);
        if limits.observer.is_some() || limits.callback.is_some() && work >= self.estimate_due {
            self.estimate_due = work.saturating_add(ESTIMATE_INTERVAL);
            let (objective, infeasibility) = measure();
            let objective = objective.map(|own| self.units.apply(own));
            self.progress.objective = objective.filter(|own| own.is_finite());
            self.progress.infeasibility = Some(infeasibility);
            self.announce();
        }
    }

    #[doc(hidden)]
    pub fn set_units(&mut self, units: Units) {
        self.units = units;
    }

    /// Works on another problem, whose objective gives the present one's by `units`.
    #[doc(hidden)]
    pub fn in_units<R>(&mut self, units: Units, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.units;
        self.units = Units {
            factor: outer.factor * units.factor,
            constant: outer.apply(units.constant),
        };
        let result = work(self);
        self.units = outer;
        result
    }

    #[doc(hidden)]
    pub fn set_presolved(&mut self, size: [usize; 3]) {
        self.progress.presolved = Some(size);
    }

    /// Asks leave for one more iteration, and counts it.
    ///
    /// # Errors
    /// A limit is reached or the callback cancels; the iteration is then not counted.
    #[inline]
    pub fn iterate(&mut self) -> Result<(), Stop> {
        if self
            .limits
            .iterations
            .is_some_and(|limit| self.progress.iterations >= limit)
        {
            return Err(Stop::IterationLimit);
        }
        self.poll()?;
        self.progress.iterations += 1;
        Ok(())
    }

    /// Asks leave to go on with work that is no iteration.
    ///
    /// # Errors
    /// The time is up or the callback cancels.
    #[inline]
    pub fn poll(&self) -> Result<(), Stop> {
        if self
            .limits
            .time
            .is_some_and(|limit| self.progress.elapsed() >= limit)
        {
            return Err(Stop::TimeLimit);
        }
        if self
            .cancelled
            .as_ref()
            .is_some_and(|cancelled| cancelled.load(Ordering::Relaxed))
        {
            return Err(Stop::Interrupted);
        }
        match &self.limits.callback {
            Some(callback) if callback(&self.progress).is_break() => Err(Stop::Interrupted),
            _ => Ok(()),
        }
    }

    /// Counts work, in rough processor cycles, and asks leave to go on.
    ///
    /// # Errors
    /// As for [`poll`](Self::poll), or the [budget](Self::start_budget) is used up, which counts as
    /// the iteration limit.
    #[doc(hidden)]
    pub fn spend(&self, work: usize) -> Result<(), Stop> {
        let total = self.progress.work.get().saturating_add(work as u64);
        self.progress.work.0.store(total, Ordering::Relaxed);
        if self.is_over_budget() {
            return Err(Stop::IterationLimit);
        }
        self.poll()
    }

    #[doc(hidden)]
    pub fn is_over_budget(&self) -> bool {
        self.progress.work.get() > self.budget
    }

    /// Limits further work to this share of what is done so far, and `floor` more. An earlier limit
    /// that is lower stays.
    #[doc(hidden)]
    pub fn start_budget(&mut self, share: f64, floor: f64) {
        let budget = self.progress.work.get() as f64 * (1.0 + share) + floor;
        self.budget = self.budget.min(budget as u64);
    }

    /// The work counted so far.
    #[doc(hidden)]
    pub fn work(&self) -> u64 {
        self.progress.work.get()
    }

    /// Runs a task on a budget of this much more work, and says whether it used that up.
    #[doc(hidden)]
    pub fn ration<R>(&mut self, work: u64, task: impl FnOnce(&mut Self) -> R) -> (R, bool) {
        let outer = self.budget;
        self.budget = outer.min(self.work().saturating_add(work));
        let result = task(self);
        let is_spent = self.is_over_budget() && self.work() <= outer;
        self.budget = outer;
        (result, is_spent)
    }

    /// A watch for one of several rival attempts, which also stops once `cancelled` is set.
    #[doc(hidden)]
    #[must_use]
    pub fn branch(&self, cancelled: &Arc<AtomicBool>) -> Self {
        Self {
            cancelled: Some(Arc::clone(cancelled)),
            ..self.clone()
        }
    }

    /// Goes on from where the winning [`branch`](Self::branch) ended.
    #[doc(hidden)]
    pub fn join(&mut self, branch: Self) {
        self.progress = branch.progress;
    }

    /// The iterations counted so far.
    pub fn iterations(&self) -> u64 {
        self.progress.iterations
    }
}
