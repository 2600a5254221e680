//! The primal half of a basic solution: the bounds, the basis heading, and the values.
//!
//! A method may work on changed bounds, and the original ones are kept beside them.
//!
//! Invariants: `basic` and `positions` are inverse to each other; a basic value carries its
//! variable's working bounds as of the last [`compute`](Variables::compute); a nonbasic variable
//! stands at (or within tolerance of) the bound that its move leads away from.

use std::cmp::Ordering;

use lp_model::{Column, Row};

use super::Constraints;
use crate::factor::{Factor, Solved};
use crate::sparse::indexed::{ByColumn, ByRow};
use crate::sparse::number::Number;
use crate::sparse::vector::SparseVector;

/// The way a variable can move if it enters. The values are signs, for use in vector code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i8)]
pub(crate) enum NonbasicMove {
    Down = -1,
    /// Basic, or fixed.
    None = 0,
    Up = 1,
    Either = 2,
}

impl NonbasicMove {
    /// Whether moving this way lowers the objective. It has no branch, so that it vectorises.
    #[inline(always)]
    pub(crate) fn improves<T: Number>(self, reduced_cost: &T, tolerance: f64) -> bool {
        let (tolerance, sign) = (T::tolerance(tolerance), self as i8);
        let rising_pays = *reduced_cost < tolerance.negated();
        let falling_pays = *reduced_cost > tolerance;
        (rising_pays & (sign > 0)) | (falling_pays & ((sign < 0) | (sign == Self::Either as i8)))
    }

    #[inline(always)]
    pub(crate) fn sign(self) -> f64 {
        f64::from(self as i8)
    }
}

/// A basic variable's value, next to the bounds that it is always compared with.
#[derive(Clone, Debug)]
pub(crate) struct BasicValue<T> {
    pub(crate) value: T,
    pub(crate) lower: T,
    pub(crate) upper: T,
}

impl<T: Number> BasicValue<T> {
    #[inline(always)]
    fn new(value: T, (lower, upper): (T, T)) -> Self {
        Self {
            value,
            lower,
            upper,
        }
    }

