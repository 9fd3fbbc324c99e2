//! The steps of an index from source: plan and get, then read.

use super::Run;
use super::screen::{libraries, shown};
use crate::diagnostic::render::escape;
use crate::project::Workspace;
use crate::project::from_source::{self, Earlier};
use crate::project::remedy::listed;
use crate::project::sources::{self, Plan};
use crate::source::GhcVersion;
use std::path::PathBuf;

/// How many broken bounds, or missing packages, get a line each.
const LINES: usize = 10;

impl Run<'_> {
    /// `usual` is the version of GHC to take if neither the user nor the project names one.
    pub(super) fn plan(
        &self,
        folders: &[PathBuf],
        usual: Option<GhcVersion>,
    ) -> Result<Plan, String> {
        let workspace = Workspace::default();
        let usual = usual.filter(|_| !workspace.names_compiler(&folders[0]));
        let request = sources::Request {
            repository: self.arguments.repository.as_deref(),
            download: self.arguments.download,
            ghc_version: self.arguments.ghc_version.or(usual),
            cache: self.cache,
            progress: self.screen,
        };
        let packages = workspace.package_files(folders);
        let plans = sources::obtain(&workspace, &packages, &request)?;
        // A package that they use may have a project of its own, which has its own turn.
        let root = workspace.plan_root(&folders[0]);
        let plan = plans.into_iter().find(|plan| plan.root == root);
        plan.ok_or_else(|| format!("there is no package in {}", shown(&folders[0])))
    }

    pub(super) fn read(
        &self,
        plan: &Plan,
        folders: &[PathBuf],
        earlier: &Earlier,
    ) -> Result<(), String> {
        // An editor runs a plain `offside index`, which must not undo what the user asked for.
        let lost = earlier.lost_by(plan);
        if !self.fetches() && !lost.is_empty() {
            self.screen.say(&format!(
                "kept the index of {}: to make it again takes the source of {}, so give `--download` or `--repository`",
                shown(&plan.root),
                escape::line(&listed(lost.into_iter()))
            ));
            return Ok(());
        }
        let request = from_source::Request {
            cache: self.cache,
            observer: self.screen,
            was_fetched: self.fetches() || earlier.was_fetched() && plan.missing.is_empty(),
        };
        let outcomes = from_source::index(plan, folders, &request)?;
        for line in self.remarks(plan) {
            self.screen.say(&escape::line(&line));
        }
        for (folder, outcome) in folders.iter().zip(outcomes) {
            let what = format!(
                "{} from source, with the built-in ones of GHC {}, for {}",
                libraries(outcome.libraries),
                plan.ghc_version,
                shown(folder)
            );
            self.screen.done(outcome.changed, &what);
        }
        Ok(())
    }

    /// What the user should know of a plan.
    fn remarks(&self, plan: &Plan) -> Vec<String> {
        let root = shown(&plan.root);
        let mut lines: Vec<String> = plan.notes.iter().map(|it| format!("note: {it}")).collect();
        let mut broken: Vec<_> = plan.broken_bounds.iter().collect();
        broken.sort_by_key(|bound| (!bound.is_own, !bound.is_too_old));
        let broken = broken
            .iter()
            .map(|bound| format!("warning: {root}: {bound}"));
        lines.extend(first_few(broken, "bounds are broken"));
        if self.fetches() {
            let missing = plan.missing.iter();
            let missing = missing.map(|it| format!("warning: {root}: left out {it}"));
            lines.extend(first_few(missing, "packages are left out"));
        } else if !plan.missing.is_empty() {
            let names = listed(plan.missing.iter().map(|it| &it.name));
            lines.push(format!(
                "warning: {root}: some dependencies are neither built nor on disk; `offside index --download` would add {names}"
            ));
        }
        lines
    }
}

fn first_few(lines: impl ExactSizeIterator<Item = String>, what: &str) -> Vec<String> {
    let more = lines.len().saturating_sub(LINES);
    let last = (more > 0).then(|| format!("warning: {more} more {what}"));
    lines.take(LINES).chain(last).collect()
}
