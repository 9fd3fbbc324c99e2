//! What a package needs of others, under any choice of its flags. A solver asks this of many versions, so nothing
//! else of a component is worked out.

use super::dependency::{entries, libraries};
use super::describe::{Chosen, Describer, sections};
use super::item::{argument, field, words};
use super::range::{Version, is_package_name};
use super::{Files, Item, Problems, Surroundings, items_of};
use crate::source::GhcVersion;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The value of each flag, by its name in lower case.
pub(in crate::project) type Flags = BTreeMap<String, bool>;

/// A package file, with its conditions not yet decided.
#[derive(Debug)]
pub(in crate::project) struct Description {
    pub(in crate::project) name: String,
    pub(in crate::project) version: Version,
    pub(in crate::project) flags: Vec<DeclaredFlag>,
    items: Vec<Item>,
}

#[derive(Debug)]
pub(in crate::project) struct DeclaredFlag {
    pub(in crate::project) name: String,
    pub(in crate::project) default: bool,
    /// A solver may flip only the others.
    pub(in crate::project) is_manual: bool,
}

/// The dependencies of one component.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::project) struct Needs {
    /// Its name in `build-depends`, if it is a library. The main one has the name of the package.
    pub(in crate::project) library: Option<String>,
    pub(in crate::project) is_buildable: bool,
    /// The libraries of its own package that it uses.
    pub(in crate::project) siblings: Vec<String>,
    /// Each is `package` or `package:library`, with its bounds as they are written.
    pub(in crate::project) others: Vec<(String, String)>,
}

/// The folders that a package names in any of its branches, relative to its own.
#[derive(Debug, Default)]
pub(in crate::project) struct Layout {
    /// Those of the modules and headers of its libraries.
    pub(in crate::project) of_libraries: Vec<PathBuf>,
    /// Those of the modules of its other components.
    pub(in crate::project) of_programs: Vec<PathBuf>,
}

const PROGRAMS: [&str; 4] = ["executable", "test-suite", "benchmark", "foreign-library"];

impl Description {
    /// Reads `text` as the file at `path`, whose name gives the format.
    pub(in crate::project) fn new(
        path: &Path,
        text: &str,
        files: &dyn Files,
    ) -> Result<Description, String> {
        let mut problems = Problems::default();
        let items = items_of(path, text, files, &mut problems);
        let Some(name) = field(&items, "name").filter(|name| is_package_name(name)) else {
            let first = problems.diagnostics.into_iter().next();
            return Err(first.map_or_else(|| "it names no package".to_owned(), |it| it.message));
        };
        // This is hpack's default.
        let version = field(&items, "version").unwrap_or("0.0.0");
        let is_set = |body, name, value: &str| {
            field(body, name).is_some_and(|own| own.eq_ignore_ascii_case(value))
        };
        let flags = sections(&items)
            .filter(|(item, _)| item.name == "flag")
            .map(|(item, body)| DeclaredFlag {
                name: argument(item).to_lowercase(),
                default: !is_set(body, "default", "false"),
                is_manual: is_set(body, "manual", "true"),
            });
        Ok(Description {
            name: name.to_owned(),
            version: super::dependency::version(version).as_slice().into(),
            flags: flags.collect(),
            items,
        })
    }

    /// Each component, with the name that it has if it is a library.
    fn components(&self) -> Vec<(Option<&str>, &[Item])> {
        let mut components = Vec::new();
        for (item, body) in sections(&self.items) {
            match (item.name.as_str(), argument(item)) {
                ("library", "") => components.push((Some(self.name.as_str()), body)),
                ("library", name) => components.push((Some(name), body)),
                (kind, _) if PROGRAMS.contains(&kind) => components.push((None, body)),
                _ => {}
            }
        }
        // Before Cabal 1.2 there were no sections.
        if components.is_empty() && field(&self.items, "exposed-modules").is_some() {
            components.push((Some(&self.name), &self.items));
        }
        components
    }

    /// Gives `work` what decides the conditions and writes out the common stanzas.
    fn describing<T>(
        &self,
        flags: &Flags,
        ghc: GhcVersion,
        work: impl for<'a> FnOnce(&mut Describer<'a>, &'a Description) -> T,
    ) -> T {
        let around = Surroundings {
            ghc,
            files: &(),
            project: None,
        };
        let mut problems = Problems::default();
        let mut describer = Describer::new(&self.items, Path::new(""), around, &mut problems);
        describer.flags.extend(flags.clone());
        let commons = sections(&self.items).filter(|(item, _)| item.name == "common");
        describer
            .commons
            .extend(commons.map(|(item, body)| (argument(item), body)));
        work(&mut describer, self)
    }

    /// What each library needs and, if asked, each other component.
    pub(in crate::project) fn needs(
        &self,
        flags: &Flags,
        ghc: GhcVersion,
        with_programs: bool,
    ) -> Vec<Needs> {
        self.describing(flags, ghc, |describer, this| {
            let components = this.components();
            let own: Vec<&str> = components.iter().filter_map(|(name, _)| *name).collect();
            let wanted = components
                .iter()
                .filter(|(library, _)| with_programs || library.is_some());
            let needs = |&(library, body)| {
                let mut chosen = Chosen::default();
                describer.choose(body, &mut chosen, 0);
                this.needs_of(library, &chosen, &own)
            };
            wanted.map(needs).collect()
        })
    }

    fn needs_of(&self, library: Option<&str>, chosen: &Chosen<'_>, own: &[&str]) -> Needs {
        let mut needs = Needs {
            library: library.map(str::to_owned),
            is_buildable: !chosen.is_disabled,
            siblings: Vec::new(),
            others: Vec::new(),
        };
        for item in chosen.fields.iter().filter(|it| it.name == "build-depends") {
            for entry in entries(&item.joined()) {
                let (names, bounds) = libraries(entry, &self.name);
                for name in names {
                    if name == self.name || own.contains(&name.as_str()) {
                        needs.siblings.push(name);
                    } else if name.split(':').all(is_package_name) {
                        needs.others.push((name, bounds.trim().to_owned()));
                    }
                }
            }
        }
        needs
    }

    pub(in crate::project) fn layout(&self) -> Layout {
        self.describing(&Flags::new(), GhcVersion::default(), |describer, this| {
            let mut layout = Layout::default();
            for (library, body) in this.components() {
                let mut chosen = Chosen::default();
                describer.choose(body, &mut chosen, 0);
                let mut sources = folders(&chosen, "hs-source-dir");
                sources.extend(sources.is_empty().then(PathBuf::new));
                while let Some(branch) = chosen.untaken.pop() {
                    describer.choose(branch, &mut chosen, 0);
                }
                sources.extend(folders(&chosen, "hs-source-dir"));
                if library.is_some() {
                    layout.of_libraries.extend(sources);
                    layout.of_libraries.extend(folders(&chosen, "include-dirs"));
                } else {
                    layout.of_programs.extend(sources);
                }
            }
            layout
        })
    }
}

/// The folders in the fields whose names start so.
fn folders(chosen: &Chosen<'_>, field: &str) -> Vec<PathBuf> {
    let fields = chosen.fields.iter().filter(|it| it.name.starts_with(field));
    fields
        .flat_map(|item| words(item))
        .map(|(folder, _)| crate::project::read::normal(Path::new(&folder)))
        .collect()
}
