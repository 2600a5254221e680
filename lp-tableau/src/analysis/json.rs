//! The lessons as data. Exact numbers are strings, and an absent end is `null`.

use lp_model::internal::AnyScalar;
use lp_model::{Column, Scalar};
use serde::Serialize;

use super::{Analysis, Corners, DualEnding, PointReport, Range, Ranging, Standing};
use crate::Stepper;
use crate::stepping::Face;

/// The numbers of an explanation's lessons, and its optimal set if that has more than one point.
///
/// It is read by serialising it, which gives the `lessons` of `simplex explain --json`.
#[derive(Clone, Debug, Serialize)]
pub struct Findings(Value);

/// JSON whose fields keep their order.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
enum Value {
    Null,
    Flag(bool),
    Float(f64),
    Text(String),
    List(Vec<Value>),
    #[serde(serialize_with = "in_order")]
    Object(Vec<(String, Value)>),
}

fn in_order<W: serde::Serializer>(
    fields: &[(String, Value)],
    writer: W,
) -> Result<W::Ok, W::Error> {
    writer.collect_map(fields.iter().map(|(name, value)| (name, value)))
}

fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    Value::Object(fields.map(|(name, value)| (name.to_owned(), value)).into())
}

fn list(values: impl IntoIterator<Item = Value>) -> Value {
    Value::List(values.into_iter().collect())
}

fn text(text: &str) -> Value {
    Value::Text(text.to_owned())
}

fn number(value: &AnyScalar) -> Value {
    match *value {
        AnyScalar::Float(float) => Value::Float(float),
        _ => Value::Text(value.to_string()),
    }
}

fn or_null(value: Option<Value>) -> Value {
    value.unwrap_or(Value::Null)
}

impl Findings {
    /// Whether there is nothing in it.
    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Value::Object(fields) if fields.is_empty())
    }
}

impl<S: Scalar> Stepper<S> {
    /// What the lessons have found, once [`finish`](Self::finish) has been called. Needs the
    /// `serde` feature.
    pub fn findings(&self) -> Findings {
        self.analysis().findings()
    }
}

