//! The basic solutions of the standard form: set as many variables to zero as the equations leave
//! open, and solve for the rest.
//!
//! A free variable is kept whole and is never set to zero, since no constraint stands there.

use lp_model::internal::AnyScalar;
use lp_model::{Column, ColumnOrigin};
use num_traits::{One, Signed, Zero};

use super::dot;
use super::echelon::Echelon;
use crate::engine::Layout;

/// However many lines are asked for, the table ends at about this many numbers.
const MOST_NUMBERS: usize = 200_000;

/// One choice of the variables to set to zero.
pub(crate) struct Choice {
    pub(crate) nonbasic: Vec<Column>,
    /// `None` if the other columns are dependent.
    pub(crate) corner: Option<Corner>,
}

pub(crate) struct Corner {
    /// The same for each choice that gives this point.
    pub(crate) label: String,
    /// By column of the standard form.
    pub(crate) values: Vec<AnyScalar>,
    /// By column of the model.
    pub(crate) point: Vec<AnyScalar>,
    pub(crate) objective: AnyScalar,
    pub(crate) is_feasible: bool,
}

pub(crate) struct Corners {
    /// The columns that are solved for or set to zero.
    pub(crate) columns: Vec<Column>,
    /// How many of them belong to free variables.
    pub(crate) free: usize,
    /// How many equations are independent, or `None` if they contradict each other.
    pub(crate) rank: Option<usize>,
    /// The free variables' columns are dependent, so a line lies within the equations.
    pub(crate) has_line: bool,
    /// How many choices there are.
    pub(crate) total: AnyScalar,
    pub(crate) choices: Vec<Choice>,
    pub(crate) is_complete: bool,
}

impl Corners {
    pub(super) fn new(layout: &Layout<AnyScalar>, most: usize) -> Self {
        let standard = layout.standard();
        let width = standard.column_count();
        let mut equations = vec![vec![AnyScalar::zero(); width]; standard.row_count()];
        for column in standard.columns() {
            for (row, entry) in &layout.columns[column.index()] {
                equations[row.index()][column.index()] = entry.clone();
            }
        }
        (equations.iter_mut().zip(&layout.right_sides))
            .for_each(|(row, side)| row.push(side.clone()));
        let mut echelon = Echelon::new(equations, width);

        let is_kept =
            |&id: &Column| !matches!(layout.origin(id), Some(ColumnOrigin::NegativePart(_)));
        let columns: Vec<_> = standard.columns().filter(is_kept).collect();
        let (free, bounded): (Vec<_>, Vec<_>) =
            columns.iter().partition(|&&id| layout.twin(id).is_some());
        let mask = |basic: &[Column], nonbasic: &[Column]| {
            let mut is_basic = vec![false; width];
            basic.iter().for_each(|id| is_basic[id.index()] = true);
            nonbasic.iter().for_each(|id| is_basic[id.index()] = false);
            is_basic
        };
        let mut corners = Self {
            columns: columns.clone(),
            free: free.len(),
            rank: echelon.solution().map(|_| echelon.rank()),
            has_line: !echelon.make_basic(&mask(&free, &[])),
            total: AnyScalar::zero(),
            choices: Vec::new(),
            is_complete: true,
        };
        let Some(rank) = corners.rank.filter(|_| !corners.has_line) else {
            return corners;
        };
        let zeros = columns.len() - rank;
        corners.total = binomial(bounded.len(), zeros);
        for places in combinations(bounded.len(), zeros) {
            if corners.choices.len() >= most.min(1 + MOST_NUMBERS / (1 + width)) {
                corners.is_complete = false;
                break;
            }
            let nonbasic: Vec<_> = places.iter().map(|&place| bounded[place]).collect();
            let is_basis = echelon.make_basic(&mask(&columns, &nonbasic));
            let values = is_basis.then(|| echelon.solution()).flatten();
            let corner = values.map(|values| corners.corner(layout, &bounded, values));
            corners.choices.push(Choice { nonbasic, corner });
        }
        corners
    }

    fn corner(
        &self,
        layout: &Layout<AnyScalar>,
        bounded: &[Column],
        values: Vec<AnyScalar>,
    ) -> Corner {
        let (standard, known) = (layout.standard(), self.distinct());
        let earlier = known.iter().position(|own| own.values == values);
        let is_negative = |id: &Column| values[id.index()].is_negative();
        Corner {
            label: label(earlier.unwrap_or(known.len())),
            point: layout.form.point(&values),
            objective: dot(standard.costs(), &values) + standard.objective_constant(),
            is_feasible: !bounded.iter().any(is_negative),
            values,
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Corner> {
        self.choices.iter().filter_map(|own| own.corner.as_ref())
    }

    /// Each point once, in the order of their labels.
    pub(crate) fn distinct(&self) -> Vec<&Corner> {
        let mut labels = std::collections::HashSet::new();
        self.all().filter(|own| labels.insert(&own.label)).collect()
    }
}

/// `A` to `Z`, then `AA` and so on.
fn label(index: usize) -> String {
    let start = (index / 26).checked_sub(1).map_or(String::new(), label);
    format!("{start}{}", char::from(b'A' + (index % 26) as u8))
}

fn binomial(of: usize, chosen: usize) -> AnyScalar {
    let whole = |count: usize| AnyScalar::from(lp_model::BigRational::from_integer(count.into()));
    let factors = 0..chosen.min(of - chosen);
    factors.fold(AnyScalar::one(), |product, k| {
        product * whole(of - k) / whole(k + 1)
    })
}

/// The sets of `chosen` places among `of`, in lexicographic order.
fn combinations(of: usize, chosen: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..chosen).collect()), move |places: &Vec<usize>| {
        let moved = (0..chosen).rfind(|&at| places[at] < of - chosen + at)?;
        let rest = (places[moved] + 1..).take(chosen - moved);
        Some(places[..moved].iter().copied().chain(rest).collect())
    })
}
