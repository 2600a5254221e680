//! The lessons of `simplex explain`, and its agreement with the textbooks' way of writing.

use std::fs;

use serde_json::json;

use crate::explaining::{explain, unwrapped};
use crate::{Folder, Run, data};

fn typed(model: &str, flags: &str) -> Run {
    unwrapped(Folder::new().pipe(model, &format!("explain - {flags}"))).exits(0)
}

#[test]
fn the_dual_is_written_with_its_reasons_and_read_off() {
    unwrapped(explain("soft-drink.lp", "--dual"))
        .prints("takes a negative multiplier: y1 <= 0 for c1")
        .prints("y3 free for c3")
        .prints("Maximize v = 4y1 + 20y2 + 10y3")
        .prints("carried through for a2")
        .prints("c3 | a2 | -y3 = -3/2 | y3 = 3/2")
        .prints("v = 4(0) + 20(1/2) + 10(3/2) = 25");
    typed("max 2y1 + y2\ny1 + y2 <= 4\n1 <= y1 <= 3", "--dual")
        .prints("write each bound that is not a plain sign as a constraint")
        .prints("u1 = 1, u2 = 0, u3 = 1");
    unwrapped(explain("infeasible.lp", "--dual")).prints("The dual is unbounded");
    unwrapped(explain("unbounded-a.lp", "--dual")).prints("The dual is infeasible.");
    typed("max x + y\nx - y <= -1\ny - x <= -1", "--dual").prints("The dual is infeasible too");
    let crossed = "Maximize\n z: x\nSubject To\n c: x + y <= 4\nBounds\n 3 <= x <= 2\nEnd";
    typed(crossed, "--dual").prints("The dual is unbounded");
}

#[test]
fn a_point_is_judged() {
    let judged =
        |point| unwrapped(Folder::new().run(&format!("explain plan.lp --point {point}"))).exits(0);
    judged("y=20,x=20")
        .prints("not degenerate")
        .prints("The duals y1 = 1/2, y2 = 1 prove it");
    judged("(40,0)")
        .prints("x = 40 - t y = t")
        .prints("x = 20, y = 20 is feasible with profit = 140");
    judged("x=1/2,y=0.25")
        .prints("it lies inside the region")
        .prints("No values satisfy");
    judged("-1,40").prints("Not feasible: it breaks wood and x >= 0");
    typed(
        "max x_{1,2} + x_3\nx_{1,2} + x_3 <= 1",
        "--point x_{1,2}=1/2,x3=1/2",
    )
    .prints("inside an edge")
    .prints("Optimal, with z = 1");
}

#[test]
fn a_faulty_lesson_is_refused_with_the_cause() {
    for (flags, code, cause) in [
        ("--point x=1", 1, "no value for y"),
        ("--point x=1,q=2", 1, "no variable \"q\"; it has x, y"),
        ("--point x=1,x=2,y=0", 1, "\"x\" twice"),
        ("--point 1,2,3", 1, "one value for each of x, y, and has 3"),
        ("--point x=1,y", 2, "\"y\" should be a name"),
        ("--point x=1/0,y=1", 2, "divides by zero"),
        ("--point x=a,y=1", 2, "not a number"),
        ("--dual --float", 2, "leave out `--float`"),
        ("--max-corners 3", 2, "--corners"),
        ("--letters slack=ss", 2, "one letter"),
        ("--letters extra=s", 2, "the kinds are"),
    ] {
        Folder::new()
            .run(&format!("explain plan.lp {flags}"))
            .refuses(code, cause);
    }
}

#[test]
fn ranges_come_from_inequalities() {
    unwrapped(Folder::new().run("explain plan.lp --ranging"))
        .prints("y: 20 + 1/2 Δ >= 0 so Δ >= -40")
        .prints("from 80 to 160. There profit = 140 + 1/2 Δ, so the shadow price is 1/2");
    unwrapped(Folder::new().run("explain plan.lp --ranging --style cost-row"))
        .prints("s1: -1/2 + 1/2 Δ <= 0 so Δ <= 1");
}

