//! Embeds the board as a PC emulator would. `machine` is the emulator's side, and `guest` stands in
//! for the code that it would run: a BIOS, and a program that spins a triangle for a second.
//!
//! `cargo run -p voodoo-core --example pc -- last-frame.ppm`

mod guest;
mod machine;

use std::error::Error;
use std::io::Write;

use machine::Machine;
use voodoo_core::{Board, Picture};

const FRAMES: u32 = 60;

fn main() -> Result<(), Box<dyn Error>> {
    let mut machine = Machine::new(Board::default());
    let base = guest::boot(&mut machine).ok_or("the BIOS found no Voodoo")?;
    guest::play(&mut machine, base, FRAMES);

    let Machine { time, refreshes, screen, .. } = machine;
    let size = format!("{}x{}", screen.width, screen.height);
    writeln!(
        std::io::stdout(),
        "board at {base:#x}: {refreshes} refreshes of {size} in {time:.3?}"
    )?;
    if let Some(path) = std::env::args_os().nth(1) {
        std::fs::write(path, ppm(&screen))?;
    }
    Ok(())
}

fn ppm(picture: &Picture) -> Vec<u8> {
    let mut file = format!("P6 {} {} 255\n", picture.width, picture.height).into_bytes();
    for pixel in &picture.pixels {
        file.extend(&pixel.to_be_bytes()[1..]);
    }
    file
}

#[test]
fn the_guest_draws_one_frame_for_each_refresh() {
    let mut machine = Machine::new(Board::default());
    let base = guest::boot(&mut machine).unwrap();
    guest::play(&mut machine, base, 6);
    assert!((5.0..6.1).contains(&(machine.time.as_secs_f64() * 60.0)), "{:?}", machine.time);

    let pixel = |x: usize, y: usize| machine.screen.pixels[640 * y + x].to_be_bytes();
    assert_eq!(pixel(0, 0), [0; 4]);
    // The centre is an equal mix of red, green and blue.
    assert!(pixel(320, 240)[1..].iter().all(|channel| channel.abs_diff(85) <= 8));
}

#[test]
fn the_machine_can_run_on_a_thread_of_its_own() {
    let mut machine = Machine::new(Board::default());
    let base = std::thread::spawn(move || guest::boot(&mut machine)).join().unwrap();
    assert_eq!(base, Some(0xe100_0000));
}
