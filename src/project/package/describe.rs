//! From the fields of a package file to its components.

use super::dependency::{dependencies, mixins, places_of_names, reexports};
use super::item::{argument, field, options, words};
use super::{Component, Item, Problems, Surroundings, hpack, is_hpack, is_package_file};
use crate::diagnostic::words::quoted;
use crate::project::read::normal;
use crate::source::{Span, limits};
use crate::syntax::extensions::{Edition, Flag};
use crate::syntax::options::{Define, Options, Unlit};
use crate::syntax::preprocess::unknown_extension;
use rustc_hash::FxHashMap;
use std::path::Path;

/// The fields that matter here. A section with one of these names is a field that lost its `:`.
#[rustfmt::skip]
const FIELDS: [&str; 20] = [
    "name", "version", "import", "default-language", "default-extensions", "extensions", "ghc-options", "cpp-options",
    "hs-source-dirs", "hs-source-dir", "include-dirs", "exposed-modules", "other-modules", "autogen-modules",
    "test-module", "reexported-modules", "mixins", "signatures", "main-is", "build-depends",
];

/// The components of a package.
pub(super) fn components(
    items: &[Item],
    path: &Path,
    around: Surroundings<'_>,
    problems: &mut Problems,
) -> Vec<Component> {
    let mut package = Describer::new(items, path, around, problems);
    let mut components = Vec::new();
    for (item, body) in sections(items) {
        if let Some(name) = component_name(item, package.name) {
            let library = (item.name == "library").then(|| own_name(item, package.name));
            package.component(&name, library, body, &mut components);
            continue;
        }
        match item.name.as_str() {
            "common" => drop(package.commons.insert(argument(item), body)),
            "flag" | "source-repository" | "custom-setup" => {}
            _ => package.unknown_section(item),
        }
    }
    // Before Cabal 1.2 there were no sections.
    if components.is_empty() && field(items, "exposed-modules").is_some() {
        package.component("lib", Some(package.name), items, &mut components);
    }
    components.sort_by_key(|component| component.library.is_none());
    components
}

/// The main library, and hpack's one unnamed executable, are named after the package.
fn own_name<'a>(section: &'a Item, package: &'a str) -> &'a str {
    let written = Some(argument(section)).filter(|name| !name.is_empty());
    written.unwrap_or(package)
}

/// What Cabal calls the component of a section, if it is one.
pub(super) fn component_name(section: &Item, package: &str) -> Option<String> {
    let kind = match section.name.as_str() {
        "library" if argument(section).is_empty() => return Some("lib".to_owned()),
        "library" => "lib",
        "executable" => "exe",
        "test-suite" => "test",
        "benchmark" => "bench",
        "foreign-library" => "flib",
        _ => return None,
    };
    Some(format!("{kind}:{}", own_name(section, package)))
}

pub(super) fn sections(items: &[Item]) -> impl Iterator<Item = (&Item, &[Item])> {
    items
        .iter()
        .filter_map(|item| Some((item, item.body.as_deref()?)))
}

/// The fields of a component that apply, in order, and the branches that were not taken.
#[derive(Default)]
pub(super) struct Chosen<'a> {
    pub(super) fields: Vec<&'a Item>,
    pub(super) untaken: Vec<&'a [Item]>,
    /// Whether it says `buildable: False`.
    pub(super) is_disabled: bool,
    /// Whether any of its branches, taken or not, names files.
    pub(super) has_conditional_files: bool,
}

/// Whether a field says which files a component has.
pub(super) fn names_files(item: &Item) -> bool {
    let endings = ["-modules", "source-dirs", "main-is"];
    endings.iter().any(|it| item.name.ends_with(it))
}

/// Every name in a field, without its punctuation.
fn names(item: &Item) -> impl Iterator<Item = String> {
    let is_punctuation = |c: char| !c.is_alphanumeric() && !"-_.'".contains(c);
    let names = item
        .value
        .iter()
        .flat_map(move |line| line.text.split(is_punctuation));
    names
        .filter(|name| name.starts_with(char::is_alphabetic))
        .map(str::to_owned)
}

