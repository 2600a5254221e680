//! Mathematics in ASCII, taken apart for the formats that build fractions up.

/// A stretch of mathematics.
#[derive(Debug, PartialEq)]
pub(super) enum Piece<'a> {
    Signs(&'a str),
    Fraction(&'a str, &'a str),
    /// A bracket that a built-up fraction does not need, as in `(2/3)M`.
    Bracket(&'a str),
}

pub(super) fn pieces(math: &str) -> Vec<Piece<'_>> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (mut pieces, mut rest) = (Vec::new(), math);
    while let Some((before, after)) = rest.split_once('/') {
        let (signs, above) = before.split_at(before.trim_end_matches(is_digit).len());
        let (below, after) = after.split_at(after.len() - after.trim_start_matches(is_digit).len());
        let fraction = Piece::Fraction(above, below);
        rest = match signs.strip_suffix('(').filter(|_| after.starts_with(")M")) {
            Some(signs) => {
                let [open, close] = ["(", ")"].map(Piece::Bracket);
                pieces.extend([Piece::Signs(signs), open, fraction, close]);
                &after[1..]
            }
            None => {
                pieces.extend([Piece::Signs(signs), fraction]);
                after
            }
        };
    }
    pieces.push(Piece::Signs(rest));
    pieces
}

/// Whether a number can stand in a built-up division as it is.
pub(super) fn is_simple(number: &str) -> bool {
    !number.contains(['/', '-', '+'])
}

/// A division on one line: `120/4`, or `(7/3)/(5/12)`.
pub(super) fn inline_division(above: &str, below: &str) -> String {
    let operand = |number: &str| match is_simple(number) {
        true => number.to_owned(),
        false => format!("({number})"),
    };
    format!("{}/{}", operand(above), operand(below))
}

/// Mathematics with its ASCII relations and arrows as single characters.
pub(super) fn symbols(math: &str) -> String {
    math.replace("<=", "≤")
        .replace(">=", "≥")
        .replace("<-", "←")
}

/// The LaTeX command for a Greek letter that does not look like a Latin one.
pub(super) fn greek(letter: &str) -> Option<&'static str> {
    const LETTERS: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    const COMMANDS: &str = "\
        alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma \
        tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";
    let place = LETTERS.chars().position(|own| letter.chars().eq([own]))?;
    COMMANDS.split(' ').nth(place)
}

#[cfg(test)]
mod tests {
    use super::Piece::{Bracket, Fraction, Signs};
    use super::*;

    #[test]
    fn only_a_factor_of_m_loses_its_brackets() {
        let with_m = [Bracket("("), Fraction("2", "3"), Bracket(")"), Signs("M")];
        assert_eq!(pieces("1-(2/3)M")[1..], with_m);
        assert_eq!(
            pieces("4(1/2)"),
            [Signs("4("), Fraction("1", "2"), Signs(")")]
        );
        assert_eq!([greek("λ"), greek("Ω")], [Some("lambda"), Some("Omega")]);
    }
}
