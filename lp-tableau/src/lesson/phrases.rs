//! Numbers, sums and systems of equations, as a book writes them.

use lp_model::internal::AnyScalar;
use lp_model::{BigRational, Scalar};
use num_traits::Zero;

use crate::render::{Align, Cell, Line, Shape, Span, Table, say, subscripted};
use crate::stepping::{Cost, cost_text, number_text};

pub(super) fn number(value: &AnyScalar) -> Line {
    Line::math(number_text(value))
}

pub(super) fn cost(cost: &Cost<AnyScalar>) -> Line {
    Line::math(cost_text(cost))
}

/// A fraction with its decimal beside it.
pub(super) fn with_decimal(value: &AnyScalar) -> Line {
    let float = AnyScalar::Float(value.to_float());
    if !number_text(value).contains('/') || !float.to_float().is_normal() {
        return number(value);
    }
    let is_exact = BigRational::parse_decimal(&number_text(&float)).ok() == value.to_rational();
    let about = either(is_exact, "", "about ");
    say!("{} ({}{})", number(value), about, number(&float))
}

/// A ratio with its division: `120/4 = 30`, or `20/3` where that says it all.
pub(super) fn division(above: &AnyScalar, below: &AnyScalar) -> Line {
    let quotient = above.clone() / below;
    let [above, below] = [above, below].map(number_text);
    if number_text(&quotient) == format!("{above}/{below}") {
        return number(&quotient);
    }
    equation(Line(vec![Span::Division(above, below)]), number(&quotient))
}

/// As in `20 + 1/2 t`.
pub(super) fn linear(start: &AnyScalar, rate: &AnyScalar, name: &str) -> Line {
    sum([Term::constant(start), Term::new(rate, name)])
}

pub(super) fn equation(left: Line, right: Line) -> Line {
    say!("${} = {}$", left, right)
}

/// `line`, with a minus sign before it on request.
pub(super) fn negated(line: Line, negate: bool) -> Line {
    say!(either(negate, "$-{}$", "{}"), line)
}

/// The wording that a condition calls for.
pub(super) fn either<'a>(condition: bool, yes: &'a str, no: &'a str) -> &'a str {
    if condition { yes } else { no }
}

/// `one` if the count is one, and `many` otherwise.
pub(super) fn plural<'a>(count: usize, one: &'a str, many: &'a str) -> &'a str {
    either(count == 1, one, many)
}

/// A term of a sum, with its sign apart.
#[derive(Clone)]
pub(super) struct Term {
    negative: bool,
    body: Line,
}

/// The places of a sum. A term that is zero leaves its place empty.
pub(super) type Terms = Vec<Option<Term>>;

impl Term {
    /// `coefficient` times a variable; `None` if that is zero.
    pub(super) fn new(coefficient: &AnyScalar, name: &str) -> Option<Self> {
        Self::with_m(&Cost::plain(coefficient.clone()), name)
    }

    pub(super) fn with_m(coefficient: &Cost<AnyScalar>, name: &str) -> Option<Self> {
        let (negative, size) = magnitude(coefficient)?;
        // `2x1` is safe to read, but `1/2x1`, `2e1` and `2R1` are not.
        let is_tight = size.bytes().all(|c| c.is_ascii_digit())
            && subscripted(name).is_some_and(|(letter, _)| !"eELMR".contains(letter));
        let factor = match size {
            size if size == "1" => Line::default(),
            size if is_tight => Line::math(size),
            size => Line::math(size + " "),
        };
        let body = say!("{}{}", factor, Line::variable(name));
        Some(Self { negative, body })
    }

    /// As in `120(1/2)`. A factor of zero stays in sight.
    pub(super) fn product(first: &Cost<AnyScalar>, second: &AnyScalar) -> Self {
        let (negative, size) = magnitude(first).unwrap_or((false, "0".to_owned()));
        let is_bare_fraction = size.contains('/') && !size.starts_with('(');
        let size = if is_bare_fraction {
            format!("({size})")
        } else {
            size
        };
        let body = Line::math(format!("{size}({})", number_text(second)));
        Self { negative, body }
    }

    /// A number on its own; `None` if it is zero.
    pub(super) fn constant(value: &AnyScalar) -> Option<Self> {
        Self::constant_with_m(&Cost::plain(value.clone()))
    }

