//! What the user's environment says. Tests make one of their own.

#[derive(Default)]
pub(super) struct Machine {}

impl Machine {
    pub(super) fn of_user() -> Machine {
        Machine {}
    }
}
