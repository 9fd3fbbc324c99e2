//! Codes for names and types.

codes! {
    NOT_CHECKED = "not-checked",
}
