use super::Extension;
use std::fmt;

const WORDS: usize = Extension::ALL.len().div_ceil(64);

/// A set of extensions.
///
/// ```
/// use offside::{Edition, Extension};
/// assert!(Edition::GHC2024.extensions().contains(Extension::LambdaCase));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Extensions([u64; WORDS]);

impl Extensions {
    pub(crate) const NONE: Extensions = Extensions([0; WORDS]);

    /// Whether `extension` is on.
    #[inline]
    pub const fn contains(&self, extension: Extension) -> bool {
        self.0[extension as usize / 64] >> (extension as usize % 64) & 1 == 1
    }

    /// The extensions that are on, in the order of their names.
    pub fn iter(&self) -> impl Iterator<Item = Extension> + use<> {
        let set = *self;
        Extension::ALL
            .iter()
            .copied()
            .filter(move |&extension| set.contains(extension))
    }

    /// Turns one extension on or off, with none that it implies.
    pub(crate) const fn set(&mut self, extension: Extension, on: bool) {
        let (word, bit) = (extension as usize / 64, 1 << (extension as usize % 64));
        self.0[word] = if on {
            self.0[word] | bit
        } else {
            self.0[word] & !bit
        };
    }

    pub(crate) const fn with(mut self, mut extensions: &[Extension]) -> Extensions {
        while let [first, rest @ ..] = extensions {
            self.set(*first, true);
            extensions = rest;
        }
        self
    }

    pub(super) fn changed(self, on: Extensions, off: Extensions) -> Extensions {
        Extensions(std::array::from_fn(|word| {
            (self.0[word] | on.0[word]) & !off.0[word]
        }))
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
