//! Snapshots of a workspace, for other threads to ask while it goes on changing.
//!
//! A snapshot shares all that has been learnt, and what it learns is shared too. The first of them to be
//! changed takes a copy for itself, so no change waits for a reader, and no reader sees a change.

use super::{Workspace, lock};
use rustc_hash::FxHashMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

impl Workspace {
    /// The workspace as it is now. Its work stops once `cancellation` is set.
    pub(crate) fn snapshot(&self, cancellation: Arc<AtomicBool>) -> Workspace {
        Workspace {
            config: self.config.clone(),
            unsaved: Arc::clone(&self.unsaved),
            disk: Arc::clone(&self.disk),
            folders: Arc::clone(&self.folders),
            scopes: Arc::clone(&self.scopes),
            units: Arc::clone(&self.units),
            indexes: Arc::clone(&self.indexes),
            libraries: Arc::clone(&self.libraries),
            notices: Arc::clone(&self.notices),
            checks: Arc::clone(&self.checks),
            cancellation,
        }
    }

    /// For work that should leave the other cores free.
    pub(crate) fn keep_to_one_thread(&mut self) {
        self.config.threads = Some(NonZeroUsize::MIN);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancellation.load(Ordering::Relaxed)
    }

    /// Stops sharing with any snapshot. Each change starts with this.
    ///
    /// Other threads may still be adding to the original. They record what they read before they record what
    /// they made of it, so the results are copied first, and then the copy has the inputs of each.
    pub(super) fn detach(&mut self) {
        if Arc::strong_count(&self.units) == 1 {
            return;
        }
        // A scope remembers modules by their numbers, and from here on the two hand out numbers apart.
        let mut copies = FxHashMap::default();
        let mut copy_of = |scope: &Arc<super::Scope>| {
            let copy = copies.entry(Arc::as_ptr(scope));
            Arc::clone(copy.or_insert_with(|| Arc::new(scope.copy())))
        };
        // No module gets a number or a result while this lock is held.
        let locked = lock(&self.units);
        let units = locked.copy(&mut copy_of);
        let mut scopes = lock(&self.scopes).clone();
        for scope in scopes.values_mut() {
            *scope = copy_of(scope);
        }
        drop(locked);

        self.units = Arc::new(Mutex::new(units));
        self.scopes = Arc::new(Mutex::new(scopes));
        self.libraries = Arc::new(copied(&self.libraries));
        self.notices = Arc::new(copied(&self.notices));
        self.folders = Arc::new(self.folders.copy());
        self.disk = Arc::new(self.disk.copy());
    }
}

pub(super) fn copied<T: Clone>(original: &Mutex<T>) -> Mutex<T> {
    Mutex::new(lock(original).clone())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::Purpose;
    use std::path::Path;

    fn set(workspace: &mut Workspace, name: &str, text: &str) {
        let text = format!("module {name} where\n{text}\n");
        workspace.set_text(Path::new(&format!("/demo/{name}.hs")), Some(text));
    }

    fn errors(workspace: &Workspace, name: &str) -> usize {
        let path = format!("/demo/{name}.hs");
        let analysis = workspace.analyse_for(Path::new(&path), Purpose::Preview);
        analysis.unwrap().diagnostics().len()
    }

    #[test]
    fn a_snapshot_and_its_workspace_see_nothing_of_each_others_changes() {
        let mut workspace = Workspace::new();
        set(&mut workspace, "A", "a = True");
        set(&mut workspace, "B", "import A\nb = not a");
        let mut snapshot = workspace.snapshot(Arc::default());

        set(&mut workspace, "A", "a = 'a'");
        assert_eq!([errors(&snapshot, "B"), errors(&workspace, "B")], [0, 1]);

        set(&mut snapshot, "B", "import A\nb = fromEnum a + a");
        set(&mut workspace, "A", "a = False");
        assert_eq!([errors(&snapshot, "B"), errors(&workspace, "B")], [1, 0]);
    }

    #[test]
    fn what_a_snapshot_learns_is_kept() {
        let mut workspace = Workspace::new();
        set(&mut workspace, "A", "a = True");
        set(&mut workspace, "B", "import A\nb = not a");
        let snapshot = workspace.snapshot(Arc::default());
        assert_eq!(errors(&snapshot, "B"), 0);

        set(&mut workspace, "B", "import A\nb = a");
        assert_eq!(errors(&workspace, "B"), 0);
        assert_eq!(workspace.modules_checked(), 3);
    }

    #[test]
    fn a_copy_that_is_taken_during_a_check_is_whole() {
        const CHAIN: usize = 12;
        let last = format!("M{CHAIN}");
        let mut workspace = Workspace::new();
        set(&mut workspace, "M0", "v0 = True");
        for number in 1..CHAIN {
            let before = number - 1;
            let text = format!("import M{before}\nv{number} = v{before}");
            set(&mut workspace, &format!("M{number}"), &text);
        }
        let text = format!("import M{0}\nv = not v{0}", CHAIN - 1);
        set(&mut workspace, &last, &text);

        for progress in 0..CHAIN {
            set(&mut workspace, "M0", "v0 = True");
            let snapshot = workspace.snapshot(Arc::default());
            let begun = workspace.modules_checked();
            std::thread::scope(|scope| {
                let reader = scope.spawn(|| errors(&snapshot, &last));
                while workspace.modules_checked() < begun + progress && !reader.is_finished() {
                    std::thread::yield_now();
                }
                set(&mut workspace, "M0", "v0 = 'c'");
                assert_eq!(errors(&workspace, &last), 1);
                assert_eq!(reader.join().unwrap(), 0);
            });
        }
    }
}
