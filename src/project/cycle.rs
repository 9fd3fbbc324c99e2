//! The error for a cycle of imports.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::input::IMPORT_CYCLE;
use crate::diagnostic::words::quoted;
use crate::syntax::ast::Module;

/// How many modules of a cycle a message names.
const NAMED: usize = 8;

/// A cycle of imports, as one of its members sees it.
#[derive(Clone)]
pub(super) struct Cycle {
    own: String,
    /// The first modules on the way back to this one.
    names: Vec<String>,
    length: usize,
}

impl Cycle {
    /// `route` leads from the module called `own` back to it.
    pub(super) fn new<'a>(own: &str, route: impl ExactSizeIterator<Item = &'a str>) -> Cycle {
        Cycle {
            own: own.to_owned(),
            length: route.len(),
            names: route.take(NAMED).map(str::to_owned).collect(),
        }
    }

    /// The error at the import that starts the cycle. The implicit import of a Prelude has no place for one.
    pub(super) fn error(&self, module: &Module) -> Option<Diagnostic> {
        let mut imported = module
            .nodes(module.imports())
            .filter(|import| !import.source)
            .map(|import| import.module);
        let span = imported
            .find(|&name| module.name(name) == self.names[0])?
            .span;
        let own = quoted(&self.own);
        if self.length == 1 {
            return Some(Diagnostic::error(
                IMPORT_CYCLE,
                span,
                format!("{own} imports itself"),
            ));
        }
        let more = if self.length > NAMED {
            format!(", and so on back to {own}")
        } else {
            String::new()
        };
        let names: Vec<String> = self.names.iter().map(|name| quoted(name)).collect();
        let message = format!(
            "the imports form a cycle: {own} imports {}{more}",
            names.join(", which imports ")
        );
        let hint = "move what they share into a new module, or import an `.hs-boot` file with `{-# SOURCE #-}`";
        Some(Diagnostic::error(IMPORT_CYCLE, span, message).hint(hint))
    }
}
