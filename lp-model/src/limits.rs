//! Limits on a solve, reports of its progress, and cancelling.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use crate::clock::Clock;

type Callback = Arc<dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync>;

/// Why a solve ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit passed.
    #[error("the time limit passed")]
    TimeLimit,
    /// The iteration limit was reached.
    #[error("the iteration limit was reached")]
    IterationLimit,
    /// The progress callback cancelled the solve.
    #[error("the solve was interrupted")]
    Interrupted,
    /// Rounding kept the solver from proving any status.
    #[error("rounding errors left no status that could be proved")]
    NumericalFailure,
}

/// When a solve must stop, and who hears of its progress.
///
/// ```
/// use std::{ops::ControlFlow, time::Duration};
/// use lp_model::Limits;
///
/// let limits = Limits::new().time(Duration::from_secs(60)).on_progress(|progress| {
///     if progress.iterations() > 1_000_000 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
/// });
/// assert!(limits.start().poll().is_ok());
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Limits {
    time: Option<Duration>,
    iterations: Option<u64>,
    callback: Option<Callback>,
    clock: Option<fn() -> Duration>,
}

impl Limits {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops once this much time has passed.
    pub fn time(mut self, limit: Duration) -> Self {
        self.time = Some(limit);
        self
    }

    /// Stops rather than make more iterations than this.
    pub fn iterations(mut self, limit: u64) -> Self {
        self.iterations = Some(limit);
        self
    }

    /// Calls `callback` at every iteration and often between them, so it should be quick.
    /// `Break` cancels the solve.
    pub fn on_progress(
        mut self,
        callback: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.callback = Some(Arc::new(callback));
        self
    }

    /// Tells the time by `now`, which may count from any moment.
    ///
    /// This is for `wasm32-unknown-unknown`, which has no clock of its own. Without one, the time
    /// there is a rough estimate from the work done.
    ///
    /// ```
    /// use std::sync::atomic::{AtomicU64, Ordering};
    /// use std::time::Duration;
    /// use lp_model::{Limits, Stop};
    ///
    /// static SECONDS: AtomicU64 = AtomicU64::new(100);
    /// let now = || Duration::from_secs(SECONDS.load(Ordering::Relaxed));
    /// let watch = Limits::new().clock(now).time(Duration::from_secs(60)).start();
    /// assert_eq!(watch.poll(), Ok(()));
    /// SECONDS.store(160, Ordering::Relaxed);
    /// assert_eq!(watch.poll(), Err(Stop::TimeLimit));
    /// ```
    pub fn clock(mut self, now: fn() -> Duration) -> Self {
        self.clock = Some(now);
        self
    }

    /// Starts the clock. A solver calls this once and consults the watch as it goes.
    pub fn start(&self) -> Watch {
        Watch {
            limits: self.clone(),
            cancelled: None,
            budget: u64::MAX,
            progress: Progress {
                stage: "start",
                iterations: 0,
                objective: None,
                work: Work::default(),
                clock: Clock::start(self.clock),
            },
        }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Limits"))
            .field("time", &self.time)
            .field("iterations", &self.iterations)
            .finish_non_exhaustive()
    }
}

/// How far a solve has come.
#[derive(Clone, Debug)]
pub struct Progress {
    stage: &'static str,
    iterations: u64,
    objective: Option<f64>,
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
    progress: Progress,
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
    /// Names the stage that begins, and forgets the last stage's objective.
    pub fn set_stage(&mut self, stage: &'static str) {
        self.progress.stage = stage;
        self.progress.objective = None;
    }

    /// Records an estimate of the objective for the next report.
    pub fn set_objective(&mut self, objective: f64) {
        self.progress.objective = Some(objective);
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