#[test]
fn corners_are_listed_up_to_the_number_asked_for() {
    unwrapped(Folder::new().run("explain plan.lp --corners"))
        .prints("C x, s2 | 0 40 -40 0 | 160 no")
        .prints("from A to B to F");
    unwrapped(Folder::new().run("explain plan.lp --corners --max-corners 2"))
        .prints("6 ways to choose. The table has the first 2")
        .prints("further down the list");
    unwrapped(explain("degenerate.lp", "--corners")).prints("Several choices give the same point");
    unwrapped(explain("unbounded-a.lp", "--corners")).prints("there is no optimum");
}

#[test]
fn the_revised_style_shows_the_inverse_and_the_pricing() {
    for flags in ["", "--float"] {
        unwrapped(explain(
            "two-pivots.lp",
            &format!("--style revised {flags}"),
        ))
        .prints("B | x2 s2 | b")
        .prints("y | 1 0 |")
        .prints("x1 | 3 | 1(2) + 0(2) = 2 | [1] <-")
        .prints("s2 | 20 [1]| 20/1 = 20 <-");
    }
}

#[test]
fn every_lesson_is_written_in_every_format_with_names_as_text() {
    let model = fs::read(data("fixtures/odd-names.mps")).unwrap();
    let saved = Folder::new().pipe(model.clone(), "explain - --json").json();
    let zeros = vec!["0"; saved["result"]["variables"].as_array().unwrap().len()].join(",");
    for (format, heading, forbidden) in [
        ("text", "\nChanging a cost\n", "NaN"),
        ("markdown", "## Changing a cost", "a<b|"),
        ("latex", "{Changing a cost}", "Δ"),
        ("html", "<h2>Changing a cost", "<img"),
        ("json", "\"right_sides\"", "NaN"),
    ] {
        let line =
            format!("explain - --dual --ranging --corners --point {zeros} --format {format}");
        let run = Folder::new()
            .pipe(model.clone(), &line)
            .exits(0)
            .prints(heading);
        assert!(!run.stdout.contains(forbidden), "{format}");
    }
    let folder = Folder::new();
    let saved = folder
        .run("explain plan.lp --dual --style revised --json")
        .stdout;
    folder.pipe(saved, "verify plan.lp -").exits(0);
}

#[test]
fn numbered_columns_stand_in_order_and_the_result_keeps_the_models() {
    let model = "max z = 5u1 - u4\nu1 + u2 = 7\nu2 + u3 + 2u4 <= 9";
    typed(model, "")
        .prints("c2: u2 + u3 + 2u4 <= 9")
        .prints("u1 = 7, u2 = 0, u3 = 0, u4 = 0");
    let saved = typed(model, "--json").json();
    assert_eq!(
        saved["steps"][0]["columns"],
        json!(["u1", "u2", "u3", "u4", "s1"])
    );
    assert_eq!(saved["result"]["variables"][1]["name"], "u4");
}

#[test]
fn the_working_is_set_out_as_books_do() {
    unwrapped(explain("soft-drink.lp", "--method big-m"))
        .prints("R4 | 2 3 0 0 M M 1 | 0 | -z")
        .prints("R4 <- R4 - M R2 - M R3")
        .prints("(7/3)/(5/12) = 28/5");
    unwrapped(explain("top-row.lp", "--style top-row")).prints("B = {2, 3}");
    explain("two-pivots.lp", "--format latex").prints(r"\frac{120}{4} = 30");
    typed("max x\n0.5x <= 0.25", "--float --format latex").prints(r"\frac{0.25}{0.5} = 0.5");
}

