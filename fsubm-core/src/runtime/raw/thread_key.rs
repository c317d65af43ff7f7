//! A pointer for each thread, kept by the system.
//!
//! `thread_local!` will not do. On Android, illumos and windows-gnu it is destroyed with the others even if it has no
//! `Drop`, and the heap must outlast them all.

use std::ffi::c_void;

pub(super) use platform::ThreadKey;

/// Called with the pointer, unless that is null, as a thread ends. Only Unix calls it.
type Destructor = extern "C" fn(*mut c_void);

#[cfg(unix)]
mod platform {
    use std::ffi::{c_int, c_void};

    use super::Destructor;

    #[cfg(any(target_vendor = "apple", target_os = "cygwin", target_os = "redox"))]
    type Key = usize;
    #[cfg(not(any(target_vendor = "apple", target_os = "cygwin", target_os = "redox")))]
    type Key = std::ffi::c_uint;

    unsafe extern "C" {
        fn pthread_key_create(key: *mut Key, destructor: Destructor) -> c_int;
        fn pthread_getspecific(key: Key) -> *mut c_void;
        fn pthread_setspecific(key: Key, pointer: *const c_void) -> c_int;
    }

    pub(in crate::runtime::raw) struct ThreadKey(Key);

    impl ThreadKey {
        pub(in crate::runtime::raw) fn new(destructor: Destructor) -> Self {
            let mut key = 0;
            // SAFETY: `key` is a place for a `pthread_key_t`.
            assert!(unsafe { pthread_key_create(&mut key, destructor) } == 0, "out of thread-local keys");
            Self(key)
        }

        pub(in crate::runtime::raw) fn get(&self) -> *mut c_void {
            // SAFETY: the key is never deleted.
            unsafe { pthread_getspecific(self.0) }
        }

        pub(in crate::runtime::raw) fn set(&self, pointer: *mut c_void) {
            // SAFETY: the key is never deleted.
            assert!(unsafe { pthread_setspecific(self.0, pointer) } == 0, "out of memory");
        }
    }
}

#[cfg(windows)]
mod platform {
    use std::ffi::c_void;

    use super::Destructor;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn TlsAlloc() -> u32;
        fn TlsGetValue(index: u32) -> *mut c_void;
        fn TlsSetValue(index: u32, pointer: *const c_void) -> i32;
    }

    pub(in crate::runtime::raw) struct ThreadKey(u32);

    impl ThreadKey {
        pub(in crate::runtime::raw) fn new(_: Destructor) -> Self {
            // SAFETY: it has no preconditions.
            let index = unsafe { TlsAlloc() };
            assert!(index != u32::MAX, "out of thread-local keys");
            Self(index)
        }

        pub(in crate::runtime::raw) fn get(&self) -> *mut c_void {
            // SAFETY: the index is never freed.
            unsafe { TlsGetValue(self.0) }
        }

        pub(in crate::runtime::raw) fn set(&self, pointer: *mut c_void) {
            // SAFETY: the index is never freed.
            assert!(unsafe { TlsSetValue(self.0, pointer) } != 0, "out of memory");
        }
    }
}

/// Elsewhere, as on WebAssembly, a thread-local without `Drop` does last. There is only one key.
#[cfg(not(any(unix, windows)))]
mod platform {
    use std::cell::Cell;
    use std::ffi::c_void;

    use super::Destructor;

    thread_local!(static POINTER: Cell<*mut c_void> = const { Cell::new(std::ptr::null_mut()) });

    pub(in crate::runtime::raw) struct ThreadKey;

    impl ThreadKey {
        pub(in crate::runtime::raw) fn new(_: Destructor) -> Self {
            Self
        }

        pub(in crate::runtime::raw) fn get(&self) -> *mut c_void {
            POINTER.get()
        }

        pub(in crate::runtime::raw) fn set(&self, pointer: *mut c_void) {
            POINTER.set(pointer);
        }
    }
}
