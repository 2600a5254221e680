//! The method as a state machine: [`Engine::decide`] reads a tableau and proposes an [`Action`],
//! and [`Engine::apply`] carries one out. Solving and stepping differ only in who calls them.

mod cycle;
mod dual;
mod gauge;
mod grid;
mod layout;
mod primal;
mod proof;
mod ratio;

use std::sync::Arc;

use lp_model::rules::Dantzig;
use lp_model::{Column, Pivot, PivotRule, Row, Scalar, SolveError, Stop, Watch};

pub(crate) use cycle::CycleGuard;
pub(crate) use gauge::{Gauge, sign};
pub(crate) use grid::Grid;
pub(crate) use layout::{Layout, shown, signed};
use ratio::View;

/// In floats the primal and dual methods may hand a tableau back and forth, but not for ever.
const MOST_STAGES: usize = 24;

/// How the tableau method gets started when the origin is not feasible.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// First drive the artificial variables to zero, then optimise.
    #[default]
    TwoPhase,
    /// Charge M for each artificial variable, where M is a symbol larger than any number.
    BigM,
    /// Keep the objective row optimal and make the right sides nonnegative. Where that row does not
    /// start optimal, a stand-in objective finds a feasible basis and the primal method finishes.
    Dual,
}

/// Which method is at work on which objective.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The primal method on minus the sum of the artificial variables.
    PhaseOne,
    /// The primal method on the objective less M times that sum.
    BigM,
    /// The primal method on the objective.
    Primal,
    /// The dual method on a stand-in objective, for a start that is neither feasible nor optimal.
    StandIn,
    /// The dual method on the objective.
    Dual,
}

impl Stage {
    pub(crate) fn is_dual(self) -> bool {
        matches!(self, Self::StandIn | Self::Dual)
    }

    pub(crate) fn has_penalty(self) -> bool {
        matches!(self, Self::PhaseOne | Self::BigM)
    }

    /// Whether the auxiliary row stands in for the objective's.
    pub(crate) fn is_preliminary(self) -> bool {
        matches!(self, Self::PhaseOne | Self::StandIn)
    }
}

/// What to do with a tableau.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Pivot(Row, Column),
    /// A pivot that replaces an artificial variable which is basic at zero.
    DriveOut(Row, Column),
    /// The row is a combination of the others.
    Drop(Row),
    Begin(Stage),
    Optimal,
    Unbounded(Column),
    /// The contradiction is this row, or else the auxiliary row.
    Infeasible(Option<Row>),
    /// Rounding leaves no way forward.
    Fail,
}

impl Action {
    pub(crate) fn pivot(self) -> Option<(Row, Column)> {
        match self {
            Self::Pivot(row, column) | Self::DriveOut(row, column) => Some((row, column)),
            _ => None,
        }
    }

    pub(crate) fn is_final(self) -> bool {
        matches!(
            self,
            Self::Optimal | Self::Unbounded(_) | Self::Infeasible(_) | Self::Fail
        )
    }
}

/// A solve in progress.
#[derive(Clone, Debug)]
pub(crate) struct Engine<S> {
    pub(crate) grid: Grid<S>,
    pub(crate) stage: Stage,
    /// Redundant rows. They stay in the grid, each with an artificial variable basic at zero.
    pub(crate) dropped: Vec<bool>,
    pub(crate) guard: CycleGuard,
    /// Under Big-M, an unbounded column that had to wait for the artificial variables, and the
    /// number of the tableau in which it was met.
    pub(crate) set_aside: Option<(Column, usize)>,
    /// The artificial variables are all zero, and what remains is to get them out of the basis.
    clearing: bool,
    /// The best values that the two cost rows have had in this stage. Floats only.
    record: [f64; 2],
    stages: usize,
    /// The present tableau's number, from zero.
    pub(crate) number: usize,
}

impl<S: Scalar> Engine<S> {
    /// Starts from the basis that `grid` has.
    pub(crate) fn new(
        grid: Grid<S>,
        method: Method,
        dropped: Vec<bool>,
        rule: &mut dyn PivotRule<S>,
    ) -> Self {
        let mut engine = Self {
            grid,
            stage: Stage::Primal,
            dropped,
            guard: CycleGuard::default(),
            set_aside: None,
            clearing: false,
            record: [f64::NEG_INFINITY; 2],
            stages: 0,
            number: 0,
        };
        let has_artificial = engine.artificial_rows().next().is_some();
        let stage = if engine.has_negative_value() || (method == Method::Dual && has_artificial) {
            if engine.candidates().is_empty() {
                Stage::Dual
            } else {
                Stage::StandIn
            }
        } else if !has_artificial {
            Stage::Primal
        } else if method == Method::BigM {
            Stage::BigM
        } else {
            Stage::PhaseOne
        };
        engine.begin(stage, rule);
        engine
    }

