//! From `package.yaml` to the fields of the `.cabal` file that hpack would write.

use super::written::{Entries, WrittenList, line_before, newline};
use super::yaml::{Node, Reader, Value};
use super::{Files, Item, Problems, Text, cabal, review};
use crate::diagnostic::codes::input::INVALID_PACKAGE;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::project::read::normal;
use crate::source::Span;
use std::path::Path;

/// The common stanza that holds the fields of the top level.
const SHARED: &str = "shared";

/// The field of a library whose exposed modules hpack finds by itself.
pub(super) const INFERRED: &str = "x-inferred-modules";

/// The field of a component that hpack gives every module in its source folders.
pub(super) const ALL_LISTED: &str = "x-all-listed";

pub(super) const GENERATED_EXPOSED: &str = "x-generated-exposed-modules";

struct Translator<'a> {
    /// That of `package.yaml` itself.
    text: &'a str,
    yaml: Reader<'a>,
    problems: &'a mut Problems,
}

pub(super) fn items(
    path: &Path,
    text: &str,
    files: &dyn Files,
    problems: &mut Problems,
) -> Vec<Item> {
    let mut translator = Translator {
        text,
        yaml: Reader::new(files),
        problems,
    };
    let root = translator
        .yaml
        .document(path, text, None)
        .map_err(|(span, problem)| translator.problems.error(span, problem));
    let Ok(root) = root else { return Vec::new() };
    let (mut shared, mut items) = (Vec::new(), Vec::new());
    translator.package(path, &root, &mut shared, &mut items);
    let folder = made(
        &path
            .parent()
            .and_then(Path::file_name)
            .unwrap_or_default()
            .to_string_lossy(),
        root.span,
    );
    items.push(field("name", &folder, vec![folder.clone()]));
    items.insert(0, section("common", &made(SHARED, root.span), shared));
    items
}

fn made(text: &str, span: Span) -> Text {
    Text {
        text: text.to_owned(),
        span: Span::at(span.start),
    }
}

fn field(name: &str, key: &Text, value: Vec<Text>) -> Item {
    Item {
        name: name.to_owned(),
        span: key.span,
        value,
        body: None,
    }
}

fn section(name: &str, argument: &Text, body: Vec<Item>) -> Item {
    Item {
        name: name.to_owned(),
        span: argument.span,
        value: vec![argument.clone()],
        body: Some(body),
    }
}

