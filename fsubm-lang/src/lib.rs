//! The fsubm language as a library.
