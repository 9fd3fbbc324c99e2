//! `offside index`.

use super::args::Index;
use super::console::Console;
use super::{Outcome, Status};
use crate::libraries;

pub(super) fn run(arguments: &Index, _: &mut Console) -> Outcome {
    let folder = arguments.embed.as_ref().ok_or("give `--embed`")?;
    libraries::write_embedded(arguments.ghc.as_deref(), folder).map(|()| Status::Clean)
}
