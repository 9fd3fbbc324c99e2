//! What Cabal would refuse or ignore in the text of a package file.
//!
//! The tree of fields is left as Cabal would read it once each error is mended, so that one slip
//! gives one error, and the modules are still checked.

mod imports;
mod lists;
mod names;

pub(super) use names::hpack_key;

use super::item::field;
use super::written::Entries;
use super::{Item, Problems};

/// The first two numbers of `cabal-version`, which decide what a file may say.
pub(super) type Format = [u32; 2];

/// `None` if the file does not say.
pub(super) fn format(items: &[Item]) -> Option<Format> {
    let written = field(items, "cabal-version")?;
    let from_number = written.trim_start_matches(|c: char| !c.is_ascii_digit());
    let mut numbers = from_number.split(|c: char| !c.is_ascii_digit());
    let major = numbers.next()?.parse().ok()?;
    Some([major, numbers.next()?.parse().ok()?])
}

struct Review<'a> {
    text: &'a str,
    format: Option<Format>,
    /// Those of the fields that a package cannot do without which it has nowhere.
    lacking: Vec<&'static str>,
    problems: &'a mut Problems,
}

const WITH_BUILD_FIELDS: [&str; 7] = [
    "library",
    "executable",
    "test-suite",
    "benchmark",
    "foreign-library",
    "common",
    "custom-setup",
];

/// Reviews the items of a `.cabal` file that has this text.
pub(super) fn cabal(items: &mut [Item], text: &str, problems: &mut Problems) {
    let mut review = Review {
        text,
        format: format(items),
        lacking: names::lacking(items),
        problems,
    };
    for item in items {
        match &mut item.body {
            None => review.name(item, names::OF_PACKAGE),
            Some(body) if WITH_BUILD_FIELDS.contains(&item.name.as_str()) => {
                review.section(body, false)
            }
            Some(body) if item.name == "flag" => {
                body.iter().for_each(|it| review.name(it, names::OF_FLAG))
            }
            Some(_) => {}
        }
    }
}

impl Review<'_> {
    fn section(&mut self, items: &mut Vec<Item>, is_branch: bool) {
        self.imports(items, is_branch);
        for item in items {
            if let Some(body) = &mut item.body {
                self.section(body, true);
            } else if let Some(kind) = Entries::of_field(&item.name) {
                self.list(item, kind);
            } else {
                self.name(item, names::OF_COMPONENT);
            }
        }
    }

    /// Whether the file says that it is of an older format than this.
    fn is_before(&self, format: Format) -> bool {
        self.format.is_some_and(|own| own < format)
    }
}
