//! The names that a style gives to what the method adds.

mod notation;
mod order;

use std::collections::HashSet;

use lp_model::internal::AnyScalar;
use lp_model::{Column, ColumnOrigin, Problem, Scalar};
use num_traits::Signed;

use crate::engine::Layout;
use crate::render::printable;
pub(crate) use notation::Notation;
pub use notation::{Added, Style};

/// Distinct names for the columns, the two objectives and the dual's variables.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    columns: Vec<String>,
    /// The model's variables from left to right.
    pub(crate) order: Vec<Column>,
    pub(crate) objective: String,
    pub(crate) auxiliary: String,
    pub(crate) dual_letter: char,
    /// The letter before a row's number.
    pub(crate) row_letter: char,
    taken: Taken,
}

/// The names that variables have.
#[derive(Clone, Debug)]
struct Taken(HashSet<String>);

impl Taken {
    fn highest(&self, letter: char) -> Option<u64> {
        let numbers = self.0.iter().filter_map(|name| number_after(name, letter));
        numbers.max()
    }

    /// The first of `choices` that starts no numbered name and is not `kept` for another use.
    fn letter(&self, choices: &[char], kept: &[char]) -> char {
        let open = || choices.iter().filter(|letter| !kept.contains(letter));
        let unused = open().find(|&&letter| self.highest(letter).is_none());
        *unused.or(open().next()).unwrap_or(&choices[0])
    }

    /// The first of `choices` that is no name and none of `rivals`, or else a longer one.
    fn symbol(&self, choices: &[&str], rivals: &[&str]) -> String {
        let is_taken = |name: &str| self.0.contains(name) || rivals.contains(&name);
        let choice = choices.iter().find(|name| !is_taken(name));
        unused(choice.unwrap_or(&choices[0]), is_taken)
    }
}

impl Names {
    pub(crate) fn new<S: Scalar>(
        original: &Problem<S>,
        layout: &Layout<S>,
        notation: &Notation,
    ) -> Self {
        let original = original.to_any(AnyScalar::shown);
        Self::choose(&original, &layout.shown(), notation)
    }

    fn choose(
        original: &Problem<AnyScalar>,
        layout: &Layout<AnyScalar>,
        notation: &Notation,
    ) -> Self {
        let standard = layout.standard();
        let kind = |column: Column| match layout.origin(column) {
            None => Some(Added::Artificial),
            Some(ColumnOrigin::Slack(_)) if layout.columns[column.index()][0].1.is_negative() => {
                Some(Added::Surplus)
            }
            Some(ColumnOrigin::Slack(_)) => Some(Added::Slack),
            Some(_) => None,
        };
        let own = standard.columns().filter(|&id| kind(id).is_none()).count();
        let chosen = |kind| notation.letters.get(&kind).copied();
        let goes_on_from_x = matches!(notation.style, Style::TopRow | Style::Dictionary);
        let usual = goes_on_from_x.then_some('x');
        let slack = chosen(Added::Slack).or(usual);
        let surplus = chosen(Added::Surplus).or(slack);

        // With no letter chosen, the slacks keep the names that the standard form gave them.
        let kept = surplus.map_or(standard.column_count(), |_| own);
        let names = standard.columns().map(|id| standard.column_name(id));
        let mut columns: Vec<_> = names.take(kept).map(str::to_owned).collect();
        let given = original.columns().map(|id| original.column_name(id));
        let mut taken = Taken(given.map(str::to_owned).chain(columns.clone()).collect());

        let mut kept_letters: Vec<_> = notation.letters.values().copied().collect();
        let mut settle = |letter: Option<char>, choices: &[char], is_kept: bool| {
            let letter = letter.unwrap_or_else(|| taken.letter(choices, &kept_letters));
            kept_letters.extend(is_kept.then_some(letter));
            letter
        };
        let slack = settle(slack, &['s', 't', 'u', 'v'], true);
        let has_duals = notation.has_duals || notation.style == Style::Revised;
        let dual_letter = settle(chosen(Added::Dual), &['y', 'u', 'v', 'p'], has_duals);
        let artificial = chosen(Added::Artificial).or(usual);
        let artificial = settle(artificial, &['y', 'a', 'r', 'q'], true);
        for column in (kept..layout.columns.len()).map(Column::new) {
            let letter = match kind(column) {
                Some(Added::Artificial) => artificial,
                Some(Added::Surplus) => surplus.unwrap_or(slack),
                _ => slack,
            };
            let start = if letter == 'x' { own as u64 } else { 0 };
            let name = format!("{letter}{}", taken.highest(letter).unwrap_or(start) + 1);
            taken.0.insert(name.clone());
            columns.push(name);
        }

        // A problem built in code may give two variables one name.
        let mut used = HashSet::new();
        for name in &mut columns {
            if used.contains(name) {
                *name = unused(name, |other| {
                    used.contains(other) || taken.0.contains(other)
                });
            }
            used.insert(name.clone());
        }
        taken.0.extend(used);
        // The objective keeps its own name if that is short and was someone's choice.
        let own = original.objective_name();
        let is_apt = (1..=8).contains(&own.chars().count()) && !own.eq_ignore_ascii_case("obj");
        let objective = taken.symbol(&[if is_apt { own } else { "z" }, "z", "P", "f"], &["M"]);
        Self {
            auxiliary: taken.symbol(&["w", "W", "g"], &[&objective]),
            order: notation.order(original),
            row_letter: taken.letter(&['R', 'L'], &[]),
            objective,
            columns,
            dual_letter,
            taken,
        }
    }

    /// The first of `choices` that names neither a variable nor the objective.
    pub(crate) fn spare(&self, choices: &[&str]) -> String {
        self.taken.symbol(choices, &[&self.objective])
    }

    /// The names of the dual's variables.
    pub(crate) fn duals(&self) -> impl Iterator<Item = String> {
        let first = self.taken.highest(self.dual_letter).unwrap_or(0) + 1;
        (first..).map(|number| format!("{}{number}", self.dual_letter))
    }

    pub(crate) fn of(&self, column: Column) -> &str {
        &self.columns[column.index()]
    }

    /// The column with this name, or a sentence on which names there are.
    pub(crate) fn find(
        &self,
        name: &str,
        among: impl Iterator<Item = Column> + Clone,
    ) -> Result<Column, String> {
        let found = among.clone().find(|&column| self.of(column) == name);
        found.ok_or_else(|| {
            let known = listed(among.map(|column| self.of(column)));
            format!("the tableau has no variable {name:?}; it has {known}")
        })
    }
}

/// The first of some names, for a message.
pub(crate) fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    const LISTED: usize = 30;
    let mut names: Vec<_> = names.take(LISTED + 1).map(printable).collect();
    if let Some(rest) = names.get_mut(LISTED) {
        *rest = "...".to_owned();
    }
    names.join(", ")
}

fn unused(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while is_taken(&name) {
        name.push('_');
    }
    name
}

/// The number in a name such as `x12`.
pub(crate) fn number_after(name: &str, letter: char) -> Option<u64> {
    let digits = name.strip_prefix(letter)?;
    let number: u64 = digits.parse().ok()?;
    // Counting on from it must not overflow.
    (!digits.starts_with('+') && number < u64::MAX / 2).then_some(number)
}
