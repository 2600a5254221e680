//! `--interactive`: show each tableau unmarked, and ask for its pivot.

use std::io::{self, BufRead, ErrorKind, IsTerminal, Read, Write};

use lp_model::Scalar;
use lp_model::text::escape;
use lp_tableau::{Format, Part, PivotError, Step, Stepper};

use crate::failure::Failure;
use crate::terminal;

/// No pair of names is longer than this.
const MOST_LINE_BYTES: u64 = 1 << 16;

const HELP: &str = "\
Type the entering variable and then the leaving one, or both at once as x1:s2.
  hint    show the rule's choice, and why
  undo    take back the last pivot
  next    let the rule make this pivot
  finish  let the rule make all the rest
  quit    stop here
";

pub(super) enum Ending {
    Quit,
    /// The rule should do what remains. The first `told` steps have been shown.
    Finish {
        told: usize,
    },
}

enum Reply {
    Moved,
    Undone,
    Finish,
    Quit,
}

/// Talks until the last tableau is reached or the user has had enough.
pub(super) fn hold<S: Scalar>(
    stepper: &mut Stepper<S>,
    screen: &mut dyn Write,
) -> Result<Ending, Failure> {
    tell(stepper, [Part::Setup], screen)?;
    print(screen, &format!("{HELP}\n"))?;
    let mut told = 0;
    loop {
        let step = stepper.step();
        let has_choice = step.entering().is_some() || step.unbounded_column().is_some();
        if !has_choice && stepper.advance()? {
            continue;
        }
        let has_other_optima = !stepper.pivots_among_optima().is_empty();
        let present = stepper.steps().len() - 1;
        tell(stepper, (told..present).map(Part::Step), screen)?;
        told = present;
        if !has_choice && !has_other_optima {
            return Ok(Ending::Finish { told });
        }
        tell(stepper, [Part::Question], screen)?;
        if has_other_optima {
            print(
                screen,
                "Pivot on to another optimum, or type `finish` for the answer.\n",
            )?;
        }
        match ask(stepper, screen)? {
            Reply::Moved => {}
            Reply::Undone => told = stepper.steps().len() - 1,
            Reply::Quit if has_choice => return Ok(Ending::Quit),
            Reply::Finish | Reply::Quit => return Ok(Ending::Finish { told }),
        }
        print(screen, "\n")?;
    }
}

/// Asks until something happens to the present tableau.
fn ask<S: Scalar>(stepper: &mut Stepper<S>, screen: &mut dyn Write) -> Result<Reply, Failure> {
    let mut chosen: Option<String> = None;
    loop {
        let prompt = chosen.as_deref().map_or_else(
            || "pivot> ".to_owned(),
            |name| format!("{} enters; which leaves?> ", escape(name)),
        );
        let Some(line) = read_line(&prompt, screen)? else {
            return Ok(Reply::Quit);
        };
        let is_name = |text: &str| stepper.step().columns().iter().any(|name| name == text);
        let command = if is_name(&line) {
            String::from("name")
        } else {
            line.to_lowercase()
        };
        let pair = line
            .split_once([':', ','])
            .or_else(|| line.split_once(char::is_whitespace))
            .filter(|_| command != "name");
        let attempt = match command.as_str() {
            "" => continue,
            "quit" | "q" | "exit" => return Ok(Reply::Quit),
            "next" | "n" if stepper.advance()? => return Ok(Reply::Moved),
            "finish" | "next" | "n" => return Ok(Reply::Finish),
            "undo" | "u" if chosen.take().is_some() => {
                // Making the proposed pivot and taking it back restores the rule's own proposal.
                stepper.advance()?;
                stepper.undo()?;
                continue;
            }
            "undo" | "u" if stepper.undo()? => return Ok(Reply::Undone),
            "undo" | "u" => print(screen, "There is no pivot to undo.\n").map(|()| Ok(()))?,
            "hint" | "h" => print(screen, "\n")
                .and_then(|()| tell(stepper, [Part::Hint], screen))
                .map(Ok)?,
            "help" | "?" => print(screen, HELP).map(Ok)?,
            _ => match pair.or(chosen.as_deref().map(|entering| (entering, line.as_str()))) {
                Some((entering, leaving)) => {
                    let [entering, leaving] =
                        [entering, leaving].map(|typed| meant(stepper.step(), typed.trim()));
                    match stepper.pivot(&entering, &leaving) {
                        Ok(()) => return Ok(Reply::Moved),
                        refusal => refusal,
                    }
                }
                None => {
                    let entering = meant(stepper.step(), &line);
                    match stepper.propose(&entering) {
                        Ok(()) if stepper.step().leaving().is_none() => return Ok(Reply::Finish),
                        outcome => outcome.map(|()| chosen = Some(entering)),
                    }
                }
            },
        };
        match attempt {
            Err(PivotError::Illegal(cause)) => {
                let refusal = format!("Not legal: {cause}.");
                print(screen, &terminal::wrap(&refusal, terminal::width()))?;
            }
            other => other.map_err(Failure::new)?,
        }
    }
}

/// The variable that `typed` stands for: the one of that name, the only one of that name in another
/// letter case, or the basic variable of a row such as `R2`. Anything else stays as typed.
fn meant<S: Scalar>(step: &Step<S>, typed: &str) -> String {
    let lowered = typed.to_lowercase();
    let alike: Vec<_> = (step.columns().iter())
        .filter(|name| name.to_lowercase() == lowered)
        .collect();
    let by_row = || {
        let number: usize = lowered.strip_prefix(['r', 'l'])?.parse().ok()?;
        step.basis().get(number.checked_sub(1)?).copied()
    };
    match alike[..] {
        [] => by_row().unwrap_or(typed),
        [only] => only,
        _ => typed,
    }
    .to_owned()
}

/// The next line, trimmed, or `None` at the end of the input.
fn read_line(prompt: &str, screen: &mut dyn Write) -> Result<Option<String>, Failure> {
    print(screen, prompt)?;
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    let unreadable = |error| Failure::new(format!("cannot read standard input: {error}"));
    let mut limited = (&mut input).take(MOST_LINE_BYTES);
    let length = limited.read_until(b'\n', &mut bytes).map_err(unreadable)?;
    if length as u64 == MOST_LINE_BYTES {
        return Err(Failure::new("that line is too long to be a pivot"));
    }
    let line = String::from_utf8_lossy(&bytes).trim().to_owned();
    if bytes.is_empty() || !input.is_terminal() {
        // A terminal echoes by itself; a transcript should read the same.
        print(screen, &format!("{}\n", escape(&line)))?;
    }
    Ok((!bytes.is_empty()).then_some(line))
}

pub(super) fn tell<S: Scalar>(
    stepper: &Stepper<S>,
    parts: impl IntoIterator<Item = Part>,
    screen: &mut dyn Write,
) -> Result<(), Failure> {
    let texts = parts
        .into_iter()
        .map(|part| stepper.explain_part(part, Format::Text));
    (texts.filter(|text| !text.is_empty())).try_for_each(|text| print(screen, &(text + "\n")))
}

fn print(screen: &mut dyn Write, text: &str) -> Result<(), Failure> {
    let written = screen.write_all(text.as_bytes());
    match written.and_then(|()| screen.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write the dialogue: {error}")))
        }
        _ => Ok(()),
    }
}
