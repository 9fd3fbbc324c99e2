//! A YAML document whose nodes know where they stand.

use super::{Fault, Files, Text, plain_text};
use crate::diagnostic::words::quoted;
use crate::project::read::normal;
use crate::source::{Span, limits};
use libyaml_safer::{Event, EventData, Parser, ScalarStyle};
use rustc_hash::FxHashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::rc::Rc;

pub(in crate::project) struct Node {
    pub(in crate::project) span: Span,
    pub(in crate::project) value: Value,
    /// Its size and its height with every alias written out.
    weight: usize,
    height: usize,
}

pub(in crate::project) enum Value {
    Null,
    Scalar(Text),

    List(Vec<Rc<Node>>),
    /// Keys and values, in turn.
    Map(Vec<Rc<Node>>),
}

impl Node {
    pub(in crate::project) fn text(&self) -> Option<&Text> {
        if let Value::Scalar(text) = &self.value {
            Some(text)
        } else {
            None
        }
    }

    /// The elements of a list. Any other value is a list of one, as hpack has it.
    pub(in crate::project) fn elements(&self) -> Vec<&Node> {
        match &self.value {
            Value::Null => Vec::new(),
            Value::List(nodes) => nodes.iter().map(Rc::as_ref).collect(),
            _ => vec![self],
        }
    }

    /// The entries of a mapping, with those that `<<` merges into it.
    pub(in crate::project) fn entries(&self) -> Vec<(&Text, &Node)> {
        let Value::Map(nodes) = &self.value else {
            return Vec::new();
        };
        let entries = nodes
            .as_chunks()
            .0
            .iter()
            .filter_map(|[key, value]| Some((key.text()?, &**value)));
        let (merges, mut entries): (Vec<_>, Vec<_>) =
            entries.partition(|(key, _)| key.text == "<<");
        let mut seen: rustc_hash::FxHashSet<&str> =
            entries.iter().map(|(key, _)| key.text.as_str()).collect();
        for merged in merges.into_iter().flat_map(|(_, value)| value.elements()) {
            entries.extend(
                merged
                    .entries()
                    .into_iter()
                    .filter(|(key, _)| seen.insert(&key.text)),
            );
        }
        entries
    }

    pub(in crate::project) fn is_true(&self) -> bool {
        self.text().is_some_and(|value| {
            !["false", "no", "off", "n"]
                .iter()
                .any(|word| value.text.eq_ignore_ascii_case(word))
        })
    }

    pub(in crate::project) fn get(&self, name: &str) -> Option<&Node> {
        self.entries()
            .into_iter()
            .find(|(key, _)| key.text == name)
            .map(|(_, value)| value)
    }
}

/// Reads a file and those that it includes, which share their anchors.
pub(in crate::project) struct Reader<'a> {
    files: &'a dyn Files,
    anchors: FxHashMap<String, Rc<Node>>,
    /// How many other files have been read.
    included: usize,
}

