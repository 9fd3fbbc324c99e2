//! Every integration test, in one binary so that it is linked once. Each module is a topic.
#![cfg(feature = "cli")]

mod mini;
mod printing;
mod random_program;
mod support;
