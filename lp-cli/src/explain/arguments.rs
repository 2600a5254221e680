//! The flags of `simplex explain`.

use std::path::PathBuf;

use clap::{ValueEnum, ValueHint};
use lp_tableau::front::Named;
use lp_tableau::{Added, Lesson};

use crate::{input, pivot};

const EXAMPLES: &str = "\
Examples:
  simplex explain plan.lp
  simplex explain plan.lp --interactive
  simplex explain plan.lp --dual --ranging
  simplex explain plan.lp --point x1=4,x2=3
  simplex explain plan.lp --method big-m --pivots x1:s2,x2:y1
  simplex explain plan.lp --style dictionary --format latex --output plan.tex
  simplex explain plan.lp --output plan.html

The tableau may have up to 10,000 entries. For larger models use `simplex solve`.";

const LESSONS: &str = "Lessons, which follow the answer";
const PIVOTS: &str = "Pivots";
const OUTPUT: &str = "Output";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Method {
    /// First drive the artificial variables to zero, then optimise
    TwoPhase,
    /// Charge a symbolic M for each artificial variable
    BigM,
    /// Keep the objective row optimal, and make the right sides nonnegative
    Dual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Style {
    /// The objective row last; its most negative entry enters
    Tableau,
    /// Each basic variable written in terms of the others
    Dictionary,
    /// A minimum, with the cost row on top
    TopRow,
    /// The basic variable first and the costs last; the most positive enters
    CostRow,
    /// The revised method: B, its inverse, the multipliers and the pricing
    Revised,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    /// Plain text
    Text,
    /// Markdown with pipe tables
    #[value(alias = "md")]
    Markdown,
    /// A document for pdflatex
    #[value(alias = "tex")]
    Latex,
    /// One page that steps by keyboard, with a picture for two or three variables
    #[value(alias = "htm")]
    Html,
    /// The steps and the result as data
    Json,
}

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(super) model: input::Model,

    /// Work in exact fractions, as is the default here
    #[arg(long, conflicts_with = "float")]
    exact: bool,

    /// Work in floats instead of exact fractions
    #[arg(long)]
    pub(super) float: bool,

    /// Write the dual, read off its solution, and show complementary slackness
    #[arg(long, help_heading = LESSONS)]
    dual: bool,

    /// Say whether this point is feasible, a vertex, degenerate and optimal
    #[arg(long, value_name = "x1=4,x2=3", value_parser = Lesson::point, allow_hyphen_values = true, help_heading = LESSONS)]
    point: Option<Lesson>,

    /// Derive the shadow prices, and the ranges of the right sides and the costs
    #[arg(long, help_heading = LESSONS)]
    ranging: bool,

    /// List the basic solutions, feasible or not
    #[arg(long, help_heading = LESSONS)]
    corners: bool,

    /// List at most this many basic solutions
    #[arg(long, value_name = "N", default_value = "100", requires = "corners", value_parser = clap::value_parser!(u32).range(1..), allow_negative_numbers = true, help_heading = LESSONS)]
    max_corners: u32,

    /// Which method to use
    #[arg(long, default_value = "two-phase", help_heading = PIVOTS)]
    pub(super) method: Method,

    /// How to pick the entering variable
    #[arg(long, value_name = "RULE", default_value = "dantzig", value_parser = pivot::parser(), help_heading = PIVOTS)]
    pub(super) pivot: String,

    /// Make these pivots first, each as ENTERING:LEAVING
    #[arg(long, value_name = "x1:s2,x2:s1", value_delimiter = ',', value_parser = parse_pivot, help_heading = PIVOTS)]
    pub(super) pivots: Vec<(String, String)>,

    /// Start from these basic variables, one for each row
    #[arg(long, value_name = "x3,x4", value_delimiter = ',', value_parser = parse_name, help_heading = PIVOTS)]
    pub(super) basis: Vec<String>,

    /// Ask for each pivot, with `hint` and `undo`
    #[arg(long, short, help_heading = PIVOTS)]
    pub(super) interactive: bool,

    /// Stop once the rule has made this many pivots [default: 200 to 5,000, by the tableau's size]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = PIVOTS)]
    pub(super) iteration_limit: Option<u64>,

    /// Which textbook's layout to follow
    #[arg(long, default_value = "tableau", help_heading = OUTPUT)]
    pub(super) style: Style,

    /// Name the added variables: any of slack, surplus, artificial and dual, each with its letter
    #[arg(long, value_name = "surplus=e,artificial=a", value_delimiter = ',', value_parser = parse_letter, help_heading = OUTPUT)]
    pub(super) letters: Vec<(Added, char)>,

    /// What to write [default: by the output's extension, or else text]
    #[arg(long, help_heading = OUTPUT)]
    format: Option<Format>,

    /// The same as `--format json`
    #[arg(long, conflicts_with = "format", help_heading = OUTPUT)]
    json: bool,

    /// Write to a file instead of standard output
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = OUTPUT)]
    pub(super) output: Option<PathBuf>,
}

fn parse_name(text: &str) -> Result<String, &'static str> {
    match text.trim() {
        "" => Err("expected the name of a variable"),
        name => Ok(name.to_owned()),
    }
}

fn parse_pivot(text: &str) -> Result<(String, String), &'static str> {
    let (entering, leaving) = text
        .split_once(':')
        .ok_or("expected ENTERING:LEAVING, such as x1:s2")?;
    Ok((parse_name(entering)?, parse_name(leaving)?))
}

fn parse_letter(text: &str) -> Result<(Added, char), String> {
    let (kind, letter) = text
        .split_once('=')
        .ok_or("expected KIND=LETTER, such as artificial=a")?;
    let kind = Added::named(kind.trim()).map_err(|error| error.to_string())?;
    let letter = letter
        .trim()
        .parse()
        .ok()
        .filter(|own: &char| own.is_alphabetic());
    Ok((kind, letter.ok_or("expected one letter after `=`")?))
}

impl Arguments {
    pub(super) fn lessons(&self) -> Vec<Lesson> {
        let lessons = [
            self.dual.then_some(Lesson::Dual),
            self.point.clone(),
            self.ranging.then_some(Lesson::Ranging),
            self.corners
                .then_some(Lesson::Corners(self.max_corners as usize)),
        ];
        lessons.into_iter().flatten().collect()
    }

    pub(super) fn format(&self) -> Format {
        if self.json {
            return Format::Json;
        }
        let by_extension =
            || Format::from_str(self.output.as_ref()?.extension()?.to_str()?, true).ok();
        self.format.or_else(by_extension).unwrap_or(Format::Text)
    }
}

impl From<Method> for lp_tableau::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::TwoPhase => Self::TwoPhase,
            Method::BigM => Self::BigM,
            Method::Dual => Self::Dual,
        }
    }
}

impl From<Style> for lp_tableau::Style {
    fn from(style: Style) -> Self {
        match style {
            Style::Tableau => Self::Tableau,
            Style::Dictionary => Self::Dictionary,
            Style::TopRow => Self::TopRow,
            Style::CostRow => Self::CostRow,
            Style::Revised => Self::Revised,
        }
    }
}
