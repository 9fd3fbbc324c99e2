//! Where runaway programs end. `docs/small-languages.md` lists these for users.

use super::Fault;
use crate::diagnostic::{Diagnostic, codes};
use crate::source::Span;

/// The largest program, in bytes.
pub(crate) const SOURCE_SIZE: usize = 4 * 1024 * 1024;
/// The deepest tree, and the deepest evaluation.
pub(crate) const DEPTH: usize = 200_000;
/// The steps of one evaluation or one type check.
pub(crate) const STEPS: usize = 5_000_000;
/// The largest integer: about 315,000 decimal digits.
pub(crate) const NUMBER_BITS: u64 = 1 << 20;
/// The free variables of a truth table.
pub(crate) const TABLE_VARIABLES: usize = 16;
/// The characters of a printed type.
pub(crate) const TYPE_LENGTH: usize = 100_000;

pub(crate) fn exceeded(span: Span, message: String) -> Fault {
    Diagnostic::error(codes::input::LIMIT_EXCEEDED, span, message).into()
}

/// The steps spent so far. Work on a large value costs several, so the limit bounds time and memory too.
#[derive(Default)]
pub(crate) struct Budget(usize);

impl Budget {
    pub(crate) fn spend(&mut self, steps: usize, span: Span) -> Result<(), Fault> {
        self.0 = self.0.saturating_add(steps);
        if self.0 <= STEPS {
            return Ok(());
        }
        let message = format!("step limit reached: this needs more than {STEPS} steps");
        Err(Diagnostic::error(codes::mini::STEP_LIMIT, span, message)
            .caption("stopped here")
            .into())
    }
}
