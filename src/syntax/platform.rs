//! This machine, under the names that GHC gives it. CPP and the conditions in package files agree on them.

use std::env::consts;

pub(crate) fn os() -> &'static str {
    match consts::OS {
        "macos" => "darwin",
        "windows" => "mingw32",
        other => other,
    }
}

pub(crate) fn architecture() -> &'static str {
    match consts::ARCH {
        "x86" => "i386",
        other => other,
    }
}
