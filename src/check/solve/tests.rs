//! The solver on its own, with no syntax.