    /// The method anew from the present basis, with this share of the usual tolerances.
    pub(crate) fn with_tolerances(self, share: f64, method: Method) -> Self {
        let (mut grid, rows) = (self.grid, self.dropped.len());
        grid.gauge = Arc::new(Gauge::new(&grid.layout).finer(share));
        grid.rebuild(&grid.basis.clone());
        Self::new(grid, method, vec![false; rows], &mut Dantzig)
    }

    /// Pivots until the method ends with a final action, or a limit stops it.
    pub(crate) fn run(
        &mut self,
        rule: &mut dyn PivotRule<S>,
        watch: &mut Watch,
    ) -> Result<Result<Action, Stop>, SolveError> {
        loop {
            let action = self.decide(rule)?;
            if action.is_final() {
                return Ok(Ok(action));
            }
            let is_preliminary = self.stage.is_preliminary();
            watch.set_stage(if is_preliminary { "phase 1" } else { "phase 2" });
            let leave = match action.pivot() {
                Some((row, column)) => {
                    (watch.spend(self.grid.pivot_work(row, column))).and_then(|()| watch.iterate())
                }
                None => watch.poll(),
            };
            if let Err(stop) = leave {
                return Ok(Err(stop));
            }
            self.apply(action, rule);
        }
    }

    /// Proposes the next action. In floats, anything weighty is decided on a fresh tableau.
    pub(crate) fn decide(&mut self, rule: &mut dyn PivotRule<S>) -> Result<Action, SolveError> {
        let action = self.propose(rule)?;
        let grid = &self.grid;
        let is_routine = match action {
            Action::Drop(_) => true,
            Action::Pivot(row, column) | Action::DriveOut(row, column) => {
                grid.age < gauge::REBUILD_PERIOD.max(grid.basis.len())
                    && !grid
                        .gauge
                        .is_doubtful(grid.entry(row, column), column, grid.basic(row))
            }
            _ => false,
        };
        if S::EXACT || is_routine || grid.age == 0 {
            return Ok(action);
        }
        let basis = grid.basis.clone();
        if !self.grid.rebuild(&basis).is_empty() {
            // The basis was singular, and unit columns, perhaps artificial ones, have come in.
            self.dropped.fill(false);
            self.begin(Stage::StandIn, rule);
        }
        self.propose(rule)
    }

    fn propose(&mut self, rule: &mut dyn PivotRule<S>) -> Result<Action, SolveError> {
        if !S::EXACT
            && (self.guard.is_hopeless() || self.stages > MOST_STAGES || !self.grid.is_finite())
        {
            Ok(Action::Fail)
        } else if self.stage.is_dual() {
            Ok(self.propose_dual(rule.name() == "bland"))
        } else {
            self.propose_primal(rule)
        }
    }

    /// Carries out an action that is not final.
    pub(crate) fn apply(&mut self, action: Action, rule: &mut dyn PivotRule<S>) {
        self.number += 1;
        self.clearing |= !matches!(action, Action::Pivot(..));
        match action {
            Action::Pivot(row, column) | Action::DriveOut(row, column) => {
                self.pivot(row, column, rule)
            }
            Action::Drop(row) => self.dropped[row.index()] = true,
            Action::Begin(stage) => self.begin(stage, rule),
            Action::Optimal | Action::Unbounded(_) | Action::Infeasible(_) | Action::Fail => {}
        }
    }

    fn pivot(&mut self, row: Row, column: Column, rule: &mut dyn PivotRule<S>) {
        let grid = &self.grid;
        let moves = if self.stage.is_dual() {
            self.cost_sign(column) != 0 && grid.value_sign(row) != 0
        } else {
            let element = grid.entry(row, column).clone();
            let pivot = Pivot::new(column, grid.basic(row), row, element);
            rule.before_pivot(&pivot, &mut View(grid));
            if self.clearing || *grid.value(row) < S::zero() {
                self.grid.clear_value(row);
            }
            self.grid.value_sign(row) > 0 && self.cost_sign(column) != 0
        };
        self.grid.pivot(row, column);
        if moves && self.sets_record() {
            self.guard = CycleGuard::default();
        }
        self.guard.visit(&mut View(&self.grid), self.number);
    }

    /// Whether the objective has truly moved on. Rounding can move it to and fro.
    fn sets_record(&mut self) -> bool {
        if S::EXACT {
            return true;
        }
        let way = if self.stage.is_dual() { -1.0 } else { 1.0 };
        let value = |row: &[S]| row.last().map_or(0.0, |value| way * value.to_float());
        let [auxiliary, objective] = [value(&self.grid.auxiliary), value(&self.grid.objective)];
        if auxiliary > self.record[0] {
            self.record = [auxiliary, objective];
        } else if objective > self.record[1] && !self.stage.is_preliminary() {
            self.record[1] = objective;
        } else {
            return false;
        }
        true
    }

