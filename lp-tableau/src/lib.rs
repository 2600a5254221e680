//! The tableau simplex method, in floats or exact fractions, all at once or a pivot at a time.
//!
//! [`Tableau`] is a [`Solver`](lp_model::Solver) for small problems over any scalar and with any
//! pivot rule. [`Tableau::start`] gives a [`Stepper`] instead, which shows each [`Step`], takes
//! pivots of your choice, undoes them, and explains it all in one of five textbook [`Style`]s.
//! A [`Lesson`] goes on to the dual, the ranges, the corners or a point of your choice.
//!
//! ```
//! use lp_model::{BigRational, Limits, Problem, Solver};
//! use lp_tableau::{Format, Tableau};
//!
//! let mut problem = Problem::<BigRational>::maximize();
//! let x = problem.add_variable("x", 0..);
//! let y = problem.add_variable("y", 0..);
//! problem.set_objective(3 * x + 4 * y);
//! problem.add_constraint("wood", (2 * x + 4 * y).leq(120));
//! problem.add_constraint("labour", (2 * x + 2 * y).leq(80));
//!
//! assert_eq!(Tableau::new().solve(&problem)?.iterations(), 2);
//!
//! let mut stepper = Tableau::new().start(&problem)?;
//! stepper.finish(&Limits::new())?;
//! assert!(stepper.explain(Format::Text).contains("R2 <- R2 - 2 R1"));
//! # Ok::<(), lp_model::SolveError>(())
//! ```
//!
//! The `serde` feature makes steps serialisable, and adds the page that steps through them.

mod analysis;
mod certification;
mod engine;
mod exercise;
#[doc(hidden)]
pub mod front;
mod lesson;
mod names;
#[cfg(feature = "serde")]
mod page;
mod render;
mod request;
mod solver;
mod start;
mod stepping;

#[cfg(feature = "serde")]
pub use analysis::Findings;
pub use engine::Method;
pub use lesson::Part;
pub use names::{Added, Style};
#[cfg(feature = "serde")]
pub use page::Scene;
pub use render::Format;
pub use request::Lesson;
pub use solver::Tableau;
pub use stepping::{Cost, PivotError, Step, Stepper};
