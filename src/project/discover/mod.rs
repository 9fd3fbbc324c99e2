//! Models of the preprocessors that find tests, which are never run.
//!
//! A model writes a module with the imports, exports and types of the one that the tool would write.
//! That is checked like any other, and what is wrong in it is shown on the pragma that names the tool.

mod hspec;
mod tasty;

use super::run::Loaded;
use super::{Analysis, Workspace};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{NOT_CHECKED, NOT_IN_SCOPE, UNKNOWN_MODULE};
use crate::diagnostic::codes::input::WRONG_MODULE_NAME;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::source::{Span, limits};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// A file that a tool replaces with a module which runs the tests that it finds.
pub(super) struct Driver {
    /// The file as its user wrote it.
    pub(super) written: Box<Loaded>,
    /// Where the tests are looked for.
    pub(super) folder: PathBuf,
    tool: &'static Tool,
    /// Where the file asks for the tool.
    span: Span,
    uses: Vec<Use>,
}

struct Tool {
    program: &'static str,
    /// The option that names the module which it writes.
    naming_option: &'static str,
    /// Gives `None` for arguments that it does not model.
    model: fn(&Workspace, &Path, &[String]) -> Option<Draft>,
}

const TOOLS: [&Tool; 2] = [&hspec::TOOL, &tasty::TOOL];

/// The module that a model is writing.
struct Draft {
    folder: PathBuf,
    text: String,
    uses: Vec<Use>,
}

/// A line of a draft that uses a name of the user's.
struct Use {
    line: Span,
    module: String,
    name: String,
}

impl Draft {
    fn new(folder: &Path) -> Draft {
        Draft {
            folder: folder.to_owned(),
            text: String::new(),
            uses: Vec::new(),
        }
    }

    fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    /// Adds a line that ends with a qualified name.
    fn using(&mut self, before: &str, module: &str, name: &str) {
        let start = self.text.len();
        self.line(&format!("{before} {module}.{name}"));
        self.uses.push(Use {
            line: Span::of(start..self.text.len()),
            module: module.to_owned(),
            name: name.to_owned(),
        });
    }
}

impl Workspace {
    /// Puts what a tool would write in the place of a module that asks for one.
    pub(super) fn with_tests_found(&self, path: &Path, written: Loaded) -> Loaded {
        let drafted = written.tree.preprocessor().and_then(|asked| {
            let program = Path::new(&asked.program).file_stem()?;
            let tool = TOOLS.into_iter().find(|tool| program == tool.program)?;
            let draft = (tool.model)(self, path, &asked.arguments)?;
            Some((tool, asked.span, draft))
        });
        let Some((tool, span, draft)) = drafted else {
            return written;
        };
        let mut options = written.options.clone().literate(false);
        options.external_preprocessor = false;
        let mut loaded = Loaded::new(draft.text, options);
        loaded.driver = Some(Driver {
            written: Box::new(written),
            folder: draft.folder,
            tool,
            span,
            uses: draft.uses,
        });
        loaded
    }

    /// The files in and under a folder, as paths from it. Only folders whose names pass are entered.
    fn files_for_tool(&self, root: &Path, enters: fn(&str) -> bool) -> BTreeSet<PathBuf> {
        let mut files = BTreeSet::new();
        let mut entered = BTreeSet::new();
        let mut pending = vec![PathBuf::new()];
        while let Some(relative) = pending.pop() {
            let folder = super::read::normal(&root.join(&relative));
            self.note(&folder);
            // A link may lead back to a folder above.
            let is_new = folder.canonicalize().is_ok_and(|real| entered.insert(real));
            if !is_new || relative.iter().count() > limits::PACKAGE_DEPTH {
                continue;
            }
            let names = self.listing(&folder).unwrap_or_default();
            files.extend(names.iter().map(|name| relative.join(name)));
            for entry in folder.read_dir().into_iter().flatten().flatten() {
                let name = entry.file_name();
                if !names.contains(&name) && name.to_str().is_some_and(enters) {
                    pending.push(relative.join(name));
                }
            }
        }
        let unsaved = self.unsaved.keys();
        let below = unsaved.filter_map(|path| path.strip_prefix(root).ok());
        let is_reached = |path: &&Path| {
            let mut folders = path.iter().rev().skip(1);
            folders.all(|name| name.to_str().is_some_and(enters))
        };
        files.extend(below.filter(is_reached).map(Path::to_owned));
        files
    }
}

