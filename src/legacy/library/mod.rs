//! The modules that offside knows by heart, as signature files that are read when first imported.

mod modules;
mod plain;

pub(super) use plain::Plain;

use super::interface::{Interface, Knowledge, Names};
use super::report::Report;
use super::{Checked, Mode, NoImports, Wanted};
use crate::syntax::ast::Module;
use crate::syntax::options::Options;
use crate::syntax::parse_program_with;
use modules::MODULES;
use std::sync::{Arc, OnceLock};

static LOADED: [OnceLock<Arc<Interface>>; MODULES.len()] = [const { OnceLock::new() }; MODULES.len()];

/// The interface of any embedded module.
pub(super) fn load(name: &str) -> Option<&'static Arc<Interface>> {
    let index = MODULES.binary_search_by_key(&name, |(name, _)| name).ok()?;
    Some(LOADED[index].get_or_init(|| read(MODULES[index].1, Mode::Library).0.interface))
}

fn read(text: &str, mode: Mode) -> (Checked, Report) {
    super::run(&parse_program_with(text, &Options::default()), text, &NoImports, Wanted::default(), mode)
}

/// Whether a module only gives other modules of the library a common home, and so is not for users.
pub(super) fn is_private(name: &str) -> bool {
    name.starts_with("Offside.")
}

/// The modules that a hint may tell a user to import, with the likeliest first.
pub(super) const COMMON: &[&str] = &[
    "Prelude",
    "Data.List",
    "Data.Char",
    "Data.Maybe",
    "Control.Monad",
    "Data.Either",
    "Data.Ord",
    "Data.Function",
    "Data.Foldable",
    "Data.Traversable",
    "Data.Functor",
    "Data.Tuple",
    "Control.Applicative",
    "Data.Monoid",
    "Data.Ratio",
    "Data.Bits",
    "Data.Int",
    "Data.Word",
    "Data.IORef",
    "Data.Kind",
    "Text.Read",
    "Text.Printf",
    "System.IO",
    "System.Environment",
    "System.Exit",
    "Control.Exception",
    "Numeric",
    "Debug.Trace",
];

/// What the `-- offside:` comments of a signature file say. `docs/library.md` describes them.
#[derive(Default)]
pub(super) struct Directives<'a> {
    pub(super) open: bool,
    optional: Vec<&'a str>,
    any_instance: Vec<&'a str>,
    pub(super) more_superclasses: Vec<&'a str>,
}

impl<'a> Directives<'a> {
    pub(super) fn of(module: &'a Module) -> Directives<'a> {
        let mut directives = Directives::default();
        for line in module.comments.iter().filter_map(|comment| module.text(comment.text).strip_prefix("-- offside:")) {
            let mut words = line.split_whitespace();
            match words.next() {
                Some("open") => directives.open = true,
                Some("optional") => directives.optional.extend(words),
                Some("any-instance") => directives.any_instance.extend(words),
                Some("more-superclasses") => directives.more_superclasses.extend(words),
                _ => {}
            }
        }
        directives
    }

    /// How much is known of the instances of a type or class that the file declares.
    pub(super) fn knowledge(&self, name: &str) -> Knowledge {
        match (self.any_instance.contains(&name), self.open) {
            (true, _) => Knowledge::None,
            (false, true) => Knowledge::Some,
            (false, false) => Knowledge::All,
        }
    }

    pub(super) fn mark(&self, exports: &mut Names) {
        exports.open |= self.open;
        if !self.optional.is_empty() {
            exports.iter_mut().for_each(|export| export.optional |= self.optional.contains(&&*export.entity.name));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As a boot file it has its kinds checked, which loading it leaves out.
    #[test]
    fn every_signature_file_is_free_of_errors() {
        for (name, text) in MODULES {
            let mut errors = read(text, Mode::Boot).1.errors;
            // Only the library's own classes are derivable, and a boot file's are not those.
            errors.retain(|error| error.code != "cannot-derive");
            errors.extend(read(text, Mode::Library).1.errors);
            let errors: Vec<String> = errors.iter().map(|error| error.render(name, text)).collect();
            assert!(errors.is_empty(), "{}", errors.concat());
        }
    }

    #[test]
    fn hints_name_only_modules_that_exist() {
        assert!(COMMON.iter().all(|name| load(name).is_some()));
    }
}
