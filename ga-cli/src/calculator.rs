//! Runs scripts and prints what they give.

use crate::failure::Failure;
use crate::pictures::Pictures;
use ga_runtime::Algebra;
use ga_runtime::notation::{Answer, Format, Notation, Output, Script, Session};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;

const MAX_NESTING: usize = 1000;
/// The stack that a calculator needs for that much nesting, with room to spare.
pub const STACK_BYTES: usize = 64 << 20;

pub struct Calculator<T> {
    pub session: Session<T>,
    format: Format,
    pictures: Pictures,
}

pub fn print(line: &str) -> Result<(), Failure> {
    writeln!(std::io::stdout(), "{line}").map_err(|error| match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::plain(format!("cannot write the output: {error}")),
    })
}

impl<T: Notation> Calculator<T> {
    pub fn new(algebra: Algebra, format: Format, draw_to: Option<PathBuf>) -> Self {
        Self { session: Session::new(algebra), format, pictures: Pictures::new(draw_to) }
    }

    /// Under JSON, even a message is one line of JSON.
    fn message(&self, text: String) -> String {
        if self.format == Format::Json {
            Answer::<T>::text(text).render(Format::Json)
        } else {
            text
        }
    }

    /// Runs statements up to the first error. `name` says where the text came from.
    pub fn run(&mut self, name: &str, text: &str) -> Result<(), Failure> {
        let mut script = Script::new(text).with_nesting_limit(MAX_NESTING);
        while let Some(output) = self.session.step(&mut script) {
            let line = match output.map_err(|error| Failure::of(error, name, text))? {
                Output::Answer(answer) => Some(answer.render(self.format)),
                Output::Help(page) => Some(self.message(page)),
                Output::Drawing(scene, span) => {
                    let chosen = self
                        .pictures
                        .save(&scene)
                        .map_err(|message| Failure::at(message, name, text, span))?;
                    chosen.map(|path| self.message(path.display().to_string()))
                }
                _ => None,
            };
            line.as_deref().map_or(Ok(()), print)?;
        }
        Ok(())
    }
}
