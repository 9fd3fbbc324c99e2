//! Codes for what GHC refuses only after parsing.

codes! {
    EMPTY_CASES = "empty-cases",
    INVALID_NEWTYPE = "invalid-newtype",
    INVALID_RECORD_UPDATE = "invalid-record-update",
    MISPLACED_DECLARATION = "misplaced-declaration",
    MISPLACED_SYNTAX = "misplaced-syntax",
    TUPLE_TOO_LARGE = "tuple-too-large",
}
