//! Errors as the user sees them: the line, a caret and the cause.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use ga_runtime::Error;
use std::io::{IsTerminal, Write};
use std::ops::Range;

/// The most bytes shown on each side of the start of a fault.
const CONTEXT: usize = 60;
const LONGEST_MESSAGE: usize = 400;

pub enum Failure {
    /// The reader has seen enough, which is no fault.
    ClosedPipe,
    Fault {
        message: String,
        excerpt: Option<Excerpt>,
    },
}

pub struct Excerpt {
    name: String,
    line_number: usize,
    text: String,
    span: Range<usize>,
}

impl Failure {
    pub fn plain(message: String) -> Self {
        Self::Fault { message, excerpt: None }
    }

    pub fn of(error: Error, name: &str, source: &str) -> Self {
        match error {
            Error::Notation { span, message } => Self::at(message, name, source, span),
            other => Self::plain(other.to_string()),
        }
    }

    pub fn at(message: String, name: &str, source: &str, span: Range<usize>) -> Self {
        let (before, after) = source.split_at(source.floor_char_boundary(span.start));
        let line_number = 1 + before.replace("\r\n", "\n").matches(['\n', '\r']).count();
        let head = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let tail = after.split(['\n', '\r']).next().unwrap_or_default();
        let (start, end) = (
            head.ceil_char_boundary(head.len().saturating_sub(CONTEXT)),
            tail.floor_char_boundary(CONTEXT),
        );
        let left = format!("{}{}", if start > 0 { "..." } else { "" }, &head[start..]);
        let text = format!("{left}{}{}", &tail[..end], if end < tail.len() { "..." } else { "" });
        let span = left.len()..left.len() + tail.floor_char_boundary(span.len().min(end));
        Self::Fault {
            message,
            excerpt: Some(Excerpt { name: name.into(), line_number, text, span }),
        }
    }

    pub fn report(&self) {
        let Self::Fault { message, excerpt } = self else { return };
        let end = message.floor_char_boundary(LONGEST_MESSAGE);
        let title = format!("{}{}", &message[..end], if end < message.len() { "..." } else { "" });
        let snippets = excerpt.iter().map(|excerpt| {
            let caret = AnnotationKind::Primary.span(excerpt.span.clone());
            Snippet::source(&excerpt.text)
                .line_start(excerpt.line_number)
                .path(&excerpt.name)
                .annotation(caret)
        });
        let report = Group::with_title(Level::ERROR.primary_title(title)).elements(snippets);
        let mut stderr = std::io::stderr();
        let is_styled = stderr.is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let renderer = if is_styled { Renderer::styled() } else { Renderer::plain() };
        // With standard error closed too, the exit status is all that can be said.
        drop(writeln!(stderr, "{}", renderer.render(&[report])));
    }
}
