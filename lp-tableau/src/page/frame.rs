//! The box that a picture shows, chosen to hold what matters in it.

use super::geometry::{EPSILON, HalfSpace, Vector, along, clip, dot, meet, plus};

/// A point is worth widening the frame for if it lies within this many of the region's own sizes:
/// where a wall crosses an axis, and where a lesson has labelled a corner.
const INTERCEPT_REACH: f64 = 1.7;
const CORNER_REACH: f64 = 4.0;
/// The share of the frame to spare around a region that it holds whole, and around one that goes on.
const CLOSED_MARGIN: f64 = 0.18;
const OPEN_MARGIN: f64 = 0.5;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) low: Vector,
    pub(super) size: Vector,
}

impl Frame {
    /// A frame that holds the vertices, the `path` and a `ray` from its end, with the `corners`
    /// that are near, and enough more to show what is open or empty.
    pub(super) fn new(
        walls: &[HalfSpace],
        flat: bool,
        path: &[Vector],
        corners: &[Vector],
        ray: Option<Vector>,
    ) -> Self {
        let (mut points, intercepts) = landmarks(walls, flat);
        let has_vertices = points.len() > 1;
        points.extend(path);
        let last = points[points.len() - 1];
        let near = Self::around(&points, 0.0);
        let is_shown = |point: Vector, from: f64, to: f64| {
            !has_vertices || (flat && near.point(point).iter().all(|at| (from..to).contains(at)))
        };
        points.extend(
            intercepts
                .iter()
                .filter(|&&own| is_shown(own, 0.0, INTERCEPT_REACH)),
        );
        points.extend(
            corners
                .iter()
                .filter(|&&own| is_shown(own, 1.0 - CORNER_REACH, CORNER_REACH)),
        );
        if let Some(ray) = ray {
            let size = Self::around(&points, 0.0).size;
            let reach = (0..3).map(|axis| (size[axis] / ray[axis]).abs());
            points.push(plus(last, reach.fold(f64::INFINITY, f64::min), ray));
        }
        let close = Self::around(&points, CLOSED_MARGIN);
        let walls = || walls.iter().map(|&wall| close.half_space(wall));
        let is_open = walls()
            .flat_map(|wall| clip(wall.outline(flat), walls()))
            .any(|corner| corner.iter().any(|&place| place > 1.0 - EPSILON));
        let mut frame = Self::around(&points, if is_open { OPEN_MARGIN } else { CLOSED_MARGIN });
        if flat {
            (frame.low[2], frame.size[2]) = (0.0, 1.0);
        }
        frame
    }

    /// The box around `points` and the origin, with a share of its size to spare.
    fn around(points: &[Vector], spare: f64) -> Self {
        let ends = [0, 1, 2].map(|axis| {
            points.iter().fold((0.0f64, 0.0f64), |(low, high), point| {
                (low.min(point[axis]), high.max(point[axis]))
            })
        });
        let spans = ends.map(|(low, high)| high - low);
        let widest = spans.into_iter().fold(0.0, f64::max);
        let is_visible = |&span: &f64| span > EPSILON * widest;
        let spans = spans.map(|span| [span, widest].into_iter().find(is_visible).unwrap_or(1.0));
        let below =
            [0, 1, 2].map(|axis| spans[axis] * if ends[axis].0 < 0.0 { spare } else { 0.1 });
        Self {
            low: [0, 1, 2].map(|axis| ends[axis].0 - below[axis]),
            size: [0, 1, 2].map(|axis| below[axis] + spans[axis] * (1.0 + spare)),
        }
    }

    pub(super) fn point(&self, point: Vector) -> Vector {
        [0, 1, 2].map(|axis| (point[axis] - self.low[axis]) / self.size[axis])
    }

    pub(super) fn half_space(&self, of: HalfSpace) -> HalfSpace {
        let normal = [0, 1, 2].map(|axis| of.normal[axis] * self.size[axis]);
        HalfSpace::new(normal, -of.excess(self.low))
    }
}

/// The vertices of the region, and where the walls cross the axes.
fn landmarks(all: &[HalfSpace], flat: bool) -> (Vec<Vector>, Vec<Vector>) {
    let is_feasible = |point: &Vector| {
        all.iter().all(|side| {
            side.excess(*point) <= EPSILON * (side.offset.abs() + dot(*point, *point).sqrt())
        })
    };
    let floor = [HalfSpace::new(along(2, 1.0), 0.0)];
    let (mut vertices, mut intercepts) = (Vec::new(), Vec::new());
    for (first, a) in all.iter().enumerate() {
        for (second, b) in all.iter().enumerate().skip(first + 1) {
            let thirds = if flat { &floor[..] } else { &all[second + 1..] };
            let corners = thirds.iter().filter_map(|c| meet([a, b, c]));
            vertices.extend(corners.filter(is_feasible));
        }
        let crossed = (0..3).filter(|&axis| a.normal[axis].abs() > EPSILON);
        intercepts.extend(crossed.map(|axis| along(axis, a.offset / a.normal[axis])));
    }
    (vertices, intercepts)
}
