//! Macro definitions.

use super::pieces::{Piece, is_word_byte, line_pieces, skip_blank, split_word};
use crate::diagnostic::words::quoted;
use crate::syntax::options::Define;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

pub(super) struct Macro {
    /// How many parameters it has, if it is used with brackets.
    pub(super) arity: Option<usize>,
    body: Vec<Part>,
}

enum Part {
    Text(String),
    Parameter { index: usize, in_string: bool },
}

impl Macro {
    /// The body with `arguments` put in, or `None` if that is longer than `limit`.
    pub(super) fn instantiate(&self, arguments: &[String], limit: usize) -> Option<String> {
        let mut text = String::new();
        for part in &self.body {
            text.push_str(&match *part {
                Part::Text(ref text) => Cow::Borrowed(text),
                Part::Parameter {
                    index,
                    in_string: true,
                } if arguments[index].contains('"') => {
                    Cow::Owned(arguments[index].replace('\\', "\\\\").replace('"', "\\\""))
                }
                Part::Parameter { index, .. } => Cow::Borrowed(&arguments[index]),
            });
            if text.len() > limit {
                return None;
            }
        }
        Some(text)
    }

    /// The work of one use, beside the length of its text.
    pub(super) fn cost(&self) -> usize {
        32 + self.body.len()
    }
}

/// The macros in force.
#[derive(Default)]
pub(super) struct Macros {
    by_name: FxHashMap<String, Rc<Macro>>,
    /// The macros for the versions of the dependencies. They are many, so one is only read when it is used.
    versions: Arc<Vec<Define>>,
    /// Those of them that have been undefined since.
    withdrawn: FxHashSet<String>,
    /// For each first letter, the lengths of the names that were ever defined. Most words need no closer look.
    lengths: [u64; 32],
}

/// The place of a name in `Macros::lengths`. Capitals and lower case share an entry, but not its bits.
fn slot(name: &[u8]) -> (usize, u64) {
    (
        usize::from(name[0] % 32),
        1 << (name.len().min(31) + usize::from(name[0] & 32)),
    )
}

/// The one macro whose text changes from use to use.
pub(super) const LINE: &str = "__LINE__";

pub(super) const HAS_INCLUDE: &str = "__has_include";

const VERSION_TEST: &str = "MIN_VERSION_";

/// Whether a name is Cabal's test for the version of a package or of a build tool.
fn is_version_test(name: &[u8]) -> bool {
    name.starts_with(VERSION_TEST.as_bytes()) || name.starts_with(b"MIN_TOOL_VERSION_")
}

impl Macros {
    /// The macro called `name`. The version of a package is unknown unless it is defined, and so passes every test.
    pub(super) fn get(&self, name: &str) -> Option<Rc<Macro>> {
        let passes = || {
            Rc::new(Macro {
                arity: Some(3),
                body: vec![Part::Text("1".to_owned())],
            })
        };
        self.by_name
            .get(name)
            .cloned()
            .or_else(|| {
                let define = self.version(name)?;
                let definition = format!("{} {}", define.name, define.text.as_ref()?);
                Some(Rc::new(read_definition(&definition).ok()?.1))
            })
            .or_else(|| is_version_test(name.as_bytes()).then(passes))
    }

    /// Defines the macros for the versions of the dependencies, in the place of any of the same names.
    pub(super) fn set_versions(&mut self, versions: &Arc<Vec<Define>>) {
        for name in versions.iter().map(|it| split_word(&it.name).0) {
            self.by_name.remove(name);
            self.note_name(name);
        }
        self.versions = Arc::clone(versions);
    }

