//! The runtime of fsubm.
