//! Why nothing supplies an import.

use super::{Importer, described, with_fix};
use crate::check::nearest;
use crate::diagnostic::codes::check::UNKNOWN_MODULE;
use crate::diagnostic::words::{listed, quoted};
use crate::diagnostic::{Diagnostic, Edit, Fix, Severity};
use crate::interface::Supply;
use crate::known::usual_package;
use crate::libraries::embedded;
use crate::project::package::{List, Package, together};
use crate::project::packages::Owner;
use crate::project::scope::Supplier;
use crate::source::Span;
use crate::syntax::ast::Module;
use std::sync::Arc;

/// A dependency that is not known, and has nearly the name of a package which is needed.
struct Slip<'a> {
    written: &'a str,
    meant: String,
    is_certain: bool,
}

/// One import that nothing supplies.
#[derive(Clone, Copy)]
struct Wanted<'a> {
    module: &'a str,
    /// As `PackageImports` gives it.
    package: Option<&'a str>,
    span: Span,
}

impl Wanted<'_> {
    /// `problem` follows the name of the module.
    fn error(&self, problem: &str) -> Diagnostic {
        let message = format!("{} {problem}", quoted(self.module));
        Diagnostic::error(UNKNOWN_MODULE, self.span, message)
    }
}

impl Importer<'_> {
    /// `None` if something that offside does not know could supply it.
    pub(in crate::project) fn refusal(
        &self,
        module: &str,
        package: Option<&str>,
        span: Span,
    ) -> Option<Diagnostic> {
        let wanted = Wanted {
            module,
            package,
            span,
        };
        if !self.libraries.view.is_complete() {
            let slip = self.slip(wanted).filter(|slip| slip.is_certain)?;
            return Some(self.misspelt(wanted, &slip));
        } else if !self.names_all_suppliers() {
            return None;
        }
        let in_project = || {
            self.hidden(wanted)
                .or_else(|| self.in_other_component(wanted))
        };
        if let Some(error) = self.withheld(wanted).or_else(in_project) {
            return Some(error);
        }
        Some(match self.libraries.view.find(module, package) {
            Supply::NotDependedOn(name) => self.not_depended_on(wanted, name),
            Supply::Hidden(name) => wanted
                .error(&format!(
                    "is a hidden module of the package {}",
                    quoted(name)
                ))
                .hint("import a module that the package exposes"),
            Supply::Ambiguous(names) => ambiguous(wanted, &names),
            Supply::Absent | Supply::Module(_) => self.absent(wanted)?,
        })
    }

    /// Whether an import that nothing supplies gets an error or a warning.
    pub(in crate::project) fn doubts(&self, module: &str, package: Option<&str>) -> bool {
        let span = Span::at(0);
        let wanted = Wanted {
            module,
            package,
            span,
        };
        self.refusal(module, package, span).is_some() || self.slip(wanted).is_some()
    }

    /// Whether a module can only come from the source folders and the dependencies of the component.
    fn names_all_suppliers(&self) -> bool {
        let Owner { package, .. } = self.owner;
        let component = self.owner.component();
        // The signatures of a dependency can be imported too.
        let is_plain =
            |library: &Owner| library.package.complete && library.component().signatures.is_empty();
        !component.has_other_modules
            && !package.shares_dependencies()
            && component.mixins.iter().all(|mixin| !mixin.has_requirements)
            && self
                .workspace
                .behind(package, component)
                .0
                .iter()
                .all(is_plain)
    }

    fn not_depended_on(&self, wanted: Wanted<'_>, name: &str) -> Diagnostic {
        let problem = format!(
            "is in the package {}, which this component does not depend on",
            quoted(name)
        );
        self.adding(wanted.error(&problem), List::Dependencies, name)
    }

    fn withheld(&self, wanted: Wanted<'_>) -> Option<Diagnostic> {
        let dependency = self.workspace.withholder(self.owner, wanted.module)?;
        let component = self.owner.component();
        let error = wanted.error(&format!(
            "is in {}, but the `mixins` of this component do not let it in under that name",
            quoted(dependency)
        ));
        let mixins = component
            .mixins
            .iter()
            .filter(|it| it.dependency == dependency);
        let renamed = mixins
            .flat_map(|mixin| &mixin.modules)
            .find(|(old, new)| old == wanted.module && old != new);
        Some(match renamed {
            Some((_, new)) => error.hint(format!("here it is called {}", quoted(new))),
            None => error.hint("a mixin with a list lets in only what it lists, and one with `hiding` all but that"),
        })
    }

    /// The error for a module that a library of the project has, and does not expose.
    fn hidden(&self, wanted: Wanted<'_>) -> Option<Diagnostic> {
        let mut libraries = self.libraries.sources.iter().map(|(_, library)| library);
        let library = libraries
            .find(|it| self.is_offered_by(it, wanted) && !it.component().exposes(wanted.module))?;
        let error = wanted.error(&format!(
            "is hidden: {} has it, but does not expose it",
            described(library)
        ));
        let advice = format!("move {} to `exposed-modules`", quoted(wanted.module));
        let fix = self.exposing(library, wanted.module);
        Some(with_fix(error, &library.package, fix, advice))
    }

    fn exposing(&self, library: &Owner, module: &str) -> Option<Fix> {
        let component = library.component();
        let editor = self.editor(&library.package)?;
        let mut edits = Vec::new();
        if component.modules.contains(module) {
            edits = editor.remove(&component.name, List::Others, &|name| name == module)?;
        }
        if !component.infers_exposed {
            edits.extend(editor.add(&component.name, List::Exposed, module)?.edits);
        }
        together(String::new(), edits).filter(|_| !component.has_conditional_files)
    }

    /// Whether a component has the module, in a package that the import allows.
    fn is_offered_by(&self, other: &Owner, wanted: Wanted<'_>) -> bool {
        let component = other.component();
        let has_file = || self.workspace.has_source(other, wanted.module).is_some();
        wanted.package.is_none_or(|name| name == other.package.name)
            && (component.modules.contains(wanted.module) || component.infers_modules && has_file())
    }

    /// The other components of the package and of its project, with the libraries first.
    fn others(&self) -> Vec<Owner> {
        let own = &self.owner.package;
        let folders = own.project.iter().flat_map(|project| &project.members);
        let members = folders.flat_map(|folder| self.workspace.packages_in(folder));
        let owners = |package: Arc<Package>| {
            (0..package.components.len()).map(move |index| Owner {
                package: Arc::clone(&package),
                index,
            })
        };
        let packages = [Arc::clone(own)].into_iter().chain(members);
        let mut others: Vec<Owner> = packages.flat_map(owners).collect();
        others.retain(|it| it.key() != self.owner.key() && !it.component().dormant);
        others.sort_by_key(|it| it.component().library.is_none());
        others
    }

    /// The library of the project that exposes a module, and its name as a dependency.
    fn exposer(&self, wanted: Wanted<'_>) -> Option<(String, Owner)> {
        self.others().into_iter().find_map(|other| {
            let component = other.component();
            let name = self
                .owner
                .package
                .name_for(&other.package, component.library.as_ref()?);
            let exposes = component.exposes(wanted.module) && self.is_offered_by(&other, wanted);
            exposes.then_some((name, other))
        })
    }

    fn in_other_component(&self, wanted: Wanted<'_>) -> Option<Diagnostic> {
        let Some((name, library)) = self.exposer(wanted) else {
            return self.in_sibling(wanted);
        };
        let error = wanted.error(&format!(
            "is in {}, which this component does not depend on",
            described(&library)
        ));
        let (below, _) = self.workspace.behind(&library.package, library.component());
        if below.iter().any(|it| it.key() == self.owner.key()) {
            return Some(error.hint(
                "that depends on this one, so move the module here, or to a library below both",
            ));
        }
        Some(self.adding(error, List::Dependencies, &name))
    }

    /// The error for a module that only some other component of the same package can import.
    fn in_sibling(&self, wanted: Wanted<'_>) -> Option<Diagnostic> {
        let is_installed = !matches!(
            self.libraries.view.find(wanted.module, wanted.package),
            Supply::Absent
        );
        let is_sibling = |other: &Owner| other.package.key == self.owner.package.key;
        let mut others = self.others().into_iter().filter(|_| !is_installed);
        let other = others.find(|it| is_sibling(it) && self.is_offered_by(it, wanted))?;
        let error = wanted.error(&format!("is hidden in {}", described(&other)));
        let field = List::Folders.field(&other.package);
        Some(error.hint(format!(
            "expose it from a library that this component depends on, or add its folder to `{field}`"
        )))
    }

    /// `None` if the build may write it.
    fn absent(&self, wanted: Wanted<'_>) -> Option<Diagnostic> {
        let Wanted { module, span, .. } = wanted;
        let (package, component) = (&self.owner.package, self.owner.component());
        let message = format!(
            "there is no module {} in this package or its dependencies",
            quoted(module)
        );
        let error = Diagnostic::error(UNKNOWN_MODULE, span, message);
        if let Some(name) = usual_package(module).filter(|_| wanted.package.is_none())
            && name != package.name
            && !component.dependencies.iter().any(|it| it == name)
        {
            return Some(self.adding(error, List::Dependencies, name));
        }
        let exposed = self.libraries.sources.iter().flat_map(|(_, library)| {
            let modules = library.component().modules.iter();
            modules.filter(|name| library.component().exposes(name))
        });
        let own = component.modules.iter().chain(exposed).map(String::as_str);
        match nearest(module, self.libraries.view.modules().chain(own)) {
            Some(near) if span.range().len() == module.len() && module != "Prelude" => {
                Some(error.fix(format!("did you mean `{near}`?"), [Edit::new(span, near)]))
            }
            _ if package.is_custom => None,
            _ => Some(error.hint(format!(
                "add its package to `{}`, or its folder to `{}`",
                List::Dependencies.field(package),
                List::Folders.field(package)
            ))),
        }
    }

    /// Whether an unknown dependency has nearly the name of a library of the project. With no index
    /// most imports are unknown, and this spares each of them a search of the project.
    fn may_misspell_own(&self) -> bool {
        *self.libraries.may_misspell_own.get_or_init(|| {
            let name = |other: Owner| {
                let library = other.component().library.as_ref()?;
                Some(self.owner.package.name_for(&other.package, library))
            };
            let own: Vec<String> = self.others().into_iter().filter_map(name).collect();
            let mut missing = self.libraries.view.missing().iter();
            missing.any(|name| nearest(name, own.iter().map(String::as_str)).is_some())
        })
    }

    fn slip(&self, wanted: Wanted<'_>) -> Option<Slip<'_>> {
        let view = &self.libraries.view;
        let exposer = self.may_misspell_own().then(|| self.exposer(wanted));
        let own = exposer.flatten().map(|(name, _)| name);
        let is_own = own.is_some();
        let meant = own.or_else(|| match view.find(wanted.module, wanted.package) {
            Supply::NotDependedOn(name) => Some(name.to_owned()),
            Supply::Absent => usual_package(wanted.module).map(str::to_owned),
            _ => None,
        })?;
        // A fork is often named so, as `parsec3` is.
        let is_numbered = |name: &str| name.ends_with(|c: char| c.is_ascii_digit());
        let is_slip = |name: &&String| {
            nearest(name, [meant.as_str()].into_iter()).is_some()
                && !is_numbered(name)
                && self
                    .workspace
                    .project_library(&self.owner.package, name)
                    .is_none()
        };
        let written = view.missing().iter().find(is_slip)?;
        if self.owner.component().dependencies.contains(&meant) {
            return None;
        }
        // Any other library that is not known could have the module, and some of a near name do.
        let is_shipped = embedded(None).packages().any(|name| name == meant);
        let is_certain =
            view.missing().len() == 1 && (is_own || is_shipped) && self.names_all_suppliers();
        Some(Slip {
            written,
            meant,
            is_certain,
        })
    }

    fn misspelt(&self, wanted: Wanted<'_>, slip: &Slip<'_>) -> Diagnostic {
        let package = &self.owner.package;
        let (written, meant) = (quoted(slip.written), quoted(&slip.meant));
        let error = wanted.error(&format!(
            "is in the package {meant}, but this component depends on {written}"
        ));
        let fix = self
            .editor(package)
            .and_then(|it| it.respell(slip.written, &slip.meant));
        with_fix(error, package, fix, format!("change {written} to {meant}"))
    }

    /// The warnings for dependencies that look misspelt, but may be packages that offside does not know.
    pub(super) fn doubtful_spellings(&self, module: &Module) -> Vec<Diagnostic> {
        let shape = self.unit.shape.get().and_then(Option::as_ref);
        let Some(shape) = shape.filter(|_| !self.libraries.view.missing().is_empty()) else {
            return Vec::new();
        };
        let mut warnings = Vec::new();
        for import in module
            .nodes(module.imports())
            .filter(|it| it.package.is_none())
        {
            let name = module.name(import.module);
            let wanted = Wanted {
                module: name,
                package: None,
                span: import.module.span,
            };
            let is_foreign =
                self.workspace.supplier(&shape.scope, name, None, false) == Supplier::AnyLibrary;
            if is_foreign
                && self.libraries.view.find(name, None).module().is_none()
                && let Some(slip) = self.slip(wanted).filter(|slip| !slip.is_certain)
            {
                let mut warning = self.misspelt(wanted, &slip);
                warning.severity = Severity::Warning;
                warnings.push(warning);
            }
        }
        warnings
    }
}

fn ambiguous(wanted: Wanted<'_>, packages: &[&str]) -> Diagnostic {
    let names: Vec<String> = packages.iter().map(|package| quoted(package)).collect();
    let first = packages.first().copied().unwrap_or_default();
    let problem = format!(
        "is ambiguous: {} each have a module of this name",
        listed(&names)
    );
    wanted.error(&problem).hint(format!(
        "say which, with PackageImports: `import \"{first}\" {}`",
        wanted.module
    ))
}
