//! The allocator of the command: that of the system, behind a cache of small blocks for each thread.
//!
//! Algebra on small problems frees and takes short vectors all the time, and more of one size at
//! once than the system's own cache holds.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

use crate::system::run_out;

/// Small blocks have this alignment, and their sizes differ by as much.
const STEP: usize = 16;
/// The size of the least block. With the system's header of one word, each fills whole steps.
const LEAST_SIZE: usize = 24;
const CLASSES: usize = 32;
const GREATEST_SIZE: usize = LEAST_SIZE + (CLASSES - 1) * STEP;
/// A thread keeps so many free blocks of one class, and so at most 2 MiB. They are lost when it ends.
const MOST_KEPT: usize = 256;
/// Before a block of this size is asked for, the kept ones go back: they may divide the room for it.
const LARGE_SIZE: usize = 1 << 17;

/// The free blocks of one class. Each begins with the address of the next.
struct FreeList {
    first: Cell<*mut u8>,
    length: Cell<usize>,
}

thread_local! {
    // Without a destructor this never allocates, and can be used while the thread ends.
    static FREE_LISTS: [FreeList; CLASSES] = const {
        [const { FreeList { first: Cell::new(ptr::null_mut()), length: Cell::new(0) } }; CLASSES]
    };
}

/// The class of a small block.
#[inline(always)]
fn class_of(size: usize, align: usize) -> Option<usize> {
    // This crate is compiled for size, so methods of the library would stay calls.
    if size > GREATEST_SIZE || align > STEP {
        return None;
    }
    Some(if size <= LEAST_SIZE { 0 } else { 1 + (size - LEAST_SIZE - 1) / STEP })
}

/// What the system is asked for in place of any layout of this class.
#[inline(always)]
fn layout_of(class: usize) -> Layout {
    // SAFETY: the step is a power of two, and the size is small.
    unsafe { Layout::from_size_align_unchecked(LEAST_SIZE + class * STEP, STEP) }
}

/// Prepares for a block of this size from the system.
fn make_room(size: usize) {
    if size < LARGE_SIZE {
        return;
    }
    FREE_LISTS.with(|lists| {
        for (class, list) in lists.iter().enumerate() {
            while let Some(block) = list.pop() {
                // SAFETY: the block is free, and was asked for with this layout.
                unsafe { System.dealloc(block, layout_of(class)) };
            }
        }
    });
}

/// The allocator of the system, with a cache of small blocks. Where that fails, a command that
/// [`run`](crate::run) has started saves its checkpoint and ends with status 3, and does not abort.
#[derive(Debug)]
pub struct Allocator;

// SAFETY: every block comes from `System`, a small one with the layout of its class, which is large and
// aligned enough. It goes back with the same. A block is in at most one list, and only while it is free.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(class) = class_of(layout.size(), layout.align()) else {
            make_room(layout.size());
            // SAFETY: the caller keeps the same contract.
            return granted(unsafe { System.alloc(layout) });
        };

        match FREE_LISTS.with(|lists| lists[class].pop()) {
            Some(block) => block,
            // SAFETY: no class has the size zero.
            None => granted(unsafe { System.alloc(layout_of(class)) }),
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if class_of(layout.size(), layout.align()).is_none() {
            make_room(layout.size());
            // SAFETY: the caller keeps the same contract.
            return granted(unsafe { System.alloc_zeroed(layout) });
        }

        // SAFETY: as above, and the new block has room for the zeros.
        unsafe {
            let block = self.alloc(layout);
            block.write_bytes(0, layout.size());
            block
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match (class_of(layout.size(), layout.align()), class_of(size, layout.align())) {
            (None, None) => {
                make_room(size);
                // SAFETY: the caller keeps the same contract.
                granted(unsafe { System.realloc(block, layout, size) })
            }
            (Some(old), Some(new)) if old == new => block,
            // SAFETY: the caller vouches for the new layout, and both blocks hold what is copied.
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
                moved
            },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some(class) = class_of(layout.size(), layout.align()) else {
            // SAFETY: the caller keeps the same contract.
            return unsafe { System.dealloc(block, layout) };
        };

        // SAFETY: the block is of this class, and the caller gives it up.
        unsafe {
            if !FREE_LISTS.with(|lists| lists[class].push(block)) {
                System.dealloc(block, layout_of(class));
            }
        }
    }
}

impl FreeList {
    #[inline(always)]
    fn pop(&self) -> Option<*mut u8> {
        let block = self.first.get();
        if block.is_null() {
            return None;
        }

        // SAFETY: `push` has written the address there.
        self.first.set(unsafe { block.cast::<*mut u8>().read() });
        self.length.set(self.length.get() - 1);
        Some(block)
    }

    /// Keeps a block, unless the list is full.
    ///
    /// # Safety
    /// It is a block of this list's class, which nothing else uses from now on.
    #[inline(always)]
    unsafe fn push(&self, block: *mut u8) -> bool {
        if self.length.get() == MOST_KEPT {
            return false;
        }

        // SAFETY: every class has the room and the alignment for an address.
        unsafe { block.cast::<*mut u8>().write(self.first.replace(block)) };
        self.length.set(self.length.get() + 1);
        true
    }
}

#[inline(always)]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { run_out() } else { block }
}
