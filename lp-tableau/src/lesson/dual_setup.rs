//! Writing the dual, with the reason for each sign and each relation.

use num_traits::Zero;

use super::Narrator;
use super::model::Model;
use super::phrases::{either, plural};
use crate::analysis::{Duality, Relation, Source};
use crate::render::{Block, Line, say};

/// As in `y1 >= 0` or `y2 free`.
pub(super) fn sign(name: &str, relation: Option<Relation>) -> Line {
    match relation {
        Some(own) => say!("${} {} 0$", Line::variable(name), Line::math(own.symbol())),
        None => say!("{} free", Line::variable(name)),
    }
}

impl Narrator<'_> {
    pub(super) fn dual_model(&self) -> Model {
        // Phase 1 has an objective of its own.
        let skipped = usize::from(self.first_stage().is_preliminary());
        let name = self.names.spare(&["w", "v", "f"][skipped..]);
        Model::of(&self.analysis.duality().dual, name)
    }

    /// The primal with each bound that is no sign as a constraint.
    pub(super) fn primal_model(&self) -> Model {
        Model::of(
            &self.analysis.duality().primal,
            self.model.objective.clone(),
        )
    }

    /// The primal again, if it had to change in order to have a dual variable for each constraint.
    pub(super) fn restatement(&self) -> Vec<Block> {
        let sources = &self.analysis.duality().sources;
        let has_bounds = sources.iter().any(|own| matches!(own, Source::Bound(_)));
        let is_split =
            |pair: &[Source]| pair[0] == pair[1] && matches!(pair[0], Source::Constraint(_));
        let changes = [
            (
                has_bounds,
                "write each bound that is not a plain sign as a constraint",
            ),
            (
                sources.windows(2).any(is_split),
                "split each constraint with two sides in two",
            ),
        ];
        let changes = changes.into_iter().filter(|own| own.0);
        let changes = Line::list(changes.map(|own| say!(own.1)));
        if changes.is_empty() {
            return Vec::new();
        }
        let mut blocks = vec![Block::Given(say!("First {}.", changes))];
        blocks.extend(self.primal_model().statement());
        blocks
    }

    /// The dual as the search for the best bound, which explains each sign and each relation.
    pub(super) fn derivation(
        &self,
        Duality { primal, dual, .. }: &Duality,
        model: &Model,
    ) -> Vec<Block> {
        let (z, w) = (self.model.z(), model.z());
        let wanted = Relation::AtMost.reversed_if(!primal.maximises);
        let aim = say!(
            "The dual looks for the best {} bound on {}. Multiply each constraint by a number, which \
             is its dual variable, and add them up. The right sides{} add up to {}. For the sum to \
             say ${} {} {}$, two things must hold.",
            either(primal.maximises, "upper", "lower"),
            &z,
            either(
                primal.constant.is_zero(),
                "",
                " and the objective's constant"
            ),
            &w,
            &z,
            Line::math(wanted.symbol()),
            &w
        );
        let mut blocks = self.restatement();
        blocks.push(Block::Given(aim));

        let first =
            "First, each constraint must read {} once it is multiplied. That sets the signs.";
        let mut sentences = vec![say!(first, Line::math(wanted.symbol()))];
        for (relation, reason) in [
            (
                wanted,
                "A {} row does so already, so its multiplier must not turn it round: {}.",
            ),
            (
                wanted.reversed_if(true),
                "A {} row must be turned round, which takes a negative multiplier: {}.",
            ),
            (
                Relation::Equal,
                "An equation{} holds when multiplied by any number: {}.",
            ),
        ] {
            let rows = primal.conditions.iter().zip(&dual.variables);
            let signs = rows
                .filter(|own| own.0.relation == relation)
                .map(|(row, variable)| {
                    say!(
                        "{} for {}",
                        sign(&variable.name, variable.sign),
                        Line::label(&row.name)
                    )
                });
            let signs = Line::list(signs);
            let symbol = say!(
                either(relation == Relation::Equal, "", "{}"),
                Line::math(relation.symbol())
            );
            sentences.extend((!signs.is_empty()).then(|| say!(reason, symbol, signs)));
        }
        blocks.push(Block::Reason(match primal.conditions.is_empty() {
            true => say!("First, the signs: but with no constraints, the dual has no variables."),
            false => Line::join(sentences, " "),
        }));

        let second = "\
            Second, each variable's term in the sum must be at {} its term in {}. That gives one \
            dual constraint for each variable, from its column and its cost.";
        let [far, near] =
            [primal.maximises, !primal.maximises].map(|own| either(own, "least", "most"));
        let mut sentences = vec![say!(second, far, &z)];
        for (own_sign, reason, extreme) in [
            (
                Some(Relation::AtLeast),
                "Since {}, {} must be at {} the cost: {}.",
                far,
            ),
            (
                Some(Relation::AtMost),
                "Since {}, which turns the comparison round, {} must be at {} the cost: {}.",
                near,
            ),
            (
                None,
                "Since {} may have either sign, {} must {} the cost: {}.",
                "equal",
            ),
        ] {
            let columns = primal.variables.iter().zip(&dual.conditions);
            let columns: Vec<_> = columns.filter(|own| own.0.sign == own_sign).collect();
            let Some((_, row)) = columns.first() else {
                continue;
            };
            let names = columns.iter().map(|own| Line::variable(&own.0.name));
            let names = match own_sign {
                Some(own) => say!(
                    "{}$ {} 0$",
                    Line::join(names, ", "),
                    Line::math(own.symbol())
                ),
                None => Line::list(names),
            };
            let subject = plural(columns.len(), "its coefficient", "each one's coefficient");
            let relation = say!("the relation is {}", Line::math(row.relation.symbol()));
            sentences.push(say!(reason, names, subject, extreme, relation));
        }
        blocks.push(Block::Reason(Line::join(sentences, " ")));
        let best = either(primal.maximises, "lowest", "highest");
        blocks.push(Block::Reason(say!(
            "The best bound is the {}, so the dual is:",
            best
        )));
        blocks.extend(model.statement());
        blocks
    }
}
