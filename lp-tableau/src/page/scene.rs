//! The geometry of a problem in two or three variables, ready to be drawn.
//!
//! All of it is given in a frame that the picture fills: each axis runs from 0 to 1.

use lp_model::internal::AnyScalar;
use lp_model::{Scalar, Solution};
use num_traits::Zero;
use serde::Serialize;

use super::frame::Frame;
use super::geometry::{EPSILON, HalfSpace, Vector, along, clip, dot, plus};
use super::space::Space;
use crate::analysis::{Corner, Corners};
use crate::lesson::Narrator;
use crate::render::{Line, unicode};
use crate::stepping::{Step, number_text};

/// Finding the vertices takes the fourth power of this, and more walls could not be told apart.
const MOST_WALLS: usize = 120;

/// The feasible region, the constraints and the path of the method, for a page to draw.
///
/// It is read by serialising it. What it serialises to serves [`Stepper::page`](crate::Stepper::page),
/// and is not a stored format.
#[derive(Clone, Debug, Serialize)]
pub struct Scene {
    axes: Vec<String>,
    /// The model's values at the frame's corners.
    low: Vector,
    high: Vector,
    walls: Vec<Wall>,
    /// The corners of a flat region.
    region: Vec<Vector>,
    is_empty: bool,
    /// The direction in which the objective improves fastest.
    uphill: Vector,
    stops: Vec<Stop>,
    /// A point further along the unbounded direction.
    ray: Option<Vector>,
    /// The corners of the optimal set, if it has more than one point.
    optimal: Vec<Vector>,
    /// The basic solutions that a lesson lists, with their labels.
    corners: Vec<(String, Stop)>,
    /// The point that a lesson asks about, and a better one.
    asked: Option<Stop>,
    better: Option<Vector>,
}

/// One side of a constraint or a bound.
#[derive(Clone, Debug, Serialize)]
struct Wall {
    /// Empty for a bound.
    name: String,
    /// Empty for a bound at zero, which an axis shows.
    formula: String,
    /// Both sides of a constraint are in one group.
    group: usize,
    equation: bool,
    /// Points out of the region.
    normal: Vector,
    outline: Vec<Vector>,
    /// The part of the outline that bounds the region.
    face: Vec<Vector>,
}

/// Where a step stands, or another point of interest.
#[derive(Clone, Debug, Serialize)]
struct Stop {
    point: Vector,
    place: String,
    feasible: bool,
    /// The walls that the point lies on.
    tight: Vec<usize>,
    /// The points with the same objective value, except in phase 1.
    level: Vec<Vector>,
    objective: String,
}

/// A wall in the model's own coordinates.
struct Side {
    name: String,
    formula: String,
    group: usize,
    equation: bool,
    half_space: HalfSpace,
}

impl Side {
    fn half_spaces(&self) -> impl Iterator<Item = HalfSpace> + Clone + use<> {
        [self.half_space]
            .into_iter()
            .chain(self.equation.then(|| self.half_space.opposite()))
    }
}

fn vector(values: &[AnyScalar]) -> Vector {
    [0, 1, 2].map(|axis| values.get(axis).map_or(0.0, AnyScalar::to_float))
}

/// The problem within its frame.
struct Picture<'a> {
    space: &'a Space,
    frame: Frame,
    sides: Vec<Side>,
    uphill: Vector,
}

impl Picture<'_> {
    fn is_flat(&self) -> bool {
        self.space.axes.len() == 2
    }

    /// The part of a shape that is feasible.
    fn inside(&self, shape: Vec<Vector>) -> Vec<Vector> {
        clip(shape, self.sides.iter().flat_map(Side::half_spaces))
    }

    fn point(&self, values: &[AnyScalar]) -> Vector {
        self.frame.point(vector(&self.space.project(values)))
    }

    fn wall(&self, side: &Side) -> Wall {
        let outline = side.half_space.outline(self.is_flat());
        Wall {
            name: side.name.clone(),
            formula: side.formula.clone(),
            group: side.group,
            equation: side.equation,
            normal: side.half_space.normal,
            face: self.inside(outline.clone()),
            outline,
        }
    }

    /// A point by column, with the objective's value there if its level is to be drawn.
    fn stop(&self, values: &[AnyScalar], feasible: bool, objective: Option<Line>) -> Stop {
        let point = self.point(values);
        let coordinates = self.space.project(values);
        let coordinates: Vec<_> = coordinates.iter().map(number_text).collect();
        let is_tight = |&side: &usize| self.sides[side].half_space.excess(point).abs() <= EPSILON;
        let level = HalfSpace::new(self.uphill, dot(self.uphill, point));
        Stop {
            point,
            place: format!("({})", coordinates.join(", ").replace('-', "−")),
            feasible,
            tight: (0..self.sides.len()).filter(is_tight).collect(),
            level: (objective.as_ref()).map_or(Vec::new(), |_| level.outline(self.is_flat())),
            objective: unicode(&objective.unwrap_or_default()),
        }
    }

    /// Where a direction from `start` nears the edge of the frame.
    fn far_along(&self, start: Vector, ray: Vector) -> Vector {
        let direction = [0, 1, 2].map(|axis| ray[axis] / self.frame.size[axis]);
        let edge = direction.map(|rate| if rate < 0.0 { 0.02 } else { 0.98 });
        let room = |axis: usize| ((edge[axis] - start[axis]) / direction[axis]).abs();
        plus(
            start,
            (0..3).map(room).fold(f64::INFINITY, f64::min),
            direction,
        )
    }
}

