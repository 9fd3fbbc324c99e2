//! Every built-in hint, read from the text files beside this one.
//!
//! ```text
//! [group]                           what follows is off until this group is asked for
//! warn Name: what it says           the words are only for a hint that is no law
//!   left ==> right  given condition  -- risk
//!   - a line of code that gets the hint
//!   + a line of what it should be
//! ```
//!
//! A law with no risk gives the same value, and evaluates just as much.

use super::names::Author;
use super::report::{INSTANCES, LAZIER, MEANING, SHARING, STRICTER, Safety};
use super::rewrite::{Law, Rule, RuleSet, law_options};
use super::settings::Level;
use rustc_hash::FxHashMap;
use std::fmt::Write;
use std::sync::LazyLock;

const FILES: [&str; 7] = [
    include_str!("forms.txt"),
    include_str!("basics.txt"),
    include_str!("lists.txt"),
    include_str!("monads.txt"),
    include_str!("tuples.txt"),
    include_str!("libraries.txt"),
    include_str!("groups.txt"),
];

pub(super) const DEFAULT_GROUP: &str = "default";

/// Its hints are turned on one by one, by name.
const BY_NAME: &str = "asked";

/// All that has one name.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) name: &'static str,
    pub(super) level: Level,
    pub(super) summary: &'static str,
    pub(super) group: &'static str,
    pub(super) laws: Vec<(Law<'static>, Safety)>,
    /// A module that gets the hint, and one that does not.
    pub(super) before: String,
    pub(super) after: String,
}

impl Entry {
    /// The group that turns it on, if it is off by default. A law has a group of its own.
    pub(super) fn optional_group(&self) -> Option<&'static str> {
        Some(self.group).filter(|&it| it != DEFAULT_GROUP && !self.summary.is_empty())
    }
}

#[derive(Default)]
struct Catalog {
    entries: Vec<Entry>,
    positions: FxHashMap<&'static str, usize>,
}

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| {
    let mut catalog = Catalog::default();
    FILES.into_iter().for_each(|file| catalog.read(file));
    catalog
});

static DEFAULT_RULES: LazyLock<RuleSet> = LazyLock::new(|| rules(|group| group == DEFAULT_GROUP));
static OPTIONAL_RULES: LazyLock<RuleSet> = LazyLock::new(|| rules(|group| group != DEFAULT_GROUP));

fn rules(is_wanted: fn(&str) -> bool) -> RuleSet {
    let mut rules = RuleSet::default();
    let options = law_options();
    let laws = entries().iter().flat_map(|entry| &entry.laws);
    for &(law, safety) in laws.filter(|it| is_wanted(it.0.group)) {
        let rule = Rule::new(law, &options, Author::Offside, safety);
        rules.add(rule.unwrap_or_else(|problem| panic!("{law:?}: {problem:?}")));
    }
    rules
}

impl Catalog {
    fn read(&mut self, file: &'static str) {
        let (mut group, mut level, mut current) = (DEFAULT_GROUP, Level::Warning, 0);
        for line in file.lines().filter(|it| !it.is_empty()) {
            if let Some(name) = line.strip_prefix('[') {
                group = name.trim_end_matches(']');
            } else if let Some(item) = line.strip_prefix("  ") {
                self.entries[current].add(item, level, group);
            } else {
                let (word, title) = line.split_once(' ').expect("a level and a name");
                level = Level::named(word).expect("a level");
                current = self.entry(title, level, group);
            }
        }
    }

    fn entry(&mut self, title: &'static str, level: Level, group: &'static str) -> usize {
        let (name, summary) = title.split_once(": ").unwrap_or((title, ""));
        *self.positions.entry(name).or_insert_with(|| {
            self.entries.push(Entry {
                name,
                level,
                summary,
                group,
                laws: Vec::new(),
                before: String::new(),
                after: String::new(),
            });
            self.entries.len() - 1
        })
    }
}

impl Entry {
    fn add(&mut self, item: &'static str, level: Level, group: &'static str) {
        let example = match item.as_bytes()[0] {
            b'-' => &mut self.before,
            b'+' => &mut self.after,
            _ => return self.add_law(item, level, group),
        };
        example.extend([item.get(2..).unwrap_or_default(), "\n"]);
    }

