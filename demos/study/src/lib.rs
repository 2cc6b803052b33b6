//! Tools that explain what a Voodoo Graphics board draws, and why.
