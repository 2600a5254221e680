//! An explanation before it has a format: sections of paragraphs and tables.
//!
//! Text that came from the user is kept apart from the text written here, so that each format can
//! escape it.

use std::ops::Range;

use super::math::greek;

/// A run of one kind of text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Span {
    Words(String),
    /// Numbers and signs in ASCII, such as `-1/2`, ` <= ` and ` <- `.
    Math(String),
    /// One number over another.
    Division(String, String),
    /// A name set as mathematics.
    Variable(String),
    /// A name set as it was typed.
    Label(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Line(pub(crate) Vec<Span>);

/// A [`Line`] from a template. `$` switches between words and mathematics, and each `{}` takes the
/// next argument.
macro_rules! say {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::render::Line::fill($template, &mut [$($crate::render::Line::from($part)),*])
    };
}
pub(crate) use say;

impl Line {
    pub(crate) fn fill(template: &str, parts: &mut [Self]) -> Self {
        let (mut line, mut parts) = (Self::default(), parts.iter_mut().map(std::mem::take));
        for (index, run) in template.split('$').enumerate() {
            for (count, piece) in run.split("{}").enumerate() {
                if count > 0 {
                    line.append(parts.next().unwrap_or_default());
                }
                match piece {
                    "" => {}
                    _ if index % 2 == 0 => line.0.push(Span::Words(piece.to_owned())),
                    _ => line.0.push(Span::Math(piece.to_owned())),
                }
            }
        }
        line
    }

    pub(crate) fn math(text: impl Into<String>) -> Self {
        Self(vec![Span::Math(text.into())])
    }

    pub(crate) fn variable(name: &str) -> Self {
        Self(vec![Span::Variable(name.to_owned())])
    }

    pub(crate) fn label(name: &str) -> Self {
        Self(vec![Span::Label(name.to_owned())])
    }

    pub(crate) fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// This line in a template, or nothing if it is empty.
    pub(crate) fn within(self, template: &str) -> Self {
        if self.is_empty() {
            self
        } else {
            say!(template, self)
        }
    }

    /// The lines that are not empty, with a template between them.
    pub(crate) fn join(lines: impl IntoIterator<Item = Self>, between: &str) -> Self {
        Self::join_all(&mut lines.into_iter(), between)
    }

    fn join_all(lines: &mut dyn Iterator<Item = Self>, between: &str) -> Self {
        let mut joined = Self::default();
        for line in lines.filter(|line| !line.is_empty()) {
            if !joined.is_empty() {
                joined.append(say!(between));
            }
            joined.append(line);
        }
        joined
    }

    /// `a`, `a and b`, or `a, b and c`.
    pub(crate) fn list(lines: impl IntoIterator<Item = Self>) -> Self {
        Self::list_all(&mut lines.into_iter())
    }

    fn list_all(lines: &mut dyn Iterator<Item = Self>) -> Self {
        let mut lines: Vec<_> = lines.collect();
        let last = lines.pop();
        Self::join([Self::join(lines, ", ")].into_iter().chain(last), " and ")
    }

    /// The spans in runs, each either all mathematics or all not.
    pub(crate) fn runs(&self) -> impl Iterator<Item = (bool, &[Span])> {
        let is_math = |span: &Span| !matches!(span, Span::Words(_) | Span::Label(_));
        self.0
            .chunk_by(move |a, b| is_math(a) == is_math(b))
            .map(move |run| (is_math(&run[0]), run))
    }
}

impl From<&str> for Line {
    fn from(words: &str) -> Self {
        let span = (!words.is_empty()).then(|| Span::Words(words.to_owned()));
        Self(span.into_iter().collect())
    }
}

impl From<usize> for Line {
    fn from(count: usize) -> Self {
        count.to_string().as_str().into()
    }
}

impl From<&Line> for Line {
    fn from(line: &Line) -> Self {
        line.clone()
    }
}

/// The letter and digits of a name such as `x12`, which is set with a subscript.
pub(crate) fn subscripted(name: &str) -> Option<(&str, &str)> {
    let first = name.chars().next()?;
    let (letter, digits) = name.split_at(first.len_utf8());
    let is_letter = first.is_ascii_alphabetic() || greek(letter).is_some();
    (is_letter && digits.bytes().all(|c| c.is_ascii_digit())).then_some((letter, digits))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mark {
    #[default]
    None,
    Entering,
    Leaving,
    Pivot,
}

/// What a student who picks a cell as the pivot should hear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Chosen,
    Legal,
    NoGain,
    NoLimit,
    NotSmallest,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub(crate) line: Line,
    pub(crate) mark: Mark,
    pub(crate) verdict: Option<Verdict>,
    /// The places of the pivot that picking it asks for. With no row, the ratio test finds one.
    pub(crate) choice: Option<(Option<usize>, usize)>,
    /// It holds a ratio, and so gives the pivot away.
    pub(crate) is_ratio: bool,
}

