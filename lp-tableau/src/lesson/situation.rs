//! One step as a section: what its stage is for, its tableau, and where the method stands.

use lp_model::Column;
use lp_model::internal::AnyScalar;
use num_traits::{One, Zero};

use super::phrases::{Term, either, equation, stack, sum};
use super::{Narrator, Step, name};
use crate::engine::Stage;
use crate::names::number_after;
use crate::render::{Block, Line, Section, say};
use crate::stepping::Chooser;
use crate::{Cost, Style};

impl Narrator<'_> {
    pub(super) fn hint(&self, step: &Step) -> Section {
        let mut blocks = self.decision(step);
        let pair =
            |(entering, leaving)| say!("{}:{}", Line::variable(entering), Line::variable(leaving));
        let onward = Line::list((self.onward)().into_iter().map(pair));
        if !onward.is_empty() {
            blocks.push(Block::Reason(say!("It stays optimal after {}.", onward)));
        }
        Section::new("Hint", Some(step.number), blocks)
    }

    pub(super) fn question(&self, step: &Step) -> Section {
        let mut section = self.situation(step, false);
        if !(self.onward)().is_empty() {
            section.blocks.push(Block::Remark(say!(
                "This {} is optimal, and there are other optima. A variable with a zero in the {} \
                 can enter without changing the objective.",
                self.noun(),
                self.objective_row()
            )));
        }
        section
    }

    pub(super) fn in_full(&self, step: &Step) -> Section {
        let mut section = self.situation(step, true);
        section.blocks.extend(self.decision(step));
        if let Some((row, column)) = step.pivot() {
            let (sentence, working) = self.operations(step, row, column);
            section.blocks.push(Block::Reason(sentence));
            section.blocks.extend(working.map(Block::Working));
        }
        section
    }

    fn situation(&self, step: &Step, reveal: bool) -> Section {
        let (index, mut blocks) = (step.number, Vec::new());
        let title = match self.style {
            Style::Dictionary => "Dictionary",
            Style::Revised => "Iteration",
            _ => "Tableau",
        };
        if index == 0 || self.history[index - 1].0 != step.stage {
            blocks = self.opening(step, index);
        }
        match &step.inverse {
            Some(inverse) => blocks.extend(self.revised(step, inverse, reveal)),
            None => blocks.extend([
                Block::Display(self.table(step, reveal)),
                Block::Given(self.position(step)),
            ]),
        }
        if let Some(earlier) = step.repeats() {
            let cycle = "\
                : the method has cycled, and the same choices would go round for ever. Bland's \
                rule, which cannot cycle, takes over until the objective moves";
            let is_chosen = |index| (self.step)(index).chooser == Chooser::User;
            let cycle = either((earlier..index).any(is_chosen), "", cycle);
            let sentence = "This is the basis of {} {} again{}.";
            let title = title.to_lowercase();
            blocks.push(Block::Remark(say!(
                sentence,
                title.as_str(),
                earlier + 1,
                cycle
            )));
        }
        let phase = if self.first_stage().is_preliminary() {
            format!(" (phase {})", step.phase())
        } else {
            String::new()
        };
        Section {
            stop: (index + 1).to_string(),
            ..Section::new(
                &format!("{title} {}{phase}", index + 1),
                Some(index),
                blocks,
            )
        }
    }

    /// The last tableau, and a word on the columns that have been put back in it.
    pub(super) fn last_tableau(&self, last: &Step) -> Vec<Block> {
        let shown = self.present().shown_columns;
        let kept = (0..last.columns().len()).filter(|&id| !shown.contains(&last.shown_columns[id]));
        let is_used = |&column: &usize| last.rows().iter().any(|row| !row[column].is_zero());
        let kept = Line::list(kept.filter(is_used).map(|column| name(last, column)));
        let kept = kept
            .within(" An equation has no slack, so the pivots are carried through for {} as well.");
        let lead = match self.is_revised() {
            true => say!("Here is the last basis as a whole tableau.{}", kept),
            false => say!("Here is the last {} again.{}", self.noun(), kept),
        };
        vec![Block::Given(lead), Block::Display(self.table(last, false))]
    }

    /// What a stage sets out to do.
    fn opening(&self, step: &Step, index: usize) -> Vec<Block> {
        let w = Line::variable(&self.names.auxiliary);
        let term = |column: usize| Term::new(&AnyScalar::one(), &step.columns()[column]);
        let artificials =
            (0..step.columns().len()).filter(|&column| self.is_artificial(step, column));
        let is_given = index == 0 && self.has_given_basis;
        let given = say!(either(
            is_given,
            "Start from the basis that was asked for.",
            ""
        ));
        let aim = match step.stage {
            Stage::PhaseOne => say!(
                "Phase 1 looks for a feasible point. It minimizes ${} = {}$, which is zero just \
                 when the artificial variables are.",
                w,
                sum(artificials.map(term))
            ),
            Stage::StandIn => say!(
                "This basis {}, so the primal method cannot start, and its {} is not \
                 optimal, so neither can the dual. Phase 1 runs the dual method on a stand-in \
                 that is optimal here: minimize ${} = {}$.",
                either(
                    step.feasible,
                    "holds an artificial variable",
                    "is not feasible"
                ),
                self.objective_row(),
                w,
                sum(step.nonbasic().map(term)),
            ),
            Stage::Dual => say!(
                "No variable can improve the objective, but this is not yet a feasible basis. The \
                 dual method keeps the first fact true while it repairs the second."
            ),
            Stage::Primal if index > 0 => say!(
                "The basis is feasible. Go on with the real objective and no artificial variables."
            ),
            Stage::Primal if !is_given && !step.basic.is_empty() => say!(
                "Start with the nonbasic variables at zero. Each row then gives the value of its \
                 basic variable."
            ),
            Stage::Primal | Stage::BigM => Line::default(),
        };
        let has_cost =
            |&column: &usize| !self.layout().costs[step.shown_columns[column].index()].is_zero();
        let has_priced_basis = step.stage.has_penalty()
            || (!step.stage.is_preliminary() && step.basic.iter().any(has_cost));
        let mut lead = Line::join([given, aim], " ");
        if step.stage == Stage::BigM && !self.is_revised() {
            return self.elimination_of_m(step, lead);
        } else if has_priced_basis && !self.is_revised() {
            lead = Line::join([lead, self.substitution(step)], " ");
        }
        Vec::from_iter((!lead.is_empty()).then_some(Block::Given(lead)))
    }

    fn substitution(&self, step: &Step) -> Line {
        say!(
            "The objective row must not hold basic variables, so substitute for them from their \
             rows: {}.",
            self.objective_equation(step, |_| true)
        )
    }

    /// The first tableau with the objective as it was given, and how M leaves the basic columns.
    fn elimination_of_m(&self, step: &Step, lead: Line) -> Vec<Block> {
        let layout = self.layout();
        let entry = |&id: &Column| Cost::in_layout(layout, id, true).signed(true);
        let constant = Cost::plain(layout.costs[layout.columns.len()].clone()).signed(true);
        let given = step.with_objective(step.shown_columns.iter().map(entry).collect(), constant);
        let start = say!("First write down the objective as it is given, with its $M$:");
        let mut blocks = vec![
            Block::Given(Line::join([lead, start], " ")),
            Block::Display(self.table(&given, false)),
            Block::Given(self.substitution(step)),
        ];
        if !self.is_dictionary() {
            let factor = |(row, &basic): (usize, &usize)| (row, &given.objective_row()[basic]);
            let factors = step.basic.iter().enumerate().map(factor);
            let factors = factors.map(|(row, entry)| (row, entry.signed(self.shows_costs(step))));
            blocks.push(Block::Display(stack([self.subtraction(
                step,
                None,
                factors.collect(),
            )])));
        }
        blocks
    }

    /// The objective, in the model's own sense, in terms of some of the nonbasic variables.
    pub(super) fn objective_equation(&self, step: &Step, include: impl Fn(usize) -> bool) -> Line {
        let (objective, minimise) = self.objective(step.stage);
        let term = |column: usize| {
            let cost = step.objective_row()[column].signed(!minimise);
            Term::with_m(&cost, &step.columns()[column])
        };
        let mut terms = vec![Term::constant_with_m(
            &step.objective_value().signed(minimise),
        )];
        terms.extend(step.nonbasic().filter(|&column| include(column)).map(term));
        equation(Line::variable(objective), sum(terms))
    }

    pub(super) fn position(&self, step: &Step) -> Line {
        let caveat = either(step.feasible, "", " This basis is not feasible.");
        let (point, objective) = (self.model.point(step.point()), self.objective_value(step));
        let place = say!("Basic solution: {}, with {}.{}", point, objective, caveat);
        if self.style != Style::TopRow {
            return place;
        }
        let numbers = step.columns().iter().map(|name| number_after(name, 'x'));
        let numbers: Option<Vec<_>> = numbers.collect();
        let member = |&column: &usize| match &numbers {
            Some(numbers) => Line::math(numbers[column].to_string()),
            None => name(step, column),
        };
        let mut basic = step.basic.clone();
        basic.sort_by_key(|&column| (numbers.as_ref().map(|all| all[column]), column));
        let members = Line::join(basic.iter().map(member), "$, $");
        say!("$B = {{}}$. {}", members, place)
    }
}