    fn version(&self, name: &str) -> Option<&Define> {
        let may_be_one = name.starts_with("VERSION_") || name.starts_with(VERSION_TEST);
        if !may_be_one || self.withdrawn.contains(name) {
            return None;
        }
        let is_named = |define: &&Define| {
            let rest = define.name.strip_prefix(name);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('('))
        };
        self.versions.iter().rfind(is_named)
    }

    fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name) || self.version(name).is_some()
    }

    fn note_name(&mut self, name: &str) {
        let (letter, bit) = slot(name.as_bytes());
        self.lengths[letter] |= bit;
    }

    /// Whether a line surely has no macro and no comment, and so comes out as it went in.
    pub(super) fn leave_alone(&self, line: &str) -> bool {
        let mut rest = line.as_bytes();
        while let Some(start) = rest
            .iter()
            .position(|&byte| byte.is_ascii_alphabetic() || byte == b'_')
        {
            let length = rest[start..]
                .iter()
                .take_while(|&&byte| is_word_byte(byte))
                .count();
            let word;
            (word, rest) = rest[start..].split_at(length);
            let (letter, bit) = slot(word);
            if self.lengths[letter] & bit != 0 || word == LINE.as_bytes() || is_version_test(word) {
                return false;
            }
        }
        !memchr::memchr_iter(b'/', line.as_bytes()).any(|at| line[at..].starts_with("/*"))
    }

    /// Whether `#ifdef name` holds. In a package, only its dependencies have a version test.
    pub(super) fn is_defined(&self, name: &str) -> bool {
        let is_dependency = |package: &str| {
            !self.by_name.contains_key("CURRENT_PACKAGE_VERSION")
                || self.has(&format!("VERSION_{package}"))
        };
        let of_package = name
            .strip_prefix("VERSION_")
            .filter(|package| package.starts_with(char::is_lowercase));
        self.has(name)
            || name == HAS_INCLUDE
            || name
                .strip_prefix(VERSION_TEST)
                .or(of_package)
                .is_some_and(is_dependency)
    }

    pub(super) fn undefine(&mut self, name: &str) {
        self.by_name.remove(name);
        if self.version(name).is_some() {
            self.withdrawn.insert(name.to_owned());
        }
    }

    /// Applies a `-D` or `-U`. One that is malformed defines nothing.
    pub(super) fn apply(&mut self, define: &Define) {
        match &define.text {
            Some(text) => drop(self.define(&format!("{} {text}", define.name))),
            None => self.undefine(&define.name),
        }
    }

    /// Adds the macro that follows `#define`, or says what is wrong with it.
    pub(super) fn define(&mut self, definition: &str) -> Result<(), String> {
        let (name, meaning) = read_definition(definition)?;
        self.note_name(name);
        self.by_name.insert(name.to_owned(), Rc::new(meaning));
        Ok(())
    }
}

fn read_definition(definition: &str) -> Result<(&str, Macro), String> {
    let (name, mut rest) = macro_name(definition)?;
    let mut parameters = FxHashMap::default();
    let has_brackets = rest.starts_with('(');
    if has_brackets {
        let malformed = || {
            format!(
                "the parameters of {} must be distinct names in brackets",
                quoted(name)
            )
        };
        let list;
        (list, rest) = rest[1..].split_once(')').ok_or_else(malformed)?;
        for parameter in list.split(',').filter(|_| !skip_blank(list).is_empty()) {
            let (parameter, after) = macro_name(parameter).map_err(|_| malformed())?;
            if parameters.insert(parameter, parameters.len()).is_some()
                || !skip_blank(after).is_empty()
            {
                return Err(malformed());
            }
        }
    }
    let mut body = Vec::new();
    let mut pending = String::new();
    for (piece, text, quote) in line_pieces(skip_blank(rest)) {
        match (piece, parameters.get(text)) {
            (Piece::Comment | Piece::UnclosedComment, _) => {}
            (_, Some(&index)) => {
                body.push(Part::Text(std::mem::take(&mut pending)));
                body.push(Part::Parameter {
                    index,
                    in_string: quote == Some(b'"'),
                });
            }
            _ => pending.push_str(text),
        }
    }
    pending.truncate(pending.trim_ascii_end().len());
    body.push(Part::Text(pending));
    let arity = has_brackets.then_some(parameters.len());
    Ok((name, Macro { arity, body }))
}

/// Splits off the name that a directive is about.
pub(super) fn macro_name(text: &str) -> Result<(&str, &str), String> {
    let (name, rest) = split_word(skip_blank(text));
    if name.starts_with(|c: char| !c.is_ascii_digit()) {
        Ok((name, rest))
    } else {
        Err("expected the name of a macro in this directive".to_owned())
    }
}
