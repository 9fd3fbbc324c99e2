//! The files that no component claims, such as test fixtures. For a person, their problems are summed up by folder.

use super::report::Rendered;
use crate::diagnostic::words::count;
use crate::project::{PREFERENCES, Standing, Workspace};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// How many folders are listed.
const LISTED: usize = 8;

#[derive(Default)]
pub(super) struct Unclaimed {
    /// Each file whose problems were not shown, with its errors and its warnings.
    silent: Vec<(PathBuf, usize, usize)>,
    claimed: Vec<PathBuf>,
    /// Every file with an error, claimed or not.
    failed: Vec<PathBuf>,
    /// Those that would be checked even with `--claimed-only`.
    named: FxHashSet<PathBuf>,
}

impl Unclaimed {
    pub(super) fn new(named: FxHashSet<PathBuf>) -> Unclaimed {
        Unclaimed {
            named,
            ..Unclaimed::default()
        }
    }

    pub(super) fn add(&mut self, path: PathBuf, standing: Standing, rendered: &Rendered) {
        self.failed
            .extend((rendered.errors > 0).then(|| path.clone()));
        match standing {
            Standing::Unclaimed
                if rendered.is_silent() && rendered.errors + rendered.warnings > 0 =>
            {
                self.silent.push((path, rendered.errors, rendered.warnings))
            }
            Standing::Module => self.claimed.push(path),
            _ => {}
        }
    }

    /// Whether there are errors, all in stray files, and there would be something left to check without those.
    pub(super) fn has_every_error(&self, workspace: &Workspace) -> bool {
        let is_stray = |path: &PathBuf| workspace.is_stray(path);
        let would_go = |path: &PathBuf| !self.named.contains(path) && is_stray(path);
        !self.failed.is_empty()
            && self.failed.iter().all(would_go)
            && !self.claimed.iter().all(is_stray)
    }

    pub(super) fn lines(&self, workspace: &Workspace) -> Vec<String> {
        let Some(root) = self.silent.first().map(|(path, ..)| workspace.root(path)) else {
            return Vec::new();
        };
        let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let claimed: Vec<PathBuf> = self.claimed.iter().map(|path| absolute(path)).collect();
        let in_use: FxHashSet<&Path> = claimed
            .iter()
            .chain([&root])
            .flat_map(|path| path.ancestors())
            .collect();
        let mut groups: BTreeMap<String, [usize; 3]> = BTreeMap::new();
        for (path, errors, warnings) in &self.silent {
            // The largest folder around it that holds no module of any component.
            let path = absolute(path);
            let group = path
                .ancestors()
                .take_while(|folder| !in_use.contains(folder))
                .last()
                .unwrap_or(&path);
            let name = group
                .strip_prefix(&root)
                .unwrap_or(group)
                .to_string_lossy()
                .replace(std::path::MAIN_SEPARATOR, "/");
            groups
                .entry(name)
                .or_default()
                .iter_mut()
                .zip([1, *errors, *warnings])
                .for_each(|(sum, own)| *sum += own);
        }
        let mut lines = vec![format!(
            "note: {} that no component of a package claims had problems:",
            count(self.silent.len(), "file")
        )];
        let line = |(name, [files, errors, warnings]): (&String, &[usize; 3])| {
            format!(
                "      {name}: {} and {} in {}",
                count(*errors, "error"),
                count(*warnings, "warning"),
                count(*files, "file")
            )
        };
        lines.extend(groups.iter().take(LISTED).map(line));
        lines.extend(
            (groups.len() > LISTED).then(|| format!("      and {} more", groups.len() - LISTED)),
        );
        let globs: Vec<String> = groups
            .keys()
            .map(|name| format!("{:?}", format!("/{name}")))
            .collect();
        let file = root.join(PREFERENCES);
        let file = std::env::current_dir()
            .ok()
            .and_then(|here| file.strip_prefix(here).ok())
            .unwrap_or(&file);
        lines.push(format!(
            "hint: `--verbose` shows them; to skip them, put this in {}: exclude = [{}]",
            file.display(),
            globs.join(", ")
        ));
        lines
    }
}
