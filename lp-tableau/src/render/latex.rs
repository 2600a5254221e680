//! LaTeX that needs only the packages of a basic installation.

use std::ops::Range;

use super::math::{Piece, greek, is_simple, pieces};
use super::{Align, Block, Cell, Line, Mark, Section, Shape, Span, Table};
use super::{printable, subscripted, text};

/// About as many characters as fit across the page in a table.
const PAGE_WIDTH: usize = 96;
const PAGE_ROWS: usize = 30;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,array,iftex,longtable}
% pdfTeX has fonts for few scripts, and shows the code of any other letter.
\ifPDFTeX\newcommand{\letter}[2]{[U+#1]}\else\newcommand{\letter}[2]{#2}\fi
\renewcommand{\arraystretch}{1.35}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\raggedright
";

pub(super) fn document(body: &str) -> String {
    format!("{PREAMBLE}\\begin{{document}}\n\n{body}\n\\end{{document}}\n")
}

pub(super) fn section(section: &Section) -> String {
    let mut out = format!("\\subsection*{{{}}}\n", section.heading);
    for block in &section.blocks {
        out += &match block {
            Block::Given(words) | Block::Reason(words) => format!("\n{}\n", line(words)),
            Block::Remark(words) => format!("\n\\textit{{Note.}} {}\n", line(words)),
            Block::Answer(words) | Block::Negative(words) => {
                format!("\n{{\\bfseries\\boldmath {}}}\n", line(words))
            }
            Block::Display(grid) | Block::Working(grid) => table(grid),
        };
    }
    out
}

fn letter(letter: &str) -> String {
    greek(letter).map_or(letter.to_owned(), |command| format!("{{\\{command}}}"))
}

fn line(line: &Line) -> String {
    let span = |span: &Span| match span {
        Span::Words(words) => words.clone(),
        Span::Math(signs) => math(signs),
        Span::Division(above, below) if is_simple(above) && is_simple(below) => {
            format!("\\frac{{{}}}{{{}}}", math(above), math(below))
        }
        Span::Division(above, below) => format!("{} \\div {}", math(above), math(below)),
        Span::Variable(name) => match subscripted(name) {
            Some((own, "")) => letter(own),
            Some((own, digits)) => format!("{}_{{{digits}}}", letter(own)),
            None => format!("\\,\\text{{{}}}", typed(name)),
        },
        Span::Label(name) => typed(name),
    };
    let run = |(is_math, run): (bool, &[Span])| {
        let inner: String = run.iter().map(span).collect();
        if is_math {
            format!("${}$", inner.trim_start_matches("\\,"))
        } else {
            inner
        }
    };
    line.runs().map(run).collect()
}

/// A name in the typewriter font, which has every ASCII character at its own code.
fn typed(name: &str) -> String {
    let letter = |c: char| match c {
        '_' | '%' | '&' | '#' | '$' => format!("\\{c}"),
        '\\' | '{' | '}' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
            format!("\\symbol{{{}}}", c as u32)
        }
        '-' => "-{}".to_owned(),
        ' ' => "\\ ".to_owned(),
        'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => c.to_string(),
        _ if c.is_ascii() => c.to_string(),
        _ => format!("\\letter{{{:04X}}}{{{c}}}", c as u32),
    };
    let letters: String = printable(name).chars().map(letter).collect();
    format!("\\texttt{{{letters}}}")
}

fn math(math: &str) -> String {
    let piece = |piece| match piece {
        Piece::Signs(own) => signs(own),
        Piece::Fraction(above, below) => format!("\\frac{{{above}}}{{{below}}}"),
        Piece::Bracket(_) => String::new(),
    };
    pieces(math).into_iter().map(piece).collect()
}

fn signs(mut rest: &str) -> String {
    const COMMANDS: [(&str, &str); 9] = [
        ("<=", "\\le"),
        (">=", "\\ge"),
        ("<-", "\\leftarrow"),
        ("θ", "\\theta"),
        ("⁻¹", "^{-1}"),
        ("{", "\\{"),
        ("}", "\\}"),
        ("e-", "\\mathrm{e}{-}"),
        ("e", "\\mathrm{e}"),
    ];
    let mut out = String::new();
    while let Some(first) = rest.chars().next() {
        let command = |&(sign, command)| Some((command, rest.strip_prefix(sign)?));
        let (piece, after) =
            (COMMANDS.iter().find_map(command)).unwrap_or(rest.split_at(first.len_utf8()));
        out += piece;
        rest = after;
    }
    out
}

fn table(table: &Table) -> String {
    let padding = if table.is_grid() { 3 } else { 1 };
    let cells = table.texts(&|cell| text::line(&cell.line));
    let width = |column: usize| {
        cells
            .iter()
            .map(|row| row[column].len())
            .fold(0, usize::max)
            + padding
    };
    let all = 0..table.aligns.len();
    match &table.shape {
        _ if all.clone().map(width).sum::<usize>() <= PAGE_WIDTH => tabular(table, all),
        Shape::Grid { .. } => {
            // A wide tableau is set in strips of columns, one below another.
            let (mut out, mut start, mut used) = (String::new(), 0, 0);
            for column in all.clone() {
                if used > 0 && used + width(column) > PAGE_WIDTH {
                    out += &tabular(table, start..column);
                    (start, used) = (column, 0);
                }
                used += width(column);
            }
            out + &tabular(table, start..all.end)
        }
        // As paragraphs, long equations can break across lines.
        _ => {
            let equation =
                |row: &Vec<Cell>| line(&Line::join(row.iter().map(|cell| cell.line.clone()), " "));
            let paragraph = |row| format!("\n\\hangindent=4em {}\n", equation(row));
            table.run_on().rows.iter().map(paragraph).collect()
        }
    }
}

fn tabular(table: &Table, columns: Range<usize>) -> String {
    let kind = |column: usize| {
        let gap = if table.is_grid() { "" } else { "@{\\;}" };
        let before = if table.has_bar(column) { "|" } else { gap };
        let align = match table.aligns[column] {
            Align::Left => 'l',
            Align::Centre => 'c',
            Align::Right => 'r',
        };
        format!("{before}{align}")
    };
    // Only a table too tall for one page may break.
    let (begin, end) = if table.rows.len() > PAGE_ROWS {
        ("\\begin{longtable}", "\\end{longtable}")
    } else {
        (
            "\\begin{center}\\begin{tabular}",
            "\\end{tabular}\\end{center}",
        )
    };
    let kinds: String = columns.clone().map(kind).collect();
    let mut out = format!("\n{begin}{{{kinds}}}\n");
    for (index, row) in table.rows.iter().enumerate() {
        if table.rules.contains(&index) {
            out += "\\hline\n";
        }
        let cell = |cell: &Cell| match line(&cell.line) {
            inner if cell.mark == Mark::Pivot => format!("\\fbox{{{inner}}}"),
            inner if !table.is_grid() && matches!(cell.line.0.first(), Some(Span::Words(_))) => {
                format!("\\quad {inner}\\quad{{}}")
            }
            inner => inner,
        };
        let cells: Vec<_> = row[columns.clone()].iter().map(cell).collect();
        out += &format!("{} \\\\\n", cells.join(" & "));
    }
    out + end + "\n"
}
