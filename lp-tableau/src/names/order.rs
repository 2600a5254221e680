//! The order of numbered names.
//!
//! Names that differ only in their numbers are a family. A family that is out of order gathers, in
//! order, where its first member stood. All other names keep their order.

use std::collections::HashMap;

/// A name's text between its numbers, and its numbers in a form that compares by size.
fn split(name: &str) -> (Vec<&str>, Vec<(usize, &str)>) {
    let is_digit = |c: char| c.is_ascii_digit();
    let words = name.split(is_digit).filter(|word| !word.is_empty());
    let numbers = name.split(|c| !is_digit(c)).filter(|run| !run.is_empty());
    let numbers = numbers.map(|run| run.trim_start_matches('0'));
    let by_size = numbers.map(|digits| (digits.len(), digits));
    (words.collect(), by_size.collect())
}

/// The places of `names`, in the order in which a book would list them.
pub(super) fn numbered(names: &[&str]) -> Vec<usize> {
    let parts: Vec<_> = names.iter().map(|name| split(name)).collect();
    let mut families: HashMap<_, Vec<usize>> = HashMap::new();
    for (place, (words, numbers)) in parts.iter().enumerate() {
        let family = families.entry((words, numbers.len())).or_default();
        family.push(place);
    }
    let numbers = |place: usize| &parts[place].1;
    let mut anchors: Vec<_> = (0..names.len()).collect();
    for family in families.values() {
        if !family.is_sorted_by_key(|&place| numbers(place)) {
            family.iter().for_each(|&place| anchors[place] = family[0]);
        }
    }
    let mut places: Vec<_> = (0..names.len()).collect();
    places.sort_by_key(|&place| (anchors[place], numbers(place)));
    places
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_family_that_is_out_of_order_moves() {
        for (given, wanted) in [
            ("u1 u4 u2 u3", "u1 u2 u3 u4"),
            ("x10 b x9 a x02", "x02 x9 x10 b a"),
            ("t x1 u1 x2 u2", "t x1 u1 x2 u2"),
            ("x1 x3 s1 x2 s2", "x1 x2 x3 s1 s2"),
            ("x_{2,1} x_{1,12} x_{1,2}", "x_{1,2} x_{1,12} x_{2,1}"),
            ("y x", "y x"),
        ] {
            let names: Vec<_> = given.split(' ').collect();
            let sorted = super::numbered(&names).into_iter().map(|at| names[at]);
            assert_eq!(sorted.collect::<Vec<_>>().join(" "), wanted);
        }
    }
}
