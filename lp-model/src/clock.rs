//! Where a solve's time comes from.
//!
//! WebAssembly outside WASI has no clock, and asking for one panics. There the time is estimated
//! from the work that the solver has counted, unless the user has given a clock.

use std::time::{Duration, Instant};

const HAS_SYSTEM_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

#[derive(Clone, Copy, Debug)]
pub(crate) enum Clock {
    System(Instant),
    /// The user's clock, and what it read at the start.
    Given(fn() -> Duration, Duration),
    Work,
}

impl Clock {
    pub(crate) fn start(given: Option<fn() -> Duration>) -> Self {
        match given {
            Some(now) => Self::Given(now, now()),
            None if HAS_SYSTEM_CLOCK => Self::System(Instant::now()),
            None => Self::Work,
        }
    }

    /// The time since the start, in which `cycles` of work were counted.
    pub(crate) fn elapsed(self, cycles: u64) -> Duration {
        match self {
            Self::System(started) => started.elapsed(),
            Self::Given(now, started) => now().saturating_sub(started),
            Self::Work => Duration::from_nanos(cycles),
        }
    }
}
