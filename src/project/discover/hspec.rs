//! `hspec-discover`: it runs the `spec` of each module whose name ends in `Spec`, under the `hook`
//! of each `SpecHook` in a folder above that.

use super::{Arguments, Draft, Tool};
use crate::diagnostic::words::capitalised;
use crate::project::Workspace;
use crate::project::package::is_module_name;
use std::collections::BTreeMap;
use std::path::Path;

pub(super) const TOOL: Tool = Tool {
    program: "hspec-discover",
    naming_option: "--module-name",
    model,
};

/// The specs in and under one folder.
#[derive(Default)]
struct Group {
    hook: Option<String>,
    specs: Vec<String>,
    inner: BTreeMap<String, Group>,
}

fn model(workspace: &Workspace, file: &Path, arguments: &[String]) -> Option<Draft> {
    let with_value = ["--module-name", "--formatter"];
    let arguments = Arguments::read(arguments, &with_value, &["--no-main", "--nested"])?;
    let has_main = arguments.last("--no-main").is_none();
    let formatter = match arguments.last("--formatter") {
        Some(name) => Some(name.rsplit_once('.').filter(|_| has_main)?),
        None => None,
    };
    if arguments.has_others {
        return None;
    }
    let name = match arguments.last("--module-name") {
        Some(name) => name.to_owned(),
        None if has_main => "Main".to_owned(),
        None => capitalised(file.file_prefix()?.to_str()?),
    };
    let group = search(workspace, file)?;

    let mut draft = Draft::new(file.parent()?);
    draft.line("{-# LANGUAGE NoImplicitPrelude #-}");
    draft.line(&format!("module {name} where"));
    draft.line("import Test.Hspec.Discover");
    group.write_imports(&mut draft);
    if let Some((module, name)) = formatter {
        draft.line(&format!("import qualified {module}"));
        draft.line("main :: IO ()");
        draft.using("main = hspecWithFormatter", module, name);
        draft.line("  spec");
    } else if has_main {
        draft.line("main :: IO ()\nmain = hspec spec");
    }
    draft.line("spec :: Spec\nspec =");
    group.write_specs(&mut draft);
    Some(draft)
}

fn search(workspace: &Workspace, driver: &Path) -> Option<Group> {
    let root = driver.parent()?;
    let is_part = |name: &str| is_module_name(name) && !name.contains('.');
    let mut all = Group::default();
    for path in workspace.files_for_tool(root, is_part) {
        let Some(file) = path.file_name().and_then(|name| name.to_str()) else {
            continue;
        };
        let subject = file
            .strip_suffix("Spec.hs")
            .or(file.strip_suffix("Spec.lhs"));
        let is_spec = subject.is_some_and(is_part) && root.join(&path) != driver;
        if !is_spec && file != "SpecHook.hs" {
            continue;
        }
        let stem = path.with_extension("");
        let parts: Vec<&str> = stem.iter().filter_map(|part| part.to_str()).collect();
        let mut group = &mut all;
        for &folder in &parts[..parts.len() - 1] {
            group = group.inner.entry(folder.to_owned()).or_default();
        }
        if is_spec {
            group.specs.push(parts.join("."));
        } else {
            group.hook = Some(parts.join("."));
        }
    }
    all.prune();
    Some(all)
}

impl Group {
    /// Drops each hook that has no spec under it, and says whether anything is left.
    fn prune(&mut self) -> bool {
        self.inner.retain(|_, group| group.prune());
        let has_specs = !self.specs.is_empty() || !self.inner.is_empty();
        self.hook.take_if(|_| !has_specs);
        has_specs
    }

    fn write_imports(&self, draft: &mut Draft) {
        for module in self.hook.iter().chain(&self.specs) {
            draft.line(&format!("import qualified {module}"));
        }
        for group in self.inner.values() {
            group.write_imports(draft);
        }
    }

    /// A hook may give the specs under it an argument, so each is only checked against its hook.
    fn write_specs(&self, draft: &mut Draft) {
        if let Some(hook) = &self.hook {
            draft.using(" ", hook, "hook");
        }
        draft.line("  (");
        for spec in &self.specs {
            draft.using("  describe \"\"", spec, "spec");
            draft.line("  >>");
        }
        for group in self.inner.values() {
            group.write_specs(draft);
            draft.line("  >>");
        }
        draft.line("  return ())");
    }
}
