//! A page of memory between two that cannot be read, so that a stray load kills the test.

pub struct Page {
    /// The first of three pages.
    mapping: *mut libc::c_void,
    size: usize,
}

impl Page {
    pub fn new() -> Page {
        // SAFETY: `sysconf` only reads a setting.
        let size = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: a new anonymous mapping, at an address that the kernel picks, overlaps nothing.
        let mapping =
            unsafe { libc::mmap(core::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0) };
        assert_ne!(mapping, libc::MAP_FAILED);
        // SAFETY: the middle page lies within that mapping, which nothing else refers to.
        let status = unsafe {
            libc::mprotect(mapping.byte_add(size), size, libc::PROT_READ | libc::PROT_WRITE)
        };
        assert_eq!(status, 0);
        Page { mapping, size }
    }

    pub fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: the middle page is zeroed, readable and writable until `self` is dropped, and the
        // borrow of `self` makes this the only reference to it.
        unsafe {
            core::slice::from_raw_parts_mut(self.mapping.byte_add(self.size).cast(), self.size)
        }
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        // SAFETY: this is the whole of the mapping that `new` made, and no borrow of it is left.
        unsafe { libc::munmap(self.mapping, 3 * self.size) };
    }
}
