//! The answer in the model's own terms, and why it holds.

use lp_model::internal::AnyScalar;
use lp_model::{Infeasibility, Optimum, Row, Solution, Stop, Unboundedness};
use num_traits::Signed;

use super::model::within;
use super::phrases::{either, equation, number, plural, stack, with_decimal};
use super::{Narrator, Step, name};
use crate::render::{Block, Line, Picture, Section, Table, say};

impl Narrator<'_> {
    pub(super) fn answer(&self, step: &Step, solution: &Solution<AnyScalar>) -> Section {
        let mut blocks = if let Some(optimum) = solution.optimum() {
            self.optimal(step, optimum)
        } else if let Some(proof) = solution.unboundedness() {
            self.unbounded(proof)
        } else if let Some(proof) = solution.infeasibility() {
            self.infeasible(proof)
        } else {
            let stop = solution.stop().unwrap_or(Stop::NumericalFailure);
            let remark = say!("There is no answer: {}.", stop.to_string().as_str());
            vec![Block::Remark(remark)]
        };
        let pivots = solution.iterations() as usize;
        let checked = match solution.status().is_answer() {
            true if self.is_exact => {
                " The proof was checked against the problem in exact arithmetic."
            }
            true => " The proof was checked against the problem, up to rounding.",
            false => "",
        };
        let noun = plural(pivots, "pivot", "pivots");
        let work = say!("The method made {} {}.{}", pivots, noun, checked);
        blocks.push(Block::Reason(work));
        Section {
            picture: Picture::Answer,
            ..Section::new("Answer", Some(step.number), blocks)
        }
    }

    fn optimal(&self, step: &Step, optimum: &Optimum<AnyScalar>) -> Vec<Block> {
        let (model, z) = (&self.model, self.model.z());
        let extreme = either(model.minimises(), "minimum", "maximum");
        let best = equation(z.clone(), with_decimal(optimum.objective()));
        let point = model.point(optimum.values());
        let last_row = self.objective_equation(step, |column| !self.is_artificial(step, column));
        let why = "Why: the last {} says that every feasible point has";
        let mut blocks = vec![
            Block::Answer(say!("Optimal: the {} is {}, at {}.", extreme, best, point)),
            Block::Reason(say!(why, self.objective_row())),
            Block::Working(stack([last_row])),
        ];
        let costly = Line::list(self.costly(step).into_iter().map(|id| name(step, id)));
        if !costly.is_empty() {
            blocks.push(Block::Reason(say!(
                "Since {} cannot be negative, {} can never go {} {}, and this point reaches it.",
                costly,
                &z,
                either(model.minimises(), "below", "above"),
                number(optimum.objective())
            )));
        }
        blocks.extend(self.other_optima(step));
        if model.problem.row_count() > 0 {
            blocks.push(Block::Reason(say!(
                "The dual value of a constraint is the change in {} for each unit added \
                 to its right side, while this basis stays feasible.",
                z
            )));
            let line = |row: Row| {
                let [activity, dual] =
                    [optimum.activities(), optimum.duals()].map(|all| number(&all[row.index()]));
                vec![model.constraint(row), activity, dual]
            };
            let headings = ["constraint", "left side", "dual value"].map(Line::from);
            let rows = model.problem.rows().map(line).collect();
            blocks.push(Block::Working(Table::grid(headings.into(), rows, &[1])));
        }
        blocks
    }

    fn unbounded(&self, proof: &Unboundedness<AnyScalar>) -> Vec<Block> {
        let t = self.parameter();
        let (lines, objective) = self.model.along(proof.point(), proof.ray(), &t);
        let (z, t) = (self.model.z(), Line::variable(&t));
        let way = either(self.model.minimises(), "small", "large");
        let verdict = say!("Unbounded: {} can be made as {} as you like.", z, way);
        let growth = say!("There {}, which has no limit as {} grows.", objective, &t);
        vec![
            Block::Negative(verdict),
            Block::Reason(say!(
                "Why: follow the direction that nothing limits. For every ${} >= 0$ this point is \
                 feasible:",
                t
            )),
            Block::Working(lines),
            Block::Reason(growth),
        ]
    }

    fn infeasible(&self, proof: &Infeasibility<AnyScalar>) -> Vec<Block> {
        let (model, problem) = (&self.model, &self.model.problem);
        let crossed = |name, bounds| say!("Why: nothing satisfies {}.", within(name, bounds));
        let turns_round =
            matches!(proof, Infeasibility::Farkas(all) if all.iter().any(AnyScalar::is_positive));
        let why = match *proof {
            Infeasibility::CrossedVariable(column) => crossed(
                model.variable(column),
                &problem.column_bounds()[column.index()],
            ),
            Infeasibility::CrossedConstraint(row) => {
                crossed(model.constraint(row), &problem.row_bounds()[row.index()])
            }
            _ => say!(
                "Why: multiply these constraints by numbers read from the last {}, and add them \
                 up, each as a $<=$.{}",
                self.noun(),
                say!(either(
                    turns_round,
                    " A negative multiplier turns $>=$ into $<=$.",
                    ""
                ))
            ),
        };
        let verdict = say!("Infeasible: no point satisfies all the constraints.");
        let mut blocks = vec![Block::Negative(verdict), Block::Reason(why)];
        if let Infeasibility::Farkas(multipliers) = proof {
            blocks.extend(model.contradiction(multipliers, self.cancelled));
        }
        blocks
    }
}
