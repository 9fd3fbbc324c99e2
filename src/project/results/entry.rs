//! What is kept of one module, and its bytes.
//!
//! Only the build of offside that wrote an entry reads it, so the format is free to change.

use crate::check::Gap;
use crate::diagnostic::{Diagnostic, Edit, Elsewhere, Fix, FixKind, Label, Severity};
use crate::libraries::{Codec, Decoder, Encoder, choice, record};
use crate::lint::Rewritten;
use crate::project::lock;
use crate::source::Span;
use crate::syntax::fixity::imported::{
    Entry as Listed, Export, Key, Outline, OutlineImport, Parent,
};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

pub(in crate::project) struct Entry {
    /// This and the next two are digests. `key` says of what.
    pub(super) text: u64,
    pub(super) settings: u64,
    pub(super) included: u64,
    /// Each path that an `#include` or a splice has led to.
    pub(super) includes: Vec<PathBuf>,
    pub(super) outline: Arc<Outline>,

    /// A digest of what the imports offered.
    pub(super) imports: u64,
    /// The positions of the imports that nothing supplied.
    pub(super) unsupplied: Vec<usize>,
    pub(super) build: Build,
    /// Whether the interface takes part of what it offers from that build.
    pub(super) uses_build: bool,
    pub(super) fingerprints: (u64, u64),
    pub(super) interface: Arc<[u8]>,
    /// `None` if it was only checked for its interface.
    pub(super) findings: Option<Findings>,
}

/// What a build has of a module with splices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Build {
    /// It has no splices.
    Unasked,
    Absent,
    Current,
    Outdated,
}

#[derive(Clone)]
pub(super) struct Findings {
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) gaps: Vec<Gap>,
}

impl Entry {
    pub(super) fn encode(&self) -> Vec<u8> {
        let mut out = Encoder::exact();
        out.put(self);
        out.finish()
    }

    pub(super) fn decode(bytes: &[u8]) -> Option<Entry> {
        Decoder::exact(bytes)?.get()
    }
}

record! {
    Entry {
        text, settings, included, includes, outline, imports, unsupplied, build, uses_build,
        fingerprints, interface, findings
    }
    Findings { diagnostics, gaps }
    Outline { name, imports, exports, defined, declared, broken }
    OutlineImport { module, package, source, qualifier, qualified, hiding, entries }
    Label { span, message }
    Fix { message, edits, safe, kind }
    Edit { span, text }
    Elsewhere { path, text, diagnostic }
}

choice!(Build { 0 Unasked, 1 Absent, 2 Current, 3 Outdated });
choice!(Export { 0 Entry { qualifier, entry }, 1 Module(name) });
choice!(Listed { 0 Name(key), 1 MembersOf(key) });
choice!(Parent { 0 None, 1 Type(key), 2 Unknown });
choice!(Severity { 0 Error, 1 Warning, 2 Note });
choice!(FixKind { 0 Respelling, 1 LikelyImport, 2 ListEntry, 3 Other });
choice!(Gap {
    0 Everything(reason),
    1 Import(module),
    2 Library(package),
    3 Splice(module),
    4 Feature(feature),
    5 Version(name),
    6 Broken(module),
    7 Name(name),
    8 Definition,
});

impl Codec for Key {
    fn put(&self, out: &mut Encoder) {
        out.bytes.extend(self.0.to_le_bytes());
    }

    fn get(input: &mut Decoder<'_>) -> Option<Key> {
        input.array().map(u64::from_le_bytes).map(Key)
    }
}

impl Codec for Arc<Outline> {
    fn put(&self, out: &mut Encoder) {
        out.put(&**self);
    }

    fn get(input: &mut Decoder<'_>) -> Option<Arc<Outline>> {
        input.get().map(Arc::new)
    }
}

/// Codes and the words of gaps are constants of the program, so there are few, and each is kept once.
impl Codec for &'static str {
    fn put(&self, out: &mut Encoder) {
        out.slice(self.as_bytes());
    }

    fn get(input: &mut Decoder<'_>) -> Option<&'static str> {
        static KNOWN: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
        let (text, mut known) = (input.text()?, lock(&KNOWN));
        if !known.contains(text) {
            known.insert(text.to_owned().leak());
        }
        known.get(text).copied()
    }
}

impl Codec for Diagnostic {
    fn put(&self, out: &mut Encoder) {
        // Of all causes, only that of a hint is asked for after the check.
        let rewritten = self.cause::<Rewritten>().map(|it| it.0);
        let Diagnostic {
            severity,
            code,
            message,
            span,
            caption,
            labels,
            hints,
            fixes,
            lint,
            elsewhere,
            cause: _,
            // No entry has one.
            package_fix: _,
        } = self;
        out.put(severity).put(code).put(span).put(message);
        out.put(caption).put(labels).put(hints).put(fixes).put(lint);
        out.put(&rewritten).put(&elsewhere.is_some());
        if let Some(elsewhere) = elsewhere {
            out.put(&**elsewhere);
        }
    }

    fn get(input: &mut Decoder<'_>) -> Option<Diagnostic> {
        let mut found = Diagnostic {
            severity: input.get()?,
            code: input.get()?,
            span: input.get()?,
            message: input.get()?,
            caption: input.get()?,
            labels: input.get()?,
            hints: input.get()?,
            fixes: input.get()?,
            lint: input.get()?,
            cause: Default::default(),
            package_fix: None,
            elsewhere: None,
        };
        if let Some(span) = input.get::<Option<Span>>()? {
            found = found.caused_by(Arc::new(Rewritten(span)));
        }
        if input.get()? {
            found.elsewhere = Some(Arc::new(input.nested(Decoder::get)?));
        }
        Some(found)
    }
}

/// Reads a file of results, with its checksum passed over. Counts the interfaces that it found.
#[cfg(fuzzing)]
pub fn read_results(file: &[u8]) -> usize {
    let content = file.get(8..).unwrap_or_default();
    let pack = super::shelf::Pack::decode(content).unwrap_or_default();
    let entries = pack.entries.values().filter_map(|it| Entry::decode(it));
    let import = Arc::new(crate::interface::SourceInterface::unreadable("M"));
    let given = |_| Some(Arc::clone(&import));
    let unpack = |entry: Entry| crate::libraries::read_interface(&entry.interface, &given);
    entries.filter_map(unpack).count()
}
