//! The HTML page: the explanation's sections with a style, the scripts and the scene, in one file.

mod frame;
mod geometry;
mod scene;
mod space;

use lp_model::Scalar;

use crate::lesson::Narrator;
use crate::render::escape_html;
use crate::{Format, Method, Stepper, Style};
pub use scene::Scene;

impl<S: Scalar> Stepper<S> {
    /// The whole explanation as one HTML page that needs no other file. It steps by keyboard, and
    /// draws the [`scene`](Self::scene) if there is one. Needs the `serde` feature.
    ///
    /// ```
    /// use lp_model::Problem;
    /// use lp_tableau::Tableau;
    ///
    /// let mut problem = Problem::<f64>::minimize();
    /// problem.add_variable("x", 0.0..);
    /// let page = Tableau::new().start(&problem)?.page("x < y");
    /// assert!(page.contains("<title>x &lt; y</title>"));
    /// # Ok::<(), lp_model::SolveError>(())
    /// ```
    pub fn page(&self, title: &str) -> String {
        let method = match self.method {
            Method::TwoPhase if self.steps()[0].phase() == 2 => "Simplex",
            Method::TwoPhase => "Two-phase",
            Method::BigM => "Big-M",
            Method::Dual => "Dual simplex",
        };
        let arithmetic = if S::EXACT {
            "exact fractions"
        } else {
            "floats"
        };
        let rule = self.rule.name();
        let form = if self.style == Style::Revised {
            ", revised"
        } else {
            ""
        };
        let subtitle = format!("{method} method{form} · rule: {rule} · {arithmetic}");
        page(&self.narrator(), title, &subtitle)
    }

    /// The picture of the steps so far, if the problem has two or three variables besides its
    /// slacks, and its numbers fit in floats. Needs the `serde` feature.
    pub fn scene(&self) -> Option<Scene> {
        self.narrator().scene()
    }
}

fn page(narrator: &Narrator, title: &str, subtitle: &str) -> String {
    let scene = serde_json::to_string(&narrator.scene()).unwrap_or_else(|_| "null".to_owned());
    format!(
        include_str!("page.html"),
        title = escape_html(title),
        subtitle = escape_html(subtitle),
        style = include_str!("page.css"),
        sections = narrator.explain(Format::Html),
        // No `<` may stand in a script element, where a name could close it.
        scene = scene.replace('<', "\\u003c"),
        scripts = concat!(
            include_str!("shapes.js"),
            include_str!("labels.js"),
            include_str!("figure.js"),
            include_str!("tables.js"),
            include_str!("lesson.js"),
            include_str!("page.js"),
        ),
    )
}
