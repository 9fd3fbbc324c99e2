//! A list in a `.cabal` file as it is written: where its entries and its commas stand.

use super::Item;
use super::range::is_package_name;
use crate::source::Span;

/// What the entries of a list are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Entries {
    Dependencies,
    Tools,
    Mixins,
    Reexports,
    Modules,
    Extensions,
    Folders,
    Stanzas,
}

impl Entries {
    pub(super) fn of_field(name: &str) -> Option<Entries> {
        Some(match name {
            "build-depends" | "setup-depends" => Entries::Dependencies,
            "build-tool-depends" => Entries::Tools,
            "mixins" => Entries::Mixins,
            "reexported-modules" => Entries::Reexports,
            "exposed-modules" | "other-modules" | "autogen-modules" => Entries::Modules,
            "default-extensions" | "other-extensions" => Entries::Extensions,
            "hs-source-dirs" => Entries::Folders,
            "import" => Entries::Stanzas,
            _ => return None,
        })
    }

    /// In the others, white space will do.
    pub(super) fn need_commas(self) -> bool {
        !matches!(
            self,
            Entries::Modules | Entries::Extensions | Entries::Folders
        )
    }

    /// Whether a word that follows `previous` with no comma begins another entry.
    fn is_begun_by(self, previous: &str, word: &str) -> bool {
        let is_name = || {
            let mut parts = word.split(|c: char| !c.is_alphanumeric() && c != '-');
            parts.next().is_some_and(is_package_name) && !previous.ends_with(':')
        };
        match self {
            Entries::Dependencies | Entries::Tools => is_name(),
            Entries::Mixins => {
                is_name() && !word.starts_with("hiding") && !word.starts_with("requires")
            }
            Entries::Reexports => is_name() && word != "as" && previous != "as",
            _ => true,
        }
    }
}

#[derive(Default)]
pub(super) struct WrittenList {
    /// Each is whole, as in `base >= 4 && < 5`.
    pub(super) entries: Vec<Span>,
    pub(super) commas: Vec<Span>,
    /// Each `--` after a value, up to the end of its line.
    pub(super) comments: Vec<Span>,
}

impl WrittenList {
    /// `text` is that of the file.
    pub(super) fn of(field: &Item, kind: Entries, text: &str) -> WrittenList {
        let mut list = WrittenList::default();
        let mut previous: Option<&str> = None;
        let mut depth = 0;
        for line in &field.value {
            for span in words(&line.text).map(|range| line.span_of(range)) {
                let word = &text[span.range()];
                if word.starts_with("--") && kind != Entries::Folders {
                    list.comments.push(Span::new(span.start, line.span.end));
                    break;
                }
                let is_outermost = depth <= 0;
                if word == "," && is_outermost {
                    list.commas.push(span);
                    previous = None;
                    continue;
                }
                let is_new = previous.is_none_or(|it| is_outermost && kind.is_begun_by(it, word));
                match list.entries.last_mut() {
                    Some(last) if !is_new => last.end = span.end,
                    _ => list.entries.push(span),
                }
                previous = Some(word);
                if kind.need_commas() {
                    depth += word.matches(['(', '{']).count() as isize;
                    depth -= word.matches([')', '}']).count() as isize;
                }
            }
        }
        list
    }

    /// The commas from one offset to another.
    pub(super) fn commas_between(&self, start: u32, end: u32) -> &[Span] {
        let first = self.commas.partition_point(|comma| comma.start < start);
        let after = self.commas.partition_point(|comma| comma.start < end);
        &self.commas[first..after]
    }
}

/// Each comma, and each run of other characters up to white space. Double quotes keep a run together.
fn words(line: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = line[at..].trim_start();
        let start = line.len() - rest.len();
        let mut is_quoted = false;
        let ends = |c: char| {
            is_quoted ^= c == '"';
            !is_quoted && (c == ',' || c.is_whitespace())
        };
        at = start + rest.find(ends).map_or(rest.len(), |length| length.max(1));
        (at > start).then_some(start..at)
    })
}

/// Whether Cabal takes this for the name of a module.
pub(crate) fn is_module_name(name: &str) -> bool {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    let is_part = |part: &str| part.starts_with(char::is_uppercase) && part.chars().all(is_letter);
    name.split('.').all(is_part)
}

/// What stands before an offset on its line.
pub(super) fn line_before(text: &str, offset: u32) -> &str {
    let before = &text[..offset as usize];
    before.rsplit(['\n', '\r']).next().unwrap_or(before)
}

/// The white space before an offset, if nothing else is before it on its line.
pub(super) fn indentation(text: &str, offset: u32) -> Option<&str> {
    let before = &text[..offset as usize];
    let above = before.trim_end_matches([' ', '\t']);
    (above.is_empty() || above.ends_with(['\n', '\r'])).then(|| &before[above.len()..])
}

/// The end of the line that holds an offset, before its ending.
pub(super) fn line_end(text: &str, offset: u32) -> u32 {
    let rest = &text[offset as usize..];
    offset + rest.find(['\n', '\r']).unwrap_or(rest.len()) as u32
}

/// How the lines of a text end.
pub(super) fn newline(text: &str) -> &'static str {
    let endings = ["\r\n", "\n", "\r"].into_iter();
    let mut used = endings.filter(|ending| text.contains(ending));
    used.next().unwrap_or("\n")
}

/// From the name of a field to the end of its value.
pub(super) fn extent(field: &Item) -> Span {
    let end = field.value.last().map_or(field.span, |line| line.span).end;
    Span::new(field.span.start, end)
}

/// What to remove so that a field goes with its lines. `None` if it shares them.
pub(super) fn whole_lines(text: &str, field: Span) -> Option<Span> {
    let line = field.start as usize - indentation(text, field.start)?.len();
    let start = text[..line].strip_suffix(newline(text))?.len();
    let end = line_end(text, field.end);
    let is_alone = text[field.end as usize..end as usize].trim().is_empty();
    is_alone.then(|| Span::new(start as u32, end))
}
