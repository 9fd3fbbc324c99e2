//! Versions of packages, and the bounds that Cabal writes on them.

use crate::source::limits;
use std::fmt;
use std::ops::Bound;
use std::sync::Arc;

/// Ordered as Cabal orders them, so `1.0` comes before `1.0.0`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::project) struct Version(Arc<[u32]>);

pub(in crate::project) type Range = pubgrub::Ranges<Version>;

impl Version {
    pub(in crate::project) fn parse(text: &str) -> Option<Version> {
        let number = |part: &str| {
            let is_plain = part.bytes().all(|byte| byte.is_ascii_digit());
            part.parse().ok().filter(|_| is_plain)
        };
        let parts: Option<Arc<[u32]>> = text.split('.').map(number).collect();
        parts.map(Version)
    }

    pub(in crate::project) fn parts(&self) -> &[u32] {
        &self.0
    }

    /// The first two numbers, which a release that breaks its users must raise.
    pub(in crate::project) fn major(&self) -> [u32; 2] {
        [0, 1].map(|position| self.0.get(position).copied().unwrap_or(0))
    }

    /// The first version that does not start with these numbers.
    fn after(prefix: &[u32]) -> Version {
        let mut parts = prefix.to_vec();
        if let Some(last) = parts.last_mut() {
            *last = last.saturating_add(1);
        }
        Version(parts.into())
    }
}

impl From<&[u32]> for Version {
    fn from(parts: &[u32]) -> Version {
        Version(parts.into())
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<String> = self.0.iter().map(u32::to_string).collect();
        f.write_str(&parts.join("."))
    }
}

/// Whether Cabal takes this for the name of a package. Such a name is safe in a path and in an address.
pub(in crate::project) fn is_package_name(name: &str) -> bool {
    let is_word = |word: &str| {
        word.chars().all(char::is_alphanumeric) && word.chars().any(char::is_alphabetic)
    };
    name.len() <= limits::PACKAGE_NAME && name.split('-').all(is_word)
}

/// The two parts of `text-2.1`.
pub(in crate::project) fn name_and_version(text: &str) -> Option<(&str, Version)> {
    let (name, version) = text.rsplit_once('-')?;
    Some((name, Version::parse(version)?)).filter(|_| is_package_name(name))
}

/// The ends that `^>=` gives a range. `allow-newer: ^p` and `allow-older: ^p` each take one away.
#[derive(Clone, Copy)]
pub(in crate::project) struct Caret {
    pub(in crate::project) lower: bool,
    pub(in crate::project) upper: bool,
}

impl Caret {
    pub(in crate::project) const BOTH: Caret = Caret {
        lower: true,
        upper: true,
    };
}

/// Reads bounds such as `>= 1.2 && < 1.4 || ^>= 2.0`. No text at all allows every version.
pub(in crate::project) fn parse_range(text: &str, caret: Caret) -> Option<Range> {
    if text.trim().is_empty() {
        return Some(Range::full());
    }
    let mut reader = Reader { rest: text, caret };
    let range = reader.any(0)?;
    reader.rest.trim().is_empty().then_some(range)
}

pub(in crate::project) fn without_upper_bound(range: &Range) -> Range {
    range
        .bounding_range()
        .map_or_else(Range::empty, |(low, _)| {
            Range::from_range_bounds((low.cloned(), Bound::Unbounded))
        })
}

pub(in crate::project) fn without_lower_bound(range: &Range) -> Range {
    range
        .bounding_range()
        .map_or_else(Range::empty, |(_, high)| {
            Range::from_range_bounds((Bound::Unbounded, high.cloned()))
        })
}

