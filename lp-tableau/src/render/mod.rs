//! The formats that an explanation is written in.

mod document;
mod html;
mod latex;
mod markdown;
mod math;
mod text;

use lp_model::text::is_unprintable;

pub(crate) use document::{
    Align, Block, Cell, Line, Mark, Picture, Section, Shape, Span, Table, Verdict, say, subscripted,
};
#[cfg(feature = "serde")]
pub(crate) use html::escape as escape_html;
use math::symbols;
#[cfg(test)]
pub(crate) use text::line as plain;
#[cfg(feature = "serde")]
pub(crate) use text::unicode;

/// The markup of an explanation. In each, the model's names stay text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain text for a terminal.
    #[default]
    Text,
    /// Markdown, with tableaus as pipe tables.
    Markdown,
    /// LaTeX. A whole explanation is a document that `pdflatex` compiles as it stands.
    Latex,
    /// One unstyled `<section>` element for each part, to be placed in a page.
    Html,
}

impl Format {
    pub(crate) fn sections(self, sections: &mut dyn Iterator<Item = Section>) -> String {
        let write = match self {
            Self::Text => text::section,
            Self::Markdown => markdown::section,
            Self::Latex => latex::section,
            Self::Html => html::section,
        };
        let texts: Vec<_> = sections.map(|section| write(&section)).collect();
        texts.join("\n")
    }

    pub(crate) fn document(self, sections: &mut dyn Iterator<Item = Section>) -> String {
        let body = self.sections(sections);
        match self {
            Self::Latex => latex::document(&body),
            _ => body,
        }
    }
}

/// `text` with the characters that steer a terminal or reorder a line spelt out as escapes.
pub(crate) fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match is_unprintable(c) || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}') {
            true => out.extend(c.escape_default()),
            false => out.push(c),
        }
    }
    out
}
