//! From the fields of a package file to its components.

use super::{Component, Item, Problems, Text, condition, is_hpack};
use crate::diagnostic::words::quoted;
use crate::project::read::normal;
use crate::source::{Span, limits};
use crate::syntax::extensions::{Edition, Flag};
use crate::syntax::options::{Define, GhcVersion, Options, Unlit};
use crate::syntax::preprocess::{arguments, unknown_extension};
use rustc_hash::FxHashMap;
use std::path::Path;

/// The fields that matter here. A section with one of these names is a field that lost its `:`.
#[rustfmt::skip]
const FIELDS: [&str; 20] = [
    "name", "version", "import", "default-language", "default-extensions", "extensions", "ghc-options", "cpp-options",
    "hs-source-dirs", "hs-source-dir", "include-dirs", "exposed-modules", "other-modules", "autogen-modules",
    "test-module", "reexported-modules", "mixins", "signatures", "main-is", "build-depends",
];

/// The package's name and its components.
pub(super) fn components(
    items: &[Item],
    path: &Path,
    ghc: GhcVersion,
    problems: &mut Problems,
) -> (String, Vec<Component>) {
    let field = |name| field(items, name).unwrap_or_default();
    let mut package = Describer {
        name: field("name"),
        version: field("version"),
        root: path.parent().unwrap_or(path),
        hpack: is_hpack(path),
        ghc,
        flags: FxHashMap::default(),
        commons: FxHashMap::default(),
        budget: 4 * limits::PACKAGE_SIZE,
        problems,
    };
    for (item, body) in sections(items).filter(|(item, _)| item.name == "flag") {
        let on = self::field(body, "default").is_none_or(|value| !value.eq_ignore_ascii_case("false"));
        package.flags.insert(argument(item).to_lowercase(), on);
    }
    let mut components = Vec::new();
    for (item, body) in sections(items) {
        // hpack's one unnamed executable is named after the package.
        let name = Some(argument(item)).filter(|name| !name.is_empty()).unwrap_or(package.name);
        let named = |kind: &str| format!("{kind}:{name}");
        match item.name.as_str() {
            "common" => drop(package.commons.insert(argument(item), body)),
            "library" if argument(item).is_empty() => {
                package.component("lib", Some(package.name), body, &mut components)
            }
            "library" => package.component(&named("lib"), Some(argument(item)), body, &mut components),
            "executable" => package.component(&named("exe"), None, body, &mut components),
            "test-suite" => package.component(&named("test"), None, body, &mut components),
            "benchmark" => package.component(&named("bench"), None, body, &mut components),
            "foreign-library" => package.component(&named("flib"), None, body, &mut components),
            "flag" | "source-repository" | "custom-setup" => {}
            _ => package.unknown_section(item),
        }
    }
    // Before Cabal 1.2 there were no sections.
    if components.is_empty() && self::field(items, "exposed-modules").is_some() {
        package.component("lib", Some(package.name), items, &mut components);
    }
    components.sort_by_key(|component| component.library.is_none());
    (package.name.to_owned(), components)
}

fn sections(items: &[Item]) -> impl Iterator<Item = (&Item, &[Item])> {
    items.iter().filter_map(|item| Some((item, item.body.as_deref()?)))
}

/// The first line of a field.
fn field<'a>(items: &'a [Item], name: &str) -> Option<&'a str> {
    let item = items.iter().find(|item| item.name == name && item.body.is_none())?;
    item.value.iter().map(|line| line.text.as_str()).find(|line| !line.is_empty())
}

fn argument(section: &Item) -> &str {
    section.value.first().map_or("", |argument| argument.text.trim_matches('"'))
}

/// The words of a field that is separated by commas or white space.
fn words(item: &Item) -> impl Iterator<Item = (String, Span)> {
    item.value.iter().flat_map(|line| {
        let words = arguments(&line.text.replace(',', " ")).into_iter().take_while(|(_, word)| !word.starts_with("--"));
        words.map(|(range, word)| (word, line.span_of(range)))
    })
}

/// The words of a field that holds a command line.
fn options(item: &Item) -> impl Iterator<Item = (String, Span)> {
    item.value
        .iter()
        .flat_map(|line| arguments(&line.text).into_iter().map(|(range, word)| (word, line.span_of(range))))
}

/// Every name in a field, without its punctuation.
fn names(item: &Item) -> impl Iterator<Item = String> {
    let is_punctuation = |c: char| !c.is_alphanumeric() && !"-_.'".contains(c);
    let names = item.value.iter().flat_map(move |line| line.text.split(is_punctuation));
    names.filter(|name| name.starts_with(char::is_alphabetic)).map(str::to_owned)
}

