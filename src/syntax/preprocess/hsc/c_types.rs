//! What `#type` gives on this machine: the Haskell type with the size and sign of a C type.
//!
//! The system's headers are never read. A name is known from C itself, from a plain `typedef` in
//! a header of the package, or because a standard fixes it.

use crate::source::limits;
use crate::syntax::options::IncludeLoader;
use crate::syntax::platform;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ffi::{c_char, c_long};
use std::path::PathBuf;

/// The most headers that are read for one file.
const MOST_HEADERS: usize = 256;

/// The types that the X protocol fixes: a header that declares them, their C type, and their names.
const X_PROTOCOL: [(&str, &str, &str); 5] = [
    (
        "X11/",
        "unsigned long",
        "XID Mask Atom VisualID Time Window Drawable Font Pixmap Cursor Colormap GContext KeySym",
    ),
    ("X11/", "unsigned char", "KeyCode"),
    ("X11/Xlib.h", "int", "Bool Status"),
    (
        "X11/extensions/Xrandr.h",
        "unsigned short",
        "Rotation SizeID SubpixelOrder Connection",
    ),
    (
        "X11/extensions/Xrandr.h",
        "unsigned long",
        "RROutput RRCrtc RRMode RRProvider XRRModeFlags",
    ),
];

/// The headers that a file includes. They are only read if a type is not one of C's own.
pub(super) struct Headers<'a> {
    loader: Option<&'a dyn IncludeLoader>,
    /// Each name, with the header that includes it.
    unread: Vec<(String, Option<PathBuf>)>,
    seen: FxHashSet<String>,
    /// `None` for a name whose meaning depends on a condition.
    typedefs: FxHashMap<String, Option<String>>,
}

impl<'a> Headers<'a> {
    pub(super) fn new(loader: Option<&'a dyn IncludeLoader>) -> Headers<'a> {
        Headers {
            loader,
            unread: Vec::new(),
            seen: FxHashSet::default(),
            typedefs: FxHashMap::default(),
        }
    }

    pub(super) fn include(&mut self, operand: &str) {
        self.unread.extend(file_name(operand).map(|it| (it, None)));
    }

    pub(super) fn haskell_type(&mut self, c_type: &str) -> Option<&'static str> {
        let mut name = c_type.trim().to_owned();
        for _ in 0..limits::INCLUDE_DEPTH {
            if let Some(found) = arithmetic(&name).or_else(|| standard(&name)) {
                return Some(found);
            }
            self.read_all();
            name = match self.typedefs.get(&name) {
                Some(meaning) => meaning.clone()?,
                None => self.fixed_by_protocol(&name)?.to_owned(),
            };
        }
        None
    }

    fn fixed_by_protocol(&self, name: &str) -> Option<&'static str> {
        let is_included = |start: &str| self.seen.iter().any(|it| it.starts_with(start));
        let mut rows = X_PROTOCOL.iter();
        let row = rows.find(|(header, _, names)| {
            names.split(' ').any(|it| it == name) && is_included(header)
        });
        row.map(|(_, c_type, _)| *c_type)
    }

    fn read_all(&mut self) {
        while let Some((name, includer)) = self.unread.pop() {
            if self.seen.len() >= MOST_HEADERS || !self.seen.insert(name.clone()) {
                continue;
            }
            let loaded = self.loader.map(|it| it.load(&name, includer.as_deref()));
            if let Some(Ok((path, text))) = loaded {
                self.read(path, &text);
            }
        }
    }

    fn read(&mut self, path: PathBuf, text: &str) {
        let mut conditions: usize = 0;
        let mut guards = None;
        for line in text.lines().map(str::trim) {
            let directive = line.strip_prefix('#').map(str::trim_start);
            match directive {
                Some(it) if it.starts_with("if") => {
                    // Only the first conditional can be the guard around the whole header.
                    guards.get_or_insert(usize::from(it.starts_with("ifndef")));
                    conditions += 1;
                }
                Some(it) if it.starts_with("endif") => {
                    conditions = conditions.saturating_sub(1);
                    guards = guards.map(|guards| guards.min(conditions));
                }
                Some(it) if let Some(operand) = it.strip_prefix("include") => {
                    let included = file_name(operand).map(|it| (it, Some(path.clone())));
                    self.unread.extend(included);
                }
                None if let Some((name, meaning)) = typedef(line) => {
                    let is_sure = conditions <= guards.unwrap_or(0);
                    let meaning = is_sure.then(|| meaning.to_owned());
                    let known = self.typedefs.entry(name.to_owned());
                    let known = known.or_insert_with(|| meaning.clone());
                    if *known != meaning {
                        *known = None;
                    }
                }
                _ => {}
            }
        }
    }
}

fn file_name(operand: &str) -> Option<String> {
    let name = operand.trim_start().strip_prefix(['"', '<'])?;
    Some(name.split_once(['"', '>'])?.0.to_owned())
}

/// The name and the meaning in `typedef unsigned int id;`.
fn typedef(line: &str) -> Option<(&str, &str)> {
    let (words, _) = line.strip_prefix("typedef")?.split_once(';')?;
    let (meaning, name) = words.trim().rsplit_once(char::is_whitespace)?;
    Some((name, meaning.trim()))
}

/// A type that is spelt with C's keywords, which may come in any order.
fn arithmetic(c_type: &str) -> Option<&'static str> {
    let mut words: Vec<&str> = c_type.split_whitespace().collect();
    let is_unsigned = words.contains(&"unsigned");
    let has_sign = is_unsigned || words.contains(&"signed");
    let is_int = has_sign || words.contains(&"int");
    words.retain(|word| !["signed", "unsigned", "int", "const"].contains(word));
    let bytes = match words[..] {
        ["float"] => return Some("Float"),
        ["double"] => return Some("Double"),
        ["char"] if !has_sign => return integer(1, c_char::MIN == 0),
        ["char"] => 1,
        ["short"] => 2,
        [] if is_int => 4,
        ["long"] => size_of::<c_long>(),
        ["long", "long"] => 8,
        _ => return None,
    };
    integer(bytes, is_unsigned)
}

/// A type of `stdint.h`, `stddef.h` or POSIX.
fn standard(name: &str) -> Option<&'static str> {
    let stem = name.strip_suffix("_t")?;
    let unsigned = stem.strip_prefix("u_").or_else(|| stem.strip_prefix('u'));
    match unsigned.unwrap_or(stem) {
        "int8" => integer(1, unsigned.is_some()),
        "int16" => integer(2, unsigned.is_some()),
        "int32" => integer(4, unsigned.is_some()),
        "int64" => integer(8, unsigned.is_some()),
        "intptr" | "ptrdiff" | "ssize" => integer(size_of::<usize>(), unsigned.is_some()),
        "size" => integer(size_of::<usize>(), true),
        _ => platform::posix_type(name),
    }
}

fn integer(bytes: usize, is_unsigned: bool) -> Option<&'static str> {
    let names = match is_unsigned {
        true => ["Word8", "Word16", "Word32", "Word64"],
        false => ["Int8", "Int16", "Int32", "Int64"],
    };
    names.get(bytes.ilog2() as usize).copied()
}