#[test]
fn added_variables_take_the_letters_asked_for() {
    let columns = |letters| {
        explain("soft-drink.lp", &format!("--json --letters {letters}")).json()["steps"][0]["columns"].clone()
    };
    assert_eq!(
        columns("surplus=e,artificial=a"),
        json!(["x1", "x2", "s1", "e1", "a1", "a2"])
    );
    assert_eq!(
        columns("slack=x"),
        json!(["x1", "x2", "x3", "x4", "y1", "y2"])
    );
    explain("soft-drink.lp", "--letters artificial=R").prints("L2 <- 1/3 L2");
    explain("two-pivots.lp", "--dual --letters dual=λ --format latex").prints(r"{\lambda}_{2} = 1");
}

#[test]
fn no_sentence_denies_what_the_problem_allows() {
    typed("min z = 5p + 4q\np + 2q = 8\np <= 3", "")
        .prints("stands in that row alone and with coefficient 1. There is none in c1");
    typed("min z = 5p + 4q\np + q >= -3\np >= 0, q free", "")
        .prints("Since p and s1 cannot be negative");
}

#[test]
fn the_answer_gives_the_whole_optimal_set() {
    unwrapped(explain("optimal-edge.lp", "")).prints("for 0 <= t <= 1: x1 = 2 - 1/3 t x2 = 2/3 t");
    unwrapped(explain("optimal-face.lp", "")).prints("vertex 3 | 0 12/5 0 1/5");
    typed("max x - y\nx - y <= 1", "").prints("this ray, for t >= 0: x = 1 + t y = t");
    typed("max x - y\nx - y <= 1\nx, y free", "").prints("this line, for any t");
    let cube: String = (1..=6).map(|side| format!("x{side} <= 1\n")).collect();
    typed(&format!("max y\ny <= 1\n{cube}"), "").prints("was cut short");
}

#[test]
fn the_dialogue_goes_on_to_other_optima() {
    let folder = Folder::new();
    folder.write("edge.lp", "min x + y\nx + y >= 2");
    for method in ["two-phase", "dual"] {
        let line = format!("explain edge.lp --interactive --method {method}");
        let run = unwrapped(folder.pipe("next\nhint\ny:x\nx:y\ny:x\n", &line)).exits(0);
        let run = run
            .prints("It stays optimal after y:x")
            .prints("at x = 0, y = 2.");
        assert!(run.stdout.contains(" again.") && !run.stdout.contains("cycled"));
    }
    let refused = folder
        .pipe("x:s1\n", "explain plan.lp --interactive")
        .prints("Not legal");
    assert!(refused.stdout.lines().all(|line| line.len() < 80));
}

#[test]
fn a_dropped_row_leaves_the_multipliers_true() {
    let model = "min x1 + x2\ne1: x1 + 2x2 = 4\ne2: 2x1 + 4x2 = 8";
    for (method, multiplier) in [("two-phase", "0"), ("big-m", "1/2")] {
        let flags = format!("--style revised --method {method}");
        let steps = &typed(model, &format!("{flags} --json")).json()["steps"];
        assert_eq!(steps[2]["inverse"], json!([["1/2"]]));
        assert_eq!(
            steps[2]["multipliers"][0]
                .as_str()
                .unwrap()
                .trim_start_matches('-'),
            multiplier
        );
    }
    typed(model, "--ranging").prints("An artificial variable cannot enter");
}

#[test]
fn a_lesson_says_only_what_holds_of_its_problem() {
    typed("max 2t + w + 5\nt_max: t + w <= 5\n0 <= t <= 3", "--dual")
        .prints("The right sides and the objective's constant add up")
        .prints("for t_max and y2 >= 0 for t_max_.");
    typed("max x + y\nx + y = 2\nx - y = 0", "--corners")
        .prints("No other point is feasible")
        .prints("sets none of the variables to zero");
    typed(
        "max 2a + 3b + c\na + b + c = 4\na + 2b <= 6",
        "--ranging --style dictionary",
    )
    .prints("The basic variable c stands there alone");
    typed("max -y\nx + y <= 0", "--ranging").prints("while the point stays optimal");
}
