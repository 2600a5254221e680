//! Markdown: tableaus as pipe tables, and equations as code blocks.

use super::math::inline_division;
use super::{Align, Block, Line, Mark, Section, Span, Table, printable, symbols, text};

pub(super) fn section(section: &Section) -> String {
    let mut out = format!("## {}\n", section.heading);
    for block in &section.blocks {
        out += &match block {
            Block::Given(words) | Block::Reason(words) => format!("\n{}\n", line(words)),
            Block::Remark(words) => format!("\n> {}\n", line(words)),
            Block::Answer(words) | Block::Negative(words) => format!("\n**{}**\n", line(words)),
            Block::Display(table) | Block::Working(table) if table.is_grid() => grid(table),
            Block::Display(table) | Block::Working(table) => code(&text::table(table).join("\n")),
        };
    }
    out
}

fn line(line: &Line) -> String {
    let span = |span: &Span| match span {
        Span::Words(words) => words.clone(),
        Span::Math(math) => symbols(math),
        Span::Division(above, below) => inline_division(above, below),
        Span::Variable(name) | Span::Label(name) => escape(name),
    };
    line.0.iter().map(span).collect()
}

fn escape(name: &str) -> String {
    let escaped = |c: char| match c {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '(' | ')' | '|' | '~' | '$' | '#' | '!' | '@'
        | ':' | '^' => format!("\\{c}"),
        _ => c.to_string(),
    };
    printable(name).chars().map(escaped).collect()
}

/// The fence is longer than any run of backticks in a name.
fn code(body: &str) -> String {
    let longest = body.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("\n{fence}text\n{body}\n{fence}\n")
}

fn grid(table: &Table) -> String {
    let mut rows = table.texts(&|cell| match cell.mark {
        Mark::Pivot => format!("**[{}]**", line(&cell.line)),
        _ => line(&cell.line),
    });
    let width = |column| text::column_width(&rows, column).max(3);
    let widths: Vec<_> = (0..table.aligns.len()).map(width).collect();
    let rule = |(align, width): (&Align, &usize)| match align {
        Align::Left => format!(":{}", "-".repeat(width - 1)),
        Align::Centre => format!(":{}:", "-".repeat(width - 2)),
        Align::Right => format!("{}:", "-".repeat(width - 1)),
    };
    rows.insert(1, table.aligns.iter().zip(&widths).map(rule).collect());
    let mut out = String::from("\n");
    for row in rows {
        let pad = |column: usize| text::pad(&row[column], widths[column], table.aligns[column]);
        let padded: Vec<_> = (0..row.len()).map(pad).collect();
        out += &format!("| {} |\n", padded.join(" | "));
    }
    out
}
