//! What the worker calls, and the one function that it provides.
//!
//! The worker fills a buffer that Rust owns and reads one that Rust has filled, so no pointer is
//! ever followed on this side. Naming an export or an import is all that needs the word `unsafe`.
#![expect(unsafe_code)]

use std::cell::RefCell;
use std::ops::ControlFlow;

use lp_model::Limits;

thread_local! {
    /// The request and then the model; afterwards, the reply.
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    /// Hears how many iterations have been made.
    safe fn progress(iterations: u32);
}

/// Makes the buffer this long, and gives its address.
#[unsafe(no_mangle)]
extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Answers the request in the buffer's first `length` bytes, and gives the length of the reply.
#[unsafe(no_mangle)]
extern "C" fn respond(length: usize) -> usize {
    let limits = Limits::new().on_progress(|own| {
        progress(own.iterations() as u32);
        ControlFlow::Continue(())
    });
    let input = BUFFER.take();
    let (request, model) = input.split_at(length);
    let reply = serde_json::to_vec(&super::respond(request, model, &limits)).unwrap_or_default();
    let length = reply.len();
    BUFFER.set(reply);
    length
}
