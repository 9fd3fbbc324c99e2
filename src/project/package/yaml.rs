//! A YAML document whose nodes know where they stand.

use super::{Fault, Text};
use crate::source::{Span, limits};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::{Marker, TScalarStyle};

pub(super) struct Node {
    pub(super) span: Span,
    pub(super) value: Value,
    /// Its size and its height with every alias written out.
    weight: usize,
    height: usize,
}

pub(super) enum Value {
    Null,
    Scalar(Text),
    /// `!include FILE`
    Include,
    List(Vec<Rc<Node>>),
    /// Keys and values, in turn.
    Map(Vec<Rc<Node>>),
}

impl Node {
    pub(super) fn text(&self) -> Option<&Text> {
        if let Value::Scalar(text) = &self.value { Some(text) } else { None }
    }

    /// The elements of a list. Any other value is a list of one, as hpack has it.
    pub(super) fn elements(&self) -> Vec<&Node> {
        match &self.value {
            Value::Null => Vec::new(),
            Value::List(nodes) => nodes.iter().map(Rc::as_ref).collect(),
            _ => vec![self],
        }
    }

    /// The entries of a mapping, with those that `<<` merges into it.
    pub(super) fn entries(&self) -> Vec<(&Text, &Node)> {
        let Value::Map(nodes) = &self.value else { return Vec::new() };
        let entries = nodes.as_chunks().0.iter().filter_map(|[key, value]| Some((key.text()?, &**value)));
        let (merges, mut entries): (Vec<_>, Vec<_>) = entries.partition(|(key, _)| key.text == "<<");
        let mut seen: rustc_hash::FxHashSet<&str> = entries.iter().map(|(key, _)| key.text.as_str()).collect();
        for merged in merges.into_iter().flat_map(|(_, value)| value.elements()) {
            entries.extend(merged.entries().into_iter().filter(|(key, _)| seen.insert(&key.text)));
        }
        entries
    }

    pub(super) fn get(&self, name: &str) -> Option<&Node> {
        self.entries().into_iter().find(|(key, _)| key.text == name).map(|(_, value)| value)
    }
}

/// The first document of `text`, and where each `!include` in it stands, or what is wrong and where.
pub(super) fn read(text: &str) -> Result<(Option<Rc<Node>>, Vec<Span>), Fault> {
    let mut places = Places::new(text);
    let mut parser = Parser::new_from_str(&text[places.lines[0]..]);
    let mut anchors: FxHashMap<usize, Rc<Node>> = FxHashMap::default();
    let mut open: Vec<(usize, Span, Vec<Rc<Node>>)> = Vec::new();
    let mut includes = Vec::new();
    loop {
        let (event, marker) = parser
            .next_token()
            .map_err(|error| (places.character(error.marker()), format!("this is not valid YAML: {}", error.info())))?;
        let here = places.character(&marker);
        let (anchor, node) = match event {
            Event::StreamEnd => return Ok((None, includes)),
            Event::Alias(anchor) => (
                0,
                anchors.get(&anchor).cloned().ok_or_else(|| (here, "this alias refers to what holds it".to_owned()))?,
            ),
            Event::Scalar(scalar, style, anchor, tag) => {
                let span = scalar_span(text, here, &scalar, style);
                let weight = 1 + scalar.len();
                let value = match scalar.as_str() {
                    _ if tag.is_some_and(|tag| tag.suffix == "include") => Value::Include,
                    "" | "~" | "null" if style == TScalarStyle::Plain => Value::Null,
                    _ => Value::Scalar(Text { text: scalar, span }),
                };
                includes.extend(matches!(value, Value::Include).then_some(span));
                (anchor, Rc::new(Node { span, value, weight, height: 0 }))
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) if open.len() <= limits::PACKAGE_DEPTH => {
                open.push((anchor, here, Vec::new()));
                continue;
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => return Err(too_large(here)),
            Event::SequenceEnd | Event::MappingEnd => {
                let Some((anchor, span, nodes)) = open.pop() else { continue };
                let weight = nodes.iter().fold(1_usize, |sum, node| sum.saturating_add(node.weight));
                let height = 1 + nodes.iter().map(|node| node.height).max().unwrap_or(0);
                if weight > limits::PACKAGE_SIZE || height > limits::PACKAGE_DEPTH {
                    return Err(too_large(span));
                }
                let value = if event == Event::SequenceEnd { Value::List(nodes) } else { Value::Map(nodes) };
                (anchor, Rc::new(Node { span, value, weight, height }))
            }
            _ => continue,
        };
        // Anchors are numbered from 1.
        if anchor > 0 {
            anchors.insert(anchor, Rc::clone(&node));
        }
        match open.last_mut() {
            Some((_, _, nodes)) => nodes.push(node),
            None => return Ok((Some(node), includes)),
        }
    }
}

fn too_large(span: Span) -> Fault {
    let (size, depth) = (limits::PACKAGE_SIZE >> 20, limits::PACKAGE_DEPTH);
    (span, format!("with its aliases written out, this is past the limit of {size} MiB or of {depth} levels"))
}

/// Where a scalar's text stands, if it stands there as it is, or else an empty span at its start.
fn scalar_span(text: &str, first: Span, scalar: &str, style: TScalarStyle) -> Span {
    let quoted = matches!(style, TScalarStyle::SingleQuoted | TScalarStyle::DoubleQuoted);
    let start = if quoted { first.end } else { first.start } as usize;
    if text[start..].starts_with(scalar) { Span::of(start..start + scalar.len()) } else { Span::at(first.start) }
}

/// Turns the parser's lines and columns into offsets. Its own index counts neither bytes nor characters throughout.
struct Places<'a> {
    text: &'a str,
    lines: Vec<usize>,
    /// The last line, column and offset found, so that a long line is walked once.
    last: (usize, usize, usize),
}

impl<'a> Places<'a> {
    fn new(text: &'a str) -> Places<'a> {
        let first = text.len() - text.trim_start_matches('\u{feff}').len();
        let lines = [first].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Places { text, lines, last: (1, 0, first) }
    }

    /// The character at a marker.
    fn character(&mut self, marker: &Marker) -> Span {
        let (line, column) = (marker.line(), marker.col());
        let offset = match self.last {
            (same, from, offset) if same == line && from > column => {
                self.text[..offset].char_indices().nth_back(from - column - 1).map_or(0, |(at, _)| at)
            }
            (same, from, offset) if same == line => self.ahead(offset, column - from),
            _ => self.ahead(self.lines.get(line.saturating_sub(1)).copied().unwrap_or(self.text.len()), column),
        };
        self.last = (line, column, offset);
        Span::of(offset..self.ahead(offset, 1))
    }

    fn ahead(&self, offset: usize, characters: usize) -> usize {
        self.text[offset..].char_indices().nth(characters).map_or(self.text.len(), |(at, _)| offset + at)
    }
}
