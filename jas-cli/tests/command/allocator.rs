//! This program runs on the allocator of the command.

#[global_allocator]
static ALLOCATOR: jas_cli::Allocator = jas_cli::Allocator;

#[test]
fn blocks_keep_their_bytes_across_sizes_and_threads() {
    let filled = |size: usize| vec![size as u8; size];
    let sizes = || (1..700).cycle().take(200_000);

    let mut blocks: Vec<_> = sizes().map(filled).collect();
    for block in &mut blocks {
        let size = block.len();
        block.reserve_exact(size % 50);
        block.shrink_to(size + size % 7);
    }
    assert!(blocks.iter().zip(sizes()).all(|(block, size)| *block == filled(size)));

    // The other thread frees more than its lists hold, and then reuses what they do.
    let are_zeros = move || {
        drop(blocks);
        (1..700).all(|size| vec![0u8; size].iter().all(|&byte| byte == 0))
    };
    assert!(std::thread::spawn(are_zeros).join().unwrap());
}

#[test]
fn small_blocks_may_ask_for_more_alignment() {
    #[repr(align(64))]
    struct Line(#[allow(dead_code)] u8);

    let lines: Vec<_> = (0..100).map(|n| Box::new(Line(n))).collect();
    assert!(lines.iter().all(|line| std::ptr::from_ref(&**line).addr() % 64 == 0));
}
