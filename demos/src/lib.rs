//! Shadow techniques of the 1990s on an emulated Voodoo Graphics board.