impl Driver {
    /// The analysis of the user's file, from that of the module in its place.
    pub(super) fn analysis(
        self,
        generated: Analysis,
        check: impl FnOnce(Loaded) -> Analysis,
    ) -> Analysis {
        let found = generated
            .diagnostics
            .into_iter()
            .filter(|it| it.lint().is_none());
        let mut diagnostics: Vec<Diagnostic> = found.filter_map(|it| self.moved(it)).collect();
        let mut analysis = check(*self.written);
        let (Some(own), Some(drafted)) = (&mut analysis.checked, generated.checked) else {
            return analysis;
        };
        own.outcome.interface = drafted.outcome.interface;
        own.outcome.gaps = drafted.outcome.gaps;
        // The user wrote none of the draft, but it keeps the tests alive.
        own.lints = drafted.lints.map(|it| crate::lint::Findings {
            hints: Vec::new(),
            ..it
        });
        // The pragmas of the file itself may be wrong too.
        analysis.diagnostics.retain(|it| !it.has_code(NOT_CHECKED));
        analysis.diagnostics.append(&mut diagnostics);
        analysis.diagnostics.sort_by_key(|it| it.span.start);
        analysis
    }

    /// A diagnostic of the draft as one of the user's file, unless it is nothing that they can mend.
    fn moved(&self, mut found: Diagnostic) -> Option<Diagnostic> {
        let tool = quoted(self.tool.program);
        let used = self.uses.iter().find(|it| it.line.contains(found.span));
        let is_about_package =
            found.has_code(UNKNOWN_MODULE) || found.has_code(Warning::MissingHomeModules.code());
        if !is_about_package || !found.fixes.is_empty() {
            found.hints.clear();
        }
        if found.has_code(WRONG_MODULE_NAME) {
            let option = self.tool.naming_option;
            found = found.hint(format!("name it with `-optF {option}=NAME`"));
        }
        match used {
            _ if found.has_code(NOT_CHECKED) => {}
            _ if found.has_code(Warning::MissingHomeModules.code()) => {}
            _ if !found.is_error() || Warning::of_code(found.code).is_some() => return None,
            Some(Use { module, name, .. }) if found.has_code(NOT_IN_SCOPE) => {
                let (module, name) = (quoted(module), quoted(name));
                found.message = format!("{module} does not export {name}, which {tool} uses");
                found = found.hint(format!("define {name} in {module}, and export it"));
            }
            Some(Use { module, name, .. }) => {
                let name = quoted(&format!("{module}.{name}"));
                found.message = format!("{tool} cannot use {name}: {}", found.message);
            }
            None => found.message = format!("in what {tool} writes, {}", found.message),
        }
        found.span = self.span;
        found.caption.clear();
        found.labels.clear();
        found.fixes.clear();
        Some(found)
    }
}

/// The long options among a tool's arguments, each with its value.
struct Arguments<'a> {
    options: Vec<(&'static str, &'a str)>,
    /// Whether there is anything else.
    has_others: bool,
}

impl<'a> Arguments<'a> {
    /// Any start of a name stands for it, unless that fits two. `None` if the tool would refuse them.
    fn read(
        words: &'a [String],
        with_value: &[&'static str],
        plain: &[&'static str],
    ) -> Option<Arguments<'a>> {
        let mut read = Arguments {
            options: Vec::new(),
            has_others: false,
        };
        let mut words = words.iter().map(String::as_str);
        while let Some(word) = words.next() {
            let (name, value) = word.split_once('=').unzip();
            let name = name.unwrap_or(word);
            let known = with_value.iter().chain(plain).copied();
            let fits = |option: &&str| name.starts_with("--") && option.starts_with(name);
            match (&known.filter(fits).collect::<Vec<_>>()[..], value) {
                ([], _) => read.has_others = true,
                (&[option], _) if with_value.contains(&option) => {
                    read.options.push((option, value.or_else(|| words.next())?));
                }
                (&[option], None) => read.options.push((option, "")),
                _ => return None,
            }
        }
        Some(read)
    }

    fn all(&self, option: &str) -> impl Iterator<Item = &'a str> {
        let given = self.options.iter().filter(move |(name, _)| *name == option);
        given.map(|&(_, value)| value)
    }

    fn last(&self, option: &str) -> Option<&'a str> {
        self.all(option).last()
    }
}
