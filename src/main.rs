//! The `offside` command.

fn main() {}