    fn add_law(&mut self, item: &'static str, level: Level, group: &'static str) {
        let (item, risk) = item.split_once("  -- ").unwrap_or((item, ""));
        let (item, condition) = item
            .split_once("  given ")
            .map_or((item, None), |it| (it.0, Some(it.1)));
        let (left, right) = item.split_once(" ==> ").expect("two sides");
        let law = Law {
            name: Some(self.name),
            level,
            group,
            left,
            right,
            condition,
            note: None,
        };
        self.laws.push((law, safety(risk)));
    }
}

fn safety(risk: &str) -> Safety {
    match risk {
        "" => Safety::Law,
        "lazier" => LAZIER,
        "stricter" => STRICTER,
        "sharing" => SHARING,
        "instances" => INSTANCES,
        "meaning" => MEANING,
        "order" => Safety::Risk("it may take equal elements, or effects, in another order"),
        "failure" => Safety::Risk("it fails with another message"),
        "unordered" => Safety::Risk("it differs on values with no order, such as NaN"),
        "rounding" => Safety::Risk("it may round differently"),
        "zero" => Safety::Risk("it gives a floating-point zero another sign"),
        "mistake" => Safety::Risk("the old code is likely a mistake, which this would hide"),
        "release" => Safety::Risk("older releases of `base` lack the new name"),
        _ => panic!("no risk is called {risk}"),
    }
}

pub(crate) fn entries() -> &'static [Entry] {
    &CATALOG.entries
}

pub(super) fn find(name: &str) -> Option<&'static Entry> {
    CATALOG
        .positions
        .get(name)
        .map(|&position| &CATALOG.entries[position])
}

pub(super) fn default_rules() -> &'static RuleSet {
    &DEFAULT_RULES
}

/// Those of every group that is off by default. Most runs never read them.
pub(super) fn optional_rules() -> &'static RuleSet {
    &OPTIONAL_RULES
}

/// The built-in groups, in order of name.
pub(crate) fn groups() -> Vec<&'static str> {
    let of_laws = entries()
        .iter()
        .flat_map(|it| &it.laws)
        .map(|it| it.0.group);
    let all = entries().iter().map(|it| it.group).chain(of_laws);
    Vec::from_iter(std::collections::BTreeSet::from_iter(
        all.filter(|&it| it != BY_NAME),
    ))
}

pub(crate) fn is_group(name: &str) -> bool {
    groups().contains(&name)
}

/// What a hint means, in Markdown. Case does not matter in its name.
pub(crate) fn explain(name: &str) -> Option<String> {
    let entry = entries()
        .iter()
        .find(|it| it.name.eq_ignore_ascii_case(name))?;
    let mut text = String::new();
    if !entry.summary.is_empty() {
        _ = writeln!(text, "{}: {}.\n", entry.name, entry.summary);
    }
    if !entry.before.is_empty() {
        _ = writeln!(
            text,
            "```haskell\n{}```\n\nBetter:\n\n```haskell\n{}```\n",
            entry.before, entry.after
        );
    }
    if !entry.laws.is_empty() {
        _ = writeln!(
            text,
            "{}: the left side of a law can be its right. A single letter is any code.\n\n```haskell",
            entry.name
        );
        entry
            .laws
            .iter()
            .for_each(|(law, safety)| text.push_str(&explain_law(law, *safety)));
        text.push_str("```\n\n");
    }
    match entry.optional_group() {
        Some(BY_NAME) => {
            _ = write!(
                text,
                "It is off until `.hlint.yaml` has `- warn: {{name: {}}}`.",
                entry.name
            )
        }
        Some(group) => {
            _ = write!(
                text,
                "It is off until `.hlint.yaml` has `- group: {{name: {group}, enabled: true}}`."
            )
        }
        None => {
            _ = write!(
                text,
                "To turn it off, put `- ignore: {{name: \"{}\"}}` in `.hlint.yaml`.",
                entry.name
            )
        }
    }
    Some(text)
}

fn explain_law(law: &Law<'_>, safety: Safety) -> String {
    let condition = law.condition.map(|it| format!("if {it}"));
    let group = (law.group != DEFAULT_GROUP).then(|| format!("in the group {}", law.group));
    let risk = match safety {
        Safety::Risk(reason) => Some(reason.to_owned()),
        _ => None,
    };
    let remarks: Vec<String> = [condition, group, risk].into_iter().flatten().collect();
    let comment = if remarks.is_empty() { "" } else { "  -- " };
    format!(
        "{}  ==>  {}{comment}{}\n",
        law.left,
        law.right,
        remarks.join("; ")
    )
}
