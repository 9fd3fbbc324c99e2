//! The way back from preprocessed text to what the user typed.

use crate::diagnostic::Fix;
use crate::source::Span;
use std::cell::Cell;

/// Maps spans of a preprocessed text to spans of the user's text.
#[derive(Clone, Debug, Default)]
pub(crate) struct SourceMap {
    /// One for each rewriting, the last first.
    layers: Vec<Vec<Segment>>,
}

/// A stretch of output, up to the start of the next, and the input that it came from.
#[derive(Clone, Copy, Debug)]
struct Segment {
    start: u32,
    origin: Span,
    /// Whether the output is a copy of `origin`, byte for byte.
    copied: bool,
}

impl SourceMap {
    /// A map through this one, and then through `earlier`.
    pub(super) fn before(mut self, earlier: SourceMap) -> SourceMap {
        self.layers.extend(earlier.layers);
        self
    }

    /// Where `span` came from. Text from a macro or an include comes from its use.
    pub(crate) fn span(&self, span: Span) -> Span {
        self.layers
            .iter()
            .fold(span, |span, segments| trace(segments, span).0)
    }

    /// As [`SourceMap::span`], for many spans. Most lie in the same copied stretch as the one before, and need no search.
    pub(crate) fn mover(&self) -> impl Fn(Span) -> Span {
        let known = Cell::new((Span::at(0), 0));
        move |span| {
            let holds =
                |(stretch, _): &(Span, u32)| stretch.contains(span) && span.start < stretch.end;
            let stretch = Some(known.get())
                .filter(holds)
                .or_else(|| self.stretch(span.start).inspect(|&it| known.set(it)));
            let shifted = |(_, shift): (Span, u32)| {
                Span::new(span.start.wrapping_add(shift), span.end.wrapping_add(shift))
            };
            stretch
                .filter(holds)
                .map_or_else(|| self.span(span), shifted)
        }
    }

    /// The text around an offset that every layer has copied in one piece, and what to add to get the user's offsets.
    fn stretch(&self, offset: u32) -> Option<(Span, u32)> {
        let (mut traced, mut before, mut after) = (offset, offset, u32::MAX - offset);
        for segments in &self.layers {
            let segment = segments[..segments.partition_point(|segment| segment.start <= traced)]
                .last()
                .filter(|it| it.copied)?;
            before = before.min(traced - segment.start);
            traced = segment.origin.start + (traced - segment.start);
            after = after.min(segment.origin.end.checked_sub(traced)?);
        }
        Some((
            Span::new(offset - before, offset + after),
            traced.wrapping_sub(offset),
        ))
    }

    /// Whether `span` holds exactly what the user typed at [`SourceMap::span`], so that an edit to it makes sense.
    pub(crate) fn is_verbatim(&self, span: Span) -> bool {
        let step = |span, segments: &Vec<Segment>| {
            Some(trace(segments, span))
                .filter(|traced| traced.1)
                .map(|t| t.0)
        };
        self.layers.iter().try_fold(span, step).is_some()
    }

    /// The same repair to the user's text, unless it touches text that the user did not type there.
    pub(crate) fn fix(&self, mut fix: Fix) -> Option<Fix> {
        // An insertion at the very start, such as a pragma, stays there even if the file begins with a directive.
        for edit in fix.edits.iter_mut().filter(|edit| edit.span != Span::at(0)) {
            edit.span = self.is_verbatim(edit.span).then(|| self.span(edit.span))?;
        }
        Some(fix)
    }
}

fn trace(segments: &[Segment], span: Span) -> (Span, bool) {
    let find = |offset: u32| {
        segments
            .partition_point(|segment| segment.start <= offset)
            .saturating_sub(1)
    };
    let (first, last) = (
        find(span.start),
        find(span.end.saturating_sub(1).max(span.start)),
    );
    let (Some(from), Some(to)) = (segments.get(first), segments.get(last)) else {
        return (Span::at(0), false);
    };
    let within = |segment: &Segment, offset: u32| {
        (segment.origin.start + (offset - segment.start)).min(segment.origin.end)
    };
    let start = if from.copied {
        within(from, span.start)
    } else {
        from.origin.start
    };
    let end = match to.copied {
        _ if span.start >= span.end => start,
        true => within(to, span.end),
        false => to.origin.end,
    };
    (
        Span::new(start, end.max(start)),
        first == last && from.copied,
    )
}

/// A text being built from another, which remembers where each part came from.
#[derive(Debug, Default)]
pub(crate) struct Rewritten {
    pub(super) text: String,
    segments: Vec<Segment>,
}

impl Rewritten {
    /// Appends `text`, which stands in the input at `offset`.
    pub(crate) fn copy(&mut self, text: &str, offset: usize) {
        let origin = Span::of(offset..offset + text.len());
        self.push(text, origin, true, |last| last.end == origin.start);
    }

    /// Appends `text` in place of the input at `origin`.
    pub(crate) fn replace(&mut self, text: &str, origin: Span) {
        self.push(text, origin, false, |last| last.start == origin.start);
    }

    fn push(&mut self, text: &str, origin: Span, copied: bool, continues: impl Fn(Span) -> bool) {
        match self.segments.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.copied == copied && continues(last.origin) => {
                last.origin.end = origin.end
            }
            _ => self.segments.push(Segment {
                start: self.text.len() as u32,
                origin,
                copied,
            }),
        }
        self.text.push_str(text);
    }

    /// The text, and a map through it and then through `earlier`.
    pub(crate) fn finish(self, earlier: &SourceMap) -> (String, SourceMap) {
        let layers = std::iter::once(self.segments)
            .chain(earlier.layers.iter().cloned())
            .collect();
        (self.text, SourceMap { layers })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moving_many_spans_agrees_with_moving_each() {
        let (mut random, mut map, mut length) =
            (fastrand::Rng::with_seed(3), SourceMap::default(), 400);
        for _ in 0..2 {
            let (mut rewritten, mut offset) = (Rewritten::default(), 0);
            while offset < length {
                let size = random.usize(1..30).min(length - offset);
                match random.u8(..4) {
                    0 => rewritten.replace(
                        &"m".repeat(random.usize(..9)),
                        Span::of(offset..offset + size),
                    ),
                    _ => rewritten.copy(&"c".repeat(size), offset),
                }
                offset += size;
            }
            length = rewritten.text.len();
            map = rewritten.finish(&map).1;
        }
        let mover = map.mover();
        for span in (0..=length)
            .flat_map(|start| (start..=length.min(start + 9)).map(move |end| Span::of(start..end)))
        {
            assert_eq!(mover(span), map.span(span));
        }
    }
}
