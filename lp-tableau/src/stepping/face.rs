//! The whole optimal set, by its vertices and its extreme directions.
//!
//! Pivots on columns of zero cost lead from one optimal basis to every other, and a column that no
//! row limits is a direction. A free variable limits nothing, so each is first made basic, or else
//! found to move along a whole line, which counts as two directions.

use std::collections::{HashSet, VecDeque};

use lp_model::internal::AnyScalar;
use lp_model::{Column, Row, Scalar};

use super::{Stepper, number_text};
use crate::engine::{Engine, shown};

/// More vertices or directions than this are more than anyone reads.
const MOST_LISTED: usize = 24;
/// The search ends once the tableaus that it has visited hold about this many entries.
const MOST_ENTRIES: usize = 500_000;

/// Points and directions are by column of the original problem.
#[derive(Default)]
pub(crate) struct Face {
    pub(crate) vertices: Vec<Vec<AnyScalar>>,
    pub(crate) rays: Vec<Vec<AnyScalar>>,
    /// There are then no true vertices, and those listed are of a cut across the line.
    pub(crate) has_line: bool,
    pub(crate) is_cut_off: bool,
    /// What has been listed, as it reads, with each direction scaled to a largest entry of one.
    known: HashSet<(bool, Vec<String>)>,
}

impl Face {
    fn add<S: Scalar>(&mut self, values: &[S], is_ray: bool) {
        let sizes = values.iter().map(S::abs).filter(|_| is_ray);
        let scale = sizes.reduce(|a, b| if b > a { b } else { a });
        let scale = scale.filter(|size| !size.is_zero()).unwrap_or_else(S::one);
        let text = |value: &S| number_text(&AnyScalar::shown(&(value.clone() / &scale)));
        let list = if is_ray {
            &mut self.rays
        } else {
            &mut self.vertices
        };
        if self
            .known
            .insert((is_ray, values.iter().map(text).collect()))
        {
            list.push(shown(values));
            self.is_cut_off |= list.len() > MOST_LISTED;
            list.truncate(MOST_LISTED);
        }
    }

    fn add_ray<S: Scalar>(&mut self, engine: &Engine<S>, column: Column) {
        self.add(
            &engine.grid.layout.form.direction(&engine.edge(column)),
            true,
        );
    }
}

/// The rows that first stop `column`, when a free variable may take any value.
fn blocking_rows<S: Scalar>(engine: &Engine<S>, column: Column) -> Vec<Row> {
    let grid = &engine.grid;
    grid.blocking_among(column, |row| grid.layout.twin(grid.basic(row)).is_none())
}

impl<S: Scalar> Stepper<S> {
    /// For the present tableau, which is optimal.
    pub(crate) fn face(&self) -> Face {
        let (mut engine, mut face) = (self.engine.clone(), Face::default());
        let layout = &self.engine.grid.layout;
        let costless = layout.standard().columns();
        let (free, bounded): (Vec<_>, Vec<_>) = costless
            .filter(|&column| engine.cost_sign(column) == 0)
            .partition(|&column| layout.twin(column).is_some());
        for parts in free.chunks(2) {
            if parts.iter().any(|part| engine.grid.basis.contains(part)) {
                continue;
            }
            let pivot = |&part: &Column| Some((*blocking_rows(&engine, part).first()?, part));
            if let Some((row, part)) = parts.iter().find_map(pivot) {
                engine.grid.pivot(row, part);
            } else {
                face.has_line = true;
                parts.iter().for_each(|&part| face.add_ray(&engine, part));
            }
        }

        let sorted = |mut basis: Vec<Column>| {
            basis.sort_unstable();
            basis
        };
        let most_bases = MOST_ENTRIES / (1 + engine.grid.basis.len() * engine.grid.width());
        let mut seen = HashSet::from([sorted(engine.grid.basis.clone())]);
        let mut queue = VecDeque::from([engine]);
        while let Some(engine) = queue.pop_front() {
            let grid = &engine.grid;
            face.add(&layout.form.point(&grid.clean_values()), false);
            for &column in bounded.iter().filter(|id| !grid.basis.contains(id)) {
                if face.is_cut_off {
                    break;
                }
                let rows = blocking_rows(&engine, column);
                if rows.is_empty() {
                    face.add_ray(&engine, column);
                }
                for row in rows {
                    let mut basis = grid.basis.clone();
                    basis[row.index()] = column;
                    if seen.insert(sorted(basis)) {
                        let mut next = engine.clone();
                        next.grid.pivot(row, column);
                        queue.push_back(next);
                    }
                }
                face.is_cut_off |= seen.len() > most_bases.max(2);
            }
        }
        face
    }
}
