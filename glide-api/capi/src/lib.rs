//! libglide2x: the Glide 2 C library, on an emulated Voodoo Graphics board.