struct Describer<'a> {
    name: &'a str,
    version: &'a str,
    root: &'a Path,
    hpack: bool,
    ghc: GhcVersion,
    flags: FxHashMap<String, bool>,
    commons: FxHashMap<&'a str, &'a [Item]>,
    /// How many more bytes of fields may be read. Common stanzas can multiply them.
    budget: usize,
    problems: &'a mut Problems,
}

/// The fields of a component that apply, in order, and the branches that were not taken.
#[derive(Default)]
struct Chosen<'a> {
    fields: Vec<&'a Item>,
    untaken: Vec<&'a [Item]>,
}

impl<'a> Describer<'a> {
    /// Adds a component, and a dormant one for each branch not taken that has files of its own.
    fn component(&mut self, name: &str, library: Option<&str>, body: &'a [Item], components: &mut Vec<Component>) {
        let mut chosen = Chosen::default();
        self.choose(body, &mut chosen, 0);
        let active = components.len();
        components.push(self.build(name, library, &chosen.fields, false));
        while let Some(branch) = chosen.untaken.pop() {
            let taken = chosen.fields.len();
            self.choose(branch, &mut chosen, 0);
            let has_files =
                |item: &&Item| ["-modules", "source-dirs", "main-is"].iter().any(|it| item.name.ends_with(it));
            if chosen.fields[taken..].iter().any(has_files) {
                components.push(self.build(name, None, &chosen.fields, true));
            }
            let lists = chosen.fields[taken..].iter().filter(|item| item.name == "build-depends");
            components[active].untaken_dependencies.extend(lists.flat_map(|item| dependencies(item, self.name)));
            chosen.fields.truncate(taken);
        }
    }

    fn spend(&mut self, item: &Item) -> bool {
        let had_some = self.budget > 0;
        let cost = 64 + item.value.iter().map(|line| 16 + line.text.len()).sum::<usize>();
        self.budget = self.budget.saturating_sub(cost);
        if had_some && self.budget == 0 {
            self.problems
                .error(item.span, "with its shared fields written out, this package is past the limit of size");
        }
        self.budget > 0
    }

    fn choose(&mut self, items: &'a [Item], chosen: &mut Chosen<'a>, depth: usize) {
        // Whether the conditional that is open has taken a branch.
        let mut settled = None;
        for item in items {
            if !self.spend(item) {
                return;
            }
            let previous = settled.take();
            match (item.name.as_str(), &item.body) {
                _ if depth > limits::PACKAGE_DEPTH => {
                    let limit = limits::PACKAGE_DEPTH;
                    self.budget = 0;
                    return self.problems.error(item.span, format!("imports nest deeper than the limit of {limit}"));
                }
                ("import", None) => {
                    for (name, span) in words(item) {
                        match self.commons.get(name.as_str()) {
                            Some(common) => self.choose(common, chosen, depth + 1),
                            None => self.problems.error(span, format!("no `common {name}` stands above this import")),
                        }
                    }
                }
                (_, None) => chosen.fields.push(item),
                (name @ ("elif" | "else"), _) if previous.is_none() => {
                    self.problems.error(item.span, format!("this `{name}` has no `if`"));
                }
                (name @ ("if" | "elif" | "else"), Some(body)) => {
                    let earlier = name != "if" && previous == Some(true);
                    let taken = (name == "else" || item.value.first().is_some_and(|it| self.holds(it))) && !earlier;
                    if taken {
                        self.choose(body, chosen, depth + 1)
                    } else {
                        chosen.untaken.push(body)
                    }
                    settled = (name != "else").then_some(earlier || taken);
                }
                _ => self.unknown_section(item),
            }
        }
    }

    fn holds(&mut self, condition: &Text) -> bool {
        condition::holds(condition, &self.flags, self.ghc).unwrap_or_else(|(span, problem)| {
            self.problems.error(span, problem);
            false
        })
    }

    fn unknown_section(&mut self, item: &Item) {
        if FIELDS.contains(&item.name.as_str()) {
            self.problems.error(item.span, format!("the field `{}` needs a `:` after its name", item.name));
        } else if !item.name.starts_with("x-") {
            // Cabal only warns too, but whatever the section held is lost.
            self.problems.incomplete |= item.body.as_ref().is_some_and(|body| !body.is_empty());
            self.problems.warning(item.span, format!("{} is not a section that can stand here", quoted(&item.name)));
        }
    }

