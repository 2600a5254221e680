//! Plain text.

use unicode_width::UnicodeWidthStr;

use super::math::inline_division;
use super::{Align, Block, Cell, Line, Mark, Section, Shape, Span, Table, printable};

/// Paragraphs wrap to fit a terminal of 80 columns.
const WIDTH: usize = 79;

pub(super) fn section(section: &Section) -> String {
    let underline = "=".repeat(section.heading.width());
    let mut out = format!("{}\n{underline}\n", section.heading);
    for block in &section.blocks {
        out.push('\n');
        out += &match block {
            Block::Given(words)
            | Block::Reason(words)
            | Block::Answer(words)
            | Block::Negative(words) => paragraph(words, ""),
            Block::Remark(words) => paragraph(words, "Note: "),
            Block::Display(grid) | Block::Working(grid) => {
                table(grid).iter().map(|row| format!("  {row}\n")).collect()
            }
        };
    }
    out
}

fn span(span: &Span) -> String {
    match span {
        Span::Words(text) | Span::Math(text) | Span::Variable(text) | Span::Label(text) => {
            printable(text)
        }
        Span::Division(above, below) => inline_division(above, below),
    }
}

pub(crate) fn line(line: &Line) -> String {
    line.0.iter().map(span).collect()
}

/// A line for a picture, which has real signs and subscripts but no markup.
#[cfg(feature = "serde")]
pub(crate) fn unicode(line: &Line) -> String {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    let piece = |own: &Span| match own {
        Span::Math(math) => super::symbols(math).replace('-', "−"),
        Span::Variable(name) => super::subscripted(name).map_or_else(
            || span(own),
            |(letter, digits)| {
                letter
                    .chars()
                    .chain(digits.chars().filter_map(lowered))
                    .collect()
            },
        ),
        _ => span(own),
    };
    line.0.iter().map(piece).collect()
}

/// Breaks between words, and within a formula only if it is longer than a line.
fn paragraph(words: &Line, lead: &str) -> String {
    let mut pieces = vec![String::new()];
    for (is_math, run) in words.runs() {
        let text: String = run.iter().map(span).collect();
        let holds_together = is_math && text.width() < WIDTH - lead.len();
        for c in text.chars() {
            match pieces.last_mut() {
                Some(piece) if c != ' ' || holds_together => piece.push(c),
                _ => pieces.push(String::new()),
            }
        }
    }
    let (mut out, mut used) = (lead.to_owned(), lead.len());
    for (index, piece) in pieces.iter().enumerate() {
        if index > 0 && used + 1 + piece.width() > WIDTH {
            out += &format!("\n{}", " ".repeat(lead.len()));
            used = lead.len();
        } else if index > 0 {
            out.push(' ');
            used += 1;
        }
        out += piece;
        used += piece.width();
    }
    out + "\n"
}

pub(super) fn table(table: &Table) -> Vec<String> {
    let aligned = lines(table);
    let is_wide = aligned.iter().any(|row| row.width() > WIDTH);
    match table.shape {
        Shape::Dictionary { .. } => lines(&table.run_on()),
        Shape::Equations { .. } if is_wide => lines(&table.run_on()),
        _ => aligned,
    }
}

fn lines(table: &Table) -> Vec<String> {
    let text = |cell: &Cell| match cell.mark {
        Mark::Pivot if table.is_grid() => format!("[{}]", line(&cell.line)),
        _ if table.is_grid() => format!(" {} ", line(&cell.line)),
        _ => line(&cell.line),
    };
    let cells = table.texts(&text);
    let columns: Vec<_> = (0..table.aligns.len())
        .map(|column| (column, column_width(&cells, column)))
        .filter(|&(_, width)| width > 0)
        .collect();
    let compose = |cell: &dyn Fn(usize, usize) -> String, gap: &str, bar: &str| {
        let mut row = String::new();
        for (count, &(column, width)) in columns.iter().enumerate() {
            if count > 0 {
                row += if table.has_bar(column) { bar } else { gap };
            }
            row += &cell(column, width);
        }
        row.trim_end().to_owned()
    };

    let mut out = Vec::new();
    for (index, row) in cells.iter().enumerate() {
        if table.rules.contains(&index) {
            out.push(compose(&|_, width| "-".repeat(width), "-", "+"));
        }
        let padded = |column: usize, width| pad(&row[column], width, table.aligns[column]);
        let mut text = compose(&padded, " ", "|");
        let is_leaving = |cell: &Cell| matches!(cell.mark, Mark::Leaving | Mark::Pivot);
        if table.rows[index].iter().any(is_leaving) {
            text += "  <-";
        }
        out.push(text);
    }
    let is_entering = |column: usize| {
        let mut marks = table.rows.iter().map(|row| row[column].mark);
        marks.any(|mark| mark == Mark::Entering)
    };
    if table.is_grid() && (0..table.aligns.len()).any(is_entering) {
        let arrow = |column| if is_entering(column) { "^ " } else { "" };
        let padded = |column, width| pad(arrow(column), width, Align::Right);
        out.push(compose(&padded, " ", " "));
    }
    out
}

pub(super) fn column_width(rows: &[Vec<String>], column: usize) -> usize {
    let widths = rows.iter().map(|row| row[column].width());
    widths.max().unwrap_or(0)
}

pub(super) fn pad(text: &str, width: usize, align: Align) -> String {
    let room = width.saturating_sub(text.width());
    let before = match align {
        Align::Left => 0,
        Align::Centre => room / 2,
        Align::Right => room,
    };
    format!("{}{text}{}", " ".repeat(before), " ".repeat(room - before))
}
