//! Names and types. Until they are checked here, every module gets a note that says so.

mod gates;
pub(crate) mod graph;

use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;
use crate::syntax::{Parsed, ast};
use std::sync::Arc;

pub(crate) struct Interface;

pub(crate) enum Found {
    Module(Arc<Interface>),
    Unreadable,
    Foreign,
}

pub(crate) trait Imports {
    fn find(&self, module: &str, import: &ast::Import) -> Found;
    fn prelude(&self) -> Found;
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Wanted {
    pub(crate) types: bool,
    pub(crate) names: bool,
    pub(crate) interface_only: bool,
    pub(crate) interactive: bool,
}

pub(crate) struct Checked(Vec<Diagnostic>, Arc<Interface>);

pub(crate) struct NameInfo {
    pub(crate) span: Span,
    pub(crate) name: String,
    pub(crate) ty: Option<String>,
    pub(crate) definition: Option<Definition>,
}

pub(crate) struct Definition {
    pub(crate) module: Option<Arc<str>>,
    pub(crate) span: Span,
}

pub(crate) struct TopLevel {
    pub(crate) name: String,
    pub(crate) ty: String,
}

impl Checked {
    pub(crate) fn types(&self) -> &[TopLevel] {
        &[]
    }

    pub(crate) fn name_at(&self, _: u32) -> Option<&NameInfo> {
        None
    }

    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }

    pub(crate) fn interface(&self) -> &Arc<Interface> {
        &self.1
    }
}

pub(crate) fn check_module_with(parsed: &Parsed, _: &str, _: &dyn Imports, _: Wanted) -> Checked {
    let note = Diagnostic::new(Severity::Note, NOT_CHECKED, Span::at(0), "names and types were not checked");
    Checked([vec![note], gates::check(parsed.module())].concat(), Arc::new(Interface))
}
