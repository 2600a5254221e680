//! Limits on a solve, reports of its progress, and cancelling.

mod watch;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

pub use watch::{Progress, Units, Watch};

type Callback = Arc<dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync>;
type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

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
    observer: Option<Observer>,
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

    /// Calls `observer` as each stage begins and with each estimate, of which none is then skipped.
    #[doc(hidden)]
    pub fn on_change(mut self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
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
        Watch::new(self)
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
