//! Messages on standard error, and colour.

use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use lp_model::text::escape;
use lp_model::{Accuracy, Grade};
use unicode_width::UnicodeWidthStr;

/// What prose wraps at, where the terminal's width is not known.
const USUAL_WIDTH: usize = 79;

/// Whether `stream` is a terminal that understands escape sequences. A Windows console does once
/// it is asked to, and sets no `TERM`.
pub(crate) fn is_capable(stream: &impl IsTerminal) -> bool {
    let by_default = || anstyle_query::windows::enable_ansi_colors().unwrap_or(cfg!(unix));
    stream.is_terminal() && env::var_os("TERM").map_or_else(by_default, |term| term != "dumb")
}

/// Whether to colour what goes to `stream`. A `NO_COLOR` that is not empty forbids it.
pub(crate) fn takes_color(stream: &impl IsTerminal) -> bool {
    env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()) && is_capable(stream)
}

/// A path as messages show it.
pub(crate) fn show_path(path: &Path) -> String {
    escape(&path.to_string_lossy()).into_owned()
}

pub(crate) fn error(message: impl Display) {
    const BOLD_RED: &str = "1;31";
    announce("error", BOLD_RED, message);
}

pub(crate) fn warn(message: impl Display) {
    const BOLD_YELLOW: &str = "1;33";
    announce("warning", BOLD_YELLOW, message);
}

/// Says what a loose proof is worth, and nothing of any other.
pub(crate) fn warn_if_loose(accuracy: Option<Accuracy>) {
    if accuracy.is_some_and(|accuracy| accuracy.grade() == Grade::Loose) {
        warn(
            "the proof is loose: its errors are more than rounding, so the true answer may differ\n  \
             help: `simplex solve --exact` gives a proof with no rounding",
        );
    }
}

/// The width of the terminal, if any of the standard streams is one.
pub(crate) fn width() -> usize {
    terminal_size::terminal_size().map_or(USUAL_WIDTH, |(width, _)| width.0.into())
}

/// A line broken between its words, where a terminal would break it within one.
pub(crate) fn wrap(line: &str, width: usize) -> String {
    const INDENT: &str = "    ";
    let (mut out, mut used) = (String::new(), 0);
    for word in line.split_inclusive(' ') {
        if used > INDENT.len() && used + word.trim_end().width() > width {
            out.truncate(out.trim_end().len());
            out.extend(["\n", INDENT]);
            used = INDENT.len();
        }
        out += word;
        used += word.width();
    }
    out + "\n"
}

fn announce(label: &str, color: &str, message: impl Display) {
    // A program that reads the message gets each line whole, and so does an excerpt with its caret.
    let width = io::stderr().is_terminal().then(width);
    let is_excerpt = |line: &str| {
        line.trim_start_matches(|c| "0123456789 ".contains(c))
            .starts_with('|')
    };
    let line = |line: &str| {
        wrap(
            &escape(line),
            width.filter(|_| !is_excerpt(line)).unwrap_or(usize::MAX),
        )
    };
    let mut text: String = format!("{label}: {message}")
        .split('\n')
        .map(line)
        .collect();
    if takes_color(&io::stderr()) {
        text.replace_range(..=label.len(), &format!("\x1b[{color}m{label}:\x1b[0m"));
    }
    // If standard error is closed there is nobody left to tell.
    let _ = io::stderr().write_all(text.as_bytes());
}

#[cfg(test)]
mod tests {
    #[test]
    fn lines_break_between_words() {
        let wrapped = super::wrap("  help: raise größe to 60 or unbreakable_long_name", 20);
        assert_eq!(
            wrapped,
            "  help: raise größe\n    to 60 or\n    unbreakable_long_name\n"
        );
    }
}