impl Translator<'_> {
    /// The top level of the file at `path`, which is `package.yaml` or holds defaults for it.
    fn package(&mut self, path: &Path, root: &Node, shared: &mut Vec<Item>, items: &mut Vec<Item>) {
        self.defaults(path, root, |this, path, defaults| {
            this.package(path, defaults, shared, items)
        });
        shared.extend(self.fields(root));
        for (key, value) in root.entries() {
            match key.text.as_str() {
                // The first of two fields counts, so this goes before any default.
                "name" | "version" | "build-type" => items.insert(
                    0,
                    field(&key.text, key, value.text().cloned().into_iter().collect()),
                ),
                "custom-setup" => items.push(section("custom-setup", key, Vec::new())),
                "library" | "executable" => {
                    self.component(path, &key.text, &made("", key.span), value, items)
                }
                "flags" => items.extend(self.mapping(value).into_iter().map(|(name, flag)| {
                    let setting = |key: &str| {
                        let value = flag.get(key)?;
                        let text = made(&value.is_true().to_string(), value.span);
                        Some(field(key, name, vec![text]))
                    };
                    let settings = ["default", "manual"].into_iter().filter_map(setting);
                    section("flag", name, settings.collect())
                })),
                "verbatim" => items.extend(
                    value
                        .elements()
                        .into_iter()
                        .flat_map(|it| self.verbatim(it))
                        .filter(|it| it.body.is_some()),
                ),
                group => {
                    let kinds = [
                        ("internal-libraries", "library"),
                        ("executables", "executable"),
                        ("tests", "test-suite"),
                        ("benchmarks", "benchmark"),
                    ];
                    if let Some((_, kind)) = kinds.into_iter().find(|(own, _)| *own == group) {
                        self.mapping(value).into_iter().for_each(|(name, value)| {
                            self.component(path, kind, name, value, items)
                        });
                    }
                }
            }
        }
    }

    /// Adds a component, or adds to one that some defaults have begun.
    fn component(
        &mut self,
        path: &Path,
        kind: &str,
        name: &Text,
        node: &Node,
        items: &mut Vec<Item>,
    ) {
        let earlier = items
            .extract_if(.., |it| {
                it.name == kind && it.value.first().is_some_and(|own| own.text == name.text)
            })
            .next();
        let mut body = earlier
            .and_then(|it| it.body)
            .unwrap_or_else(|| vec![field("import", name, vec![made(SHARED, name.span)])]);
        self.with_defaults(path, node, &mut body);
        // A field that is given verbatim replaces what hpack would write.
        for (key, value) in node
            .get("verbatim")
            .into_iter()
            .flat_map(Node::elements)
            .flat_map(Node::entries)
        {
            body.retain(|item| !item.name.eq_ignore_ascii_case(&key.text));
            body.push(field(
                &key.text.to_lowercase(),
                key,
                value.text().cloned().into_iter().collect(),
            ));
        }
        body.extend(
            node.get("verbatim")
                .into_iter()
                .flat_map(Node::elements)
                .flat_map(|it| self.verbatim(it)),
        );
        body.retain(|item| item.name != INFERRED && item.name != ALL_LISTED);
        let lacks = |name: &str| body.iter().all(|item| item.name != name);
        let infers_exposed = lacks("exposed-modules");
        let lists_all = lacks("other-modules") || infers_exposed && kind == "library";
        body.extend(infers_exposed.then(|| field(INFERRED, name, Vec::new())));
        body.extend(lists_all.then(|| field(ALL_LISTED, name, Vec::new())));
        items.push(section(kind, name, body));
    }

    fn with_defaults(&mut self, path: &Path, node: &Node, body: &mut Vec<Item>) {
        self.defaults(path, node, |this, path, defaults| {
            this.with_defaults(path, defaults, body)
        });
        body.extend(self.fields(node));
    }

    /// Reads each file of defaults that a node names.
    fn defaults(
        &mut self,
        path: &Path,
        node: &Node,
        mut take: impl FnMut(&mut Self, &Path, &Node),
    ) {
        for defaults in node.get("defaults").into_iter().flat_map(Node::elements) {
            let Some(name) = defaults.get("local").and_then(Node::text) else {
                self.problems.incomplete = true;
                self.problems.warning(
                    defaults.span,
                    "offside does not download `defaults`; run hpack, and it will read the `.cabal` file",
                );
                continue;
            };
            let path = normal(&path.with_file_name(&name.text));
            match self.yaml.include(&path, name.span) {
                Ok(root) => take(self, &path, &root),
                Err((span, problem)) => self.problems.error(span, problem),
            }
        }
    }

    /// The fields and sections in a piece of a `.cabal` file.
    fn verbatim(&mut self, node: &Node) -> Vec<Item> {
        fn moved(items: &mut [Item], span: Span) {
            for item in items {
                item.span = span;
                item.value.iter_mut().for_each(|line| line.span = span);
                moved(item.body.as_deref_mut().unwrap_or_default(), span);
            }
        }
        let (span, mut problems) = (Span::at(node.span.start), Problems::default());
        let mut items = node
            .text()
            .map_or_else(Vec::new, |text| cabal::items(&text.text, &mut problems));
        problems
            .diagnostics
            .into_iter()
            .for_each(|problem| self.problems.error(span, problem.message));
        moved(&mut items, span);
        items
    }

    fn mapping<'n>(&mut self, node: &'n Node) -> Vec<(&'n Text, &'n Node)> {
        if matches!(node.value, Value::Scalar(_) | Value::List(_)) {
            self.problems.error(
                node.span,
                "expected fields here, each written as `name: value`",
            );
        }
        node.entries()
    }

    /// The words of one value, or of a list of them. An alias may make a list of lists.
    fn texts(&mut self, node: &Node) -> Vec<Text> {
        if let Value::Map(_) = node.value {
            self.problems
                .error(node.span, "expected a word or a list of words here");
        }
        match &node.value {
            Value::List(nodes) => nodes.iter().flat_map(|node| self.texts(node)).collect(),
            _ => node.text().cloned().into_iter().collect(),
        }
    }

    /// The fields that a component, a branch and the top level all may have.
    fn fields(&mut self, node: &Node) -> Vec<Item> {
        let mut items = Vec::new();
        for (key, value) in self.mapping(node) {
            match key.text.as_str() {
                "main" => items.extend(value.text().into_iter().flat_map(|name| main(key, name))),
                "dependencies" => items.extend(self.dependencies(key, value)),
                "when" => value
                    .elements()
                    .into_iter()
                    .for_each(|branch| self.conditional(branch, &mut items)),
                "buildable" => items.push(field(
                    "buildable",
                    key,
                    vec![made(&value.is_true().to_string(), value.span)],
                )),
                name @ ("source-dirs" | "include-dirs") => {
                    // Each is one path, whatever spaces it holds.
                    let folders = self
                        .texts(value)
                        .iter()
                        .map(|dir| made(&format!("\"{}\"", dir.text), dir.span))
                        .collect();
                    items.push(field(
                        if name == "source-dirs" {
                            "hs-source-dirs"
                        } else {
                            name
                        },
                        key,
                        folders,
                    ));
                }
                "reexported-modules" => {
                    items.push(field(&key.text, key, separated(self.texts(value))))
                }
                "language" => items.push(field("default-language", key, self.texts(value))),
                "generated-exposed-modules" => {
                    items.push(field(GENERATED_EXPOSED, key, self.texts(value)))
                }
                "generated-other-modules" => {
                    items.push(field("autogen-modules", key, self.texts(value)))
                }
                "default-extensions" | "ghc-options" | "cpp-options" | "exposed-modules"
                | "other-modules" | "signatures" => {
                    items.push(field(&key.text, key, self.texts(value)));
                }
                _ if self.problems.is_full() => {}
                _ => {
                    if let Some(warning) = review::hpack_key(key) {
                        self.problems.report(warning);
                    }
                }
            }
        }
        items
    }

    fn conditional(&mut self, node: &Node, items: &mut Vec<Item>) {
        let Some(condition) = node.get("condition").and_then(Node::text) else {
            return self
                .problems
                .error(node.span, "each entry of `when` needs a `condition`");
        };
        items.push(section(
            "if",
            condition,
            self.fields(node.get("then").unwrap_or(node)),
        ));
        items.extend(
            node.get("else")
                .map(|branch| section("else", condition, self.fields(branch))),
        );
    }

    /// Reports an entry that holds several dependencies, for want of a `-` or a `,`. Gives them with
    /// commas between.
    fn run_together(&mut self, entry: &Text) -> String {
        let line = Text {
            text: entry.text.clone(),
            span: Span::of(0..entry.text.len()),
        };
        let field = field("build-depends", entry, vec![line]);
        let list = WrittenList::of(&field, Entries::Dependencies, &entry.text);
        let parts: Vec<&str> = list
            .entries
            .iter()
            .map(|it| &entry.text[it.range()])
            .collect();
        if let [first, second, ..] = parts[..]
            && list.commas.is_empty()
        {
            let message = format!(
                "{} and {} are one entry here, for want of a `-` or a `,`",
                quoted(first),
                quoted(second)
            );
            let mut error = Diagnostic::error(INVALID_PACKAGE, entry.span, message);
            if let Some(edit) = self.parted(entry.span.start, first, second) {
                error = error.fix("make them two entries", [edit]);
            }
            self.problems.report(error);
        }
        parts.join(", ")
    }

    /// The edit that parts two dependencies of a list, which start at `start`.
    fn parted(&self, start: u32, first: &str, second: &str) -> Option<Edit> {
        let after = self.text.get(start as usize..)?.strip_prefix(first)?;
        let next = Some(after.trim_start()).filter(|it| it.starts_with(second))?;
        let gap = Span::of(self.text.len() - after.len()..self.text.len() - next.len());
        let before = line_before(self.text, start);
        if before.trim() == "-" {
            return Some(Edit::new(gap, [newline(self.text), before].concat()));
        }
        let is_in_brackets = before.trim_end().ends_with(['[', ',']);
        is_in_brackets.then(|| Edit::new(Span::at(gap.start), ","))
    }

    /// Dependencies are names with bounds, or mappings with a `name`, or one mapping from names to either.
    fn dependencies(&mut self, key: &Text, node: &Node) -> [Item; 2] {
        let entries: Vec<(Option<&Text>, &Node)> = match node.value {
            Value::Map(_) => node
                .entries()
                .into_iter()
                .map(|(name, value)| (Some(name), value))
                .collect(),
            _ => node
                .elements()
                .into_iter()
                .flat_map(Node::elements)
                .map(|it| (it.get("name").unwrap_or(it).text(), it))
                .collect(),
        };
        let (mut names, mut mixins) = (Vec::new(), Vec::new());
        for (name, value) in entries
            .into_iter()
            .filter_map(|(name, value)| Some((name?, value)))
        {
            let bound = value
                .get("version")
                .unwrap_or(value)
                .text()
                .filter(|bound| bound.text != name.text)
                .map_or("", |it| &it.text);
            let equals = if bound.starts_with(|c: char| c.is_ascii_digit()) {
                "=="
            } else {
                ""
            };
            let entries = self.run_together(name);
            names.push(made(&format!("{entries} {equals}{bound}"), name.span));
            let package = name
                .text
                .split([' ', '<', '>', '=', '^'])
                .next()
                .unwrap_or_default();
            let own = value
                .get("mixin")
                .map_or_else(Vec::new, |mixin| self.texts(mixin));
            mixins.extend(
                own.iter()
                    .map(|mixin| made(&format!("{package} {}", mixin.text), mixin.span)),
            );
        }
        [
            field("build-depends", key, separated(names)),
            field("mixins", key, separated(mixins)),
        ]
    }
}

fn separated(entries: Vec<Text>) -> Vec<Text> {
    entries
        .iter()
        .map(|entry| made(&format!("{},", entry.text), entry.span))
        .collect()
}

/// `main` is a file, or a module, or a function in one.
fn main(key: &Text, name: &Text) -> Vec<Item> {
    if [".hs", ".lhs", ".hsc"]
        .iter()
        .any(|extension| name.text.ends_with(extension))
    {
        return vec![field("main-is", key, vec![name.clone()])];
    }
    let parts: Vec<&str> = name
        .text
        .split('.')
        .filter(|part| part.starts_with(char::is_uppercase))
        .collect();
    let file = field(
        "main-is",
        key,
        vec![made(&format!("{}.hs", parts.join("/")), name.span)],
    );
    vec![
        file,
        field(
            "ghc-options",
            key,
            vec![made(&format!("-main-is {}", name.text), name.span)],
        ),
    ]
}
