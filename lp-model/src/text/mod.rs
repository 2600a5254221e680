//! Numbers, names and proofs as text, for this project's crates and front ends.

mod decimal;
mod number;
pub mod proof;

use std::borrow::Cow;

use num_traits::Zero;

use crate::{BigRational, Scalar};
pub use decimal::Decimal;
pub use number::{brief, count, how_well, rounded, show, size};

/// Reads a decimal, or one decimal over another.
///
/// # Errors
/// The text is neither, or divides by zero. The error says which.
pub fn parse_fraction(text: &str) -> Result<BigRational, String> {
    let text = text.trim();
    let decimal = |part: &str| {
        BigRational::parse_decimal(&part.trim().replace('−', "-"))
            .map_err(|cause| format!("{text:?}: {cause}"))
    };
    match text.split_once('/') {
        None => decimal(text),
        Some((_, below)) if decimal(below)?.is_zero() => Err(format!("{text:?} divides by zero")),
        Some((above, below)) => Ok(decimal(above)? / decimal(below)?),
    }
}

/// Control characters, and those that reorder or break a line.
#[inline]
pub fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` with each unprintable character spelled out, as in `\u{1b}`.
pub fn escape(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::new();
    for character in text.chars() {
        if is_unprintable(character) {
            escaped.extend(character.escape_unicode());
        } else {
            escaped.push(character);
        }
    }
    Cow::Owned(escaped)
}
