//! Codes for what GHC refuses only after parsing.

codes! {}
