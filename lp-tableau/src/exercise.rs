//! Seeded exercises: two variables, small whole numbers, and a chosen kind of ending.
//!
//! Problems are drawn until the method, as `explain` runs it by default, does on one what the kind
//! asks for. So the kind is known, not hoped for.

use lp_model::internal::SplitMix64;
use lp_model::{BigRational, Bounds, Limits, Problem, Sense, Status};
use num_traits::Zero;

use crate::{Step, Stepper, Tableau};

/// What an exercise is to practise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exercise {
    /// Two or more pivots from the origin, to the one optimum, which is whole.
    Optimal,
    /// The same after a first phase.
    TwoPhase,
    /// A tie in the ratio test, and then a pivot that does not move.
    Degenerate,
    /// A pivot or more, and then a column that nothing limits.
    Unbounded,
    /// A first phase that makes a pivot and then fails.
    Infeasible,
}

/// The sense, the costs, and each row as its coefficients, its right side and whether it is `>=`.
struct Draft(Sense, [i32; 2], Vec<([i32; 2], i32, bool)>);

impl Exercise {
    /// The exercise with this seed, typed as a book would print it.
    pub fn text(self, seed: u64) -> String {
        let mut random = SplitMix64::new(seed);
        loop {
            let draft = self.draw(&mut random);
            if Tableau::new()
                .start(&draft.problem())
                .is_ok_and(|own| self.fits(own))
            {
                return draft.text();
            }
        }
    }

    fn draw(self, random: &mut SplitMix64) -> Draft {
        let mut between =
            |low: i32, high: i32| low + random.below((high - low + 1) as usize) as i32;
        let has_floors = matches!(self, Self::TwoPhase | Self::Infeasible);
        let least = if self == Self::Unbounded { -3 } else { -1 };
        let sense = if has_floors && between(0, 1) == 0 {
            Sense::Minimize
        } else {
            Sense::Maximize
        };
        let (costs, mut rows) = ([between(1, 6), between(1, 6)], Vec::new());
        for _ in 0..between(2, 3) {
            let entries = [between(least, 4), between(least, 4)];
            rows.push((entries, between(2, 18), has_floors && between(0, 1) == 0));
        }
        Draft(sense, costs, rows)
    }

    fn fits(self, mut stepper: Stepper<BigRational>) -> bool {
        let says_something =
            |row: &Vec<BigRational>| row[..2].iter().any(|own| *own > BigRational::zero());
        let has_idle_row = !stepper.step().rows().iter().all(says_something);
        let Some(solution) = stepper
            .finish(&Limits::new())
            .ok()
            .filter(|_| !has_idle_row)
        else {
            return false;
        };
        let (steps, pivots) = (stepper.steps(), solution.iterations());
        let has_zero = |step: &Step<BigRational>| step.rhs().iter().any(Zero::is_zero);
        let is_stalled =
            |step: &Step<BigRational>| step.ratios().iter().flatten().any(Zero::is_zero);
        let is_neat = pivots >= 2
            && solution.optimum().is_some_and(|best| {
                best.values()
                    .iter()
                    .all(|own| own.is_integer() && !own.is_zero())
            })
            && stepper
                .step()
                .nonbasic()
                .all(|column| !stepper.step().objective_row()[column].is_zero());
        match self {
            Self::Optimal => is_neat && !steps.iter().any(has_zero),
            Self::TwoPhase => is_neat && !steps.iter().any(has_zero) && steps[0].phase() == 1,
            Self::Degenerate => {
                solution.status() == Status::Optimal && steps.iter().any(is_stalled)
            }
            Self::Unbounded => solution.status() == Status::Unbounded && pivots >= 1,
            Self::Infeasible => solution.status() == Status::Infeasible && pivots >= 1,
        }
    }
}

impl Draft {
    fn problem(&self) -> Problem<BigRational> {
        let Self(sense, costs, rows) = self;
        let mut problem = Problem::new(*sense);
        let mut add = |&(_, side, is_floor): &(_, i32, bool)| {
            problem.add_row(
                "",
                if is_floor {
                    Bounds::from(side..)
                } else {
                    Bounds::from(..=side)
                },
            )
        };
        let handles: Vec<_> = rows.iter().map(&mut add).collect();
        for (column, &cost) in costs.iter().enumerate() {
            let entries = handles
                .iter()
                .zip(rows)
                .map(|(&handle, row)| (handle, row.0[column]));
            problem.add_column("", 0.., cost, entries);
        }
        problem
    }

    fn text(&self) -> String {
        let Self(sense, costs, rows) = self;
        let sum = |entries: &[i32; 2]| {
            let terms = (1..)
                .zip(entries)
                .filter(|term| *term.1 != 0)
                .map(|(number, entry)| match entry {
                    1 => format!("x{number}"),
                    -1 => format!("-x{number}"),
                    _ => format!("{entry}x{number}"),
                });
            terms.collect::<Vec<_>>().join(" + ").replace("+ -", "- ")
        };
        let verb = if *sense == Sense::Minimize {
            "min"
        } else {
            "max"
        };
        let mut text = format!("{verb} z = {}\ns.t.\n", sum(costs));
        for (entries, side, is_floor) in rows {
            text += &format!(
                "  {} {} {side}\n",
                sum(entries),
                if *is_floor { ">=" } else { "<=" }
            );
        }
        text + "  x1, x2 >= 0\n"
    }
}
