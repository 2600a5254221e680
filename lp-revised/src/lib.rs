//! A sparse revised simplex solver whose every answer carries a proof.
//!
//! [`Revised`] solves an [`lp_model::Problem`] in floats or exactly, by the dual or the primal
//! method. No answer is returned before it has passed [`lp_model::Solution::verify`] on the
//! problem as given. [`OpenProblem`] keeps a problem open, so that a solve after an edit goes on
//! from the last basis. [`Ranges`], [`Conflict`] and [`Optima`] answer the questions that follow
//! a solve.
//!
//! ```
//! use lp_model::{Problem, Solver};
//! use lp_revised::Revised;
//!
//! let mut problem = Problem::<f64>::maximize(); // or Problem::<BigRational>
//! let x = problem.add_variable("x", 0.0..);
//! let y = problem.add_variable("y", 0.0..=25.0);
//! problem.set_objective(3.0 * x + 4.0 * y);
//! let wood = problem.add_constraint("wood", (2.0 * x + 4.0 * y).leq(120.0));
//!
//! let solution = Revised::new().solve(&problem)?;
//! let best = solution.optimum().expect("the problem has an optimum");
//! assert_eq!((best.objective(), best.value(x)?, best.dual(wood)?), (&180.0, &60.0, &1.5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
mod basic;
mod certification;
mod crossover;
mod dual;
mod exact;
mod factor;
mod first_order;
mod float;
mod primal;
mod solver;
mod sparse;

pub use analysis::{AnalysisError, Conflict, Optima, Ranges};
pub use float::Method;
#[doc(hidden)]
pub use solver::WarmStart;
pub use solver::{OpenProblem, Revised};