impl<'a> Reader<'a> {
    pub(in crate::project) fn new(files: &'a dyn Files) -> Reader<'a> {
        Reader {
            files,
            anchors: FxHashMap::default(),
            included: 0,
        }
    }

    /// The document in another file. All of it counts as standing at `span`, where that file is named.
    pub(in crate::project) fn include(
        &mut self,
        path: &Path,
        span: Span,
    ) -> Result<Rc<Node>, Fault> {
        let name = quoted(&path.file_name().unwrap_or_default().to_string_lossy());
        self.included += 1;
        if self.included > limits::PACKAGE_DEPTH {
            return Err((
                span,
                format!(
                    "this includes more files than the limit of {}",
                    limits::PACKAGE_DEPTH
                ),
            ));
        }
        let text = self
            .files
            .read(path)
            .map_err(|error| (span, format!("{name} cannot be read: {error}")))?;
        let read = plain_text(&text)
            .and_then(|text| self.document(path, &text, Some(Span::at(span.start))));
        read.map_err(|(_, problem)| {
            (
                span,
                if problem.starts_with("in `") {
                    problem
                } else {
                    format!("in {name}: {problem}")
                },
            )
        })
    }

    /// The first document of `text`, which is that of the file at `path`.
    pub(in crate::project) fn document(
        &mut self,
        path: &Path,
        text: &str,
        fixed: Option<Span>,
    ) -> Result<Rc<Node>, Fault> {
        let (input, mut parser) = (Input::new(text), Parser::new());
        parser.set_input(input.text.as_bytes());
        let mut open: Vec<(Option<String>, Span, Vec<Rc<Node>>)> = Vec::new();
        let leaf = |span: Span, weight: usize, value: Value| {
            Rc::new(Node {
                span,
                value,
                weight,
                height: 0,
            })
        };
        loop {
            let event = input.next(&mut parser)?;
            let here = fixed.unwrap_or(input.character(event.start_mark.index));
            let (anchor, node) = match event.data {
                EventData::StreamEnd => return Ok(leaf(here, 1, Value::Null)),
                EventData::Alias { anchor } => {
                    let unknown = || {
                        (
                            here,
                            format!(
                                "no finished anchor {} stands before this alias",
                                quoted(&anchor)
                            ),
                        )
                    };
                    (
                        None,
                        self.anchors.get(&anchor).cloned().ok_or_else(unknown)?,
                    )
                }
                EventData::Scalar {
                    anchor,
                    tag: Some(tag),
                    value,
                    ..
                } if tag == "!include" => (
                    anchor,
                    self.include(&normal(&path.with_file_name(value)), here)?,
                ),
                EventData::Scalar {
                    anchor,
                    value,
                    style,
                    ..
                } => {
                    let span = fixed.unwrap_or(
                        input
                            .scalar(event.end_mark.index, &value, style)
                            .unwrap_or(Span::at(here.start)),
                    );
                    let (is_null, weight) = (
                        style == ScalarStyle::Plain && ["", "~", "null"].contains(&&*value),
                        1 + value.len(),
                    );
                    (
                        anchor,
                        leaf(
                            span,
                            weight,
                            if is_null {
                                Value::Null
                            } else {
                                Value::Scalar(Text { text: value, span })
                            },
                        ),
                    )
                }
                EventData::SequenceStart { anchor, .. }
                | EventData::MappingStart { anchor, .. } => {
                    open.push((anchor, here, Vec::new()));
                    if open.len() > limits::PACKAGE_DEPTH {
                        return Err(too_large(here));
                    } else {
                        continue;
                    }
                }
                end @ (EventData::SequenceEnd | EventData::MappingEnd) => {
                    let Some((anchor, span, nodes)) = open.pop() else {
                        continue;
                    };
                    (
                        anchor,
                        collection(
                            span,
                            nodes,
                            if end == EventData::SequenceEnd {
                                Value::List
                            } else {
                                Value::Map
                            },
                        )?,
                    )
                }
                _ => continue,
            };
            self.anchors
                .extend(anchor.map(|anchor| (anchor, Rc::clone(&node))));
            match open.last_mut() {
                Some((_, _, nodes)) => nodes.push(node),
                None => return Ok(node),
            }
        }
    }
}

fn collection(
    span: Span,
    nodes: Vec<Rc<Node>>,
    value: fn(Vec<Rc<Node>>) -> Value,
) -> Result<Rc<Node>, Fault> {
    let weight = nodes
        .iter()
        .fold(1_usize, |sum, node| sum.saturating_add(node.weight));
    let height = 1 + nodes.iter().map(|node| node.height).max().unwrap_or(0);
    if weight > limits::PACKAGE_SIZE || height > limits::PACKAGE_DEPTH {
        return Err(too_large(span));
    }
    Ok(Rc::new(Node {
        span,
        value: value(nodes),
        weight,
        height,
    }))
}

fn too_large(span: Span) -> Fault {
    let (size, depth) = (limits::PACKAGE_SIZE >> 20, limits::PACKAGE_DEPTH);
    (
        span,
        format!(
            "with its aliases written out, this is past the limit of {size} MiB or of {depth} levels"
        ),
    )
}

/// A text as the parser is given it: with no byte-order mark, and without the two things that make it panic.
struct Input<'a> {
    original: &'a str,
    start: usize,
    text: String,
}

impl<'a> Input<'a> {
    fn new(original: &'a str) -> Input<'a> {
        let rest = original.trim_start_matches('\u{feff}');
        // They are a comma straight after a tag, and a last line with no ending.
        let words = rest.split_inclusive(|c: char| c.is_whitespace() || c == ',');
        let mut text = String::with_capacity(rest.len() + 1);
        for word in words {
            match word.strip_suffix(',').filter(|it| ends_in_tag(it)) {
                Some(tagged) => text.extend([tagged, " "]),
                None => text.push_str(word),
            }
        }
        text.push('\n');
        Input {
            original,
            start: original.len() - rest.len(),
            text,
        }
    }

    fn next(&self, parser: &mut Parser<&[u8]>) -> Result<Event, Fault> {
        let fault = |index: u64, problem: &str| {
            (
                self.character(index),
                format!("this is not valid YAML: {problem}"),
            )
        };
        let event = catch_unwind(AssertUnwindSafe(|| parser.parse()))
            .map_err(|_| fault(0, "it cannot be read"))?;
        event.map_err(|error| {
            fault(
                error.problem_mark().map_or(0, |mark| mark.index),
                error.problem(),
            )
        })
    }

    fn character(&self, index: u64) -> Span {
        let start = self
            .original
            .floor_char_boundary(self.start + index as usize);
        Span::of(start..self.original.ceil_char_boundary(start + 1))
    }

    /// Where a scalar's text stands, if it stands there as it is.
    fn scalar(&self, end: u64, value: &str, style: ScalarStyle) -> Option<Span> {
        let end =
            (self.start + end as usize).checked_sub(usize::from(style != ScalarStyle::Plain))?;
        self.original
            .get(..end)?
            .ends_with(value)
            .then(|| Span::of(end - value.len()..end))
    }
}

/// Whether some text with no space may end in a tag, as `[!set` does. `Map.!`, `(!!)` and `"!!"` do not.
fn ends_in_tag(word: &str) -> bool {
    let last = word.rsplit('"').next().unwrap_or(word);
    let is_quoted = word.trim_start_matches(['[', '{']).starts_with("'!") && word.ends_with('\'');
    let starts_token =
        |before: &str| before.is_empty() || before.ends_with(['[', ']', '{', '}', ':', '?', '\'']);
    !is_quoted
        && last
            .match_indices('!')
            .any(|(at, _)| starts_token(&last[..at]))
}
