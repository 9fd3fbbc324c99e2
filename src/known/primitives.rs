//! The functions that the compiler builds in, and that have no code of their own.

/// The modules that declare them, in any release.
pub(crate) const PRIMITIVE_MODULES: [&str; 6] = [
    "GHC.Prim",
    "GHC.Magic",
    "Unsafe.Coerce",
    "GHC.Internal.Prim",
    "GHC.Internal.Magic",
    "GHC.Internal.Unsafe.Coerce",
];

/// Whether a function of one of those modules is such a one.
pub(crate) fn is_primitive_name(name: &str) -> bool {
    name.ends_with('#') || matches!(name, "coerce" | "seq" | "oneShot")
}
