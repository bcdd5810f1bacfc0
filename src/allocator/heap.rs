//! Small blocks from mimalloc, and all others from the system.
//!
//! mimalloc copies a large block to grow it and keeps the old one for a while, which doubles the memory of word sets.
//! The `mimalloc` crate asks for an alignment every time, which takes a slower path, so this calls the C library.

use std::alloc::{GlobalAlloc, Layout, System};

use libmimalloc_sys::{mi_free, mi_malloc, mi_realloc, mi_zalloc};

const LARGEST_SMALL: usize = 64 << 10;

pub struct Heap;

/// Every block of mimalloc's is aligned to a word.
#[inline]
fn is_small(size: usize, layout: Layout) -> bool {
    size <= LARGEST_SMALL && layout.align() <= size_of::<usize>()
}

// SAFETY: a block's layout alone says which allocator it is from, and it goes back to that one.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { if is_small(layout.size(), layout) { mi_malloc(layout.size()).cast() } else { System.alloc(layout) } }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe {
            if is_small(layout.size(), layout) { mi_zalloc(layout.size()).cast() } else { System.alloc_zeroed(layout) }
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match (is_small(layout.size(), layout), is_small(size, layout)) {
            (true, true) => unsafe { mi_realloc(block.cast(), size).cast() },
            (false, false) => unsafe { System.realloc(block, layout, size) },
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { if is_small(layout.size(), layout) { mi_free(block.cast()) } else { System.dealloc(block, layout) } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_keeps_its_bytes_and_alignment_as_it_grows_and_shrinks() {
        for align in [1, 8, 16, 64] {
            let mut layout = Layout::from_size_align(24, align).unwrap();
            // SAFETY: the block always has at least 24 bytes, and `layout` is its own.
            unsafe {
                let mut block = Heap.alloc_zeroed(layout);
                block.write_bytes(7, 20);
                for size in [40, LARGEST_SMALL, LARGEST_SMALL + 1, 4 * LARGEST_SMALL, 100, 24] {
                    (block, layout) =
                        (Heap.realloc(block, layout, size), Layout::from_size_align(size, align).unwrap());
                    assert_eq!((block.addr() % align, *block.add(19), *block.add(20)), (0, 7, 0));
                }
                Heap.dealloc(block, layout);
            }
        }
    }
}
