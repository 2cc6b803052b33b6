//! An emulated 3dfx Voodoo Graphics (SST-1) board, driven through its bus.