struct Reader<'a> {
    rest: &'a str,
    caret: Caret,
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(token);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn any(&mut self, depth: usize) -> Option<Range> {
        let mut range = self.all(depth)?;
        while self.eat("||") {
            range = bounded(range.union(&self.all(depth)?))?;
        }
        Some(range)
    }

    fn all(&mut self, depth: usize) -> Option<Range> {
        let mut range = self.bound(depth)?;
        while self.eat("&&") {
            range = bounded(range.intersection(&self.bound(depth)?))?;
        }
        Some(range)
    }

    fn bound(&mut self, depth: usize) -> Option<Range> {
        if depth > limits::PACKAGE_DEPTH {
            return None;
        }
        if self.eat("(") {
            let range = self.any(depth + 1)?;
            return self.eat(")").then_some(range);
        }
        let operators = ["-any", "-none", "^>=", ">=", "<=", "==", ">", "<"];
        match operators.into_iter().find(|operator| self.eat(operator))? {
            "-any" => Some(Range::full()),
            "-none" => Some(Range::empty()),
            operator if self.eat("{") => {
                let mut range = self.comparison(operator)?;
                while self.eat(",") {
                    range = bounded(range.union(&self.comparison(operator)?))?;
                }
                self.eat("}").then_some(range)
            }
            operator => self.comparison(operator),
        }
    }

    fn comparison(&mut self, operator: &str) -> Option<Range> {
        let text = self.rest.trim_start();
        let end = text.find(|c: char| !c.is_ascii_digit() && !".*".contains(c));
        let (written, rest) = text.split_at(end.unwrap_or(text.len()));
        self.rest = rest;
        if let Some(prefix) = written.strip_suffix(".*") {
            let first = Version::parse(prefix).filter(|_| operator == "==")?;
            let after = Version::after(first.parts());
            return Some(Range::from_range_bounds(first..after));
        }
        let version = Version::parse(written)?;
        Some(match operator {
            "==" => Range::singleton(version),
            ">=" => Range::higher_than(version),
            "<=" => Range::lower_than(version),
            ">" => Range::strictly_higher_than(version),
            "<" => Range::strictly_lower_than(version),
            _ => self.caret_range(version),
        })
    }

    fn caret_range(&self, version: Version) -> Range {
        let after = Version::after(&version.major());
        match (self.caret.lower, self.caret.upper) {
            (true, true) => Range::from_range_bounds(version..after),
            (true, false) => Range::higher_than(version),
            (false, true) => Range::strictly_lower_than(after),
            (false, false) => Range::full(),
        }
    }
}

/// Each step copies the range, so one of very many parts would take quadratic time.
fn bounded(range: Range) -> Option<Range> {
    let is_small = range.iter().nth(limits::RANGE_PARTS).is_none();
    is_small.then_some(range)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_mean_what_they_do_to_cabal() {
        for (bounds, inside, outside) in [
            (">= 0.5 && < 0.7", "0.5 0.6.99", "0.4.9 0.7 0.7.0"),
            ("^>= 1.2.3", "1.2.3 1.2.9", "1.2.2 1.3"),
            ("^>= 1", "1 1.0.5", "1.1"),
            ("== 1.2.*", "1.2 1.2.7", "1.1.9 1.3"),
            ("== 1.0", "1.0", "1 1.0.0"),
            ("^>= { 1.2, 1.4.1 }", "1.2.1 1.4.2", "1.3 1.4"),
            ("<1 || >2 && <=3", "0.9 2.0 3", "1 2 3.0"),
            ("(<1 || >2) && >=0.5", "0.5 7", "0.4 1.5"),
            ("-any", "0 99", ""),
            ("-none", "", "0 99"),
        ] {
            let range = parse_range(bounds, Caret::BOTH).unwrap();
            let has = |text| range.contains(&Version::parse(text).unwrap());
            assert!(inside.split_whitespace().all(has), "{bounds}");
            assert!(!outside.split_whitespace().any(has), "{bounds}");
        }
    }

    #[test]
    fn what_is_no_bound_is_refused() {
        let deep = format!("{}>1{}", "(".repeat(10_000), ")".repeat(10_000));
        for bounds in [">=", "1.2", ">= 1.*", "(> 1", "> 1 > 2", "== 1..2", &deep] {
            assert_eq!(parse_range(bounds, Caret::BOTH), None);
        }
    }

    #[test]
    fn a_name_cannot_leave_a_folder() {
        assert!(name_and_version("base64-bytestring-1.2").is_some());
        for text in ["../a-1", "a/b-1", "-1", "a--b-1", "a-1-2", "a-+1", "a?b-1"] {
            assert_eq!(name_and_version(text), None, "{text}");
        }
    }
}
