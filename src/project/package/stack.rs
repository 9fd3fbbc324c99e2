//! What `stack.yaml` says of a project's packages.

use super::dependency::version;
use super::yaml::{Node, Reader, Value};
use super::{Files, Problems, Project};
use crate::diagnostic::words::quoted;
use crate::project::read::normal;
use crate::syntax::preprocess::arguments;
use std::path::Path;

/// The package that a key names. `$locals`, `$targets`, `$everything` and `*` all cover the project's own.
pub(super) fn package(key: &str) -> Option<String> {
    (!key.starts_with(['$', '*'])).then(|| key.to_owned())
}

impl Project {
    pub(in crate::project) fn of_stack(path: &Path, files: &dyn Files) -> Project {
        let mut project = Project {
            root: path.parent().unwrap_or(path).to_owned(),
            is_stack: true,
            ..Project::default()
        };
        project.read(path, files, |project, text, problems| {
            match Reader::new(files).document(path, text, None) {
                Ok(root) if matches!(root.value, Value::Map(_) | Value::Null) => {
                    project.stack_fields(&root, files, problems)
                }
                Ok(root) => problems.error(
                    root.span,
                    "expected fields here, each written as `name: value`",
                ),
                Err((span, problem)) => problems.error(span, problem),
            }
        });
        project
    }

    fn stack_fields(&mut self, root: &Node, files: &dyn Files, problems: &mut Problems) {
        let texts = |key: &str| {
            root.get(key)
                .into_iter()
                .flat_map(Node::elements)
                .filter_map(Node::text)
        };
        self.members
            .extend(root.get("packages").is_none().then(|| self.root.clone()));
        for folder in texts("packages") {
            self.members.push(normal(&self.root.join(&folder.text)));
            if !files.is_folder(&self.members[self.members.len() - 1]) {
                problems.warning(
                    folder.span,
                    format!("there is no package at {}", quoted(&folder.text)),
                );
            }
        }
        for dependency in texts("extra-deps") {
            let (folder, release) = (
                normal(&self.root.join(&dependency.text)),
                dependency.text.split('@').next().unwrap_or_default(),
            );
            match release
                .rsplit_once('-')
                .map(|(name, number)| (name.to_owned(), version(number)))
            {
                _ if files.is_folder(&folder) => self.members.push(folder),
                pin => self
                    .pins
                    .extend(pin.filter(|(_, version)| !version.is_empty())),
            }
        }
        self.stack_choices(root, "extra-deps");
        for (name, options) in root.get("ghc-options").map_or_else(Vec::new, Node::entries) {
            let words = options
                .elements()
                .into_iter()
                .filter_map(Node::text)
                .flat_map(|line| arguments(&line.text));
            self.ghc_options
                .extend(words.map(|(_, option)| (package(&name.text), option)));
        }
    }
}