    pub(super) fn constant_with_m(value: &Cost<AnyScalar>) -> Option<Self> {
        let (negative, size) = magnitude(value)?;
        let body = Line::math(size);
        Some(Self { negative, body })
    }
}

fn magnitude(value: &Cost<AnyScalar>) -> Option<(bool, String)> {
    let has_two_parts = !value.constant().is_zero() && !value.multiple_of_m().is_zero();
    match (has_two_parts, value.is_negative()) {
        _ if value.is_zero() => None,
        (true, _) => Some((false, format!("({})", cost_text(value)))),
        (false, negative) => Some((negative, cost_text(&value.signed(negative)))),
    }
}

/// Two cells for each place, a sign and a body, so that sums line up. An empty sum reads `0`.
pub(super) fn aligned(terms: &mut dyn Iterator<Item = Option<Term>>) -> Vec<Line> {
    let (mut cells, mut started) = (Vec::new(), false);
    for term in terms {
        let is_present = term.is_some();
        cells.extend(match term {
            None => [Line::default(), Line::default()],
            Some(Term { negative, body }) if started => {
                [Line::math(if negative { "-" } else { "+" }), body]
            }
            Some(Term { negative, body }) => [Line::default(), negated(body, negative)],
        });
        started |= is_present;
    }
    if !started {
        cells.resize(cells.len().max(2), Line::default());
        cells.pop();
        cells.push(Line::math("0"));
    }
    cells
}

pub(super) fn sum(terms: impl IntoIterator<Item = Option<Term>>) -> Line {
    Line::join(aligned(&mut terms.into_iter()), "$ $")
}

/// Equations or inequalities, each as a label, terms, a relation and a right side.
#[derive(Default)]
pub(super) struct System {
    rows: Vec<Vec<Cell>>,
    rules: Vec<usize>,
}

impl System {
    /// Every row must have the same number of places for terms.
    pub(super) fn push(&mut self, label: Line, terms: Terms, relation: &str, side: &AnyScalar) {
        let mut cells = vec![label];
        cells.extend(aligned(&mut terms.into_iter()));
        cells.extend([Line::math(relation), number(side), Line::default()]);
        self.rows.push(cells.into_iter().map(Cell::from).collect());
    }

    /// Puts words beside the last row.
    pub(super) fn note(&mut self, words: Line) {
        if let Some(cell) = self.rows.last_mut().and_then(|row| row.last_mut()) {
            cell.line = words;
        }
    }

    pub(super) fn rule(&mut self) {
        self.rules.push(self.rows.len());
    }

    pub(super) fn table(self) -> Option<Table> {
        let width = self.rows.first()?.len();
        let mut aligns = vec![Align::Right; width];
        (aligns[0], aligns[width - 3], aligns[width - 1]) =
            (Align::Left, Align::Centre, Align::Left);
        let terms = 1..width - 3;
        Some(Table {
            shape: Shape::Equations { terms },
            aligns,
            rows: self.rows,
            rules: self.rules,
        })
    }
}

/// Lines one below another.
pub(super) fn stack(lines: impl IntoIterator<Item = Line>) -> Table {
    let rows = lines.into_iter().map(|line| vec![line.into()]).collect();
    Table {
        shape: Shape::Equations { terms: 0..1 },
        aligns: vec![Align::Left],
        rows,
        rules: Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::plain;

    #[test]
    fn floats_show_six_digits() {
        let shown = [0.1 + 0.2, -0.0, 1e6, 2.0 / 3.0, -1.5e-9, 1e300]
            .map(|value| number_text(&AnyScalar::Float(value)));
        assert_eq!(
            shown,
            ["0.3", "0", "1000000", "0.666667", "-1.5e-9", "1e300"]
        );
    }

    #[test]
    fn a_coefficient_never_runs_into_a_name() {
        let term = |size: &str, name| Term::new(&size.parse::<BigRational>().unwrap().into(), name);
        let terms = [
            term("-1", "x1"),
            term("0", "x2"),
            term("2", "x3"),
            term("-1/2", "x4"),
            term("3", "e1"),
            term("4", "50%"),
        ];
        assert_eq!(plain(&sum(terms)), "-x1 + 2x3 - 1/2 x4 + 3 e1 + 4 50%");
    }
}