impl Narrator<'_> {
    pub(super) fn scene(&self) -> Option<Scene> {
        let (model, solution) = (&self.model, self.solution());
        let space = &Space::new(model).filter(|_| model.problem.row_count() <= MOST_WALLS)?;
        let place = |values: &[AnyScalar]| vector(&space.project(values));
        let corners = self
            .analysis
            .corners()
            .map(Corners::distinct)
            .unwrap_or_default();
        let (asked, better) = self.asked_point();
        let proof = solution.and_then(Solution::unboundedness);
        let ray = proof.map(|proof| place(proof.ray()));

        let mut path: Vec<_> = asked
            .iter()
            .map(|own| &own.0)
            .chain(&better)
            .map(|own| place(own))
            .collect();
        path.extend(self.steps().map(|step| place(step.point())));
        let labelled: Vec<_> = corners.iter().map(|own| place(&own.point)).collect();
        let (flat, mut sides) = (space.axes.len() == 2, self.sides(space));
        let walls: Vec<_> = sides.iter().flat_map(Side::half_spaces).collect();
        let frame = Frame::new(&walls, flat, &path, &labelled, ray);
        for side in &mut sides {
            side.half_space = frame.half_space(side.half_space);
        }
        let way = if model.minimises() { -1.0 } else { 1.0 };
        let gradient = vector(&space.costs).map(|cost| way * cost);
        let uphill = frame.half_space(HalfSpace::new(gradient, 0.0)).normal;
        let picture = Picture {
            space,
            frame,
            sides,
            uphill,
        };

        let stop = |step: Step<AnyScalar>| {
            let has_level = step.phase() == 2 && step.objective_value().multiple_of_m().is_zero();
            let objective = has_level.then(|| self.objective_value(&step));
            picture.stop(step.point(), step.feasible, objective)
        };
        let stops: Vec<_> = self.steps().map(stop).collect();
        let last = stops.last()?;
        let corner = |own: &&Corner| {
            (
                own.label.clone(),
                picture.stop(&own.point, own.is_feasible, None),
            )
        };
        let square = vec![[0.0; 3], along(0, 1.0), [1.0, 1.0, 0.0], along(1, 1.0)];
        let region = picture.inside(if flat { square } else { Vec::new() });
        let scene = Scene {
            axes: (space.axes.iter().map(|&id| unicode(&model.variable(id)))).collect(),
            low: frame.low,
            high: plus(frame.low, 1.0, frame.size),
            walls: picture
                .sides
                .iter()
                .map(|side| picture.wall(side))
                .collect(),
            is_empty: solution.and_then(Solution::infeasibility).is_some(),
            ray: ray.map(|ray| picture.far_along(last.point, ray)),
            optimal: (self.analysis.face())
                .map_or(Vec::new(), |_| picture.inside(last.level.clone())),
            corners: corners.iter().map(corner).collect(),
            asked: asked.map(|(point, value)| picture.stop(&point, value.is_some(), value)),
            better: better.map(|own| picture.point(&own)),
            region,
            uphill,
            stops,
        };
        scene.is_finite().then_some(scene)
    }

    fn sides(&self, space: &Space) -> Vec<Side> {
        let mut sides = Vec::new();
        for (group, own) in space.restrictions.iter().enumerate() {
            let equation = own.bounds.is_fixed();
            let lower = own.bounds.lower().filter(|_| !equation);
            let at_most = if equation { "=" } else { "<=" };
            for (sign, relation, side) in [(-1.0, ">=", lower), (1.0, at_most, own.bounds.upper())]
            {
                let Some(side) = side else { continue };
                let terms: Vec<_> = space.axes.iter().copied().zip(&own.coefficients).collect();
                let formula = self.model.comparison(&terms, relation, side);
                let is_axis = own.row.is_none() && side.is_zero();
                let normal = vector(&own.coefficients).map(|entry| sign * entry);
                sides.push(Side {
                    name: unicode(
                        &own.row
                            .map(|row| self.model.constraint(row))
                            .unwrap_or_default(),
                    ),
                    formula: if is_axis {
                        String::new()
                    } else {
                        unicode(&formula)
                    },
                    group,
                    equation,
                    half_space: HalfSpace::new(normal, sign * side.to_float()),
                });
            }
        }
        sides
    }
}

impl Scene {
    fn is_finite(&self) -> bool {
        let corners = self.corners.iter().map(|own| &own.1);
        let stops = self.stops.iter().chain(&self.asked).chain(corners);
        let mut vectors = vec![self.low, self.high, self.uphill];
        vectors.extend(self.walls.iter().map(|wall| wall.normal));
        vectors.extend(
            stops
                .map(|stop| stop.point)
                .chain(self.ray)
                .chain(self.better),
        );
        vectors.into_iter().flatten().all(f64::is_finite)
    }
}