    /// `Less` if the value is below its bounds by more than `tolerance`, `Greater` if above.
    #[inline(always)]
    pub(crate) fn violation(&self, tolerance: f64) -> Ordering {
        let tolerance = T::tolerance(tolerance);
        let below = self.value.plus(&tolerance) < self.lower;
        let above = self.value.minus(&tolerance) > self.upper;
        i8::from(above).cmp(&i8::from(below))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Variables<T> {
    /// Each a lower and an upper bound.
    original: ByColumn<(T, T)>,
    working: ByColumn<(T, T)>,
    basic: ByRow<Column>,
    positions: ByColumn<Option<Row>>,
    moves: ByColumn<NonbasicMove>,
    /// Zero for a basic variable.
    nonbasic_values: ByColumn<T>,
    basic_values: ByRow<BasicValue<T>>,
    /// Whether a working bound may differ from the original, or a nonbasic value from its bound.
    is_shifted: bool,
}

impl<T: Number> Variables<T> {
    /// The last `row_count` are basic, and the others at their bound nearest to zero.
    pub(super) fn new(bounds: ByColumn<(T, T)>, row_count: usize) -> Self {
        let (count, structurals) = (bounds.len(), bounds.len() - row_count);
        let position = |index: usize| index.checked_sub(structurals).map(Row::new);
        let mut variables = Self {
            working: bounds.clone(),
            original: bounds,
            basic: (structurals..count).map(Column::new).collect(),
            positions: (0..count).map(position).collect(),
            moves: ByColumn::filled(count, NonbasicMove::None),
            nonbasic_values: ByColumn::filled(count, T::zero()),
            basic_values: ByRow::default(),
            is_shifted: false,
        };
        (0..structurals).for_each(|index| variables.rest_near(Column::new(index), &T::zero()));
        variables.clear_basic_values();
        variables
    }

    /// Every variable, the logicals last.
    pub(crate) fn all(&self) -> impl ExactSizeIterator<Item = Column> + Clone + use<T> {
        self.moves.positions()
    }

    /// The basic variable of each row.
    #[inline(always)]
    pub(crate) fn basic(&self) -> &ByRow<Column> {
        &self.basic
    }

    #[inline(always)]
    pub(crate) fn is_basic(&self, column: Column) -> bool {
        self.positions[column].is_some()
    }

    #[inline(always)]
    pub(crate) fn moves(&self) -> &ByColumn<NonbasicMove> {
        &self.moves
    }

    #[inline(always)]
    pub(crate) fn basic_values(&self) -> &ByRow<BasicValue<T>> {
        &self.basic_values
    }

    pub(crate) fn nonbasic_values(&self) -> &ByColumn<T> {
        &self.nonbasic_values
    }

    pub(crate) fn value(&self, column: Column) -> &T {
        match self.positions[column] {
            Some(position) => &self.basic_values[position].value,
            None => &self.nonbasic_values[column],
        }
    }

    #[inline(always)]
    pub(crate) fn bounds(&self, column: Column) -> &(T, T) {
        &self.working[column]
    }

    /// The distance between the working bounds.
    #[inline(always)]
    pub(crate) fn range(&self, column: Column) -> T {
        self.working[column].1.minus(&self.working[column].0)
    }

    pub(crate) fn original_bounds(&self) -> &ByColumn<(T, T)> {
        &self.original
    }

    /// Changes the problem itself. It takes effect at [`restore_bounds`](Self::restore_bounds).
    pub(crate) fn set_original_bounds(&mut self, column: Column, bounds: (T, T)) {
        self.original[column] = bounds;
        self.is_shifted = true;
    }

    /// The same with effect at once. The basic values do not follow.
    #[inline(always)]
    pub(crate) fn set_bounds(&mut self, column: Column, bounds: (T, T)) {
        if self.original[column] == bounds {
            return;
        }
        (self.working[column], self.original[column]) = (bounds.clone(), bounds);
        if !self.is_basic(column) {
            self.rest(column, self.moves[column] == NonbasicMove::Down);
        }
    }

    pub(crate) fn restore_bounds(&mut self) {
        if self.is_shifted {
            self.work_within(Clone::clone);
            self.is_shifted = false;
        }
    }

    /// Derives the working bounds from the original ones, and puts each nonbasic variable on its own.
    pub(crate) fn work_within(&mut self, bounds: impl Fn(&(T, T)) -> (T, T)) {
        self.is_shifted = true;
        for column in self.all() {
            self.working[column] = bounds(&self.original[column]);
            if !self.is_basic(column) {
                self.rest(column, self.moves[column] == NonbasicMove::Down);
            }
        }
    }

    /// Changes the working bounds of a basic variable.
    pub(crate) fn shift_bounds(&mut self, position: Row, lower: T, upper: T) {
        self.is_shifted = true;
        self.working[self.basic[position]] = (lower.clone(), upper.clone());
        let basic = &mut self.basic_values[position];
        (basic.lower, basic.upper) = (lower, upper);
    }

    /// Puts a nonbasic variable at the bound asked for, or at the other if that one is absent.
    #[inline]
    pub(crate) fn rest(&mut self, column: Column, at_upper: bool) {
        let (lower, upper) = &self.working[column];
        (self.moves[column], self.nonbasic_values[column]) = if lower == upper {
            (NonbasicMove::None, lower.clone())
        } else if upper.is_bounded() && (at_upper || !lower.is_bounded()) {
            (NonbasicMove::Down, upper.clone())
        } else if lower.is_bounded() {
            (NonbasicMove::Up, lower.clone())
        } else {
            (NonbasicMove::Either, T::zero())
        };
    }

    /// Puts a nonbasic variable at the bound nearest to a value.
    pub(crate) fn rest_near(&mut self, column: Column, value: &T) {
        let (lower, upper) = &self.working[column];
        let at_upper = upper.minus(value).size() < lower.minus(value).size();
        self.rest(column, at_upper);
    }

    /// Takes a nonbasic variable to its other bound. The basic values do not follow.
    #[inline]
    pub(crate) fn flip(&mut self, column: Column) {
        self.rest(column, self.moves[column] == NonbasicMove::Up);
    }

    /// Leaves a nonbasic variable at a value just outside its bound.
    pub(crate) fn leave_at(&mut self, column: Column, value: T) {
        self.is_shifted = true;
        self.nonbasic_values[column] = value;
    }

    /// Moves the basic values as the variable with this tableau column moves by `step`.
    pub(crate) fn advance(&mut self, column: &SparseVector<Row, T>, step: &T) {
        for (row, entry) in column.entries() {
            self.basic_values[row].value.subtract_product(step, entry);
        }
    }

    /// The same, with the bound flips of a dual iteration.
    pub(crate) fn advance_with_flips(&mut self, solved: &[Solved<T>], step: &T) {
        for entry in solved {
            let value = &mut self.basic_values[entry.position].value;
            *value = value.minus(&step.times(&entry.column).plus(&entry.flips));
        }
    }

    /// Solves `B x_B = -N x_N`.
    pub(super) fn compute(
        &mut self,
        matrix: &Constraints<T>,
        factor: &mut Factor<T>,
        excess: &mut SparseVector<Row, T>,
    ) {
        self.clear_basic_values();
        let nonbasic = self.all().zip(self.nonbasic_values.iter());
        for (column, value) in nonbasic.filter(|entry| !entry.1.is_nil()) {
            (matrix.column(column)).for_each(|(row, entry)| factor.load(row, &entry.times(value)));
        }
        factor.ftran_loaded(excess);
        for (position, excess) in excess.entries() {
            self.basic_values[position].value = excess.negated();
        }
    }

    fn clear_basic_values(&mut self) {
        let zero = |&column: &Column| BasicValue::new(T::zero(), self.working[column].clone());
        self.basic_values.clear();
        self.basic_values.extend(self.basic.iter().map(zero));
    }

    pub(super) fn set_basic_values(&mut self, values: &ByColumn<T>) {
        for (basic, &column) in self.basic_values.iter_mut().zip(self.basic.iter()) {
            basic.value = values[column].clone();
        }
    }

    /// Makes these basic, and puts each of the others at the side that it is given.
    pub(super) fn set_basis(&mut self, basic: ByRow<Column>, at_upper: impl Iterator<Item = bool>) {
        for (column, at_upper) in self.all().zip(at_upper) {
            self.positions[column] = None;
            self.rest(column, at_upper);
        }
        (basic.positions()).for_each(|position| self.enter(position, basic[position]));
    }

    fn enter(&mut self, position: Row, column: Column) {
        self.basic[position] = column;
        self.positions[column] = Some(position);
        self.moves[column] = NonbasicMove::None;
        let value = self.nonbasic_values[column].take();
        self.basic_values[position] = BasicValue::new(value, self.working[column].clone());
    }

    /// Swaps a variable in with no step. The one that leaves goes to its nearer bound.
    pub(super) fn replace(&mut self, position: Row, entering: Column) {
        let leaving = self.basic[position];
        let value = self.basic_values[position].value.take();
        self.positions[leaving] = None;
        self.rest_near(leaving, &if value.is_bounded() { value } else { T::zero() });
        self.enter(position, entering);
    }

    /// Swaps in a variable that has moved by `step`.
    pub(super) fn exchange(&mut self, position: Row, entering: Column, step: &T, at_upper: bool) {
        let leaving = self.basic[position];
        self.positions[leaving] = None;
        self.rest(leaving, at_upper);
        self.nonbasic_values[entering] = self.nonbasic_values[entering].plus(step);
        self.enter(position, entering);
    }
}
