//! Package databases, read from the `.conf` files that GHC's own cache of them is made of.

use super::files;
use crate::libraries::format::catalog::{Listing, names_library};
use crate::libraries::format::unit::Block;
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// One installed library.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::libraries) struct Unit {
    pub(in crate::libraries) id: String,
    pub(in crate::libraries) package: String,
    /// The name of a sub-library.
    pub(in crate::libraries) library: Option<String>,
    pub(in crate::libraries) version: Vec<u32>,
    pub(in crate::libraries) abi: String,
    /// Whether GHC lets a program import from it without being told to.
    pub(in crate::libraries) exposed: bool,
    pub(in crate::libraries) exposed_modules: Vec<String>,
    pub(in crate::libraries) hidden_modules: Vec<String>,
    pub(in crate::libraries) reexports: Vec<Reexport>,
    pub(in crate::libraries) import_dirs: Vec<PathBuf>,
    /// The ids of units.
    pub(in crate::libraries) depends: Vec<String>,
    /// The file that says all this.
    pub(in crate::libraries) conf: PathBuf,
}

/// `name from unit:module`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::libraries) struct Reexport {
    pub(in crate::libraries) name: String,
    pub(in crate::libraries) unit: String,
    pub(in crate::libraries) module: String,
}

impl Unit {
    /// `None` if the text describes no unit.
    pub(in crate::libraries) fn parse(conf: &Path, text: &str) -> Option<Unit> {
        let mut unit = Unit {
            conf: conf.to_owned(),
            ..Unit::default()
        };
        let root = conf.ancestors().nth(2).unwrap_or(conf);
        let mut package = None;
        for (field, value) in fields(text) {
            let first = || words(value).into_iter().next().unwrap_or_default();
            match field {
                "id" => unit.id = first(),
                "name" => unit.package = first(),
                "package-name" => package = Some(first()),
                "lib-name" => unit.library = Some(first()),
                "version" => {
                    unit.version = first()
                        .split('.')
                        .map_while(|part| part.parse().ok())
                        .collect()
                }
                "abi" => unit.abi = first(),
                "exposed" => unit.exposed = first().eq_ignore_ascii_case("true"),
                "exposed-modules" => unit.expose(&words(value)),
                "hidden-modules" => unit.hidden_modules = words(value),
                "import-dirs" => {
                    unit.import_dirs = words(value).iter().map(|it| under_root(it, root)).collect()
                }
                "depends" => unit.depends = words(value),
                _ => {}
            }
        }
        // The `name` of a sub-library is made up.
        unit.package = package.unwrap_or(unit.package);
        Some(unit).filter(|unit| !unit.id.is_empty() && !unit.package.is_empty())
    }

    fn expose(&mut self, mut words: &[String]) {
        while let [name, rest @ ..] = words {
            words = match rest {
                [from, origin, rest @ ..] if from == "from" => {
                    let (unit, module) = origin.rsplit_once(':').unwrap_or_default();
                    self.reexports.push(Reexport {
                        name: name.clone(),
                        unit: unit.into(),
                        module: module.into(),
                    });
                    rest
                }
                _ => {
                    self.exposed_modules.push(name.clone());
                    rest
                }
            };
        }
    }

    pub(in crate::libraries) fn modules(&self) -> impl Iterator<Item = &String> {
        self.exposed_modules.iter().chain(&self.hidden_modules)
    }

    /// The interface file of one of its modules. `extension` is `hi`, or `dyn_hi` for shared libraries.
    pub(in crate::libraries) fn interface_file(
        &self,
        module: &str,
        extension: &str,
    ) -> Option<PathBuf> {
        let relative = format!("{}.{extension}", module.replace('.', "/"));
        self.import_dirs
            .iter()
            .map(|folder| folder.join(&relative))
            .find(|path| path.is_file())
    }

    /// Whether `build-depends` means this library by `dependency`.
    pub(in crate::libraries) fn is_named(&self, dependency: &str) -> bool {
        names_library(dependency, &self.package, self.library.as_deref())
    }

    pub(in crate::libraries) fn listing(&self, directory: Block) -> Listing {
        let (package, library, version) = (
            self.package.clone(),
            self.library.clone(),
            self.version.clone(),
        );
        Listing {
            package,
            library,
            version,
            directory,
        }
    }

    /// Such as `text-2.0.2` or `attoparsec-0.14.4:internal`.
    pub(in crate::libraries) fn title(&self) -> String {
        let version: Vec<String> = self.version.iter().map(u32::to_string).collect();
        let library = self
            .library
            .as_ref()
            .map(|library| format!(":{library}"))
            .unwrap_or_default();
        format!("{}-{}{library}", self.package, version.join("."))
    }
}