pub(super) struct Describer<'a> {
    name: &'a str,
    version: &'a str,
    root: &'a Path,
    /// For a component that names none.
    edition: Edition,
    pub(super) around: Surroundings<'a>,
    pub(super) flags: FxHashMap<String, bool>,
    pub(super) commons: FxHashMap<&'a str, &'a [Item]>,
    /// How many more bytes of fields may be read. Common stanzas can multiply them.
    pub(super) budget: usize,
    pub(super) problems: &'a mut Problems,
}

impl<'a> Describer<'a> {
    /// Each flag has the value that the project gives it, or else its default.
    pub(super) fn new(
        items: &'a [Item],
        path: &'a Path,
        around: Surroundings<'a>,
        problems: &'a mut Problems,
    ) -> Describer<'a> {
        let name = field(items, "name").unwrap_or_default();
        let mut flags = FxHashMap::default();
        for (item, body) in sections(items).filter(|(item, _)| item.name == "flag") {
            let on = field(body, "default").is_none_or(|it| !it.eq_ignore_ascii_case("false"));
            flags.insert(argument(item).to_lowercase(), on);
        }
        for (flag, on) in around.project.into_iter().flat_map(|it| it.flags(name)) {
            flags.entry(flag.to_lowercase()).and_modify(|own| *own = on);
        }
        Describer {
            name,
            version: field(items, "version").unwrap_or_default(),
            root: path.parent().unwrap_or(path),
            edition: if is_hpack(path) || !is_package_file(path) {
                Edition::Haskell2010
            } else {
                Edition::Haskell98
            },
            around,
            flags,
            commons: FxHashMap::default(),
            budget: 4 * limits::PACKAGE_SIZE,
            problems,
        }
    }

    /// Adds a component, and a dormant one for each branch not taken that has files of its own.
    fn component(
        &mut self,
        name: &str,
        library: Option<&str>,
        body: &'a [Item],
        components: &mut Vec<Component>,
    ) {
        let mut chosen = Chosen::default();
        self.choose(body, &mut chosen, 0);
        let active = components.len();
        components.push(self.build(name, library, &chosen.fields, chosen.is_disabled));
        while let Some(branch) = chosen.untaken.pop() {
            let taken = chosen.fields.len();
            self.choose(branch, &mut chosen, 0);
            if chosen.fields[taken..].iter().any(|it| names_files(it)) {
                components.push(self.build(name, None, &chosen.fields, true));
            }
            let lists = chosen.fields[taken..]
                .iter()
                .filter(|item| item.name == "build-depends");
            components[active].untaken_dependencies.extend(
                lists
                    .flat_map(|item| dependencies(item, self.name))
                    .map(|it| it.name),
            );
            chosen.fields.truncate(taken);
        }
        components[active].has_conditional_files = chosen.has_conditional_files;
    }

    pub(super) fn spend(&mut self, item: &Item) -> bool {
        let had_some = self.budget > 0;
        let cost = 64
            + item
                .value
                .iter()
                .map(|line| 16 + line.text.len())
                .sum::<usize>();
        self.budget = self.budget.saturating_sub(cost);
        if had_some && self.budget == 0 {
            self.problems.error(
                item.span,
                "with its shared fields written out, this package is past the limit of size",
            );
        }
        self.budget > 0
    }

    pub(super) fn unknown_section(&mut self, item: &Item) {
        if FIELDS.contains(&item.name.as_str()) {
            self.problems.error(
                item.span,
                format!("the field `{}` needs a `:` after its name", item.name),
            );
        } else if !item.name.starts_with("x-") {
            // Cabal only warns too, but whatever the section held is lost.
            self.problems.incomplete |= item.body.as_ref().is_some_and(|body| !body.is_empty());
            self.problems.warning(
                item.span,
                format!(
                    "{} is not a section that can stand here",
                    quoted(&item.name)
                ),
            );
        }
    }

    fn build(
        &mut self,
        name: &str,
        library: Option<&str>,
        fields: &[&Item],
        dormant: bool,
    ) -> Component {
        let mut component = Component {
            name: name.to_owned(),
            library: library.map(str::to_owned),
            dormant,
            options: Options::default().edition(self.edition),
            ..Component::default()
        };
        let root = self.root;
        let folders = |item| words(item).map(|(dir, _)| normal(&root.join(dir)));
        let mut ghc_options = Vec::new();
        for &item in fields {
            match item.name.as_str() {
                _ if !self.spend(item) => break,
                "default-language" | "default-extensions" | "extensions" => {
                    words(item).for_each(|(word, span)| self.language(&mut component, &word, span));
                }
                "ghc-options" => ghc_options.extend(options(item)),
                "cpp-options" => {
                    options(item).for_each(|(option, _)| self.cpp_option(&mut component, &option))
                }
                "hs-source-dirs" | "hs-source-dir" => {
                    component.source_dirs.extend(folders(item));
                    let is_absent = |(dir, _): &(String, Span)| {
                        !dormant && !self.around.files.is_folder(&normal(&root.join(dir)))
                    };
                    for (dir, span) in words(item)
                        .filter(is_absent)
                        .collect::<Vec<(String, Span)>>()
                    {
                        self.problems.warning(
                            span,
                            format!(
                                "the source folder {} does not exist, so no module is found in it",
                                quoted(&dir)
                            ),
                        );
                    }
                }
                hpack::INFERRED => component.infers_exposed = true,
                hpack::ALL_LISTED => component.infers_modules = true,
                "include-dirs" => component.include_dirs.extend(folders(item)),
                "exposed-modules" => {
                    component.exposed.extend(names(item));
                    component.modules.extend(names(item));
                    component.module_places.extend(words(item));
                }
                "other-modules" | "test-module" => {
                    component.modules.extend(names(item));
                    component.module_places.extend(words(item));
                }
                "autogen-modules" | "virtual-modules" | hpack::GENERATED_EXPOSED => {
                    component.modules.extend(names(item));
                    component.generated.extend(names(item));
                    if item.name == hpack::GENERATED_EXPOSED {
                        component.exposed.extend(names(item));
                    }
                }
                "code-generators" => component.has_other_modules = true,
                "reexported-modules" => component.reexported.extend(reexports(item)),
                "mixins" => component.mixins.extend(mixins(item, self.name)),
                "signatures" => component.signatures.extend(names(item)),
                "main-is" => {
                    component
                        .mains
                        .extend(words(item).map(|(main, _)| main.into()));
                    component.main_places.extend(words(item));
                }
                "build-depends" => {
                    let places = places_of_names(item);
                    for dependency in dependencies(item, self.name) {
                        component.bounds.extend(
                            dependency
                                .latest
                                .map(|latest| (dependency.name.clone(), latest)),
                        );
                        let package = dependency.name.split(':').next().unwrap_or_default();
                        let place = places.get(package).copied().unwrap_or(item.span);
                        (component.dependency_places).push((dependency.name.clone(), place));
                        if !dependency.bounds.is_empty() {
                            let name = dependency.name.clone();
                            component.written_bounds.push((name, dependency.bounds));
                        }
                        component.dependencies.push(dependency.name);
                    }
                }
                _ => {}
            }
        }
        let added = self
            .around
            .project
            .into_iter()
            .flat_map(|project| project.ghc_options(self.name));
        ghc_options.extend(added.map(|option| (option.to_owned(), Span::at(0))));
        // Cabal passes these after the extensions, wherever they stand.
        self.ghc_options(&mut component, &ghc_options);
        if component.source_dirs.is_empty() {
            component.source_dirs.push(root.to_owned());
            // hpack only looks in folders that are named.
            component.infers_modules = false;
        }
        component.include_dirs.push(root.to_owned());
        self.cabal_macros(&mut component);
        component
    }

    fn language(&mut self, component: &mut Component, word: &str, span: Span) {
        let flag = word.parse::<Flag>().map(Some).unwrap_or_else(|unknown| {
            if component.dormant || self.problems.is_full() {
                return None;
            }
            let mut error = unknown_extension(&unknown, span);
            // The word may come from another file, or from the project.
            error.fixes.retain(|_| span.range().len() == word.len());
            self.problems.report(error);
            // Taking the name that was meant spares an error in every module.
            let meant = unknown.suggestion().and_then(|name| name.parse().ok());
            self.problems.incomplete |= meant.is_none();
            meant
        });
        flag.into_iter()
            .for_each(|flag| component.options.flags.apply(flag));
    }

    fn cpp_option(&self, component: &mut Component, option: &str) {
        Define::from_option(option)
            .into_iter()
            .for_each(|define| component.options.add_define(define));
        component.include_dirs.extend(
            option
                .strip_prefix("-I")
                .map(|dir| normal(&self.root.join(dir))),
        );
    }

    fn ghc_options(&mut self, component: &mut Component, options: &[(String, Span)]) {
        for (index, (option, span)) in options.iter().enumerate() {
            self.cpp_option(component, option);
            component.options.settings.apply_option(option);
            component.options.external_preprocessor |= option == "-F";
            component.has_other_modules |=
                option.starts_with("-i") || option.starts_with("-package");
            let value = |flag: &str| {
                let attached = option.strip_prefix(flag)?.trim_start_matches('=');
                if attached.is_empty() {
                    options.get(index + 1).map(|(next, _)| next.as_str())
                } else {
                    Some(attached)
                }
            };
            component.options.fence_selectors.extend(
                value("-optL")
                    .into_iter()
                    .flat_map(str::split_whitespace)
                    .map(str::to_owned),
            );
            component.start = value("-main-is").map(start).or(component.start.take());
            if let Some(program) = value("-pgmL") {
                component.options.unlit = if program.ends_with("markdown-unlit") {
                    Unlit::Markdown
                } else {
                    Unlit::External
                };
            }
            if component.options.flags.apply_option(option).is_err() {
                let prefix = "-X".len() * usize::from(span.range().len() == option.len());
                self.language(
                    component,
                    &option["-X".len()..],
                    Span::new(span.start + prefix as u32, span.end),
                );
            }
        }
    }

    /// What `cabal_macros.h` would define. Only the package's own version is known.
    fn cabal_macros(&self, component: &mut Component) {
        let name = self.name.replace('-', "_");
        let [version, key] = [self.version, self.name]
            .map(|text| format!("{:?}", &text[..text.floor_char_boundary(100)]));
        let options = &mut component.options;
        for dependency in &component.dependencies {
            let package = dependency.split(':').next().unwrap_or(dependency);
            options.add_define(Define::new(
                format!("VERSION_{}", package.replace('-', "_")),
                "\"0\"",
            ));
        }
        let mut parts = self
            .version
            .split('.')
            .map(|part| part.parse().unwrap_or(0));
        let name = &name[..name.floor_char_boundary(100)];
        options.add_define(Define::version_test(
            name,
            &[(); 3].map(|()| parts.next().unwrap_or(0)),
        ));
        options.add_define(Define::new(format!("VERSION_{name}"), &version));
        options.add_define(Define::new("CURRENT_PACKAGE_VERSION", version));
        options.add_define(Define::new("CURRENT_PACKAGE_KEY", &key));
        options.add_define(Define::new("CURRENT_COMPONENT_ID", key));
    }
}

/// The module and the function that `-main-is` names. Either may be left out.
fn start(name: &str) -> (String, String) {
    let (module, function) = match name.rsplit_once('.').unwrap_or(("Main", name)) {
        (_, last) if last.starts_with(char::is_uppercase) => (name, "main"),
        both => both,
    };
    (module.to_owned(), function.to_owned())
}
