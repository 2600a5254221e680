//! Seeded exercises, as the reader and the revised solver see them.

use std::collections::HashSet;

use lp_model::{BigRational, Limits, Solver, Status};
use lp_revised::Revised;
use lp_tableau::Format;
use lp_tableau::front::{self, Exercise, Named};

#[test]
fn an_exercise_is_of_its_kind_and_repeats_with_its_seed() {
    for &(name, kind) in Exercise::ALL {
        let texts: HashSet<_> = (0..12).map(|seed| kind.text(seed)).collect();
        assert!(texts.len() == 12 && texts.contains(&kind.text(3)), "{name}");
        for text in texts {
            let parsed = lp_parse::read_str::<BigRational>(&text).unwrap();
            assert!(parsed.warnings().is_empty(), "{text}");
            let status = Revised::new().solve(parsed.problem()).unwrap().status();
            let mut stepper = front::tableau().start(parsed.problem()).unwrap();
            stepper.finish(&Limits::new()).unwrap();
            let words = stepper.explain(Format::Markdown);
            let found = (
                status,
                words.contains("(phase 1)"),
                words.contains("pivot is degenerate"),
            );
            match kind {
                Exercise::Optimal => assert_eq!(found, (Status::Optimal, false, false), "{text}"),
                Exercise::TwoPhase => assert_eq!(found, (Status::Optimal, true, false), "{text}"),
                Exercise::Degenerate => assert_eq!(found, (Status::Optimal, false, true), "{text}"),
                _ => assert_eq!(status.as_str(), name, "{text}"),
            }
        }
    }
}