impl From<Line> for Cell {
    fn from(line: Line) -> Self {
        Self {
            line,
            ..Self::default()
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Numbers under a row of headings, with a bar to the left of some columns.
    Grid { bars: Vec<usize> },
    /// Equations, whose terms fill these columns, each term as a sign and a body.
    Equations { terms: Range<usize> },
    /// The same, but in plain text the terms run on as a book prints them.
    Dictionary { terms: Range<usize> },
}

/// Invariant: each row has as many cells as there are alignments.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(crate) shape: Shape,
    pub(crate) aligns: Vec<Align>,
    pub(crate) rows: Vec<Vec<Cell>>,
    /// The rows with a rule above them.
    pub(crate) rules: Vec<usize>,
}

impl Table {
    /// Rows under headings, with their labels in the first column and a bar before each of `bars`.
    pub(crate) fn grid(headings: Vec<Line>, rows: Vec<Vec<Line>>, bars: &[usize]) -> Self {
        let mut aligns = vec![Align::Right; headings.len()];
        aligns[0] = Align::Left;
        let cells = |row: Vec<Line>| row.into_iter().map(Cell::from).collect();
        Self {
            shape: Shape::Grid {
                bars: bars.to_vec(),
            },
            aligns,
            rows: [headings].into_iter().chain(rows).map(cells).collect(),
            rules: vec![1],
        }
    }

    /// This table with a column of words aligned to the left.
    pub(crate) fn with_words_in(mut self, column: usize) -> Self {
        self.aligns[column] = Align::Left;
        self
    }

    pub(crate) fn has_bar(&self, column: usize) -> bool {
        matches!(&self.shape, Shape::Grid { bars } if bars.contains(&column))
    }

    pub(crate) fn is_grid(&self) -> bool {
        matches!(self.shape, Shape::Grid { .. })
    }

    /// Each cell as text.
    pub(crate) fn texts(&self, text: &dyn Fn(&Cell) -> String) -> Vec<Vec<String>> {
        let texts = |row: &Vec<Cell>| row.iter().map(text).collect();
        self.rows.iter().map(texts).collect()
    }

    /// These equations with each one's terms in a single cell.
    pub(crate) fn run_on(&self) -> Self {
        let mut table = self.clone();
        if let Shape::Equations { terms } | Shape::Dictionary { terms } = &mut table.shape {
            for row in &mut table.rows {
                let sum = Line::join(row.drain(terms.clone()).map(|cell| cell.line), "$ $");
                row.insert(terms.start, sum.into());
            }
            table.aligns.splice(terms.clone(), [Align::Left]);
            terms.end = terms.start + 1;
        }
        table
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    /// What is known before the pivot is chosen.
    Given(Line),
    Reason(Line),
    Remark(Line),
    Answer(Line),
    /// An answer that is no success: infeasible, unbounded, not optimal.
    Negative(Line),
    /// A tableau, or the problem.
    Display(Table),
    /// Row operations and other working.
    Working(Table),
}

/// What a page draws beside a section, on top of the feasible region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Picture {
    /// The path as far as the section's step, if it has one.
    Path,
    /// The path and the optimal set.
    Answer,
    Corners,
    Point,
    /// Not even the region.
    None,
}

#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub(crate) heading: String,
    /// A word or number that stands for the section in a list.
    pub(crate) stop: String,
    /// The index of the step that the section is about.
    pub(crate) step: Option<usize>,
    pub(crate) picture: Picture,
    pub(crate) blocks: Vec<Block>,
}

impl Section {
    /// A section whose heading also stands for it in a list.
    pub(crate) fn new(heading: &str, step: Option<usize>, blocks: Vec<Block>) -> Self {
        Self {
            heading: heading.to_owned(),
            stop: heading.to_owned(),
            step,
            picture: Picture::Path,
            blocks,
        }
    }

    /// Whether a student can be asked to find its pivot.
    pub(crate) fn is_puzzle(&self) -> bool {
        self.blocks.iter().any(|block| match block {
            Block::Display(table) => table
                .rows
                .iter()
                .flatten()
                .any(|cell| cell.verdict.is_some()),
            _ => false,
        })
    }

    /// A section of a lesson that follows the answer.
    pub(crate) fn lesson(heading: &str, stop: &str, picture: Picture, blocks: Vec<Block>) -> Self {
        Self {
            stop: stop.to_owned(),
            picture,
            ..Self::new(heading, None, blocks)
        }
    }
}
