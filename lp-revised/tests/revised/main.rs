//! The revised solver through its public interface, against a brute-force oracle.

mod conflicts;
mod editing;
mod model;
mod optima;
mod oracle;
mod progress;
mod ranging;
mod scales;
mod solving;
mod stopping;

use lp_model::{BigRational, Scalar};

/// Whether a number is the wanted one, to the precision that its type promises.
fn is_near<S: Scalar>(found: &S, wanted: &BigRational) -> bool {
    if S::EXACT {
        return found.to_rational().as_ref() == Some(wanted);
    }
    let wanted = wanted.to_float();
    (found.to_float() - wanted).abs() <= S::TOLERANCES.proof() * (1.0 + wanted.abs())
}

fn whole(number: i64) -> BigRational {
    BigRational::from_integer(number.into())
}
