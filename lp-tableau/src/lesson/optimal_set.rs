//! Whether the optimum is unique, and if it is not, all the optimal points.

use lp_model::internal::AnyScalar;
use num_traits::Zero;

use super::phrases::{either, number, plural};
use super::{Narrator, Step, name};
use crate::render::{Block, Line, Table, say};
use crate::stepping::{Face, Optima};

impl Narrator<'_> {
    pub(super) fn other_optima(&self, step: &Step) -> Vec<Block> {
        let row = self.objective_row();
        let mut blocks = vec![match self.analysis.optima() {
            Optima::Unique if self.costly(step).is_empty() => Block::Reason(say!(
                "No other point is feasible, so the optimum is unique."
            )),
            Optima::Unique => Block::Reason(say!(
                "Any move from here makes {} worse, so the optimum is unique.",
                self.model.z()
            )),
            Optima::Blocked(columns) => Block::Remark(say!(
                "The {} has a zero for {}, which looks like a second optimum. But this vertex is \
                 degenerate: any such move would make a basic variable that is already $0$ \
                 negative. The optimum is unique.",
                row,
                Line::list(columns.iter().map(|&column| name(step, column))),
            )),
            Optima::Another(column, point) => Block::Remark(say!(
                "There are other optima. The {} has a zero for {}, and there is room to raise it. \
                 That leads to {}, which is optimal too, as is every point between the two.",
                row,
                name(step, *column),
                self.model.point(point),
            )),
            Optima::Unknown => return Vec::new(),
        }];
        if let Some(face) = self.analysis.face() {
            let costly = self.costly(step).into_iter();
            let zeros = Line::list(costly.map(|column| say!("${} = 0$", name(step, column))));
            let test = match zeros.is_empty() {
                true => say!("Every feasible point is optimal."),
                false => say!("A feasible point is optimal just when it has {}.", zeros),
            };
            let (shape, working) = self.shape(face);
            blocks.push(Block::Reason(say!("{} {}", test, shape)));
            blocks.push(Block::Working(working));
        }
        blocks
    }

    /// The optimal set as a segment or a ray if it is one, and otherwise by its vertices and directions.
    fn shape(&self, face: &Face) -> (Line, Table) {
        let t = self.parameter();
        let along = |start, rates: &[AnyScalar], shape| {
            let sentence = "The whole optimal set is {}:";
            let shape = say!(shape, Line::variable(&t));
            (say!(sentence, shape), self.model.along(start, rates, &t).0)
        };
        match (&face.vertices[..], &face.rays[..]) {
            _ if face.is_cut_off => {}
            ([from, to], []) => {
                let rates: Vec<_> = to
                    .iter()
                    .zip(from)
                    .map(|(to, from)| to.clone() - from)
                    .collect();
                return along(from, &rates, "this segment, for $0 <= {} <= 1$");
            }
            ([from], [ray]) => return along(from, ray, "this ray, for ${} >= 0$"),
            ([from], [ray, _]) if face.has_line => {
                return along(from, ray, "this line, for any {}");
            }
            _ => {}
        }

        let points = either(face.has_line, "point", "vertex");
        let (count, rays) = (face.vertices.len(), face.rays.len());
        let start = match count {
            1 => say!("this {}", points),
            _ => say!(
                "every weighted average of these {}, with weights $>= 0$ that add up to $1$",
                either(face.has_line, "points", "vertices")
            ),
        };
        let onward = match rays {
            0 => "",
            _ => plural(
                rays,
                ", plus any nonnegative multiple of the direction",
                ", plus any nonnegative multiples of the directions",
            ),
        };
        let sentence = either(
            face.is_cut_off,
            "The search for them all was cut short. The optimal set holds at least {}{}:",
            "The whole optimal set is {}{}:",
        );
        let mut rows = Vec::new();
        for (kind, list) in [(points, &face.vertices), ("direction", &face.rays)] {
            for (count, values) in (1..).zip(list) {
                let cells = self
                    .model
                    .order
                    .iter()
                    .map(|id| number(&values[id.index()]));
                rows.push(
                    [say!("{} {}", kind, count)]
                        .into_iter()
                        .chain(cells)
                        .collect(),
                );
            }
        }
        let names = self.model.order.iter().map(|&id| self.model.variable(id));
        let headings = [Line::default()].into_iter().chain(names).collect();
        (
            say!(sentence, start, onward),
            Table::grid(headings, rows, &[1]),
        )
    }

    /// The nonbasic columns that would make the objective worse.
    pub(super) fn costly(&self, step: &Step) -> Vec<usize> {
        let costs = |&column: &usize| {
            !self.is_artificial(step, column) && !step.objective_row()[column].constant().is_zero()
        };
        step.nonbasic().filter(costs).collect()
    }
}
