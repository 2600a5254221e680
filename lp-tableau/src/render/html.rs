//! HTML sections. Their classes and `data-` attributes say what each thing is, for a page to style.

use super::math::{Piece, is_simple, pieces};
use super::{Align, Block, Cell, Line, Mark, Picture, Section, Shape, Span, Table, Verdict};
use super::{printable, subscripted, symbols};

/// Equations with more columns than this are mostly gaps, and read better run on.
const MOST_ALIGNED: usize = 32;

pub(super) fn section(section: &Section) -> String {
    let Section { heading, stop, .. } = section;
    let step = (section.step).map_or(String::new(), |step| format!(" data-step=\"{step}\""));
    let picture = match section.picture {
        Picture::Path => "path",
        Picture::Answer => "answer",
        Picture::Corners => "corners",
        Picture::Point => "point",
        Picture::None => "none",
    };
    let puzzle = if section.is_puzzle() {
        " data-puzzle"
    } else {
        ""
    };
    let id = format!("step-{}", stop.to_lowercase().replace(' ', "-"));
    let mut out = format!(
        "<section id=\"{id}\" data-stop=\"{stop}\"{step}{puzzle} data-picture=\"{picture}\">\n\
         <div class=\"story\">\n<h2>{heading}</h2>\n"
    );
    for block in &section.blocks {
        let paragraph = |class, words| format!("<p class=\"{class}\">{}</p>\n", line(words));
        out += &match block {
            Block::Given(words) => paragraph("given", words),
            Block::Reason(words) => paragraph("reason", words),
            Block::Remark(words) => paragraph("remark", words),
            Block::Answer(words) => paragraph("answer", words),
            Block::Negative(words) => paragraph("answer negative", words),
            Block::Display(grid) => table("given", grid),
            Block::Working(grid) => table("working", grid),
        };
    }
    out + "</div>\n</section>\n"
}

pub(crate) fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            _ => out.push(c),
        }
    }
    out
}

/// With no style, and when it is copied, this reads `1/2`.
fn fraction(above: &str, below: &str) -> String {
    let slash = inline("/");
    format!("<span class=\"fraction\"><span>{above}</span>{slash}<span>{below}</span></span>")
}

/// A sign that a page hides when it builds the fraction up.
fn inline(sign: &str) -> String {
    format!("<span class=\"inline\">{sign}</span>")
}

fn math(math: &str) -> String {
    let piece = |piece| match piece {
        Piece::Signs(digits) if is_digits(digits) => digits.to_owned(),
        Piece::Signs(signs) if signs.strip_prefix('-').is_some_and(is_digits) => {
            signs.replace('-', "−")
        }
        Piece::Signs(signs) => escape(&symbols(signs).replace('-', "−"))
            .replace("⁻¹", "<sup>−1</sup>")
            .replace("_B", "<sub>B</sub>")
            .replace("_j", "<sub>j</sub>"),
        Piece::Fraction(above, below) => fraction(above, below),
        Piece::Bracket(bracket) => inline(bracket),
    };
    pieces(math).into_iter().map(piece).collect()
}

fn span(span: &Span) -> String {
    match span {
        Span::Words(words) => escape(words),
        Span::Math(own) => math(own),
        Span::Division(above, below) if is_simple(above) && is_simple(below) => {
            fraction(above, below)
        }
        Span::Division(above, below) => format!(
            "<span class=\"division\">{} ÷ {}</span>",
            math(above),
            math(below)
        ),
        Span::Variable(name) => match subscripted(name) {
            Some((letter, digits)) if !digits.is_empty() => {
                format!("<var>{letter}<sub>{digits}</sub></var>")
            }
            _ => format!("<var>{}</var>", escape(name)),
        },
        Span::Label(name) => format!("<span class=\"label\">{}</span>", escape(name)),
    }
}

fn line(line: &Line) -> String {
    let run = |(is_math, run): (bool, &[Span])| {
        let inner: String = run.iter().map(span).collect();
        let class = if run.len() <= 8 { "math short" } else { "math" };
        if is_math {
            format!("<span class=\"{class}\">{inner}</span>")
        } else {
            inner
        }
    };
    line.runs().map(run).collect()
}

fn table(role: &str, table: &Table) -> String {
    let is_sparse =
        matches!(table.shape, Shape::Equations { .. }) && table.aligns.len() > MOST_ALIGNED;
    let table = if is_sparse { &table.run_on() } else { table };
    let kind = if table.is_grid() { "grid" } else { "equations" };
    let mut out = format!("<div class=\"scroll {role}\"><table class=\"{kind}\">\n");
    for (index, row) in table.rows.iter().enumerate() {
        let is_ruled = table.rules.contains(&index);
        out += if is_ruled {
            "<tr class=\"ruled\">"
        } else {
            "<tr>"
        };
        let is_heading = index == 0 && table.is_grid();
        let tag = if is_heading { "th" } else { "td" };
        for (column, each) in row.iter().enumerate() {
            cell(
                &mut out,
                tag,
                each,
                table.aligns[column],
                table.has_bar(column),
            );
        }
        out += "</tr>\n";
    }
    out + "</table></div>\n"
}

/// A lesson has thousands of cells, most of them a short whole number, so this makes no more
/// elements and strings than it must.
fn cell(out: &mut String, tag: &str, cell: &Cell, align: Align, barred: bool) {
    let align = match align {
        Align::Left => Some("left"),
        Align::Centre => Some("centre"),
        Align::Right => None,
    };
    let mark = match cell.mark {
        Mark::None => None,
        Mark::Entering => Some("entering"),
        Mark::Leaving => Some("leaving"),
        Mark::Pivot => Some("pivot"),
    };
    let (bar, ratio) = (barred.then_some("barred"), cell.is_ratio.then_some("ratio"));
    let classes: Vec<_> = [align, mark, bar, ratio].into_iter().flatten().collect();
    let class = classes.join(" ");
    let verdict = cell.verdict.map_or("", |verdict| match verdict {
        Verdict::Chosen => "chosen",
        Verdict::Legal => "legal",
        Verdict::NoGain => "no-gain",
        Verdict::NoLimit => "no-limit",
        Verdict::NotSmallest => "not-smallest",
    });
    let choice = match cell.choice {
        Some((Some(row), column)) => format!("{column}.{row}"),
        Some((None, column)) => column.to_string(),
        None => String::new(),
    };
    out.extend(["<", tag]);
    for (name, value) in [
        ("class", class.as_str()),
        ("data-verdict", verdict),
        ("data-choice", &choice),
    ] {
        if !value.is_empty() {
            out.extend([" ", name, "=\"", value, "\""]);
        }
    }
    out.push('>');
    match &cell.line.0[..] {
        [Span::Math(digits)] if is_digits(digits) && cell.mark != Mark::Pivot && !cell.is_ratio => {
            *out += digits
        }
        spans if spans.iter().any(|span| matches!(span, Span::Words(_))) => {
            out.extend(["<span class=\"words\">", &content(cell), "</span>"]);
        }
        _ => *out += &content(cell),
    }
    out.extend(["</", tag, ">"]);
}

fn content(cell: &Cell) -> String {
    let mut content = line(&cell.line);
    // Where a ratio must take two lines, it breaks before its `=`.
    if let Some(equals) = content.rfind(" = ").filter(|_| cell.is_ratio) {
        content.insert_str(equals + 1, "<span class=\"division\">");
        content += "</span>";
    }
    content
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|c| c.is_ascii_digit())
}
