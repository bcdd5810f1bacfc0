//! The program's allocator, with a limit on the heap that holds on every system.
//! macOS and Windows have no `setrlimit` that does.

#[cfg(feature = "mimalloc")]
mod heap;

#[cfg(not(feature = "mimalloc"))]
use std::alloc::System as Heap;
use std::alloc::{GlobalAlloc, Layout};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

#[cfg(feature = "mimalloc")]
use heap::Heap;

/// Only a process with a limit counts, since threads that grade would contend for the counter.
static IS_LIMITED: AtomicBool = AtomicBool::new(false);
static BYTES_LEFT: AtomicIsize = AtomicIsize::new(0);
static STOP: OnceLock<fn() -> !> = OnceLock::new();

pub struct Allocator;

/// Calls `stop` in place of the allocation that would take the heap more than `bytes` past its present size.
#[cfg(feature = "pdf")]
pub fn limit(bytes: usize, stop: fn() -> !) {
    STOP.get_or_init(|| stop);
    BYTES_LEFT.store(bytes as isize, Relaxed);
    IS_LIMITED.store(true, Relaxed);
}

#[inline]
fn count(growth: isize) {
    if IS_LIMITED.load(Relaxed) && BYTES_LEFT.fetch_sub(growth, Relaxed) < growth {
        // Stopping may allocate.
        IS_LIMITED.store(false, Relaxed);
        STOP.get().inspect(|stop| stop());
    }
}

// SAFETY: each call goes to `Heap` with the same arguments, and `count` never unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { Heap.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { Heap.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { Heap.realloc(block, layout, size) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { Heap.dealloc(block, layout) }
    }
}