impl Analysis<'_> {
    fn findings(&self) -> Findings {
        let ranging = || or_null(self.ranging().map(|own| self.ranges(&own)));
        let parts = [
            ("optima", self.face().map(|own| self.optimal_set(own))),
            (
                "corners",
                self.corners().map(|own| self.basic_solutions(own)),
            ),
            ("dual", self.requests.dual.then(|| self.dual())),
            ("point", self.point_report().map(|own| self.verdict(own))),
            ("ranging", self.requests.ranging.then(ranging)),
        ];
        let present = |(name, part): (&str, Option<Value>)| Some((name.to_owned(), part?));
        Findings(Value::Object(
            parts.into_iter().filter_map(present).collect(),
        ))
    }

    fn by_column(&self, values: &[AnyScalar]) -> Value {
        let field = |&id: &Column| {
            (
                self.problem.column_name(id).to_owned(),
                number(&values[id.index()]),
            )
        };
        Value::Object(self.names.order.iter().map(field).collect())
    }

    /// Values for the variables of the dual, or else of the primal.
    fn named(&self, values: &[AnyScalar], of_dual: bool) -> Value {
        let duality = self.duality();
        let program = if of_dual {
            &duality.dual
        } else {
            &duality.primal
        };
        let names = program.variables.iter().map(|own| own.name.clone());
        Value::Object(names.zip(values.iter().map(number)).collect())
    }

    fn optimal_set(&self, face: &Face) -> Value {
        let points = |all: &[Vec<AnyScalar>]| list(all.iter().map(|own| self.by_column(own)));
        object([
            ("complete", Value::Flag(!face.is_cut_off)),
            ("vertices", points(&face.vertices)),
            ("rays", points(&face.rays)),
        ])
    }

    fn basic_solutions(&self, corners: &Corners) -> Value {
        let choices = corners.choices.iter().map(|choice| {
            let corner = choice.corner.as_ref();
            object([
                (
                    "nonbasic",
                    list(choice.nonbasic.iter().map(|&id| text(self.names.of(id)))),
                ),
                ("label", or_null(corner.map(|own| text(&own.label)))),
                (
                    "point",
                    or_null(corner.map(|own| self.by_column(&own.point))),
                ),
                (
                    "objective",
                    or_null(corner.map(|own| number(&own.objective))),
                ),
                (
                    "feasible",
                    Value::Flag(corner.is_some_and(|own| own.is_feasible)),
                ),
            ])
        });
        object([
            ("total", number(&corners.total)),
            ("complete", Value::Flag(corners.is_complete)),
            ("choices", list(choices)),
        ])
    }

    /// Each of the dual's variables, and the side of a constraint or the bound that it prices.
    fn dual_variables(&self) -> Value {
        let duality = self.duality();
        let variables = duality
            .dual
            .variables
            .iter()
            .zip(&duality.primal.conditions);
        list(
            variables
                .zip(&duality.dual.costs)
                .map(|((own, condition), cost)| {
                    object([
                        ("name", text(&own.name)),
                        ("prices", text(&condition.name)),
                        ("sign", text(own.sign.map_or("free", |sign| sign.symbol()))),
                        ("cost", number(cost)),
                    ])
                }),
        )
    }

    fn dual(&self) -> Value {
        let dual = &self.duality().dual;
        let constraints = dual.conditions.iter().map(|own| {
            object([
                ("name", text(&own.name)),
                ("coefficients", list(own.coefficients.iter().map(number))),
                ("relation", text(own.relation.symbol())),
                ("rhs", number(&own.side)),
            ])
        });
        let ending = self.dual_ending();
        let (status, point, ray, direction) = match &ending {
            Some(DualEnding::Optimal(values, _)) => (Some("optimal"), Some(values), None, None),
            Some(DualEnding::Unbounded(point, ray)) => {
                (Some("unbounded"), Some(point), Some(ray), None)
            }
            Some(DualEnding::Infeasible(own)) => (Some("infeasible"), None, None, Some(own)),
            None => (None, None, None, None),
        };
        let best = point
            .filter(|_| ray.is_none())
            .map(|values| dual.value(values));
        object([
            (
                "sense",
                text(if dual.maximises {
                    "maximize"
                } else {
                    "minimize"
                }),
            ),
            ("variables", self.dual_variables()),
            ("constant", number(&dual.constant)),
            ("constraints", list(constraints)),
            ("status", or_null(status.map(text))),
            ("objective", or_null(best.as_ref().map(number))),
            ("values", or_null(point.map(|own| self.named(own, true)))),
            ("ray", or_null(ray.map(|own| self.named(own, true)))),
            (
                "direction",
                or_null(direction.map(|own| self.named(own, false))),
            ),
        ])
    }

    fn verdict(&self, report: &PointReport) -> Value {
        let (duals, better) = match &report.standing {
            Standing::Optimal(duals) => (Some(duals), None),
            Standing::Improvable(better) => (None, Some(better)),
            Standing::Infeasible | Standing::Unknown => (None, None),
        };
        let is_known = !matches!(report.standing, Standing::Unknown);
        let limit = better.and_then(|own| own.limit.as_ref());
        object([
            ("values", self.named(&report.values, false)),
            (
                "objective",
                number(&self.duality().primal.value(&report.values)),
            ),
            ("feasible", Value::Flag(report.is_feasible())),
            ("vertex", Value::Flag(report.is_vertex())),
            ("degenerate", Value::Flag(report.is_degenerate())),
            (
                "optimal",
                or_null(is_known.then_some(Value::Flag(duals.is_some()))),
            ),
            ("dual_variables", self.dual_variables()),
            ("duals", or_null(duals.map(|own| self.named(own, true)))),
            (
                "direction",
                or_null(better.map(|own| self.named(&own.direction, false))),
            ),
            ("step", or_null(limit.map(|own| number(&own.0)))),
        ])
    }

    fn ranges(&self, ranging: &Ranging) -> Value {
        let entry = |name: &str, range: &Range, [present, slope]: [&str; 2]| {
            let [lower, upper] = range.ends().map(|end| or_null(end.as_ref().map(number)));
            object([
                ("name", text(name)),
                (present, number(&range.present)),
                (slope, number(&range.slope)),
                ("lower", lower),
                ("upper", upper),
            ])
        };
        let sides = (ranging.sides.iter())
            .map(|(row, .., range)| entry(self.problem.row_name(*row), range, ["rhs", "dual"]));
        let costs = (ranging.costs.iter())
            .map(|(id, range)| entry(self.problem.column_name(*id), range, ["cost", "value"]));
        object([("right_sides", list(sides)), ("costs", list(costs))])
    }
}
