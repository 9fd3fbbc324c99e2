//! From `package.yaml` to the fields of the `.cabal` file that hpack would write.

use super::yaml::{self, Node, Value};
use super::{Item, Problems, Text};
use crate::source::Span;

/// The common stanza that holds the fields of the top level.
const SHARED: &str = "shared";

pub(super) fn items(text: &str, problems: &mut Problems) -> Vec<Item> {
    let (root, includes) = yaml::read(text).unwrap_or_else(|(span, problem)| {
        problems.error(span, problem);
        (None, Vec::new())
    });
    let Some(root) = root else { return Vec::new() };
    includes.into_iter().for_each(|span| elsewhere(span, "`!include`", problems));
    let mut items = vec![section("common", &made(SHARED, root.span), fields(&root, problems))];
    for (key, value) in root.entries() {
        match key.text.as_str() {
            "name" | "version" => items.push(field(&key.text, key, value.text().cloned().into_iter().collect())),
            "library" | "executable" => items.push(component(&key.text, &made("", key.span), value, problems)),
            "flags" => items.extend(mapping(value, problems).into_iter().map(|(name, flag)| {
                let default = flag.get("default").and_then(Node::text).map(|value| {
                    let off = ["false", "no", "off"].iter().any(|word| value.text.eq_ignore_ascii_case(word));
                    field("default", name, vec![made(if off { "false" } else { "true" }, value.span)])
                });
                section("flag", name, default.into_iter().collect())
            })),
            group @ ("internal-libraries" | "executables" | "tests" | "benchmarks") => {
                let kind = match group {
                    "internal-libraries" => "library",
                    "tests" => "test-suite",
                    "benchmarks" => "benchmark",
                    _ => "executable",
                };
                for (name, value) in mapping(value, problems) {
                    items.push(component(kind, name, value, problems));
                }
            }
            _ => {}
        }
    }
    items
}

fn made(text: &str, span: Span) -> Text {
    Text { text: text.to_owned(), span: Span::at(span.start) }
}

fn field(name: &str, key: &Text, value: Vec<Text>) -> Item {
    Item { name: name.to_owned(), span: key.span, value, body: None }
}

fn section(name: &str, argument: &Text, body: Vec<Item>) -> Item {
    Item { name: name.to_owned(), span: argument.span, value: vec![argument.clone()], body: Some(body) }
}

fn component(kind: &str, name: &Text, node: &Node, problems: &mut Problems) -> Item {
    let import = field("import", name, vec![made(SHARED, name.span)]);
    section(kind, name, [import].into_iter().chain(fields(node, problems)).collect())
}

fn elsewhere(span: Span, what: &str, problems: &mut Problems) {
    problems.incomplete = true;
    problems.warning(span, format!("offside does not follow {what}; run hpack, and it will read the `.cabal` file"));
}

fn mapping<'a>(node: &'a Node, problems: &mut Problems) -> Vec<(&'a Text, &'a Node)> {
    if matches!(node.value, Value::Scalar(_) | Value::List(_)) {
        problems.error(node.span, "expected fields here, each written as `name: value`");
    }
    node.entries()
}

/// The words of one value, or of a list of them. An alias may make a list of lists.
fn texts(node: &Node, problems: &mut Problems) -> Vec<Text> {
    match &node.value {
        Value::Scalar(text) => vec![text.clone()],
        Value::List(nodes) => nodes.iter().flat_map(|node| texts(node, problems)).collect(),
        Value::Map(_) => {
            problems.error(node.span, "expected a word or a list of words here");
            Vec::new()
        }
        Value::Null | Value::Include => Vec::new(),
    }
}

/// The fields that a component, a branch and the top level all may have.
fn fields(node: &Node, problems: &mut Problems) -> Vec<Item> {
    let (mut items, mut later) = (Vec::new(), Vec::new());
    for (key, value) in mapping(node, problems) {
        let name = match key.text.as_str() {
            "source-dirs" => "hs-source-dirs",
            "language" => "default-language",
            "generated-exposed-modules" | "generated-other-modules" => "autogen-modules",
            name @ ("default-extensions" | "ghc-options" | "cpp-options" | "include-dirs" | "exposed-modules"
            | "other-modules" | "reexported-modules" | "signatures") => name,
            other => {
                match other {
                    "main" => items.extend(value.text().map(|main| field("main-is", key, vec![main_file(main)]))),
                    "dependencies" => items.extend(dependencies(key, value, problems)),
                    "when" => value.elements().into_iter().for_each(|it| conditional(it, &mut later, problems)),
                    "verbatim" => {
                        later.extend(value.elements().into_iter().flat_map(Node::entries).map(|(key, value)| {
                            field(&key.text.to_lowercase(), key, value.text().cloned().into_iter().collect())
                        }))
                    }
                    "defaults" => elsewhere(key.span, "`defaults`", problems),
                    _ => {}
                }
                continue;
            }
        };
        let mut value = texts(value, problems);
        if name.ends_with("-dirs") {
            // Each is one path, whatever spaces it holds.
            value.iter_mut().for_each(|dir| *dir = made(&format!("\"{}\"", dir.text), dir.span));
        }
        items.push(field(name, key, value));
    }
    items.append(&mut later);
    items
}

/// `main` is a file, or a module, or a function in one.
fn main_file(main: &Text) -> Text {
    if [".hs", ".lhs"].iter().any(|extension| main.text.ends_with(extension)) {
        return main.clone();
    }
    let parts: Vec<&str> = main.text.split('.').filter(|part| part.starts_with(char::is_uppercase)).collect();
    made(&format!("{}.hs", parts.join("/")), main.span)
}

fn conditional(node: &Node, items: &mut Vec<Item>, problems: &mut Problems) {
    let Some(condition) = node.get("condition").and_then(Node::text) else {
        if !matches!(node.value, Value::Include) {
            problems.error(node.span, "each entry of `when` needs a `condition`");
        }
        return;
    };
    items.push(section("if", condition, fields(node.get("then").unwrap_or(node), problems)));
    items.extend(node.get("else").map(|branch| section("else", condition, fields(branch, problems))));
}

/// Dependencies are names with bounds, or mappings with a `name`, or one mapping from names to either.
fn dependencies(key: &Text, node: &Node, problems: &mut Problems) -> [Item; 2] {
    let entries: Vec<(Option<&Text>, &Node)> = match node.value {
        Value::Map(_) => node.entries().into_iter().map(|(name, value)| (Some(name), value)).collect(),
        _ => {
            let elements = node.elements().into_iter().flat_map(Node::elements);
            elements.map(|it| (it.get("name").unwrap_or(it).text(), it)).collect()
        }
    };
    let names = entries.iter().filter_map(|&(name, _)| name).map(|name| made(&format!("{},", name.text), name.span));
    let mixins = entries.iter().filter_map(|(_, value)| value.get("mixin")).flat_map(|mixin| texts(mixin, problems));
    [field("build-depends", key, names.collect()), field("mixins", key, mixins.collect())]
}
