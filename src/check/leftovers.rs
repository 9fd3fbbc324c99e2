//! Keeps what a build knows of a module's splices while the rest of the module is edited.
//!
//! The text that was built is checked again. Whatever the build has beyond that check was made by
//! the splices that have no model, and holds for as long as their digest stays the same.

use super::{Found, Imports, PackageFiles, Purpose, Request, check_module};
use crate::interface::{Built, Declarations, Extent, Importable, Leftovers, SourceInterface};
use std::sync::Arc;

/// The imports of a module, with another account of its build.
struct WithBuild<'a> {
    imports: &'a dyn Imports,
    build: Arc<dyn Built>,
}

/// `request` is for the text that `build` was made from.
pub(crate) fn leftovers(request: &Request<'_>, build: Arc<dyn Built>) -> Option<Arc<dyn Built>> {
    let everything = Leftovers::new(
        Arc::clone(&build),
        &Declarations::default(),
        Extent::AnySplices,
    )?;
    let imports = WithBuild {
        imports: request.imports,
        build: Arc::new(everything),
    };
    let request = Request {
        imports: &imports,
        purpose: Purpose::Import,
        ..*request
    };
    let mut digest = None;
    let outcome = check_module(&request, &mut |semantics| {
        digest = semantics.splices_digest()
    });
    let left = Leftovers::new(
        build,
        &outcome.interface.declarations,
        Extent::Splices(digest?),
    )?;
    Some(Arc::new(left))
}

impl Imports for WithBuild<'_> {
    fn find(&self, module: &str, package: Option<&str>, source: bool) -> Found {
        self.imports.find(module, package, source)
    }

    fn view(&self) -> &dyn Importable {
        self.imports.view()
    }

    fn shared_view(&self) -> Arc<dyn Importable> {
        self.imports.shared_view()
    }

    fn blank_interface(&self, name: &str) -> SourceInterface {
        self.imports.blank_interface(name)
    }

    fn built(&self, _: &str) -> Option<Arc<dyn Built>> {
        Some(Arc::clone(&self.build))
    }

    fn files(&self) -> Option<&dyn PackageFiles> {
        self.imports.files()
    }
}
