//! The classes and families that describe the shape of a type, in recursion-schemes, generics-sop
//! and vector.

use super::Address;

const fn foldable(name: &'static str) -> Address {
    Address::new("recursion-schemes", "Data.Functor.Foldable", name)
}

pub(crate) const BASE: Address = foldable("Base");
pub(crate) const RECURSIVE: Address = foldable("Recursive");
pub(crate) const CORECURSIVE: Address = foldable("Corecursive");

const fn sop(name: &'static str) -> Address {
    Address::new("generics-sop", "Generics.SOP.Universe", name)
}

pub(crate) const SOP_GENERIC: Address = sop("Generic");
pub(crate) const SOP_CODE: Address = sop("Code");
pub(crate) const HAS_DATATYPE_INFO: Address = sop("HasDatatypeInfo");
pub(crate) const DATATYPE_INFO_OF: Address = sop("DatatypeInfoOf");

const fn unboxed(name: &'static str) -> Address {
    Address::new("vector", "Data.Vector.Unboxed.Base", name)
}

pub(crate) const UNBOX: Address = unboxed("Unbox");
pub(crate) const VECTOR: Address = unboxed("Vector");
pub(crate) const MUTABLE_VECTOR: Address = unboxed("MVector");
pub(crate) const VECTOR_CLASS: Address =
    Address::new("vector", "Data.Vector.Generic.Base", "Vector");
pub(crate) const MUTABLE_VECTOR_CLASS: Address =
    Address::new("vector", "Data.Vector.Generic.Mutable.Base", "MVector");
