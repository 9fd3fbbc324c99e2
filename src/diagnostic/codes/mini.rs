//! Codes of the small languages.

codes! {
    CANNOT_EVALUATE = "cannot-evaluate",
    DIVISION_BY_ZERO = "division-by-zero",
    STEP_LIMIT = "step-limit",
    UNKNOWN_FUNCTION = "unknown-function",
    WRONG_VALUE = "wrong-value",
}
