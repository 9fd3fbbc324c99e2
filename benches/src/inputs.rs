//! The files to parse, held in memory.

use crate::Result;
use offside::{Edition, Options};
use std::path::Path;

pub struct Input {
    pub path: String,
    flags: String,
    pub text: String,
    pub options: Options,
}

impl Input {
    fn read(path: &str, flags: &str) -> Result<Input> {
        // Flags are read as GHC 9.0 reads them, on top of Haskell2010.
        let mut options = if flags.is_empty() {
            Options::default()
        } else {
            Options::default().edition(Edition::Haskell2010)
        };
        for word in flags
            .split_whitespace()
            .filter_map(|flag| flag.strip_prefix("-X"))
        {
            options = options.language(word)?;
        }
        let text = offside::decode(&std::fs::read(path)?).into_owned();
        Ok(Input {
            path: path.to_owned(),
            flags: flags.to_owned(),
            text,
            options: options.literate(path.ends_with(".lhs")),
        })
    }

    /// This file as a line of a list.
    pub fn line(&self) -> String {
        format!("{}\t{}", self.path, self.flags)
    }
}

/// Reads the `.hs` files under a folder, or those that a list names.
pub fn load(source: &str) -> Result<Vec<Input>> {
    if !Path::new(source).is_dir() {
        let list = std::fs::read_to_string(source)?;
        return list
            .lines()
            .map(|line| line.split_once('\t').unwrap_or((line, "")))
            .map(|(path, flags)| Input::read(path, flags))
            .collect();
    }
    let files = walkdir::WalkDir::new(source)
        .sort_by_file_name()
        .into_iter()
        .flatten()
        .filter(|entry| entry.file_type().is_file());
    let paths = files.filter_map(|entry| {
        entry
            .path()
            .to_str()
            .filter(|path| path.ends_with(".hs"))
            .map(str::to_owned)
    });
    paths.map(|path| Input::read(&path, "")).collect()
}
