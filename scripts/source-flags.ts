/**
 * For a Node that runs the sources on several threads. Each thread then loads Node's type stripper, which is
 * WebAssembly with imports, and V8 can abort the process as it frees that code while another thread ends.
 */
export const SOURCE_FLAGS = ['--no-wasm-code-gc'];
