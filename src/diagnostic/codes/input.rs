//! Codes for files, pragmas, preprocessing and packages.

codes! {
    LIMIT_EXCEEDED = "limit-exceeded",
}