/// Each field's name and value. A value goes on through the lines that are indented.
fn fields(mut text: &str) -> Vec<(&str, &str)> {
    let mut fields = Vec::new();
    while !text.is_empty() {
        let starts_field =
            |&(at, _): &(usize, &str)| text[at + 1..].starts_with(|c: char| !c.is_whitespace());
        let end = text
            .match_indices('\n')
            .find(starts_field)
            .map_or(text.len(), |(at, _)| at + 1);
        fields.extend(text[..end].split_once(':'));
        text = &text[end..];
    }
    fields
}

/// The items of a list, which white space or commas separate. A path with either is in quotes.
fn words(mut value: &str) -> Vec<String> {
    let is_separator = |c: char| c.is_whitespace() || c == ',';
    let mut words = Vec::new();
    loop {
        value = value.trim_start_matches(is_separator);
        if value.is_empty() {
            return words;
        }
        let (plain, after) = value.split_at(value.find(is_separator).unwrap_or(value.len()));
        let (word, rest) =
            files::haskell_string(value).unwrap_or_else(|| (plain.to_owned(), after));
        words.push(word);
        value = rest;
    }
}

/// A movable installation writes its paths from the folder that holds the database.
fn under_root(path: &str, root: &Path) -> PathBuf {
    match path.strip_prefix("${pkgroot}") {
        Some(rest) => root.join(rest.trim_start_matches(['/', '\\'])),
        None => root.join(path),
    }
}

/// A stack of databases, of which a later one hides an earlier.
pub(in crate::libraries) struct Databases {
    pub(in crate::libraries) folders: Vec<PathBuf>,
    /// The units of each, once they have been needed. A store can have thousands, and its files are named by id.
    listed: Vec<OnceCell<Vec<Arc<Unit>>>>,
    found: RefCell<FxHashMap<String, Option<Arc<Unit>>>>,
}

fn read_unit(conf: &Path) -> Option<Arc<Unit>> {
    Unit::parse(conf, &files::read_text(conf).ok()?).map(Arc::new)
}

impl Databases {
    /// GHC's own always comes first, for the sake of `base`. Of the `others`, those that exist come once each.
    pub(in crate::libraries) fn new(global: &Path, others: &[PathBuf]) -> Databases {
        let mut folders = vec![global.to_owned()];
        for other in others.iter().filter(|other| other.is_dir()) {
            if folders
                .iter()
                .all(|folder| files::real(folder) != files::real(other))
            {
                folders.push(other.clone());
            }
        }
        Databases {
            listed: folders.iter().map(|_| OnceCell::new()).collect(),
            folders,
            found: RefCell::default(),
        }
    }

    fn units_of(&self, database: usize) -> &[Arc<Unit>] {
        self.listed[database].get_or_init(|| {
            let paths = files::entries(&self.folders[database]);
            paths
                .iter()
                .filter(|path| files::name(path).ends_with(".conf"))
                .filter_map(|it| read_unit(it))
                .collect()
        })
    }

    /// Every unit, from the first database to the last.
    pub(in crate::libraries) fn units(&self) -> impl Iterator<Item = &Arc<Unit>> {
        (0..self.folders.len()).flat_map(|database| self.units_of(database))
    }

    /// The units that come with GHC, or were installed beside those.
    pub(in crate::libraries) fn global(&self) -> impl Iterator<Item = &Arc<Unit>> {
        self.units_of(0).iter()
    }

    /// The units of the databases in the `chosen` folders.
    pub(in crate::libraries) fn in_those(
        &self,
        chosen: fn(&Path) -> bool,
    ) -> impl Iterator<Item = &Arc<Unit>> {
        (0..self.folders.len())
            .filter(move |&it| chosen(&self.folders[it]))
            .flat_map(|it| self.units_of(it))
    }

    pub(in crate::libraries) fn unit(&self, id: &str) -> Option<Arc<Unit>> {
        let search = || {
            let mut named = self
                .folders
                .iter()
                .rev()
                .filter_map(|it| read_unit(&it.join(format!("{id}.conf"))));
            named
                .find(|unit| unit.id == id)
                .or_else(|| self.units().find(|unit| unit.id == id).cloned())
        };
        self.found
            .borrow_mut()
            .entry(id.to_owned())
            .or_insert_with(search)
            .clone()
    }

    /// The latest version of the library that `build-depends` means by `dependency`.
    pub(in crate::libraries) fn latest(&self, dependency: &str) -> Option<Arc<Unit>> {
        self.units()
            .filter(|unit| unit.is_named(dependency))
            .max_by_key(|unit| &unit.version)
            .cloned()
    }
}
