//! Why the method does what it does in a step: why this column and this row, or why it stops.

use num_traits::{Signed, Zero};

use super::phrases::{cost, either, number, plural};
use super::{Narrator, Step, basic_name, basic_value, name};
use crate::engine::{Action, Stage};
use crate::render::{Block, Line, say};
use crate::stepping::Chooser;

impl Narrator<'_> {
    /// The word for an entry of the objective row that marks an improving column.
    pub(super) fn improving(&self, step: &Step) -> &'static str {
        either(self.shows_costs(step), "positive", "negative")
    }

    pub(super) fn entry_noun(&self) -> &'static str {
        either(self.is_dictionary(), "coefficient", "entry")
    }

    /// What the number that decides whether a variable enters is called.
    fn cost_noun(&self) -> Line {
        let noun = either(self.is_revised(), "reduced cost", "{} in the objective row");
        say!(noun, self.entry_noun())
    }

    /// The word for a sign in a constraint row, which a dictionary shows reversed.
    fn sign_word(&self, positive: bool) -> &'static str {
        either(positive != self.is_dictionary(), "positive", "negative")
    }

    pub(super) fn decision(&self, step: &Step) -> Vec<Block> {
        let mut blocks = Vec::new();
        if let Some(column) = step.set_aside {
            let sentence = "\
                No row limits {}, but an artificial variable is still positive, so this does not \
                show that the problem is unbounded: it may have no feasible point at all. Deal \
                with the artificial variables first.";
            blocks.push(Block::Remark(say!(sentence, name(step, column))));
        }
        let entry = self.entry_noun();
        let exhausted = say!("No {} is {}", self.cost_noun(), self.improving(step));
        if let Some(row) = step.chosen_row().filter(|_| self.is_revised()) {
            blocks.extend(self.pivot_row(step, row));
        }
        let reason = match (step.action, step.pivot()) {
            (Action::Pivot(..), Some((row, column))) if step.stage.is_dual() => {
                self.dual_pivot(step, row, column)
            }
            (Action::Pivot(..), Some((row, column))) => {
                blocks.extend(self.primal_pivot(step, column, self.leaving(step, row, column)));
                blocks.extend(self.degeneracy(step, row, column).map(Block::Remark));
                return blocks;
            }
            (_, Some((row, column))) => say!(
                "The artificial variable {} is zero but still basic. Exchange it for {}. The \
                 right side is $0$, so the point stays where it is, and the pivot may have either \
                 sign.",
                basic_name(step, row),
                name(step, column),
            ),
            (Action::Drop(row), _) => say!(
                "Apart from artificial variables, the row of {} reads $0 = 0$. Its constraint \
                 follows from the others: the row is redundant, and is dropped.",
                basic_name(step, step.row_place(row)),
            ),
            (Action::Begin(_), _) if step.stage.has_penalty() => say!(
                "The artificial variables are all zero and nonbasic, so this basis is feasible \
                 for the real problem. Their columns can go."
            ),
            (Action::Begin(Stage::Primal), _) => say!(
                "No basic variable is negative, so this basis is feasible. The primal method can \
                 take over."
            ),
            (Action::Begin(_), _) => say!(
                "Rounding has left a basic variable negative, which the dual method will repair."
            ),
            (Action::Optimal, _) if step.stage.is_dual() => say!(
                "{}, and now no basic variable is negative, so this {} is optimal.",
                exhausted,
                self.noun()
            ),
            (Action::Optimal, _) => say!(
                "{}, so no variable can improve the objective: this {} is optimal.",
                exhausted,
                self.noun()
            ),
            (Action::Unbounded(column), _) => {
                let column = step.column_place(column);
                let sentence = "\
                    But no row has a {} {} for {}, so nothing limits it: the problem is unbounded.";
                let limit = say!(sentence, self.sign_word(true), entry, name(step, column));
                blocks.extend(self.primal_pivot(step, column, limit));
                return blocks;
            }
            (Action::Infeasible(Some(row)), _) => {
                let row = step.row_place(row);
                let sentence = "\
                    In the row of {} the value is {}, and no {} is {}, so no variable can bring \
                    it to zero: the problem is infeasible.";
                let value = &step.rhs()[row];
                let sign = self.sign_word(value.is_positive());
                say!(sentence, basic_name(step, row), number(value), entry, sign)
            }
            (Action::Infeasible(None), _) => {
                let stuck = (0..step.rhs().len()).filter(|&row| {
                    self.is_artificial(step, step.basic[row]) && !step.rhs()[row].is_zero()
                });
                let stuck = Line::list(stuck.map(|row| basic_value(step, row)));
                say!(
                    "No variable can lower the sum of the artificial variables any further, yet \
                     {}. They cannot all be zero, so the problem is infeasible.",
                    stuck
                )
            }
            _ => say!("Rounding errors leave no way on from here."),
        };
        blocks.push(Block::Reason(reason));
        if let Some((_, column)) = step.pivot().filter(|_| self.is_revised()) {
            blocks.extend(self.entering_column(step, column));
        }
        blocks
    }

    /// Why a column enters, and what `limit` it meets. The revised method works it out in between.
    fn primal_pivot(&self, step: &Step, column: usize, limit: Line) -> Vec<Block> {
        let choice = self.entering(step, column);
        if !self.is_revised() || step.basic.is_empty() {
            return vec![Block::Reason(Line::join([choice, limit], " "))];
        }
        let [lead, working] = self.entering_column(step, column);
        vec![Block::Reason(choice), lead, working, Block::Reason(limit)]
    }

    fn entering(&self, step: &Step, column: usize) -> Line {
        let (variable, entry) = (name(step, column), &step.objective_row()[column]);
        let (noun, sign) = (&self.cost_noun(), self.improving(step));
        let shown = cost(&entry.signed(self.shows_costs(step)));
        let is_improving = |&other: &usize| step.objective_row()[other].is_negative();
        let improving: Vec<_> = step.nonbasic().filter(is_improving).collect();
        let among = say!("Of the variables with a {} {}", sign, noun);
        let by_rule = |template| say!(template, &among, &variable);
        let rule = either(step.chooser == Chooser::Escape, "bland", self.rule);
        let is_passed_over = step.stage == Stage::BigM
            && self.history[..=step.number].iter().any(|earlier| earlier.1);
        match rule {
            _ if entry.is_zero() => say!(
                "By your choice {} enters. Its {} is $0$, so the objective \
                 will not change.",
                variable,
                noun
            ),
            _ if step.chooser == Chooser::User => say!(
                "By your choice {} enters. Its {} is {}, so raising it \
                 improves the objective.",
                variable,
                noun,
                shown
            ),
            _ if improving.len() == 1 => say!(
                "The only {} {} is {}, so {} enters: raising it improves the \
                 objective.",
                sign,
                noun,
                shown,
                variable
            ),
            _ if is_passed_over && !step.feasible => say!(
                "Raising {} lowers the sum of the artificial variables, so it enters.",
                variable
            ),
            "dantzig" | "lexicographic" => {
                let best = say!(either(self.is_dictionary(), "largest", "most {}"), sign);
                let is_tied =
                    |&other: &usize| other != column && step.objective_row()[other] == *entry;
                let ties = improving.into_iter().filter(is_tied);
                let ties = Line::list(ties.map(|other| name(step, other)));
                let first = either(self.is_revised(), "first", "leftmost");
                let tie = say!(
                    either(
                        ties.is_empty(),
                        "",
                        " It ties with {}, and the {} is taken."
                    ),
                    ties,
                    first
                );
                let sentence = "\
                    The {} {} is {}, so {} enters: per unit, it improves \
                    the objective fastest.{}";
                say!(sentence, best, noun, shown, variable, tie)
            }
            "bland" => by_rule("{}, {} has the lowest index, so by Bland's rule it enters."),
            "greatest-improvement" => by_rule(
                "{}, {} gains most over the whole step that the ratio test allows it, so it \
                 enters.",
            ),
            "steepest-edge" => {
                by_rule("{}, {} gains most per unit of distance along its edge, so it enters.")
            }
            "devex" => by_rule("{}, {} has the steepest edge by the Devex estimate, so it enters."),
            "random" => by_rule("{}, {} is drawn at random to enter."),
            other => say!(
                "{}, the rule {} picks {} to enter.",
                among,
                Line::label(other),
                variable
            ),
        }
    }

    fn leaving(&self, step: &Step, row: usize, column: usize) -> Line {
        let ratios = step.ratios();
        let (entering, leaving) = (name(step, column), basic_name(step, row));
        let limits = ratios.iter().flatten().count();
        let ratio = ratios[row].as_ref().map(number).unwrap_or_default();
        let which = if limits == 1 { "only" } else { "smallest" };
        let sentence =
            "The {} ratio is {}, so {} leaves: it is the first to fall to zero as {} rises.";
        let mut line = say!(sentence, which, ratio, leaving, &entering);
        if limits < ratios.len() {
            let sentence = " A row whose {} for {} is not {} sets no limit.";
            let (noun, sign) = (self.entry_noun(), self.sign_word(true));
            line.append(say!(sentence, noun, entering, sign));
        }
        line
    }

    fn degeneracy(&self, step: &Step, row: usize, column: usize) -> Option<Line> {
        let in_column = step.legal.iter().filter(|legal| legal.1 == column);
        let tied: Vec<_> = in_column.map(|legal| legal.0).collect();
        let is_stalled = step.rhs()[row].is_zero();
        let mut sentences = Vec::new();
        if tied.len() > 1 {
            let settled = match (step.chooser, self.rule) {
                (Chooser::User, _) => "either may leave",
                (Chooser::Escape, _) | (_, "bland") => {
                    "Bland's rule takes the variable of lowest index"
                }
                (_, "lexicographic") => {
                    "the lexicographic rule goes on to compare ratios in the columns of the first \
                     basis"
                }
                _ if tied[0] == row => "the top one is taken",
                _ => "the rule settles it",
            };
            let names = Line::list(tied.iter().map(|&row| basic_name(step, row)));
            sentences.push(say!("The rows of {} tie, and {}.", names, settled));
            if !is_stalled {
                let rest = plural(tied.len() - 1, "other stays", "others stay");
                let sentence = "The {} basic at zero, so the next {} is degenerate.";
                sentences.push(say!(sentence, rest, self.noun()));
            }
        }
        if is_stalled {
            let sentence = "\
                A ratio of zero counts. Since {} is already $0$, this pivot is degenerate: the \
                basis changes, but the point and the objective do not.";
            sentences.push(say!(sentence, basic_name(step, row)));
        }
        (!sentences.is_empty()).then(|| Line::join(sentences, " "))
    }

    fn dual_pivot(&self, step: &Step, row: usize, column: usize) -> Line {
        let is_positive = step.rhs()[row].is_positive();
        let why = match (step.chooser, self.rule) {
            (Chooser::User, _) => "By your choice {} leaves.",
            _ if is_positive => "The artificial variable {} must become zero, so it leaves.",
            (Chooser::Escape, _) | (_, "bland") => {
                "Of the negative basic variables, {} has the lowest index, so by Bland's rule it \
                 leaves."
            }
            _ => "The most negative basic variable is {}, so it leaves.",
        };
        let why = say!(why, basic_value(step, row));
        let ratio = step.column_ratio(row, column);
        let ratio = ratio.as_ref().map(number).unwrap_or_default();
        let is_tied = |legal: &&(usize, usize)| legal.0 == row && legal.1 != column;
        let ties = step.legal.iter().filter(is_tied);
        let tie = Line::list(ties.map(|legal| name(step, legal.1))).within(" It ties with {}.");
        let (sign, noun) = (self.sign_word(is_positive), self.entry_noun());
        let entering = name(step, column);
        let sentence = "\
            {} Only a variable with a {} {} in its row can bring it to zero. For each, divide \
            the size of its {} by the size of that one. The smallest ratio is {}, so {} enters, \
            and the {} stays optimal.{}";
        let (price, prices) = (self.cost_noun(), self.objective_row());
        say!(
            sentence, why, sign, noun, price, ratio, entering, prices, tie
        )
    }
}
