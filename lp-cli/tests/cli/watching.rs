//! What a user sees of a large solve: the log, and the report on a terminal.

use crate::Folder;

/// A ring of 150 variables that must cover each other, and one that is fixed. The minimum is 80.
fn ring() -> Folder {
    let sum: Vec<_> = (0..150).map(|own| format!("x{own}")).collect();
    let row = |own| format!(" x{own} + x{} >= 1\n", (own + 1) % 150);
    let (sum, rows) = (sum.join(" + "), (0..150).map(row).collect::<String>());
    let folder = Folder::new();
    let text =
        format!("Minimize\n {sum} + y\nSubject To\n{rows} y = 5\n y + z <= 9\n z + w <= 3\nEnd");
    folder.write("ring.lp", text);
    folder
}

#[test]
fn the_log_has_the_presolved_size_the_objective_and_the_stages() {
    let folder = ring();
    assert_eq!(folder.run("solve ring.lp").exits(0).stderr, "");
    let run = (folder.run("solve ring.lp --verbose --json").exits(0))
        .warns("presolve leaves 150 variables, 150 constraints, 300 nonzeros")
        .warns("objective 80, infeasibility 0");
    assert_eq!(run.json()["objective"], 80.0);
    let stages = run
        .stderr
        .lines()
        .filter_map(|line| line.split_once("s  in "));
    let stages: Vec<_> = stages.map(|parts| parts.1).collect();
    assert_eq!(
        stages,
        ["start", "presolve", "dual phase 2", "postsolve", "proof"]
    );
}

#[cfg(unix)]
#[test]
fn a_large_report_on_a_terminal_ends_with_its_status() {
    use std::io::Read;
    use std::{fs::File, process::Command};

    use rustix::pty;

    let folder = ring();
    let on_terminal = |line: &str| {
        let screen = pty::openpt(pty::OpenptFlags::RDWR | pty::OpenptFlags::NOCTTY).unwrap();
        pty::grantpt(&screen).and(pty::unlockpt(&screen)).unwrap();
        let name = pty::ptsname(&screen, []).unwrap().into_string().unwrap();
        let mut child = Command::new(crate::BINARY)
            .current_dir(folder.path(""))
            .args(line.split(' '))
            .stdout(File::options().write(true).open(name).unwrap())
            .spawn()
            .unwrap();
        let mut shown = Vec::new();
        // A terminal that has been closed ends in an error.
        let _ = File::from(screen).read_to_end(&mut shown);
        assert!(child.wait().unwrap().success());
        String::from_utf8(shown).unwrap()
    };
    let short = on_terminal("solve ring.lp");
    assert!(short.lines().count() < 12 && short.contains("`--output -` shows them"));
    let ranges = on_terminal("solve ring.lp --ranging");
    assert!(ranges.find("x149").unwrap() < ranges.find("Status:").unwrap());
    assert!(on_terminal("solve ring.lp --output -").contains("x149"));
    assert!(on_terminal("solve plan.lp").contains("wood"));
    folder.run("solve ring.lp").prints("x149");
}