    fn begin(&mut self, stage: Stage, rule: &mut dyn PivotRule<S>) {
        let grid = &self.grid;
        let is_charged = |column: Column| match stage {
            Stage::StandIn => !grid.layout.is_artificial(column) && !grid.basis.contains(&column),
            _ => grid.layout.is_artificial(column),
        };
        let cost = |column| {
            if is_charged(column) {
                -S::one()
            } else {
                S::zero()
            }
        };
        let costs = match stage {
            Stage::Primal | Stage::Dual => Vec::new(),
            _ => grid.columns().map(cost).chain([S::zero()]).collect(),
        };
        self.grid.set_auxiliary(costs);
        (self.stage, self.clearing, self.set_aside) = (stage, false, None);
        self.stages += 1;
        self.record = [f64::NEG_INFINITY; 2];
        self.guard = CycleGuard::default();
        self.guard.visit(&mut View(&self.grid), self.number);
        self.introduce(rule);
    }

    /// Tells the rule that a phase begins at this tableau.
    pub(crate) fn introduce(&self, rule: &mut dyn PivotRule<S>) {
        rule.start(&mut View(&self.grid));
    }

    pub(crate) fn live_rows(&self) -> impl Iterator<Item = Row> + Clone {
        self.grid.rows().filter(|row| !self.dropped[row.index()])
    }

    pub(crate) fn dropped_rows(&self) -> impl Iterator<Item = Row> + Clone {
        self.grid.rows().filter(|row| self.dropped[row.index()])
    }

    fn artificial_rows(&self) -> impl Iterator<Item = Row> {
        self.live_rows()
            .filter(|&row| self.grid.layout.is_artificial(self.grid.basic(row)))
    }

    fn has_negative_value(&self) -> bool {
        self.live_rows().any(|row| self.grid.value_sign(row) < 0)
    }

    /// The cost row in use; under Big-M, its part without M.
    pub(crate) fn costs(&self) -> &[S] {
        if self.stage.is_preliminary() {
            &self.grid.auxiliary
        } else {
            &self.grid.objective
        }
    }

    /// The sign of a column's entry in the objective row, where any multiple of M decides.
    pub(crate) fn cost_sign(&self, column: Column) -> i8 {
        let tolerance = || self.grid.gauge.cost_tolerance(column);
        match self.penalty_sign(column) {
            0 => sign(&self.costs()[column.index()], tolerance()),
            decisive => decisive,
        }
    }

    /// The sign of the multiple of M in a column's entry of the objective row.
    pub(crate) fn penalty_sign(&self, column: Column) -> i8 {
        if self.stage != Stage::BigM {
            return 0;
        }
        let tolerance = self.grid.gauge.cost_tolerance(column);
        sign(&self.grid.auxiliary[column.index()], tolerance)
    }

    /// Drives out or drops the first artificial variable that is still basic.
    fn clear_artificial(&self) -> Option<Action> {
        let row = self.artificial_rows().next()?;
        let mut columns = self.replacements(row);
        ratio::keep_stable(&mut columns, |column| self.grid.pivot_size(row, column));
        let drive_out = |&column| Action::DriveOut(row, column);
        Some(columns.first().map_or(Action::Drop(row), drive_out))
    }

    /// The columns that can replace the artificial variable of `row`, which is zero.
    fn replacements(&self, row: Row) -> Vec<Column> {
        let grid = &self.grid;
        if self.stage.is_dual() {
            let blocking = |sign| grid.blocking_columns(row, sign, self.costs());
            return [1, -1].into_iter().flat_map(blocking).collect();
        }
        let is_nonzero = |&column: &Column| grid.entry_sign(row, column) != 0;
        let columns = grid.layout.standard().columns();
        columns.filter(is_nonzero).collect()
    }

    /// Every pivot that the method allows where it proposes `proposal`.
    pub(crate) fn legal_pivots(&self, proposal: Action) -> Vec<(Row, Column)> {
        let in_row =
            |row, columns: Vec<Column>| columns.into_iter().map(move |column| (row, column));
        let in_column = |column| {
            let rows = self.grid.blocking_rows(column);
            rows.into_iter().map(move |row| (row, column))
        };
        match proposal {
            Action::DriveOut(..) => self
                .artificial_rows()
                .flat_map(|row| in_row(row, self.replacements(row)))
                .collect(),
            Action::Drop(_) | Action::Begin(_) | Action::Fail => Vec::new(),
            _ if self.stage.is_dual() => self
                .violated_rows()
                .flat_map(|row| in_row(row, self.repairs(row)))
                .collect(),
            _ => self.improving_columns().flat_map(in_column).collect(),
        }
    }
}
