//! What this project's front ends share, so that each explains a problem in the same way. Like all
//! that is hidden, it may change in any release.

#[cfg(feature = "serde")]
use lp_model::saved::{FORMAT, Record};
use lp_model::{Scalar, SolveError};

pub use crate::exercise::Exercise;
use crate::{Added, Method, Stepper, Style, Tableau};

/// A larger tableau than this is more than anyone reads.
const MOST_ENTRIES: usize = 10_000;
/// Every tableau is kept, so by default the pivots stop at about this many entries in all.
const MOST_KEPT_ENTRIES: usize = 2_000_000;
const MOST_PIVOTS: usize = 5_000;

/// The settings for an explanation that someone is to read.
pub fn tableau<S: Scalar>() -> Tableau<S> {
    Tableau::new().sort_columns(true).max_entries(MOST_ENTRIES)
}

/// How many pivots the rule may make unless the user says otherwise.
pub fn most_pivots<S: Scalar>(stepper: &Stepper<S>) -> u64 {
    let entries = stepper.step().rows().len() * stepper.step().columns().len();
    (MOST_KEPT_ENTRIES / entries.max(1)).min(MOST_PIVOTS) as u64
}

/// The steps, the result and the lessons, as step JSON holds them.
#[cfg(feature = "serde")]
pub fn saved<'a, S: Scalar>(
    stepper: &'a Stepper<S>,
    result: Record<'a, S>,
) -> impl serde::Serialize {
    use crate::{Findings, Step};

    #[derive(serde::Serialize)]
    #[serde(bound = "")]
    struct Saved<'a, S: Scalar> {
        format: u64,
        steps: &'a [Step<S>],
        result: Record<'a, S>,
        #[serde(skip_serializing_if = "Findings::is_empty")]
        lessons: Findings,
    }
    Saved {
        format: FORMAT,
        steps: stepper.steps(),
        result,
        lessons: stepper.findings(),
    }
}

/// A choice that users make by name.
pub trait Named: Copy + 'static {
    /// What is chosen, as a plural.
    const KIND: &str;
    /// Each choice, with its name.
    const ALL: &[(&str, Self)];

    /// The choice with this name.
    ///
    /// # Errors
    /// There is none. The error lists those that there are.
    fn named(name: &str) -> Result<Self, SolveError> {
        let found = Self::ALL.iter().find(|own| own.0 == name);
        found.map(|own| own.1).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|own| own.0).collect();
            let (kind, names) = (Self::KIND, names.join(", "));
            SolveError::Unsuitable(format!("the {kind} are {names}, and not {name:?}"))
        })
    }
}

impl Named for Method {
    const KIND: &str = "methods";
    const ALL: &[(&str, Self)] = &[
        ("two-phase", Self::TwoPhase),
        ("big-m", Self::BigM),
        ("dual", Self::Dual),
    ];
}

impl Named for Style {
    const KIND: &str = "styles";
    const ALL: &[(&str, Self)] = &[
        ("tableau", Self::Tableau),
        ("dictionary", Self::Dictionary),
        ("top-row", Self::TopRow),
        ("cost-row", Self::CostRow),
        ("revised", Self::Revised),
    ];
}

impl Named for Added {
    const KIND: &str = "kinds";
    const ALL: &[(&str, Self)] = &[
        ("slack", Self::Slack),
        ("surplus", Self::Surplus),
        ("artificial", Self::Artificial),
        ("dual", Self::Dual),
    ];
}

impl Named for Exercise {
    const KIND: &str = "kinds";
    const ALL: &[(&str, Self)] = &[
        ("optimal", Self::Optimal),
        ("two-phase", Self::TwoPhase),
        ("degenerate", Self::Degenerate),
        ("unbounded", Self::Unbounded),
        ("infeasible", Self::Infeasible),
    ];
}
