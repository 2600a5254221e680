//! The numbers of an objective row, which under Big-M hold the symbol M.

use std::fmt;

use lp_model::internal::AnyScalar;
use lp_model::{Column, Scalar, text};

use crate::engine::{Engine, Layout, Stage, signed};

/// An entry `a + bM` of the objective row. `b` is zero except under Big-M.
///
/// It prints as `3`, `2-2M`, `-1/2+M` or `M`.
#[derive(Clone, Debug, PartialEq)]
pub struct Cost<S> {
    constant: S,
    multiple: S,
}

impl<S: Scalar> Cost<S> {
    pub(crate) fn new(constant: S, multiple: S) -> Self {
        Self { constant, multiple }
    }

    pub(crate) fn plain(constant: S) -> Self {
        Self::new(constant, S::zero())
    }

    /// A column's entry in the objective row, without what is only rounding.
    pub(super) fn entry(engine: &Engine<S>, column: Column) -> Self {
        let part = |row: &[S], sign: i8| match sign {
            0 => S::zero(),
            _ => row[column.index()].clone(),
        };
        Self::new(
            part(engine.costs(), engine.cost_sign(column)),
            part(&engine.grid.auxiliary, engine.penalty_sign(column)),
        )
    }

    /// A column's cost in the objective that the present stage maximises.
    pub(super) fn given(engine: &Engine<S>, column: Column) -> Self {
        match engine.stage.is_preliminary() {
            true => Self::plain(engine.grid.auxiliary_costs[column.index()].clone()),
            false => Self::in_layout(&engine.grid.layout, column, engine.stage == Stage::BigM),
        }
    }

    /// A column's cost in the problem as a maximum.
    pub(crate) fn in_layout(layout: &Layout<S>, column: Column, has_m: bool) -> Self {
        match has_m && layout.is_artificial(column) {
            true => Self::new(S::zero(), -S::one()),
            false => Self::plain(layout.costs[column.index()].clone()),
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let sum = |a: &S, b: &S| a.clone() + b;
        Self::new(
            sum(&self.constant, &other.constant),
            sum(&self.multiple, &other.multiple),
        )
    }

    pub(super) fn times(&self, factor: &S) -> Self {
        Self::new(
            self.constant.clone() * factor,
            self.multiple.clone() * factor,
        )
    }

    /// The part without M.
    pub fn constant(&self) -> &S {
        &self.constant
    }

    /// The coefficient of M.
    pub fn multiple_of_m(&self) -> &S {
        &self.multiple
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.constant.is_zero() && self.multiple.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.multiple < S::zero() || (self.multiple.is_zero() && self.constant < S::zero())
    }

    pub(crate) fn signed(&self, negate: bool) -> Self {
        let sign = |part| signed(part, negate);
        Self::new(sign(&self.constant), sign(&self.multiple))
    }

    pub(super) fn shown(&self) -> Cost<AnyScalar> {
        let shown = AnyScalar::shown;
        Cost::new(shown(&self.constant), shown(&self.multiple))
    }

    /// Writes `a+bM`, with `constant` for `a` and `factor` for a `|b|` that is not one.
    fn spell(&self, constant: impl Fn(&S) -> String, factor: impl Fn(&S) -> String) -> String {
        if self.multiple.is_zero() {
            return constant(&self.constant);
        }
        let start = if self.constant.is_zero() {
            String::new()
        } else {
            constant(&self.constant)
        };
        let sign = match (self.multiple.is_negative(), start.is_empty()) {
            (true, _) => "-",
            (false, true) => "",
            (false, false) => "+",
        };
        let size = self.multiple.abs();
        if size.is_one() {
            return format!("{start}{sign}M");
        }
        format!("{start}{sign}{}M", factor(&size))
    }
}

impl<S: Scalar> fmt::Display for Cost<S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.spell(S::to_string, S::to_string))
    }
}

/// A fraction in full, or a float to six digits.
pub(crate) fn number_text(value: &AnyScalar) -> String {
    match value {
        AnyScalar::Float(_) => text::rounded(value, 6, -4..9),
        _ => value.to_string(),
    }
}

pub(crate) fn cost_text(cost: &Cost<AnyScalar>) -> String {
    cost.spell(number_text, |size| match number_text(size) {
        text if text.contains('/') => format!("({text})"),
        text => text,
    })
}
