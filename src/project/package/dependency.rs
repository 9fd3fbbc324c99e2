//! The fields that name other packages: `build-depends`, `mixins` and `reexported-modules`.

use super::Item;
use crate::source::Span;
use rustc_hash::FxHashMap;

/// One library that a component depends on.
pub(super) struct Dependency {
    /// A library of the same package has its own name, and one inside another package is `package:library`.
    pub(super) name: String,
    /// The latest version that the bounds allow, if they have an end.
    pub(super) latest: Option<Version>,
    /// As they are written, less white space.
    pub(super) bounds: String,
}

pub(in crate::project) type Version = [u32; 3];

/// Which modules of a dependency may be imported, and under what names.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::project) struct Mixin {
    pub(in crate::project) dependency: String,
    /// That of its field.
    pub(in crate::project) span: Span,
    /// Whether it renames the signatures of the dependency, too.
    pub(in crate::project) has_requirements: bool,
    /// Whether the modules are those that are left out.
    pub(super) hiding: bool,
    /// The name of each in its library, and the name that it gets.
    pub(in crate::project) modules: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::project) struct Reexport {
    pub(in crate::project) package: Option<String>,
    pub(in crate::project) original: String,
    pub(in crate::project) name: String,
}

/// The parts of a text between the commas that no bracket encloses.
pub(super) fn entries(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let separates = move |c: char| {
        depth += i32::from("({".contains(c)) - i32::from(")}".contains(c));
        c == ',' && depth <= 0
    };
    text.split(separates)
        .map(str::trim)
        .filter(|entry| !entry.is_empty())
}

fn ends_name(c: char) -> bool {
    !c.is_alphanumeric() && c != '-' && c != '_'
}

/// Where each name first stands in a field.
pub(super) fn places_of_names(item: &Item) -> FxHashMap<&str, Span> {
    let mut places = FxHashMap::default();
    for line in &item.value {
        let mut start = 0;
        for piece in line.text.split_inclusive(ends_name) {
            let name = piece.trim_end_matches(ends_name);
            if !name.is_empty() {
                let place = || line.span_of(start..start + name.len());
                places.entry(name).or_insert_with(place);
            }
            start += piece.len();
        }
    }
    places
}

/// The libraries that an entry starts with, as in `p`, `p:a` or `p:{p, a}`, and the rest of it.
pub(super) fn libraries<'a>(entry: &'a str, own: &str) -> (Vec<String>, &'a str) {
    let word = |text: &'a str| text.split_at(text.find(ends_name).unwrap_or(text.len()));
    let (package, rest) = word(entry);
    let Some(rest) = rest.trim_start().strip_prefix(':').map(str::trim_start) else {
        return (vec![package.to_owned()], rest);
    };
    let (inner, rest) = rest
        .strip_prefix('{')
        .and_then(|rest| rest.split_once('}'))
        .unwrap_or_else(|| word(rest));
    let name = |library: &str| {
        if package == own || package == library {
            library.to_owned()
        } else {
            format!("{package}:{library}")
        }
    };
    (entries(inner).map(name).collect(), rest)
}

pub(super) fn dependencies(item: &Item, own: &str) -> Vec<Dependency> {
    let each = |entry: &str| {
        let (names, bounds) = libraries(entry, own);
        let latest = latest(bounds);
        let bounds: String = bounds.split_whitespace().collect();
        names
            .into_iter()
            .filter(|name| !name.is_empty())
            .map(move |name| Dependency {
                name,
                latest,
                bounds: bounds.clone(),
            })
    };
    entries(&item.joined()).flat_map(each).collect()
}

pub(super) fn version(text: &str) -> Vec<u32> {
    text.trim()
        .split('.')
        .map_while(|part| part.parse().ok())
        .collect()
}

