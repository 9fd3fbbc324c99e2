//! Fields whose names are slips for others. Cabal and hpack warn of them, and go on without them.
//!
//! A name that is like no known one gets no warning, since a later release may know it.

use super::{Item, Review};
use crate::check::nearest;
use crate::diagnostic::codes::input::INVALID_PACKAGE;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit, Severity};
use crate::project::package::Text;

pub(super) const OF_PACKAGE: &str = "\
    author bug-reports build-type cabal-version category copyright data-dir data-files description \
    extra-doc-files extra-files extra-source-files extra-tmp-files homepage license license-file \
    license-files maintainer name package-url stability synopsis tested-with version";

pub(super) const OF_FLAG: &str = "default description manual";

pub(super) const OF_COMPONENT: &str = "\
    asm-options asm-sources autogen-includes autogen-modules benchmark-module build-depends \
    build-tool-depends build-tools buildable c-sources cc-options cmm-options cmm-sources \
    code-generators cpp-options cxx-options cxx-sources default-extensions default-language exposed \
    exposed-modules extensions extra-bundled-libraries extra-dynamic-library-flavours \
    extra-framework-dirs extra-ghci-libraries extra-lib-dirs extra-lib-dirs-static extra-libraries \
    extra-libraries-static extra-library-flavours frameworks ghc-options ghc-prof-options \
    ghc-prof-shared-options ghc-shared-options ghcjs-options ghcjs-prof-options \
    ghcjs-prof-shared-options ghcjs-shared-options hs-source-dir hs-source-dirs hsc2hs-options \
    hugs-options import include-dirs includes install-includes jhc-options js-sources jspp-options \
    ld-options lib-version-info lib-version-linux main-is mhs-options mixins mod-def-file \
    nhc98-options options other-extensions other-languages other-modules pkgconfig-depends \
    reexported-modules scope setup-depends signatures test-module type virtual-modules visibility";

const OF_HPACK: &str = "\
    asm-options asm-sources author benchmarks bug-reports build-tools build-type buildable c-sources \
    category cc-options condition copyright cpp-options custom-setup cxx-options cxx-sources data-dir \
    data-files default-extensions defaults dependencies description else executable executables \
    exposed exposed-modules extra-doc-files extra-files extra-frameworks-dirs extra-lib-dirs \
    extra-libraries extra-source-files flags frameworks generated-exposed-modules \
    generated-other-modules ghc-options ghc-prof-options ghc-shared-options ghcjs-options git github \
    homepage include-dirs install-includes internal-libraries js-sources language ld-options library \
    license license-file main maintainer name other-extensions other-modules pkg-config-dependencies \
    reexported-modules signatures source-dirs spec-version stability synopsis system-build-tools \
    tested-with tests then verbatim version visibility when";

/// The fields that have one name in Cabal and another in hpack.
const COUNTERPARTS: [[&str; 2]; 4] = [
    ["build-depends", "dependencies"],
    ["hs-source-dirs", "source-dirs"],
    ["main-is", "main"],
    ["default-language", "language"],
];

/// The fields without which Cabal stops, as far as a file has them nowhere.
pub(super) fn lacking(items: &[Item]) -> Vec<&'static str> {
    fn has(items: &[Item], name: &str) -> bool {
        let is_or_has =
            |it: &Item| it.name == name || has(it.body.as_deref().unwrap_or_default(), name);
        items.iter().any(is_or_has)
    }
    let essential = ["name", "version", "main-is"].into_iter();
    essential.filter(|name| !has(items, name)).collect()
}

/// The one of the `known` names that an unknown one stands for.
fn meant(name: &str, known: &'static str) -> Option<&'static str> {
    let names = || known.split(' ');
    if name.starts_with("x-") || name.starts_with('_') || names().any(|it| it == name) {
        return None;
    }
    let pair = COUNTERPARTS.into_iter().find(|pair| pair.contains(&name));
    let counterpart = pair.and_then(|pair| names().find(|it| pair.contains(it)));
    counterpart.or_else(|| nearest(name, names()))
}

fn warning(tool: &str, name: &Text, meant: &str) -> Diagnostic {
    let message = format!(
        "{tool} has no field {} here, and ignores it",
        quoted(&name.text)
    );
    let advice = format!("did you mean `{meant}`?");
    let found = Diagnostic::new(Severity::Warning, INVALID_PACKAGE, name.span, message);
    match name.is_as_written() {
        true => found.fix(advice, [Edit::new(name.span, meant)]),
        false => found.hint(advice),
    }
}

impl Review<'_> {
    pub(super) fn name(&mut self, field: &Item, known: &'static str) {
        let Some(meant) = meant(&field.name, known).filter(|_| field.body.is_none()) else {
            return;
        };
        let name = Text {
            text: self.text[field.span.range()].to_owned(),
            span: field.span,
        };
        let mut found = warning("Cabal", &name, meant);
        if self.lacking.contains(&meant) {
            found.severity = Severity::Error;
            found.message = format!(
                "Cabal has no field {}, and needs `{meant}`",
                quoted(&name.text)
            );
        }
        self.problems.report(found);
    }
}

/// The warning for a key of `package.yaml`.
pub(in crate::project::package) fn hpack_key(key: &Text) -> Option<Diagnostic> {
    Some(warning("hpack", key, meant(&key.text, OF_HPACK)?))
}
