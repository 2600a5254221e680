//! `simplex explain`.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, Run, data};

const STYLES: [&str; 5] = ["tableau", "dictionary", "top-row", "cost-row", "revised"];

pub(crate) fn explain(file: &str, flags: &str) -> Run {
    Folder::new().pipe(
        fs::read(data("textbook").join(file)).unwrap(),
        &format!("explain - {flags}"),
    )
}

/// The output as one line, so that a sentence is found wherever it wraps.
pub(crate) fn unwrapped(run: Run) -> Run {
    Run {
        stdout: run.stdout.split_whitespace().collect::<Vec<_>>().join(" "),
        ..run
    }
}

fn words(values: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    values
        .into_iter()
        .map(|value| value.as_ref().to_owned())
        .collect::<Vec<_>>()
        .join(" ")
}

fn pivots(saved: &Value) -> String {
    let steps = saved["steps"].as_array().unwrap();
    words(steps.iter().filter_map(|step| {
        Some(format!(
            "{}:{}",
            step["entering"].as_str()?,
            step["leaving"].as_str()?
        ))
    }))
}

#[test]
fn the_textbook_steps_are_reproduced() {
    let table = fs::read_to_string(data("textbook/steps.tsv")).unwrap();
    assert_eq!(table.lines().count(), 13);
    for line in table.lines().skip(1) {
        let [file, flags, expected, row, corner] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let saved = explain(file, &format!("{flags} --format json"))
            .exits(0)
            .json();
        let last = saved["steps"].as_array().unwrap().last().unwrap();
        assert_eq!(pivots(&saved), expected, "{file}");
        assert_eq!(
            words(
                last["objective_row"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .flat_map(Value::as_str)
            ),
            row,
            "{file}"
        );
        assert_eq!(last["objective_value"], corner, "{file}");
        assert_eq!(
            pivots(&explain(file, &format!("{flags} --float --format json")).json()),
            expected,
            "{file}"
        );
    }
}

/// Whether `now` has all that `saved` has. Later releases may add fields.
fn keeps(now: &Value, saved: &Value) -> bool {
    match (now, saved) {
        (Value::Object(now), Value::Object(saved)) => saved.iter().all(|(key, value)| {
            now.get(key)
                .is_some_and(|now| key.ends_with("_seconds") || keeps(now, value))
        }),
        (Value::Array(now), Value::Array(saved)) => {
            now.len() == saved.len() && now.iter().zip(saved).all(|(now, saved)| keeps(now, saved))
        }
        _ => now == saved,
    }
}

#[test]
fn saved_steps_are_reproduced_and_still_verify() {
    for method in ["two-phase", "big-m", "dual"] {
        let text =
            fs::read_to_string(data(&format!("fixtures/soft-drink-steps-{method}.json"))).unwrap();
        let now = explain("soft-drink.lp", &format!("--method {method} --format json")).json();
        assert!(
            keeps(&now, &serde_json::from_str(&text).unwrap()),
            "{method}: {now:#}"
        );
        let folder = Folder::new();
        folder.write(
            "model.lp",
            fs::read(data("textbook/soft-drink.lp")).unwrap(),
        );
        folder.pipe(text, "verify model.lp -").exits(0);
    }
}

#[test]
fn dantzig_visits_every_vertex_of_the_cube() {
    for flags in ["", "--float"] {
        let saved = explain("klee-minty-4.lp", &format!("--format json {flags}")).json();
        assert_eq!(pivots(&saved).split(' ').count(), 15);
        assert_eq!(saved["result"]["stats"]["iterations"], 15);
    }
    explain("klee-minty-4.lp", "--iteration-limit 3")
        .exits(3)
        .prints("There is no answer")
        .warns("--iteration-limit");
}

#[test]
fn a_cycle_is_shown_and_left() {
    for flags in ["", "--float"] {
        let saved = explain("cycling-beale.lp", &format!("--format json {flags}"))
            .exits(0)
            .json();
        assert!(pivots(&saved).starts_with("x1:s1 x2:s2 x3:x1 x4:x2 s1:x3 s2:x4 "));
        assert_eq!(saved["steps"][6]["repeats"], 0);
    }
    unwrapped(explain("cycling-beale.lp", ""))
        .prints("basis of tableau 1 again: the method has cycled")
        .prints("z = -1/20");
    for rule in ["bland", "lexicographic"] {
        assert!(
            !explain("cycling-beale.lp", &format!("--pivot {rule}"))
                .exits(0)
                .stdout
                .contains("cycled")
        );
    }
}

#[test]
fn the_three_traps_are_avoided() {
    assert_eq!(
        explain("zero-ratio.lp", "--format json").json()["steps"][0]["ratios"],
        json!(["0", "4"])
    );
    unwrapped(explain("zero-ratio.lp", "")).prints("A ratio of zero counts");

    unwrapped(explain("unique-but-degenerate.lp", ""))
        .prints("looks like a second optimum")
        .prints("The optimum is unique");
    unwrapped(explain("optimal-edge.lp", ""))
        .prints("There are other optima")
        .prints("x1 = 5/3, x2 = 2/3");

    let model = |ceiling| format!("max z = x1\nst\n x2 >= 2\n x2 <= {ceiling}\nend");
    for (ceiling, answer) in [(1, "Infeasible:"), (3, "Unbounded:")] {
        let run = Folder::new().pipe(model(ceiling), "explain - --method big-m --pivot bland");
        unwrapped(run)
            .exits(0)
            .prints("does not show that the problem is unbounded")
            .prints(answer);
    }
}

#[test]
fn each_ending_says_why() {
    explain("two-pivots.lp", "")
        .prints("R2 <- R2 - 2 R1")
        .prints("z = 140 - 1/2 s1 - s2");
    explain("unbounded-a.lp", "")
        .prints("x1 = 2 + 2t")
        .prints("z = 4 + 5t");
    unwrapped(explain("infeasible.lp", ""))
        .prints("2 times c1: 2x1 + 2x2 <= 4")
        .prints("sum: 0 <= -6");
    unwrapped(explain("redundant-equation.lp", "")).prints("the row is redundant");
    unwrapped(explain("degenerate.lp", "")).prints("The rows of s1 and s2 tie");
}

#[test]
fn each_style_has_its_layout() {
    unwrapped(explain("two-pivots.lp", ""))
        .prints("R1 | 2 [4] 1 0 0 | 120 | s1 | 120/4 = 30 <-")
        .prints("R3 | -3 -4 0 0 1 | 0 | z");
    unwrapped(explain("two-pivots.lp", "--style cost-row"))
        .prints("s1 | 2 [4] 1 0 | 120 | 120/4 = 30")
        .prints("-z | 3 4 0 0 | 0");
    unwrapped(explain("top-row.lp", "--style top-row"))
        .prints("B = {3, 4}")
        .prints("R0 | 0 0 5/7 3/7 | 7");
    explain("dictionary-a.lp", "--style dictionary")
        .prints("x4 = 5 - 2x1 - 3x2 - x3")
        .prints("z = 13 - 3x2 - x4 - x6");
}

#[test]
fn names_stay_text_in_every_format() {
    let model = fs::read(data("fixtures/odd-names.mps")).unwrap();
    for style in STYLES {
        let run = |format| {
            Folder::new()
                .pipe(
                    model.clone(),
                    &format!("explain - --style {style} --format {format}"),
                )
                .exits(0)
        };
        run("text").prints("a<b").prints("x_1").prints("50%");
        run("json").prints("\"a<b\"");
        run("markdown")
            .prints("a&lt;b")
            .prints(r"x\_1")
            .prints(r"\|");
        run("latex")
            .prints(r"a\symbol{60}b")
            .prints(r"x\_1")
            .prints(r"50\%");
        let page = run("html")
            .prints("<var>a&lt;b</var>")
            .prints("<var>x_1</var>")
            .stdout;
        assert_eq!(page.matches("</script").count(), 2);
        assert!(!page.contains("a<b") && !page.contains("://"));
    }
}

#[test]
fn forced_pivots_are_made_or_refused_with_the_cause() {
    let folder = Folder::new();
    assert_eq!(
        pivots(
            &folder
                .run("explain plan.lp --pivots x:s2 --format json")
                .json()
        ),
        "x:s2 y:s1"
    );
    folder
        .run("explain plan.lp --pivots x:s1")
        .refuses(1, "would make s2 = -40");
    folder
        .run("explain plan.lp --pivots y:s1,s1:y")
        .refuses(1, "pivot 2");
    folder
        .run("explain plan.lp --pivots q:s1")
        .refuses(1, "no variable \"q\"");
    folder
        .run("explain plan.lp --pivots x:y")
        .refuses(1, "y is not basic");
    folder
        .run("explain plan.lp --pivots x")
        .refuses(2, "ENTERING:LEAVING");
}

#[test]
fn a_given_basis_is_the_first() {
    let folder = Folder::new();
    let saved = folder
        .run("explain plan.lp --basis s2,y --format json")
        .json();
    assert_eq!(
        (&saved["steps"][0]["basis"], &saved["steps"][0]["rhs"]),
        (&json!(["s2", "y"]), &json!(["20", "30"]))
    );
    unwrapped(folder.run("explain plan.lp --basis x,s2"))
        .exits(0)
        .prints("not feasible")
        .prints("profit = 140");
    folder.run("explain plan.lp --basis x").refuses(1, "2 rows");
    folder
        .run("explain plan.lp --basis x,x")
        .refuses(1, "twice");
    explain("unique-but-degenerate.lp", "--basis x2,s2").refuses(1, "singular");
    explain("redundant-equation.lp", "--basis x1,x3")
        .exits(0)
        .prints("z = 9");
}

#[test]
fn the_dialogue_hints_objects_and_undoes() {
    let folder = Folder::new();
    let run = folder.pipe(
        "undo\nhint\nx:s1\ns1\nx\ns2\nundo\ny s1\nnext\n",
        "explain plan.lp --interactive",
    );
    let run = unwrapped(run)
        .exits(0)
        .prints("no pivot to undo")
        .prints("so y enters")
        .prints("Not legal: raising x to 60 would make s2 = -40");
    let run = run
        .prints("s1 is basic already")
        .prints("By your choice x enters")
        .prints("The method made 2 pivots");
    assert!(!run.stdout[..run.stdout.find("pivot>").unwrap()].contains('['));

    let run = folder
        .pipe(
            "x:s2\nfinish\n",
            "explain plan.lp --interactive --format json",
        )
        .warns("pivot>");
    assert_eq!(pivots(&run.json()), "x:s2 y:s1");
    folder
        .pipe("y:s1\n", "explain plan.lp --interactive")
        .exits(3);
    folder
        .run("explain - --interactive")
        .refuses(2, "standard input");
    unwrapped(folder.pipe("x\nundo\nhint\n", "explain plan.lp --interactive"))
        .prints("so y enters");
    folder.write(
        "open.lp",
        fs::read(data("textbook/unbounded-c.lp")).unwrap(),
    );
    folder
        .pipe("x1\n", "explain open.lp --interactive")
        .exits(0)
        .prints("Unbounded:");
}

#[test]
fn the_extension_picks_the_format() {
    let folder = Folder::new();
    for (file, start) in [
        ("a.html", "<!DOCTYPE html>"),
        ("a.tex", "\\documentclass"),
        ("a.md", "## "),
        ("a.txt", "The problem"),
    ] {
        folder
            .run(&format!("explain plan.lp --output {file}"))
            .exits(0);
        assert!(folder.read(file).starts_with(start), "{file}");
    }
    folder
        .run("explain plan.lp --output plan.lp")
        .refuses(2, "overwrite");
}

#[test]
fn a_large_model_is_sent_to_solve() {
    let model = |size| {
        format!(
            "max z = x0\nst\n{}end",
            (0..size)
                .map(|i| format!(" x{i} + x{} <= 1\n", i + 1))
                .collect::<String>()
        )
    };
    Folder::new()
        .pipe(model(80), "explain -")
        .refuses(1, "simplex solve");
    Folder::new()
        .pipe(model(1500), "solve - --solver tableau")
        .refuses(1, "simplex solve");
}

#[test]
fn the_dialogue_takes_row_labels_and_any_letter_case() {
    let folder = Folder::new();
    folder.write("a.lp", "max 3x + 4y\ns.t. 2x + 4y <= 120\n2x + 2y <= 80");
    let line = "explain a.lp --interactive --exact --json";
    let json = folder.pipe("X\nR2\ny:S1\n", line).exits(0).json();
    let pivots = [0, 1].map(|step| ["entering", "leaving"].map(|key| &json["steps"][step][key]));
    assert_eq!(pivots, [["x", "s2"], ["y", "s1"]]);
}
