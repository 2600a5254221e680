//! The playground's WebAssembly: one request in, one reply out, both in JSON.
//!
//! `page/protocol.js` has the same types for the scripts.

mod exports;
mod lesson;
mod report;

use lp_model::{BigRational, Limits, Problem, Scalar};
use lp_parse::Location;
use lp_tableau::front::{Exercise, Named};
use serde::{Deserialize, Serialize};

use lesson::{Choices, Explained};
use report::Report;

/// A file with a longer text than this is solved without being put in the editor.
const MOST_EDITED_BYTES: usize = 100_000;

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    /// The lesson or the report for the model that comes with the request.
    Answer {
        choices: Choices,
        relax: bool,
        floats: bool,
    },
    /// The text of the file that comes with it, if that is short.
    Text,
    Exercise {
        kind: String,
        seed: u32,
    },
}

#[derive(Default, Serialize)]
struct Reply {
    notes: Vec<Note>,
    /// The lesson as a page, or in the format asked for; or the text asked for.
    text: Option<String>,
    /// Why the last of the user's pivots was not made.
    refusal: Option<String>,
    report: Option<Report>,
    has_integers: bool,
}

/// An error or a warning.
#[derive(Serialize)]
struct Note {
    is_error: bool,
    message: String,
    help: Option<String>,
    /// The line and the column, from 1, and how many characters are meant.
    place: Option<[usize; 3]>,
}

impl Note {
    fn new(is_error: bool, message: &str, help: Option<&str>, place: Option<&Location>) -> Self {
        let length = |own: &Location| own.source_line()[own.marked()].chars().count();
        Self {
            is_error,
            message: message.to_owned(),
            help: help.map(str::to_owned),
            place: place.map(|own| [own.line(), own.column(), length(own)]),
        }
    }
}

impl<E: std::error::Error> From<E> for Note {
    fn from(error: E) -> Self {
        Self::new(true, &error.to_string(), None, None)
    }
}

fn respond(request: &[u8], model: &[u8], limits: &Limits) -> Reply {
    let mut reply = Reply::default();
    if let Err(error) = reply.fill(request, model, limits) {
        reply.notes.insert(0, error);
    }
    reply
}

impl Reply {
    fn fill(&mut self, request: &[u8], mut model: &[u8], limits: &Limits) -> Result<(), Note> {
        match serde_json::from_slice(request)? {
            Request::Answer {
                choices,
                relax,
                floats,
            } => {
                let problem = self.read::<BigRational>(model, relax)?;
                if let Some(Explained { text, refusal }) = choices.explain(&problem)? {
                    (self.text, self.refusal) = (Some(text), refusal);
                } else if floats {
                    drop(problem);
                    self.report = Some(Report::new(&self.read::<f64>(model, relax)?, limits)?);
                } else {
                    self.report = Some(Report::new(&problem, limits)?);
                }
            }
            Request::Text => {
                let text = lp_parse::read_text(&mut model).ok();
                self.text = text.filter(|own| own.len() <= MOST_EDITED_BYTES);
            }
            Request::Exercise { kind, seed } => {
                self.text = Some(Exercise::named(&kind)?.text(seed.into()))
            }
        }
        Ok(())
    }

    fn read<S: Scalar>(&mut self, model: &[u8], relax: bool) -> Result<Problem<S>, Note> {
        let parsed = lp_parse::read_bytes(model).map_err(|error| {
            Note::new(true, error.message(), error.suggestion(), error.location())
        })?;
        let note = |own: &lp_parse::Warning| {
            Note::new(false, own.message(), own.suggestion(), own.location())
        };
        self.notes = parsed.warnings().iter().map(note).collect();
        let mut problem = parsed.into_problem();
        self.has_integers = problem.columns().any(|id| problem.is_integer(id));
        if relax {
            problem.relax();
        }
        Ok(problem)
    }
}