/// Brackets are passed over, which can only make the answer later than it is.
fn latest(bounds: &str) -> Option<Version> {
    let filled = |parts: &[u32], filler: u32| {
        [0, 1, 2].map(|position| parts.get(position).copied().unwrap_or(filler))
    };
    let end = |operator: &str, text: &str| {
        let mut parts = Some(version(text)).filter(|parts| !parts.is_empty())?;
        Some(match operator {
            "^>=" => filled(&filled(&parts, 0)[..2], u32::MAX),
            "<" => {
                parts.truncate(parts.iter().rposition(|&part| part > 0)? + 1);
                *parts.last_mut()? -= 1;
                filled(&parts, u32::MAX)
            }
            _ => filled(&parts, if text.contains('*') { u32::MAX } else { 0 }),
        })
    };
    let bound = |text: &str| {
        let text = text.trim_matches(|c: char| c.is_whitespace() || "()}".contains(c));
        let (operator, rest) = ["^>=", "==", "<=", "<"]
            .into_iter()
            .find_map(|it| Some((it, text.strip_prefix(it)?)))?;
        rest.split([',', '{'])
            .filter_map(|text| end(operator, text))
            .max()
    };
    let ends: Option<Vec<Version>> = bounds
        .split("||")
        .map(|all| all.split("&&").filter_map(bound).min())
        .collect();
    ends?.into_iter().max()
}

fn renaming(entry: &str) -> (String, String) {
    let words: Vec<&str> = entry.split_whitespace().collect();
    (
        words.first().copied().unwrap_or_default().to_owned(),
        words.last().copied().unwrap_or_default().to_owned(),
    )
}

pub(super) fn mixins(item: &Item, own: &str) -> Vec<Mixin> {
    let each = |entry: &str| {
        let (names, rest) = libraries(entry, own);
        let provided = rest.split("requires").next().unwrap_or_default().trim();
        let list = provided
            .split_once('(')
            .map(|(_, list)| list.trim_end_matches(')'));
        let (hiding, modules) = (
            !provided.starts_with('('),
            Vec::from_iter(entries(list.unwrap_or_default()).map(renaming)),
        );
        let has_requirements = rest.contains("requires");
        names.into_iter().map(move |dependency| Mixin {
            dependency,
            span: item.span,
            has_requirements,
            hiding,
            modules: modules.clone(),
        })
    };
    entries(&item.joined()).flat_map(each).collect()
}

pub(super) fn reexports(item: &Item) -> Vec<Reexport> {
    let each = |entry: &str| {
        let (package, rest) = entry
            .split_once(':')
            .map_or((None, entry), |(package, rest)| {
                (Some(package.to_owned()), rest)
            });
        let (original, name) = renaming(rest);
        Reexport {
            package,
            original,
            name,
        }
    };
    entries(&item.joined()).map(each).collect()
}

#[cfg(test)]
mod tests {
    use super::super::item::{Item, Text};
    use crate::source::Span;

    #[test]
    fn a_name_is_not_found_inside_a_longer_one() {
        let text = "text-short >=0.1, text".to_owned();
        let span = Span::of(0..text.len());
        let item = Item {
            name: "build-depends".to_owned(),
            span,
            value: vec![Text { text, span }],
            body: None,
        };
        assert_eq!(super::places_of_names(&item)["text"], Span::of(18..22));
    }

    #[test]
    fn bounds_give_the_latest_version_that_they_allow() {
        const ANY: u32 = u32::MAX;
        for (bounds, latest) in [
            (">= 0.5 && < 0.7", Some([0, 6, ANY])),
            ("< 2.0", Some([1, ANY, ANY])),
            ("^>= { 1.2, 1.4.1 }", Some([1, 4, ANY])),
            ("== 1.2.* || (>= 2 && <= 2.1)", Some([2, 1, 0])),
            ("< 1.2.3.4", Some([1, 2, 3])),
            ("< 1 || > 2", None),
            ("", None),
        ] {
            assert_eq!(super::latest(bounds), latest, "{bounds}");
        }
    }
}
