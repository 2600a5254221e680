//! Tells the user on standard error how a solve is going.

mod line;
mod log;

use std::io::{self, Write};

use lp_model::Progress;

use super::report::show;
use line::ProgressLine;
use log::Log;

pub(super) enum Monitor {
    Line(ProgressLine),
    Log(Log),
}

impl Monitor {
    pub(super) fn new(verbose: bool) -> Self {
        match verbose {
            true => Self::Log(Log::new()),
            false => Self::Line(ProgressLine::new()),
        }
    }

    pub(super) fn update(&self, progress: &Progress) {
        match self {
            Self::Line(line) => line.update(progress),
            Self::Log(log) => log.update(progress),
        }
    }

    pub(super) fn finish(&self) {
        match self {
            Self::Line(line) => line.clear(),
            Self::Log(log) => log.finish(),
        }
    }
}

fn describe(progress: &Progress) -> String {
    let iterations = lp_model::text::count(progress.iterations(), "iteration");
    let mut text = format!("{}: {iterations}", progress.stage());
    if let Some(objective) = progress.objective() {
        text += &format!(", objective {}", show(&objective));
    }
    match progress.infeasibility() {
        Some(0.0) => text + ", infeasibility 0",
        Some(sum) => format!("{text}, infeasibility {sum:.1e}"),
        None => text,
    }
}

fn draw(text: &str) {
    // A terminal that has gone away is no reason to stop solving.
    let _ = io::stderr().write_all(text.as_bytes());
}
