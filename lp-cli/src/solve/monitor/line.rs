//! One line on a terminal that shows how a long solve is going.

use std::io;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use lp_model::Progress;

use super::{describe, draw};
use crate::terminal;

/// A solve shorter than this shows nothing.
const QUIET_MILLISECONDS: u64 = 500;
const REDRAW_MILLISECONDS: u64 = 100;
const ERASE_LINE: &str = "\r\x1b[K";
/// A line that wrapped on a narrow terminal could not be erased.
const WRAP_OFF: &str = "\x1b[?7l";
const WRAP_ON: &str = "\x1b[?7h";

pub(crate) struct ProgressLine {
    shown: bool,
    /// When to draw next, in milliseconds since the solve began.
    due: AtomicU64,
}

impl ProgressLine {
    pub(super) fn new() -> Self {
        Self {
            shown: terminal::is_capable(&io::stderr()),
            due: AtomicU64::new(QUIET_MILLISECONDS),
        }
    }

    pub(super) fn update(&self, progress: &Progress) {
        if !self.shown {
            return;
        }
        let elapsed = progress.elapsed();
        let now = elapsed.as_millis() as u64;
        if now < self.due.load(Relaxed) {
            return;
        }
        self.due.store(now + REDRAW_MILLISECONDS, Relaxed);
        let (seconds, text) = (elapsed.as_secs_f64(), describe(progress));
        draw(&format!(
            "{ERASE_LINE}{WRAP_OFF}{seconds:.1} s  {text}{WRAP_ON}"
        ));
    }

    pub(super) fn clear(&self) {
        if self.due.load(Relaxed) > QUIET_MILLISECONDS {
            draw(ERASE_LINE);
        }
    }
}
