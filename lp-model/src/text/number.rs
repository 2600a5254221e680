//! Numbers for people to read.

use std::ops::Range;

use super::Decimal;
use crate::scalar::AnyScalar;
use crate::{Accuracy, BigRational, Grade, Scalar};

/// The significant digits of a decimal in a report, and the powers of ten that need no exponent.
const DIGITS: usize = 10;
const PLAIN: Range<i64> = -5..10;
/// An integer longer than this is cut to its first [`KEPT_DIGITS`] digits and its length.
const LONGEST_INTEGER: usize = 24;
const KEPT_DIGITS: usize = 6;

/// A float as a decimal; a fraction beside its decimal, as in `46/5 = 9.2` or `1/3 ≈ 0.3333333333`.
pub fn show(value: &AnyScalar) -> String {
    let short = brief(value);
    if !short.contains(['/', '…']) {
        return short;
    }
    let decimal = rounded(value, DIGITS, PLAIN);
    let equal = BigRational::parse_decimal(&decimal).ok() == value.to_rational();
    format!("{short} {} {decimal}", if equal { '=' } else { '≈' })
}

/// A number inside a formula: a float as a decimal, a fraction alone.
pub fn brief(value: &AnyScalar) -> String {
    if let AnyScalar::Float(_) = value {
        return rounded(value, DIGITS, PLAIN);
    }
    let shorten = |integer: &str| match integer.trim_start_matches('-').len() {
        ..=LONGEST_INTEGER => integer.to_owned(),
        length => format!(
            "{}…({length} digits)",
            &integer[..integer.len() - length + KEPT_DIGITS]
        ),
    };
    let parts: Vec<_> = value.to_string().split('/').map(shorten).collect();
    parts.join("/")
}

/// A decimal of so many digits, with an exponent unless its power of ten is in `plain`.
pub fn rounded(value: &AnyScalar, digits: usize, plain: Range<i64>) -> String {
    let decimal = match value {
        AnyScalar::Exact(fraction) => Some(Decimal::rounded(fraction, digits)),
        _ => Decimal::of_float(value.to_float(), Some(digits)),
    };
    match decimal {
        Some(decimal) if plain.contains(&decimal.order()) => decimal.plain(),
        Some(decimal) => decimal.scientific(),
        None => value.to_string(),
    }
}

/// How well a proof holds, to follow a verb.
pub fn how_well(accuracy: Accuracy) -> String {
    match (accuracy.grade(), accuracy.error()) {
        (Grade::Exact, _) => "exactly".to_owned(),
        (grade, 0.0) => format!("within a {grade} tolerance (relative error 0)"),
        (grade, error) => format!("within a {grade} tolerance (relative error {error:.1e})"),
    }
}

/// A model's size, from its columns, rows and nonzeros.
pub fn size([columns, rows, nonzeros]: [usize; 3]) -> String {
    let counts = [
        (columns, "variable"),
        (rows, "constraint"),
        (nonzeros, "nonzero"),
    ];
    counts.map(|(amount, noun)| count(amount, noun)).join(", ")
}

/// A count and its noun: `1 variable`, `2 variables`.
pub fn count(amount: impl ToString, noun: &str) -> String {
    let amount = amount.to_string();
    format!("{amount} {noun}{}", if amount == "1" { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_keep_ten_digits() {
        let cases = [
            (-0.0, "0"),
            (140.0, "140"),
            (0.1 + 0.2, "0.3"),
            (-2.0 / 3.0, "-0.6666666667"),
            (99.999_999_999_9, "100"),
            (1.5e-9, "1.5e-9"),
            (1e20, "1e20"),
        ];
        for (value, text) in cases {
            assert_eq!(show(&AnyScalar::shown(&value)), text);
        }
    }

    #[test]
    fn fractions_stand_beside_their_decimals() {
        let exact = |text| BigRational::parse_decimal(text).unwrap();
        let cases = [
            (exact("-7"), "-7"),
            (exact("9.2"), "46/5 = 9.2"),
            (exact("-1") / exact("3"), "-1/3 ≈ -0.3333333333"),
            (exact("1e400"), "100000…(401 digits) = 1e400"),
            (
                exact("2e-400") / exact("3"),
                "1/150000…(401 digits) ≈ 6.666666667e-401",
            ),
        ];
        for (value, text) in cases {
            assert_eq!(show(&AnyScalar::shown(&value)), text);
        }
    }
}
