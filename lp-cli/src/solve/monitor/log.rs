//! The log of `--verbose`: a line each second and as each stage first ends, and the stages' times.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use lp_model::Progress;
use lp_model::text::size;

use super::{describe, draw};
use crate::solve::report::duration;

const INTERVAL: Duration = Duration::from_secs(1);

pub(crate) struct Log {
    started: Instant,
    threads: Mutex<Vec<Thread>>,
}

/// What one thread of the solver has done. Its times count from the start of the log.
struct Thread {
    id: ThreadId,
    /// What its lines begin with.
    label: &'static str,
    last: Progress,
    seen: Duration,
    due: Duration,
    /// In the order of their first entry, each with whether it has been left yet.
    stages: Vec<(&'static str, Duration, bool)>,
}

impl Log {
    pub(super) fn new() -> Self {
        Self {
            started: Instant::now(),
            threads: Mutex::default(),
        }
    }

    fn threads(&self) -> MutexGuard<'_, Vec<Thread>> {
        self.threads.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn update(&self, progress: &Progress) {
        let (id, mut threads) = (thread::current().id(), self.threads());
        let now = self.started.elapsed();
        if let Some(thread) = threads.iter_mut().find(|thread| thread.id == id) {
            return thread.update(progress, now);
        }
        let is_first = threads.is_empty();
        threads.push(Thread {
            id,
            label: if is_first { "" } else { "second thread, " },
            last: progress.clone(),
            seen: now,
            due: now + INTERVAL,
            stages: Vec::new(),
        });
    }

    /// Gives the time of each stage since the last call.
    pub(super) fn finish(&self) {
        let mut threads = std::mem::take(&mut *self.threads());
        for (index, thread) in threads.iter_mut().enumerate() {
            let is_first = index == 0;
            let end = if is_first {
                self.started.elapsed()
            } else {
                thread.seen
            };
            thread.pass_time(end, true);
        }
        for Thread { label, stages, .. } in threads {
            for (stage, time, _) in stages {
                draw(&format!("{:>10}  in {label}{stage}\n", duration(time)));
            }
        }
    }
}

impl Thread {
    fn update(&mut self, progress: &Progress, now: Duration) {
        self.pass_time(now, progress.stage() != self.last.stage());
        if let (None, Some(left)) = (self.last.presolved(), progress.presolved()) {
            self.write(&format!("presolve leaves {}", size(left)));
        }
        self.last = progress.clone();
        if now >= self.due {
            self.due = now + INTERVAL;
            self.write(&describe(progress));
        }
    }

    /// Charges the time up to `now` to the last stage seen.
    fn pass_time(&mut self, now: Duration, is_left: bool) {
        let (name, stages) = (self.last.stage(), &mut self.stages);
        let place = stages.iter().position(|stage| stage.0 == name);
        let place = place.unwrap_or_else(|| {
            stages.push((name, Duration::ZERO, false));
            stages.len() - 1
        });
        let (_, time, was_left) = &mut stages[place];
        *time += now - std::mem::replace(&mut self.seen, now);
        // Two stages may take turns thousands of times.
        if is_left && !std::mem::replace(was_left, true) && self.last.infeasibility().is_some() {
            self.write(&describe(&self.last));
        }
    }

    fn write(&self, text: &str) {
        let (seconds, label) = (self.seen.as_secs_f64(), self.label);
        draw(&format!("{seconds:8.2} s  {label}{text}\n"));
    }
}