    fn build(&mut self, name: &str, library: Option<&str>, fields: &[&Item], dormant: bool) -> Component {
        let edition = if self.hpack { Edition::Haskell2010 } else { Edition::Haskell98 };
        let mut component = Component {
            name: name.to_owned(),
            library: library.map(str::to_owned),
            dormant,
            options: Options::default().edition(edition),
            exposed: (!self.hpack).then(Default::default),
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
                "cpp-options" => options(item).for_each(|(option, _)| self.cpp_option(&mut component, &option)),
                "hs-source-dirs" | "hs-source-dir" => component.source_dirs.extend(folders(item)),
                "include-dirs" => component.include_dirs.extend(folders(item)),
                "exposed-modules" => {
                    component.exposed.get_or_insert_default().extend(names(item));
                    component.modules.extend(names(item));
                }
                "other-modules" | "autogen-modules" | "test-module" => component.modules.extend(names(item)),
                "reexported-modules" => component.reexported.extend(names(item)),
                "mixins" | "signatures" => component.renamed.extend(names(item)),
                "main-is" => component.mains.extend(words(item).map(|(main, _)| main.into())),
                "build-depends" => component.dependencies.extend(dependencies(item, self.name)),
                _ => {}
            }
        }
        // Cabal passes these after the extensions, wherever they stand.
        self.ghc_options(&mut component, &ghc_options);
        if component.source_dirs.is_empty() {
            component.source_dirs.push(root.to_owned());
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
            self.problems.report(unknown_extension(&unknown, span));
            // Taking the name that was meant spares an error in every module.
            let meant = unknown.suggestion().and_then(|name| name.parse().ok());
            self.problems.incomplete |= meant.is_none();
            meant
        });
        flag.into_iter().for_each(|flag| component.options.flags.apply(flag));
    }

    fn cpp_option(&self, component: &mut Component, option: &str) {
        Define::from_option(option).into_iter().for_each(|define| component.options.add_define(define));
        component.include_dirs.extend(option.strip_prefix("-I").map(|dir| normal(&self.root.join(dir))));
    }

    fn ghc_options(&mut self, component: &mut Component, options: &[(String, Span)]) {
        for (index, (option, span)) in options.iter().enumerate() {
            self.cpp_option(component, option);
            component.options.settings.apply_option(option);
            component.options.external_preprocessor |= option == "-F";
            if let Some(program) = option.strip_prefix("-pgmL") {
                let next = options.get(index + 1).map_or("", |(next, _)| next);
                let program = if program.is_empty() { next } else { program };
                component.options.unlit =
                    if program.ends_with("markdown-unlit") { Unlit::Markdown } else { Unlit::External };
            }
            if component.options.flags.apply_option(option).is_err() {
                let prefix = "-X".len() * usize::from(span.range().len() == option.len());
                self.language(component, &option["-X".len()..], Span::new(span.start + prefix as u32, span.end));
            }
        }
    }

    /// What `cabal_macros.h` would define. Only the package's own version is known.
    fn cabal_macros(&self, component: &mut Component) {
        let name = self.name.replace('-', "_");
        let [version, key] =
            [self.version, self.name].map(|text| format!("{:?}", &text[..text.floor_char_boundary(100)]));
        let options = &mut component.options;
        for dependency in &component.dependencies {
            let package = dependency.split(':').next().unwrap_or(dependency);
            options.add_define(Define::new(format!("VERSION_{}", package.replace('-', "_")), "\"0\""));
        }
        let mut parts = self.version.split('.').map(|part| part.parse().unwrap_or(0));
        let name = &name[..name.floor_char_boundary(100)];
        options.add_define(Define::version_test(name, &[(); 3].map(|()| parts.next().unwrap_or(0))));
        options.add_define(Define::new(format!("VERSION_{name}"), &version));
        options.add_define(Define::new("CURRENT_PACKAGE_VERSION", version));
        options.add_define(Define::new("CURRENT_PACKAGE_KEY", &key));
        options.add_define(Define::new("CURRENT_COMPONENT_ID", key));
    }
}

/// The names in `build-depends`. `own:{a, b}` gives the package's own libraries `a` and `b`, and
/// `other:{other, a}` gives `other` and `other:a`.
fn dependencies(item: &Item, own: &str) -> Vec<String> {
    let text: String = item.value.iter().flat_map(|line| [&line.text, " "]).collect();
    let is_name = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let mut in_braces = false;
    let entries = text.split(|c| {
        in_braces = (in_braces || c == '{') && c != '}';
        c == ',' && !in_braces
    });
    let mut names = Vec::new();
    for entry in entries {
        let mut words = entry.split(|c| !is_name(c)).filter(|word| word.contains(char::is_alphabetic));
        match words.next() {
            Some(package) if package == own && entry.contains(':') => names.extend(words.map(str::to_owned)),
            Some(package) if entry.contains(':') => {
                names.extend(words.map(|it| if it == package { it.to_owned() } else { format!("{package}:{it}") }));
            }
            package => names.extend(package.map(str::to_owned)),
        }
    }
    names
}
