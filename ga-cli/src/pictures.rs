//! Chooses the file for each drawing, and writes it.

use ga_runtime::draw::Scene;
use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

pub struct Pictures {
    /// The name that later ones are numbered after.
    pattern: PathBuf,
    /// Whether the user named that file, and it has not been written yet.
    may_overwrite: bool,
}

fn has_extension(path: &Path, wanted: &[&str]) -> bool {
    path.extension()
        .is_some_and(|extension| wanted.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)))
}

/// Checks the value of `--draw-to`.
pub fn target(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text))
        .filter(|path| has_extension(path, &["svg", "html", "htm"]))
        .ok_or("the name must end in .svg or .html")
}

impl Pictures {
    pub fn new(draw_to: Option<PathBuf>) -> Self {
        Self {
            may_overwrite: draw_to.is_some(),
            pattern: draw_to.unwrap_or_else(|| "drawing.svg".into()),
        }
    }

    fn numbered(&self, number: u64) -> PathBuf {
        let mut name = self.pattern.file_stem().unwrap_or_default().to_owned();
        name.push(if number == 1 { ".".into() } else { format!("-{number}.") });
        name.push(self.pattern.extension().unwrap_or_default());
        self.pattern.with_file_name(name)
    }

    /// Writes the scene, and returns the name if it was not the user's own choice.
    pub fn save(&mut self, scene: &Scene) -> Result<Option<PathBuf>, String> {
        let content =
            if has_extension(&self.pattern, &["svg"]) { scene.to_svg() } else { scene.to_html() };
        let mut number = 1;
        let (path, file) = loop {
            let path = self.numbered(number);
            match if self.may_overwrite { File::create(&path) } else { File::create_new(&path) } {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                file => break (path, file),
            }
        };
        let written = file.and_then(|mut file| file.write_all(content.as_bytes()));
        written.map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        Ok((!std::mem::take(&mut self.may_overwrite)).then_some(path))
    }
}
