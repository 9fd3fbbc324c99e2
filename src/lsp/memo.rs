//! A result that one thread works out, and all others then share.

use crate::project::Workspace;
use std::sync::{Mutex, OnceLock, PoisonError};

/// Unlike a `OnceLock`, it stays empty if the work is stopped, and the next thread has its own try.
pub(super) struct Memo<T> {
    value: OnceLock<T>,
    making: Mutex<()>,
}

impl<T> Default for Memo<T> {
    fn default() -> Memo<T> {
        Memo {
            value: OnceLock::new(),
            making: Mutex::default(),
        }
    }
}

impl<T> Memo<T> {
    pub(super) fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// Waits if another thread is making it. `workspace` is the one that `make` asks.
    pub(super) fn get_or_make(
        &self,
        workspace: &Workspace,
        make: impl FnOnce() -> Option<T>,
    ) -> Option<&T> {
        if self.get().is_none() {
            let _turn = self.making.lock().unwrap_or_else(PoisonError::into_inner);
            if self.get().is_none() {
                self.offer(workspace, make()?);
            }
        }
        self.get()
    }

    /// Keeps a value, unless the workspace that made it was stopped, and so may have left out a part.
    pub(super) fn offer(&self, workspace: &Workspace, value: T) {
        if !workspace.is_cancelled() {
            _ = self.value.set(value);
        }
    }
}
